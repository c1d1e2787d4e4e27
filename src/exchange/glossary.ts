/** What the names in a schedule's LP or MPS file stand for. */
import type { Glossary } from "../ilp/names.js";
import type { Variant } from "./subject.js";

export function glossaryOf({ formulation, rotation }: Variant): Glossary {
  const pool = rotation === "fixed" ? "LANE_TYPE" : "TYPE";
  return {
    heading: [
      "freight-pool: times in names are minutes into the period",
      `The ${formulation} formulation, with ${rotation} rotation. The least cost is that of the cheapest plan.`,
      "ARRIVAL is as scheduled. A name that ends in _early15 or _late15 is for the visit moved by 15 minutes.",
      ...(rotation === "fixed"
        ? [
            "Each type's period is cut at one instant. A LANE is the containers whose holds across the cut are alike,",
            "and lane0 those that are idle there. A TIME after a LANE counts from the cut.",
          ]
        : []),
    ],
    columns: [
      ["buy_TYPE", "containers in the pool beyond those owned"],
      ["spare_TYPE", "owned containers that the pool does without"],
      ["use_VISIT_ARRIVAL_TYPE[_WAY]", "containers that serve this arrival"],
      ["express_VISIT_ARRIVAL_TYPE", "containers that serve it with an express turnaround"],
      ["drop_VISIT_ARRIVAL", "units left unserved"],
      ["time_VISIT", "1 if the visit is at this time, on all its days"],
      ["pattern_VISIT_ARRIVAL", "1 if a large load takes this mix of sizes"],
      [`idle_${pool}_TIME`, "containers that wait from this event to the next"],
      ["ride_TYPE_START_LENGTH_LANE", "holds with these times that this lane takes"],
      ["rest_TYPE", "containers in lane0"],
      ["model_FORMULATION_ROTATION", "a checksum of the schedule, by which a solution is matched to it"],
      ["end_of_model", "1, which shows that a solution file is whole"],
    ],
    rows: [
      ["serve_VISIT_ARRIVAL", "the load is covered"],
      ["timing_VISIT", "the visit takes one of its times"],
      ["size_VISIT_ARRIVAL_SIZE", "the containers of this size are as the pattern has them"],
      [`load_${pool}_TIME`, "the holds under way have a container each"],
      [`balance_${pool}_TIME`, "as many containers leave this event as reach it"],
      [`pool_${pool}`, "the containers in circulation are in the pool"],
      ["place_TYPE_START_LENGTH", "each hold with these times rides in a lane"],
      ["lanes_TYPE", "the lanes together fit in the pool"],
      ["outlast", "no hold is longer than the period"],
      ["limit_ID", "one of the schedule's limits, by its id or by what it counts"],
      ["mark_first, mark_last", "these fix the model and end_of_model columns, and bind nothing else"],
    ],
  };
}
