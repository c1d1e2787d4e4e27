import { read, utils } from "@e965/xlsx";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/network/index.js";
import { validate } from "../../src/network/validate.js";
import { renderReport } from "../../src/report/index.js";
import { emptiesCsv, networkPlanCsv, networkWorkbook } from "../../src/report/network/plan-files.js";
import { NetworkSummary } from "../../src/report/network/summary.js";
import { SHUTTLE, withFlight } from "../network/examples.js";
import { randomNetwork } from "../network/oracle.js";
import { refusal } from "../support/helpers.js";

const SOURCE = { title: "test", warnings: [], doubts: [] };
const summaryOf = async (network) => new NetworkSummary(validate(network), await solve(network));
const rowsOf = (csv: string) => parse(csv, { bom: true });
const sum = (amounts: number[]) => amounts.reduce((a, b) => a + b, 0);

/** Where each container is in one minute, found by following it along its rotation. One under way has no station. */
function replay({ period }, { rotations }, minute: number) {
  return rotations.flatMap(({ type, containers, stops }) =>
    Array.from({ length: containers }, (_, lap) => {
      let time = minute;
      if (period !== "once") {
        time += lap * period;
        while (time < stops[0].start) time += containers * period;
        while (time >= stops[0].start + containers * period) time -= containers * period;
      }
      const last = stops.findLast(({ start }) => start <= time);
      return { type, station: !last ? stops[0].from : last.end <= time ? last.to : undefined };
    }),
  );
}

test("stocks, traffic and costs equal a minute-by-minute replay", async () => {
  const seen = new Set();
  for (let seed = 1; seed <= 60; seed++) {
    const network = randomNetwork(seed, seed % 3 === 0);
    const plan = await solve(network, { solver: "javascript-lp-solver" });
    expect(renderReport(network, plan), `seed ${seed}`).not.toMatch(/NaN|undefined|Infinity|\[object/);
    if (!("rotations" in plan)) continue;
    const summary = new NetworkSummary(validate(network), plan);
    const isOnce = network.period === "once";
    const minutes = Array.from({ length: isOnce ? 80 : network.period }, (_, at) => (isOnce ? at - 30 : at));
    const places = minutes.map((minute) => replay(network, plan, minute));
    for (const { station, type, profile, ...figures } of [...summary.stocks, ...summary.stocksByType]) {
      const { id } = summary.network.stations[station];
      const isOwn = (other) => type === undefined || other.type === type;
      const stock = places.map((all) => all.filter((one) => isOwn(one) && one.station === id).length);
      const stops = plan.rotations.filter(isOwn).flatMap((rotation) => rotation.stops);
      const count = (end, empty) => stops.filter((stop) => stop[end] === id && stop.empty === empty).length;
      const drawn = minutes.map(
        (at) =>
          profile.loads[
            Math.max(
              0,
              profile.times.findLastIndex((time) => time <= at),
            )
          ],
      );
      expect({ ...figures, drawn }, `seed ${seed}, ${id}`).toEqual({
        drawn: stock,
        atStart: stock[0],
        most: Math.max(...stock),
        least: Math.min(...stock),
        loadedIn: count("to", undefined),
        loadedOut: count("from", undefined),
        emptyIn: count("to", true),
        emptyOut: count("from", true),
      });
    }
    const underWay = places[0].filter(({ station }) => station === undefined).length;
    expect(sum(summary.stocksByType.map(({ atStart }) => atStart)) + underWay).toBe(plan.containers);
    if (underWay > 0) expect(summary.stockNote).toContain(` ${underWay} more `);
    const costs = summary.costTable().map((row) => Number(row.at(-1)));
    expect(sum(costs.slice(1, -1)), `seed ${seed}`).toBeCloseTo(plan.cost, 1);
    seen
      .add(isOnce)
      .add(summary.hasTypes && "types")
      .add(plan.dropped.length > 0 && "drops");
  }
  expect([...seen]).toEqual(expect.arrayContaining([true, false, "types", "drops"]));
});

describe("the summary", () => {
  test("gives the answer, the empties and the imbalance", async () => {
    const summary = await summaryOf(SHUTTLE);
    expect([summary.firstLine(false), ...summary.findings()]).toEqual([
      "3 containers at a cost of 363 (proved cheapest) for 2 flights a day between 2 stations",
      "1 empty a day rides in a spare position, and 1 goes by transfer",
      "HKG sends 2 more than it receives each day, and FRA receives 2 more than it sends",
    ]);
    expect(summary.firstLine(true)).toContain("(proved cheapest as read)");
  });

  test("gives the gap of a plan that is not proved", async () => {
    const plan = { ...(await solve(SHUTTLE)), status: "feasible", bound: 330 };
    expect(new NetworkSummary(validate(SHUTTLE), plan).proof(false)).toBe(
      "not proved cheapest: at least 330, a gap of 9.1%",
    );
  });

  test("serves a network with no flights", async () => {
    const summary = await summaryOf({ flights: [] });
    expect([summary.firstLine(false), ...summary.findings()]).toEqual([
      "0 containers (proved minimal) for 0 flights a day",
    ]);
    expect(rowsOf(networkPlanCsv(summary))).toHaveLength(1);
    expect(renderReport({ flights: [] }, summary.plan)).toContain("<h1>0 containers</h1>");
  });
});

describe("times are local", () => {
  const stations = [
    { id: "HKG", utcOffset: 480 },
    { id: "FRA", utcOffset: -900 },
  ];
  const flown = (period, out, back) => ({
    period,
    stations,
    flights: [
      { id: "out", from: "HKG", to: "FRA", depart: out[0], arrive: out[1], quantity: 2 },
      { id: "back", from: "FRA", to: "HKG", depart: back[0], arrive: back[1], quantity: 0, positions: 2 },
      { id: "last", from: "HKG", to: "HKG", depart: back[1], arrive: back[2], quantity: period === "once" ? 2 : 0 },
    ],
  });
  const on = (day, zone = "") =>
    [
      ["02:00", "08:00"],
      ["14:00", "20:00", "21:00"],
    ].map((times) => times.map((time) => day + time + zone));
  test.each([
    ["day", on(""), "Day 1 23:00", "Day 3 04:00", '<td class="text">04:00 +2</td>'],
    ["week", on("Mon "), "Sun 23:00", "Tue 04:00", "Sun 23:00"],
    ["2d", on(""), "Day 2 23:00", "Day 4 04:00", "Day 2 23:00"],
    ["once", on("2026-03-02T", "Z"), "Sun 2026-03-01 23:00", "Tue 2026-03-03 04:00", "Sun 2026-03-01 23:00<"],
  ])("in a period of %s", async (period, times, depart, arrive, shown) => {
    const network = flown(period, ...times);
    const summary = await summaryOf(network);
    expect(rowsOf(emptiesCsv(summary))[1]).toEqual(["FRA", depart, "flight", "back", "HKG", arrive, "container", "2"]);
    expect(renderReport(network, summary.plan)).toContain(shown);
  });
});

test("the CSV has each stop of each container, with its lead and delay", async () => {
  const rows = rowsOf(networkPlanCsv(await summaryOf(SHUTTLE))).map((row) => row.slice(2, -1).join());
  const out = "flight,out,HKG,FRA,loaded,Day 1 01:00,Day 1 02:00,Day 1 08:00,Day 1 10:00";
  expect(rows.filter((row) => row === out)).toHaveLength(3);
  expect(rows).toContain("flight,back,FRA,HKG,empty,Day 1 14:00,Day 1 14:00,Day 1 20:00,Day 1 20:00");
  expect(rows).toHaveLength(7);
});

test("the workbook has the controller's list first, and the load that is dropped", async () => {
  const summary = await summaryOf(withFlight(0, { quantity: 5, dropCost: 1000 }));
  const book = read(await (await networkWorkbook(summary, SOURCE)).arrayBuffer());
  const sheet = (name) => utils.sheet_to_json(book.Sheets[name], { raw: false });
  expect(book.SheetNames).toEqual(["Summary", "Empties", "Stations", "Rotations", "Dropped"]);
  expect(sheet("Empties")).toContainEqual(
    expect.objectContaining({ flight: "back", departure: "14:00", empties: "1" }),
  );
  expect(sum(sheet("Empties").map(({ empties }) => Number(empties)))).toBe(3);
  expect(sheet("Stations")[0]).toMatchObject({ Station: "HKG", "Loaded out": "4", "Empty in": "3" });
  expect(sheet("Dropped")).toMatchObject([
    { flight: "out", departure: "02:00", "units left behind": "1", cost: "1000" },
  ]);
  expect(summary.findings()[0]).toBe("This plan leaves 1 unit behind (on out).");
});

test("users' text stays text", async () => {
  const network = {
    types: [{ id: "__proto__" }],
    flights: [
      { id: "=1+1", from: "<b>", to: "__proto__", depart: 0, arrive: 60 },
      { id: "<b>", from: "__proto__", to: "<b>", depart: 90, arrive: 150, quantity: 0, positions: 1 },
    ],
  };
  const summary = await summaryOf(network);
  expect(rowsOf(networkPlanCsv(summary))[1].slice(1, 6)).toEqual(["__proto__", "flight", "'=1+1", "<b>", "__proto__"]);
  const page = renderReport(network, summary.plan);
  expect(page).toContain("<b>&#60;b&#62;</b>");
  expect(page).not.toMatch(/<b>( sends|<\/td>| over)/);
});

test("the report of a network with no plan names every station that is out of balance", async () => {
  const flights = Array.from({ length: 30 }, (_, at) => ({ from: "HUB", to: `S${at}`, depart: at, arrive: 100 }));
  const page = renderReport({ flights }, await solve({ flights }));
  expect(page).toContain("<h1>No plan exists</h1>");
  for (const { to } of flights) expect(page).toContain(`>${to}</td><td class="number"></td><td class="number">1<`);
  expect(page).toContain('>HUB</td><td class="number">30<');
});

test.each([
  [(plan) => [{ ...plan, containers: 1 }], "plan, containers"],
  [() => [undefined], "plan, plan"],
  [() => [{ status: "infeasible", reason: "", unbalanced: [{}] }], "plan.unbalanced"],
  [(plan) => [plan, { rotation: "even" }], "options.rotation"],
])("renderReport refuses what it cannot trust: %#", async (given, path) => {
  const plan = await solve(SHUTTLE);
  expect((await refusal(() => renderReport(SHUTTLE, ...given(plan)))).issues[0].path).toBe(path);
});
