/**
 * What happens to each arrival. A draw is a hash of the seed, the lap and the arrival, not the next of a sequence. So
 * it does not depend on the delay, the warm-up, the plan or the order of asking, and any one can be looked up again.
 * Only integer operations and + − × ÷ are used, which every engine rounds alike.
 */
import type { SimulateSettings } from "./settings.js";

const RANGE = 2 ** 32;

/** The finaliser of MurmurHash3: each bit of the input turns each bit of the output with even odds. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** The natural logarithm of a number in `(0, 1]`, to within 10⁻¹². The last bit of `Math.log` is up to the engine. */
export function logarithm(value: number): number {
  let scaled = value;
  let halvings = 0.5;
  for (; scaled < 0.5; scaled *= 2) halvings++;
  const z = (scaled - Math.SQRT1_2) / (scaled + Math.SQRT1_2);
  const s = z * z;
  const artanh = z * (1 + s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s / 13))))));
  return 2 * artanh - halvings * Math.LN2;
}

export class Chance {
  /** The last `roll`: minutes late in and out, and the factor on the load. */
  arrive = 0;
  depart = 0;
  factor = 1;
  /** Bounds on the minutes late, with 0 between them. */
  readonly earliest: number = 0;
  readonly latest: number = 0;
  /** The mean size of a move. */
  readonly usualMove: number = 0;
  readonly heaviest: number;
  readonly timesVary: boolean;
  readonly loadVaries: boolean;

  private readonly arrives: Int32Array;
  private readonly departs: Int32Array;
  private readonly factors: Float64Array;
  private readonly share: number = 0;
  private readonly mean: number = 0;
  private readonly seedLow: number;
  private readonly seedHigh: number;

  constructor({ late = [], load = [1], seed }: Pick<SimulateSettings, "late" | "load" | "seed">) {
    const pairs = Array.isArray(late) ? late : [];
    this.arrives = Int32Array.from(pairs, ({ arrive }) => arrive);
    this.departs = Int32Array.from(pairs, ({ depart }) => depart);
    for (const { arrive, depart } of pairs) {
      this.earliest = Math.min(this.earliest, arrive, depart);
      this.latest = Math.max(this.latest, arrive, depart);
      this.usualMove += Math.max(Math.abs(arrive), Math.abs(depart)) / pairs.length;
    }
    if (!Array.isArray(late)) {
      this.share = late.share;
      this.mean = late.mean;
      this.latest = this.moveAt(0);
      this.usualMove = late.share * late.mean;
    }
    this.timesVary = Array.isArray(late) ? varies(this.arrives) || varies(this.departs) : this.latest > 0;

    this.loadVaries = varies(load);
    this.factors = Float64Array.from(this.loadVaries ? load : load.slice(0, 1));
    this.factor = load[0];
    this.heaviest = load.reduce((most, factor) => Math.max(most, factor));
    this.seedLow = scramble((seed + 0x3c6ef372) | 0);
    this.seedHigh = scramble(Math.floor(seed / RANGE) ^ scramble(this.seedLow));
  }

  get isRandom(): boolean {
    return this.timesVary || this.loadVaries;
  }

  keyOf(lap: number): number {
    return scramble(scramble((this.seedLow + lap) | 0) ^ this.seedHigh);
  }

  /** Draws for the arrival with this `salt`, in the lap with this `key`. */
  roll(key: number, salt: number): void {
    const bits = scramble(key ^ salt);
    if (this.arrives.length > 0) {
      const pair = (((bits >>> 0) / RANGE) * this.arrives.length) | 0;
      this.arrive = this.arrives[pair];
      this.depart = this.departs[pair];
    } else this.arrive = this.depart = this.moveAt(bits);
    if (this.loadVaries) {
      this.factor = this.factors[(((scramble((bits + 0x61c88647) | 0) >>> 0) / RANGE) * this.factors.length) | 0];
    }
  }

  /** Below `share`, a uniform number is still uniform, so one serves both to choose who is late and by how much. */
  private moveAt(bits: number): number {
    const uniform = ((bits >>> 0) + 0.5) / RANGE;
    return uniform < this.share ? Math.floor(0.5 - this.mean * logarithm(uniform / this.share)) : 0;
  }
}

function varies(values: Int32Array | number[]): boolean {
  return values.some((value) => value !== values[0]);
}
