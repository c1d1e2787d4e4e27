import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ScheduleError, simulate } from "../../src/index.js";
import { readHistory, readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { visitsOf, workbook } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const csv = (...lines) => lines.join("\n");
/** Each visit as `arrive/depart`, and then how many were cancelled. */
async function delaysOf(input, options = {}) {
  const { late, cancelled } = await readHistory(input, options);
  return [late.map(({ arrive, depart }) => `${arrive}/${depart}`).join(" "), cancelled];
}

const STAYS = csv(
  "Date,Flight,STA,ATA,STD,ATD,Status",
  "2026-03-02,XF1,23:50,00:25,02:00,02:10,Departed",
  "2026-03-03,XF2,00:10,23:55,03:00,03:00,Departed",
  "2026-03-03,XF3,10:00,,12:00,,Cancelled",
  "2026-03-03,XF4,21:00,10:00,23:30,11:30,Departed",
  "2026-03-04,XF5,08:00,08:20,10:00,,On ground",
);

describe("stays", () => {
  test("actual times may cross midnight either way", async () => {
    expect(await delaysOf(STAYS)).toEqual(["35/10 -15/0 780/720", 1]);
    expect((await readHistory(STAYS)).warnings.join()).toContain("only one of the two delays (row 6)");
  });

  test.each([
    [
      "dated actual times",
      "Flight,SIBT,AIBT,SOBT,AOBT\nA,2026-03-02 10:00,2026-03-03 12:00,2026-03-02 12:00,2026-03-03 13:00",
      "1560/1500",
    ],
    ["offsets", "STA,ATA,STD,ATD\n2026-03-02T10:00+01:00,2026-03-02T09:20Z,2026-03-02T12:00+01:00,12:05", "20/5"],
    [
      "a date for each actual time",
      "Date,STA,Actual Arr Date,ATA,STD,Actual Dep Date,ATD\n2026-03-02,10:00,2026-03-03,11:00,12:00,2026-03-03,12:30",
      "1500/1470",
    ],
    ["a marked next day", "STA,ATA,STD,ATD\n10:00,11:00+1,23:00,00:10+1", "1500/70"],
    ["no dates, and rows alike", "STA,ATA,STD,ATD\n0930,0935,1200,1200\n0930,0935,1200,1200", "5/0 5/0"],
    ["Actual after each time", "Flight,STA,Actual,STD,Actual\nA,10:00,10:20,12:00,12:05", "20/5"],
    ["estimates as well", "STA,ETA,ATA,STD,ETD,ATD\n10:00,10:10,10:20,12:00,12:01,12:05", "20/5"],
    [
      "runway times as well",
      "STA,Actual Landing,Actual On Block,STD,Actual Take Off,Actual Off Block\n10:00,10:10,10:20,12:00,12:20,12:05",
      "20/5",
    ],
    [
      "UTC as well",
      "STA (local),ATA (UTC),ATA (local),STD (local),ATD (UTC),ATD (local)\n10:00,08:20,10:20,12:00,10:05,12:05",
      "20/5",
    ],
    ["German", "Flug;Ankunft Soll;Ankunft Ist;Abflug Soll;Abflug Ist\nXF1;10:00;10:20;12:00;12:05", "20/5"],
    [
      "delays and their codes",
      "STA,STD,Arr Delay Code,Arr Delay,Dep Delay Code,Dep Delay\n10:00,12:00,93,20,41,-5",
      "20/-5",
    ],
    ["a delay that gives the day", "STA,ATA,Arr Delay,STD,ATD,Dep Delay\n10:00,11:00,1500,12:00,11:50,0", "1500/-10"],
    ["one plain Delay", "Flight,STA,STD,Delay\nA,10:00,12:00,25\nB,10:00,12:00,0", "25/25 0/0"],
    ["only the delays filled in", "Flight,STA,STD,Delay\nA,10:00,12:00,25\nB,10:00,12:00,", "25/25 0/0"],
    ["only the arrivals' actual times", "STA,ATA,STD\n10:00,10:20,12:00", "20/20"],
    ["only the departures' actual times", "STA,STD,ATD\n10:00,12:00,12:20", "20/20"],
    [
      "only the departures' actual times, dated",
      "STA,STD,ATD\n2026-03-02 10:00,2026-03-02 12:00,2026-03-02 12:20",
      "20/20",
    ],
  ])("%s", async (_, text, expected) => {
    expect(await delaysOf(text)).toEqual([expected, 0]);
  });

  test("a cancelled flight may say so in place of its times", async () => {
    expect(await delaysOf("Flight,STA,ATA,STD,ATD\nA,10:00,CNL,12:00,CNL\nB,10:00,10:01,12:00,12:02")).toEqual([
      "1/2",
      1,
    ]);
  });

  test("a workbook's sheet is the one with actual times", async () => {
    const at = (time) => new Date(`2026-03-${time}:00Z`);
    const book = await workbook({
      Plan: [
        ["Flight", "STA", "STD"],
        ["A", "10:00", "12:00"],
      ],
      Log: [
        ["Flight", "STA", "ATA", "STD", "ATD"],
        ["A", at("02T23:00"), at("03T00:15"), at("03T02:00"), at("03T02:30")],
      ],
    });
    expect(await delaysOf(book)).toEqual(["75/30", 0]);
  });
});

describe("delays alone", () => {
  test.each([
    ["arr_delay,dep_delay\n12,5\n120,130\n-3,0\nNA,NA", "12/5 120/130 -3/0", 1],
    ["Punctuality\n\nFlight;Arrival delay (min);Departure delay (min)\nA;12,0;+5\nB;-0:05;1h05m", "12/5 -5/65", 0],
    ["Delay\n5\n1200\n0", "5/5 1200/1200 0/0", 0],
    ["Date,Flight,Arrival delay (h)\n2026-03-02,XF1,1.5\n2026-03-03,XF1,0", "90/90 0/0", 0],
    ["Flight,Inbound delay,Outbound delay,Cancelled\nA,1,2,0\nB,150,140,0\nC,0,0,1", "1/2 150/140", 1],
    ["Flight,STA,Arr Delay,Dep Delay\nA,10:00,7,3", "7/3", 0],
    ["Flight,A/D,Delay\nA,A,7\nB,D,3", "7/7", 0],
    ["Station,Delayed,Total delay\nFRA,0,5\nFRA,1,120", "5/5 120/120", 0],
    ["Flight,A/D,STA,ATA,STD\nA,A,10:00,10:07,\nB,D,,,12:00", "7/7", 0],
    [
      "Flight;Arr Delay;Dep Delay\nA;1.250;1 130\nB;1.2e+01;12.000\nTotal;1262;1142\nAverage;631;571",
      "1250/1130 12/12",
      0,
    ],
    ["Scheduled,Actual\n10:00,10:07\n23:55,00:05", "7/7 10/10", 0],
  ])("%j", async (text, ...expected) => {
    expect(await delaysOf(text)).toEqual(expected);
  });

  test("a flight's two delays are no visit's", async () => {
    const text = "ORIGIN,DEST,DEP_DELAY,ARR_DELAY\nJFK,MEM,10,4\nMEM,LAX,30,20";
    expect(await delaysOf(text, { hub: "MEM" })).toEqual(["4/4", 0]);
    expect((await refusal(() => readHistory(text))).message).toContain('hub: "MEM"');
  });

  test("columns may be named", async () => {
    expect(await delaysOf("x,y\n4,9", { columns: { arriveLate: "x", departLate: "y" } })).toEqual(["4/9", 0]);
  });
});

describe("flights", () => {
  const LEGS = csv(
    "FL_DATE,OP_CARRIER,TAIL_NUM,OP_CARRIER_FL_NUM,ORIGIN,DEST,CRS_DEP_TIME,DEP_TIME,DEP_DELAY_NEW,DEP_DELAY,CRS_ARR_TIME,ARR_TIME,ARR_DELAY,CANCELLED,DIVERTED,LATE_AIRCRAFT_DELAY",
    "2026-03-02,XF,N1,1,JFK,MEM,2100,2150,50.00,50.00,2330,0015,45.00,0.00,0.00,45.00",
    "2026-03-02,XF,N2,3,BOS,MEM,2000,1955,0.00,-5.00,2300,2250,-10.00,0.00,0.00,",
    "2026-03-03,XF,N1,2,MEM,LAX,0100,0130,30.00,30.00,0300,0320,20.00,0.00,0.00,20.00",
    "2026-03-03,XF,N2,4,MEM,SFO,0200,0158,0.00,-2.00,0400,,,0.00,1.00,",
    "2026-03-03,XF,,5,JFK,MEM,0900,,,,1130,,,1.00,0.00,",
    "2026-03-03,XF,,6,JFK,LAX,0900,,,,1130,,,1.00,0.00,",
  );

  test("a visit has its arrival's delay and that of the same plane's departure", async () => {
    expect(await delaysOf(LEGS, { hub: "MEM" })).toEqual(["45/30 -10/-2", 1]);
  });

  test("on their actual times", async () => {
    expect(await visitsOf(LEGS, { hub: "MEM", actual: true })).toEqual([
      "XF3 2026-03-02T22:50 2026-03-03T01:58",
      "XF1 2026-03-03T00:15 2026-03-03T01:30",
    ]);
  });

  test("departures alone move whole, with a warning", async () => {
    const text = csv(
      "year,month,day,dep_time,sched_dep_time,dep_delay,arr_time,sched_arr_time,arr_delay,carrier,flight,tailnum,origin,dest,air_time,distance,hour,minute,time_hour",
      "2026,1,1,517,515,2,830,819,11,XF,1,N1,EWR,IAH,227,1400,5,15,2026-01-01 05:00:00",
      "2026,1,1,5,2359,6,440,445,-5,XF,2,N2,EWR,SJU,190,1598,23,59,2026-01-01 23:00:00",
      "2026,1,2,NA,1630,NA,NA,1815,NA,XF,3,NA,EWR,RDU,NA,416,16,30,2026-01-02 16:00:00",
    );
    expect(await delaysOf(text, { hub: "EWR" })).toEqual(["2/2 6/6", 1]);
    expect((await readHistory(text, { hub: "EWR" })).warnings.join()).toContain("moves whole by one departure's delay");
  });

  test("arrivals alone move whole", async () => {
    expect(await delaysOf("Date,Flight,From,STA,ATA\n2026-03-02,XF1,JFK,23:50,00:10")).toEqual(["20/20", 0]);
  });

  test("movements with no tails are paired as scheduled", async () => {
    const text = csv(
      "Flight,A/D,Scheduled,Actual,Remarks",
      "XF1,A,2026-03-02 10:00,2026-03-02 11:30,",
      "XF3,A,2026-03-02 11:00,2026-03-02 11:00,",
      "XF2,D,2026-03-02 12:00,2026-03-02 13:00,",
      "XF4,D,2026-03-02 14:00,2026-03-02 14:05,",
      "XF5,A,2026-03-02 15:00,,Cancelled",
    );
    expect(await delaysOf(text)).toEqual(["90/60 0/5", 1]);
  });

  const half = (side, station, ...rows) =>
    csv(
      `Carrier Code,Date (MM/DD/YYYY),Flight Number,Tail Number,${station} Airport,Scheduled ${side} Time,Actual ${side} Time,Scheduled Elapsed Time (Minutes),Actual Elapsed Time (Minutes),${side} Delay (Minutes),Delay Late Aircraft Arrival (Minutes)`,
      ...rows,
    );
  const ARRIVALS = half(
    "Arrival",
    "Origin",
    "XF,03/02/2026,0001,N1,SFO,06:00,06:40,330,320,40,30",
    "XF,03/02/2026,0003,,SFO,18:00,00:00,330,0,0,0",
    "XF,03/02/2026,0005,N2,SFO,19:00,00:00,330,0,0,0",
  );
  const DEPARTURES = half("Departure", "Destination", "XF,03/03/2026,0002,N1,LAX,08:00,08:15,380,370,15,15");

  test("the US statistics' two files, in either order", async () => {
    expect(await delaysOf([ARRIVALS, DEPARTURES])).toEqual(["40/15", 2]);
    expect(await delaysOf([DEPARTURES, ARRIVALS])).toEqual(["40/15", 2]);
    expect(await visitsOf([ARRIVALS, DEPARTURES], { cancelled: "skip" })).toEqual([
      "XF0001 2026-03-03T06:00 2026-03-03T08:00",
    ]);
  });

  test("a workbook's two sheets", async () => {
    const book = await workbook({
      Arrivals: [
        ["Date", "Reg", "Scheduled", "Actual"],
        ["2026-03-02", "D-AXFA", "10:00", "10:30"],
      ],
      Departures: [
        ["Date", "Reg", "Scheduled", "Actual"],
        ["2026-03-02", "D-AXFA", "12:00", "12:10"],
      ],
    });
    expect(await delaysOf(book)).toEqual(["30/10", 0]);
  });
});

describe("a schedule on its actual times", () => {
  test("leaves out the cancelled, and moves a missing time with the other", async () => {
    expect(await visitsOf(STAYS, { actual: true })).toEqual([
      "XF1 2026-03-03T00:25 2026-03-03T02:10",
      "XF2 2026-03-02T23:55 2026-03-03T03:00",
      "XF4 2026-03-04T10:00 2026-03-04T11:30",
      "XF5 2026-03-04T08:20 2026-03-04T10:20",
    ]);
    expect(await visitsOf(STAYS, { actual: true, cancelled: "keep" })).toContain(
      "XF3 2026-03-03T10:00 2026-03-03T12:00",
    );
  });

  test("may have no others, or no dates", async () => {
    expect(await visitsOf("Flight,ATA,ATD\nA,10:00,11:00", { actual: true })).toEqual(["A 10:00 11:00"]);
    expect(
      await visitsOf("Flight,STA,ATA,STD,ATD\nA,00:05,23:50,02:00,02:00\nB,23:50,00:10,02:00,02:00", { actual: true }),
    ).toEqual(["A 23:50 02:00+1", "B 00:10+1 02:00+1"]);
  });

  test("is refused where there are none", async () => {
    for (const text of ["STA,STD\n10:00,11:00", '{"visits":[]}'])
      expect((await refusal(() => readSchedule(text, { actual: true }))).message).toMatch(/actual times/);
  });
});

test.each([
  ["STA,ATA,STD,ATD\n10:00,10:75,12:00,12:00", 'row 2, column "ATA": "10:75" is not a time of day'],
  ["Arr Delay,Dep Delay\n1,2\n3,4\n5,6\n7,soon", 'row 5, column "Dep Delay": "soon" is not a number of minutes late'],
  ["Arr Delay,Dep Delay\n1,2\n3,soon", 'row 3, column "Dep Delay": "soon" is not a number of minutes late'],
  ["Flight,ATA,ATD\nA,10:00,11:00", "does not say how late"],
  ["Flight,STA,ATA,STD,ATD\nA,10:00,,11:00,", "no visit in it has actual times"],
  ['{"visits":[]}', "this is JSON"],
])("%j is refused", async (text, message) => {
  expect((await refusal(() => readHistory(text))).message).toContain(message);
});

test("any mix of columns and cells gives delays that simulate accepts, or a ScheduleError", async () => {
  const titles =
    "Date,Flight,STA,ATA,STD,ATD,Arr Delay,Dep Delay,Delay,A/D,Scheduled,Actual,From,To,Tail,Status,Days".split(",");
  const usual = "2026-03-02,XF1,10:00,10:20,12:00,12:05,20,5,7,A,09:00,09:10,JFK,MEM,N1,,135".split(",");
  const odd = fc.constantFrom("", "NA", "D", "MEM", "0", "-3", "23:59+1", "Cancelled", "2026-03-02 00:05", "x");
  const row = fc.array(fc.option(odd, { freq: 2 }), { minLength: 3, maxLength: 3 });
  const columns = fc.uniqueArray(fc.nat(titles.length - 1), { minLength: 1, maxLength: 10, size: "max" });
  let read = 0;
  await fc.assert(
    fc.asyncProperty(columns, fc.array(row, { maxLength: 3 }), async (chosen, rows) => {
      const lines = [[], ...rows].map((cells) => chosen.map((column, at) => cells[at] ?? usual[column]));
      const text = csv(
        chosen.map((column) => titles[column]),
        ...lines,
      );
      const options = { hub: "MEM", skipBadRows: true };
      const refused = (error) => void expect(error).toBeInstanceOf(ScheduleError);
      await readSchedule(text, { ...options, actual: true }).catch(refused);
      const history = await readHistory(text, options).catch(refused);
      if (history) read += simulate({ visits: [] }, { late: history.late, periods: 1 }).periods;
    }),
    seeded(300),
  );
  expect(read).toBeGreaterThan(100);
});
