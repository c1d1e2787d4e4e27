/** All that a plain count does without. It is imported on first need, and as one piece, since each file costs time to load. */
export { countByIlp } from "../ilp/count.js";
export { Engine } from "../ilp/engine.js";
export { optimise } from "../search/optimise.js";
export { solveByChoosing } from "./choose.js";
