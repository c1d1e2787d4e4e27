import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readSchedule } from "../../src/io/index.js";
import { countsOf, lines, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const hub = { hub: "LEJ" };
const doubtsOf = async (input, options) => (await readSchedule(input, options)).doubts;
const messageFor = async (input, options) => (await refusal(() => readSchedule(input, options))).message;
const UNREAD = lines("Flight,Kun,STA,STD", "XF1,2026-09-21,06:00,07:00", "XF2,2026-09-22,06:30,08:00");

test("a doubt says what was assumed, what the other reading gives, and how to take it", async () =>
  expect(await doubtsOf(UNREAD)).toEqual([
    {
      about: "dates",
      message: `column "Kun" holds 2 different dates and was not read. As the arrival's date it gives 1: columns: { arriveDate: "B" }`,
      instead: { columns: { arriveDate: "B" } },
      containers: 1,
    },
  ]));

test("it is dropped if the user has chosen either way, or if the peak is the same with the delay given", async () => {
  for (const arriveDate of ["B", ""]) expect(await doubtsOf(UNREAD, { columns: { arriveDate } })).toEqual([]);
  const apart = UNREAD.replace("06:30", "07:30");
  expect(await countsOf(apart)).toEqual([1]);
  expect(await countsOf(apart, { delay: "1h" })).toEqual([2, 1]);
});

test("strict refuses a doubt, and only a doubt", async () => {
  expect(await messageFor(UNREAD, { strict: true })).toContain('options.strict: column "Kun"');
  expect(await visitsOf("id,arr,dep\nA,08:00,09:00", { strict: true })).toHaveLength(1);
});

test("the default stay is a doubt where a longer or a shorter one changes the peak", async () => {
  const arrivals = (...times) =>
    lines("Date,From,To,STD,STA", ...times.map((time) => `2026-09-21,OSL,LEJ,01:00,${time}`));
  expect(await countsOf(arrivals("06:00", "12:00"), hub)).toEqual([1, 2]);
  expect(await countsOf(arrivals("06:00", "07:00"), hub)).toEqual([2, 1]);
  expect(await countsOf(arrivals("06:00"), hub)).toEqual([1]);
  expect(await countsOf(arrivals("06:00", "12:00"), { ...hub, defaultStay: "2h" })).toEqual([1]);
});

test("a night stop that changes tail is a doubt", async () => {
  const text = lines(
    "Reg,From,To,STD,STA",
    "A,LEJ,OSL,05:00,07:00",
    "B,LEJ,MAD,06:00,09:00",
    "C,OSL,LEJ,14:00,16:00",
    "D,MAD,LEJ,19:00,22:00",
  );
  expect(await countsOf(text, { ...hub, defaultStay: "2h" })).toEqual([1, 2]);
  expect((await doubtsOf(text, hub))[0].message).toContain('columns: { tail: "" }');
});

test("a row that is there twice is a doubt if it has an id", async () => {
  expect(await countsOf(lines("Flight,STA,STD", "XF1,06:00,07:00", "XF1,06:00,07:00"))).toEqual([2, 1]);
  expect(await countsOf(lines("STA,STD", "06:00,07:00", "06:00,07:00"))).toEqual([2]);
});

test("numbers that may be minutes are a doubt", async () =>
  expect(await countsOf(lines("Id,Start (min),End (min)", "A,30,50", "B,110,130"), { delay: "30m" })).toEqual([2, 1]));

test("a large file is read again only once, and its other doubts stand uncounted", async () => {
  const rows = Array.from(
    { length: 93_000 },
    (_, row) => `XF${row},2026-09-2${row % 2},${row % 3 ? "LEJ" : "CGN"},06:00,07:00`,
  );
  const counts = async (count) =>
    (await doubtsOf(lines("Flight,Kun,Station,STA,STD", rows.slice(0, count).join("\n")))).map(
      ({ containers }) => containers,
    );
  expect(await counts(3000)).toEqual([1500, 2000]);
  expect(await counts(93_000)).toEqual([46_500, undefined]);
});

describe("encodings", () => {
  const rows = "\nXF1,06:00,07:00";
  test.each([
    ["gbk", "航班,到达时间,出发时间"],
    ["shift_jis", "便名,到着時刻,出発時刻"],
    ["windows-1251", "Рейс,Время прилёта,Время вылета"],
  ])("%s is guessed with a doubt, or given without one", async (encoding, header) => {
    const bytes = iconv.encode(header + rows, encoding);
    expect(await visitsOf(bytes)).toEqual(["XF1 06:00 07:00"]);
    expect((await doubtsOf(bytes))[0].message).toContain(`encoding: "${encoding}"`);
    expect(await readSchedule(bytes, { encoding })).toMatchObject({ doubts: [], warnings: [] });
  });

  test("a guess that cannot change the peak is only a warning", async () => {
    const { doubts, warnings } = await readSchedule(iconv.encode(`Vol,Arrivée,Départ${rows}`, "windows-1252"));
    expect([doubts, warnings]).toEqual([[], [expect.stringContaining("not UTF-8")]]);
  });

  test.each([
    ["windows-1252", "Größe çà 1"],
    ["windows-1251", "Москва Казань"],
  ])("with only an id to go by, %s is still found", async (encoding, id) =>
    expect(await visitsOf(iconv.encode(`Flight,STA,STD\n${id},06:00,07:00`, encoding))).toEqual([`${id} 06:00 07:00`]),
  );

  test("a refusal says that the file is not UTF-8", async () => {
    const bytes = iconv.encode(`Α,Βήτα,Γάμμα${rows}`, "windows-1253");
    expect(await messageFor(bytes)).toContain("not UTF-8");
    expect(await messageFor(bytes, { encoding: "utf-8" })).toContain("not UTF-8");
    expect(await messageFor(bytes, { encoding: "greekish" })).toContain("not a known encoding");
    expect(
      await visitsOf(bytes, { encoding: "cp1253", columns: { id: "A", arrive: "Βήτα", depart: "Γάμμα" } }),
    ).toEqual(["XF1 06:00 07:00"]);
  });
});

test("rows from a start to an end, beside two unnamed columns of stations, may be flights", async () => {
  const rows = [
    "ORY,NCE,06:00,07:30",
    "NCE,ORY,08:00,09:30",
    "LYS,TLS,06:10,07:10",
    "TLS,LYS,08:10,09:10",
    "BOD,MRS,06:20,07:20",
  ];
  const { doubts } = await readSchedule(["ori,des,start_time,end_time", ...rows].join("\n"));
  expect(doubts).toMatchObject([{ about: "route", containers: 1, instead: { hub: "ORY" } }]);
});
