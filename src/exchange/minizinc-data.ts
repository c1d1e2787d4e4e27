/** A schedule as a MiniZinc file: its data, then the model. */
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { type Move, movesOf } from "../schedule/shifts.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral, printable } from "../schedule/words.js";
import { offersFor } from "../ways/build.js";
import { DROP, mostUses, type Need, type Way } from "../ways/problem.js";
import { gcd } from "../ways/units.js";
import type { Export } from "./export.js";
import { DECISIONS, FIXED, FIXED_LEGEND, LEGEND, LIMITS, objective } from "./minizinc-model.js";
import type { Subject } from "./subject.js";

const GECODE_LARGEST = 2 ** 31 - 2;
const LINE = 100;

/** One of the file's ways: a way of the problem that is not moved, with its load and price as the schedule has them. */
interface Listed extends Pick<Way, "type" | "length" | "covers" | "price" | "kind"> {
  readonly way: number;
  readonly arrival: number;
  /** How many stops it has under a fixed rotation. */
  readonly stops: number;
}

/** The file's arrivals and ways, in its order. */
export function listingOf({ schedule, problem }: Subject): { arrivals: Need[]; ways: Listed[] } {
  const arrivals = problem.jobs.flatMap((job) => job[0].needs);
  const ways = arrivals.flatMap(({ job, from }, arrival) =>
    offersFor(schedule, job).flatMap((offer, k) => {
      const stops = offer.length > problem.period ? 0 : mostUses(problem.ways[from + k]);
      return offer.type === DROP ? [] : [{ ...offer, way: from + k, arrival, stops }];
    }),
  );
  return { arrivals, ways };
}

export function miniZincOf(subject: Subject): Export {
  const { schedule, problem, rotation } = subject;
  const { types, terms, limits } = schedule;
  const { arrivals, ways } = listingOf(subject);
  const isFixed = rotation === "fixed";
  const stops = sum(ways.map((way) => way.stops));
  if (isFixed && stops > SIZE_LIMITS.stops)
    refuse(
      "options.rotation",
      `the MiniZinc model of a fixed rotation would have ${numeral(stops)} stops, and the limit is ${numeral(SIZE_LIMITS.stops)}. Export it as LP or MPS.`,
    );

  const allowed = terms.map(({ shift }) => movesOf(shift));
  const moveLists = [...new Set([movesOf(undefined), ...allowed])];
  const moveRanges = new Map(rangesOf(moveLists.map(({ length }) => length)).map((range, k) => [moveLists[k], range]));
  const moves = moveLists.flat();
  const { origin, period } = frameOf(schedule, arrivals, ways, moves);
  const quantity = arrivals.map(({ job }) => schedule.quantity[job]);
  const dropCost = arrivals.map(({ job }) => terms[job].dropCost);
  const usesOf = ({ way }: Listed): number => mostUses(problem.ways[way]);
  const needed = types.map(() => 0);
  const wayCounts = arrivals.map(() => 0);
  for (const way of ways) {
    needed[way.type] += usesOf(way) * Math.ceil(way.length / period);
    wayCounts[way.arrival]++;
  }
  const most = types.map(({ max }, type) => Math.min(max, needed[type]));

  const priceOf = ({ price }: { price: number }): number => price;
  const [typeCost, dropPrice] = [types.map(({ cost }) => cost), dropCost.map((cost) => cost ?? 0)];
  const scale = scaleFor([...typeCost, ...dropPrice, ...ways.map(priceOf), ...moves.map(priceOf)]);
  const scaled = (money: number): number => Math.round(money * scale);
  const dearest =
    sum(typeCost.map((cost, type) => scaled(cost) * most[type])) +
    sum(ways.map((way) => scaled(way.price) * usesOf(way))) +
    sum(arrivals.map(({ job }, a) => scaled(dropPrice[a]) * quantity[a] + scaled(highest(allowed[job].map(priceOf)))));
  if (dearest > Number.MAX_SAFE_INTEGER) cannotScale(`a plan could cost ${dearest / scale}`);
  const reach = 2 * period + highest(moves.map(({ by }) => Math.abs(by)));
  const cover = arrivals.map(() => 0);
  for (const way of ways) cover[way.arrival] += way.covers * usesOf(way);
  const largest = highest([dearest, reach, ...cover, sum(needed), ...typeCost.map(scaled)]);
  const caveat =
    largest > GECODE_LARGEST
      ? `This model's numbers reach ${numeral(largest)}, and Gecode's stop at ${numeral(GECODE_LARGEST)}. Use a solver with 64-bit integers, or rounder costs.`
      : undefined;

  const perUse = (limit: number, way: number): number => problem.limits[limit].perUse?.[way] ?? 0;
  const counting = (count: string): number[] => limits.map((limit) => Number(limit.count === count));
  const blocks = [
    `% freight-pool: the cheapest pool of containers for a schedule, with ${rotation} rotation.\n%\n${LEGEND}${isFixed ? `\n${FIXED_LEGEND}` : ""}`,
    caveat && `% ${caveat}`,
    "%%% Data",
    [
      schedule.period === ONCE
        ? `% Times are minutes from minute ${origin}. The schedule runs once, so the period is one that no hold leaves.`
        : "% Times are minutes into the period.",
      `int: period = ${period};`,
      "% Costs and prices are multiplied by this, which makes them whole. No plan's total passes the dearest.",
      `int: scale = ${scale};`,
      `int: dearest = ${dearest};`,
      `int: checksum :: add_to_output = ${subject.checksum};`,
    ].join("\n"),
    table("TYPE", "The types of container.", types.length, [
      ["string", "type_id", types.map(({ id }) => stringOf(id))],
      ["int", "type_cost", typeCost.map(scaled), "for each container beyond those owned"],
      ["int", "owned", types.map(({ owned }) => owned)],
      ["int", "most", most, "the type's max, or else as many as could be needed"],
    ]),
    table("MOVE", "The moves that visits may make. The first of each visit's is to stay put.", moves.length, [
      ["int", "move_by", moves.map(({ by }) => by)],
      ["int", "move_price", moves.map(priceOf).map(scaled), "for each of the visit's arrivals"],
    ]),
    table("VISIT", "The visits.", terms.length, [
      ["string", "visit_id", schedule.ids.names.map(stringOf)],
      ["set of MOVE", "moves", allowed.map((list) => moveRanges.get(list) as string)],
    ]),
    table("ARRIVAL", "An arrival for each day of each visit.", arrivals.length, [
      ["VISIT", "visit", arrivals.map(({ job }) => job + 1)],
      ["int", "time", arrivals.map(({ arrival }) => arrival - origin), "as scheduled"],
      ["int", "quantity", quantity, "units of load"],
      ["0..1", "may_drop", dropCost.map((cost) => Number(cost !== undefined))],
      ["int", "drop_price", dropPrice.map(scaled), "for each unit"],
      ["set of int", "ways", rangesOf(wayCounts)],
    ]),
    table("WAY", "The ways to serve each arrival: by each type that fits, by express, or its own.", ways.length, [
      ["ARRIVAL", "arrival", ways.map(({ arrival }) => arrival + 1)],
      ["TYPE", "type_of", ways.map(({ type }) => type + 1)],
      ["int", "span", ways.map(({ length }) => length), "the length of the hold: the stay and the delay"],
      ["int", "covers", ways.map(({ covers }) => covers), "units of load for each use"],
      ["int", "price", ways.map(priceOf).map(scaled), "for each use"],
    ]),
    limits.length > 0 &&
      [
        table("LIMIT", "Each limit is on a weighted sum.", limits.length, [
          ["string", "limit_id", limits.map(({ id, count }) => stringOf(id ?? count))],
          ["int", "limit_max", limits.map(({ max }) => max)],
          ["int", "per_move", counting("moved")],
          ["int", "per_drop", counting("dropped")],
        ]),
        matrix(
          "TYPE",
          "per_container",
          problem.limits.flatMap(({ perContainer }) => perContainer ?? types.map(() => 0)),
        ),
        matrix(
          "WAY",
          "per_stop",
          limits.flatMap((_, limit) => ways.map(({ way }) => perUse(limit, way))),
        ),
      ].join("\n"),
    isFixed &&
      [
        table("STOP", "A stop for each possible use of a way. A hold that outlasts the period has none.", stops, [
          ["WAY", "way", ways.flatMap((way, at) => new Array<number>(way.stops).fill(at + 1))],
        ]),
        `array[WAY] of set of STOP: stops = ${listOf(rangesOf(ways.map((way) => way.stops)))};`,
      ].join("\n"),
    "%%% Model",
    DECISIONS,
    limits.length > 0 && LIMITS,
    isFixed && FIXED,
    objective(isFixed),
  ];
  return { text: `${blocks.filter(Boolean).join("\n\n")}\n`, caveat };
}

/** A schedule that runs once is put on a circle that is long enough for nothing to wrap. */
function frameOf({ period }: ValidSchedule, arrivals: Need[], ways: Listed[], moves: Move[]) {
  if (period !== ONCE) return { origin: 0, period };
  const earliest = arrivals.reduce((least, { arrival }) => Math.min(least, arrival), arrivals[0]?.arrival ?? 0);
  const origin = earliest - highest(moves.map(({ by }) => -by));
  const end = highest(ways.map(({ arrival, length }) => arrivals[arrival].arrival - origin + length));
  return { origin, period: end + highest(moves.map(({ by }) => by)) + 1 };
}

/** The least number that makes every amount whole. Each denominator is found by continued fractions, so 1/3 has one. */
function scaleFor(amounts: readonly number[]): number {
  let scale = 1;
  for (const amount of new Set(amounts)) {
    let [before, denominator, rest] = [0, 1, amount % 1];
    const isWhole = (product: number): boolean => Math.abs(product - Math.round(product)) <= 1e-14 * product;
    while (!isWhole(amount * denominator) && denominator <= SIZE_LIMITS.amount) {
      [before, denominator, rest] = [denominator, Math.floor(1 / rest) * denominator + before, (1 / rest) % 1];
    }
    if (denominator <= SIZE_LIMITS.amount) scale *= denominator / gcd(scale, denominator);
    if (!(Math.max(scale, denominator) <= SIZE_LIMITS.amount)) cannotScale(`a cost of ${amount} has too many digits`);
  }
  return scale;
}

function cannotScale(found: string): never {
  return refuse(
    "schedule",
    `the MiniZinc model counts costs in whole numbers, and ${found}. Use rounder costs, or export it as LP or MPS.`,
  );
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const highest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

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
type Field = readonly [type: string, name: string, values: Values, remark?: string];

/** An index set, and the arrays over it. */
function table(index: string, remark: string, size: number, fields: readonly Field[]): string {
  const arrays = fields.map(([type, name, values, note]) => {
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
