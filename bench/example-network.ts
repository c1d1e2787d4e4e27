/** `npx tsx bench/example-network.ts > models/network/week.json` writes the generated example. */
import { fileURLToPath } from "node:url";
import type { Network } from "../src/network/index.js";
import { formatTime } from "../src/schedule/time.js";
import { airline } from "./network-generate.js";

export function exampleNetwork(): Network {
  const { flights } = airline({ flights: 60, stations: 6, seed: 2 });
  const written = (time: unknown) => formatTime(Number(time), { period: 10080, dates: "none" });
  return {
    period: "week",
    lead: "3h",
    delay: "4h",
    types: [{ id: "AKE", cost: 100 }],
    transfers: [{ duration: "12h", price: 50 }],
    flights: flights.map((flight) => ({ ...flight, depart: written(flight.depart), arrive: written(flight.arrive) })),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { flights, ...rest } = exampleNetwork();
  const lines = Object.entries(rest).map(([key, value]) => `  "${key}": ${JSON.stringify(value)},`);
  console.log(
    [
      "{",
      ...lines,
      '  "flights": [',
      flights.map((flight) => `    ${JSON.stringify(flight)}`).join(",\n"),
      "  ]",
      "}",
    ].join("\n"),
  );
}
