/**
 * Shift-minimisation (SMPTSP) instances: a visit for each job, and for each worker a type with a max of one.
 *
 * After `Jobs = n` come n lines `start end`, and after `Qualifications = m` a line `count: job job …` for each worker.
 */
import { refuse } from "../schedule/error.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import type { Schedule } from "../schedule/types.js";
import { numeral, plural, quote } from "../schedule/words.js";
import { linesOf } from "./bytes/content.js";

const HEADING = /^(type|jobs|qualifications)\s*=\s*(.*)$/i;

/** It looks at the first bytes, as they are in ASCII or UTF-16. */
export const looksLikeSmptsp = (bytes: Uint8Array): boolean =>
  /^\W{0,8}(jobs|qualifications)\s*=\s*\S+\s*$/im.test(
    String.fromCharCode(...bytes.subarray(0, 8000).filter(Boolean)).replace(/^[\x80-\xff]+/, ""),
  );

interface Row {
  readonly text: string;
  /** The file and the line. */
  readonly where: string;
}

export function readSmptsp(text: string, name = "instance"): Schedule {
  const sections = sectionsOf(text, name);
  const rowsOf = (title: string, noun: string): Row[] => {
    const [heading, ...rows] =
      sections.get(title.toLowerCase()) ?? refuse(name, `it has no line "${title} = n". The file may be cut off.`);
    const [count] = wholeNumbers(heading, 1, `a number of ${noun}s, like "${title} = 40"`);
    if (rows.length !== count)
      refuse(
        heading.where,
        `it announces ${plural(count, noun)}, and ${plural(rows.length, "line")} follow. Give a line for each.`,
      );
    return rows;
  };
  const jobs = rowsOf("Jobs", "job");
  const visits = jobs.map((row, job) => {
    const [arrive, depart] = wholeNumbers(row, 2, 'a start and an end in whole minutes, like "43 516"');
    if (depart <= arrive) refuse(row.where, `the job ends at ${depart}, and must end after its start at ${arrive}.`);
    return { id: `J${job}`, arrive, depart, types: [] as string[] };
  });
  const types = rowsOf("Qualifications", "worker").map((row, worker) => {
    const id = `W${worker}`;
    const [count, ...listed] = wholeNumbers(
      { ...row, text: row.text.replace(/^(\d+)\s*:/, "$1 ") },
      undefined,
      'a count and that many jobs, like "3: 0 4 7"',
    );
    if (listed.length !== count)
      refuse(row.where, `it announces ${plural(count, "job")}, and lists ${numeral(listed.length)}.`);
    for (const job of new Set(listed)) {
      if (job >= visits.length) refuse(row.where, `there is no job ${job}. Jobs count from 0 to ${visits.length - 1}.`);
      visits[job].types.push(id);
    }
    return { id, cost: 1, max: 1 };
  });
  const idle = visits.findIndex((visit) => visit.types.length === 0);
  if (idle >= 0) refuse(jobs[idle].where, `no worker is qualified for job ${idle}. List it for at least one.`);
  return { period: "once", types, visits };
}

/** By title. Each opens with its heading's value. */
function sectionsOf(text: string, name: string): Map<string, Row[]> {
  const sections = new Map<string, Row[]>();
  let rows: Row[] | undefined;
  for (const [raw, number] of linesOf(text)) {
    const line = raw.trim();
    if (line === "" || line.startsWith("#")) continue;
    const where = `${name}, line ${numeral(number)}`;
    const [, word, value] = HEADING.exec(line) ?? [];
    const title = word?.toLowerCase();
    if (title === undefined) {
      if (!rows) refuse(where, `${quote(line)} comes before "Jobs = n". Open a comment with #.`);
      rows.push({ text: line, where });
    } else if (title === "type") {
      if (value !== "1") refuse(where, `${quote(line)} is not known. Only "Type = 1" is read.`);
    } else {
      if (sections.has(title)) refuse(where, `there is a "${word}" line already. Give one instance in a file.`);
      rows = [{ text: value, where }];
      sections.set(title, rows);
    }
  }
  return sections;
}

function wholeNumbers({ text, where }: Row, count: number | undefined, form: string): number[] {
  const words = text.trim().split(/\s+/);
  const isSound = (word: string): boolean => /^\d+$/.test(word) && Number(word) <= SIZE_LIMITS.minutes;
  if (words.every(isSound) && words.length === (count ?? words.length)) return words.map(Number);
  return refuse(where, `${quote(text)} is not ${form}.`);
}
