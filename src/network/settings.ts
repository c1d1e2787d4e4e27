import * as v from "valibot";
import type { SolveOptions } from "../plan/types.js";
import { demand, oneOf, record } from "../schedule/shape.js";
import { type Settings, settingsOf } from "../solve/settings.js";
import { inANetwork } from "./schema.js";
import type { NetworkOptions } from "./types.js";

/** The hub's check looks at the values of these. */
const asAtAHub = v.optional(v.unknown());

const optionsShape = inANetwork(
  record("the options for a network", {
    method: asAtAHub,
    solver: asAtAHub,
    search: asAtAHub,
    timeLimit: asAtAHub,
    workLimit: asAtAHub,
    seed: asAtAHub,
    gap: asAtAHub,
    onProgress: asAtAHub,
    // A hub's options may be passed on, where they ask for what a network does anyway.
    rotation: v.optional(oneOf("free")),
    formulation: v.optional(oneOf("auto", "flow")),
  }),
);

export function networkSettingsOf(options: NetworkOptions): Settings {
  return settingsOf(demand(optionsShape, options, "options") as SolveOptions);
}
