/** From a schedule to its ways. Every cost feature of a schedule is here, and nowhere in the solving. */
import { wrap } from "../schedule/calendar.js";
import { refuse } from "../schedule/error.js";
import { delayOf } from "../schedule/holds.js";
import { LIMITS } from "../schedule/limits.js";
import type { ValidSchedule, ValidShift } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { DROP, type Job, type Need, type Problem, type Timing, type Way } from "./problem.js";
import { type CostUnit, costUnitFor, gcd } from "./units.js";

/** A way to serve a visit, before it is placed on a day and given a shift. Its price is in money. */
type Offer = Pick<Way, "type" | "length" | "covers" | "price" | "express">;

/** The ways to serve one arrival of a visit. A new variant adds an offer here. */
export function offersFor(schedule: ValidSchedule, visit: number): Offer[] {
  const { fits, dropCost } = schedule.terms[visit];
  const stay = schedule.stay[visit];
  const offers: Offer[] = [];
  for (const index of fits) {
    const type = schedule.types[index];
    const delay = delayOf(schedule, visit, type);
    const covers = Math.min(type.capacity, schedule.quantity[visit]);
    const usual = { type: index, length: stay + delay, covers, price: type.costPerUse, express: false };
    offers.push(usual);
    if (type.express && type.express.delay < delay) {
      const price = usual.price + type.express.costPerUse;
      offers.push({ ...usual, length: stay + type.express.delay, price, express: true });
    }
  }
  if (dropCost !== undefined) offers.push({ type: DROP, length: 0, covers: 1, price: dropCost, express: false });
  return offers;
}

function shiftCount(window: ValidShift | undefined): number {
  return window ? 1 + Math.floor(window.earlier / window.step) + Math.floor(window.later / window.step) : 1;
}

/** The shifts within a window, the smallest first. */
function shiftsWithin(window: ValidShift | undefined): number[] {
  const shifts = [0];
  if (!window) return shifts;
  for (let minutes = window.step; minutes <= Math.max(window.earlier, window.later); minutes += window.step) {
    if (minutes <= window.later) shifts.push(minutes);
    if (minutes <= window.earlier) shifts.push(-minutes);
  }
  return shifts;
}

/** The first visit that can be served in more than one way, or -1 if there is nothing to choose. */
export function firstChoice(schedule: ValidSchedule): number {
  const { terms, ownDelay } = schedule;
  for (let visit = 0; visit < terms.length; visit++) {
    const likeTheLast = visit > 0 && terms[visit] === terms[visit - 1] && ownDelay[visit] === ownDelay[visit - 1];
    if (!likeTheLast && shiftCount(terms[visit].shift) * offersFor(schedule, visit).length > 1) return visit;
  }
  return -1;
}

export function costUnitOf(schedule: ValidSchedule): CostUnit {
  // This walks every offer, so it must not start on a schedule that has too many.
  checkSize(schedule);
  const amounts = new Set(schedule.types.map(({ cost }) => cost));
  schedule.terms.forEach(({ shift }, visit) => {
    if (shift) {
      const { earlier, later, step, costPerMinute } = shift;
      amounts.add(costPerMinute * step).add(costPerMinute * step * Math.floor(Math.max(earlier, later) / step));
    }
    for (const { price } of offersFor(schedule, visit)) amounts.add(price);
  });
  return costUnitFor(amounts);
}

export function problemOf(schedule: ValidSchedule, unit: CostUnit): Problem {
  checkSize(schedule);
  const { period, arrivals, firstArrival } = schedule;
  const ways: Way[] = [];
  let needCount = 0;

  const jobs = schedule.terms.map(({ shift: window }, job): Job => {
    const offers = offersFor(schedule, job);
    // Counting load in the largest unit that divides every offer makes the relaxation tighter.
    const divisor = offers.reduce((common, offer) => gcd(common, offer.covers), 0);
    const quantity = Math.ceil(schedule.quantity[job] / divisor);
    const days = Array.from(arrivals.subarray(firstArrival[job], firstArrival[job + 1]));
    const perMinute = window?.costPerMinute ?? 0;

    const needAt = (arrival: number, shifts: number[], waysCountShift: boolean): Need => {
      const from = ways.length;
      const need = { index: needCount++, job, arrival, quantity, from, to: from };
      for (const shift of shifts) {
        const start = wrap(arrival + shift, period);
        const moved = waysCountShift ? Math.abs(shift) : 0;
        for (const { type, length, covers, price: money, express } of offers) {
          if (type === DROP && moved > 0) continue;
          const price = unit.fromMoney(money + moved * perMinute);
          ways.push({ need, type, start, length, covers: covers / divisor, price, shift, moved, express });
        }
      }
      need.to = ways.length;
      return need;
    };

    // A visit that takes a single way has nothing to keep in step, so its shifts are simply more ways.
    const shifts = shiftsWithin(window);
    if (days.length === 1 && quantity === 1)
      return [{ shift: 0, price: 0, moved: 0, needs: [needAt(days[0], shifts, true)] }];
    return shifts.map((shift): Timing => {
      const moved = Math.abs(shift) * days.length;
      const needs = days.map((arrival) => needAt(arrival, [shift], false));
      return { shift, price: unit.fromMoney(moved * perMinute), moved, needs };
    });
  });

  const stocks = schedule.types.map(({ cost, owned, max }) => ({ cost: unit.fromMoney(cost), owned, max }));
  return { period, stocks, jobs, ways, whole: unit.whole };
}

function checkSize(schedule: ValidSchedule): void {
  const { terms, firstArrival } = schedule;
  let ways = 0;
  for (let visit = 0; visit < terms.length; visit++) {
    const days = firstArrival[visit + 1] - firstArrival[visit];
    ways += days * shiftCount(terms[visit].shift) * offersFor(schedule, visit).length;
    if (ways <= LIMITS.ways) continue;
    refuse(
      "schedule",
      `its visits can be served in more than ${numeral(LIMITS.ways)} ways (arrivals × types × shifts), which is the limit. Use a larger shift step, or fewer types for each visit.`,
    );
  }
}
