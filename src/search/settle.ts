/** Takes every single step that costs nothing and leaves the selection cheaper, or as cheap and less moved. */
import type { Deadline } from "../deadline.js";
import { stockCost } from "../ways/selection.js";
import type { Board } from "./board.js";

const isBetter = (dearer: number, further: number): boolean => dearer < -1e-9 || (dearer <= 1e-9 && further < 0);

/** The board must keep every type's max. Its caps are set anew. With a deadline, it may leave some steps untaken. */
export function settle(board: Board, deadline?: Deadline): void {
  const { ways, jobs } = board.problem;
  for (let changed = true; changed && !deadline?.passed; ) {
    changed = false;
    board.capAt(board.pool());
    for (let way = 0; way < ways.length; way++) {
      while (board.selection.uses[way] > 0 && improveWay(board, way)) changed = true;
    }
    for (let job = 0; job < jobs.length; job++) if (improveTiming(board, job)) changed = true;
  }
}

function improveWay(board: Board, out: number): boolean {
  const { ways } = board.problem;
  const { need, price, moved, covers } = ways[out];
  if (price === 0 && moved === 0) return false;
  const shortfall = Math.max(0, board.shortfall(need) + covers);
  for (let into = need.from; into < need.to; into++) {
    const count = Math.ceil(shortfall / ways[into].covers);
    const dearer = count * ways[into].price - price;
    const further = count * ways[into].moved - moved;
    if (into === out || !isBetter(dearer, further)) continue;
    board.add(out, -1);
    board.add(into, count);
    if (accept(board, dearer, further)) return true;
    board.add(into, -count);
    board.add(out, 1);
  }
  return false;
}

function improveTiming(board: Board, job: number): boolean {
  const timings = board.problem.jobs[job];
  const current = board.selection.timing[job];
  // Timings are in order of distance, so only earlier ones can be better.
  for (let timing = 0; timing < current; timing++) {
    const dearer = timings[timing].price - timings[current].price;
    const further = timings[timing].moved - timings[current].moved;
    if (!isBetter(dearer, further)) continue;
    board.retime(job, timing);
    if (accept(board, dearer, further)) return true;
    board.retime(job, current);
  }
  return false;
}

/** Whether a step just taken is still better once any containers that it needs are paid for. If so, buys them. */
function accept(board: Board, dearer: number, further: number): boolean {
  const { stocks } = board.problem;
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
  for (const [type, count] of needed) board.setCap(type, count);
  return true;
}
