/** What the page shows of a schedule or a network that has been read. */
import type { Doubt } from "../../io/doubts.js";
import { flagsOf } from "../../io/flags.js";
import type { FullNetworkResult } from "../../io/network/read.js";
import type { FullResult } from "../../io/read.js";
import type { ValidNetwork } from "../../network/valid.js";
import { LocalTime } from "../../report/network/local-time.js";
import { describeFlights } from "../../report/network/summary.js";
import { describeSchedule } from "../../report/summary.js";
import { ONCE, WEEK } from "../../schedule/calendar.js";
import { parseDuration } from "../../schedule/duration.js";
import { formatTime } from "../../schedule/time.js";
import type { Schedule } from "../../schedule/types.js";
import type { ValidSchedule } from "../../schedule/validate.js";
import { numeral, printable } from "../../schedule/words.js";

const MOST_VISITS = 8;

export interface Facts extends Pick<Schedule, "types" | "shift" | "limits"> {
  /** `190 visits a week`. */
  readonly visits: string;
  readonly format: FullResult["understood"]["format"];
  readonly delay: number;
  readonly mayMove: boolean;
  readonly isWeekly: boolean;
  readonly doubts: readonly Doubt[];
  /** What the user may want to put right, and what a clean file also gives. */
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The first visits or flights, under a header. */
  readonly firstRows: readonly (readonly string[])[];
  /** Only where all stations were read. */
  readonly network?: { readonly lead: number; readonly transfers: number };
}

export function factsOf(loaded: FullResult): Facts {
  const { schedule, valid } = loaded;
  const { types, shift, limits } = schedule;
  return {
    ...factsOfReading(loaded),
    visits: describeSchedule(valid),
    delay: valid.delay,
    mayMove: valid.terms.some((terms) => terms.shift),
    types,
    shift,
    limits,
    firstRows: [["Visit", "Arrives", "Departs", "Quantity"], ...firstVisits(valid)],
  };
}

export function networkFactsOf(loaded: FullNetworkResult): Facts {
  const { network, valid } = loaded;
  return {
    ...factsOfReading(loaded),
    visits: describeFlights(valid) + (valid.period === ONCE ? ", once" : ""),
    delay: parseDuration(network.delay) ?? 0,
    mayMove: false,
    types: network.types,
    firstRows: [["Flight", "From", "Departs", "To", "Arrives", "Quantity", "Positions"], ...firstFlights(valid)],
    network: { lead: parseDuration(network.lead) ?? 0, transfers: network.transfers?.length ?? 0 },
  };
}

function factsOfReading({ valid, understood, doubts, warnings, notes }: FullResult | FullNetworkResult) {
  return {
    format: understood.format,
    isWeekly: valid.period === WEEK,
    doubts: doubts.map(withoutFlags),
    warnings: warnings.filter((warning) => !notes.includes(warning)),
    notes,
  };
}

/** A button takes the place of the flags that end a doubt. */
function withoutFlags(doubt: Doubt): Doubt {
  const { message, instead } = doubt;
  return instead ? { ...doubt, message: `${message.slice(0, -`: ${flagsOf(instead)}`.length)}.` } : doubt;
}

function firstVisits(schedule: ValidSchedule): string[][] {
  const { ids, arrivals, firstArrival, stay, quantity } = schedule;
  return Array.from(arrivals.subarray(0, MOST_VISITS), (arrive, index) => {
    const visit = firstArrival.findIndex((first) => first > index) - 1;
    const times = [arrive, arrive + stay[visit]].map((time) => formatTime(time, schedule));
    return [printable(ids.names[visit]), ...times, numeral(quantity[visit])];
  });
}

function firstFlights(network: ValidNetwork): string[][] {
  const { ids, stations, departures } = network;
  const local = new LocalTime(network);
  return departures.slice(0, MOST_VISITS).map(({ flight: { id, from, to, length, quantity, positions }, time }) => {
    const [departs, arrives] = local
      .of({ from, to, depart: time, arrive: time + length })
      .map((at) => local.format(at));
    const room = positions === undefined ? "" : numeral(positions);
    return [ids.names[id], stations[from].id, departs, stations[to].id, arrives, numeral(quantity), room].map(
      printable,
    );
  });
}
