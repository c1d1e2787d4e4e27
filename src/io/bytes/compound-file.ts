/**
 * The streams of a compound file ([MS-CFB]), which is what an .xls is: a small FAT file system. The spreadsheet
 * library's own reader keeps a number for each byte, and so runs out of memory before a large file can be looked over.
 */

const HEADER = { sectorShift: 30, directory: 48, smallTable: 60, moreTableSectors: 68, tableSectors: 76, size: 512 };
const ENTRY = { nameSize: 64, left: 68, right: 72, child: 76, start: 116, streamSize: 120, size: 128 };
/** Streams below `limit` bytes lie in sectors of their own, within the root's stream. */
const SMALL = { limit: 4096, sector: 64 };

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const intAt = (bytes: Uint8Array, at: number): number => viewOf(bytes).getInt32(at, true);

/** Sectors of one size. `table` gives the number of the sector after each, or a negative one at the end of a chain. */
class Sectors {
  table: Uint8Array = new Uint8Array();

  constructor(
    private readonly bytes: Uint8Array,
    readonly size: number,
  ) {}

  get count(): number {
    return Math.ceil(this.bytes.length / this.size);
  }

  /** A copy of these sectors, end to end. */
  joined(numbers: readonly number[]): Uint8Array {
    const { bytes, size } = this;
    const result = new Uint8Array(numbers.length * size);
    for (const [at, number] of numbers.entries()) {
      if (number < 0 || number >= this.count) throw new Error("it is cut short");
      result.set(bytes.subarray(number * size, (number + 1) * size), at * size);
    }
    return result;
  }

  /** The first `length` bytes of the chain from `start`, or all of it. */
  chain(start: number, length?: number): Uint8Array {
    const numbers: number[] = [];
    for (let next = start; next >= 0 && numbers.length * this.size < (length ?? Infinity); ) {
      if (numbers.push(next) > this.count) throw new Error("its sectors form a loop");
      next = intAt(this.table, 4 * next);
    }
    return this.joined(numbers).subarray(0, length);
  }
}

/** The streams at the top level, by name in lower case. Each call gives a copy. An error means that the file is damaged. */
export function streamsOf(file: Uint8Array): Map<string, () => Uint8Array> {
  const size = file[HEADER.sectorShift] === 12 ? 4096 : 512;
  const sectors = new Sectors(file.subarray(size), size);
  sectors.table = sectors.joined(tableSectors(file, sectors));
  const directory = sectors.chain(intAt(file, HEADER.directory));
  const entryAt = (index: number): Uint8Array => directory.subarray(index * ENTRY.size, (index + 1) * ENTRY.size);

  function contentOf(entry: Uint8Array): Uint8Array {
    const [start, length] = [intAt(entry, ENTRY.start), intAt(entry, ENTRY.streamSize)];
    if (length >= SMALL.limit) return sectors.chain(start, length);
    const small = new Sectors(sectors.chain(intAt(entryAt(0), ENTRY.start)), SMALL.sector);
    small.table = sectors.chain(intAt(file, HEADER.smallTable));
    return small.chain(start, length);
  }

  const streams = new Map<string, () => Uint8Array>();
  // A folder's entries form a binary tree. The set grows as it is walked, and takes none twice.
  const members = new Set([intAt(entryAt(0), ENTRY.child)]);
  for (const index of members) {
    if (index <= 0) continue;
    const entry = entryAt(index);
    members.add(intAt(entry, ENTRY.left)).add(intAt(entry, ENTRY.right));
    const [name] = new TextDecoder("utf-16le").decode(entry.subarray(0, ENTRY.nameSize)).split("\0");
    streams.set(name.toLowerCase(), () => contentOf(entry));
  }
  return streams;
}

/** The sectors that hold the table. Their list starts in the header, and each part of it ends with the next one's sector. */
function tableSectors(file: Uint8Array, sectors: Sectors): number[] {
  const needed = Math.ceil((4 * sectors.count) / sectors.size);
  const numbers: number[] = [];
  let part = file.subarray(HEADER.tableSectors, HEADER.size);
  let next = intAt(file, HEADER.moreTableSectors);
  for (let at = 0; numbers.length < needed; at += 4) {
    if (at === part.length) {
      if (next < 0) break;
      const sector = sectors.joined([next]);
      [part, next, at] = [sector.subarray(0, -4), intAt(sector, sectors.size - 4), 0];
    }
    if (intAt(part, at) < 0) break;
    numbers.push(intAt(part, at));
  }
  return numbers;
}
