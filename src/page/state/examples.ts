import hubWeek from "../../../models/hub-week.csv";
import mixedTypes from "../../../models/mixed-types.json";
import network from "../../../models/network/week.json";
import retiming from "../../../models/retiming.json";
import type { Form } from "./settings.js";

export const EXAMPLES: readonly { label: string; name: string; text: string; form: Form }[] = [
  { label: "A hub’s week", name: "hub-week.csv", text: hubWeek, form: { delay: "2h" } },
  { label: "Three container types", name: "mixed-types.json", text: JSON.stringify(mixedTypes, null, 2), form: {} },
  { label: "Moving flights", name: "retiming.json", text: JSON.stringify(retiming, null, 2), form: {} },
  { label: "A whole network", name: "network-week.json", text: JSON.stringify(network, null, 2), form: {} },
];
