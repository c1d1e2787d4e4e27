/** What still fits of an earlier plan: as the selection to start from, and as what a new plan should keep if it can. */
import type { Plan, Stop } from "../plan/types.js";
import { wrap } from "../schedule/calendar.js";
import { EXPRESS, USUAL } from "../schedule/holds.js";
import type { ValidSchedule } from "../schedule/validate.js";
import {
  DROP,
  emptySelection,
  mostUses,
  type Need,
  type Problem,
  reworked,
  type Selection,
  type Way,
} from "../ways/problem.js";

/** A stop or a drop of the earlier plan. */
interface Use extends Pick<Way, "type" | "kind"> {
  /** As it was scheduled then. */
  readonly arrival: number;
  readonly count: number;
}

interface Earlier {
  shift: number;
  readonly uses: Use[];
}

/** The selection may leave load unserved. The problem has the same choices, with `change` measured from the plan. */
export function startFrom(
  plan: Plan,
  schedule: ValidSchedule,
  problem: Problem,
): { problem: Problem; selection: Selection } {
  const { jobs, ways } = problem;
  const earlier = earlierOf(plan, schedule);
  const selection = emptySelection(problem);
  const isKept = new Uint8Array(ways.length);

  for (const [job, { shift, uses }] of earlier) {
    const timing = Math.max(
      0,
      jobs[job].findIndex((other) => other.shift === shift),
    );
    selection.timing[job] = timing;
    for (const [day, need] of jobs[job][timing].needs.entries()) {
      for (const use of usesOn(need, uses, schedule.period)) {
        const way = nearestWay(ways, need, use, shift);
        if (way < 0) continue;
        selection.uses[way] = Math.min(mostUses(ways[way]), selection.uses[way] + use.count);
        for (const { needs } of jobs[job]) {
          for (let other = needs[day].from; other < needs[day].to; other++)
            if (ways[other].type === use.type && ways[other].kind === ways[way].kind) isKept[other] = 1;
        }
      }
    }
  }

  // Any change to a visit of the earlier plan counts for more than the minutes of a move.
  const step = 1 + ways.reduce((most, { shift }) => Math.max(most, Math.abs(shift)), 0);
  const ofMove = (job: number, shift: number, minutes: number): number =>
    earlier.has(job) ? (earlier.get(job)?.shift === shift ? 0 : step + minutes) : minutes;
  const ofWay = ({ need: { job }, price, shift, change, type }: Way, way: number) => {
    const moved = jobs[job].length > 1 || type === DROP ? 0 : ofMove(job, shift, change);
    return { price, change: moved + (earlier.has(job) && !isKept[way] ? step : 0) };
  };
  return {
    selection,
    problem: reworked(problem, ofWay, ({ price, shift, change }, job) => ({
      price,
      change: jobs[job].length > 1 ? ofMove(job, shift, change) : 0,
    })),
  };
}

/** By visit. Visits and types that the schedule no longer has are passed over. */
function earlierOf({ rotations, dropped }: Plan, { ids, types, terms, period }: ValidSchedule): Map<number, Earlier> {
  const earlier = new Map<number, Earlier>();
  const note = (visit: number, use: Use): Earlier => {
    const known = earlier.get(visit) ?? { shift: 0, uses: [] };
    earlier.set(visit, known);
    known.uses.push(use);
    return known;
  };
  const kindOf = (visit: number, { way, express }: Stop): number =>
    express ? EXPRESS : 1 + (terms[visit].ways?.findIndex(({ id }) => id === way) ?? USUAL - 1);
  const typeIndex = new Map(types.map(({ id }, index) => [id, index]));
  for (const rotation of rotations) {
    const type = typeIndex.get(rotation.type) ?? types.length;
    for (const stop of rotation.stops) {
      const visit = ids.indexOf(stop.visit);
      if (visit < 0) continue;
      const { shift = 0 } = stop;
      note(visit, { type, kind: kindOf(visit, stop), arrival: wrap(stop.start - shift, period), count: 1 }).shift =
        shift;
    }
  }
  for (const { visit: id, start, quantity } of dropped) {
    const visit = ids.indexOf(id);
    if (visit >= 0) note(visit, { type: DROP, kind: USUAL, arrival: wrap(start, period), count: quantity });
  }
  return earlier;
}

/** The uses of the earlier arrival nearest to this one, which may have been retimed since. */
function usesOn({ arrival }: Need, uses: readonly Use[], period: number): Use[] {
  const apart = (use: Use): number =>
    Math.min(Math.abs(use.arrival - arrival), period - Math.abs(use.arrival - arrival));
  const nearest = uses.reduce((a, b) => (apart(b) < apart(a) ? b : a));
  return uses.filter((use) => use.arrival === nearest.arrival);
}

/** The need's way of the same type that is most like a use, or -1. */
function nearestWay(ways: readonly Way[], { from, to }: Need, { type, kind }: Use, shift: number): number {
  const likeness = (way: Way): number => 2 * Number(way.shift === shift) + Number(way.kind === kind);
  let best = -1;
  for (let way = from; way < to; way++)
    if (ways[way].type === type && (best < 0 || likeness(ways[way]) > likeness(ways[best]))) best = way;
  return best;
}
