/** Days of the week in a cell. The schedule's own parser does the work, once other languages are put into English. */
import { parseDays, WEEKDAYS } from "../../schedule/days.js";
import { folded, unaccented } from "./text.js";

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

/**
 * The parser that reads the most of a column's cells. One cell cannot tell: "Do" is Thursday or Sunday. Further
 * languages are slow to load, so they are tried only for words that are `expected` to be days.
 */
export function daysParserFor(texts: readonly string[], expected = false): DaysParser {
  const best = (parsers: readonly DaysParser[]): DaysParser => {
    const counts = parsers.map((parse) => texts.filter(parse).length);
    return parsers[counts.indexOf(Math.max(...counts))];
  };
  const usual = best(PARSERS);
  if (!expected || texts.every((text) => usual(text) || !/^[\p{L}\p{M} ,./-]+$/u.test(text))) return usual;
  return best([usual, ...furtherWeeks().map(parserOf)]);
}

/** A language's names for each day from Monday, `folded`: in full, and then any short forms. */
export type Week = readonly (readonly string[])[];

export const USUAL_WEEKS: readonly Week[] = LANGUAGES.map((words) => words.slice(0, 7).map((name) => [name]));

const LOCALES =
  "ar bg ca cs da el es et fa fi he hi hr hu id is ja ko lt lv ms nb pl pt ro ru sk sl sq sr sv th tr uk vi zh zh-TW";
let further: Week[] | undefined;

/** As the JavaScript engine knows them. */
export function furtherWeeks(): readonly Week[] {
  further ??= LOCALES.split(" ").map((locale) => {
    const forms = (["long", "short", "narrow"] as const).map(
      (weekday) => new Intl.DateTimeFormat(locale, { weekday, timeZone: "UTC" }),
    );
    return WEEKDAYS.map((_, day) => forms.map((form) => folded(form.format(Date.UTC(2001, 0, 1 + day)))));
  });
  return further;
}

function parserOf(week: Week): DaysParser {
  const dayOf = (word: string): number =>
    week.findIndex(
      ([long, short, narrow]) => word === long || word === short || (word === narrow && /\P{ASCII}/u.test(word)),
    ) + 1;
  return (text) => {
    const ends = text
      .split(/ ?[-–] ?/)
      .map(folded)
      .map(dayOf);
    if (ends.length <= 2 && !ends.includes(0)) return parseDays(ends.join("-"));
    return parseDays(
      text
        .split(/[ ,./]+/)
        .filter(Boolean)
        .map(folded)
        .map(dayOf),
    );
  };
}

/** The days, Monday = 1, that a header could name: by their start or initial, as one of its words, or like `Day 3`. */
export function daysNamedBy(words: string, week: Week): number[] {
  const whole = words.replaceAll(" ", "");
  const numbered = /^(?:d|day|dow|op|tag|j|jour|dia)?([1-7])$/.exec(whole);
  if (numbered) return [Number(numbered[1])];
  const parts = words.includes(" ") ? words.split(" ").filter(({ length }) => length > 2) : [];
  return [1, 2, 3, 4, 5, 6, 7].filter((day) => {
    const names = week[day - 1];
    return whole !== "" && [whole, ...parts].some((word) => names[0].startsWith(word) || names.includes(word));
  });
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
