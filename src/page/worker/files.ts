import { checkSize, MOST_MEGABYTES } from "../../io/bytes/content.js";
import { readTypes } from "../../io/read-types.js";
import { refuse } from "../../schedule/error.js";

/** A file past the limit is refused before any of it is loaded. */
export async function bytesOf(file: File): Promise<ArrayBuffer> {
  checkSize(file.name, file.size, MOST_MEGABYTES.schedule);
  return file
    .arrayBuffer()
    .catch(() => refuse(file.name, "cannot be read. It may be a folder, or have changed since. Choose it again."));
}

export async function readTypesFile(file: File): ReturnType<typeof readTypes> {
  return readTypes(await bytesOf(file), { name: file.name });
}
