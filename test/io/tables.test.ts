import { strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readSchedule, readTypes } from "../../src/io/index.js";
import { visitsOf, workbook } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const CLEAN = "flight,arrive,depart,days,quantity\nZürich €1,22:10,01:30,1.3.5..,2\nLH2,09:30,12:05,daily,1\n";
const EXPECTED = ["Zürich €1 22:10 01:30+1 135 ×2", "LH2 09:30 12:05 1234567 ×1"];

const warningsOf = async (input, options) => (await readSchedule(input, options)).warnings.join("\n");
const messageFor = async (input, options) =>
  (await refusal(() => readSchedule(input, { name: "hub.csv", ...options }))).message;

describe("an ordinary file gives the same as a clean one", () => {
  test.each([
    ...["utf-8", "utf-16le", "utf-16be", "utf-32le"].map((encoding) => [
      `${encoding} with a mark`,
      iconv.encode(CLEAN, encoding, { addBOM: true }),
    ]),
    ...["utf-8", "utf-16le", "utf-16be", "windows-1252"].map((encoding) => [encoding, iconv.encode(CLEAN, encoding)]),
    ["an ArrayBuffer", new TextEncoder().encode(CLEAN).buffer],
    ["semicolons", CLEAN.replaceAll(",", ";")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["a sep= line", `sep=~\r\n${CLEAN.replaceAll(",", "~")}`],
    ["CR line ends", CLEAN.replaceAll("\n", "\r")],
    ["mixed line ends and Ctrl-Z", `${CLEAN.replace("\n", "\r\n")}\x1a`],
    [
      "titles, empty rows and a total",
      `Summer, by arrival\n\nStart,6 July\n${CLEAN.replaceAll("\n", "\n,,,,\n\n")}Total,,,,3\n`,
    ],
    ["extra columns", CLEAN.replace(/^(?=.)/gm, '"a, b",').replaceAll("\n", ",x\n")],
    ["quotes and spaces", CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ", ")],
    ["other headers", CLEAN.replace(/.*/, "Flight No.,STA (local),  dep_time ,Days of Operation,ULDs")],
  ])("%s", async (_, input) => expect(await visitsOf(input)).toEqual(EXPECTED));

  test("JSON and grids take the same encodings", async () => {
    expect(await visitsOf(iconv.encode('{"visits":[{"id":"é€","arrive":1,"depart":2}]}', "windows-1252"))).toEqual([
      "é€ 1 2",
    ]);
    expect(await visitsOf(iconv.encode(`${"011".padEnd(24, "0")}\r\n`, "utf-16le", { addBOM: true }))).toEqual([
      "plane1 60 180",
    ]);
  });
});

describe("times", () => {
  test.each([
    ...["22:10", "2210", "22.10", "22:10:00", "10:10 PM", "10:10\u202fp.m.", "22h10"].map((text) => [text, "22:10"]),
    ["8:5", "08:05"],
    ["930", "09:30"],
    ["12:30 AM", "00:30+1"],
    ["12 PM", "12:00"],
    ["24:00", "00:00+1"],
    ["01:30+1", "01:30+1"],
    ["09:30 (+2)", "09:30+2"],
    ["0.3958333333", "09:30"],
    ["30", "00:30+1"],
  ])("%s", async (text, depart) =>
    expect(await visitsOf(`id,arr,dep\nA,06:00,${text}`)).toEqual([`A 06:00 ${depart}`]),
  );

  test("a short number is read in the style of the file, and refused where there is none", async () => {
    expect(await visitsOf("id,arr,dep\nA,5,930")).toEqual(["A 00:05 09:30"]);
    expect(await visitsOf("id,arr,dep\nA,5,9.30")).toEqual(["A 05:00 09:30"]);
    expect(await messageFor("id,arr,dep\nA,5,9")).toContain("could be hours, minutes");
  });

  test("seconds round outward, with a warning", async () => {
    const text = "id,arr,dep\nA,08:00:59,09:00:01";
    expect(await visitsOf(text)).toEqual(["A 08:00 09:01"]);
    expect(await warningsOf(text)).toContain("Seconds were rounded outward");
  });

  test("weekdays may be in the time's cell", async () => {
    expect(await visitsOf("id,arr,dep\nA,Sun 22:00,Tue 01:00\nB,Wed 08:00,09:00")).toEqual([
      "A 22:00 01:00+2 7",
      "B 08:00 09:00 3",
    ]);
  });
});

describe("dates", () => {
  const night = ["A 2026-11-20T22:10 2026-11-21T01:30"];
  test.each(["2026-11-20", "20/11/2026", "11/20/2026", "20.11.2026", "20NOV26", "20-Nov-2026", "Fri 20/11/26"])(
    "%s, in the cell or its own",
    async (date) => {
      expect(await visitsOf(`id,arr,dep\nA,${date} 22:10,01:30`)).toEqual(night);
      expect(await visitsOf(`id,date,arr,dep\nA,${date},2210,0130`)).toEqual(night);
    },
  );

  test("times with offsets are put on the first's clock, and a date alone is its midnight", async () => {
    expect(await visitsOf("id,arr,dep\nA,2026-11-20T22:10+02:00,2026-11-20T21:00Z")).toEqual([
      "A 2026-11-20T22:10+02:00 2026-11-20T23:00+02:00",
    ]);
    expect(await visitsOf("id,arr,dep\nA,2026-11-20 22:10,2026-11-21")).toEqual([
      "A 2026-11-20T22:10 2026-11-21T00:00",
    ]);
  });

  test("the order is decided over the whole file, or asked for", async () => {
    const doubtful = "id,date,arr,dep\nA,03/04/2026,08:00,09:00\n";
    expect((await visitsOf(`${doubtful}B,03/14/2026,08:00,09:00`))[0]).toContain("2026-03-04");
    expect((await visitsOf(`${doubtful}B,14/03/2026,08:00,09:00`))[0]).toContain("2026-04-03");
    expect(await messageFor(doubtful)).toContain("dateOrder: ");
    expect((await visitsOf(doubtful, { dateOrder: "mdy" }))[0]).toContain("2026-03-04");
    expect(await messageFor(`${doubtful}B,14/03/2026,08:00,09:00\nC,03/14/2026,08:00,09:00`)).toContain("one order");
  });
});

describe("the period", () => {
  const fortnight = "id,date,arr,dep\nA,2026-07-07,08:00,09:00\nB,2026-07-14,08:00,09:00";
  const periodOf = async (text, options) => (await readSchedule(text, options)).schedule.period;

  test("follows the file unless given", async () => {
    expect(await Promise.all([fortnight, CLEAN, "arr,dep\n08:00,09:00"].map((text) => periodOf(text)))).toEqual([
      "once",
      "week",
      "day",
    ]);
    expect(await periodOf(fortnight.replace("07-14", "07-13"), { period: "week" })).toBe("week");
    expect(await visitsOf("id,arr,dep\nA,08:00,09:00", { period: "week" })).toEqual(["A 08:00 09:00 1234567"]);
    expect(await visitsOf("id,arr,dep,days\nA,08:00,09:00,13", { period: "once" })).toEqual([
      "A 08:00 09:00",
      "A#2 08:00+2 09:00+2",
    ]);
  });

  test("never stacks weeks or days", async () => {
    expect(await messageFor(fortnight, { period: "week" })).toContain("would stack them");
    expect(await messageFor(CLEAN, { period: "day" })).toContain("would stack");
    expect(await visitsOf(fortnight, { week: "2026-07-19" })).toEqual(["B 2026-07-14T08:00 2026-07-14T09:00"]);
  });
});

describe("columns", () => {
  test("two candidates are a question, which a header or a letter settles", async () => {
    const text = "Flight,STA,ETA,STD\nA,08:00,08:20,09:00";
    expect(await messageFor(text)).toBe(
      'hub.csv, row 1: arrive could be column "STA" (B) or "ETA" (C). Pick one, like columns: { arrive: "B" }.',
    );
    for (const arrive of ["ETA", "eta", "C"])
      expect(await visitsOf(text, { columns: { arrive } })).toEqual(["A 08:20 09:00"]);
    expect(await messageFor(text, { columns: { arrive: "ETAA" } })).toContain('Did you mean "ETA"?');
  });

  test("letters work with unknown headers and with none", async () => {
    const columns = { id: "A", arrive: "B", depart: "C" };
    for (const top of ["", "Plan 2026\nLot,Przylot,Odlot\n"])
      expect(await visitsOf(`${top}A,08:00,09:00`, { columns })).toEqual(["A 08:00 09:00"]);
  });

  test("From and To are times where there are no others", async () => {
    expect(await visitsOf("Id,From,To\nA,08:00,09:00")).toEqual(["A 08:00 09:00"]);
  });

  test("what was understood is returned", async () => {
    expect((await readSchedule("Title\nFlight,STA,STD,Gate\nA,0800,0900,4")).understood).toEqual({
      format: "stays",
      headerRow: 2,
      columns: { id: "Flight", arrive: "STA", depart: "STD" },
      ignored: ["Gate"],
    });
  });

  test("delay, types and drop cost are read, with the header's unit", async () => {
    const { schedule } = await readSchedule("arr;dep;Delay (h);types;drop cost\n08:00;09:00;1,5;AKE, PMC;12,50");
    expect(schedule.visits[0]).toMatchObject({ delay: 90, types: ["AKE", "PMC"], dropCost: 12.5 });
    expect(await warningsOf("arr,dep,delay\n08:00,09:00,2")).toContain("read as minutes");
  });
});

test("repeated flight numbers get distinct ids, and identical rows are kept with a warning", async () => {
  const text = "flight,arr,dep\nA,08:00,09:00\nA#2,07:00,09:00\nA,10:00,11:00\nA,08:00,09:00";
  expect((await visitsOf(text)).map((visit) => visit.split(" ")[0])).toEqual(["A", "A#2", "A#3", "A#4"]);
  expect(await warningsOf(text)).toBe("Kept 1 row identical to an earlier one: row 5.");
});

describe("errors", () => {
  test("give the file, row, column, value and an accepted form", async () => {
    expect(await messageFor('Title\n\nFlight,STA,STD\n"two\nlines",08:00,09:00\nA,08:00,25:70')).toBe(
      'hub.csv, row 5, column "STD": "25:70" is not a time of day. Write it like 22:10, 2210 or 10:10 PM. In all, 1 of 2 rows is faulty. To count the other alone, say skipBadRows: true.',
    );
  });

  test("come twenty at a time", async () => {
    expect((await refusal(() => readSchedule(`arr,dep\n${"x,y\n".repeat(99)}`))).issues).toHaveLength(20);
  });

  test.each(
    [
      ["arr,dep,days\n08:00,09:00,1,3,5", "Put quotes round"],
      ["arr,dep,days\n08:00,09:00,1\n08:00,09:00,", 'row 3, column "days": an empty cell gives no days'],
      ["arr,dep\n08:00,08:00", "could mean no stay or a whole day"],
      ["arr,dep\n2026-11-20 08:00,2026-11-19 09:00", "is before"],
      ["arr,dep\n2026-11-20 08:00,09:00\n08:00,09:00", "Write all rows alike"],
      ["date,arr,dep\n31/02/2026,08:00,09:00", "is not a date"],
      ["date,dow,arr,dep\n2026-11-20,135,08:00,09:00", "is not the one day"],
      ["arr,dep,qty\n08:00,09:00,1.5", "whole number"],
      ['arr,dep\n08:00,09:00\n"08:00,09:00\n', "row 3: a quote opens"],
      ["when,until\n1,2", "no column for arrive"],
      ["arr,dep\n", "no rows"],
      ['{"visits": [],\n "delay": 1,}', "line 2, column 13: not valid JSON"],
      ['{"delay": 1, "visits": [], "delay": 2}', '"delay" is given twice'],
      ['{"visits": [], "dealy": 1}', 'hub.csv, dealy: "dealy" is not a key'],
      [`${"01".repeat(12)}\n${"01".repeat(11)}x1`, 'line 2: "0101010101010101010101x1" has "x"'],
      ["01".repeat(24), 'slot: "30m"'],
      ["%PDF-1.7", "a PDF"],
      [Buffer.from("d0cf11e0a1b11ae1", "hex"), "damaged"],
      [zipSync({ "word/document.xml": strToU8("") }), "a Word document"],
      [" \n", "empty"],
      [42, "bytes or its text"],
      ["\n".repeat(3_001_000).concat("a,b"), "limit of 3,000,000"],
      [Buffer.allocUnsafe(257 * 2 ** 20), "limit of 256 MB"],
    ].map(([input, words]) => ({ input: () => input, words })),
  )("$words", async ({ input, words }) => expect(await messageFor(input())).toContain(words));

  test("an option that does not apply is not ignored silently", async () => {
    expect(await warningsOf(CLEAN, { slot: "30m" })).toContain("options.slot does not apply");
  });
});

describe("workbooks", () => {
  const header = ["Flight", "STA", "STD"];
  const time = (value) => ({ value, type: Number, format: "hh:mm" });
  const edited = async (edit) => {
    const parts = unzipSync(await workbook({ S: [header, ["A", 800, 900]] }));
    const name = "xl/worksheets/sheet1.xml";
    return zipSync({ ...parts, [name]: strToU8(edit(new TextDecoder().decode(parts[name]))) }, { level: 1 });
  };

  test.each([
    [[time(50 / 1440), time(1)], "A 00:50 00:00+1"],
    [[time(0.5), { value: 1.75, type: Number, format: "[h]:mm" }], "A 12:00 18:00+1"],
    [[30, 2210], "A 00:30 22:10"],
    [[9.05, 22.1], "A 09:05 22:10"],
    [[0.25, 0.3958333333], "A 06:00 09:30"],
    [[new Date("2026-11-20T00:49:59.999Z"), new Date("2026-11-21T00:00Z")], "A 2026-11-20T00:50 2026-11-21T00:00"],
  ])("cells %#", async (cells, visit) => {
    const bytes = await workbook({ S: [header, ["A", ...cells]] });
    expect(await visitsOf(bytes)).toEqual([visit]);
    expect(await warningsOf(bytes)).not.toContain("Seconds");
  });

  test("the one sheet with a schedule is found; two are a question", async () => {
    const sheet = (id) => [[], header, [id, "08:00", "09:00"]];
    expect(await visitsOf(await workbook({ Notes: [["Read me"]], Summer: sheet("A") }))).toEqual(["A 08:00 09:00"]);
    const both = await workbook({ Summer: sheet("A"), Winter: sheet("B") });
    expect(await messageFor(both)).toContain('"Summer" and "Winter". Pick one with sheet: ');
    expect(await visitsOf(both, { sheet: "winter" })).toEqual(["B 08:00 09:00"]);
    expect(await messageFor(both, { sheet: "Wintr" })).toContain('Did you mean "Winter"?');
  });

  test("one that is damaged, vast or far-flung is refused", async () => {
    const bytes = Buffer.from(await edited((xml) => xml));
    expect(await messageFor(bytes.subarray(0, 500))).toContain("damaged");
    const sizeAt = bytes.lastIndexOf("PK\x01\x02") + 24;
    const vast = Buffer.from(zipSync({ ...unzipSync(bytes), "xl/vast.xml": [new Uint8Array(99), { level: 0 }] }));
    vast.writeUInt32LE(2 ** 30, vast.lastIndexOf("PK\x01\x02") + 24);
    expect(await messageFor(vast)).toContain("unpacks to more than");
    bytes.writeUInt32LE(3, sizeAt);
    expect(await messageFor(bytes)).toContain("damaged");
    expect(await messageFor(await edited((xml) => xml.replace('r="C2"', 'r="XFD1048576"')))).toContain("far-off cells");
    expect(await messageFor(await edited((xml) => xml.replace('<row r="2"', '<row r="2e9"')))).toContain(
      "far-off cells",
    );
  });
});

describe("a types file", () => {
  const types = [
    { id: "AKE", cost: 1200.5, owned: 3, delay: 90, express: { delay: 30, costPerUse: 7.25 } },
    { id: "lease", cost: 0, costPerUse: 35 },
  ];

  test.each([
    "Type;Cost;Cost per use;Owned;Delay (min);Express delay;Express cost\nAKE;1.200,50 €;;3;90;30m;7,25\nlease;0;35;;;;",
    'id,cost,costPerUse,owned,delay,expressDelay,expressCostPerUse\nAKE,"1,200.50",,3,1:30,30m,7.25\nlease,0,35',
    JSON.stringify(types),
    JSON.stringify({ types }),
  ])("form %#", async (text) => expect(await readTypes(text)).toEqual({ types, warnings: [] }));

  test.each([
    ["id;cost\nA;1.200", "decimal mark or a thousands mark"],
    ["id,cost\nA,1,5", "Put quotes round"],
    ["id,cost\nA,-1", "is not a cost"],
    ["id,cost,express delay\nA,1,1h", "half of an express"],
    ["id,cost\nA,1\nPrices in euros", "stands alone"],
    ['[{"id": "A", "cots": 1}]', 'Did you mean "cost"?'],
  ])("%j is refused", async (text, words) => expect((await refusal(() => readTypes(text))).message).toContain(words));

  test("a column that is not read is named", async () => {
    expect((await readTypes("id,cots\nA,5")).warnings[0]).toContain('Did not read "cots"');
  });
});
