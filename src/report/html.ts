/** Markup in which every interpolated value is escaped unless it is itself markup, so users' text stays text. */
import { printable } from "../schedule/words.js";

export class Html {
  constructor(readonly text: string) {}
}

type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  if (content === false || content === undefined) return "";
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

/** `part` of `whole`, as a CSS length. */
export const percent = (part: number, whole: number): string => `${Number(((100 * part) / whole).toFixed(3))}%`;

/** The first row is the header. The columns in `numbers`, or those from that one on, are set right. */
export function table(
  [header, ...rows]: readonly string[][],
  numbers: number | readonly number[],
  extraClass = "",
): Html {
  const isNumber = (column: number): boolean =>
    typeof numbers === "number" ? column >= numbers : numbers.includes(column);
  const kind = (column: number): string => (isNumber(column) ? "number" : "text");
  return html`<div class="scroll" tabindex="0"><table class="${extraClass}">
<thead><tr>${header.map((title, column) => html`<th class="${kind(column)}">${title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>`;
}
