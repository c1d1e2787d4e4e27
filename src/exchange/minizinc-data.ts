/** The numbers of the MiniZinc export, which must all be whole, and bounded. */
import { ONCE } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { type Move, movesOf } from "../schedule/shifts.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { offersFor } from "../ways/build.js";
import { DROP, mostUses, type Need, type Way } from "../ways/problem.js";
import { gcd } from "../ways/units.js";
import type { Subject } from "./subject.js";

/** One of the file's ways: a way of the problem that is not moved, with its load and price as the schedule has them. */
interface Listed extends Pick<Way, "type" | "length" | "covers" | "price" | "kind"> {
  readonly way: number;
  readonly arrival: number;
  /** The most uses that could be needed. */
  readonly enough: number;
  /** How many stops it has under a fixed rotation. */
  readonly stops: number;
}

/** The file's arrivals and ways, in its order. */
export function listingOf({ schedule, problem }: Subject): { arrivals: Need[]; ways: Listed[] } {
  const arrivals = problem.jobs.flatMap((job) => job[0].needs);
  const ways = arrivals.flatMap(({ job, from }, arrival) =>
    offersFor(schedule, job).flatMap((offer, k) => {
      const enough = mostUses(problem.ways[from + k]);
      const stops = offer.length > problem.period ? 0 : enough;
      return offer.type === DROP ? [] : [{ ...offer, way: from + k, arrival, enough, stops }];
    }),
  );
  return { arrivals, ways };
}

export interface Data {
  readonly arrivals: readonly Need[];
  readonly ways: readonly Listed[];
  /** Each set of moves that some visit has, once. */
  readonly moveLists: readonly (readonly Move[])[];
  /** The minute from which times count. */
  readonly origin: number;
  readonly period: number;
  /** For each type, the largest pool worth having. */
  readonly most: readonly number[];
  /** What money is multiplied by. */
  readonly scale: number;
  /** No plan costs more, once scaled. */
  readonly dearest: number;
  /** No value in the model passes this. */
  readonly largest: number;
}

export function dataOf(subject: Subject): Data {
  const { schedule } = subject;
  const { types, terms, quantity } = schedule;
  const { arrivals, ways } = listingOf(subject);
  const moveLists = [...new Set([movesOf(undefined), ...terms.map(({ shift }) => movesOf(shift))])];
  const moves = moveLists.flat();
  const { origin, period } = frameOf(schedule, arrivals, ways, moves);
  const [needed, covered] = [types.map(() => 0), arrivals.map(() => 0)];
  for (const { type, arrival, length, covers, enough } of ways) {
    needed[type] += enough * Math.ceil(length / period);
    covered[arrival] += enough * covers;
  }
  const most = types.map(({ max }, type) => Math.min(max, needed[type]));

  const priceOf = ({ price }: { price: number }): number => price;
  const costs = [
    ...types.map(({ cost }) => cost),
    ...terms.map(({ dropCost = 0 }) => dropCost),
    ...ways.map(priceOf),
    ...moves.map(priceOf),
  ];
  const scale = scaleFor(costs);
  const ofArrival = ({ job }: Need): number =>
    (terms[job].dropCost ?? 0) * quantity[job] + highest(movesOf(terms[job].shift).map(priceOf));
  const money = sum([
    ...types.map(({ cost }, type) => cost * most[type]),
    ...ways.map(({ price, enough }) => price * enough),
    ...arrivals.map(ofArrival),
  ]);
  // The margin is for the rounding of that sum.
  const dearest = Math.round(money * scale * (1 + 1e-10));
  if (dearest > Number.MAX_SAFE_INTEGER) cannotScale(`a plan could cost ${money}`);
  const reach = 2 * period + highest(moves.map(({ by }) => Math.abs(by)));
  const largest = highest([dearest, Math.round(highest(costs) * scale), reach, highest(covered), sum(needed)]);
  return { arrivals, ways, moveLists, origin, period, most, scale, dearest, largest };
}

/** A schedule that runs once is put on a circle that is long enough for nothing to wrap. */
function frameOf(
  { period }: ValidSchedule,
  arrivals: Need[],
  ways: Listed[],
  moves: Move[],
): Pick<Data, "origin" | "period"> {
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
