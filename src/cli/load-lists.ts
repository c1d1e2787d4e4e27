/** The small files that flags name beside a schedule. */
import { isUtf8 } from "node:buffer";
import { type ListOptions, type Lists, readList } from "../io/read-types.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { nameOf, readBytes } from "./files.js";

type ListFlags = Partial<Record<keyof Lists | "encoding", string>>;

const KINDS = ["types", "aircraft", "transfers", "stations"] as const;

/** The files that these flags name. */
export const listPathsIn = (flags: ListFlags): (string | undefined)[] => KINDS.map((kind) => flags[kind]);

/** --encoding is for the schedule, and applies here only if this file needs one too. */
export async function loadList<T>(
  path: string,
  { encoding }: ListFlags,
  read: (bytes: Buffer, options: ListOptions) => Promise<T>,
): Promise<T> {
  const bytes = await readBytes(path);
  return read(bytes, { name: nameOf(path), encoding: isUtf8(bytes) ? undefined : encoding });
}

export class ListFiles {
  readonly warnings: string[] = [];
  private readonly places = new Map<string, readonly string[]>();

  /** `paths` are those of the schedule. */
  constructor(
    paths: readonly string[],
    private readonly flags: ListFlags,
  ) {
    const piped = [...(paths.includes("-") ? ["schedule"] : []), ...KINDS.filter((kind) => flags[kind] === "-")];
    if (piped.length > 1) refuse(`--${piped[1]}`, `standard input already has the ${piped[0]}. Give a file.`);
  }

  async read<K extends keyof Lists>(kind: K): Promise<Lists[K][] | undefined> {
    const path = this.flags[kind];
    if (path === undefined) return undefined;
    const found = await loadList(path, this.flags, (bytes, options) => readList(bytes, kind, options));
    for (const warning of found.warnings) this.warnings.push(warning);
    this.places.set(kind, found.places);
    return found.items;
  }

  /** Runs `work`. A fault in an item of one of these lists is placed by its file and row. */
  async placingFaults<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ScheduleError)) throw error;
      const placed = (path: string): string => {
        const [, kind, index, field] = /^options\.(\w+)\[(\d+)\](?:\.(\w+))?$/.exec(path) ?? [];
        const place = this.places.get(kind)?.[Number(index)];
        return place === undefined ? path : place + (field && field !== "id" ? `, ${field}` : "");
      };
      throw new ScheduleError(error.issues.map((issue) => ({ ...issue, path: placed(issue.path) })));
    }
  }
}
