import type { Plan, Stop } from "./types.js";

/** A well-formed plan as plain data. Fields are read by name, as `verify` reads them: inherited ones and getters too. */
export function copyOfPlan({ status, cost, bound, containers, method, solver, pool, rotations, dropped }: Plan): Plan {
  return {
    status,
    cost,
    bound,
    containers,
    method,
    ...(solver !== undefined && { solver }),
    pool: Array.from(pool, ({ type, count }) => ({ type, count })),
    rotations: Array.from(rotations, ({ type, containers, stops }) => ({
      type,
      containers,
      stops: Array.from(stops, copyOfStop),
    })),
    dropped: Array.from(dropped, ({ visit, start, quantity }) => ({ visit, start, quantity })),
  };
}

function copyOfStop({ visit, start, end, shift, express, way }: Stop): Stop {
  const stop: Stop = { visit, start, end };
  if (shift !== undefined) stop.shift = shift;
  if (express !== undefined) stop.express = express;
  if (way !== undefined) stop.way = way;
  return stop;
}
