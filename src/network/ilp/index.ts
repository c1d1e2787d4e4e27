/** All that a sweep or a flow does without. It is imported on first need, and as one piece. */
export { Engine } from "../../ilp/engine.js";
export { whyNoPlan } from "./no-plan.js";
export { optimise } from "./optimise.js";
