/** From a schedule to its ways. Every cost feature of a schedule is here, and nowhere in the solving. */
import { wrap } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { delayOf, EXPRESS, USUAL } from "../schedule/holds.js";
import { EXPRESS_ID, type ValidLimit } from "../schedule/limits.js";
import { type Move, moveCount, movesOf } from "../schedule/shifts.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { tooManyWays } from "../schedule/terms.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { type Ceiling, DROP, type Job, type Need, type Problem, type Timing, type Way } from "./problem.js";
import { type CostUnit, costUnitFor, gcd } from "./units.js";

/** A way to serve a visit, before it is placed on a day and given a shift. Its price is in money. */
type Offer = Pick<Way, "type" | "length" | "covers" | "price" | "kind">;

/** The ways to serve one arrival of a visit. */
export function offersFor(schedule: ValidSchedule, visit: number): Offer[] {
  const { fits, ways, dropCost } = schedule.terms[visit];
  const offers: Offer[] = [];
  const offer = (type: number, delay: number, covers: number, price: number, kind: number): number =>
    offers.push({
      type,
      length: schedule.stay[visit] + delay,
      covers: Math.min(covers, schedule.quantity[visit]),
      price,
      kind,
    });
  if (ways)
    for (const [index, { type, delay, covers, price }] of ways.entries()) offer(type, delay, covers, price, index + 1);
  else {
    for (const index of fits) {
      const type = schedule.types[index];
      const { capacity, costPerUse, express } = type;
      const delay = delayOf(schedule, visit, type);
      offer(index, delay, capacity, costPerUse, USUAL);
      if (express && express.delay < delay)
        offer(index, express.delay, capacity, costPerUse + express.costPerUse, EXPRESS);
    }
  }
  if (dropCost !== undefined) offers.push({ type: DROP, length: 0, covers: 1, price: dropCost, kind: USUAL });
  return offers;
}

/** The id by which limits and plans know a way: its own, or that of express. */
export function idOfWay({ terms }: ValidSchedule, { need, kind }: Way): string | undefined {
  return kind === EXPRESS ? EXPRESS_ID : terms[need.job].ways?.[kind - 1]?.id;
}

/** The first visit that can be served in more than one way, or -1 if there is nothing to choose. */
export function firstChoice(schedule: ValidSchedule): number {
  const { terms, ownDelay } = schedule;
  for (let visit = 0; visit < terms.length; visit++) {
    const likeTheLast = visit > 0 && terms[visit] === terms[visit - 1] && ownDelay[visit] === ownDelay[visit - 1];
    if (!likeTheLast && moveCount(terms[visit].shift) * offersFor(schedule, visit).length > 1) return visit;
  }
  return -1;
}

/** This walks every offer, so the schedule must have passed `checkSize`. */
export function costUnitOf(schedule: ValidSchedule): CostUnit {
  const amounts = new Set(schedule.types.map(({ cost }) => cost));
  for (const shift of new Set(schedule.terms.map(({ shift }) => shift)))
    for (const { price } of movesOf(shift)) amounts.add(price);
  for (const visit of schedule.terms.keys()) for (const { price } of offersFor(schedule, visit)) amounts.add(price);
  return costUnitFor(amounts);
}

/** With `longest`, it leaves out the ways that hold a container for longer. Each visit must keep at least one. */
export function problemOf(schedule: ValidSchedule, unit: CostUnit, longest = Infinity): Problem {
  checkSize(schedule);
  const { period, arrivals, firstArrival } = schedule;
  const ways: Way[] = [];
  let needCount = 0;

  const jobs = schedule.terms.map(({ shift }, job): Job => {
    const offers = offersFor(schedule, job).filter(({ length }) => length <= longest);
    // Counting load in the largest unit that divides every offer makes the relaxation tighter.
    const divisor = offers.reduce((common, offer) => gcd(common, offer.covers), 0);
    const quantity = Math.ceil(schedule.quantity[job] / divisor);
    const days = Array.from(arrivals.subarray(firstArrival[job], firstArrival[job + 1]));

    const needAt = (arrival: number, moves: readonly Move[], waysCountMove: boolean): Need => {
      const from = ways.length;
      const need = { index: needCount++, job, arrival, quantity, from, to: from };
      for (const { by: shift, price: ofMove } of moves) {
        const start = wrap(arrival + shift, period);
        const change = waysCountMove ? Math.abs(shift) : 0;
        for (const { type, length, covers, price: ofUse, kind } of offers) {
          if (type === DROP && change > 0) continue;
          const price = unit.fromMoney(ofUse + (waysCountMove ? ofMove : 0));
          ways.push({ need, type, start, length, covers: covers / divisor, price, shift, change, kind });
        }
      }
      need.to = ways.length;
      return need;
    };

    // A visit that takes a single way has nothing to keep in step, so its shifts are simply more ways.
    const moves = movesOf(shift);
    if (days.length === 1 && quantity === 1)
      return [{ shift: 0, price: 0, change: 0, needs: [needAt(days[0], moves, true)] }];
    return moves.map(
      (move): Timing => ({
        shift: move.by,
        price: unit.fromMoney(move.price * days.length),
        change: Math.abs(move.by) * days.length,
        needs: days.map((arrival) => needAt(arrival, [move], false)),
      }),
    );
  });

  const stocks = schedule.types.map(({ cost, owned, max }) => ({ cost: unit.fromMoney(cost), owned, max }));
  const limits = schedule.limits.map((limit) => ceilingOf(limit, schedule, jobs, ways));
  return { period, stocks, jobs, ways, limits, whole: unit.whole };
}

function ceilingOf(limit: ValidLimit, schedule: ValidSchedule, jobs: readonly Job[], ways: readonly Way[]): Ceiling {
  const { count, max, weights } = limit;
  if (count === "containers") return { max, perContainer: weights, perMove: 0 };
  const weightOf = (way: Way): number => {
    if (count === "moved") return Number(way.shift !== 0 && jobs[way.need.job].length === 1);
    // A visit that may be dropped has a divisor of 1, so each use of that way is one unit.
    if (way.type === DROP) return Number(count === "dropped");
    return count === "stops" && (limit.ways?.has(idOfWay(schedule, way) ?? "") ?? true) ? weights[way.type] : 0;
  };
  return { max, perUse: Int32Array.from(ways, weightOf), perMove: Number(count === "moved") };
}

export function checkSize(schedule: ValidSchedule): void {
  const { terms, firstArrival, limits } = schedule;
  let ways = 0;
  for (let visit = 0; visit < terms.length; visit++) {
    const days = firstArrival[visit + 1] - firstArrival[visit];
    ways += days * moveCount(terms[visit].shift) * offersFor(schedule, visit).length;
    if (ways > SIZE_LIMITS.ways) tooManyWays();
  }
  const onWays = limits.filter(({ count }) => count !== "containers").length;
  if (ways * onWays <= SIZE_LIMITS.weights) return;
  refuse(
    "limits",
    `${numeral(onWays)} limits on stops, moves and drops × ${numeral(ways)} ways is past ${numeral(SIZE_LIMITS.weights)}, which is the most. Use fewer limits, shifts or ways.`,
  );
}
