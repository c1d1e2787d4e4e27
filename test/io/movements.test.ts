import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { carrier, countsOf, leg, lines, peakOf, record, visitsOf, workbook } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const hub = { hub: "LEJ" };
const messageFor = async (input, options) => (await refusal(() => readSchedule(input, options))).message;

const MOVES = [
  { flight: "XF1", lands: true, time: "06:00", tail: "D-AA", place: "OSL" },
  { flight: "XF3", lands: true, time: "07:00", tail: "D-BB", place: "MAD" },
  { flight: "XF2", lands: false, time: "08:00", tail: "D-BB", place: "MAD" },
  { flight: "XF4", lands: false, time: "09:00", tail: "D-AA", place: "OSL" },
];
const STAYS = ["XF1 06:00 09:00", "XF3 07:00 08:00"];
const table = (header, cells, moves = MOVES) =>
  lines(`Flight,Reg,${header}`, ...moves.map((move) => [move.flight, move.tail, ...cells(move)]));
const half = (lands, header, cells = ({ time }) => [time]) =>
  table(
    header,
    cells,
    MOVES.filter((move) => move.lands === lands),
  );

describe("one movement a row", () => {
  test.each([
    ["A/D,Scheduled,Airport", ({ lands, time, place }) => [lands ? "A" : "D", time, place]],
    ["Type,Time", ({ lands, time }) => [lands ? "Arrival" : "Departure", time]],
    ["Kun,Muu", ({ lands, time }) => [lands ? "In" : "Out", time]],
    ["进出港,计划时间", ({ lands, time }) => [lands ? "进港" : "出港", time]],
    ["Terminal,ADI,ATO,STO", ({ lands, time }) => [lands ? "D" : "A", lands ? "A" : "D", "12:00", time]],
    ["STA,STD", ({ lands, time }) => (lands ? [time, ""] : ["-", time])],
    [
      "Arr/Dep,Airport,STD,STA",
      ({ lands, time, place }) => (lands ? ["ARR", place, "04:00", time] : ["DEP", place, time, "11:00"]),
    ],
    [
      "A/D,From,To,STD,STA",
      ({ lands, time, place }) => (lands ? ["A", place, "LEJ", "04:00", time] : ["D", "LEJ", place, time, "11:00"]),
    ],
  ])("%s needs no hub", async (header, cells) => {
    expect(await visitsOf(table(header, cells))).toEqual(STAYS);
    expect(await countsOf(table(header, cells))).toEqual([2]);
  });

  test("a mark that is neither is a fault", async () =>
    expect(
      await messageFor(`${table("A/D,Time", ({ lands, time }) => [lands ? "A" : "D", time])}\nXF5,,T,10:00`),
    ).toContain('row 6, column "A/D": "T" is neither'));

  test("a code-share counts once if its tail shows it, and is otherwise a doubt, as is a cancelled flight", async () => {
    const board = table("A/D,Time,Airport,Status", ({ lands, time, place }) => [
      lands ? "A" : "D",
      time,
      place,
      "On time",
    ]);
    expect(await countsOf(lines(board, "YY81,D-AA,A,06:00,OSL,", "YY84,D-AA,D,09:00,OSL,"))).toEqual([2]);
    expect(await countsOf(lines(board, "YY81,,A,06:00,OSL,", "YY84,,D,09:00,OSL,"))).toEqual([3, 2]);
    expect(await countsOf(lines(board, "YY5,,A,06:30,CDG,Cancelled", "YY6,,D,09:30,CDG,Cancelled"))).toEqual([3, 2]);
  });
});

describe("arrivals and departures apart", () => {
  test.each([
    ["their times", half(true, "STA"), half(false, "STD")],
    [
      "their stations",
      ...[true, false].map((lands) =>
        half(lands, `${lands ? "Origin" : "Destination"},Time`, ({ place, time }) => [place, time]),
      ),
    ],
    ["their titles", `Arrivals today\n${half(true, "Scheduled")}`, `Departures today\n${half(false, "Scheduled")}`],
    ["one of them", half(true, "STA"), half(false, "Time")],
    [
      "the end that never changes",
      half(true, "From,To,STD,STA", ({ place, time }) => [place, "LEJ", "04:00", time]),
      half(false, "From,To,STD,STA", ({ place, time }) => ["LEJ", place, time, "11:00"]),
    ],
  ])("are told apart by %s, in either order", async (_, arrivals, departures) => {
    expect(await visitsOf([arrivals, departures])).toEqual(STAYS);
    expect(await visitsOf([departures, arrivals])).toEqual(STAYS);
  });

  test("or by the names of their files or sheets", async () => {
    const [arrivals, departures] = [half(true, "Time"), half(false, "Time")];
    expect(await visitsOf([departures, arrivals], { names: ["may_dep.csv", "may_arr.csv"] })).toEqual(STAYS);
    const cells = (text) => text.split("\n").map((row) => row.split(","));
    const book = await workbook({ Notes: [["Read me"]], Abflug: cells(departures), Ankunft: cells(arrivals) });
    expect(await visitsOf(book)).toEqual(STAYS);
    expect((await readSchedule(book)).understood.tables.map(({ sheet }) => sheet)).toEqual(["Ankunft", "Abflug"]);
  });

  test("one half, or halves that do not match, are refused", async () => {
    expect(await messageFor(half(true, "STA"))).toContain("as two files");
    expect(await visitsOf(half(true, "STA"), { defaultStay: "1h" })).toEqual(["XF1 06:00 07:00", "XF3 07:00 08:00"]);
    expect(await messageFor([half(true, "STA"), "Date,STD\n2026-09-21,08:00"])).toContain("Write both alike");
    expect(await messageFor([half(true, "STA"), '{"visits": []}'])).toContain("can be read together");
    expect(await messageFor("From,To,STD,STA\nLEJ,OSL,08:00,10:00", hub)).toContain("no flight arrives at LEJ");
  });

  test("the US on-time statistics date a night flight's arrival by its take-off", async () => {
    const header = (time) =>
      `Date (MM/DD/YYYY),Flight Number,Carrier Code,Tail Number,${time},Scheduled Elapsed Time (Minutes)`;
    const arrivals = lines(
      header("Scheduled Arrival Time"),
      "03/04/2026,7,XF,N1,06:30,320",
      "03/04/2026,9,XF,N2,15:00,320",
      "",
      " SOURCE: generated",
    );
    const departures = lines(
      header("Scheduled departure time"),
      "03/05/2026,8,XF,N1,09:00,380",
      "03/04/2026,10,XF,N2,17:00,380",
    );
    expect(await visitsOf([arrivals, departures])).toEqual([
      "XF9 2026-03-04T15:00 2026-03-04T17:00",
      "XF7 2026-03-05T06:30 2026-03-05T09:00",
    ]);
  });
});

describe("SSIM", () => {
  const fortnight = { dates: "07SEP2620SEP26" };
  const season = carrier("L", "07SEP2620SEP26");
  const lands = (flight, arrive, more) =>
    leg({ flight, from: "OSL", to: "LEJ", depart: "0010", arrive, ...fortnight, ...more });
  const leaves = (flight, depart, more) =>
    leg({ flight, from: "LEJ", to: "OSL", depart, arrive: "2350", ...fortnight, ...more });
  const turn = [season, lands(1, "0600"), leaves(2, "0800")];
  const segment = (element, flights) => record({ 1: "4", 29: `AB${element}`, 40: flights });
  const week = { ...hub, week: "2026-09-07" };

  test("a layover counts whole 24 hours, for an onward flight and for the next leg", async () => {
    expect(
      await visitsOf(lines(season, lands(1, "2100", { more: { 138: "XX    21" } }), leaves(2, "0500")), week),
    ).toEqual(["XX1 21:00 05:00+2 1234567"]);
    expect(
      await visitsOf(
        lines(season, lands(1, "0900", { more: { 148: "1" } }), leaves(1, "1100", { more: { 12: "02" } })),
        week,
      ),
    ).toEqual(["XX1 09:00 11:00+1 1234567"]);
  });

  const sold = (more) => [lands(81, "0600", { airline: "YY", more }), leaves(82, "0800", { airline: "YY", more })];
  test.each([
    ["a repeated record", [...turn, ...turn]],
    ["periods that overlap", [...turn, lands(1, "0600", { dates: "10SEP2612SEP26" })]],
    ["DEI 010", [season, turn[1], segment("010", "ZZ    5 /YY   81"), turn[2], segment("010", "YY   82"), ...sold()]],
    ["DEI 050", [season, sold()[0], segment("050", "XX    1"), sold()[1], segment("050", "XX    2"), ...turn]],
    ["column 149", [season, ...sold({ 129: "XX", 149: "L" }), ...turn]],
  ])("counts a flight once despite %s", async (_, records) => {
    expect(await visitsOf(lines(...records), week)).toEqual(["XX1 06:00 08:00 1234567"]);
    expect(await countsOf(lines(...records), hub)).toEqual([1]);
    expect(await peakOf(lines(...records), { ...hub, repeats: "keep" })).toBe(2);
  });

  test("counts a code-share whose operator is not in the file, and unmarked flights at one minute", async () => {
    expect(await countsOf(lines(season, ...sold({ 149: "L" })), hub)).toEqual([1]);
    expect(await countsOf(lines(...turn, ...sold()), hub)).toEqual([2]);
  });

  test.each([{ aircraft: "RFS" }, { more: { 14: "V" } }])("a truck is a doubt: %j", async (truck) =>
    expect(
      await countsOf(
        lines(...turn, lands(71, "0630", { airline: "RT", ...truck }), leaves(72, "0730", { airline: "RT", ...truck })),
        hub,
      ),
    ).toEqual([2, 1]),
  );

  test("a faulty validity is a note, unless an open period needs it", async () => {
    const faulty = carrier("L", "W26 07SEP2620S");
    expect((await readSchedule(lines(faulty, turn[1], turn[2]), hub)).warnings[0]).toContain("validity was not needed");
    expect(await messageFor(lines(faulty, lands(1, "0600", { dates: "07SEP2600XXX00" })), hub)).toContain(
      "line 1, columns 15–21",
    );
  });

  test("--skip-bad-rows goes on past a faulty leg", async () => {
    const { warnings } = await readSchedule(lines(...turn, lands(3, "0699")), { ...hub, skipBadRows: true });
    expect(warnings[0]).toContain("Skipped 1 faulty line of input: line 4");
  });

  test("a plane that leaves unlisted in spring is not kept for one that comes unlisted in autumn", async () => {
    const year = { dates: "02MAR2625OCT26" };
    const text = lines(
      carrier(),
      lands(1, "0600", year),
      leaves(2, "0800", year),
      lands(3, "0900", { dates: "02MAR2608MAR26" }),
      leaves(4, "0500", { dates: "18OCT2625OCT26" }),
    );
    expect(await countsOf(text, { ...hub, defaultStay: "1h" })).toEqual([1, 8]);
  });

  test("a season of one week repeated needs what that week needs, balanced or not", async () => {
    const clock = (time) => String(Math.floor(time / 60) * 100 + (time % 60)).padStart(4, "0");
    const flight = fc.record({
      lands: fc.boolean(),
      time: fc.integer({ min: 20, max: 1400 }),
      days: fc.subarray([..."1234567"], { minLength: 1 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(flight, { maxLength: 12 }), async (flights) => {
        const legs = [{ lands: true, time: 600, days: ["1"] }, ...flights].map(
          ({ lands: arrives, time, days }, index) =>
            (arrives ? lands : leaves)(index + 1, clock(time), {
              dates: "02MAR2628JUN26",
              days: days.join("").padEnd(7),
            }),
        );
        const text = lines(carrier(), ...legs);
        expect(await peakOf(text, hub)).toBe(await peakOf(text, { ...hub, week: "2026-04-13" }));
      }),
      seeded(150),
    );
  });
});

test("the movements left unpaired are those that make the stays shortest, as trying every choice shows", async () => {
  const shortest = ([arrival, ...arrivals], departures) => {
    if (arrival === undefined) return { pairs: 0, minutes: 0 };
    const choices = departures
      .filter((time) => time > arrival)
      .map((time) => {
        const rest = shortest(
          arrivals,
          departures.filter((other) => other !== time),
        );
        return { pairs: rest.pairs + 1, minutes: rest.minutes + time - arrival };
      });
    return [shortest(arrivals, departures), ...choices].sort((a, b) => b.pairs - a.pairs || a.minutes - b.minutes)[0];
  };
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 23 }), fc.boolean()), {
        selector: ([hour]) => hour,
        maxLength: 9,
      }),
      async (given) => {
        const moves = [[0, true], ...given];
        const text = lines("A/D,Time", ...moves.map(([hour, lands]) => `${lands ? "A" : "D"},2026-09-21 ${hour}:00`));
        const { schedule } = await readSchedule(text, { defaultStay: "1m" });
        const stays = schedule.visits
          .map(({ arrive, depart }) => (Date.parse(`${depart}Z`) - Date.parse(`${arrive}Z`)) / 60_000)
          .filter((stay) => stay > 1);
        const times = (side) => moves.filter(([, lands]) => lands === side).map(([hour]) => hour * 60);
        expect({ pairs: stays.length, minutes: stays.reduce((a, b) => a + b, 0) }).toEqual(
          shortest(times(true), times(false)),
        );
      },
    ),
    seeded(100),
  );
});
