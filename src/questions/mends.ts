/** A shortfall, with the fewest visits to move that would mend it. */
import type { Plan } from "../plan/types.js";
import { movesOf } from "../schedule/shifts.js";
import type { Schedule } from "../schedule/types.js";
import { type Asked, namedVisits } from "./asked.js";
import { AS_COUNTED, type Series } from "./series.js";
import { type Shortfall, shortfallOf } from "./shortfall.js";

export interface Mends extends Shortfall {
  /** Only where the pool is short and some visit may move. */
  readonly moves?: Moves;
}

export interface Moves {
  /** As a plan's: `"optimal"` if no fewer visits would do, and `"infeasible"` if no moves would. */
  readonly status: "optimal" | "feasible" | "infeasible" | "unknown";
  /** In minutes; negative is earlier. */
  readonly moved: readonly { readonly visit: string; readonly by: number }[];
}

/** A move is priced by the day, and any number of days divides this. So every visit can cost the same to move. */
const PRICE = 420;

export async function mendsOf(asked: Asked, containers: number, series: Series): Promise<Mends> {
  const { valid } = asked;
  const mayMove = valid.terms.some(({ shift }) => shift);
  const found = await shortfallOf(valid, containers, series, mayMove ? 2 : 1);
  return found.needed > containers && mayMove
    ? { ...found, moves: await fewestMoves(asked, containers, series) }
    : found;
}

async function fewestMoves(asked: Asked, containers: number, series: Series): Promise<Moves> {
  const { schedule, valid } = asked;
  const visits = namedVisits(asked).map(({ id, arrive, depart, days, quantity, delay }, index) => {
    const price = PRICE / (valid.firstArrival[index + 1] - valid.firstArrival[index]);
    const to = movesOf(valid.terms[index].shift).flatMap(({ by }) => (by === 0 ? [] : { by, price }));
    return { id, arrive, depart, days, quantity, delay, ...(to.length > 0 && { shift: { to } }) };
  });
  const types = [{ id: "container", cost: 0, max: containers }];
  const variant: Schedule = { period: schedule.period, delay: schedule.delay, types, visits };
  const result = await series.solve(variant, 1, AS_COUNTED);
  if (!("rotations" in result)) return { status: result.status, moved: [] };
  const moved = Array.from(shiftsOf(result), ([visit, by]) => ({ visit, by }));
  moved.sort((a, b) => valid.ids.indexOf(a.visit) - valid.ids.indexOf(b.visit));
  return { status: result.bound > PRICE * (moved.length - 1) ? "optimal" : "feasible", moved };
}

const shiftsOf = ({ rotations }: Plan): Map<string, number> =>
  new Map(rotations.flatMap(({ stops }) => stops.flatMap(({ visit, shift }) => (shift ? [[visit, shift]] : []))));
