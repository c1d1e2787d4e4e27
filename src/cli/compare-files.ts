/** Which of the files and folders given to `compare` make a schedule. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { contentOf } from "../io/bytes/content.js";
import { looksLikeJson } from "../io/open.js";
import { looksLikeGrid } from "../io/schedule/grid.js";
import { looksLikeSmptsp } from "../io/smptsp.js";
import { ScheduleError } from "../schedule/error.js";
import { readBytes } from "./files.js";

export interface Candidate {
  readonly paths: string[];
  /** Found in a folder, and not named by the user. */
  readonly inFolder?: boolean;
  /** Why it is not even read. */
  readonly unfit?: string;
}

const NETWORK = "it is a network, and compare takes the schedules of one hub.";
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Tables that are named together make one schedule, unless they are to be taken `each` alone. Every other file makes its own. */
export async function candidatesOf(paths: readonly string[], each = false): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  let tables: Candidate | undefined;
  for (const path of paths) {
    if (path !== "-" && statOf(path)?.isDirectory()) {
      for (const found of await filesIn(path)) candidates.push(found);
      continue;
    }
    const kind = await kindOf(path);
    if (kind === "table" && tables) tables.paths.push(path);
    else candidates.push({ paths: [path], unfit: kind === "network" ? NETWORK : undefined });
    if (kind === "table" && !each) tables ??= candidates[candidates.length - 1];
  }
  return candidates;
}

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** With those of the folders within it, in order of name. */
async function filesIn(root: string): Promise<Candidate[]> {
  const found: Candidate[] = [];
  const add = (path: string, unfit?: string): number => found.push({ paths: [path], inFolder: true, unfit });
  // The list grows as it is walked.
  const folders = [root];
  for (const folder of folders) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      if (entries.length === 0) add(folder, "the folder is empty.");
      for (const entry of entries) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith(".")) add(path, "it is hidden.");
        else if (entry.isDirectory()) folders.push(path);
        else if (!statOf(path)?.isFile()) add(path, "it is not a file, or a link to one.");
        else add(path, (await kindOf(path)) === "network" ? NETWORK : undefined);
      }
    } catch (error) {
      add(folder, `the folder cannot be read (${(error as NodeJS.ErrnoException).code}).`);
    }
  }
  return found.sort((a, b) => byName(a.paths[0], b.paths[0]));
}

/** A pipe can be read only once, so it counts as a table. So does a file with a fault, which its reading will report. */
async function kindOf(path: string): Promise<"table" | "whole" | "network"> {
  if (path === "-" || !statOf(path)?.isFile()) return "table";
  try {
    const bytes = await readBytes(path);
    if (looksLikeSmptsp(bytes)) return "whole";
    const content = await contentOf(bytes, path);
    const text = "text" in content ? content.text : "";
    if (text && looksLikeGrid(text)) return "whole";
    if (!looksLikeJson(text)) return "table";
    return /"flights"\s*:/.test(text) && !/"visits"\s*:/.test(text) ? "network" : "whole";
  } catch (error) {
    if (error instanceof ScheduleError) return "table";
    throw error;
  }
}
