/** Time zones as cells give them. */
import { HOUR } from "../../schedule/calendar.js";
import { type Zone, zoneNamed } from "../zones/offsets.js";

const OFFSET = /^(?:(?:utc|gmt) ?)?([+−-])? ?(\d{1,4})(?::([0-5]\d)(?::00)?|([.,]\d{1,2}))?$/i;

/** Reads `+09:00`, `-0800`, `5.5`, `UTC+9` or `Asia/Tokyo`. The column's `texts` show whether 600 is hours and minutes, or minutes. */
export function zoneParserFor(texts: readonly string[]): (text: string) => Zone | undefined {
  const numbers = texts.map((text) => Number(OFFSET.exec(text)?.[2] ?? 0)).filter((number) => number > 14);
  const areMinutes = numbers.some((number) => number < 100 || ![0, 30, 45].includes(number % 100));
  return (text) => {
    if (/^[A-Z][a-z]+\/[\w/+-]{2,40}$/.test(text)) return zoneNamed(text);
    const match = OFFSET.exec(/^(z|utc|gmt)$/i.test(text) ? "0" : text);
    if (!match) return undefined;
    const [, sign = "+", digits, minutes = "0", fraction = ""] = match;
    const number = Number(digits + fraction.replace(",", "."));
    const size = areMinutes
      ? number
      : digits.length > 2
        ? Math.floor(number / 100) * HOUR + (number % 100)
        : number * HOUR + Number(minutes);
    return size <= 14 * HOUR && size % 15 === 0 ? () => (sign === "+" ? size : -size) : undefined;
  };
}
