import * as v from "valibot";
import { inANetwork, stationShape, transferShape } from "../../network/schema.js";
import type { NetworkType, Station, Transfer } from "../../network/types.js";
import { refuse } from "../../schedule/error.js";
import { demand, duration, isRecord, whole } from "../../schedule/shape.js";
import type { Duration } from "../../schedule/types.js";
import { quote } from "../../schedule/words.js";
import type { ReadOptions } from "../options.js";

const NO_STAYS = "a network follows containers and not planes, so it has no stays. Leave this out.";

/** The options that only a hub has a use for. */
export const ONLY_AT_A_HUB = {
  hub: "a network has all the file's stations. Leave this out, or size that one station as a hub.",
  slot: "a grid is one hub's, and cannot be a network. Leave this out.",
  defaultStay: NO_STAYS,
  maxStay: NO_STAYS,
  overlaps: NO_STAYS,
  limits: "a network has no limits but each type's max. Leave this out.",
} as const;

export interface NetworkReadOptions extends Omit<ReadOptions, keyof typeof ONLY_AT_A_HUB | "shift" | "types"> {
  /** Replaces the file's lead. A number is minutes. */
  readonly lead?: Duration;
  /** Room on board, for every flight that has none of its own or of its aircraft. */
  readonly positions?: number;
  /** Replaces the file's types. */
  readonly types?: readonly NetworkType[];
  /** Added to the file's transfers. Stations are named as in the file, in any case. */
  readonly transfers?: readonly Transfer[];
  /** Added to the file's stations. The terms that one gives replace the file's. */
  readonly stations?: readonly Station[];
}

/** What is put into the network once its files are read. */
export type Terms = Pick<NetworkReadOptions, "lead" | "delay" | "positions" | "types" | "transfers" | "stations">;

const termsShape = inANetwork(
  v.object({
    lead: v.optional(duration),
    delay: v.optional(duration),
    positions: v.optional(whole(0)),
    transfers: v.optional(v.array(transferShape, 'give a list of transfers, like [{ "duration": "12h" }].')),
    stations: v.optional(v.array(stationShape, 'give a list of stations, like [{ "id": "HKG", "lead": "3h" }].')),
  }),
);

/** Those of the options that a hub's files are read by too, once the others are checked. */
export function sharedOptionsOf(given: NetworkReadOptions): ReadOptions {
  if (!isRecord(given)) refuse("options", `${quote(given)} is not the read options. Give an object.`);
  for (const [option, complaint] of Object.entries(ONLY_AT_A_HUB))
    if (given[option] !== undefined) refuse(`options.${option}`, complaint);
  demand(termsShape, given, "options");
  const { lead: _lead, positions: _positions, transfers: _transfers, stations: _stations, ...shared } = given;
  return shared;
}
