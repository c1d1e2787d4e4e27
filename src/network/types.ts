import type { ByStatus, NoPlan, Plan, SolveOptions } from "../plan/types.js";
import type { ContainerType, Duration, Schedule, Time, Visit } from "../schedule/types.js";

/** Plain readonly data, and also the JSON file format. All its times are on one clock. */
export interface Network {
  readonly flights: readonly Flight[];
  /** How often the flights repeat; `"once"` does not repeat. @default "day" */
  readonly period?: Schedule["period"];
  /** A loaded container is taken this long before take-off, for build-up. @default 0 */
  readonly lead?: Duration;
  /** A loaded container is free this long after landing. @default 0 */
  readonly delay?: Duration;
  /** Only those with terms of their own, and those that only transfers reach. */
  readonly stations?: readonly Station[];
  readonly transfers?: readonly Transfer[];
  /** @default [{ id: "container", cost: 1 }] */
  readonly types?: readonly NetworkType[];
}

export interface Flight {
  /** Unique; generated when absent. */
  readonly id?: string;
  readonly from: string;
  readonly to: string;
  readonly depart: Time;
  /** Earlier than `depart` means its next occurrence; equal is refused. A number may exceed the period. */
  readonly arrive: Time;
  /** Days of departure in a weekly network, Monday = 1, as `[1, 3, 5]` or `"1.3.5.."`. */
  readonly days?: Visit["days"];
  /** Units of load; may be 0. @default 1 */
  readonly quantity?: number;
  /** The ids of the types that may be on board, loaded or empty. @default all */
  readonly types?: readonly string[];
  /** Room on board. Without it no empties ride, and the load is not limited. */
  readonly positions?: number;
  /** For each container on board, loaded or empty. @default 0 */
  readonly price?: number;
  /** The price of each unit left behind. Without it, all must fly. */
  readonly dropCost?: number;
}

export interface Station {
  readonly id: string;
  /** For flights that leave from here. @default the network's */
  readonly lead?: Duration;
  /** For flights that land here. @default the network's */
  readonly delay?: Duration;
  /** The minutes by which its local time is ahead of the network's clock. Only outputs use it. @default 0 */
  readonly utcOffset?: number;
}

/** Moves any number of empties at any time, as by road. Transfers may be chained. */
export interface Transfer {
  /** @default every station */
  readonly from?: string;
  /** @default every station */
  readonly to?: string;
  readonly duration: Duration;
  /** For each container. @default 0 */
  readonly price?: number;
}

export interface NetworkType extends Pick<ContainerType, "id" | "cost" | "costPerUse" | "capacity" | "owned" | "max"> {
  /** How many empties of this type share a position. @default 1 */
  readonly stack?: number;
}

export interface NetworkOptions extends Pick<SolveOptions, "solver" | "timeLimit" | "workLimit" | "seed" | "gap"> {
  /** `"auto"` uses the sweep or a flow wherever it is exact. @default "auto" */
  readonly method?: SolveOptions["method"];
  /** `false` gives the ILP to the solver whole, to see what that does by itself. @default true */
  readonly search?: boolean;
  /** Called during a long solve. `best` has passed `verify`. */
  onProgress?(progress: NetworkProgress): void;
}

export interface NetworkProgress {
  readonly seconds: number;
  readonly bound: number;
  readonly best?: NetworkPlan;
}

export interface NetworkPlan extends Pick<Plan, "status" | "containers" | "cost" | "bound" | "solver" | "pool"> {
  /** The most that any type needed. */
  method: "sweep" | "flow" | "ilp";
  rotations: NetworkRotation[];
  /** `start` is the departure, within the period. */
  dropped: { flight: string; start: number; quantity: number }[];
}

export interface NoNetworkPlan extends NoPlan {
  /** Where that is the reason: what stations gain each period at best, or lose if negative. */
  unbalanced?: { station: string; type: string; gain: number }[];
}

/** `NetworkPlan | NoNetworkPlan`, which any test of `status` narrows. */
export type NetworkResult = ByStatus<NetworkPlan> | ByStatus<NoNetworkPlan>;

/** A loop of stops that lasts `containers` periods, worked by that many containers, each a period behind the last. */
export interface NetworkRotation {
  type: string;
  containers: number;
  stops: NetworkStop[];
}

/** One container on one flight or transfer, in minutes on the rotation's own time line. */
export interface NetworkStop {
  from: string;
  to: string;
  /** When the container is taken: the departure, less the lead if it is loaded. */
  start: number;
  /** When it is free again: the arrival, plus the delay if it is loaded. */
  end: number;
  /** A transfer has none. */
  flight?: string;
  empty?: true;
}
