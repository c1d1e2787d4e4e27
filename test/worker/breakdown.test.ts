import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { FAMILIES } from "../../bench/families.js";
import { airline } from "../../bench/network-generate.js";
import { solve, verify } from "../../src/index.js";
import { verify as verifyNetwork } from "../../src/network/index.js";
import { freight, ROOT, scratch } from "../support/helpers.js";

const file = scratch();
const hard = FAMILIES.everything({ visits: 400, seed: 1 });
const path = file("hard.json", JSON.stringify(hard));

const FILL_THE_HEAP = "for (const kept = []; ; ) kept.push(new Array(10_000).fill(0.5))";

/** An environment in which a solver's thread runs `death`: as it starts, or just after it has posted its first plan. */
function dying(death, when) {
  const hook = `
    const { parentPort } = require("node:worker_threads");
    if (parentPort) {
      if (${when === "at once"}) { ${death}; }
      const post = parentPort.postMessage.bind(parentPort);
      parentPort.postMessage = (message) => {
        post(message);
        if (message.progress?.best) { ${death}; }
      };
    }`;
  const NODE_OPTIONS = `--max-old-space-size=64 --require ${JSON.stringify(file("hook.cjs", hook))}`;
  return { ...process.env, NODE_OPTIONS };
}

function solveIn(env, options = {}, input: object = hard) {
  const script = `
    import { readFileSync } from "node:fs";
    import { solve } from "freight-pool/worker";
    const [schedule, options] = JSON.parse(readFileSync(0, "utf8"));
    let delivered;
    const result = await solve(schedule, { ...options, onProgress: ({ best }) => (delivered = best) }).catch(({ code }) => code);
    console.log(JSON.stringify({ result, delivered }));`;
  const given = { cwd: ROOT, env, input: JSON.stringify([input, options]), encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], given);
  return { ...JSON.parse(stdout), stderr };
}

test.each([
  [FILL_THE_HEAP, "ran out of memory"],
  ["new ArrayBuffer(2 ** 52)", "broke down (Array buffer allocation failed)"],
  ["process.exit(1)", "broke down"],
])("a thread that dies of %s resolves with the plan that it delivered, and a warning", (death, said) => {
  const { result, delivered, stderr } = solveIn(dying(death, "after a plan"));
  expect(verify(hard, result).valid).toBe(true);
  expect(result).toEqual(delivered);
  expect(stderr).toContain(`[FREIGHT_POOL_BREAKDOWN] Warning: The solver ${said}`);
});

test("a network's thread that dies resolves with the plan that it delivered too", () => {
  const network = airline({ flights: 100, sizes: 3 });
  const { result, delivered, stderr } = solveIn(dying("process.exit(1)", "after a plan"), {}, network);
  expect([verifyNetwork(network, result).valid, result]).toEqual([true, delivered]);
  expect(stderr).toContain("The solver broke down");
});

test("a thread that dies before any plan gives the start, and without one rejects", async () => {
  const env = dying(FILL_THE_HEAP, "at once");
  const start = await solve(hard, { timeLimit: 0 });
  expect(solveIn(env, { start }).result).toMatchObject({ status: "feasible", rotations: start.rotations });
  expect(solveIn(env).result).toBe("ERR_WORKER_OUT_OF_MEMORY");
});

test("the command prints the plan of a thread that ran out of memory, and says so", () => {
  const { status, stdout, stderr } = freight([path, "--json"], { env: dying(FILL_THE_HEAP, "after a plan") });
  expect([status, verify(hard, JSON.parse(stdout)).valid]).toEqual([0, true]);
  expect(stderr).toContain("Warning: The solver ran out of memory. This is the best plan that had been verified.\n");
});
