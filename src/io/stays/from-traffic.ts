/** From the movements at the hub to its stays, with notes that account for every one, and doubts about the rest. */
import { DAY, HOUR, ONCE } from "../../schedule/calendar.js";
import { formatDuration } from "../../schedule/duration.js";
import { numeral, plural } from "../../schedule/words.js";
import { idsOf, type Traffic } from "../movements/traffic.js";
import type { Reading } from "../reading.js";
import type { Suspicion } from "../suspicion.js";
import type { Timetable } from "../timetable.js";
import { suspectFleets } from "./fleets.js";
import { withOverlapsSettled } from "./overlaps.js";
import type { Rule } from "./pairing.js";
import { DEFAULT_STAY, type Rules, Turns } from "./turns.js";

const RULES: readonly Rule[] = ["onward flight", "tail", "first in, first out"];
/** What an arrival with no departure might do in place of the default stay: stop for the night, or turn at once. */
const OTHER_STAYS = [DAY, HOUR / 2];

export function timetableOfTraffic(traffic: Traffic, reading: Reading): Timetable {
  reading.use("defaultStay", "maxStay");
  const turns = new Turns(traffic, reading.options);
  account(turns, reading);
  suspectTails(turns, reading);
  suspectDefaultStay(turns, reading);
  suspectParking(turns, reading);
  suspectFleets(turns.traffic, reading);
  return withOverlapsSettled(turns.timetable(), reading, true);
}

function account(
  { traffic: { hub, arrivals, departures }, pairing: { pairs, loneDepartures }, outlasting, strays }: Turns,
  reading: Reading,
): void {
  const { defaultStay = DEFAULT_STAY, maxStay = Infinity } = reading.options;
  const paired = [...pairs.values()];
  const counts = RULES.map((rule) => [rule, paired.filter((pair) => pair.rule === rule).length] as const).filter(
    ([, count]) => count > 0,
  );
  const how = counts.length > 0 ? ` (${counts.map(([rule, count]) => `${numeral(count)} by ${rule}`).join("; ")})` : "";
  reading.note(
    `${plural(arrivals.length, "arrival")} and ${plural(departures.length, "departure")}${hub ? ` at ${hub}` : ""} made ${plural(pairs.size, "pair")}${how}.`,
  );

  const astray = arrivals.filter((arrival) => arrival.leg.onward && pairs.get(arrival)?.rule !== "onward flight");
  reading.count(astray.length, "arrival", "named an onward flight that does not follow, and took a turn with the rest");
  reading.count(outlasting.size, "arrival", "outlasted the file, and stayed as long as on earlier dates");
  reading.count(
    strays.length,
    "arrival",
    `had no departure and stayed ${formatDuration(Math.min(maxStay, defaultStay))} (--default-stay)`,
  );
  reading.count(loneDepartures.length, "departure", "had no arrival and took no container");
  if (maxStay < Infinity)
    reading.count(
      paired.filter(({ stay }) => stay > maxStay).length,
      "stay",
      `got cut to ${formatDuration(maxStay)} (--max-stay)`,
    );
  reading.count(
    paired.filter(({ stay }) => Math.min(stay, maxStay) > 2 * DAY).length,
    "stay",
    "lasted over two days; --max-stay caps a stay",
  );
}

const pairedAgain = (traffic: Traffic, rules: Rules): Suspicion["shortcut"] => ({
  redoes: "pairs",
  timetable: () => new Turns(traffic, rules).timetable(),
});

/** A plane that comes in for the night may go out under another tail, in a file that shows one day of a longer rota. */
function suspectTails({ traffic, pairing, strays }: Turns, reading: Reading): void {
  const lastOut = pairing.loneDepartures.reduce(
    (latest, { leg, time }) => (leg.tail ? Math.max(latest, time) : latest),
    -Infinity,
  );
  const stranded = strays.filter(
    ({ leg, time }) => leg.tail && (traffic.period === ONCE ? time < lastOut : lastOut > -Infinity),
  );
  if (stranded.length === 0) return;
  reading.suspect({
    about: "tails",
    assumed: `${plural(stranded.length, "arrival")} (${idsOf(stranded)}) found no departure with the same tail, while other tails left with no arrival, as when a night stop changes tail.`,
    otherwise: "Paired without tails",
    instead: { columns: { tail: "" } },
    // Tails may also be what showed the repeats.
    shortcut: traffic.isThinned ? undefined : pairedAgain(traffic, { ...reading.options, byTail: false }),
  });
}

function suspectDefaultStay(turns: Turns, reading: Reading): void {
  const { strays } = turns;
  if (strays.length === 0) return;
  const stay = formatDuration(Math.min(reading.options.maxStay ?? Infinity, DEFAULT_STAY));
  const assumed = `${plural(strays.length, "arrival")} (${idsOf(strays)}) had no departure, and stayed ${stay}.`;
  for (const minutes of OTHER_STAYS) {
    reading.suspect({
      about: "default-stay",
      assumed,
      otherwise: `With a stay of ${formatDuration(minutes)}`,
      instead: { defaultStay: formatDuration(minutes) },
      shortcut: { redoes: "stays", timetable: () => turns.timetable(minutes) },
    });
  }
}

function suspectParking({ traffic, pairing: { tooLong } }: Turns, reading: Reading): void {
  if (tooLong.length === 0) return;
  const days = Math.ceil(tooLong.reduce((a, b) => Math.max(a, b)) / DAY);
  reading.suspect({
    about: "parking",
    assumed: `${plural(tooLong.length, "arrival")} had no departure left to pair with for over a week, and took the default stay.`,
    otherwise: "With those planes parked until then",
    instead: { maxStay: `${days}d` },
    shortcut: pairedAgain(traffic, { ...reading.options, maxStay: days * DAY }),
  });
}
