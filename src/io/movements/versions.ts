/** Files that have most of their arrivals in common are two versions of a schedule, and not two parts of one. */
import { HOUR } from "../../schedule/calendar.js";
import { numeral, plural } from "../../schedule/words.js";
import type { Reading } from "../reading.js";
import type { Movement } from "./traffic.js";

/** How far a flight may be retimed between seasons. A bare number may only count the rows, so it must be nearer. */
const retimingOf = (flight: string): number => (/\D/.test(flight) ? 12 : 2) * HOUR;

export interface Arrival {
  readonly file: string;
  readonly flight: string;
  readonly time: number;
  /** What else is known of it. Two arrivals at one minute that have this in common are alike, whatever their names. */
  readonly detail: string;
}

export function suspectVersionsOf(movements: readonly Movement[], reading: Reading): void {
  if (movements.every(({ leg }) => leg.file === movements[0].leg.file)) return;
  const arrivalOf = ({ leg, time }: Movement): Arrival => ({
    file: leg.file,
    flight: leg.flownAs,
    time,
    detail: leg.passage ? `${leg.origin} ${leg.destination}` : leg.farEnd,
  });
  suspectVersions(movements.map(arrivalOf), reading);
}

export function suspectVersions(arrivals: readonly Arrival[], reading: Reading): void {
  const files = new Map<string, Arrival[]>();
  for (const arrival of arrivals) if (!files.get(arrival.file)?.push(arrival)) files.set(arrival.file, [arrival]);
  const bySize = [...files.values()].sort((a, b) => a.length - b.length);
  for (let at = bySize.length - 1; at > 0; at--) {
    const hasLikeOf = likenessIn(bySize[at]);
    for (const smaller of bySize.slice(0, at)) {
      const shared = smaller.filter(hasLikeOf).length;
      if (2 * shared <= smaller.length) continue;
      const [{ file }, { file: other }] = [smaller[0], bySize[at][0]];
      reading.suspect({
        about: "files",
        assumed: `${file} shares ${numeral(shared)} of its ${plural(smaller.length, reading.options.isNetwork ? "flight" : "arrival")} with ${other}, as another season or version would, and the two were put together.`,
        otherwise: "If they do not run at the same time, give one file.",
        apart: [...files.keys()].filter((name) => name === file || name === other),
      });
      return;
    }
  }
}

function likenessIn(arrivals: readonly Arrival[]): (arrival: Arrival) => boolean {
  const slotOf = ({ flight, time }: Arrival, step = 0): string =>
    `${Math.floor(time / retimingOf(flight)) + step} ${flight}`;
  const minuteOf = ({ time, detail }: Arrival): string => `${time} ${detail}`;
  const slots = new Map(arrivals.map((arrival) => [slotOf(arrival), arrival.time]));
  const minutes = new Set(arrivals.map(minuteOf));
  return (arrival) =>
    minutes.has(minuteOf(arrival)) ||
    (arrival.flight !== "" &&
      [0, -1, 1].some(
        (step) => Math.abs((slots.get(slotOf(arrival, step)) ?? Infinity) - arrival.time) <= retimingOf(arrival.flight),
      ));
}
