/** Reading and writing the user's files, with errors in plain words. */
import { createReadStream, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { checkSize, MOST_MEGABYTES } from "../io/bytes/content.js";
import { refuse, ScheduleError } from "../schedule/error.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
};

function failed(path: string, doing: string, error: unknown): never {
  if (error instanceof ScheduleError) throw error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return refuse(path, `cannot be ${doing}: ${REASONS[code] ?? message}.`);
}

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

/** A pipe can be read only once, and a command may look at a file before it reads it. */
const piped = new Map<string, Buffer>();

export async function readBytes(path: string, megabytes = MOST_MEGABYTES.schedule): Promise<Buffer> {
  try {
    const earlier = piped.get(path);
    if (earlier) return earlier;
    if (path === "-") return await readStream(process.stdin, path, megabytes);
    const stats = statSync(path);
    checkSize(path, stats.size, megabytes);
    return stats.isFile() || stats.isDirectory()
      ? readFileSync(path)
      : await readStream(createReadStream(path), path, megabytes);
  } catch (error) {
    return failed(nameOf(path), "read", error);
  }
}

async function readStream(stream: AsyncIterable<Buffer>, path: string, megabytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(nameOf(path), size, megabytes);
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  piped.set(path, bytes);
  return bytes;
}

/** Refuses, before any work is done, an output that has no folder or that would replace another file of this run. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly (string | undefined)[]): void {
  const taken = new Set(inputs.flatMap((path) => (path && path !== "-" ? [trueName(path)] : [])));
  for (const path of outputs) {
    if (path === undefined) continue;
    if (path === "-" || path === "")
      refuse("output", "give the name of a file to write; standard output has the answer.");
    if (taken.has(trueName(path))) refuse(path, "this run already reads or writes that file. Give another name.");
    taken.add(trueName(path));
    try {
      statSync(`${dirname(path)}/`);
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) refuse(path, "cannot be written: it is a folder.");
    } catch (error) {
      failed(path, "written", error);
    }
  }
}

function trueName(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Writes beside the file and then renames, so that an existing file is never left half written. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const target = trueName(path);
  const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, only written to.
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else {
      try {
        writeFileSync(draft, content, { mode: existing?.mode, flag: "wx" });
        renameSync(draft, target);
      } finally {
        rmSync(draft, { force: true });
      }
    }
  } catch (error) {
    failed(path, "written", error);
  }
}
