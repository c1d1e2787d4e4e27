import { textOf } from "../ilp/export.js";
import type { Glossary } from "../ilp/names.js";
import { demand, oneOf } from "../schedule/shape.js";
import { MONEY } from "../ways/units.js";
import { Formulated } from "./ilp/formulate.js";
import { partsOf } from "./parts.js";
import type { Network } from "./types.js";
import { validate } from "./validate.js";

const GLOSSARY: Glossary = {
  heading: [
    "freight-pool: times in names are minutes into the period",
    "A network's time-space model. The least cost is that of the cheapest plan.",
    "A NODE is a number for a run of arrivals at one station and the departures that follow.",
  ],
  columns: [
    ["buy_TYPE", "containers in the pool beyond those owned"],
    ["loaded_FLIGHT_TIME_TYPE", "containers that fly loaded"],
    ["empty_FLIGHT_TIME_TYPE", "containers that fly empty"],
    ["stacks_FLIGHT_TIME_TYPE", "positions that those empties take"],
    ["drop_FLIGHT_TIME", "units left unserved"],
    ["transfer_FROM_TO_TIME_TYPE", "empties that are transferred"],
    ["wait_TYPE_NODE_NODE", "containers that wait from one node to the next"],
    ["nothing", "stands in where there is nothing to decide"],
  ],
  rows: [
    ["load_FLIGHT_TIME", "the load is covered"],
    ["rounded_FLIGHT_TIME", "a rounding cut on that load"],
    ["spread_FLIGHT_TIME", "each loaded container holds at least one unit"],
    ["positions_FLIGHT_TIME", "the containers on board have room"],
    ["stack_FLIGHT_TIME_TYPE", "the empties fit in their stacks"],
    ["node_TYPE_NODE", "as many containers leave as arrive"],
    ["pool_TYPE", "the containers in circulation are in the pool"],
    ["nothing", "stands in where there is nothing to keep"],
  ],
};

/** The model whose optimum is the cost of the cheapest plan, in CPLEX LP or free MPS format. */
export function exportModel(network: Network, format: "lp" | "mps"): string {
  demand(oneOf("lp", "mps"), format, "format");
  const valid = validate(network);
  const [whole] = partsOf(valid, [valid.departures], MONEY);
  const { model } = new Formulated(whole);
  // An LP file cannot say that a sum is empty without a column to multiply by zero.
  if (model.size.columns === 0) model.addColumn(() => ["nothing"], { upper: 0 });
  return textOf(model, format, GLOSSARY);
}
