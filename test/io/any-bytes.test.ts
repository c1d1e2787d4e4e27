import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { occupancy, ScheduleError } from "../../src/index.js";
import { readSchedule, readTypes } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { carrier, leg, workbook } from "../support/files.js";
import { ROOT } from "../support/helpers.js";

const book = await workbook({
  S: [
    ["Flight", "STA", "STD"],
    ["A", 800, 930],
    ["B", 0.25, "10:00"],
  ],
});
const SAMPLES = [
  ...["two-planes.txt", "mixed-types.json", "types.csv"].map((name) => readFileSync(`${ROOT}/models/${name}`)),
  "Flight;Date;STA;STD;ULDs;Delay;Types\nA;20/11/2026;10:10 PM;0130+1;2;1,5;a b\nB;21NOV26;8:5;22.10;1;1h;\n",
  "Flight,From,To,STD,STA,Days,Tail\nLH1,JFK,FRA,22:00,06:00,1.3.5..,A\nLH2,FRA,JFK,10:00,13:00,Mon-Fri,A\n",
  [carrier(), leg({ flight: 1, from: "JFK", to: "FRA", depart: "2200", arrive: "0600", dates: "06JUL2600XXX00" })].join(
    "\n",
  ),
  "Flight,A/D,Year,Month,Day,Time,Reg,Status\nA1,A,2026,7,6,0600,X,\nA2,D,2026,7,7,25:10,Y,Cancelled\n",
  "Id Days STA STD Eff Disc Station\nA 135 0600 0700 06JUL26 26JUL26 FRA\nB 24 0630 0800 13JUL26 02AUG26 MUC\n",
  book,
].map((sample) => Buffer.from(sample));

const TOKENS = [
  '"',
  ",",
  ";",
  "\n",
  "\r",
  "\0",
  "-1",
  "+9",
  "24:00",
  "99999999999",
  "1e308",
  "Mon ",
  "00XXX00",
  "Z",
  "{",
  "[",
  "__proto__",
  "1900-01-01 ",
  "2999-12-31 ",
];
const edits = fc.array(
  fc.tuple(fc.nat(), fc.nat(4), fc.oneof(fc.uint8Array({ maxLength: 2 }), fc.constantFrom(...TOKENS).map(strToU8))),
  { maxLength: 4 },
);
const damaged = (bytes, changes) =>
  changes.reduce(
    (before, [at, cut, insert]) =>
      Buffer.concat([
        before.subarray(0, at % (before.length + 1)),
        insert,
        before.subarray((at % (before.length + 1)) + cut),
      ]),
    bytes,
  );

const parts = unzipSync(book);
const inputs = fc.oneof(
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 300 }) },
  {
    weight: 8,
    arbitrary: fc.tuple(fc.constantFrom(...SAMPLES), edits).map(([sample, changes]) => damaged(sample, changes)),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.constantFrom(...Object.keys(parts)), edits)
      .map(([name, changes]) => zipSync({ ...parts, [name]: damaged(parts[name], changes) })),
  },
);
const options = fc.constantFrom(
  {},
  { hub: "FRA" },
  { hub: "FRA", week: "2026-07-06" },
  { hub: "FRA", period: "once" },
  { period: "week" },
  { skipBadRows: true },
  { times: "minutes", skipBadRows: true },
  { columns: { arrive: "C", depart: "D" } },
);

test("any bytes give a valid schedule or a ScheduleError", async () => {
  let read = 0;
  const onlyScheduleErrors = (error) => {
    if (!(error instanceof ScheduleError)) throw error;
  };
  await fc.assert(
    fc.asyncProperty(inputs, options, async (bytes, given) => {
      const result = await readSchedule(bytes, given).catch(onlyScheduleErrors);
      if (result) read += occupancy(result.schedule).containers > 0;
      await readTypes(bytes).catch(onlyScheduleErrors);
    }),
    seeded(750),
  );
  expect(read).toBeGreaterThan(100);
});

test.each(["[", '{"a":', '"', "0", "1", " ", ",", "(", "/", "a,\n"])("a long run of %j is refused", async (piece) => {
  for (const start of ["", "arr,dep\n"]) {
    await expect(readSchedule(`${start}${piece.repeat(90_000)}x`)).rejects.toBeInstanceOf(ScheduleError);
  }
});
