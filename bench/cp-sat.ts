/** Our plans against CP-SAT's. Its package is 318 MB, so `npm ci` leaves it out. */
import assert from "node:assert/strict";
import { type ChildProcess, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { FAMILIES } from "./families.js";
import type { Measurement } from "./measure.js";
import { against, ofFamily, SECONDS } from "./search.js";
import { compiled, figure, heading, here, measure, row, verdict } from "./table.js";

const PACKAGE = "or-tools-wasm";
const INSTALL = `npm install --no-save ${PACKAGE}@0.9.1`;
/** Without these, Node runs it from its baseline compiler, many times slower. */
const FLAGS = ["--no-liftoff", "--no-wasm-lazy-compilation"];

/** One worker follows one strategy. The whole relaxation suits hubs, and the defaults suit rosters. */
const STRATEGIES = [{ linearizationLevel: 2 }, {}];

class Peer {
  private child?: ChildProcess;

  /** The first strategy to end with a proof, or else the cheapest. Each has the whole time limit. */
  async solve(source: object): Promise<Measurement | undefined> {
    let best: Measurement | undefined;
    for (const parameters of STRATEGIES) {
      const result = await this.attempt({ ...source, parameters });
      if (result?.proved) return result;
      if (!best || result?.answer < (best.answer ?? Infinity)) best = result;
    }
    return best;
  }

  /** Undefined if it crashes, or runs far past its limit. The next attempt then has a new process. */
  private async attempt(source: object): Promise<Measurement | undefined> {
    if (!this.child) {
      this.child = fork(compiled("cp-sat-process"), { execArgv: FLAGS });
      assert.ok(await this.reply(600), "CP-SAT did not start");
    }
    this.child.send({ ...source, seconds: SECONDS });
    return this.reply(3 * SECONDS + 30);
  }

  close() {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private reply(seconds: number): Promise<Measurement | undefined> {
    const { child } = this;
    return new Promise((resolve) => {
      const settle = (message?: Measurement) => {
        clearTimeout(timer);
        child.removeAllListeners();
        if (!message) this.close();
        resolve(message);
      };
      const timer = setTimeout(settle, 1000 * seconds);
      child.on("message", settle).on("exit", () => settle());
    });
  }
}

export async function benchAgainstCpSat(title: string, instances: { name: string; source: object }[]) {
  if (!existsSync(here(`../node_modules/${PACKAGE}`)))
    return console.log(`\n${title} were not run on CP-SAT, which is not installed. To add it: ${INSTALL}`);
  const columns = ["freight-pool", "s", "CP-SAT, one worker", "s", "ours is"];
  heading(`${title} against CP-SAT, ${SECONDS} s each`, "schedule", ...columns);
  const peer = new Peer();
  try {
    for (const { name, source } of instances) {
      const ours = measure({ kind: "solve", ...source, loaded: true, options: { timeLimit: SECONDS }, runs: 1 });
      const theirs = await peer.solve(source);
      assert.ok(!(theirs?.proved && ours.answer < theirs.answer - 1e-3), `we beat CP-SAT's proof on ${name}`);
      assert.ok(!(theirs?.answer < ours.bound - 1e-3), `CP-SAT beat our bound on ${name}`);
      const cells = [ours, theirs].flatMap((one) =>
        one ? [verdict(one), figure(one.first / 1000)] : ["no answer", ""],
      );
      row(name, ...cells, against(ours, theirs));
    }
  } finally {
    peer.close();
  }
}

export const benchCpSat = () =>
  benchAgainstCpSat(
    "Generated families",
    Object.keys(FAMILIES).flatMap((family) => ofFamily(family, [150, 300, 2000])),
  );
