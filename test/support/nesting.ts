import { ScheduleError } from "../../src/index.js";

const DEPTH = 20_000;
/** JSON that is deeper than any stack. */
export const DEEP_TEXTS = ["[".repeat(DEPTH) + "]".repeat(DEPTH), `${'{"a":'.repeat(DEPTH)}1${"}".repeat(DEPTH)}`];
const DEEP_VALUES = DEEP_TEXTS.map((text) => JSON.parse(text));

/** Each copy of `value` that has `deep` in one place, with the path to it. Of a list, the first four items are tried. */
function* withOne(value, deep, path = "") {
  yield [path, deep];
  if (typeof value !== "object" || value === null) return;
  for (const key of Object.keys(value).slice(0, Array.isArray(value) ? 4 : undefined)) {
    for (const [inner, member] of withOne(value[key], deep, `${path}.${key}`))
      yield [inner, Array.isArray(value) ? value.with(Number(key), member) : { ...value, [key]: member }];
  }
}

/** The places in `value` at which a deeply nested list or object does not make `use` throw a ScheduleError. */
export async function deepValuesNotRefused(value, use) {
  await use(value);
  const missed = [];
  for (const deep of DEEP_VALUES) {
    for (const [path, changed] of withOne(value, deep)) {
      try {
        await use(changed);
        missed.push(`${path}: accepted`);
      } catch (error) {
        if (!(error instanceof ScheduleError)) missed.push(`${path}: ${error}`);
      }
    }
  }
  return missed;
}
