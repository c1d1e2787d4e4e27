/** Differs between runs, so that no file can be made whose ids all collide. No result depends on it. */
const SALT = (Math.random() * 2 ** 31) | 0;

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
 * growing and on cache misses, so this is an open-addressed table, sized once, that keeps each hash beside its index.
 */
export class Ids {
  readonly names: string[];
  /** Pairs of a hash and an index plus one; the second is 0 in an empty slot. */
  private readonly table: Int32Array;

  constructor(count: number) {
    this.names = new Array<string>(count).fill("");
    this.table = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * count + 2)));
  }

  /** Gives `name` to visit `index` unless it is taken. Returns the index of the visit that has it. */
  claim(name: string, index: number): number {
    const hash = hashOf(name);
    const slot = this.slotOf(name, hash);
    if (this.table[slot + 1] === 0) {
      this.table[slot] = hash;
      this.table[slot + 1] = index + 1;
      this.names[index] = name;
    }
    return this.table[slot + 1] - 1;
  }

  /** The index of the visit with this id, or -1. */
  indexOf(name: string): number {
    return this.table[this.slotOf(name, hashOf(name)) + 1] - 1;
  }

  /** `indexOf` for each stop's visit. Short loops let the cache misses overlap. */
  indicesOf(stops: readonly { readonly visit: string }[]): Int32Array {
    const { table, names } = this;
    const mask = table.length - 2;
    const indices = new Int32Array(stops.length);
    // This first loop only brings the strings into the cache.
    for (let k = 0; k < stops.length; k++) indices[k] = stops[k].visit.length;
    for (let k = 0; k < stops.length; k++) indices[k] = hashOf(stops[k].visit) & mask;
    for (let k = 0; k < stops.length; k++) indices[k] = table[indices[k] + 1] - 1;
    for (let k = 0; k < stops.length; k++) {
      if (indices[k] >= 0 && names[indices[k]] !== stops[k].visit) indices[k] = this.indexOf(stops[k].visit);
    }
    return indices;
  }

  /** Names the nth visit `vn` if it has no id, steering round the ids that were given. */
  generateMissing(): void {
    for (let index = 0; index < this.names.length; index++) {
      if (this.names[index] !== "") continue;
      let name = `v${index + 1}`;
      while (this.claim(name, index) !== index) name += "_";
    }
  }

  private slotOf(name: string, hash: number): number {
    const { table, names } = this;
    const mask = table.length - 2;
    let slot = hash & mask;
    while (table[slot + 1] !== 0 && (table[slot] !== hash || names[table[slot + 1] - 1] !== name))
      slot = (slot + 2) & mask;
    return slot;
  }
}
