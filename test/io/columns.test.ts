import { describe, expect, test } from "vitest";
import { contentOf } from "../../src/io/bytes/content.js";
import { headerScore } from "../../src/io/columns/header.js";
import { scheduleVocabulary } from "../../src/io/columns/sheet.js";
import { understand } from "../../src/io/columns/understand.js";
import { readSchedule } from "../../src/io/index.js";
import { Reading } from "../../src/io/reading.js";
import { tablesOf } from "../../src/io/rows/tables.js";
import { countsOf, lines, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const messageFor = async (input, options) => (await refusal(() => readSchedule(input, options))).message;
/** One stay from 06:00 to 07:00 for each value of a column, so that stacking them shows in the peak. */
const staysBy = (header, values, id = (index) => `XF${index}`) =>
  lines(`Flight;${header};STA;STD`, ...values.map((value, index) => `${id(index)};${value};06:00;07:00`));

describe("dates", () => {
  describe.each([
    ["20260921", "20260922"],
    ["21SEP26", "22SEP26"],
    ["Sep-21-2026", "Sep-22-2026"],
    ["2026-Sep-21", "2026-Sep-22"],
    ["9/21/2026 12:00:00 AM", "9/22/2026 12:00:00 AM"],
    ["Monday, September 21, 2026", "Tuesday, September 22, 2026"],
    ["lundi 21 septembre 2026", "mardi 22 septembre 2026"],
    ["21 de septiembre de 2026", "22 de septiembre de 2026"],
    ["2026. 09. 21.", "2026. 09. 22."],
    ["2026年9月21日", "2026年9月22日"],
  ])("written like %s", (...dates) => {
    test("are read under a header that hints at them", async () =>
      expect(await visitsOf(staysBy("Operating day", dates))).toEqual([
        "XF0 2026-09-21T06:00 2026-09-21T07:00",
        "XF1 2026-09-22T06:00 2026-09-22T07:00",
      ]));
    test("are read under any header if they tell a flight's rows apart", async () =>
      expect(await countsOf(staysBy("Kun", dates, () => "XF1"))).toEqual([1]));
    test("are otherwise a doubt", async () => expect(await countsOf(staysBy("Kun", dates))).toEqual([2, 1]));
  });

  test.each([
    ["Year;Month;Day", ["2026;9;12", "2026;9;13"]],
    ["Jahr;Monat;Tag", ["2026;Sep;1", "2026;Okt;1"]],
    ["Month;DayofMonth", ["2;29", "3;1"]],
    ["day", ["9", "10", "11"]],
    ["Day", ["2026-09-21", "2026-09-22"]],
    ["Wochentag", ["Mo", "Di", "Do"]],
    ["Giorni", ["lun mar", "gio"]],
    ["Days", ["X67", "67"]],
    ["Kun", ["1.3....", ".2.4..."]],
    ["Kun", ["1 3", "2 4"]],
    ["Kun", ["1010000", "0101000"]],
    ["Mon;Tue;Wed;Thu;Fri;Sat;Sun", ["x;;x;;;;", ";x;;;;;x"]],
  ])("%s like %j keep the days apart", async (header, values) =>
    expect(await countsOf(staysBy(header, values))).toEqual([1]),
  );

  test.each([
    ["a;b;c", ["2026;9;1", "2026;9;2"], [2, 1]],
    ["day", ["12", "13"], [2, 1]],
    ["Kun", ["135", "24"], [2, 1]],
    ["Kun", ["21SEP", "22SEP"], [2, undefined]],
    ["Week", ["38", "39"], [2, undefined]],
    ["Season", ["S26", "W26"], [2, undefined]],
  ])("%s like %j are a doubt", async (header, values, counts) =>
    expect(await countsOf(staysBy(header, values))).toEqual(counts),
  );

  test.each([
    ["Last updated", ["2026-01-05", "2026-02-17"]],
    ["Weight", ["25000", "31000"]],
    ["Terminal", ["A", "D"]],
    ["Origin", ["SAT", "SUN"]],
    ["Carrier", ["SA", "FR"]],
    ["Arr Pax", ["120", "130"]],
    ["Ground time", ["01:00", "01:00"]],
    ["Prev;Next", ["AMS;CDG", "CDG;MAD"]],
    ["Valid from;Valid to", ["2026-03-29;2026-10-24", "2026-03-29;2026-10-24"]],
  ])("%s like %j change nothing", async (header, values) => {
    expect(await visitsOf(staysBy(header, values))).toEqual(["XF0 06:00 07:00", "XF1 06:00 07:00"]);
    expect(await countsOf(staysBy(header, values))).toEqual([2]);
  });

  test.each([
    ["Kun,STA,Muu,STD", "2026-09-21,22:00,2026-09-23,06:00"],
    ["Ankunftstag,Ankunftszeit,Abflugtag,Abflugzeit", "21.09.2026,22:00,23.09.2026,06:00"],
    ["到达日期,到达时刻,出发日期,出发时刻", "21-Sep-26,22:00,23-Sep-26,6:00"],
    ["Arrival,Arrival Time,Departure,Departure Time", "2026-09-21,2200,2026-09-23,0600"],
    ["Arrival,,Departure,\nDate,Time,Date,Time", "2026-09-21,22:00,2026-09-23,06:00"],
    ["Date,STA,STD,Day offset", "2026-09-21,22:00,06:00,2"],
  ])("each time gets its own day from %j", async (header, row) =>
    expect((await visitsOf(lines(header, row)))[0]).toContain("2026-09-21T22:00 2026-09-23T06:00"),
  );

  test("each time may have a weekday, or a counted day", async () => {
    const header = "Id,Arr Day,Arr Time,Dep Day,Dep Time";
    expect(await visitsOf(lines(header, "A,Sun,08:00,Tue,10:00"))).toEqual(["A 08:00 10:00+2 7"]);
    expect(await visitsOf(lines(header, "A,8,08:00,10,10:00"))).toEqual(["A 2001-01-08T08:00 2001-01-10T10:00"]);
  });

  test("an order that only a guess can settle takes the header's word, or else the closest dates", async () => {
    const dates = ["03/04/2026", "03/05/2026"];
    expect((await visitsOf(staysBy("Date (DD/MM/YYYY)", dates)))[1]).toContain("2026-05-03");
    expect((await visitsOf(staysBy("FL_DATE", dates)))[1]).toContain("2026-03-05");
  });
});

describe("seasons", () => {
  test.each([
    ["Eff Date;Disc Date", "2026-09-07;2026-09-13", "2026-09-14;2026-09-20"],
    ["From;To", "07SEP26;13SEP26", "14SEP26;20SEP26"],
    ["Start Date;End Date", "20260907;20260913", "20260914;20260920"],
    ["Gültig ab;Gültig bis", "07.09.2026;13.09.2026", "14.09.2026;20.09.2026"],
    ["Kun;Muu", "2026-09-07;2026-09-13", "2026-09-14;2026-09-20"],
    ["Period", "07SEP26-13SEP26", "14SEP26 - 20SEP26"],
  ])("%s", async (header, first, second) => {
    const text = lines(`Id;Days;STA;STD;${header}`, `A;13;06:00;07:00;${first}`, `B;2;06:05;07:00;${second}`);
    expect((await visitsOf(text)).map((visit) => visit.split(" ")[1])).toEqual([
      "2026-09-07T06:00",
      "2026-09-09T06:00",
      "2026-09-15T06:05",
    ]);
    expect(await visitsOf(text, { week: "2026-09-16" })).toEqual(["B 2026-09-15T06:05 2026-09-15T07:00"]);
    expect(await messageFor(text, { week: "2026-10-16" })).toContain("no stay runs in the week of 2026-10-12");
  });

  test.each(["", "9999-12-31", "2099-12-31", "00XXX00"])("an end of %j is open", async (end) => {
    const text = lines(
      "Id,Days,STA,STD,Valid from,Valid to",
      "A,1,06:00,07:00,2026-09-07,2026-09-13",
      `B,1,06:00,07:00,2026-09-14,${end}`,
    );
    expect(await visitsOf(text)).toHaveLength(53);
    expect(await visitsOf(text, { week: "2040-01-02" })).toHaveLength(1);
  });

  test("one that ends before it starts is a fault", async () =>
    expect(await messageFor(lines("STA,STD,Valid from,Valid to", "06:00,07:00,2026-09-07,2026-09-01"))).toContain(
      "must end after it starts",
    ));
});

describe("stations", () => {
  const legs = (header, route = (from, to) => `${from},${to}`) =>
    lines(
      `Flight,${header},STD,STA`,
      `XF1,${route("OSL", "LEJ")},05:00,07:00`,
      `XF2,${route("LEJ", "OSL")},09:00,11:00`,
    );

  test.each([
    legs("Dep Stn.,Arvl Stn"),
    legs("Dep,Arr"),
    legs("Kun,Muu"),
    legs("Sector", (from, to) => `${from}-${to}`),
  ])("rows of 22 hours between stations are legs: %j", async (text) => {
    expect(await messageFor(text)).toContain("hub: ");
    expect(await visitsOf(text, { hub: "LEJ" })).toEqual(["XF1 07:00 09:00"]);
    expect(await visitsOf(text, { columns: { origin: "" } })).toEqual(["XF1 07:00 05:00+1", "XF2 11:00 09:00+1"]);
  });

  test("long flights that pass for stays are a doubt, and night stops are not", async () => {
    const header = "Flight,Kun,Muu,STD,STA";
    expect(await countsOf(lines(header, "XF2,LEJ,PVG,20:00,06:00", "XF1,PVG,LEJ,08:00,18:00"))).toEqual([2, 1]);
    expect(await countsOf(lines(header, "XF1,OSL,MAD,08:00,18:00", "XF2,AMS,CDG,09:00,17:00"))).toEqual([2]);
  });

  test("stays at several stations are a doubt that --hub settles", async () => {
    const text = staysBy("Station", ["LEJ", "LEJ", "CGN"]);
    expect(await countsOf(text)).toEqual([3, 2]);
    expect(await countsOf(text, { hub: "cgn" })).toEqual([1]);
    expect(await messageFor(text, { hub: "FRA" })).toContain("LEJ (2 rows) and CGN (1 row)");
  });

  test("a day offset moves a flight's arrival", async () => {
    const text = (header) =>
      lines(`Flight,From,To,Days,STD,STA,${header}`, "XF1,SYD,LEJ,1,05:00,07:00,1", "XF2,LEJ,SYD,2,09:00,11:00,0");
    expect(await visitsOf(text("Arr Day"), { hub: "LEJ" })).toEqual(["XF1 07:00 09:00 2"]);
    expect(await countsOf(text("Kun"), { hub: "LEJ", delay: "6d" })).toEqual([2, 1]);
  });
});

describe("scheduled and actual times", () => {
  test.each([
    "STA,ATA,STD,ATD",
    "SIBT,AIBT,SOBT,AOBT",
    "STA,ETA,STD,ETD",
    "CRS_ARR_TIME,ARR_TIME,CRS_DEP_TIME,DEP_TIME",
    "sched_arr_time,arr_time,sched_dep_time,dep_time",
    "Arrival (planned),Arrival (actual),Departure (planned),Departure (actual)",
  ])("%s", async (header) => {
    const { schedule, warnings } = await readSchedule(lines(`${header},Delay`, "600,640,700,755,40"));
    expect(schedule.visits).toEqual([{ id: "row 2", arrive: "06:00", depart: "07:00" }]);
    expect(warnings[0]).toContain("Took the scheduled times");
  });

  test("the rows and the columns of a table can be had by themselves", async () => {
    const reading = new Reading({ name: "ops.csv", columns: {} });
    const text = lines(
      "CRSArrTime,ArrTime,ArrDelay,CRSDepTime,DepTime,DepDelay,Cancelled,WeatherDelay x",
      "600,640,40,700,755,55,0,3",
    );
    const [table] = await tablesOf(
      await contentOf(text, "ops.csv"),
      headerScore(scheduleVocabulary(reading.options)),
      reading,
    );
    const { asFlown, fields } = understand(table, reading.options);
    const titles = (columns) => Object.entries(columns).map(([side, { title }]) => `${side} ${title}`);
    expect(titles(asFlown.actual)).toEqual(["arrive ArrTime", "depart DepTime"]);
    expect(titles(asFlown.lateness)).toEqual(["arrive ArrDelay", "depart DepDelay"]);
    expect(fields.get("cancelled").title).toBe("Cancelled");
  });
});

test("which of two unknown times is the arrival is asked, not guessed", async () =>
  expect(await messageFor(lines("Lento,Kun,Muu", "XF1,06:00,07:00"))).toContain(
    'If each row is a stay from "Kun" to "Muu"',
  ));

test("a usual header is found however wide the table is", async () => {
  const notes = (word) =>
    Array.from({ length: 2000 }, (_, column) => word + "abc"[column % 3].repeat(1 + (column % 7))).join();
  expect(await visitsOf(lines(`${notes("note")},STA,STD`, `${notes("word")},06:00,07:00`))).toEqual([
    "row 2 06:00 07:00",
  ]);
});

test.each([
  ["Da", true],
  ["Proveniente da", true],
  ["Van luchthaven", true],
  ["Dia da Semana", false],
  ["Dag van de week", false],
])('a word for "from" is one for "of" within a header: %s names the origin: %s', async (header, isOrigin) => {
  const board = lines(
    `Direction,Flight,Time,${header}`,
    "A,XF1,06:00,Primeira vez",
    "D,XF2,07:00,Segunda vez",
    "A,XF3,08:00,Segunda vez",
    "D,XF4,09:00,Primeira vez",
  );
  const { columns } = (await readSchedule(board)).understood;
  expect(columns.origin).toBe(isOrigin ? header : undefined);
});
