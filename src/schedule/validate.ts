import { DAY, ONCE, wrap } from "./calendar.js";
import { DateCheck } from "./date-check.js";
import { Faults, refuse } from "./error.js";
import { Ids } from "./ids.js";
import { type ValidLimit, validateLimits } from "./limits.js";
import { commonVisit, scheduleShape, typeShape, visitShape } from "./schema.js";
import { check, isRecord, period as periodShape, type Shape } from "./shape.js";
import { SIZE_LIMITS } from "./size-limits.js";
import { arrivalOf, stayOf } from "./stay.js";
import { type Terms, TermsReader, type ValidType } from "./terms.js";
import type { Timeline } from "./time.js";
import { numeral, quote } from "./words.js";

export type { ValidType };

/** A schedule with no faults, in whole minutes, with its visits in columns. */
export interface ValidSchedule extends Timeline {
  readonly delay: number;
  readonly types: readonly ValidType[];
  readonly limits: readonly ValidLimit[];
  readonly ids: Ids;
  readonly stay: Int32Array;
  readonly quantity: Int32Array;
  /** -1 where the visit has no delay of its own. */
  readonly ownDelay: Int32Array;
  readonly terms: readonly Terms[];
  /** Visit i arrives at `arrivals[firstArrival[i]]` up to `arrivals[firstArrival[i + 1]]`: once for each of its days. */
  readonly firstArrival: Int32Array;
  readonly arrivals: Int32Array;
}

/** Checks anything that claims to be a Schedule. Throws a ScheduleError with all its faults. */
export function validate(input: unknown): ValidSchedule {
  const faults = new Faults();
  const settings = check(scheduleShape, input, () => "", faults);
  if (!isRecord(input) || !Array.isArray(input.visits)) faults.throwIfAny();
  // A faulty setting does not hide the faults of the visits.
  const {
    visits,
    types: givenTypes,
    limits: givenLimits,
    period: givenPeriod = "day",
  } = input as Record<string, unknown> & { visits: unknown[] };
  if (visits.length > SIZE_LIMITS.visits) tooManyVisits("visits", numeral(visits.length));
  const period = settings?.period ?? check(periodShape, givenPeriod, () => "", new Faults());
  const typeList = Array.isArray(givenTypes) ? [...givenTypes.slice(0, SIZE_LIMITS.types)] : [{ id: "container" }];
  const types = validateTypes(typeList, faults);
  const typeIndex = new Map(typeList.map((type, index) => [type?.id, index]));
  const reader = new TermsReader(types, typeIndex, settings, faults);

  const count = visits.length;
  const ids = new Ids(count);
  const stay = new Int32Array(count);
  const quantity = new Int32Array(count);
  const ownDelay = new Int32Array(count);
  const terms = new Array<Terms>(count).fill(reader.plain);
  const firstArrival = new Int32Array(count + 1);
  let arrivals = new Int32Array(count);
  let total = 0;
  const dates = new DateCheck();

  let index = 0;
  const here = (): string => `visits[${index}]`;
  for (; index < count; index++) {
    const raw = visits[index] as Record<string, unknown>;
    const visit = commonVisit(raw) ?? check(visitShape, raw, here, faults);
    const twin = typeof raw?.id === "string" ? ids.claim(raw.id, index) : index;
    if (twin !== index)
      faults.add(`${here()}.id`, `${quote(raw.id)} is also the id of visits[${twin}]. Ids must differ.`);
    if (!visit || period === undefined) continue;

    const length = stayOf(visit, period);
    if (typeof length === "number") stay[index] = length;
    else faults.add(`${here()}.${length.field}`, `${quote(raw[length.field])} ${length.complaint}.`);
    const clash = dates.note(visit.arrive, period);
    if (clash) faults.add(`${here()}.arrive`, `${quote(raw.arrive)} ${clash}.`);
    quantity[index] = visit.quantity ?? 1;
    ownDelay[index] = visit.delay ?? -1;
    terms[index] = reader.read(visit, here);

    const needed = total + (visit.days?.length ?? 1) + (count - index - 1);
    if (needed > SIZE_LIMITS.visits) tooManyVisits("visits", `${numeral(needed)} or more`);
    if (needed > arrivals.length) arrivals = enlarged(arrivals, needed * 2);
    const arrival = arrivalOf(visit.arrive, period);
    if (visit.days) for (const day of visit.days) arrivals[total++] = wrap(arrival + (day - 1) * DAY, period);
    else arrivals[total++] = arrival;
    firstArrival[index + 1] = total;
  }
  dates.checkSpan(period ?? ONCE, faults);
  const limitList = Array.isArray(givenLimits) ? [...givenLimits.slice(0, SIZE_LIMITS.limits)] : [];
  const limits = validateLimits(limitList, reader.typeIds, reader.wayIds, faults);
  faults.throwIfAny();
  ids.generateMissing();
  return {
    period: period as number,
    dates: dates.clock,
    offset: dates.offset,
    delay: settings?.delay ?? 0,
    types,
    limits,
    ids,
    stay,
    quantity,
    ownDelay,
    terms,
    firstArrival,
    arrivals: arrivals.subarray(0, total),
  };
}

export function tooManyVisits(path: string, found: string): never {
  return refuse(path, `${found} visits, each day counted, is past the limit of ${numeral(SIZE_LIMITS.visits)}.`);
}

function enlarged(column: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(column);
  return larger;
}

export function validateTypes(given: readonly unknown[], faults: Faults): ValidType[] {
  return validateTypesAs(typeShape, given, faults);
}

export function validateTypesAs<T extends { id: string; owned: number; max?: number }>(
  shape: Shape<T>,
  given: readonly unknown[],
  faults: Faults,
): (T & { max: number })[] {
  const seen = new Set<string>();
  return given.flatMap((raw, index) => {
    const type = check(shape, raw, () => `types[${index}]`, faults);
    if (!type) return [];
    const { id, owned, max = Infinity } = type;
    if (seen.has(id)) faults.add(`types[${index}].id`, `${quote(id)} is the id of an earlier type. Ids must differ.`);
    if (max < owned) faults.add(`types[${index}].max`, `${max} is below the ${owned} owned. It counts owned ones too.`);
    seen.add(id);
    return [{ ...type, max }];
  });
}
