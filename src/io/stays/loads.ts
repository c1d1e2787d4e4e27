/** Schedules rarely carry loads, so each row may take those of its type of aircraft. What a row says itself comes first. */
import { refuse, unknownId } from "../../schedule/error.js";
import { isRecord } from "../../schedule/shape.js";
import { list, plural, quote } from "../../schedule/words.js";
import { codeOf } from "../cells/text.js";
import type { AircraftLoad, Given } from "../options.js";
import type { Reading } from "../reading.js";
import type { Cargo, Stay, Timetable } from "../timetable.js";

/** Stands for every aircraft that is not listed. */
const OTHERS = "*";

export function withLoads(timetable: Timetable, reading: Reading): Timetable {
  const { options } = reading;
  if (!options.aircraft) return timetable;
  reading.use("aircraft");
  const fleet = fleetOf(options.aircraft, options);
  const firstType = options.aircraft.find(({ type }) => type !== undefined)?.type;
  const unlisted = new Set<string>();
  const counts = { own: 0, empty: 0 };
  const stays = timetable.stays.flatMap((stay): Stay | Stay[] => {
    const { aircraft, cargo } = stay;
    if (aircraft === undefined) return stay;
    const listed = fleet.get(aircraft) ?? fleet.get(OTHERS);
    if (cargo?.quantity !== undefined) counts.own++;
    else if (!fleet.has(aircraft)) unlisted.add(aircraft);
    const loads = loadsFor(stay, listed ?? [], options);
    const parts = loads.map((load) => ({
      ...stay,
      id: loads.length > 1 ? `${stay.id}/${load.type}` : stay.id,
      aircraft: undefined,
      // Left open to every type, a flight that carries nothing would tie them all into one problem.
      cargo: cargoOf(isIdle(load, cargo) ? { ...load, type: load.type ?? firstType } : load, cargo, options),
    }));
    // A flight with no load may still bring empties back, but such a visit is none.
    const kept = options.isNetwork ? parts : parts.filter((part) => part.cargo.quantity !== 0);
    if (kept.length === 0) counts.empty++;
    return kept;
  });
  if (unlisted.size > 0 && !fleet.has(OTHERS)) refuseUnlisted(unlisted, fleet, reading);
  const others = unlisted.size > 0 ? `The load of * went to ${namesOf(unlisted)}.` : "";
  if (stays.every(({ cargo }) => cargo?.quantity === 0))
    refuse("--aircraft", `it gives every flight a quantity of 0, so there is nothing to count. ${others}`.trimEnd());
  if (others) reading.note(others);
  if (counts.own > 0)
    reading.warn(
      `${plural(counts.own, options.isNetwork ? "flight" : "visit")} had a quantity, which counted in place of the aircraft's.`,
    );
  reading.count(counts.empty, "visit", "had an aircraft with a quantity of 0, and did not count");
  return { ...timetable, stays };
}

const isIdle = ({ quantity, positions }: Partial<AircraftLoad>, own: Cargo | undefined): boolean =>
  quantity === 0 && !positions && !own;

/** The loads of each type of aircraft, by its code. */
function fleetOf(loads: readonly AircraftLoad[], { types }: Given): Map<string, AircraftLoad[]> {
  const ids = types?.flatMap((type) => (isRecord(type) && typeof type.id === "string" ? type.id : []));
  const fleet = new Map<string, AircraftLoad[]>();
  for (const [index, load] of loads.entries()) {
    const { aircraft, type } = load;
    const path = `options.aircraft[${index}]`;
    const code = aircraft.trim() === OTHERS ? OTHERS : codeOf(aircraft);
    const earlier = fleet.get(code) ?? [];
    if (type !== undefined && ids && !ids.includes(type)) refuse(`${path}.type`, unknownId(type, "type", ids));
    if (earlier.some((other) => other.type === type || other.type === undefined || type === undefined))
      refuse(path, `${quote(aircraft)} is listed earlier too. List it once, or once for each type of container.`);
    fleet.set(code, [...earlier, load]);
  }
  return fleet;
}

/** A row that names types takes only the loads of those. With none to take, it stays as it is. */
function loadsFor(
  { id, aircraft, cargo = {} }: Stay,
  listed: readonly AircraftLoad[],
  { isNetwork }: Given,
): readonly Partial<AircraftLoad>[] {
  const loads = listed.filter(({ type }) => type === undefined || (cargo.types?.includes(type) ?? true));
  if (loads.length === 0 && listed.length > 0 && cargo.quantity === undefined)
    refuse(
      "--aircraft",
      `${quote(id)} has no quantity, and ${quote(aircraft)} is listed with none of its types. Add one.`,
    );
  const own = (["quantity", "positions"] as const).find((field) => cargo[field] !== undefined);
  if (loads.length === 0 || (own && !isNetwork)) return [{}];
  if (own && loads.length > 1)
    refuse(
      "--aircraft",
      `${quote(id)} has its own ${own}, which could be for ${list(
        loads.map(({ type }) => quote(type)),
        { last: "or" },
      )}. Give it a row for each type, or leave the column out with --column ${own}="".`,
    );
  return loads;
}

const cargoOf = (
  { type, quantity, positions }: Partial<AircraftLoad>,
  own: Cargo | undefined,
  { isNetwork }: Given,
): Cargo => ({
  ...(quantity !== undefined && { quantity }),
  ...(isNetwork && positions !== undefined && { positions }),
  ...own,
  ...(type !== undefined && { types: [type] }),
});

const namesOf = (codes: ReadonlySet<string>): string =>
  list(
    Array.from(codes, (code) => (code === "" ? "rows with no aircraft type" : quote(code))),
    { most: 30 },
  );

function refuseUnlisted(unlisted: ReadonlySet<string>, fleet: ReadonlyMap<string, unknown>, reading: Reading): never {
  const { sheets, options } = reading;
  const without = sheets.find((sheet) => !sheet.has("aircraft"));
  if (without && unlisted.has(""))
    refuse(
      "--aircraft",
      `${without.table.file} has no column of aircraft types. Name one with --column aircraft=HEADER.`,
    );
  const known = list(Array.from(fleet.keys(), quote), { most: 10 }) || "none";
  return refuse(
    "--aircraft",
    `it has no load for ${namesOf(unlisted)} in ${options.name}. It lists ${known}. Add the rest, or an aircraft called * for all others, whose quantity may be 0.`,
  );
}
