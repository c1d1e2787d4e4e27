/** The names in an LP or MPS file, and the legend that explains them. */

import { numeral } from "../schedule/words.js";
import type { Label, Model } from "./model.js";

/** The form of a name, which opens with its label's first word, and what it stands for. */
type Entry = readonly [form: string, meaning: string];

export interface Glossary {
  readonly heading: readonly string[];
  readonly columns: readonly Entry[];
  readonly rows: readonly Entry[];
}

/** CBC throws away all the names of a file in which one is longer than this. */
const LONGEST_NAME = 100;
const MOST_RESPELLED = 500;

function legal(word: string | number): string {
  if (typeof word === "number") return String(word).replace("-", "minus");
  return word
    .slice(0, 200)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]+/g, "_")
    .slice(0, 40);
}

/**
 * Names of ASCII letters, digits and underscores, made distinct with `.2`, `.3`. Each opens with one of our own words,
 * so no id can pass for a number or a keyword.
 */
export function legalNames(labels: readonly Label[]): string[] {
  const seen = new Map<string, number>();
  const distinct = (name: string): string => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count === 1 ? name : `${name}.${count}`;
  };
  return labels.map((label) => {
    const name = distinct(label().map(legal).join("_"));
    return name.length <= LONGEST_NAME ? name : distinct(name.slice(0, LONGEST_NAME - 10));
  });
}

/** Lines of ASCII that explain the kinds of name that the model has, and the ids that its names spell otherwise. */
export function legendOf(model: Model, { heading, columns, rows }: Glossary): string[] {
  const respelled = new Set<string>();
  const section = (title: string, labels: readonly Label[], entries: readonly Entry[]): string[] => {
    const kinds = new Set<string | number>();
    for (const label of labels) {
      const words = label();
      kinds.add(words[0]);
      for (const word of words) if (typeof word === "string" && isRespelled(word)) respelled.add(word);
    }
    const used = entries.filter(([form]) => kinds.has(form.split("_")[0]));
    const width = Math.max(...used.map(([form]) => form.length));
    return used.length > 0 ? [title, ...used.map(([form, meaning]) => `  ${form.padEnd(width)}  ${meaning}`)] : [];
  };
  const lines = [
    ...heading,
    ...section("Columns", model.columnLabels, columns),
    ...section("Rows", model.rowLabels, rows),
  ];
  if (respelled.size === 0) return lines;
  const more = respelled.size - MOST_RESPELLED;
  return [
    ...lines,
    "Ids keep their letters and digits. Names that come out alike end in .2, .3 and so on, in the order of the input.",
    ...[...respelled].slice(0, MOST_RESPELLED).map((id) => `  ${legal(id)} is ${inAscii(id)}`),
    ...(more > 0 ? [`  and ${numeral(more)} more`] : []),
  ];
}

/** A lane's name is made of a type's id, which the legend lists by itself. */
const isRespelled = (word: string): boolean => legal(word) !== word && !/^lane\d+_/.test(word);

/** Quoted as in JSON, and short enough for any reader's line. */
function inAscii(id: string): string {
  const escaped = JSON.stringify(id.slice(0, 200)).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return escaped.length > 150 ? `${escaped.slice(0, 150)}..."` : escaped;
}
