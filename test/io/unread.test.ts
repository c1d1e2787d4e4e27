import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { occupancy, ScheduleError } from "../../src/index.js";
import { readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { countsOf, lines, visitsOf } from "../support/files.js";
import { cleanTable, csvOf } from "../support/tables.js";

/** The peak, and each doubt's decision with its count; undefined if the table is refused. */
async function outcomeOf(text, options) {
  try {
    const { schedule, doubts } = await readSchedule(text, options);
    return {
      peak: occupancy(schedule).containers,
      doubts: doubts.map(({ about, containers }) => `${about} ${containers}`),
    };
  } catch (error) {
    if (error instanceof ScheduleError) return undefined;
    throw error;
  }
}

test("with any one header replaced by nonsense, the count stays, or has a new doubt, or the file is refused", async () => {
  const seen = { same: 0, doubted: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(cleanTable, fc.constantFrom("Xyzzy", "Qqq", "zork_9"), async ({ rows, options }, nonsense) => {
      const clean = await outcomeOf(csvOf(rows), options);
      expect(clean, csvOf(rows)).toBeDefined();
      const [header, ...body] = csvOf(rows).split("\n");
      for (const at of header.split(",").keys()) {
        const text = lines(header.split(",").with(at, nonsense), ...body);
        const outcome = await outcomeOf(text, options);
        const verdict = !outcome ? "refused" : outcome.peak === clean.peak ? "same" : "doubted";
        seen[verdict]++;
        const decisions = ({ doubts }) => doubts.map((doubt) => doubt.split(" ")[0]);
        if (verdict === "doubted")
          expect(decisions(clean), `${header}\n${text}`).not.toEqual(expect.arrayContaining(decisions(outcome)));
      }
    }),
    seeded(60),
  );
  // Refusing or doubting everything would pass too.
  expect(seen.same).toBeGreaterThan(2 * (seen.doubted + seen.refused));
  expect(seen.doubted).toBeGreaterThan(20);
});

test("columns of weights, stands, handlers and remarks change nothing, and raise no doubt", async () => {
  const column = (headers, cell) =>
    fc.tuple(fc.constantFrom(...headers), fc.array(cell, { minLength: 18, maxLength: 18 }));
  const asides = fc.tuple(
    column(["Weight", "Payload (t)", "Gewicht", "Gross kg"], fc.oneof(fc.nat(7), fc.nat(90_000))),
    column(["Paino", "Xyzzy"], fc.integer({ min: 8000, max: 19_000 })),
    column(["Stand", "Gate", "Parking position"], fc.constantFrom("1", "2", "3", "12", "A", "D", "B7")),
    column(["Stand no", "Bay"], fc.integer({ min: 1, max: 3 })),
    column(["Handler", "Handling agent", "GHA"], fc.constantFrom("SWP", "WFS", "DN", "Menzies")),
    column(["Remarks", "Comment", "Notes"], fc.constantFrom("", "x", "Mon", "live animals", "late 2h", "QQA")),
  );
  await fc.assert(
    fc.asyncProperty(cleanTable, asides, fc.boolean(), async ({ rows, options }, columns, areFirst) => {
      const wider = rows.map((row, at) => {
        const more = Object.fromEntries(columns.map(([header, cells]) => [header, cells[at]]));
        return areFirst ? { ...more, ...row } : { ...row, ...more };
      });
      expect(await outcomeOf(csvOf(wider), options), csvOf(wider)).toEqual(await outcomeOf(csvOf(rows), options));
    }),
    seeded(75),
  );
});

describe("a column of ticks for each day", () => {
  const ticked = (header, ...rows) =>
    lines(`Flight,STA,STD,${header}`, ...rows.map((ticks, at) => `XF${at},06:00,07:00,${ticks}`));
  const daysOf = async (text, options) => (await visitsOf(text, options)).map((visit) => visit.split(" ")[3]);

  test.each([
    ["Sunday,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday", "27", "1"],
    ["Sat,Sun,Mon,Tue,Wed,Thu,Fri", "16", "7"],
    ["S,M,T,W,T,F,S", "27", "1"],
    ["Dom,Seg,Ter,Qua,Qui,Sex,Sáb", "27", "1"],
    ["Пн,Вт,Ср,Чт,Пт,Сб,Вс", "13", "2"],
    ["ma,ti,ke,to,pe,la,su", "13", "2"],
    ["日,月,火,水,木,金,土", "27", "1"],
    ["周一,周二,周三,周四,周五,周六,周日", "13", "2"],
    ["op_mon,op_tue,op_wed,op_thu,op_fri,op_sat,op_sun", "13", "2"],
    ["Day 1,Day 2,Day 3,Day 4,Day 5,Day 6,Day 7", "13", "2"],
    ["Mon,Tues,Weds,Thur,Fri,Sat,Sun", "13", "2"],
    ["Mon,Tue,Weds,Thu,Frd,Sat,Sun", "13", "2"],
    ["Mon,Tue,Status,Thu,Fri,Sat,Sun", "13", "2"],
    [",Tue,Wed,Thu,Fri,Sat,Sun", "13", "2"],
  ])("%s", async (header, ...days) => {
    const text = ticked(header, "x,,x,,,,", ",x,,,,,");
    expect(await daysOf(text)).toEqual(days);
    expect(await readSchedule(text)).toMatchObject({ doubts: [], understood: { ignored: [] } });
  });

  test("any one mark is a tick, as is the day's name; other cells are faults, in any language", async () => {
    const turkish = "Pzt,Sal,Çar,Per,Cum,Cmt,Paz";
    expect(await daysOf(ticked(turkish, "+,,+,,,,", ",+,,,,,"))).toEqual(["13", "2"]);
    expect(await daysOf(ticked("D1,D2,D3,D4,D5,D6,D7", "Mon,,Wed,,,,", ",Tue,,,,,"))).toEqual(["13", "2"]);
    for (const ticks of ["Evet,Hayır,Evet,Hayır,Hayır,Hayır,Hayır", "320,,738,,,,"])
      await expect(readSchedule(ticked(turkish, ticks))).rejects.toThrow("is not a tick");
  });

  test("some days may have no column", async () => {
    expect(await daysOf(ticked("Mo,Tu,We,Th,Fr", "1,0,0,0,1", "0,1,0,0,0"))).toEqual(["15", "2"]);
    expect(await daysOf(ticked("Seg,Dom", "1,Y", "1,N"))).toEqual([undefined, undefined]);
    expect(await daysOf(ticked("Fri,Mon,Wed", "Y,N,Y", "N,Y,N"))).toEqual(["35", "1"]);
    expect(await countsOf(ticked("Mo,Tu,We,Th,Fr,Qqq", "1,0,0,0,1,1", "0,1,0,0,0,1"))).toEqual([2, undefined]);
    expect(await countsOf(ticked("Mon,Qqq,Fri", "1,0,1", "0,1,1"))).toEqual([2, undefined]);
  });

  test("under headers that name no days, they are a doubt", async () =>
    expect(await countsOf(ticked("qa,qb,qc,qd,qe,qf,qg", "x,,x,,,,", ",x,,,,,x"))).toEqual([2, 1]));

  test("one column may name the days in any language", async () => {
    expect(await daysOf(ticked("Days", "poniedziałek", "wt-czw"))).toEqual(["1", "234"]);
    expect(await countsOf(ticked("Qqq", "maanantai", "tiistai", "lauantai"))).toEqual([3, 1]);
  });
});

test("a slip in a column does not hide what it is", async () => {
  const rows = Array.from({ length: 30 }, (_, at) => `XF${at},${at === 9 ? "1?5" : ["135", "24"][at % 2]},06:00,07:00`);
  expect(await countsOf(lines("Flight,Qqq,STA,STD", ...rows))).toEqual([30, undefined]);
});

describe("stations and cancellations", () => {
  const stays = (header, ...cells) =>
    lines(`Flight,${header},STA,STD`, ...cells.map((cell, at) => `XF${at},${cell},06:00,07:00`));

  test("the column that has the hub is read, and without a hub is a doubt", async () => {
    expect(await countsOf(stays("Qqq", "Leipzig", "Halle", "Leipzig"), { hub: "leipzig" })).toEqual([2]);
    expect(await countsOf(stays("Qqq", "LEJ", "CGN", "LEJ"))).toEqual([3, 2]);
  });

  test("stays beside a column of origins are not flights, and two columns with the hub are a doubt", async () => {
    const rows = ["LEJ,CGN", "CGN,LEJ", "LEJ,OSL"];
    expect(await visitsOf(stays("Station,Origin", ...rows), { hub: "LEJ" })).toEqual([
      "XF0 06:00 07:00",
      "XF2 06:00 07:00",
    ]);
    expect(await visitsOf(stays("Qqq,Origin", ...rows), { hub: "LEJ" })).toEqual([
      "XF0 06:00 07:00",
      "XF2 06:00 07:00",
    ]);
    const board = lines("Qqq,A/D,Airport,Time", "LEJ,A,CGN,06:00", "LEJ,A,OSL,06:10", "CGN,A,LEJ,06:00");
    expect(await countsOf(board, { hub: "LEJ", defaultStay: "1h" })).toEqual([1, 2]);
  });

  test("the word for a cancelled flight is read under any header, and a tick is tried once they are to be left out", async () => {
    expect(await countsOf(stays("Qqq", "flown", "Cancelled by the airline"))).toEqual([2, 1]);
    expect(await countsOf(stays("Qqq,Gate", "flown,1", "cancelled,1"), { cancelled: "skip" })).toEqual([1]);
    expect(await countsOf(stays("Gate,Qqq", "A,N", "A,Y"))).toEqual([2]);
    expect(await countsOf(stays("Gate,Qqq", "A,N", "A,Y"), { cancelled: "skip" })).toEqual([2, 1]);
    expect(await countsOf(stays("Status", "On time", "Landed"), { cancelled: "skip" })).toEqual([2]);
  });

  test.each([
    [{ hub: "LEJ" }, "station"],
    [{ cancelled: "skip" }, "cancelled"],
    [{ trucks: "skip" }, "trucks"],
  ])("%j with no column to act on is a doubt", async (options, about) => {
    const { doubts, warnings } = await readSchedule(stays("Gate", "A", "B"), options);
    expect([doubts, warnings]).toEqual([[{ about, message: expect.stringContaining("found no column") }], []]);
  });

  test("a title that names the hub is enough for it", async () =>
    expect(await countsOf(`Turns at Leipzig (LEJ)\n${stays("Gate", "A", "B")}`, { hub: "LEJ" })).toEqual([2]));
});

describe("day offsets", () => {
  const through = (leaves, lands) =>
    lines(
      `Flight,Leg,From,To,Days,STD,${leaves},STA,${lands}`,
      "XF1,1,QQAZ,QQHZ,1,19:00,0,23:00,0",
      "XF1,2,QQHZ,QQBZ,1,02:00,1,09:00,1",
    );

  test("a later leg leaves on its flight's day plus its own offset", async () =>
    expect(await visitsOf(through("Dep day change", "Arr day change"), { hub: "QQHZ" })).toEqual([
      "XF1 23:00 02:00+1 1",
    ]));

  test("unnamed, both ends are one doubt", async () => {
    const { doubts } = await readSchedule(through("Qa", "Qb"), { hub: "QQHZ", delay: "1d" });
    expect(doubts.map(({ instead }) => instead)).toEqual([{ columns: { departOffset: "G", dayOffset: "I" } }]);
  });

  test("a column that fits two roles is one doubt", async () =>
    expect(await countsOf(lines("Flight,STA,Qqq,STD", "XF1,06:00,1,07:00", "XF3,23:00,2,07:00"))).toHaveLength(2));

  test("a stay may have one at each end", async () =>
    expect(await visitsOf(lines("Flight,Days,STA,Arr day offset,STD,Dep day offset", "XF1,1,01:00,1,03:00,2"))).toEqual(
      ["XF1 01:00 03:00+1 2"],
    ));
});

test("a column is tried as a fleet only if its values leave as often as they come", async () => {
  const board = (cellAt) =>
    lines(
      "A/D,Time,Qqq",
      ...Array.from(
        { length: 48 },
        (_, at) => `${"AD"[at % 2]},${Math.floor(at / 2)}:${at % 2 ? 40 : 10},${cellAt(at)}`,
      ),
    );
  expect(await countsOf(board((at) => (at === 0 || at === 47 ? "Alfa" : "Beta")))).toEqual([1, 2]);
  expect(await countsOf(board((at) => (at % 2 === 0 && at < 30 ? "Alfa" : "Beta")))).toEqual([1]);
});
