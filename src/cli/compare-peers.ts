/** The outside solvers of `compare`: each is given an export, and its answer is read back and verified. */
import { spawn } from "node:child_process";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { type Entrant, type Outcome, secondsSince } from "../compare/run.js";
import { exportOf } from "../exchange/export.js";
import { Solution } from "../exchange/solution.js";
import type { Subject } from "../exchange/subject.js";
import { ScheduleError } from "../schedule/error.js";
import { quote } from "../schedule/words.js";
import type { PeerName } from "./compare-flags.js";

/** These are all in the run's own folder. */
const [ANSWER, OUTPUT, ERRORS] = ["answer.txt", "output.txt", "errors.txt"];

const PEERS: Record<
  PeerName,
  { format: "lp" | "mzn"; answer: string; args(model: string, seconds: number): string[] }
> = {
  cbc: {
    format: "lp",
    answer: ANSWER,
    args: (model, seconds) => [model, "timeMode", "elapsed", "seconds", `${seconds}`, "solve", "solution", ANSWER],
  },
  glpsol: {
    format: "lp",
    answer: ANSWER,
    // What `-o` prints has only six digits.
    args: (model, seconds) => ["--lp", model, "--tmlim", `${Math.ceil(seconds)}`, "-w", ANSWER],
  },
  minizinc: {
    format: "mzn",
    answer: OUTPUT,
    args: (model, seconds) => ["--solver", "gecode", "--time-limit", `${Math.ceil(1000 * seconds)}`, model],
  },
};

/** A solver that is past its limit by this many seconds is told to stop, and killed after as many again. */
const GRACE = 2;
/** Timers and the solvers count milliseconds in 32 bits. */
const MOST_SECONDS = 2_000_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The program's file, if it is on the path. */
export function locate(name: PeerName): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders
    .map((folder) => resolve(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

export async function runPeer(
  subject: Subject,
  name: PeerName,
  program: string,
  timeLimit: number,
): Promise<Partial<Entrant> & Outcome> {
  const { format, answer, args } = PEERS[name];
  const { text, caveat, size } = exportOf(subject, format);
  if (caveat) return { status: "too large", note: caveat };
  const formulation = format === "lp" ? subject.suitedFormulation : undefined;
  const folder = mkdtempSync(join(tmpdir(), "freight-"));
  const read = (file: string): string =>
    existsSync(join(folder, file)) ? readFileSync(join(folder, file), "utf8") : "";
  try {
    writeFileSync(join(folder, `model.${format}`), text);
    const limit = Math.min(Math.max(timeLimit, 0.001), MOST_SECONDS);
    const started = performance.now();
    const { overran, fault } = await execute(program, args(`model.${format}`, limit), folder, Math.ceil(limit) + GRACE);
    const ran = { formulation, size, seconds: secondsSince(started) };
    const outcome = outcomeOf(subject, read(answer), formulation);
    if (outcome.cost === undefined && overran)
      return { ...ran, status: "unknown", note: "it overran the time limit, and was stopped." };
    if (outcome.cost !== undefined || !fault) return { ...ran, ...outcome };
    const lastWords = (read(ERRORS).trim() || read(OUTPUT).trim()).split("\n").at(-1);
    return {
      ...ran,
      status: "failed",
      note: `it ended with ${fault}${lastWords ? `, after ${quote(lastWords)}` : ""}.`,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function outcomeOf(subject: Subject, text: string, formulation: Entrant["formulation"]): Outcome {
  try {
    const solution = Solution.of(text, "its answer");
    const { claim } = solution.report;
    if (claim === "none") return { status: "unknown" };
    if (claim === "infeasible") return { status: "unknown", claim };
    const { containers, cost } = solution.planFor(subject, formulation);
    return { status: "feasible", containers, cost, claim: claim === "optimal" ? claim : undefined };
  } catch (error) {
    if (error instanceof ScheduleError) return { status: "failed", note: error.message };
    throw error;
  }
}

/** Runs a program in `folder`, with no shell. Neither it nor its children outlive the `seconds`, or this process. */
async function execute(
  program: string,
  args: string[],
  folder: string,
  seconds: number,
): Promise<{ overran: boolean; fault?: string }> {
  const files = [OUTPUT, ERRORS].map((name) => openSync(join(folder, name), "w"));
  const inGroup = process.platform !== "win32";
  const child = spawn(program, args, {
    cwd: folder,
    stdio: ["ignore", ...files],
    detached: inGroup,
    env: { ...process.env, TMPDIR: folder },
  });
  for (const file of files) closeSync(file);
  const send = (signal: NodeJS.Signals): void => {
    try {
      if (child.pid !== undefined) process.kill(inGroup ? -child.pid : child.pid, signal);
    } catch {
      // It has ended already.
    }
  };
  let overran = false;
  let interruptedBy: NodeJS.Signals | undefined;
  const timers: NodeJS.Timeout[] = [];
  // MiniZinc has to be asked first, since only it can stop its solver.
  const stop = (signal?: NodeJS.Signals): void => {
    overran = true;
    interruptedBy ??= signal;
    send("SIGTERM");
    timers.push(setTimeout(() => send("SIGKILL"), 1000 * GRACE));
  };
  timers.push(setTimeout(() => stop(), 1000 * seconds));
  for (const signal of SIGNALS) process.on(signal, stop);
  const fault = await new Promise<string | undefined>((done) => {
    child.once("error", ({ message }) => done(message));
    child.once("exit", (code, signal) => done(signal ?? (code === 0 ? undefined : `exit code ${code}`)));
  });
  send("SIGKILL");
  for (const timer of timers) clearTimeout(timer);
  for (const signal of SIGNALS) process.off(signal, stop);
  if (interruptedBy) {
    rmSync(folder, { recursive: true, force: true });
    process.kill(process.pid, interruptedBy);
  }
  return { overran, fault };
}
