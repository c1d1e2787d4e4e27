import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadNetwork } from "../../src/cli/load-network.js";
import { refuseHubFlags, routed } from "../../src/cli/network-flags.js";
import { buildProgram } from "../../src/cli/program.js";
import { parseTransfer } from "../../src/cli/values.js";
import { isNetwork } from "../../src/cli/which-kind.js";
import { optimumOf } from "../network/oracle.js";
import { freight, ROOT, refusal, scratch } from "../support/helpers.js";

const file = scratch();
const FLIGHTS = "models/network/flights.csv";
const LOADS = ["--aircraft", "models/network/aircraft.csv", "--types", "models/network/types.csv"];
const TERMS = [...LOADS, "--lead", "3h", "--delay", "4h", "--transfers", "models/network/transfers.csv"];

test("a plan passes verify, which knows it for a network's, and costs what HiGHS makes of the export", () => {
  const files = ["--plan", file("plan.xlsx"), "--report", file("report.html"), "--empties", file("empties.csv")];
  const solved = freight(["network", FLIGHTS, ...TERMS, "--json", "--strict", ...files]);
  const plan = JSON.parse(solved.stdout);
  const model = freight(["network", "export", FLIGHTS, ...TERMS, "--format", "mps"]).stdout;
  expect([solved.status, plan.status, plan.cost]).toEqual([0, "optimal", optimumOf(model, "mps")]);
  expect(readFileSync(file("plan.xlsx"), "latin1")).toMatch(/^PK/);
  for (const name of ["report.html", "empties.csv"]) expect(readFileSync(file(name), "utf8")).toContain("XF201");

  expect(freight(["verify", FLIGHTS, "-", ...TERMS], { input: solved.stdout })).toMatchObject({ status: 0 });
});

test("with no plan, it names the stations and the flag that would mend it", () => {
  const { status, stdout } = freight(["network", FLIGHTS, ...LOADS]);
  expect(status).toBe(1);
  // Seven flights a week bring 18 to NRT, and those back have 10 positions.
  expect(stdout).toMatch(/"HKG" loses 38 of type "AKE", while "NRT" gains 38 .* --transfer 12h:50/);
});

test("a fault in a list is placed by its row", async () => {
  const transfers = file("transfers.csv", "From,To,Duration\nHKG,SIN,3d\nHKG,CAN,3h\n");
  const { message } = await refusal(() => loadNetwork([join(ROOT, FLIGHTS)], { transfers }));
  expect(message).toContain('transfers.csv, row 3, to: "CAN" is not a station');
});

test("a network is known by its JSON or its flags, and a flight list alone is a hub's", async () => {
  const knows = (path, flags = {}) => isNetwork([join(ROOT, path)], flags);
  const networks = [knows("models/network/week.json"), knows(FLIGHTS, { lead: "1h" })];
  const hubs = [knows("models/retiming.json"), knows(FLIGHTS)];
  expect(await Promise.all([...networks, ...hubs])).toEqual([true, true, false, false]);
});

test("every flag of a hub or a simulation is a network's too, or is refused with a reason", () => {
  const program = buildProgram(() => {});
  const [network, simulate] = ["network", "simulate"].map((name) =>
    program.commands.find((each) => each.name() === name),
  );
  const flags = new Set(network.options.map(({ long }) => long));
  const others = [...program.options, ...simulate.options].map(({ long }) => long);
  expect(others.filter((flag) => !flags.has(flag))).toEqual(["--version"]);
  for (const option of network.options.filter(({ hidden, long }) => hidden && long !== "--network"))
    expect(() => refuseHubFlags({ [option.attributeName()]: "x" })).toThrow(`${option.long}: `);
  expect(() => routed(["network", "simulate", FLIGHTS], program)).toThrow("cannot be simulated");

  const manual = ["network", "command", "files"].map((page) => readFileSync(`${ROOT}/docs/${page}.md`, "utf8")).join();
  expect(
    network.options.filter(({ hidden, long }) => !hidden && !manual.includes(long)).map(({ long }) => long),
  ).toEqual([]);
});

test("a transfer is a duration with its unit, and perhaps a price", () => {
  expect(["12h:50", "1h30m", "2d:0.5"].map(parseTransfer)).toEqual([
    { duration: 720, price: 50 },
    { duration: 90 },
    { duration: 2880, price: 0.5 },
  ]);
  for (const text of ["12:50", "-1h", "12h:-5", "12h:", "HKG"]) expect(() => parseTransfer(text)).toThrow("12h:50");
});
