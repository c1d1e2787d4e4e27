/** The models that people write by hand for a typed hub on a five-minute grid, and three solvers to give them to. */
import loadHighs from "highs";
import jsLpSolver from "javascript-lp-solver";
import { solve as yalps } from "yalps";
import { occupancy, type Schedule } from "../dist/index.js";

const SLOT = 5;

/** The JSON form that javascript-lp-solver and YALPS share. Every variable is a whole number from 0 up. */
interface HandModel {
  constraints: Record<string, { min?: number; max?: number; equal?: number }>;
  variables: Record<string, Record<string, number>>;
}

function waysOf({ visits, types, period }: Schedule) {
  return visits.flatMap((visit) =>
    types
      .filter(({ id }) => visit.types.includes(id))
      .map((type) => {
        const length = Number(visit.depart) - Number(visit.arrive) + Number(type.delay);
        const slots = Array.from(
          { length: length / SLOT },
          (_, k) => (Number(visit.arrive) + k * SLOT) % Number(period),
        );
        return { visit: visit.id, type, slots };
      }),
  );
}

/** A row for each type and time slot. */
export function perSlot(schedule: Schedule): HandModel {
  const model: HandModel = { constraints: {}, variables: {} };
  for (const { id, cost } of schedule.types) model.variables[`pool ${id}`] = { cost };
  for (const { visit, type, slots } of waysOf(schedule)) {
    model.constraints[visit] = { equal: 1 };
    const column = { [visit]: 1 };
    for (const slot of slots) {
      const row = `${type.id} ${slot}`;
      model.constraints[row] = { max: 0 };
      model.variables[`pool ${type.id}`][row] = -1;
      column[row] = 1;
    }
    model.variables[`use ${visit} ${type.id}`] = column;
  }
  return model;
}

/**
 * A binary for each visit and container. It is offered as many of each type as serving all that fit would take, and
 * has rows only at arrivals. A visit keeps its container, so on a busy circle it can cost more than free rotation.
 */
export function perContainer(schedule: Schedule): HandModel {
  const model: HandModel = { constraints: {}, variables: {} };
  const ways = waysOf(schedule);
  for (const type of schedule.types) {
    const own = ways.filter((way) => way.type === type);
    const arrivals = new Set(own.map(({ slots }) => slots[0]));
    const offered = poolFor(schedule, type, (visit) => visit.types.includes(type.id));
    for (let container = 0; container < offered; container++) {
      const bought = { cost: type.cost, [`once ${type.id} ${container}`]: 1 };
      model.constraints[`once ${type.id} ${container}`] = { max: 1 };
      model.variables[`buy ${type.id} ${container}`] = bought;
      for (const { visit, slots } of own) {
        model.constraints[visit] = { equal: 1 };
        const column = { [visit]: 1 };
        for (const slot of slots.filter((time) => arrivals.has(time))) {
          const row = `${type.id} ${container} ${slot}`;
          model.constraints[row] = { max: 0 };
          bought[row] = -1;
          column[row] = 1;
        }
        model.variables[`use ${visit} ${type.id} ${container}`] = column;
      }
    }
  }
  return model;
}

function poolFor({ period, visits }: Schedule, { delay }, includes): number {
  return occupancy({ period, delay, visits: visits.filter(includes).map(({ arrive, depart }) => ({ arrive, depart })) })
    .containers;
}

/** What a solver's choice of types really costs; undefined if it leaves a visit unserved. */
export function recount(schedule: Schedule, chosen: string[]): number | undefined {
  const typeOf = new Map(
    chosen.filter((name) => name.startsWith("use ")).map((name) => name.split(" ").slice(1, 3) as [string, string]),
  );
  if (typeOf.size !== schedule.visits.length) return undefined;
  return schedule.types.reduce(
    (sum, type) => sum + type.cost * poolFor(schedule, type, ({ id }) => typeOf.get(id) === type.id),
    0,
  );
}

export interface Claim {
  proved: boolean;
  /** The variables that are not zero. */
  chosen: string[];
}

const nonzero = (entries: [string, unknown][]) =>
  entries.filter(([, value]) => Number(value) > 0.5).map(([name]) => name);

/** Each prepares its input, untimed, and returns the run to time. */
export const SOLVERS: Record<string, (model: HandModel, seconds: number) => Promise<() => Claim>> = {
  async "javascript-lp-solver"(model, seconds) {
    const ints = Object.fromEntries(Object.keys(model.variables).map((name) => [name, 1 as const]));
    return () => {
      const started = performance.now();
      const result = jsLpSolver.Solve({ ...model, optimize: "cost", opType: "min", ints, timeout: 1000 * seconds }) as {
        feasible: boolean;
      };
      return {
        proved: result.feasible && performance.now() - started < 1000 * seconds,
        chosen: nonzero(Object.entries(result)),
      };
    };
  },

  async YALPS(model, seconds) {
    return () => {
      const options = { timeout: 1000 * seconds, maxPivots: Infinity, maxIterations: Infinity };
      const { status, variables } = yalps(
        { ...model, direction: "minimize", objective: "cost", integers: true },
        options,
      );
      return { proved: status === "optimal", chosen: nonzero(variables) };
    };
  },

  async HiGHS({ constraints, variables }, seconds) {
    const highs = await loadHighs();
    const rows = new Map(Object.keys(constraints).map((name, row) => [name, row]));
    const columns = Object.values(variables).map(({ cost = 0, ...entries }) => ({
      cost,
      entries: Object.entries(entries),
    }));
    const starts = [0];
    for (const { entries } of columns) starts.push(starts.at(-1) + entries.length);
    const shape = { numRows: rows.size, numCols: columns.length };
    const data = {
      ...shape,
      colCost: columns.map(({ cost }) => cost),
      colLower: columns.map(() => 0),
      colUpper: Object.keys(variables).map((name) => (name.startsWith("pool") ? Infinity : 1)),
      rowLower: Object.values(constraints).map(({ equal }) => equal ?? -Infinity),
      rowUpper: Object.values(constraints).map(({ equal, max }) => equal ?? max),
      integrality: new Int32Array(columns.length).fill(1),
      matrix: {
        ...shape,
        format: "csc" as const,
        starts,
        indices: columns.flatMap(({ entries }) => entries.map(([name]) => rows.get(name))),
        values: columns.flatMap(({ entries }) => entries.map(([, value]) => value)),
      },
    };
    return () =>
      highs.withModel(data, (model) => {
        model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: seconds });
        const proved = model.run().modelStatus === highs.constants.modelStatus.optimal;
        const { colValue } = model.getSolution();
        return { proved, chosen: nonzero(Object.keys(variables).map((name, column) => [name, colValue[column]])) };
      });
  },
};
