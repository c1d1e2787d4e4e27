/** The visits' ids, by index and by name. */
export class Ids {
  readonly names: string[];
  private readonly indices = new Map<string, number>();

  constructor(count: number) {
    this.names = new Array<string>(count).fill("");
  }

  /** Gives `name` to visit `index` unless it is taken. Returns the index of the visit that has it. */
  claim(name: string, index: number): number {
    const owner = this.indices.get(name);
    if (owner !== undefined) return owner;
    this.indices.set(name, index);
    this.names[index] = name;
    return index;
  }

  /** The index of the visit with this id, or -1. */
  indexOf(name: string): number {
    return this.indices.get(name) ?? -1;
  }

  /** Names the nth visit `vn` if it has no id, steering round the ids that were given. */
  generateMissing(): void {
    for (let index = 0; index < this.names.length; index++) {
      for (let name = `v${index + 1}`; this.names[index] === ""; name += "_") this.claim(name, index);
    }
  }
}
