import { DAY, HOUR, ONCE, WEEK } from "./calendar.js";
import { SIZE_LIMITS } from "./size-limits.js";

const CLOCK = /^(\d+):([0-5]\d)(?::00)?$/;
const part = (unit: string): string => `(?:(\\d+(?:\\.\\d+)?) ?(?:${unit}) ?)?`;
const UNITS = new RegExp(`^${part("d|days?")}${part("h|hrs?|hours?")}${part("m|mins?|minutes?")}$`, "i");

export const DURATION_FORMS = "Write it with a unit, like 2h, 90m, 1h30m, 1d or 1:30";

export function isMinutes(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) <= SIZE_LIMITS.minutes;
}

/** A Duration in minutes, or undefined if it is none. */
export function parseDuration(value: unknown): number | undefined {
  if (typeof value !== "string") return isMinutes(value) ? value + 0 : undefined;
  const text = value.trim();
  if (text === "0") return 0;
  if (text === "" || text.length > 40) return undefined;
  const clock = CLOCK.exec(text);
  const parts = clock ? ["0", clock[1], clock[2]] : UNITS.exec(text)?.slice(1);
  if (!parts) return undefined;
  const [days, hours, minutes] = parts.map((amount) => Number(amount ?? 0));
  const total = days * DAY + hours * HOUR + minutes;
  // 0.1h is six minutes, though not quite in floating point.
  const whole = Math.round(total);
  return Math.abs(total - whole) < 1e-9 && isMinutes(whole) ? whole : undefined;
}

export function parsePeriod(value: unknown): number | undefined {
  if (value === "day") return DAY;
  if (value === "week") return WEEK;
  if (value === "once") return ONCE;
  return parseDuration(value) || undefined;
}

/** The inverse of `parsePeriod`. */
export function writePeriod(period: number): string | number {
  return period === ONCE ? "once" : period === DAY ? "day" : period === WEEK ? "week" : period;
}

/** The inverse of `parseDuration`: `95` as `1h35m`. */
export function formatDuration(minutes: number): string {
  const days = Math.floor(minutes / DAY);
  const hours = Math.floor((minutes % DAY) / HOUR);
  const rest = minutes % HOUR;
  return `${days ? `${days}d` : ""}${hours ? `${hours}h` : ""}${rest ? `${rest}m` : ""}` || "0m";
}
