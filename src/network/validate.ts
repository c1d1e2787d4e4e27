import { DAY, ONCE, wrap } from "../schedule/calendar.js";
import { DateCheck } from "../schedule/date-check.js";
import { Faults, refuse, unknownId } from "../schedule/error.js";
import { Ids } from "../schedule/ids.js";
import { check, isName, isRecord, period as periodShape } from "../schedule/shape.js";
import { SIZE_LIMITS } from "../schedule/size-limits.js";
import { arrivalOf, type Nouns, stayOf } from "../schedule/stay.js";
import { validateTypesAs } from "../schedule/validate.js";
import { quote } from "../schedule/words.js";
import { flightShape, networkShape, stationShape, transferShape, typeShape } from "./schema.js";
import { checkSize } from "./size-limits.js";
import {
  ANYWHERE,
  type Departure,
  keyOfTransfer,
  type ValidFlight,
  type ValidNetwork,
  type ValidStation,
  type ValidTransfer,
} from "./valid.js";

type Raw = Record<string, unknown> | undefined;

const FLIGHT: Nouns = { thing: "flight", start: "departure", length: "flight" };
/** A flight is timed as a visit is, with its two fields the other way round. */
const FIELD_OF_A_FLIGHT = { arrive: "depart", depart: "arrive", days: "days" } as const;

const itemsOf = (list: unknown): Raw[] => (Array.isArray(list) ? list : []);

/** Checks anything that claims to be a Network. Throws a ScheduleError with all its faults. */
export function validate(input: unknown): ValidNetwork {
  if (!isRecord(input)) refuse("network", `${quote(input)} is not a network. Give an object with flights.`);
  const faults = new Faults();
  const settings = check(networkShape, input, () => "", faults);
  if (!Array.isArray(input.flights)) faults.throwIfAny();
  const [flights, stations, transfers] = [input.flights, input.stations, input.transfers].map(itemsOf);
  checkSize("flights", flights.length, "flights");
  checkSize("stations", stations.length, "stations");
  checkSize("transfers", transfers.length, "transfers");

  // A faulty setting does not hide the faults of the lists, and nothing is blamed for naming a faulty item.
  const period = settings?.period ?? check(periodShape, input.period ?? "day", () => "", new Faults());
  const typeList = [...itemsOf(input.types ?? [{ id: "container" }]).slice(0, SIZE_LIMITS.types)];
  const types = validateTypesAs(typeShape, typeList, faults);
  const names = {
    types: new Map(typeList.map((type, index) => [type?.id, index])),
    stations: new Map<string, number>(),
  };
  const flown = validateFlights(flights, period, names, faults);
  const terms = validateStations(stations, transfers, names.stations, faults);
  const valid = {
    ...flown,
    period: period as number,
    types,
    stations: Array.from(names.stations.keys(), (id) => ({
      id,
      lead: terms.get(id)?.lead ?? settings?.lead ?? 0,
      delay: terms.get(id)?.delay ?? settings?.delay ?? 0,
      utcOffset: terms.get(id)?.utcOffset ?? 0,
    })),
    transfers: validateTransfers(transfers, names.stations, faults),
  };
  faults.throwIfAny();
  valid.ids.generateMissing("f");
  return valid;
}

/** The index of a station, which is added if it is new. */
function noteStation(stations: Map<string, number>, id: unknown, path: string): number {
  if (!isName(id)) return ANYWHERE;
  const known = stations.get(id);
  if (known !== undefined) return known;
  checkSize("stations", stations.size + 1, path);
  return stations.set(id, stations.size).size - 1;
}

function validateFlights(
  given: readonly Raw[],
  period: number | undefined,
  names: { types: ReadonlyMap<unknown, number>; stations: Map<string, number> },
  faults: Faults,
): Pick<ValidNetwork, "ids" | "flights" | "departures" | "dates"> {
  const ids = new Ids(given.length);
  const flights: ValidFlight[] = [];
  const departures: Departure[] = [];
  const dates = new DateCheck(FLIGHT);
  const allTypes = [...names.types.values()];
  let ways = 0;
  let id = 0;
  const here = (): string => `flights[${id}]`;
  const typeOf = (type: string, at: number): number => {
    const index = names.types.get(type);
    if (index === undefined)
      faults.add(`${here()}.types[${at}]`, unknownId(type, "type", [...names.types.keys()].filter(isName)));
    return index ?? -1;
  };

  for (; id < given.length; id++) {
    const raw = given[id];
    const read = check(flightShape, raw, here, faults);
    const twin = isName(raw?.id) ? ids.claim(raw.id, id) : id;
    if (twin !== id)
      faults.add(`${here()}.id`, `${quote(raw?.id)} is also the id of flights[${twin}]. Ids must differ.`);
    const from = noteStation(names.stations, raw?.from, "flights");
    const to = noteStation(names.stations, raw?.to, "flights");
    if (!read || period === undefined) continue;

    const { depart, days, quantity, positions, price, dropCost } = read;
    const clash = dates.note(depart, period);
    if (clash) faults.add(`${here()}.depart`, `${quote(raw?.depart)} ${clash}.`);
    const fits = read.types ? [...new Set(read.types.map(typeOf))].sort((a, b) => a - b) : allTypes;
    const length = stayOf({ arrive: depart, depart: read.arrive, days }, period, FLIGHT);
    if (typeof length !== "number") {
      const field = FIELD_OF_A_FLIGHT[length.field];
      faults.add(`${here()}.${field}`, `${quote(raw?.[field])} ${length.complaint}.`);
      continue;
    }
    const flight = {
      id,
      from,
      to,
      length,
      quantity,
      fits,
      positions,
      price,
      dropCost,
      firstDeparture: departures.length,
    };
    flights.push(flight);
    for (const day of days ?? [1])
      departures.push({ flight, time: wrap(arrivalOf(depart, period) + (day - 1) * DAY, period) });
    ways += fits.length * (days?.length ?? 1);
    checkSize("flights", departures.length, "flights");
    checkSize("ways", ways, "flights");
  }
  dates.checkSpan(period ?? ONCE, faults);
  return { ids, flights, departures, dates: dates.clock };
}

/** The terms of each listed station. One that nothing names is taken for a slip, since its terms would do nothing. */
function validateStations(
  given: readonly Raw[],
  transfers: readonly Raw[],
  stations: Map<string, number>,
  faults: Faults,
): Map<string, Partial<ValidStation>> {
  const flownTo = [...stations.keys()];
  const byTransfer = new Set(transfers.flatMap((transfer) => [transfer?.from, transfer?.to]));
  const terms = new Map<string, Partial<ValidStation>>();
  for (const [index, raw] of given.entries()) {
    const station = check(stationShape, raw, () => `stations[${index}]`, faults);
    if (station) {
      const { id } = station;
      const path = `stations[${index}].id`;
      if (terms.has(id)) faults.add(path, `${quote(id)} is the id of an earlier station. Ids must differ.`);
      else if (!stations.has(id) && !byTransfer.has(id))
        faults.add(path, `no flight or transfer names it, so ${unknownStation(id, flownTo)}`);
      terms.set(id, station);
    }
    noteStation(stations, raw?.id, "stations");
  }
  return terms;
}

function unknownStation(id: string, known: readonly string[]): string {
  return known.length > 0 ? unknownId(id, "station", known) : `${quote(id)} is not a station. There are no flights.`;
}

function validateTransfers(
  given: readonly Raw[],
  stations: ReadonlyMap<string, number>,
  faults: Faults,
): Map<string, ValidTransfer> {
  const transfers = new Map<string, ValidTransfer>();
  let count = 0;
  for (const [index, raw] of given.entries()) {
    const path = `transfers[${index}]`;
    const transfer = check(transferShape, raw, () => path, faults);
    if (!transfer) continue;
    const [from, to] = (["from", "to"] as const).map((end) => {
      const id = transfer[end];
      if (id === undefined) return ANYWHERE;
      if (!stations.has(id)) faults.add(`${path}.${end}`, unknownStation(id, [...stations.keys()]));
      return stations.get(id) ?? ANYWHERE;
    });
    if (from === to && from !== ANYWHERE)
      faults.add(`${path}.to`, `${quote(transfer.to)} is also where it starts. Give another station, or none for all.`);
    count += (from === ANYWHERE) === (to === ANYWHERE) ? 1 : stations.size;
    checkSize("transfers", count, "transfers");
    const { duration, price } = transfer;
    const key = keyOfTransfer(from, to, duration);
    if (price < (transfers.get(key)?.price ?? Infinity)) transfers.set(key, { from, to, duration, price });
  }
  return transfers;
}
