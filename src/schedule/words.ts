/** Wording shared by messages, the terminal and the report. Nothing here reads the locale. */

/** `1234567.5` as `1,234,567.5`. */
export function numeral(value: number): string {
  const [whole, fraction] = String(value).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

export function plural(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b and c`, or `a, b, c and 20 more` past `most` items. */
export function list(items: readonly string[], { most = Infinity, last = "and" } = {}): string {
  if (items.length > most + 1) return `${items.slice(0, most).join(", ")} and ${numeral(items.length - most)} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
}

/** Spells out control and text-direction characters, so that users' text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Any value as a message quotes it: short, and on one line. */
export function quote(value: unknown): string {
  if (typeof value === "string") return printable(JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}…` : value));
  if (Array.isArray(value)) {
    const flat = value.length <= 8 && value.every((item) => typeof item !== "object");
    return flat ? `[${value.map(quote).join(", ")}]` : "a list";
  }
  if (value instanceof Date) return "a Date";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
