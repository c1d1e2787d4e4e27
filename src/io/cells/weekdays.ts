/** Days of the week in a cell. The schedule's own parser does the work, once other languages are put into English. */
import { parseDays, WEEKDAYS } from "../../schedule/days.js";
import { unaccented } from "./text.js";

/** The seven days from Monday, and then the word for all of them. */
const LANGUAGES = [
  "monday tuesday wednesday thursday friday saturday sunday daily",
  "montag dienstag mittwoch donnerstag freitag samstag sonntag taglich",
  "lundi mardi mercredi jeudi vendredi samedi dimanche quotidien",
  "lunes martes miercoles jueves viernes sabado domingo diario",
  "lunedi martedi mercoledi giovedi venerdi sabato domenica giornaliero",
  "segunda terca quarta quinta sexta sabado domingo diario",
  "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag dagelijks",
].map((words) => words.split(" "));
const IN_ENGLISH = [...WEEKDAYS, "daily"];

export type DaysParser = (text: string) => number[] | undefined;

const PARSERS = LANGUAGES.map((words): DaysParser => {
  const translate = (word: string): string => IN_ENGLISH[words.findIndex((name) => name.startsWith(word))] ?? "?";
  return (text) => {
    const plain = unaccented(text.slice(0, 101)).replaceAll("-feira", "");
    if (words === LANGUAGES[0]) return parseDays(plain) ?? exceptDays(plain);
    return parseDays(plain.replace(/\p{L}{2,}/gu, translate));
  };
});

/** Timetables write every day but Saturday and Sunday as `X67`. */
function exceptDays(text: string): number[] | undefined {
  const off = /^x[1-7]+$/.test(text) ? parseDays(text.slice(1)) : undefined;
  return off && parseDays([1, 2, 3, 4, 5, 6, 7].filter((day) => !off.includes(day)));
}

/** The parser that reads the most of a column's cells. One cell cannot tell: "Do" is Thursday or Sunday. */
export function daysParserFor(texts: readonly string[]): DaysParser {
  const counts = PARSERS.map((parse) => texts.filter(parse).length);
  return PARSERS[counts.indexOf(Math.max(...counts))];
}

/** Whether these seven headers are the days from Monday to Sunday, by name or by initial. */
export function isWeekOfTitles(titles: readonly string[]): boolean {
  const starts = titles.map((title) => unaccented(title).replace(/\.$/, ""));
  const isIn = (words: string[]): boolean => starts.every((start, day) => start !== "" && words[day].startsWith(start));
  return (
    starts.length === 7 &&
    (LANGUAGES.some(isIn) || starts.every((start, day) => start.replace(/^(day|dow|op) ?_?/, "") === String(day + 1)))
  );
}

/** The weekday that starts a date or a time, Monday = 0, and the text after it. Only English names are trusted. */
export function splitWeekday(text: string): { weekday?: number; rest: string } {
  const prefix = /^([\p{L}-]{2,13})\.?,? /u.exec(text);
  if (!prefix) return { rest: text };
  const rest = text.slice(prefix[0].length);
  const [english, ...others] = PARSERS.map((parse) => parse(prefix[1]));
  if (english?.length === 1) return { weekday: english[0] - 1, rest };
  const isBeforeDate = /^\d{1,2}[./ -].*\d{4}|^\d{4}-|^\d\d?[./]\d\d?[./]\d\d/.test(rest) && !/^mar$/i.test(prefix[1]);
  return { rest: isBeforeDate && others.some(Boolean) ? rest : text };
}
