/**
 * Large-neighbourhood search: free the jobs on a few types, or those in a window of time, hold the rest still, and
 * solve that exactly. A result that only ties is kept too, which lets the search cross a plateau.
 */
import type { Deadline } from "../deadline.js";
import { Formulated } from "../ilp/formulate.js";
import { type Solver, withSession } from "../ilp/solvers/solver.js";
import { wrap } from "../schedule/calendar.js";
import type { Incumbent, Scored } from "../ways/incumbent.js";
import { DROP, type Job, type Problem } from "../ways/problem.js";
import { Board } from "./board.js";
import { pick, shuffled } from "./random.js";

/** A neighbourhood grows while it solves in less than this, and shrinks otherwise. */
const SECONDS_EACH = 0.4;

interface Neighbourhood {
  /** In order of preference: the search frees as many as it has room for. */
  readonly jobs: readonly number[];
  readonly allows: (type: number) => boolean;
}

export class NeighbourhoodSearch {
  /** How many ways to open. */
  private room = 600;
  private current?: Scored;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly solver: Solver,
    private readonly random: () => number,
  ) {}

  run(deadline: Deadline): void {
    const { incumbent } = this;
    if (!incumbent.best || incumbent.closed || deadline.passed) return;
    const board = new Board(incumbent.problem);
    while (!incumbent.closed && !deadline.passed) {
      if (!this.current || incumbent.cost < this.current.cost) this.current = incumbent.best;
      board.restore(this.current.selection);
      const byType = incumbent.problem.stocks.length > 2 && this.random() < 0.5;
      this.solve(byType ? this.fewTypes(board) : this.windowOfTime(board), board, this.current, deadline);
    }
  }

  private solve({ jobs, allows }: Neighbourhood, board: Board, current: Scored, deadline: Deadline): void {
    const { problem } = board;
    const open = new Uint8Array(problem.ways.length);
    const freed: number[] = [];
    for (let opened = 0; freed.length < jobs.length && opened < this.room; ) {
      const job = jobs[freed.length];
      const [from, to] = waysOf(problem.jobs[job]);
      freed.push(job);
      for (let way = from; way < to; way++) {
        const { type } = problem.ways[way];
        open[way] = Number(type === DROP || allows(type) || current.selection.uses[way] > 0);
        opened += open[way];
        board.add(way, -board.selection.uses[way]);
      }
    }
    const formulated = new Formulated(problem, "clique", { part: { jobs: freed, open, base: board.load } });
    const start = formulated.encode(current.selection, current.pool);
    const outcome = withSession(this.solver, formulated.model, (session) =>
      session.branch(deadline.within(SECONDS_EACH), { start }),
    );
    this.room = Math.max(50, Math.min(problem.ways.length, this.room * (outcome.status === "optimal" ? 1.15 : 0.8)));
    const result = outcome.values && this.incumbent.offer(formulated.decode(outcome.values, current.selection));
    if (result && result.cost <= current.cost) this.current = result;
  }

  /** The jobs on a few types, which may move among those and one that is unused. */
  private fewTypes(board: Board): Neighbourhood {
    const { stocks, ways } = board.problem;
    const chosen = new Set<number>();
    const jobs = new Set<number>();
    let hasSpare = false;
    for (const type of shuffled(stocks.keys(), this.random)) {
      const unused = board.waysInUse(type).length === 0;
      if (unused && hasSpare) continue;
      hasSpare ||= unused;
      chosen.add(type);
      for (const way of board.waysInUse(type)) jobs.add(ways[way].need.job);
      if (
        chosen.size >= 2 &&
        (jobs.size * chosen.size * ways.length) / (stocks.length * board.problem.jobs.length) > this.room
      )
        break;
    }
    return { jobs: this.nearAPeak(board, [...jobs], [...chosen]), allows: (type) => chosen.has(type) };
  }

  private windowOfTime(board: Board): Neighbourhood {
    const { jobs, stocks } = board.problem;
    return { jobs: this.nearAPeak(board, [...jobs.keys()], [...stocks.keys()]), allows: () => true };
  }

  /** Sorts jobs by how far they are from an instant at which one of `types` is fully used. */
  private nearAPeak(board: Board, jobs: number[], types: number[]): number[] {
    const { problem, cliques, load } = board;
    const pool = board.pool();
    const among = new Set(types);
    const full = cliques.times.filter(
      (_, clique) => among.has(cliques.typeOf[clique]) && load[clique] === pool[cliques.typeOf[clique]],
    );
    const centre = pick(full, this.random) ?? 0;
    const distances = problem.jobs.map((job) => distanceOf(job, centre, problem) + this.random());
    return jobs.sort((a, b) => distances[a] - distances[b]);
  }
}

/** The range of a job's ways, over all its timings. */
function waysOf(job: Job): [from: number, to: number] {
  const { needs } = job[job.length - 1];
  return [job[0].needs[0].from, needs[needs.length - 1].to];
}

function distanceOf(job: Job, time: number, { ways, period }: Problem): number {
  return job[0].needs.reduce((least, { from }) => {
    const apart = Math.abs(wrap(ways[from].start + ways[from].length / 2 - time, period));
    return Math.min(least, apart, period - apart);
  }, Infinity);
}
