/** Results that a program hands back to be shown. Each field is checked, since a page turns whatever it is given into text. */
import * as v from "valibot";
import type { NoNetworkPlan } from "../network/types.js";
import type { NoPlan } from "../plan/types.js";
import { matching, type Shape } from "../schedule/shape.js";
import type { Simulation } from "../simulate/types.js";

const number = v.number();

const estimate = {
  containers: number,
  scheduled: number,
  curve: v.pipe(v.array(v.object({ containers: number, covered: number, shortMinutes: number })), v.nonEmpty()),
  range: v.object({ low: number, high: number }),
};

const causes = v.array(v.object({ visit: v.string(), reason: v.picklist(["late", "early", "heavy"]), share: number }));

const simulation: Shape<Simulation> = v.object({
  ...estimate,
  level: number,
  periods: number,
  tooFewPeriods: v.boolean(),
  periodsNeeded: v.optional(number),
  shortage: v.optional(
    v.object({ share: number, shortMinutes: number, at: number, until: number, shareThen: number, causes }),
  ),
  band: v.array(v.object({ at: number, until: number, median: number, high: number })),
  days: v.optional(number),
  worstDay: v.optional(v.object({ date: v.string(), containers: number })),
  types: v.optional(v.array(v.object({ type: v.string(), ...estimate }))),
});

export const simulationShape = matching<Simulation>(
  (value) => v.is(simulation, value),
  "a simulation. Give what simulate returned",
);

export const noPlanShape: Shape<Omit<NoPlan, "status">> = v.object(
  {
    reason: matching<string>((value) => typeof value === "string", "text"),
    bound: v.optional(matching<number>((value) => typeof value === "number", "a number")),
  },
  "missing: a result with no plan has a reason.",
);

const imbalances = v.optional(v.array(v.object({ station: v.string(), type: v.string(), gain: number })));

export const unbalancedShape = matching<NoNetworkPlan["unbalanced"]>(
  (value) => v.is(imbalances, value),
  "a list of stations, each with a type and a gain. Give what solve returned",
);
