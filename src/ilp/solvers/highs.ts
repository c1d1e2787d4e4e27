/** HiGHS, compiled to WebAssembly, through its persistent API. */
import { type Budget, STEPS_IN_A_UNIT } from "../../budget.js";
import type { Model } from "../model.js";
import { blindSecondsOf, presolveWorkOf } from "../size.js";
import { type Highs, HighsInstance } from "./highs-instance.js";
import { type BranchOptions, type Outcome, type Session, type Solver, STOPPED } from "./solver.js";

type Native = ReturnType<Highs["createModel"]>;

/** It takes a millionth of a container for none, so larger entries let whole units through. */
const TRUSTED = { entry: 1e5, cost: 1e14 };

/** With fewer nonzeros, a relaxation is solved in less time than it takes to compile the presolver on first use. */
const WORTH_PRESOLVING = 20_000;

/** On these models, each of these steps of HiGHS costs more than it saves. */
const ALWAYS = {
  output_flag: false,
  // By default HiGHS says "Optimal" within a relative gap.
  mip_rel_gap: 0,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
  // The presolver's search for dependent equations gives up by the clock, which would make a run unrepeatable.
  presolve_rule_off: 1 << 10,
};

/**
 * Work, as measured on these models. A run, and each look up from branching, costs so much for each nonzero, and a run for an
 * `overhead` more. An iteration costs so much for each row and column. Once the root is solved, it also stands for the cuts
 * and heuristics, which HiGHS does not count.
 */
const STEPS = {
  overhead: 5000,
  relax: 50,
  lookInside: 5,
  branch: 1000,
  lookAtRoot: 300,
  lookInTree: 30,
  iteration: 12,
  laterIteration: 200,
};

export async function loadHighsSolver(seed: number): Promise<Solver> {
  const instance = await HighsInstance.load();
  return {
    open(model) {
      const session = instance.guard(() => new HighsSession(instance, model, seed));
      return {
        proves: session.proves,
        relax: (budget, options) => instance.guard(() => session.relax(budget, options)),
        branch: (budget, options) => instance.guard(() => session.branch(budget, options)),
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

  constructor(
    private readonly instance: HighsInstance,
    private readonly model: Model,
    seed: number,
  ) {
    const { rows: numRows, columns: numCols } = model.size;
    this.proves = model.isWithin(TRUSTED);
    this.highs = instance.highs;
    this.native = this.highs.createModel();
    this.native.options.set({ ...ALWAYS, random_seed: Math.abs(seed - 1) % 2 ** 31 });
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

  relax(budget: Budget, { interior = false } = {}): Outcome {
    const { native } = this;
    const { rows, columns, nonzeros } = this.model.size;
    if (!this.start(budget, STEPS.relax * (nonzeros + STEPS.overhead))) return STOPPED;
    native.options.set("presolve", nonzeros > WORTH_PRESOLVING ? "choose" : "off");
    if (interior) native.options.set("solver", "ipm");
    native.run({
      [this.highs.constants.callbackType.ipmInterrupt]: (event) => {
        budget.spend(STEPS.lookInside * nonzeros);
        if (this.instance.asksToStop(() => budget.isSpent)) event.interrupt();
      },
      [this.highs.constants.callbackType.simplexInterrupt]: (event) => {
        budget.spend(STEPS.iteration * (rows + columns));
        if (this.instance.asksToStop(() => budget.isSpent)) event.interrupt();
      },
    });
    if (interior) native.options.set("solver", "choose");
    return this.conclusion(() => native.getObjectiveValue()) ?? STOPPED;
  }

  branch(budget: Budget, { start, only, brief = false, onSolution, onBound }: BranchOptions = {}): Outcome {
    const { native, model } = this;
    const { rows, columns, nonzeros } = model.size;
    const blindSeconds = blindSecondsOf(model.size);
    if (blindSeconds > budget.expected) return STOPPED;
    budget.endUnlessTimeFor(blindSeconds);
    if (!this.start(budget, STEPS.branch * (nonzeros + STEPS.overhead))) return STOPPED;
    if (!only) budget.spend(STEPS_IN_A_UNIT * presolveWorkOf(model.size));
    const { callbackType } = this.highs.constants;
    native.clearSolver();
    native.options.set({
      // With a handful of whole columns, plain branching is done before presolving and cuts would pay.
      presolve: only ? "off" : "choose",
      mip_pool_soft_limit: only ? 1 : 10_000,
      mip_allow_cut_separation_at_nodes: !only,
      mip_allow_restart: !brief,
      mip_heuristic_run_rens: !brief,
      mip_heuristic_run_rins: !brief,
    });
    native.changeColsIntegrality(
      { kind: "range", from: 0, to: model.cost.length - 1 },
      Int32Array.from(model.wholeColumns(only), Number),
    );
    if (start)
      native.setSolution({ indices: Int32Array.from(start.keys()), values: Float64Array.from(start.values()) });
    let bound = -Infinity;
    let iterations = 0;
    native.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        const { mip_solution: values } = data;
        if (values) this.instance.asksToStop(() => void onSolution?.(values));
      },
      [callbackType.mipInterrupt]: (event) => {
        const {
          mip_dual_bound: latest = -Infinity,
          mip_node_count: nodes,
          mip_total_lp_iterations: done = 0,
        } = event.data;
        if (Number.isFinite(latest)) bound = Math.max(bound, latest);
        const more = Math.max(0, Number(done) - iterations);
        budget.spend((iterations === 0 ? STEPS.iteration : STEPS.laterIteration) * more * (rows + columns));
        iterations += more;
        budget.spend((nodes ? STEPS.lookInTree : STEPS.lookAtRoot) * nonzeros);
        if (!nodes) budget.endUnlessTimeFor(blindSeconds);
        if (this.instance.asksToStop(() => onBound?.(bound) || budget.isSpent)) event.interrupt();
      },
    });
    const found = Number(native.info.get("primal_solution_status")) === 2;
    const outcome = this.conclusion(() => Number(native.info.get("mip_dual_bound"))) ?? {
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

  /** Returns false if the budget is spent. Work stops HiGHS from its callbacks; its own clock has only the time limit. */
  private start(budget: Budget, steps: number): boolean {
    if (this.instance.asksToStop(() => budget.isSpent)) return false;
    budget.spend(steps);
    // HiGHS counts its time limit over all the runs of a model.
    this.native.zeroAllClocks();
    this.native.options.set("time_limit", Math.min(budget.secondsLeft, 1e9));
    return true;
  }

  private conclusion(bound: () => number): Outcome | undefined {
    const { optimal, infeasible, unboundedOrInfeasible } = this.highs.constants.modelStatus;
    const status = this.native.getModelStatus();
    if (status === optimal) return { status: "optimal", values: this.native.getSolution().colValue, bound: bound() };
    // No cost is negative, so no model here is unbounded.
    return status === infeasible || status === unboundedOrInfeasible ? { status: "infeasible" } : undefined;
  }
}
