import { textOf } from "../ilp/export.js";
import { demand, oneOf } from "../schedule/shape.js";
import { MONEY } from "../ways/units.js";
import { Formulated } from "./ilp/formulate.js";
import { partsOf } from "./parts.js";
import type { Network } from "./types.js";
import { validate } from "./validate.js";

/** The model whose optimum is the cost of the cheapest plan, in CPLEX LP or free MPS format. */
export function exportModel(network: Network, format: "lp" | "mps"): string {
  demand(oneOf("lp", "mps"), format, "format");
  const valid = validate(network);
  const [whole] = partsOf(valid, [valid.departures], MONEY);
  const { model } = new Formulated(whole);
  // An LP file cannot say that a sum is empty without a column to multiply by zero.
  if (model.size.columns === 0) model.addColumn(() => ["nothing"], { upper: 0 });
  return textOf(model, format);
}
