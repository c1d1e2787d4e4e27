/** A schedule's model as text, for another solver. */

import { textOf } from "../ilp/export.js";
import type { ModelSize } from "../ilp/model.js";
import { refuse } from "../schedule/error.js";
import { demand, oneOf, record } from "../schedule/shape.js";
import type { Schedule } from "../schedule/types.js";
import { validate } from "../schedule/validate.js";
import { glossaryOf } from "./glossary.js";
import { miniZincOf } from "./minizinc.js";
import { EXPORT_OPTIONS, type ExportOptions, Subject } from "./subject.js";

export type { ExportOptions };
export type ExportFormat = "lp" | "mps" | "mzn";

export interface Export {
  readonly text: string;
  /** Why some solvers cannot take it. The text says so too. */
  readonly caveat?: string;
  /** Of an LP or MPS model. */
  readonly size?: ModelSize;
}

const optionsShape = record("the export options", EXPORT_OPTIONS);

/** The model whose optimum is the cost of the cheapest plan, in CPLEX LP, free MPS or MiniZinc. */
export function exportModel(schedule: Schedule, format: ExportFormat, options: ExportOptions = {}): string {
  demand(oneOf("mzn", "lp", "mps"), format, "format");
  const { formulation, rotation } = demand(optionsShape, options, "options");
  return exportOf(new Subject(validate(schedule), rotation), format, formulation).text;
}

export function exportOf(subject: Subject, format: ExportFormat, asked: ExportOptions["formulation"] = "auto"): Export {
  if (format === "mzn") {
    if (asked === "auto") return miniZincOf(subject);
    refuse("options.formulation", `"${asked}" is for LP and MPS, and the MiniZinc model has one form. Leave it out.`);
  }
  const formulation = asked === "auto" ? subject.suitedFormulation : asked;
  const glossary = glossaryOf({ formulation, rotation: subject.rotation });
  const { model } = subject.exported(formulation);
  return { text: textOf(model, format, glossary), size: model.size };
}
