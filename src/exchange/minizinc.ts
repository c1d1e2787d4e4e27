/** A schedule as a MiniZinc file: its data, then the model. */
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { movesOf } from "../schedule/shifts.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { numeral, printable } from "../schedule/words.js";
import type { Export } from "./export.js";
import { type Data, dataOf } from "./minizinc-data.js";
import { DECISIONS, FIXED, FIXED_LEGEND, LEGEND, LIMITS, objective } from "./minizinc-model.js";
import type { Subject } from "./subject.js";

const GECODE_LARGEST = 2 ** 31 - 2;
const LINE = 100;

export function miniZincOf(subject: Subject): Export {
  const { schedule, rotation } = subject;
  const data = dataOf(subject);
  const [isFixed, hasLimits] = [rotation === "fixed", schedule.limits.length > 0];
  const caveat =
    data.largest > GECODE_LARGEST
      ? `This model's numbers reach ${numeral(data.largest)}, and Gecode's stop at ${numeral(GECODE_LARGEST)}. Use a solver with 64-bit integers, or rounder costs.`
      : undefined;
  const blocks = [
    `% freight-pool: the cheapest pool of containers for a schedule, with ${rotation} rotation.\n%\n${LEGEND}${isFixed ? `\n${FIXED_LEGEND}` : ""}`,
    caveat && `% ${caveat}`,
    "%%% Data",
    constants(subject, data),
    ...tables(subject, data),
    hasLimits && limitTable(subject, data),
    isFixed && stopTable(data),
    "%%% Model",
    DECISIONS,
    hasLimits && LIMITS,
    isFixed && FIXED,
    objective(isFixed),
  ];
  return { text: `${blocks.filter(Boolean).join("\n\n")}\n`, caveat };
}

function constants({ schedule, checksum }: Subject, { origin, period, scale, dearest }: Data): string {
  return [
    schedule.period === ONCE
      ? `% Times are minutes from minute ${origin}. The schedule runs once, so the period is one that no hold leaves.`
      : "% Times are minutes into the period.",
    `int: period = ${period};`,
    "% Costs and prices are multiplied by this, which makes them whole. No plan's total passes the dearest.",
    `int: scale = ${scale};`,
    `int: dearest = ${dearest};`,
    `int: checksum :: add_to_output = ${checksum};`,
  ].join("\n");
}

function tables({ schedule }: Subject, { arrivals, ways, moveLists, origin, most, scale }: Data): string[] {
  const { types, terms, quantity, ids } = schedule;
  const scaled = (money = 0): number => Math.round(money * scale);
  const moves = moveLists.flat();
  const moveRanges = new Map(rangesOf(moveLists.map(({ length }) => length)).map((range, k) => [moveLists[k], range]));
  const wayCounts = arrivals.map(() => 0);
  for (const { arrival } of ways) wayCounts[arrival]++;
  const [typeId, typeCost, owned] = [
    types.map(({ id }) => stringOf(id)),
    types.map(({ cost }) => scaled(cost)),
    types.map((type) => type.owned),
  ];
  return [
    table("TYPE", "The types of container.", types.length, {
      type_id: ["string", typeId],
      type_cost: ["int", typeCost, "for each container beyond those owned"],
      owned: ["int", owned],
      most: ["int", most, "the type's max, or else as many as could be needed"],
    }),
    table("MOVE", "The moves that visits may make. The first of each visit's is to stay put.", moves.length, {
      move_by: ["int", moves.map(({ by }) => by)],
      move_price: ["int", moves.map(({ price }) => scaled(price)), "for each of the visit's arrivals"],
    }),
    table("VISIT", "The visits.", terms.length, {
      visit_id: ["string", ids.names.map(stringOf)],
      moves: ["set of MOVE", terms.map(({ shift }) => moveRanges.get(movesOf(shift)) as string)],
    }),
    table("ARRIVAL", "An arrival for each day of each visit.", arrivals.length, {
      visit: ["VISIT", arrivals.map(({ job }) => job + 1)],
      time: ["int", arrivals.map(({ arrival }) => arrival - origin), "as scheduled"],
      quantity: ["int", arrivals.map(({ job }) => quantity[job]), "units of load"],
      may_drop: ["0..1", arrivals.map(({ job }) => Number(terms[job].dropCost !== undefined))],
      drop_price: ["int", arrivals.map(({ job }) => scaled(terms[job].dropCost)), "for each unit"],
      ways: ["set of int", rangesOf(wayCounts)],
    }),
    table("WAY", "The ways to serve each arrival: by each type that fits, by express, or its own.", ways.length, {
      arrival: ["ARRIVAL", ways.map(({ arrival }) => arrival + 1)],
      type_of: ["TYPE", ways.map(({ type }) => type + 1)],
      span: ["int", ways.map(({ length }) => length), "the length of the hold, which is the stay and the delay"],
      covers: ["int", ways.map(({ covers }) => covers), "units of load for each use"],
      price: ["int", ways.map(({ price }) => scaled(price)), "for each use"],
    }),
  ];
}

function limitTable({ schedule: { limits, types }, problem }: Subject, { ways }: Data): string {
  const counting = (count: string): number[] => limits.map((limit) => Number(limit.count === count));
  const perContainer = problem.limits.flatMap((limit) => limit.perContainer ?? types.map(() => 0));
  const perStop = problem.limits.flatMap(({ perUse }) => ways.map(({ way }) => perUse?.[way] ?? 0));
  return [
    table("LIMIT", "Each limit is on a weighted sum.", limits.length, {
      limit_id: ["string", limits.map(({ id, count }) => stringOf(id ?? count))],
      limit_max: ["int", limits.map(({ max }) => max)],
      per_move: ["int", counting("moved")],
      per_drop: ["int", counting("dropped")],
    }),
    matrix("TYPE", "per_container", perContainer),
    matrix("WAY", "per_stop", perStop),
  ].join("\n");
}

function stopTable({ ways }: Data): string {
  const stops = ways.reduce((sum, way) => sum + way.stops, 0);
  if (stops > SIZE_LIMITS.stops)
    refuse(
      "options.rotation",
      `the MiniZinc model of a fixed rotation would have ${numeral(stops)} stops, and the limit is ${numeral(SIZE_LIMITS.stops)}. Export it as LP or MPS.`,
    );
  return [
    table("STOP", "A stop for each possible use of a way. A hold that outlasts the period has none.", stops, {
      way: ["WAY", ways.flatMap((way, at) => new Array<number>(way.stops).fill(at + 1))],
    }),
    `array[WAY] of set of STOP: stops = ${listOf(rangesOf(ways.map((way) => way.stops)))};`,
  ].join("\n");
}

/** Consecutive ranges from 1, of these sizes. */
function rangesOf(sizes: readonly number[]): string[] {
  let last = 0;
  return sizes.map((size) => {
    last += size;
    return `${last - size + 1}..${last}`;
  });
}

/** A backslash could otherwise open an expression within the string. */
const stringOf = (text: string): string => `"${printable(text).replace(/[\\"]/g, "\\$&")}"`;

type Values = readonly (string | number)[];
type Field = readonly [type: string, values: Values, remark?: string];

/** An index set, and the arrays over it. */
function table(index: string, remark: string, size: number, fields: Record<string, Field>): string {
  const arrays = Object.entries(fields).map(([name, [type, values, note]]) => {
    const declaration = `array[${index}] of ${type}: ${name} = ${listOf(values)};`;
    return note ? `% ${name}: ${note}\n${declaration}` : declaration;
  });
  return [`% ${remark}`, `set of int: ${index} = 1..${size};`, ...arrays].join("\n");
}

const matrix = (index: string, name: string, values: Values): string =>
  `array[LIMIT, ${index}] of int: ${name} = array2d(LIMIT, ${index}, ${listOf(values)});`;

function listOf(values: Values): string {
  const lines = [""];
  for (const value of values) {
    if (lines[lines.length - 1].length > LINE - 10) lines.push("");
    lines[lines.length - 1] += ` ${value},`;
  }
  const text = lines.join("\n ").slice(1, -1);
  return text.length > LINE / 2 ? `[\n  ${text}\n]` : `[${text}]`;
}
