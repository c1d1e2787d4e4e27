/** Puts the user's terms into a network as its files give it, which may yet have faults of its own. */
import type { Network, Station, Transfer } from "../../network/types.js";
import { Faults, unknownId } from "../../schedule/error.js";
import { isName, isRecord } from "../../schedule/shape.js";
import { list, quote } from "../../schedule/words.js";
import { stationOf } from "../cells/text.js";
import { withoutGaps } from "../lists/table.js";
import type { Reading } from "../reading.js";
import type { Terms } from "./options.js";

export function withTerms(found: Network, terms: Terms, reading: Reading): Network {
  const { flights, stations: own = [], transfers: listed = [] } = found;
  if (![flights, own, listed].every((items) => Array.isArray(items) && items.every(isRecord))) return found;
  const { lead, delay, types, positions } = terms;
  const ids = new Set([...flights.flatMap(({ from, to }) => [from, to]), ...own.map(({ id }) => id)].filter(isName));
  const byCode = new Map(
    Array.from([...(terms.stations ?? []).map(({ id }) => id), ...ids], (id) => [stationOf(id), id]),
  );
  const idOf = (name: string): string | undefined => (ids.has(name) ? name : byCode.get(stationOf(name)));

  const transfers = [...listed, ...transfersOf(terms.transfers ?? [], idOf, [...ids])];
  const reached = new Set([...ids, ...transfers.flatMap(({ from, to }) => [from, to])]);
  const given = (terms.stations ?? []).map((station) => ({ ...station, id: idOf(station.id) as string }));
  const stations = merged(own, given, reached, reading);
  if (positions !== undefined && flights.every((flight) => flight.positions !== undefined))
    reading.warn("--positions has no effect, since every flight has its own.");
  return {
    ...found,
    ...(lead !== undefined && { lead }),
    ...(delay !== undefined && { delay }),
    ...(types && { types }),
    ...(stations.length > 0 && { stations }),
    ...(transfers.length > 0 && { transfers }),
    ...(positions !== undefined && {
      flights: flights.map((flight) => ({ ...flight, positions: flight.positions ?? positions })),
    }),
  };
}

/** With their stations spelt as the network has them. */
function transfersOf(
  given: readonly Transfer[],
  idOf: (name: string) => string | undefined,
  known: string[],
): Transfer[] {
  const faults = new Faults();
  const transfers = given.map((transfer, index) => {
    const path = `options.transfers[${index}]`;
    const [from, to] = (["from", "to"] as const).map((end) => {
      const name = transfer[end];
      if (name === undefined) return undefined;
      const depot = "If only transfers reach it, list it with --stations FILE.";
      return idOf(name) ?? faults.add(`${path}.${end}`, `${unknownId(name, "station", known)} ${depot}`);
    });
    if (from !== undefined && from === to)
      faults.add(`${path}.to`, `${quote(transfer.to)} is also where it starts. Give another station, or none for all.`);
    return { ...transfer, ...(from && { from }), ...(to && { to }) };
  });
  faults.throwIfAny();
  return transfers;
}

/** A list of stations may serve many schedules, so one that this does not reach is only a warning, unless all are. */
function merged(
  own: readonly Station[],
  given: readonly Station[],
  reached: ReadonlySet<string | undefined>,
  reading: Reading,
): Station[] {
  const faults = new Faults();
  const terms = new Map<string, Station>();
  for (const [index, station] of given.entries()) {
    if (terms.has(station.id))
      faults.add(`options.stations[${index}].id`, `${quote(station.id)} is listed earlier too. List it once.`);
    terms.set(station.id, withoutGaps(station));
  }
  const strays = [...terms.keys()].filter((id) => !reached.has(id));
  if (strays.length > 0 && strays.length === terms.size)
    faults.add("options.stations[0].id", unknownId(strays[0], "station", [...reached].filter(isName)));
  faults.throwIfAny();
  if (strays.length > 0)
    reading.warn(`No flight or transfer names ${list(strays.map(quote), { most: 8 })}, so those terms were not used.`);
  const ownIds = new Set(own.map(({ id }) => id));
  return [
    ...own.map((station) => ({ ...station, ...terms.get(station.id) })),
    ...[...terms.values()].filter(({ id }) => !ownIds.has(id) && reached.has(id)),
  ];
}
