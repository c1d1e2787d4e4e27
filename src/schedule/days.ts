const NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const ALL = [1, 2, 3, 4, 5, 6, 7];

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
export const DAYS_FORMS = "Write them like 1.3.5.., 135, Mon Wed Fri, Mon-Fri or daily (Monday is 1, no day twice)";

/** Monday = 0, from a day's name or at least its first two letters. */
export function parseWeekday(word: string): number | undefined {
  const lower = word.toLowerCase();
  const index = lower.length < 2 ? -1 : NAMES.findIndex((name) => name.startsWith(lower));
  return index < 0 ? undefined : index;
}

/** Days of the week in rising order, Monday = 1, or undefined if `value` names none, or one twice. */
export function parseDays(value: unknown): number[] | undefined {
  const days = typeof value === "string" ? fromText(value.trim().toLowerCase()) : value;
  if (!Array.isArray(days) || days.length === 0) return undefined;
  const sorted = ALL.filter((day) => days.includes(day));
  return sorted.length === days.length ? sorted : undefined;
}

function fromText(text: string): number[] | undefined {
  if (text.length > 100) return undefined;
  if (text === "daily" || text === "every day") return ALL;
  if (text === "weekdays") return ALL.slice(0, 5);
  // One place for each day comes first: "1-3-5--" is three days, while "1-3" is a range.
  if (/^[01]{7}$/.test(text)) return ALL.filter((day) => text[day - 1] === "1");
  const marked = (day: number): boolean => [String(day), NAMES[day - 1][0]].includes(text[day - 1]);
  if (text.length === 7 && ALL.every((day) => marked(day) || "._- 0".includes(text[day - 1]))) {
    return ALL.filter(marked);
  }
  const words = text.replace(/ ?[-–] ?| to /g, "-").split(/[\s,;/|._&]+/);
  return words.filter(Boolean).flatMap((word) => {
    if (/^\d+$/.test(word)) return [...word].map(Number);
    const ends = word.split("-").map((end) => (/^[1-7]$/.test(end) ? Number(end) - 1 : parseWeekday(end)));
    const [from, to] = [ends[0], ends.at(-1)];
    if (from === undefined || to === undefined || ends.length > 2) return [Number.NaN];
    return ALL.slice(0, ((to - from + 7) % 7) + 1).map((step) => ((from + step - 1) % 7) + 1);
  });
}
