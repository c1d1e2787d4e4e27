// The entry starts its thread from a built file, so these use the build.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { bankedHub } from "../../bench/generate.js";
import { ScheduleError, solve as solveHere, verify } from "../../dist/index.js";
import { solve } from "../../dist/worker.js";
import { ROOT } from "../support/helpers.js";

const hard = FAMILIES.everything({ visits: 1500, seed: 1 });

test("gives what solve gives", async () => {
  const schedule = bankedHub({ visits: 30, types: 3 });
  expect(await solve(schedule, { solver: "highs", timeLimit: Infinity })).toEqual(
    await solveHere(schedule, { solver: "highs" }),
  );
});

test("an abort resolves with the last plan reported, while the calling thread stays free", async () => {
  const abort = new AbortController();
  const reports = [];
  let ticks = 0;
  const ticker = setInterval(() => ticks++, 1);
  const onProgress = (progress) => reports.push(progress) > 3 && abort.abort();
  const plan = await solve(hard, { timeLimit: 1e6, signal: abort.signal, onProgress });
  clearInterval(ticker);
  expect([reports.length, plan.status, ticks > 3]).toEqual([4, "feasible", true]);
  expect(plan).toEqual(reports[3].best);
  expect(verify(hard, plan).valid).toBe(true);
});

test("an abort before any plan gives unknown, or the start if that is valid", async () => {
  const signal = AbortSignal.abort();
  expect(await solve(hard, { signal })).toMatchObject({
    status: "unknown",
    reason: expect.stringContaining("stopped"),
  });
  const start = await solveHere(hard, { timeLimit: 0 });
  expect(await solve(hard, { signal, start })).toMatchObject({ status: "feasible", cost: start.cost });
});

test.each([
  [{ visits: [{ arrive: "25:70", depart: 5 }] }, {}, "visits[0].arrive"],
  [{ visits: [{ arrive: () => 0, depart: 5 }] }, {}, "visits[0].arrive"],
  [{ visits: [] }, { signal: "stop" }, "options.signal"],
  [{ visits: [] }, { timelimit: 5 }, "options.timelimit"],
  [{ visits: [] }, null, "options"],
])("bad input %# is a ScheduleError", async (schedule, options, path) => {
  const error = await solve(schedule, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScheduleError);
  expect(error.issues[0].path).toBe(path);
});

test("a schedule behind a proxy is solved", async () => {
  expect(await solve(new Proxy({ visits: [{ arrive: 0, depart: 5 }] }, {}))).toMatchObject({ containers: 1 });
});

test("no thread outlives a call that ends by an abort or by an error in onProgress", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { solve } from "freight-pool/worker";
    const schedule = JSON.parse(readFileSync(0, "utf8"));
    let threads = 0;
    process.on("worker", (worker) => worker.on("exit", () => threads--, threads++));
    const abort = new AbortController();
    await solve(schedule, { timeLimit: 1e6, signal: abort.signal, onProgress: () => abort.abort() });
    const error = await solve(schedule, { timeLimit: 1e6, onProgress() { throw new Error("mine"); } }).catch(String);
    console.log(threads, error);`;
  const options = { cwd: ROOT, input: JSON.stringify(hard), encoding: "utf8", timeout: 60_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", script], options)).toMatchObject({
    status: 0,
    stdout: "0 Error: mine\n",
  });
});
