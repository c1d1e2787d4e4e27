/** Readings that cannot be right, though every row is sound. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { carrier, countsOf, leg, lines, peakOf, visitsOf } from "../support/files.js";
import { simulate } from "../support/oracles.js";
import { clock } from "../support/tables.js";

const doubtsOf = async (input, options) => (await readSchedule(input, options)).doubts;

describe("one plane at the hub twice", () => {
  test("stays cut into parts are joined again into what they were, round the period's end too", async () => {
    const stay = fc.record({
      arrive: fc.nat(1439),
      parts: fc.array(fc.integer({ min: 20, max: 300 }), { minLength: 1, maxLength: 3 }),
      days: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1 }),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(stay, { minLength: 1, maxLength: 6 }),
        fc.constantFrom("Flight", "Tail"),
        async (stays, header) => {
          const sum = (parts) => parts.reduce((a, b) => a + b, 0);
          const rows = stays.flatMap(({ arrive, parts, days }, index) =>
            parts.map((length, at) => {
              const start = arrive + sum(parts.slice(0, at));
              return [
                `XF${index}`,
                days
                  .map((day) => ((day + Math.floor(start / 1440)) % 7) + 1)
                  .sort()
                  .join(""),
                clock(start),
                clock(start + length),
              ];
            }),
          );
          const text = lines(`${header},Days,STA,STD`, ...rows);
          const whole = simulate(
            stays.flatMap(({ arrive, parts, days }) => days.map((day) => [day * 1440 + arrive, sum(parts) + 120])),
            10080,
          );
          expect(await peakOf(text, { delay: 120, overlaps: "join" })).toBe(whole);
          expect((await countsOf(text, { delay: 120 })).at(-1)).toBe(whole);
        },
      ),
      seeded(50),
    );
  });

  test("a column under any header may be what names the plane", async () => {
    const text = lines("Qqq,STA,STD", "1,06:00,07:00", "1,07:00,15:00", "1,15:00,16:00", "2,20:00,21:00");
    expect(await countsOf(text, { delay: "25m" })).toEqual([2, 1]);
    expect(await countsOf(text.replace("Qqq", "Stand"), { delay: "25m" })).toEqual([2]);
    const named = (second) => lines("Flight,Qqq,STA,STD", "XF1,P,06:00,07:00", `XF3,P,${second},08:00`);
    expect(await countsOf(named("07:00"), { delay: "25m" })).toEqual([2, 1]);
    expect(await countsOf(named("07:10"), { delay: "25m" })).toEqual([2]);
  });

  test("a joined stay has its largest load", async () =>
    expect(
      await visitsOf(lines("Flight,STA,STD,ULDs", "XF1,06:00,07:00,2", "XF1,07:10,09:00,5"), { overlaps: "join" }),
    ).toEqual(["XF1 06:00 09:00 ×5"]));

  test.each([
    ["a flight's loads, one a row", "Flight,STA,STD,ULDs", "XF1,06:00,07:00,2", "XF1,06:00,07:00,3"],
    ["one number on two planes", "Flight,Tail,STA,STD", "XF1,D-AA,06:00,08:00", "XF1,D-AB,07:00,09:00"],
    ["tails not yet known", "Tail,STA,STD", "TBA,06:00,08:00", "TBA,07:00,09:00"],
    ["a shuttle", "Flight,STA,STD", "XF1,06:00,07:00", "XF1,08:30,09:00"],
    [
      "each day's flight staying over a day",
      "Flight,Date,STA,STD",
      "XF1,2026-03-16,06:00,09:00+1",
      "XF1,2026-03-17,06:10,09:00+1",
    ],
  ])("is not suspected of %s", async (_, ...rows) =>
    expect(await doubtsOf(lines(...rows), { delay: "2h" })).toEqual([]),
  );

  test("a through flight listed whole and by leg is a doubt", async () => {
    const text = lines(
      "Flight,From,To,STD,STA",
      "XF1,QQAZ,QQBZ,01:00,03:00",
      "XF1,QQBZ,QQHZ,04:00,06:00",
      "XF1,QQAZ,QQHZ,01:00,06:00",
      "XF2,QQHZ,QQBZ,09:00,11:00",
      "XF2,QQHZ,QQAZ,09:00,14:00",
    );
    expect(await countsOf(text, { hub: "QQHZ" })).toEqual([2, 1]);
  });

  test("so is a flight that lands twice within minutes", async () =>
    expect(
      await countsOf(lines("Flight,A/D,Time", "XF1,A,06:00", "XF1,A,06:10", "XF2,D,09:00", "XF2,D,09:05")),
    ).toEqual([2, 1]));
});

describe("two files", () => {
  const names = ["winter.csv", "summer.csv"];
  const season = (...rows) => lines("Flight,STA,STD", ...rows);
  const winter = season("XF1,06:00,09:00", "XF3,07:00,09:00");

  test("with most flights in common are one doubt, with the count of each", async () => {
    const doubts = await doubtsOf([winter, season("XF1,03:00,10:00", "XF3,07:00,09:00", "XF5,08:00,09:00")], { names });
    expect(doubts).toEqual([
      { about: "files", message: expect.stringContaining("Alone, winter.csv gives 2 and summer.csv gives 3") },
    ]);
  });

  test("as are flight lists and SSIM files", async () => {
    const list = (late) =>
      lines("Flight,From,To,STD,STA", `XF1,QQAZ,QQHZ,04:00,06:${late}`, `XF2,QQHZ,QQAZ,09:${late},11:00`);
    const ssim = (late) =>
      lines(
        carrier(),
        leg({ flight: 1, from: "OSL", to: "LEJ", depart: "0400", arrive: `06${late}` }),
        leg({ flight: 2, from: "LEJ", to: "OSL", depart: `09${late}`, arrive: "1100" }),
      );
    expect(await doubtsOf([list("00"), list("20")], { hub: "QQHZ" })).toMatchObject([{ about: "files" }]);
    expect(await doubtsOf([ssim("00"), ssim("20")], { hub: "LEJ" })).toMatchObject([{ about: "files" }]);
  });

  test("of other flights, or of other dates, are two parts of one schedule", async () => {
    expect(await countsOf([winter, season("YG1,06:10,09:00", "YG3,07:20,09:00")])).toEqual([4]);
    const on = (day) => lines("Flight,Date,STA,STD", `XF1,${day},06:00,09:00`);
    expect(await countsOf([on("2026-03-16"), on("2026-03-17")], { delay: "1d" })).toEqual([2]);
  });

  test("that raise the same question raise one doubt, and no note twice", async () => {
    const half = (times, hour) =>
      lines(
        `Flight,Qqq,${times},Status`,
        `XF1,2026-03-16,${hour}:00,${hour}:05,`,
        `XF3,2026-03-16,${hour}:10,,Cancelled`,
        `XF5,2026-03-17,${hour}:20,,`,
      );
    const { doubts, warnings } = await readSchedule([half("STA,ATA", "06"), half("STD,ATD", "09")]);
    expect(doubts.map(({ about, containers }) => [about, containers])).toEqual([
      ["dates", 2],
      ["cancelled", 2],
    ]);
    expect(doubts[1].message).toMatch(/input 1.*input 2/);
    expect(warnings).toEqual([...new Set(warnings)]);
  });
});

describe("a stay of days among stays of hours", () => {
  const text = (until) =>
    lines(
      "Flight,STA,STD",
      `XF1,2026-03-01 06:00,${until} 09:00`,
      "XF3,2026-03-16 06:00,2026-03-16 09:00",
      "XF5,2026-03-16 07:00,2026-03-16 09:00",
    );

  test("is a doubt where it is at the peak", async () => {
    expect(await countsOf(text("2026-03-20"))).toEqual([3, 2]);
    expect((await doubtsOf(text("2026-03-20")))[0].message).toContain("XF1 for 19 days from 2026-03-01");
    expect(await countsOf(text("2026-03-10"))).toEqual([2]);
    expect(await countsOf(text("2026-03-20"), { maxStay: "30d" })).toEqual([3]);
  });

  test("and not where most last days", async () =>
    expect(
      await countsOf(lines("STA,STD", "2026-03-01 06:00,2026-03-09 09:00", "2026-03-05 06:00,2026-03-08 09:00")),
    ).toEqual([2]));
});

describe("a count of flights a week", () => {
  const text = (header, ...cells) =>
    lines(`Flight,STA,STD,${header}`, ...cells.map((cell, at) => `XF${at},06:00,07:00,${cell}`));

  test.each(["Frequency", "Weekly freq", "Days per week", "Ops/week"])("may be under %s", async (header) =>
    expect(await countsOf(text(header, 7, 3, 5))).toEqual([1, 3]),
  );

  test("and is not under a header that names the day, or among lists of days", async () => {
    expect(await countsOf(text("Day of week", 7, 3, 5))).toEqual([1]);
    expect(await countsOf(text("Frequency", 7, 135))).toEqual([1]);
  });
});

describe("ditto marks", () => {
  test.each([
    ["Flight,STA,STD,Remark", (id, mark) => `${id},06:00,07:00,${mark}`],
    ["Flight;Remark;STA;STD", (id, mark) => `${id};${mark};06:00;07:00`],
  ])("that swallow rows under %s are a doubt", async (header, row) =>
    expect(await countsOf(lines(header, row("A", '"a, b; c"'), row("B", '"'), row("C", '"')))).toEqual([2, 3]),
  );

  test("a cell with a line's end in it is none", async () =>
    expect(await countsOf(lines("Flight,STA,STD,Remark", 'A,06:00,07:00,"cold, dry', 'until 09:00"'))).toEqual([1]));
});
