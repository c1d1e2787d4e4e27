/** From another solver's choices to a plan. Its pool and its cost are counted afresh. */

import type { Formulated } from "../ilp/formulate.js";
import { costsOf } from "../plan/costs.js";
import { checkStopCount } from "../plan/size.js";
import type { Plan, Rotation } from "../plan/types.js";
import { rotationsOf, singly, stopCount } from "../rotation/loops.js";
import { statusOf } from "../solve/assemble.js";
import { Layout } from "../solve/layout.js";
import { DROP, type Selection } from "../ways/problem.js";
import { bookingsOf, trim } from "../ways/selection.js";
import type { Subject } from "./subject.js";

export interface Choices {
  readonly selection: Selection;
  /** Under a fixed rotation, the ways that each container takes. */
  readonly duties?: readonly (readonly number[])[];
}

export const OTHER_MODEL =
  "It solves another model: give the schedule, and the delay, types, shifts and rotation, that the export had.";

/** The values must keep the model's rows. */
export function choicesIn({ problem, lanes }: Subject, formulated: Formulated, values: ArrayLike<number>): Choices {
  const selection = formulated.decode(values);
  checkStopCount(bookingsOf(problem, selection).reduce((sum, holds) => sum + stopCount(holds), 0));
  return { selection, duties: lanes?.duties(values, selection.uses) };
}

/** Not yet verified, and with no bound but 0. Containers that no load needs are left out. */
export function planOf(subject: Subject, { selection, duties }: Choices, solver: string): Plan {
  const { schedule, problem } = subject;
  trim(problem, selection);
  const rotations = duties
    ? fixedRotations(subject, selection, duties)
    : Layout.of(problem, "free", selection).types.flatMap(({ holds, links }, type) =>
        rotationsOf(holds, links, type, schedule),
      );
  const dropped = problem.ways.flatMap(({ type, need: { job, arrival } }, way) =>
    type === DROP && selection.uses[way] > 0
      ? [{ visit: schedule.ids.names[job], start: arrival, quantity: selection.uses[way] }]
      : [],
  );
  const { types, total } = costsOf(schedule, { rotations, dropped });
  const pool = types.map(({ type, count }) => ({ type, count }));
  const containers = pool.reduce((sum, { count }) => sum + count, 0);
  return { ...statusOf(total, 0), containers, method: "ilp", solver, pool, rotations, dropped };
}

function fixedRotations(
  { schedule, problem }: Subject,
  selection: Selection,
  duties: NonNullable<Choices["duties"]>,
): Rotation[] {
  const { ways } = problem;
  const holds = bookingsOf(problem, selection).map(singly);
  const links = holds.map(({ start }) => Int32Array.from(start.keys()));
  // A type's holds are in the order of their ways, so these are each way's first hold.
  const sizes = holds.map(() => 0);
  const first = ways.map(({ type }, way) => {
    if (type === DROP) return -1;
    sizes[type] += selection.uses[way];
    return sizes[type] - selection.uses[way];
  });
  const given = new Int32Array(ways.length);
  for (const duty of duties) {
    const loop = duty
      .toSorted((a, b) => ways[a].start - ways[b].start)
      .flatMap((way) => (given[way] < selection.uses[way] ? [first[way] + given[way]++] : []));
    for (const [at, hold] of loop.entries()) links[ways[duty[0]].type][hold] = loop[(at + 1) % loop.length];
  }
  return holds.flatMap((ofType, type) => rotationsOf(ofType, links[type], type, schedule));
}
