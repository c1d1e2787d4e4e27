#!/usr/bin/env node
import { CommanderError } from "commander";
import { asFlag } from "../io/flags.js";
import { ScheduleError } from "../schedule/error.js";
import { routed } from "./network-flags.js";
import { buildProgram } from "./program.js";
import { refuseSwallowedFlags } from "./swallowed-flags.js";
import { warn } from "./terminal.js";

const BAD_INPUT = 2;
const OWN_FAULT = 3;

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no fault.
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) warn(`The output could not be written: ${error.message}`);
    process.exit(BAD_INPUT);
  });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof ScheduleError) {
    warn(error.issues.map(({ path, message }) => `${asFlag(path)}: ${message}`));
    return BAD_INPUT;
  }
  warn(`freight failed: ${error instanceof Error ? error.message : error}`);
  return OWN_FAULT;
}

const finish = (exitCode: number): void => {
  process.exitCode = exitCode;
};
const program = buildProgram(finish);
refuseSwallowedFlags(program, process.argv);
const run = async (): Promise<unknown> => program.parseAsync(routed(process.argv.slice(2), program), { from: "user" });
if (process.argv.length > 2) run().catch((error) => finish(exitCodeFor(error)));
else {
  program.outputHelp({ error: true });
  finish(BAD_INPUT);
}
