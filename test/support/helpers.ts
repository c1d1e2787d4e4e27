import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { ScheduleError } from "../../src/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

// Node reads these certificates each time that it starts, which takes as long as a small solve. No command needs them.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
export const ENV = inherited;

/** Runs the built command from the project's root. */
export function freight(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], {
    cwd: ROOT,
    env: ENV,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
}

/** A folder that is removed after the file's tests. Returns a function that names, and may write, a file in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "freight-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "", content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** The ScheduleError that `work` throws or rejects with. */
export async function refusal(work) {
  const error = await (async () => work())().then(
    () => "no error",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ScheduleError);
  return error;
}
