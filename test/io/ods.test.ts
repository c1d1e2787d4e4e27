import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { readSchedule } from "../../src/io/index.js";
import { readWorkbook } from "../../src/io/rows/workbook.js";
import { seeded } from "../support/arbitraries.js";
import { countsOf, visitsOf } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const cell = (attributes, content = "") => `<table:table-cell ${attributes}>${content}</table:table-cell>`;
const text = (value, before = "") => cell('office:value-type="string"', `${before}<text:p>${value}</text:p>`);
const time = (value) => cell(`office:value-type="time" office:time-value="${value}" calcext:value-type="time"`);
const date = (value) => cell(`office:value-type="date" office:date-value="${value}"`);
const row = (content, attributes = "") => `<table:table-row ${attributes}>${content}</table:table-row>`;
const texts = (...values) => values.map((value) => text(value)).join("");
const sheet = (name, ...rows) =>
  `<table:table table:name="${name}" table:style-name="${name}">${rows.join("")}</table:table>`;
const document = (body, styles = "") =>
  strToU8(
    `<office:document-content><office:automatic-styles>${styles}<style:style style:name="Old"><style:table-properties table:display="false"/></style:style></office:automatic-styles><office:body><office:spreadsheet>${body}</office:spreadsheet></office:body></office:document-content>`,
  );
const ods = (body, others = {}) => zipSync({ "content.xml": document(body), ...others });

const [top, first, second] = [
  texts("Flight", "STA", "STD"),
  texts("XF1", "06:00", "07:00"),
  texts("XF2", "06:30", "08:00"),
];
const VISITS = ["XF1 06:00 07:00", "XF2 06:30 08:00"];
const HIDDEN = 'table:visibility="collapse"';
const [old, current] = [sheet("Old", row(top), row(first)), sheet("New", row(top), row(first), row(second, HIDDEN))];
const messageFor = async (input) => (await refusal(() => readSchedule(input))).message;
const cellsOf = (workbook) => readWorkbook({ name: "input", workbook, zipped: true }, {})[0].rows[0].cells;

test("hidden rows and sheets are known, and empty rows may run to the end", async () => {
  const filler = (cells) => row(cells, 'table:number-rows-repeated="500000"');
  const wide = 'table:number-columns-repeated="16384"';
  const empty = [`<table:table-cell ${wide}/>`, cell(wide), `<table:covered-table-cell ${wide}/>`].map(filler);
  const rows = [row(top), "<table:table-row/>", row(first), row(second, HIDDEN), ...empty];
  expect(await countsOf(ods(old + sheet("New", ...rows)))).toEqual([2, 1]);
});

test.each([
  [
    "a chart's own table",
    zipSync({ "Object 1/content.xml": document(sheet("local-table")), "content.xml": document(old + current) }),
  ],
  ["an empty sheet", ods(`<table:table table:name="Empty"/>${old}${current}`)],
  ["a comment", ods(`<!-- ${sheet("Gone")} -->${old}${current}`)],
  [
    "a link's table",
    ods(`${old}${current}<table:dde-links><table:table>${row(top)}${row(first)}</table:table></table:dde-links>`),
  ],
])("%s does not change which sheet is hidden", async (_, book) => expect(await countsOf(book)).toEqual([2, 1]));

test.each([
  ["A &amp; B &#233;&#x5230;", "A & B é到"],
  ["__proto__", "__proto__"],
  ["a>b", "a>b"],
])("the sheet %s is found by its name", async (written, name) =>
  expect(await visitsOf(ods(current + sheet(written, row(top), row(second))), { sheet: name })).toEqual([VISITS[1]]),
);

test.each([
  "<draw:custom-shape><text:p>Check this</text:p></draw:custom-shape>",
  `<draw:g><draw:g><draw:frame>${old}</draw:frame></draw:g><text:p>Check this</text:p></draw:g>`,
  "<office:annotation><text:p>Check this</text:p></office:annotation>",
])("what lies over a cell is no part of it: %s", async (over) =>
  expect(
    await visitsOf(ods(sheet("S", row(top), row(text("XF1", over) + texts("06:00", "07:00")), row(second)))),
  ).toEqual(VISITS),
);

test("a duration keeps its sign and its fraction of a second", () => {
  fc.assert(
    fc.property(fc.integer({ min: -3000, max: 3000 }), fc.constantFrom(0, 1e-6, -1e-6), (minutes, drift) => {
      const seconds = Math.abs(minutes * 60 + drift);
      const [h, m, s] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, (seconds % 60).toFixed(9)];
      const [read] = cellsOf(ods(sheet("S", row(time(`${minutes < 0 ? "-" : ""}PT${h}H${m}M${s}S`)))));
      expect(read.getTime()).toBe(Date.UTC(1899, 11, 30, 0, minutes));
    }),
    seeded(50),
  );
});

test.each([
  [time("P1D"), "1899-12-31T00:00Z"],
  [time("PT1.5H"), "1899-12-30T01:30Z"],
  ["<table:table-cell office:value-type=\"time\" office:time-value='PT90M'/>", "1899-12-30T01:30Z"],
  [date("1899-12-30T06:00:00"), "1899-12-30T06:00Z"],
  [date("2026-09-21"), "2026-09-21T00:00Z"],
  [date("2026-09-21T05:59:59.999999"), "2026-09-21T05:59:59.999Z"],
  [date("2026-09-21T06:00:00+02:00"), "2026-09-21T04:00Z"],
])("%s is %s", (xml, moment) => expect(cellsOf(ods(sheet("S", row(xml))))).toEqual([new Date(moment)]));

test("a date is the same in the 1904 system, and has a time beside it", async () => {
  const rows = [row(top), row(text("A") + date("2026-09-21T06:00:00") + time("PT07H30M00S"))];
  for (const settings of ["", '<table:null-date table:date-value="1904-01-01"/>'])
    expect(await visitsOf(ods(settings + sheet("S", ...rows)))).toEqual(["A 2026-09-21T06:00 2026-09-21T07:30"]);
});

test("a cell that shows no text keeps its value, and a formula with none is a fault", async () => {
  const book = (attributes) =>
    ods(sheet("S", row(top + text("ULDs")), row(`${first}<table:table-cell ${attributes}/>`)));
  expect(await countsOf(book('office:value-type="float" office:value="4"'))).toEqual([4]);
  expect(await countsOf(book('office:value-type="string" office:string-value="5"'))).toEqual([5]);
  expect(await messageFor(book('table:formula="of:=2*3"'))).toContain("a formula with no stored value");
});

test("a format with conditions puts nothing on the console", async () => {
  const error = vi.spyOn(console, "error");
  const styles =
    '<number:number-style style:name="N"><style:map style:condition="value()&gt;0"/></number:number-style>';
  expect(await visitsOf(zipSync({ "content.xml": document(current, styles) }))).toEqual(VISITS);
  expect(error).not.toHaveBeenCalled();
});

test.each([
  [sheet("S", row(top), row(first, 'table:number-rows-repeated="99000000"')), "limit of 40,000,000 cells"],
  [sheet("S", row(top), row(first, 'table:number-rows-repeated="4000000"')), "10,000,000 cells with content"],
  [sheet("S", row(text('<text:s text:c="99000000"/>'))), "limit of 40,000,000 cells"],
])("repeats past a limit are refused (%#)", async (body, said) => expect(await messageFor(ods(body))).toContain(said));

test("a password is named", async () => {
  const manifest = strToU8("<manifest:manifest><manifest:encryption-data/></manifest:manifest>");
  const book = zipSync({ "META-INF/manifest.xml": manifest, "content.xml": strToU8("\x07<\x91") });
  expect(await messageFor(book)).toContain("has a password");
});
