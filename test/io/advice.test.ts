/** Every refusal has a way forward, and following it gives the right count. */
import { describe, expect, test } from "vitest";
import { readSchedule, readTypes } from "../../src/io/index.js";
import { readAndValidate } from "../../src/io/read.js";
import { countsOf, lines, peakOf, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

/** As the command gets it. */
const messageFor = async (input, options = {}) => (await refusal(() => readAndValidate(input, options))).message;

/** The options of the first advice in a message that can be typed as it stands. */
function adviceIn(message) {
  const [advice] =
    /(?<=(?:say|like|with) )(?: ?--(?:column \w+=(?:[A-Z]\b|"")|skip-bad-rows|(?!column)[a-z-]+ (?![A-Z]{4,}\b(?<!Z))[\w-]+))+/.exec(
      message,
    ) ?? [""];
  const options = { columns: {} };
  for (const [, flag, value = true] of advice.matchAll(/--([a-z-]+)(?: (?!--)(\S+))?/g)) {
    if (flag === "column") options.columns[value.split("=")[0]] = value.split("=")[1].replaceAll('"', "");
    else options[flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = value;
  }
  return options;
}

async function followed(text, given = {}, steps = 3) {
  const advice = adviceIn(await messageFor(text, given));
  const options = { ...given, ...advice, columns: { ...given.columns, ...advice.columns } };
  return visitsOf(text, options).catch((error) =>
    steps > 1 ? followed(text, options, steps - 1) : Promise.reject(error),
  );
}

test.each([
  ["two unnamed times of a stay", ["Flight,Kun,Muu", "XF1,09:00,06:00"], "XF1 06:00 09:00"],
  ["one unnamed time of a stay", ["Flight,Muu,STD", "XF1,23:00,02:00"], "XF1 23:00 02:00+1"],
  [
    "two unnamed times of a flight",
    ["Flight,Origin,Destination,Kun,Muu", "XF1,QQAZ,QQHZ,04:00,06:00", "XF2,QQHZ,QQBZ,09:00,11:00"],
    "XF1 06:00 09:00",
  ],
  [
    "unnamed Unix times of a flight",
    [
      "callsign,origin,destination,firstseen,lastseen",
      "XF1,QQAZ,QQHZ,1773633600,1773640800",
      "XF2,QQHZ,QQBZ,1773651600,1773658800",
    ],
    "XF1 2026-03-16T06:00Z 2026-03-16T09:00Z",
  ],
  ["minutes", ["Id,Start,End", "A,360,575"], "A 06:00 09:35"],
  ["hours", ["Id,Start,End", "A,6,9"], "A 06:00 09:00"],
  ["decimal hours", ["Id,Start,End", "A,6.75,21.875"], "A 06:45 21:53"],
  ["fractions of a day", ["Id,Start,End", "A,2.2083,2.375"], "A 3180 3420"],
  ["fractions under headers of days", ["Id;Arr Day [0-7];Dep Day [0-7]", "A;2,2083;2,375"], "A 3180 3420"],
  ["a count of flights", ["Flight,STA,STD,Frequency", "XF1,06:00,09:00,3x weekly"], "XF1 06:00 09:00"],
  ["a ditto mark", ["Flight,STA,STD,Remark", 'XF1,06:00,09:00,"'], "XF1 06:00 09:00"],
  ["a faulty row", ["Flight,STA,STD", "XF1,06:00,09:00", "XF3,0600,0975"], "XF1 06:00 09:00"],
  ["no hub", ["Flight,From,To,STD,STA", "XF1,QQAZ,QQHZ,04:00,06:00", "XF2,QQHZ,QQBZ,09:00,11:00"], "XF1 06:00 09:00"],
])("%s", async (_, rows, visit) => expect(await followed(lines(...rows))).toEqual([visit]));

test("advice that would give a wrong count is not given", async () => {
  const flights = lines("Flight,From,To,STD,STA", "XF1,QQAZ,QQHZ,04:00,06:00", "XF2,QQHZ,QQBZ,09:00,11:00");
  expect(await messageFor(flights, { hub: "FRA" })).not.toContain("origin=");
  expect(await messageFor(lines("Flight,From,STA,STD,To", "XF1,OSL,06:00,08:00,MAD"))).toContain('--column origin=""');
  expect(await messageFor(lines("Flight,STA,STD", "XF1,0600,0975"))).not.toMatch(/--times|--skip/);
});

test("faulty rows get their total, however many they are", async () => {
  const rows = Array.from({ length: 60 }, (_, at) => `XF${at},06:00,${at % 2 ? "soon" : "09:00"}`);
  const { issues } = await refusal(() => readAndValidate(lines("Flight,STA,STD", ...rows), {}));
  expect(issues).toHaveLength(20);
  expect(issues[19].message).toContain("30 of 60 rows are faulty. To count the others alone, say --skip-bad-rows.");
});

test("an empty departure takes the default stay once there is one", async () => {
  const text = lines("Flight,STA,STD", "XF1,06:00,09:00", "XF3,23:00,");
  expect(await messageFor(text)).toContain("--default-stay");
  expect(await visitsOf(text, { defaultStay: "8h" })).toEqual(["XF1 06:00 09:00", "XF3 23:00 07:00+1"]);
});

test("a flight needs no time and no station at its far end", async () => {
  const text = (lands) =>
    lines(
      "Flight,Date,From,To,STD,STA",
      `XF1,2026-03-16,,QQHZ,,${lands}`,
      "XF2,2026-03-16,QQHZ,,19:00,-",
      "XF3,2026-03-16,QQAZ,QQBZ,01:00,02:00",
    );
  expect(await visitsOf(text("16:00"), { hub: "QQHZ" })).toEqual(["XF1 2026-03-16T16:00 2026-03-16T19:00"]);
  expect(await countsOf(text("16:00"), { hub: "QQHZ" })).toEqual([1]);
  // It may have left the evening before.
  expect(await countsOf(text("06:00"), { hub: "QQHZ" })).toEqual([1, undefined]);
  expect(await messageFor(text(""), { hub: "QQHZ" })).toContain('row 2, column "STA"');
});

test.each([
  ["1773640800,1773651600", {}],
  ["1773640800000,1773651600000", {}],
  ["1773640800.0,1773651600.0", { times: "unix" }],
])("Unix times such as %s are read in UTC", async (times, options) =>
  expect(await visitsOf(lines("Flight,Date,Arrival,Departure", `XF1,2026-03-15,${times}`), options)).toEqual([
    "XF1 2026-03-16T06:00Z 2026-03-16T09:00Z",
  ]),
);

test("days that fit in a week may repeat", async () =>
  expect(await countsOf(lines("Id,Arr day,Dep day", "A,0.1,0.3", "B,6.9,7.2"), { times: "days" })).toEqual([1, 2]));

test.each([
  "Hubtown / Central (HUB/XHUB)",
  "Hubtown (XHUB/HUB)",
  "Hubtown [HUB]",
  "HUB/XHUB",
  "HUB - Hubtown",
  "HUB (Hubtown)",
])("a station may be written %s", async (hub) =>
  expect(
    await peakOf(lines("From,To,STD,STA", `Aville (AAA),${hub},04:00,06:00`, `${hub},AAA,09:00,11:00`), { hub: "HUB" }),
  ).toBe(1),
);

describe("rows that head a group", () => {
  test("hand down what the rows under them leave empty", async () =>
    expect(
      await visitsOf(
        lines(
          "Flight,Date,STA,STD",
          "XF1,,,",
          ",2026-03-16,06:00,07:00",
          ",2026-03-17,06:00,07:00",
          "XF3,,,",
          ",2026-03-18,08:00,09:00",
        ),
      ),
    ).toEqual([
      "XF1 2026-03-16T06:00 2026-03-16T07:00",
      "XF1#2 2026-03-17T06:00 2026-03-17T07:00",
      "XF3 2026-03-18T08:00 2026-03-18T09:00",
    ]));

  const grouped = (a, b) => lines("Flight,STA,STD", a, "XF1,06:00,07:00", b, "XF3,06:00,07:00");
  test.each([
    ["Monday", "Tuesday", [1]],
    ["16 March 2026", "17 March 2026", [1]],
    ["Alfa Cargo", "Beta Air", [2]],
    ["Day 1", "Day 2", [2, undefined]],
    ["Summer", "Winter", [2, undefined]],
  ])("%s and %s", async (a, b, counts) => expect(await countsOf(grouped(a, b))).toEqual(counts));

  test("may each stand above a header of their own", async () =>
    expect(
      await visitsOf(
        lines("Monday", "Flight,STA,STD", "XF1,06:00,07:00", "Tuesday", "Flight,STA,STD", "XF3,06:00,07:00"),
      ),
    ).toEqual(["XF1 06:00 07:00 1", "XF3 06:00 07:00 2"]));

  test("may say which way the flights go", async () =>
    expect(await visitsOf(lines("Flight,Time", "Arrivals", "XF1,06:00", "Departures", "XF2,07:00"))).toEqual([
      "XF1 06:00 07:00",
    ]));

  test("are not flights that lack their times", async () => {
    expect(await messageFor(grouped("XF7,,", "XF9,,"))).toContain("2 of 4 rows are faulty");
    expect(await messageFor(lines("Vessel,STA,STD", "One,06:00,07:00", "Second,,", "Three,06:00,07:00"))).toContain(
      "row 3",
    );
  });
});

test.each(["hub.csv", "./data/summer 2026.xlsx", "C:\\plans\\hub", "/srv/hub", "https://example.com/hub"])(
  "%s is a path",
  async (path) => {
    expect((await refusal(() => readSchedule(path))).message).toContain("Read the file first");
    expect((await refusal(() => readTypes(path))).message).toContain("Read the file first");
  },
);

test("the columns that were read are not among the ignored", async () => {
  const text = lines(
    "Date,Flight,Tail,STA,ATA,Actual Arr Date,STD,Actual Elapsed Time,Gate",
    "2026-03-16,XF1,N1,06:00,06:10,2026-03-16,09:00,120,4",
  );
  expect((await readSchedule(text, { actual: true })).understood.ignored).toEqual(["Gate"]);
});
