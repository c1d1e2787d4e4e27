import { checkSize, MOST_MEGABYTES } from "../../io/bytes/content.js";
import { type Lists, readList, readTypes } from "../../io/read-types.js";
import { refuse } from "../../schedule/error.js";

/** A file past the limit is refused before any of it is loaded. */
async function bytesOf(file: File): Promise<ArrayBuffer> {
  checkSize(file.name, file.size, MOST_MEGABYTES.schedule);
  return file
    .arrayBuffer()
    .catch(() => refuse(file.name, "cannot be read. It may be a folder, or have changed since. Choose it again."));
}

let contents: Promise<ArrayBuffer[]> | undefined;

/** A worker serves one set of files, and loads them once. */
export function contentsOf(files: readonly File[]): Promise<ArrayBuffer[]> {
  contents ??= Promise.all(files.map(bytesOf)).catch((error) => {
    contents = undefined;
    throw error;
  });
  return contents;
}

export async function readTypesFile(file: File): ReturnType<typeof readTypes> {
  return readTypes(await bytesOf(file), { name: file.name });
}

/** One of the tables that a network may be given besides its flights. */
export type List<Kind extends keyof Lists> = Awaited<ReturnType<typeof readList<Kind>>>;

export async function readListFile({ kind, file }: { kind: keyof Lists; file: File }): Promise<List<keyof Lists>> {
  return readList(await bytesOf(file), kind, { name: file.name });
}
