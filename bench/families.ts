/** Generated families of schedules with choices. Each varies a banked weekly hub, and scales with its number of visits. */
import type { Schedule } from "../src/index.js";
import { seededRandom } from "../src/search/random.js";
import { bankedHub } from "./generate.js";

export interface FamilyOptions {
  visits: number;
  seed: number;
}

function dice(seed: number) {
  const random = seededRandom(1000 + seed);
  return (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
}

const types = (options: FamilyOptions): Schedule => bankedHub({ ...options, types: 6 });

/** A pool that is too small: four sizes of container, limited stock, loads of 1 to 8 units, and a price for dropping. */
function short({ visits, seed }: FamilyOptions): Schedule {
  const hub = bankedHub({ visits, seed, types: 4 });
  const roll = dice(seed);
  const owned = Math.ceil(visits * 0.006);
  return {
    ...hub,
    types: hub.types.map((type, k) => ({
      ...type,
      cost: [100, 170, 230, 280][k],
      capacity: k + 1,
      owned,
      max: 2 * owned,
    })),
    visits: hub.visits.map((visit) => ({ ...visit, quantity: roll(1, 8), dropCost: roll(10, 60) })),
  };
}

export const FAMILIES = {
  types,

  express(options: FamilyOptions): Schedule {
    const hub = types(options);
    return { ...hub, types: hub.types.map((type) => ({ ...type, express: { delay: 30, costPerUse: 9 } })) };
  },

  shifts: (options: FamilyOptions): Schedule => ({
    ...types(options),
    shift: { earlier: 15, later: 15, step: 15, costPerMinute: 0.5 },
  }),

  /** Loads of 1 to 8 units, all to be served, in four sizes of container with no limit on stock. */
  capacities(options: FamilyOptions): Schedule {
    const hub = short(options);
    return {
      ...hub,
      types: hub.types.map(({ owned: _, max: __, ...type }) => type),
      visits: hub.visits.map(({ dropCost: _, ...visit }) => visit),
    };
  },

  short,

  /** As `short`, with a lease, an express turnaround, and shifts for three visits in ten. */
  everything(options: FamilyOptions): Schedule {
    const hub = short(options);
    const roll = dice(options.seed + 500);
    const [small, ...others] = hub.types;
    const lease = { id: "L", cost: 0, costPerUse: 45, capacity: 2, delay: 60 };
    const shift = { earlier: 15, later: 15, step: 15, costPerMinute: 1 };
    return {
      ...hub,
      types: [{ ...small, express: { delay: 30, costPerUse: 12 } }, ...others, lease],
      visits: hub.visits.map((visit) => ({
        ...visit,
        types: [...visit.types, "L"],
        ...(roll(1, 10) <= 3 && { shift }),
      })),
    };
  },

  /** The cheaper types take more floor, of which there is too little, and one visit in a hundred may move. */
  limits(options: FamilyOptions): Schedule {
    const floor = { T0: 3, T1: 3, T2: 2, T3: 2, T4: 1, T5: 1 };
    return {
      ...types(options),
      shift: { earlier: 30, later: 30, step: 30 },
      limits: [
        {
          id: "floor",
          count: "containers",
          types: floor,
          max: Math.round(0.08 * options.visits + 1.3 * Math.sqrt(options.visits)),
        },
        { count: "moved", max: Math.ceil(options.visits / 100) },
      ],
    };
  },
};
