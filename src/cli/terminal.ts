/** All that goes to the terminal passes through here, where users' text is made harmless. */
import { printable } from "../schedule/words.js";

const coloured = (): boolean => Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
const STYLES = { bold: 1, faint: 2, yellow: 33, blue: 36 };

export function print(lines: string | readonly string[], style?: keyof typeof STYLES): void {
  const styled = (line: string): string => (style && coloured() ? `\x1b[${STYLES[style]}m${line}\x1b[0m` : line);
  process.stdout.write(
    [lines]
      .flat()
      .map((line) => `${styled(printable(line))}\n`)
      .join(""),
  );
}

export function warn(lines: string | readonly string[]): void {
  process.stderr.write(
    [lines]
      .flat()
      .map((line) => `${printable(line)}\n`)
      .join(""),
  );
}

/** Lists at the top level get an item a line, which keeps a plan easy to edit and never builds one huge string. */
export function printJson(value: object): void {
  const write = (text: string): boolean => process.stdout.write(text);
  const json = (item: unknown): string => printable(JSON.stringify(item));
  const writeList = (items: readonly unknown[], indent: string): void => {
    for (let from = 0; from < items.length; from += 1000) {
      write(
        (from === 0 ? "[" : ",") +
          items
            .slice(from, from + 1000)
            .map((item) => `\n${indent}  ${json(item)}`)
            .join(","),
      );
    }
    write(items.length === 0 ? "[]" : `\n${indent}]`);
  };
  if (Array.isArray(value)) writeList(value, "");
  else {
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    for (const [index, [key, member]] of members.entries()) {
      write(`${index === 0 ? "{" : ","}\n  ${json(key)}: `);
      if (Array.isArray(member)) writeList(member, "  ");
      else write(json(member));
    }
    write("\n}");
  }
  write("\n");
}

/** Rows as aligned lines. Columns for which `isText` holds are set left, and the others right. */
export function aligned(
  rows: readonly (readonly string[])[],
  isText = (column: number): boolean => column === 0,
): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return cells.map((row) =>
    row
      .map((cell, column) => (isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd(),
  );
}

/** Shows progress once the work has proved long: in place on a terminal, and elsewhere as a line every few seconds. */
export function pacedStatus(): (text: string) => void {
  const { isTTY } = process.stderr;
  const interval = isTTY ? 250 : 3000;
  let next = performance.now() + interval;
  return (text) => {
    if (performance.now() < next) return;
    next = performance.now() + interval;
    (isTTY ? showStatus : warn)(text);
  };
}

/** A line on standard error that is rewritten in place, and only on a terminal. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}
