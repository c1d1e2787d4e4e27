import { CFB, utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ScheduleError } from "../../src/index.js";
import { streamsOf } from "../../src/io/bytes/compound-file.js";
import { readSchedule } from "../../src/io/index.js";
import { seeded } from "../support/arbitraries.js";
import { visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const time = (v) => ({ t: "n", v, z: "h:mm" });
const sheet = (id = "Zürich") =>
  utils.aoa_to_sheet([
    ["Flight", "STA", "STD"],
    [id, time(0.25), time(0.5)],
  ]);
const VISITS = ["Zürich 06:00 12:00"];
const xls = (book = utils.book_new(sheet()), bookType = "biff8") => write(book, { bookType, type: "buffer" });
const messageFor = async (input) => (await refusal(() => readSchedule(input))).message;

function compoundFile(streams) {
  const file = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(file, path, content);
  return CFB.write(file, { type: "buffer" });
}

const record = (type, ...words) => Buffer.from(Uint16Array.of(type, 2 * words.length, ...words).buffer);

/** The workbook, with more records before the one that ends its sheet. */
function withRecords(records) {
  const { content } = CFB.find(CFB.read(xls(), { type: "buffer" }), "/Workbook");
  return compoundFile({ Workbook: Buffer.concat([content.subarray(0, -4), ...records, content.subarray(-4)]) });
}

test("Excel 97 and Excel 95 are read", async () => {
  expect(await visitsOf(xls())).toEqual(VISITS);
  expect(await visitsOf(xls(utils.book_new(sheet("XF1")), "biff5"))).toEqual(["XF1 06:00 12:00"]);
});

test("a hidden sheet is passed over", async () => {
  const book = utils.book_new(
    utils.aoa_to_sheet([
      ["STA", "STD"],
      ["01:00", "02:00"],
    ]),
    "Old",
  );
  utils.book_append_sheet(book, sheet(), "New");
  utils.book_set_sheet_visibility(book, "Old", 1);
  expect(await visitsOf(xls(book))).toEqual(VISITS);
});

// Past 7 MB the list of the table's sectors no longer fits the header.
test.each([1, 64, 4095, 4096, 70_001, 16_000_000])(
  "a stream of %i bytes comes out as another writer put it in",
  (size) => {
    const content = Buffer.alloc(size, Buffer.from(Array.from({ length: 251 }, (_, at) => at)));
    const streams = streamsOf(
      compoundFile({ Before: Buffer.alloc(100), Book: content, "Inner/Book": Buffer.alloc(9) }),
    );
    expect(content.equals(streams.get("book")())).toBe(true);
  },
);

test("size is checked before the records are parsed", async () => {
  // The library cannot parse this one, and so would call the file damaged.
  const unparsable = record(0xfd, 1, 0, 0, 0xffff, 0xffff);
  expect(await messageFor(withRecords([unparsable]))).toContain("damaged");
  const farNumber = record(0x27e, 65_535, 1000, 0, 6, 0);
  expect(await messageFor(withRecords([unparsable, farNumber]))).toContain("limit of 40,000,000 cells");
  const fullRow = record(0xbd, 5, 0, ...new Array(3 * 256).fill(0), 255);
  expect(await messageFor(withRecords([unparsable, ...new Array(20_000).fill(fullRow)]))).toContain(
    "limit of 5,000,000 cells with content",
  );
});

test("far-off formatted empty cells, and a link over the whole sheet, are not read", async () => {
  const far = [
    record(0x201, 65_535, 65_535, 0),
    record(0xbe, 65_535, 9000, 0, 0, 9001),
    record(0x1b8, 0, 65_535, 0, 65_535),
  ];
  expect(await visitsOf(withRecords(far))).toEqual(VISITS);
});

test.each([
  [withRecords([record(0x2f, 0, 0, 0)]), "has a password"],
  [compoundFile({ EncryptedPackage: Buffer.alloc(9) }), "has a password"],
  [compoundFile({ WordDocument: Buffer.alloc(9) }), "an Office file with no workbook"],
  [xls().subarray(0, 2000), "damaged"],
])("a file that cannot be read is told why (%#)", async (file, said) => expect(await messageFor(file)).toContain(said));

test("a damaged file gives a schedule or a ScheduleError, and its sectors cannot make a loop", async () => {
  const file = xls();
  // The library names each record that it does not know.
  vi.spyOn(console, "error").mockImplementation(() => {});
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 2, max: 600 }), fc.integer({ min: -2, max: 8 }), async (at, number) => {
      const damaged = Buffer.from(file);
      damaged.writeInt32LE(number, 4 * at);
      await readSchedule(damaged).catch((error) => {
        expect(error).toBeInstanceOf(ScheduleError);
        refused++;
      });
    }),
    seeded(100),
  );
  expect(refused).toBeGreaterThan(0);
  const looped = Buffer.from(file);
  const [directory, table] = [file.readInt32LE(48), file.readInt32LE(76)];
  looped.writeInt32LE(directory, 512 * (table + 1) + 4 * directory);
  expect(await messageFor(looped)).toContain("its sectors form a loop");
});
