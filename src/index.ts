export { type ExportFormat, type ExportOptions, exportModel } from "./exchange/export.js";
export { type ReadSolutionOptions, readSolution } from "./exchange/read-solution.js";
export { containers, Freight } from "./freight.js";
export { provideHighs } from "./ilp/solvers/highs-loader.js";
export type {
  Formulation,
  Method,
  NoPlan,
  Plan,
  Progress,
  Rotation,
  RotationRule,
  SolveOptions,
  SolveResult,
  SolverName,
  Stop,
} from "./plan/types.js";
export { type Changes, changes } from "./questions/changes.js";
export { type RoomOptions, room } from "./questions/room.js";
export { type Saving, savings } from "./questions/savings.js";
export type { QuestionOptions, QuestionProgress } from "./questions/series.js";
export { type Shortfall, shortfall } from "./questions/shortfall.js";
export { type TradeoffStep, tradeoff } from "./questions/tradeoff.js";
export { type Issue, ScheduleError } from "./schedule/error.js";
export { fromGrid, type GridOptions } from "./schedule/grid.js";
export type { ContainerType, Duration, Limit, Schedule, Shift, Time, Visit, Way } from "./schedule/types.js";
export { simulate } from "./simulate/simulate.js";
export type { Lateness, SimulateOptions, Simulation, SimulationProgress } from "./simulate/types.js";
export { solve } from "./solve.js";
export { type CurveOptions, type CurveStep, delayCurve } from "./sweep/curve.js";
export { type Occupancy, occupancy } from "./sweep/occupancy.js";
export { type Columns, peakOverlap } from "./sweep/peak-overlap.js";
export type { Stretch } from "./sweep/stretches.js";
export type { Violation } from "./verify/violation.js";
export { type Verdict, type VerifyOptions, verify } from "./verify.js";
