import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readSchedule } from "../../src/io/index.js";
import { countsOf, lines, rawWorkbook, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const messageFor = async (input, options) => (await refusal(() => readSchedule(input, options))).message;
const TABLE = lines("Flight,STA,STD", "XF1,06:00,07:00", "XF2,06:30,08:00");
const VISITS = ["XF1 06:00 07:00", "XF2 06:30 08:00"];

describe("text", () => {
  test.each([
    TABLE.replaceAll(",", " "),
    lines(
      "Flight No   Arr Time   Dep Time",
      "---------   --------   --------",
      "XF1         06:00      07:00",
      "  XF2       06:30      08:00",
      "",
      "2 rows selected.",
    ),
    lines("| Flight | STA | STD |", "|---|---|---|", "| XF1 | 06:00 | 07:00 |", "| XF2 | 06:30 | 08:00 |"),
    lines("Size,Flight,STA,STD", '96" wide, "XF1" ,06:00,07:00', '"Tall" one,XF2,06:30,"08:00" '),
    lines("Size,Flight,STA,STD", '"96"","XF1","06:00","07:00"', '"125" high","XF2","06:30","08:00"'),
    ...[
      "Generated,2026-09-21 10:00",
      "Page 1 of 1",
      "\nRows,2",
      "All times are local",
      "Total,1230,1500",
      "\n,Filters\n,Cargo only",
    ].map((footer) => lines(TABLE, footer)),
  ])("%j", async (text) => expect(await visitsOf(text)).toEqual(VISITS));

  test.each(["XF3,,", "\nXF3,,", "\nXF3,TBA,TBA", "\nXF3,09:00,", "*XF3,09:00,09:75"])(
    "a last row of %j is a fault, not a footer",
    async (row) => expect(await messageFor(lines(TABLE, row))).toContain("is not a time of day"),
  );

  test("with spaces between the cells, a short row is a fault", async () =>
    expect(await messageFor(lines("id gate arr dep", "A 4 0600 0700", "B 0630 0800"))).toContain(
      "row 3: it has 3 cells under 4 headers",
    ));

  test("hours run on past 24, and a dated stay may have no length", async () => {
    expect(await visitsOf(lines("id,arr,dep", "A,23:30,25:10", "B,24:20:00,26:00:00"))).toEqual([
      "A 23:30 01:10+1",
      "B 00:20+1 02:00+1",
    ]);
    expect(await visitsOf(lines("id,arr,dep", "A,2026-09-21 06:00,2026-09-21 06:00"))).toEqual([
      "A 2026-09-21T06:00 2026-09-21T06:01",
    ]);
    expect(await countsOf(lines("id,date,arr,dep", "A,2026-09-21,06:00,06:00"))).toEqual([1, undefined]);
  });

  test("counts of minutes need --times minutes, and past a day do not repeat", async () => {
    const text = lines("id,start,end", "A,75,190", "B,2000,2090");
    expect(await messageFor(text)).toContain('times: "minutes"');
    expect((await readSchedule(text, { times: "minutes" })).schedule).toEqual({
      period: "once",
      visits: [
        { id: "A", arrive: 75, depart: 190 },
        { id: "B", arrive: 2000, depart: 2090 },
      ],
    });
    expect(await messageFor(text, { times: "minutes", period: "day" })).toContain("would stack");
  });

  test("faulty rows stop the run and know their cells, or are skipped and named", async () => {
    const text = lines(TABLE, "XF3,soon,09:00", "XF4,08:00,09:00,x");
    expect((await refusal(() => readSchedule(text))).issues.map(({ at }) => at)).toEqual([
      { file: "input", row: 4, column: 1 },
      { file: "input", row: 5 },
    ]);
    expect(await visitsOf(text, { skipBadRows: true })).toEqual(VISITS);
    const { warnings } = await readSchedule(lines(text, "XF5,9,x\n".repeat(30)), { skipBadRows: true });
    expect(warnings.at(-1)).toMatch(/^Skipped 32 faulty rows of input: rows 4, 5, 6, .* and 12 more/);
    expect(await messageFor("arr,dep\nx,y", { skipBadRows: true })).toContain("is not a time");
  });

  test.each([
    "SCR\nW26\n15AUG\nLEJ\nNXF1 XF2 26OCT27MAR 1234567 00077F OSL0600 0800OSL FF",
    "SIR\n/ref\nS26\n02MAR\nLEJ",
  ])("a slot message is named", async (text) =>
    expect(await messageFor(text)).toContain(`slot message (${text.slice(0, 3)})`),
  );
});

describe("workbooks", () => {
  const cells = TABLE.split("\n").map((row) => row.split(","));
  const [header] = cells;

  test.each(["1", "true"])("date1904=%j moves dates and not times", async (flag) => {
    const book = rawWorkbook(
      { S: [header, ["A", { xml: 's="1"><v>44824.25</v>' }, { xml: 's="2"><v>0.5</v>' }]] },
      { properties: `date1904="${flag}"` },
    );
    expect(await visitsOf(book)).toEqual(["A 2026-09-21T06:00 2026-09-21T12:00"]);
  });

  test("a merged cell belongs to each of its rows", async () => {
    const rows = [[...header, "ULDs"], [...cells[1], "4"], cells[2]];
    expect(
      await countsOf(rawWorkbook({ S: rows }, { after: '<mergeCells><mergeCell ref="D2:D9"/></mergeCells>' })),
    ).toEqual([8]);
  });

  test("a formula with no stored value is a fault, but only in a column that is read", async () => {
    const book = (title, value) =>
      rawWorkbook({
        S: [
          [...header, title],
          [...cells[1], { xml: `><f>2*3</f>${value}` }],
        ],
      });
    for (const value of ["", "<v></v>"])
      expect(await messageFor(book("ULDs", value))).toContain('"=2*3" is a formula with no stored value');
    expect(await countsOf(book("ULDs", "<v>6</v>"))).toEqual([6]);
    expect(await countsOf(book("Weight", ""))).toEqual([1]);
  });

  test("hidden rows are a doubt, and a hidden sheet is read only by name", async () => {
    expect(await countsOf(rawWorkbook({ S: cells }, { hiddenRows: [3], slash: "\\" }))).toEqual([2, 1]);
    const book = rawWorkbook({ Cover: [["Read me"]], Old: cells }, { hidden: ["Old"] });
    expect(await messageFor(book)).toContain('sheet "Cover"');
    expect(await visitsOf(book, { sheet: "Old" })).toEqual(VISITS);
  });

  test("a link over the whole sheet costs nothing", async () =>
    expect(
      await visitsOf(
        rawWorkbook({ S: cells }, { after: '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>' }),
      ),
    ).toEqual(VISITS));

  describe("formatted empty cells", () => {
    const withCells = (replace) => {
      const parts = unzipSync(rawWorkbook({ S: cells }));
      const path = "xl/worksheets/sheet0.xml";
      return zipSync({ ...parts, [path]: strToU8(replace(strFromU8(parts[path]))) });
    };

    test.each(["/>", "></c>", ' t="n"><v></v></c>'])("that end in %s do not count, however far off", async (end) => {
      const far = `<row r="1048576"><c r="XFC1048576" s="1"${end}<c s="1" r="XFD1048576"${end}</row></sheetData>`;
      expect(await visitsOf(withCells((xml) => xml.replace("</sheetData>", far)))).toEqual(VISITS);
    });

    test("still give their place to a cell that has none", async () => {
      const placed = (xml) => xml.replace(/<c r="B(\d)"/g, '<c r="C$1" s="1"/><c').replace(/<c r="C\d" t/g, "<c t");
      expect(await visitsOf(withCells(placed), { columns: { arrive: "D", depart: "E" } })).toEqual(VISITS);
    });

    test("differ from a far-off cell with content, which is refused", async () => {
      const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
      expect(await messageFor(withCells((xml) => xml.replace("</sheetData>", far)))).toContain("40,000,000 cells");
    });
  });
});
