import * as v from "valibot";
import { NOT_IN_A_NETWORK } from "../../network/not-in-a-network.js";
import { inANetwork, stationShape, transferShape } from "../../network/schema.js";
import type { NetworkType, Station, Transfer } from "../../network/types.js";
import { refuse } from "../../schedule/error.js";
import { demand, duration, isRecord, whole } from "../../schedule/shape.js";
import type { Duration } from "../../schedule/types.js";
import { quote } from "../../schedule/words.js";
import type { ReadOptions } from "../options.js";

/** The options that only a hub has a use for. */
const ONLY_AT_A_HUB = ["hub", "slot", "defaultStay", "maxStay", "overlaps", "limits", "shift"] as const;

export interface NetworkReadOptions extends Omit<ReadOptions, (typeof ONLY_AT_A_HUB)[number] | "types"> {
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
  const asked = ONLY_AT_A_HUB.find((option) => given[option] !== undefined);
  if (asked) refuse(`options.${asked}`, NOT_IN_A_NETWORK[asked]);
  demand(termsShape, given, "options");
  const { lead: _lead, positions: _positions, transfers: _transfers, stations: _stations, ...shared } = given;
  return shared;
}
