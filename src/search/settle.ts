/** Takes every single step that leaves the selection cheaper, or as cheap and less changed. */
import type { Budget } from "../budget.js";
import { stockCost, usedOfPool } from "../ways/selection.js";
import type { Board } from "./board.js";

const isBetter = (dearer: number, further: number): boolean => dearer < -1e-9 || (dearer <= 1e-9 && further < 0);

/** Large quantities could trade places a few units in each pass, and so the passes are counted. */
const MOST_PASSES = 100;
const STEPS_FOR_EACH_WAY = 100;

/** The board must keep every type's max and every limit. Its caps are set anew. With a budget, it may leave some steps untaken. */
export function settle(board: Board, budget?: Budget): void {
  const { ways, jobs } = board.problem;
  const { uses } = board.selection;
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES && !budget?.isSpent; pass++) {
    changed = false;
    board.capAt(board.pool());
    for (let way = 0; way < ways.length; way++) {
      // All the uses of a way are tried at once, and then half as many at a time.
      for (let count = uses[way]; count > 0; count = Math.min(uses[way], count === 1 ? 0 : Math.ceil(count / 2)))
        if (improveWay(board, way, count)) changed = true;
    }
    for (let job = 0; job < jobs.length; job++) if (improveTiming(board, job)) changed = true;
    budget?.spend(STEPS_FOR_EACH_WAY * ways.length);
    if (budget) board.bill(budget);
  }
}

function improveWay(board: Board, out: number, taken: number): boolean {
  const { ways } = board.problem;
  const { need, price, change, covers } = ways[out];
  if (price === 0 && change === 0) return false;
  const shortfall = Math.max(0, board.shortfall(need) + taken * covers);
  for (let into = need.from; into < need.to; into++) {
    const count = Math.ceil(shortfall / ways[into].covers);
    const dearer = count * ways[into].price - taken * price;
    const further = count * ways[into].change - taken * change;
    if (into === out || !isBetter(dearer, further)) continue;
    board.add(out, -taken);
    board.add(into, count);
    if (accept(board, dearer, further)) return true;
    board.add(into, -count);
    board.add(out, taken);
  }
  return false;
}

function improveTiming(board: Board, job: number): boolean {
  const timings = board.problem.jobs[job];
  const current = board.selection.timing[job];
  for (let timing = 0; timing < timings.length; timing++) {
    const dearer = timings[timing].price - timings[current].price;
    const further = timings[timing].change - timings[current].change;
    if (!isBetter(dearer, further)) continue;
    board.retime(job, timing);
    if (accept(board, dearer, further)) return true;
    board.retime(job, current);
  }
  return false;
}

/** Whether a step just taken is still better once any containers that it needs are paid for. If so, buys them. */
function accept(board: Board, dearer: number, further: number): boolean {
  const { stocks, limits } = board.problem;
  if (board.passedLimit >= 0) return false;
  const needed = new Map<number, number>();
  for (const clique of board.overloaded) {
    const type = board.cliques.typeOf[clique];
    needed.set(type, Math.max(needed.get(type) ?? 0, board.load[clique]));
  }
  let total = dearer;
  for (const [type, count] of needed) {
    total +=
      count > stocks[type].max ? Infinity : stockCost(stocks[type], count) - stockCost(stocks[type], board.caps[type]);
  }
  if (!isBetter(total, further)) return false;
  if (needed.size > 0 && limits.length > 0) {
    const pool = board.caps.map((cap, type) => needed.get(type) ?? cap);
    if (limits.some((limit) => usedOfPool(limit, pool) > limit.max)) return false;
  }
  for (const [type, count] of needed) board.setCap(type, count);
  return true;
}
