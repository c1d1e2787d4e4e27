/** Building blocks for checking the shape of input, each with a message that says what is accepted. */
import * as v from "valibot";
import { DURATION_FORMS, parseDuration, parsePeriod } from "./duration.js";
import { Faults, suggestion } from "./error.js";
import { SIZE_LIMITS } from "./size-limits.js";
import { list, numeral, quote } from "./words.js";

export type Shape<T> = v.GenericSchema<unknown, T>;

const isNot = (value: unknown, accepted: string): string => `${quote(value)} is not ${accepted}.`;

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || Object.prototype.toString.call(value) === "[object Object]";
}

/** As `Object.entries`, with the values that are inherited and the getters of a class, but not its methods. */
export function fieldsOf(value: Record<string, unknown>): [key: string, value: unknown][] {
  const keys = new Set(Object.keys(value));
  for (let owner = Object.getPrototypeOf(value); owner; owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner))
      if (key !== "__proto__" && typeof value[key] !== "function") keys.add(key);
  }
  return Array.from(keys, (key) => [key, value[key]]);
}

/** A value that passes `test`. `accepted` completes the sentence "12 is not …". */
export function matching<T>(test: (value: unknown) => boolean, accepted: string): Shape<T> {
  return v.custom<T>(test, ({ input }) => isNot(input, accepted));
}

/** A value that `parse` can read, replaced by what it reads. `nearMiss` may have a better message for one that it cannot. */
export function parsed<T>(
  parse: (value: unknown) => T | undefined,
  accepted: string,
  nearMiss?: (value: unknown) => string | undefined,
): Shape<T> {
  return v.pipe(
    v.unknown(),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      const result = parse(dataset.value);
      if (result !== undefined) return result;
      addIssue({ message: nearMiss?.(dataset.value) ?? isNot(dataset.value, accepted) });
      return NEVER;
    }),
  );
}

/** An object with these keys and no others. Unlike `v.strictObject`, it reports every unknown key, with the nearest. */
export function record<E extends v.ObjectEntries>(
  noun: string,
  entries: E,
): Shape<v.InferOutput<v.ObjectSchema<E, undefined>>> {
  const keys = Object.keys(entries);
  const known = new Set(keys);
  const required = keys.filter((key) => entries[key].type !== "optional");
  const missing = `missing: ${noun} needs ${list(required)}.`;
  const exact = v.object(entries, missing);
  const notRecord = matching<never>(
    isRecord,
    `${noun}. Give an object with ${list(required.length ? required : keys)}`,
  );
  const unknownKey = (key: string): [string, v.GenericSchema] => [
    key,
    v.never(`${quote(key)} is not a key of ${noun}.${suggestion(key, keys)} The keys are ${list(keys)}.`),
  ];
  return v.lazy((input) => {
    if (!isRecord(input)) return notRecord;
    for (const key in input) {
      if (known.has(key)) continue;
      const strangers = Object.keys(input).filter((name) => !known.has(name));
      return v.object({ ...entries, ...Object.fromEntries(strangers.slice(0, 20).map(unknownKey)) }, missing);
    }
    return exact;
  }) as Shape<v.InferOutput<v.ObjectSchema<E, undefined>>>;
}

export function oneOf<const T extends string>(...choices: T[]): Shape<T> {
  return matching((value) => choices.includes(value as T), list(choices.map(quote), { last: "or" }));
}

export function whole(least: number, most: number = SIZE_LIMITS.amount): Shape<number> {
  return matching(
    (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
    `a whole number from ${least} to ${numeral(most)}`,
  );
}

export const isName = (value: unknown): value is string => typeof value === "string" && value !== "";
export const name = matching<string>(isName, "text of one character or more");

export const money = matching<number>(
  (value) => typeof value === "number" && value >= 0 && value <= SIZE_LIMITS.amount,
  `a cost. Give a number from 0 to ${numeral(SIZE_LIMITS.amount)}`,
);

const WHOLE_MINUTES = `it must come to whole minutes, ${numeral(SIZE_LIMITS.minutes)} at most`;
export const duration = parsed(parseDuration, `a duration. ${DURATION_FORMS}; ${WHOLE_MINUTES}`);
export const positiveDuration = parsed(
  (value) => parseDuration(value) || undefined,
  `a duration above zero. ${DURATION_FORMS}; ${WHOLE_MINUTES}`,
);
export const period = parsed(parsePeriod, "a period. Give day, week, once, or a duration above zero such as 12h");

/** What `shape` reads from `value`, or undefined once its faults are added. Paths start at `root`. */
export function check<T>(shape: Shape<T>, value: unknown, root: () => string, faults: Faults): T | undefined {
  const result = v.safeParse(shape, value);
  if (result.success) return result.output;
  for (const { path = [], message } of result.issues) {
    const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    faults.add((root() + steps.join("")).replace(/^\./, "") || "schedule", message);
  }
  return undefined;
}

/** What `shape` reads from `value`; throws if it has any fault. */
export function demand<T>(shape: Shape<T>, value: unknown, root: string): T {
  const faults = new Faults();
  const output = check(shape, value, () => root, faults);
  faults.throwIfAny();
  return output as T;
}
