import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { occupancy } from "../../src/index.js";
import { readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { carrier, leg, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";
import { simulate } from "../support/oracles.js";

const hub = { hub: "FRA" };
const warningsOf = async (input, options) => (await readSchedule(input, { ...hub, ...options })).warnings;

describe("a flight list", () => {
  const list = (...rows) => `Flight,From,To,STD,STA,Tail,Aircraft\n${rows.join("\n")}`;
  const lands = (flight, time, tail = "", aircraft = "") => `${flight},JFK,FRA,00:01,${time},${tail},${aircraft}`;
  const leaves = (flight, time, tail = "", aircraft = "") => `${flight},FRA,PVG,${time},23:59,${tail},${aircraft}`;

  test("pairs first in, first out, round the end of the period", async () => {
    const text = list(lands("LH1", "23:00"), lands("LH3", "00:30"), leaves("LH2", "01:00"), leaves("LH4", "05:00"));
    expect(await visitsOf(text, hub)).toEqual(["LH3 00:30 05:00", "LH1 23:00 01:00+1"]);
  });

  test("pairs by tail before all else, and otherwise within airline and aircraft type", async () => {
    const byTail = list(
      lands("LH1", "06:00", "D-A"),
      lands("LH3", "07:00", "D-B"),
      leaves("LH2", "08:00", "db"),
      leaves("LH4", "09:00", "D-A"),
    );
    expect(await visitsOf(byTail, hub)).toEqual(["LH1 06:00 09:00", "LH3 07:00 08:00"]);
    const rows = [lands("LH1", "05:00", "", "77F"), lands("5Y1", "06:00", "", "77F"), lands("LH3", "07:00", "", "321")];
    const byFleet = list(
      ...rows,
      leaves("LH4", "08:00", "", "321"),
      leaves("5Y2", "09:00", "", "77F"),
      leaves("LH2", "10:00", "", "77F"),
    );
    expect(await visitsOf(byFleet, hub)).toEqual(["LH1 05:00 10:00", "5Y1 06:00 09:00", "LH3 07:00 08:00"]);
  });

  test("never pairs two different tails, and counts what is left over or cut", async () => {
    const text = list(
      lands("LH1", "06:00", "A"),
      leaves("LH2", "08:00", "B"),
      lands("LH3", "07:00", "C"),
      leaves("LH4", "22:00", "C"),
      "LH9,JFK,ORD,01:00,02:00",
    );
    const options = { ...hub, defaultStay: "3h", maxStay: "12h" };
    expect(await visitsOf(text, options)).toEqual(["LH1 06:00 09:00", "LH3 07:00 19:00"]);
    expect(await warningsOf(text, options)).toEqual([
      "4 of 5 legs touch FRA.",
      "2 arrivals and 2 departures at FRA made 1 pair (1 by tail).",
      "1 arrival had no departure and stayed 3h (options.defaultStay).",
      "1 departure had no arrival and took no container.",
      "1 stay got cut to 12h (options.maxStay).",
    ]);
  });

  test("takes its days as days of departure, and counts long stays", async () => {
    const text = "Flight,Origin,Dest,Dep,Arr,Days\nLH1,JFK,FRA,22:00,06:00,7\nLH2,FRA,JFK,10:00,13:00,4";
    expect(await visitsOf(text, hub)).toEqual(["LH1 06:00 10:00+3 1"]);
    expect(await warningsOf(text)).toContain("1 stay lasted over two days; options.maxStay caps a stay.");
  });

  test("starts with its departure, unlike a stay", async () => {
    const rows = ["LH1,LHR,FRA,2026-07-06,22:00,2026-07-07,00:40", "LH2,FRA,LHR,2026-07-07,06:00,2026-07-07,06:40"];
    expect(await visitsOf(`Flight,From,To,Start date,Start time,End date,End time\n${rows.join("\n")}`, hub)).toEqual([
      "LH1 2026-07-07T00:40 2026-07-07T06:00",
    ]);
  });

  test("with dates does not wrap", async () => {
    const text =
      "Flight,Date,Origin,Dest,Dep,Arr\nLH2,2026-07-06,FRA,JFK,05:00,08:00\nLH1,2026-07-06,JFK,FRA,22:00,06:00";
    expect(await visitsOf(text, hub)).toEqual(["LH1 2026-07-07T06:00 2026-07-07T08:00"]);
  });

  test("without its hub lists the busiest stations, and can be read as stays", async () => {
    const text = list(lands("LH1", "06:00"), leaves("LH2", "08:00"));
    for (const options of [{}, { hub: "MUC" }]) {
      expect((await refusal(() => readSchedule(text, options))).message).toContain(
        "FRA (2 legs), JFK (1 leg) and PVG (1 leg)",
      );
    }
    expect(await visitsOf("Flight,From,STA,STD,To\nLH1,JFK,06:00,08:00,PVG", { columns: { origin: "" } })).toEqual([
      "LH1 06:00 08:00",
    ]);
  });
});

describe("SSIM", () => {
  const lands = (flight, arrive, more = {}) => leg({ flight, from: "JFK", to: "FRA", depart: "0010", arrive, ...more });
  const leaves = (flight, depart, more = {}) =>
    leg({ flight, from: "FRA", to: "PVG", depart, arrive: "2350", ...more });
  const file = (...lines) => lines.join("\r\n");
  const arrivals = async (text, options = {}) =>
    (await visitsOf(text, { ...hub, ...options })).map((visit) => visit.split(" ")[1]);

  test("gives the hub's local time in both modes, for each carrier", async () => {
    const offsets = ["-0400", "+0200"];
    const text = file(
      carrier("U"),
      lands(1, "0800", { offsets }),
      "0".repeat(200),
      "",
      carrier("L"),
      lands(3, "1500", { offsets, airline: "5Y" }),
    );
    expect(await visitsOf(text, hub)).toEqual([
      "XX1 2026-07-06T10:00 2026-07-06T12:00",
      "5Y3 2026-07-06T15:00 2026-07-06T17:00",
    ]);
  });

  test.each([
    ["a blank variation overnight", { depart: "2200" }, "2026-07-07T06:00"],
    ["a variation of two days", { depart: "2200", more: { 193: "02" } }, "2026-07-08T06:00"],
    ["a later leg's variations", { depart: "2200", more: { 193: "12" } }, "2026-07-07T06:00"],
    ["the day before", { arrive: "2000", offsets: ["+1200", "-1000"], more: { 193: "0A" } }, "2026-07-05T20:00"],
    ["the day before, unmarked", { arrive: "2000", offsets: ["+1200", "-1000"] }, "2026-07-05T20:00"],
    ["2400", { arrive: "2400" }, "2026-07-07T00:00"],
    ["the aircraft's time, not the passengers'", { more: { 62: "0615" } }, "2026-07-06T06:00"],
  ])("reads %s", async (_, fields, arrive) =>
    expect(await arrivals(file(carrier(), lands(1, "0600", fields)))).toEqual([arrive]),
  );

  test("expands fortnightly and open-ended periods", async () => {
    const days = async (fields, options) =>
      (await arrivals(file(carrier(), lands(1, "0600", { days: "1      ", ...fields })), options)).map((time) =>
        time.slice(5, 10),
      );
    expect(await days({ dates: "06JUL2603AUG26", more: { 36: "2" } })).toEqual(["07-06", "07-20", "08-03"]);
    expect(await days({ dates: "13JUL2600XXX00" })).toEqual(["07-13", "07-20", "07-27"]);
    expect(await days({ dates: "13JUL2600XXX00" }, { week: "2030-01-09" })).toHaveLength(1);
  });

  test("follows onward flights, layovers and through flights", async () => {
    const onward = file(
      carrier(),
      lands(1, "0600", { more: { 138: "XX    4" } }),
      lands(3, "0700"),
      leaves(2, "0800"),
      leaves(4, "0900"),
    );
    expect(await visitsOf(onward, hub)).toEqual([
      "XX1 2026-07-06T06:00 2026-07-06T09:00",
      "XX3 2026-07-06T07:00 2026-07-06T08:00",
    ]);
    const layover = file(
      carrier(),
      lands(1, "0600", { more: { 138: "XX 00022" } }),
      leaves(2, "0800", { dates: "06JUL2610JUL26" }),
    );
    expect(await visitsOf(layover, hub)).toEqual(["XX1 2026-07-06T06:00 2026-07-08T08:00"]);
    const through = file(carrier(), lands(1, "0600"), leaves(2, "0700"), leaves(1, "0900", { more: { 12: "02" } }));
    expect(await visitsOf(through, hub)).toEqual(["XX1 2026-07-06T06:00 2026-07-06T09:00"]);
  });

  test("keeps a stay's true length when the clocks change", async () => {
    const text = file(
      carrier(),
      lands(1, "0100", { offsets: ["+0200", "+0200"] }),
      leaves(2, "0400", { offsets: ["+0100", "+0100"] }),
    );
    expect(await visitsOf(text, hub)).toEqual(["XX1 2026-07-06T01:00 2026-07-06T05:00"]);
  });

  test("takes one week as repeating, and accounts for every leg", async () => {
    const month = { dates: "01JUL2631JUL26" };
    const lines = [
      lands(1, "2300", { ...month, days: "      7" }),
      leaves(2, "0200", { ...month, days: "1      " }),
      lands(5, "0600"),
    ];
    const text = [carrier(), ...lines, leg({ flight: 9, from: "JFK", to: "ORD", depart: "0100", arrive: "0200" })].join(
      "",
    );
    expect(await visitsOf(text, { ...hub, week: "2026-07-15" })).toEqual(["XX1 23:00 02:00+1 7"]);
    expect((await warningsOf(text, { week: "2026-07-15" }))[0]).toContain(
      "3 of 4 legs touch FRA: 2 fly and 1 do not fly in the week of 2026-07-13",
    );
    expect((await refusal(() => readSchedule(text, { ...hub, period: "week" }))).message).toContain("would stack");
  });

  test("places a fault by line and columns, and refuses to expand without limit", async () => {
    expect(
      (await refusal(() => readSchedule(file(carrier(), lands(1, "2570")), { ...hub, name: "s.ssim" }))).message,
    ).toBe('s.ssim, line 2, columns 58–61: "2570" is not a time from 0000 to 2400.');
    const century = Array.from({ length: 100 }, (_, flight) => lands(flight + 1, "0600", { dates: "01JAN7031DEC69" }));
    expect((await refusal(() => readSchedule(file(carrier(), ...century), hub))).message).toContain(
      "limit of 3,000,000",
    );
  });
});

test("one generated schedule gives one answer as stays, as a flight list and as SSIM", async () => {
  const turn = fc.record({
    arrive: fc.nat(1439),
    stay: fc.integer({ min: 20, max: 1200 }),
    block: fc.integer({ min: 30, max: 900 }),
    days: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 }),
  });
  const clock = (time) =>
    [Math.floor(((time + 1440) % 1440) / 60), (time + 1440) % 60].map((part) => String(part).padStart(2, "0")).join("");
  const daysAt = (days, time) =>
    [..."1234567"].map((digit, day) => (days.includes((day + 7 - Math.floor(time / 1440)) % 7) ? digit : ".")).join("");
  await fc.assert(
    fc.asyncProperty(fc.array(turn, { minLength: 1, maxLength: 15 }), async (turns) => {
      const flights = turns.flatMap(({ arrive, stay, block, days }, i) =>
        [
          [2 * i + 1, "JFK", "FRA", arrive - block],
          [2 * i + 2, "FRA", "PVG", arrive + stay],
        ].map(([flight, from, to, time]) => ({
          flight,
          from,
          to,
          depart: clock(time),
          arrive: clock(time + block),
          days: daysAt(days, time),
          tail: `T${i}`,
        })),
      );
      const stays = `STA,STD,DOW\n${turns.map(({ arrive, stay, days }) => [clock(arrive), clock(arrive + stay), daysAt(days, 0)]).join("\n")}`;
      const list = `Flight,Origin,Destination,STD,STA,Days,Tail\n${flights.map(Object.values).join("\n")}`;
      const legs = flights.map((flight) =>
        leg({
          ...flight,
          dates: "01JUL2631JUL26",
          days: flight.days.replaceAll(".", " "),
          more: flight.to === "FRA" ? { 138: `XX ${String(flight.flight + 1).padStart(4)}` } : {},
        }),
      );
      const expected = simulate(
        turns.flatMap(({ arrive, stay, days }) => days.map((day) => [day * 1440 + arrive, stay + 90])),
        10080,
      );
      for (const [text, options] of [
        [stays, {}],
        [list, hub],
        [[carrier(), ...legs].join("\n"), { ...hub, week: "2026-07-13" }],
      ]) {
        expect(occupancy((await readSchedule(text, { ...options, delay: 90 })).schedule).containers).toBe(expected);
      }
    }),
    seeded(40),
  );
});
