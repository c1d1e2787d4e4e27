/** The values of flags. */
import { InvalidArgumentError } from "commander";
import { parseDuration } from "../schedule/duration.js";

export const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function parseCount(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, like 5.");
}

/** Its range is the library's to check. */
export function parseWhole(text: string): number {
  if (/^-?(\d+|\d{1,3}(,\d{3})+)$/.test(text)) return Number(text.replaceAll(",", ""));
  throw new InvalidArgumentError("Give a whole number, like 2000.");
}

/** NaN if the text is no share from 0 to 1. */
function shareIn(text: string): number {
  const [, number, perCent] = /^(\d*\.?\d+) ?(%?)$/.exec(text) ?? [];
  const share = Number(`${number}e${perCent ? -2 : 0}`);
  return share <= 1 ? share : Number.NaN;
}

/** A bare 1 could be all or a hundredth, so only a number below it may go without a per cent sign. */
export function parseGap(text: string): number {
  const share = shareIn(text);
  if (text.endsWith("%") ? share <= 1 : share < 1) return share;
  throw new InvalidArgumentError("Give a share from 0% to 100%, like 1% or 0.01.");
}

export function parseLevel(text: string): number {
  if (shareIn(text) >= 0) return shareIn(text);
  throw new InvalidArgumentError("Give a share from 0 to 1, like 95% or 0.95.");
}

export function parseLate(text: string): { share: number; mean: number } {
  const [, first = "", second] = /^([^:]*):(.*)$/.exec(text) ?? [];
  const [share, mean] = [shareIn(first), parseDuration(second)];
  if (share >= 0 && mean !== undefined) return { share, mean };
  throw new InvalidArgumentError(
    "Give the share of arrivals that are late, up to 100%, and their mean delay with its unit, like 20%:45m.",
  );
}

/** A bare 12:50 could be a duration alone, or hours and a price, so the duration must have its unit. */
export function parseTransfer(text: string): { duration: number; price?: number } {
  const [, length = "", price] = /^([^:]*)(?::(\d{1,9}(?:\.\d+)?))?$/.exec(text) ?? [];
  const duration = parseDuration(length);
  if (duration !== undefined) return { duration, ...(price !== undefined && { price: Number(price) }) };
  throw new InvalidArgumentError(
    "Give a duration with its unit, and perhaps a price for each container, like 12h:50. For given stations, use --transfers FILE.",
  );
}

export function parseFactors(text: string): number[] {
  const factors = text.split(",").map((part) => part.trim());
  if (factors.every((factor) => /^\d*\.?\d+$/.test(factor))) return factors.map(Number);
  throw new InvalidArgumentError("Give one or more factors of 0 or more, parted by commas, like 0.8,1,1,1.3.");
}
