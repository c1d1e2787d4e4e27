/** HiGHS, compiled to WebAssembly, through its persistent API. */
import type { Deadline } from "../../deadline.js";
import type { Model } from "../model.js";
import { type Highs, HighsInstance } from "./highs-instance.js";
import { type BranchOptions, type Outcome, type Session, type Solved, type Solver, STOPPED } from "./solver.js";

type Native = ReturnType<Highs["createModel"]>;
type Solution = ReturnType<Native["getSolution"]>;

/** It takes a millionth of a container for none, so larger entries let whole units through. */
const TRUSTED = { entry: 1e5, cost: 1e14 };

/** With fewer nonzeros, a relaxation is solved in less time than it takes to compile the presolver on first use. */
const WORTH_PRESOLVING = 20_000;

const BRIEF = {
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
};
const EFFORTS = { brief: BRIEF, tree: { ...BRIEF, mip_pool_soft_limit: 10, mip_pscost_minreliable: 2 } };

/**
 * At the root of its search HiGHS has steps that look at no clock and call nothing back. They were measured at up to this
 * many seconds for each column, so the root is not entered, or continued, where one could run well past the time limit.
 */
const BLIND_SECONDS_PER_COLUMN = 0.0004;
const TOLERATED_OVERRUN = 0.6;

export async function loadHighsSolver(): Promise<Solver> {
  const instance = await HighsInstance.load();
  return {
    open(model) {
      const session = instance.guard(() => new HighsSession(instance, model));
      return {
        proves: session.proves,
        relax: (deadline) => instance.guard(() => session.relax(deadline)),
        branch: (deadline, options) => instance.guard(() => session.branch(deadline, options)),
        setBounds: (column, lower, upper) => instance.guard(() => session.setBounds(column, lower, upper)),
        close: () => void (instance.isBroken || session.close()),
      };
    },
  };
}

class HighsSession implements Session {
  readonly proves: boolean;
  private readonly highs: Highs;
  private readonly native: Native;
  /** The options that an effort changes, as HiGHS has them. */
  private readonly usual: Record<string, string | number | boolean>;

  constructor(
    private readonly instance: HighsInstance,
    private readonly model: Model,
  ) {
    const { rows: numRows, columns: numCols } = model.size;
    this.proves = model.isWithin(TRUSTED);
    this.highs = instance.highs;
    this.native = this.highs.createModel();
    // By default HiGHS says "Optimal" within a relative gap.
    this.native.options.set({ output_flag: false, mip_rel_gap: 0 });
    this.usual = Object.fromEntries(Object.keys(EFFORTS.tree).map((name) => [name, this.native.options.get(name)]));
    this.native.passModel({
      numCols,
      numRows,
      colCost: Float64Array.from(model.cost),
      colLower: new Float64Array(numCols),
      colUpper: Float64Array.from(model.upper),
      rowLower: Float64Array.from(model.rowLower),
      rowUpper: Float64Array.from(model.rowUpper),
      matrix: {
        format: "csc",
        numRows,
        numCols,
        starts: Int32Array.from(model.starts),
        indices: Int32Array.from(model.rows),
        values: Float64Array.from(model.values),
      },
    });
  }

  relax(deadline: Deadline): Outcome {
    if (!this.startClock(deadline)) return STOPPED;
    this.native.options.set("presolve", this.model.size.nonzeros > WORTH_PRESOLVING ? "choose" : "off");
    this.native.run({
      [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
        if (this.instance.asksToStop(() => deadline.passed)) event.interrupt();
      },
    });
    return (
      this.conclusion(({ colDual }) => ({ bound: this.native.getObjectiveValue(), reducedCosts: colDual })) ?? STOPPED
    );
  }

  branch(deadline: Deadline, { start, only, effort, onSolution, onBound }: BranchOptions = {}): Outcome {
    const { native, model } = this;
    const mayOverrun = (): boolean =>
      BLIND_SECONDS_PER_COLUMN * model.cost.length > deadline.leftInAll + TOLERATED_OVERRUN;
    if (mayOverrun() || !this.startClock(deadline)) return STOPPED;
    const { callbackType } = this.highs.constants;
    native.clearSolver();
    native.options.set({ ...this.usual, ...(effort && EFFORTS[effort]), presolve: "choose" });
    native.changeColsIntegrality(
      { kind: "range", from: 0, to: model.cost.length - 1 },
      Int32Array.from(model.wholeColumns(only), Number),
    );
    if (start)
      native.setSolution({ indices: Int32Array.from(start.keys()), values: Float64Array.from(start.values()) });
    let bound = -Infinity;
    native.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        const { mip_solution: values } = data;
        if (values) this.instance.asksToStop(() => void onSolution?.(values));
      },
      [callbackType.mipInterrupt]: (event) => {
        const latest = event.data.mip_dual_bound ?? -Infinity;
        if (Number.isFinite(latest)) bound = Math.max(bound, latest);
        const atRoot = !event.data.mip_node_count;
        if (this.instance.asksToStop(() => onBound?.(bound) || deadline.passed || (atRoot && mayOverrun())))
          event.interrupt();
      },
    });
    const found = Number(native.info.get("primal_solution_status")) === 2;
    const outcome = this.conclusion(() => ({ bound: Number(native.info.get("mip_dual_bound")) })) ?? {
      status: "stopped",
      values: found ? native.getSolution().colValue : undefined,
      bound,
    };
    native.clearIntegrality();
    return outcome;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.native.changeColBounds(column, lower, upper);
  }

  close(): void {
    this.native.dispose();
  }

  /** HiGHS counts its time limit over all the runs of a model. Returns false if there is no time to start one. */
  private startClock(deadline: Deadline): boolean {
    if (this.instance.asksToStop(() => deadline.passed)) return false;
    this.native.zeroAllClocks();
    this.native.options.set("time_limit", Math.min(deadline.left, 1e9));
    return true;
  }

  private conclusion(proof: (solution: Solution) => Pick<Solved, "bound" | "reducedCosts">): Outcome | undefined {
    const { optimal, infeasible, unboundedOrInfeasible } = this.highs.constants.modelStatus;
    const status = this.native.getModelStatus();
    if (status === optimal) {
      const solution = this.native.getSolution();
      return { status: "optimal", values: solution.colValue, ...proof(solution) };
    }
    // No cost is negative, so no model here is unbounded.
    return status === infeasible || status === unboundedOrInfeasible ? { status: "infeasible" } : undefined;
  }
}
