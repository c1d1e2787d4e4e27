/** Differs between runs, so that no file can be made whose ids all collide. No result depends on it. */
const SALT = (Math.random() * 2 ** 31) | 0;
/** An entry's low bits are an index plus one, with room for the most visits; its high bits are those of the hash. */
const INDEX = 2 ** 22 - 1;

function hashOf(name: string): number {
  let hash = SALT;
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * The ids of a known number of visits, by index and by name. A Map of a million strings spends most of a solve on
 * growing and on cache misses, so this is an open-addressed table, sized once, of four bytes an entry.
 */
export class Ids {
  readonly names: string[];
  private readonly table: Int32Array;

  constructor(count: number) {
    if (count >= INDEX) throw new RangeError(`${count} ids do not fit the table.`);
    this.names = new Array<string>(count).fill("");
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(1.3 * count + 2)));
  }

  /** Gives `name` to visit `index` unless it is taken. Returns the index of the visit that has it. */
  claim(name: string, index: number): number {
    const hash = hashOf(name);
    const slot = this.slotOf(name, hash);
    if (this.table[slot] === 0) {
      this.table[slot] = (hash & ~INDEX) | (index + 1);
      this.names[index] = name;
    }
    return this.indexAt(slot);
  }

  /** The index of the visit with this id, or -1. */
  indexOf(name: string): number {
    return this.indexAt(this.slotOf(name, hashOf(name)));
  }

  /** `indexOf` for each stop's visit. Short loops let the cache misses overlap. */
  indicesOf(stops: readonly { readonly visit: string }[]): Int32Array {
    const { table, names } = this;
    const hashes = new Int32Array(stops.length);
    const indices = new Int32Array(stops.length);
    // Two of these loops only bring the strings, and then the slots, into the cache.
    for (let k = 0; k < stops.length; k++) hashes[k] = stops[k].visit.length;
    for (let k = 0; k < stops.length; k++) hashes[k] = hashOf(stops[k].visit);
    for (let k = 0; k < stops.length; k++) indices[k] = table[hashes[k] & (table.length - 1)];
    for (let k = 0; k < stops.length; k++) indices[k] = this.indexAt(this.likelySlot(hashes[k], hashes[k]));
    for (let k = 0; k < stops.length; k++) {
      if (indices[k] >= 0 && names[indices[k]] !== stops[k].visit) indices[k] = this.indexOf(stops[k].visit);
    }
    return indices;
  }

  /** Names the nth visit `vn` if it has no id, steering round the ids that were given. */
  generateMissing(prefix = "v"): void {
    for (let index = 0; index < this.names.length; index++) {
      if (this.names[index] !== "") continue;
      let name = `${prefix}${index + 1}`;
      while (this.claim(name, index) !== index) name += "_";
    }
  }

  private indexAt(slot: number): number {
    return (this.table[slot] & INDEX) - 1;
  }

  /** The slot that has `name`, or the empty one where it belongs. */
  private slotOf(name: string, hash: number): number {
    let slot = this.likelySlot(hash, hash);
    while (this.table[slot] !== 0 && this.names[this.indexAt(slot)] !== name) slot = this.likelySlot(hash, slot + 1);
    return slot;
  }

  /** The first slot, starting at `from`, that is empty or has the high bits of `hash`. */
  private likelySlot(hash: number, from: number): number {
    const { table } = this;
    let slot = from & (table.length - 1);
    while (table[slot] !== 0 && ((table[slot] ^ hash) & ~INDEX) !== 0) slot = (slot + 1) & (table.length - 1);
    return slot;
  }
}
