/** Whether a value has the shape of a Plan. A plain loop: it runs over every stop of every plan that `solve` returns. */
import { checkStopCount } from "../plan/size.js";
import { suggestion } from "../schedule/error.js";
import { isRecord } from "../schedule/shape.js";
import { list, quote } from "../schedule/words.js";

type Report = (path: string, message: string) => void;
type Field = readonly [test: (value: unknown) => boolean, accepted: string];
type Fields = ReadonlyMap<string, Field>;

const fields = (entries: Record<string, Field>): Fields => new Map(Object.entries(entries));
const optional = ([test, accepted]: Field): Field => [(value) => value === undefined || test(value), accepted];
const oneOf = (...words: string[]): Field => [
  (value) => words.includes(value as string),
  list(words.map(quote), { last: "or" }),
];
const from = (least: number): Field => [
  (value) => Number.isSafeInteger(value) && (value as number) >= least,
  `a whole number from ${least} up`,
];
const text: Field = [(value) => typeof value === "string", "text"];
const minutes: Field = [Number.isSafeInteger, "a whole number of minutes"];
const cost: Field = [(value) => Number.isFinite(value) && (value as number) >= 0, "a number from 0 up"];
const yesOrNo: Field = [(value) => typeof value === "boolean", "true or false"];
const items: Field = [Array.isArray, "a list"];

const PLAN = fields({
  status: oneOf("optimal", "feasible"),
  containers: from(0),
  cost,
  bound: cost,
  method: oneOf("sweep", "ilp"),
  solver: optional(text),
  pool: items,
  rotations: items,
  dropped: items,
});
const POOL = fields({ type: text, count: from(0) });
const DROP = fields({ visit: text, start: minutes, quantity: from(1) });
const ROTATION = fields({
  type: text,
  containers: from(1),
  stops: [(value) => Array.isArray(value) && value.length > 0, "a list of one or more stops"],
});
const STOP = fields({
  visit: text,
  start: minutes,
  end: minutes,
  shift: optional(minutes),
  express: optional(yesOrNo),
  way: optional(text),
});

const HUB = { plan: PLAN, drop: DROP, stop: STOP };
export const NETWORK = {
  plan: new Map([...PLAN, ["method", oneOf("sweep", "flow", "ilp")]]),
  drop: fields({ flight: text, start: minutes, quantity: from(1) }),
  stop: fields({
    from: text,
    to: text,
    start: minutes,
    end: minutes,
    flight: optional(text),
    empty: optional(yesOrNo),
  }),
};

/** Reports each place where `plan` is not shaped like a Plan, or like that of a `NETWORK`. */
export function malformations(plan: unknown, report: Report, form = HUB): void {
  if (isRecord(plan) && (plan.status === "infeasible" || plan.status === "unknown")) {
    report("status", `${quote(plan.status)} means that there is no plan to check.`);
    return;
  }
  checkItem(plan, form.plan, () => "", report);
  if (!isRecord(plan)) return;
  checkList(plan.pool, POOL, "pool", report);
  checkList(plan.dropped, form.drop, "dropped", report);
  checkList(plan.rotations, ROTATION, "rotations", report);
  const rotations: { stops?: unknown[] }[] = Array.isArray(plan.rotations) ? plan.rotations : [];
  checkStopCount(
    rotations.reduce((sum, rotation) => sum + (Array.isArray(rotation?.stops) ? rotation.stops.length : 0), 0),
  );
  for (const [index, rotation] of rotations.entries())
    checkList(rotation?.stops, form.stop, `rotations[${index}].stops`, report);
}

function checkList(values: unknown, shape: Fields, path: string, report: Report): void {
  if (!Array.isArray(values)) return;
  let index = 0;
  const here = (): string => `${path}[${index}]`;
  for (; index < values.length; index++) {
    if (shape !== STOP || !isPlainStop(values[index])) checkItem(values[index], shape, here, report);
  }
}

/** The usual stop, known without walking the table of fields. */
function isPlainStop(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const { visit, start, end, shift, express, way } = value as Record<string, unknown>;
  if (shift !== undefined || express !== undefined || way !== undefined) return false;
  let keys = 0;
  for (const _ in value) keys++;
  return keys === 3 && Number.isSafeInteger(start) && Number.isSafeInteger(end) && typeof visit === "string";
}

function checkItem(value: unknown, shape: Fields, here: () => string, report: Report): void {
  if (!isRecord(value)) {
    report(here() || "plan", `${quote(value)} is not an object with ${list([...shape.keys()])}.`);
    return;
  }
  const at = (key: string): string => (here() ? `${here()}.${key}` : key);
  for (const [key, [test, accepted]] of shape) {
    if (test(value[key])) continue;
    report(
      at(key),
      value[key] === undefined ? `missing. Give ${accepted}.` : `${quote(value[key])} is not ${accepted}.`,
    );
  }
  for (const key in value) {
    if (!shape.has(key)) report(at(key), `${quote(key)} is not a key here.${suggestion(key, [...shape.keys()])}`);
  }
}
