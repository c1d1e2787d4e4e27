/** Seeded generators of schedules. Everything here is generated; none of it is a real airline's. */
import type { ContainerType, Schedule, Visit } from "../src/index.js";
import { formatClock } from "../src/schedule/time.js";
import { seededRandom, shuffled } from "../src/search/random.js";

export interface HubOptions {
  visits: number;
  period?: "day" | "week";
  /** The number of container types; none gives a plain schedule with a 2h delay. */
  types?: number;
  seed?: number;
}

const BANKS = [90, 480, 840, 1320];

/** A banked hub: four waves of arrivals a day on a five-minute grid, staying 45 to 340 minutes. */
export function bankedHub({ visits: count, period = "week", types: typeCount = 0, seed = 1 }: HubOptions): Schedule {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const minutes = period === "day" ? 1440 : 10080;
  const types: ContainerType[] = Array.from({ length: typeCount }, (_, index) => ({
    id: `T${index}`,
    cost: 100 + 35 * index + below(20),
    delay: 60 + 15 * below(11),
  }));
  const visits = Array.from({ length: count }, (_, index): Visit => {
    const offset = 5 * Math.round((random() + random() - 1) * 36);
    const arrive = (below(minutes / 1440) * 1440 + BANKS[below(BANKS.length)] + offset + minutes) % minutes;
    const visit = { id: `V${index}`, arrive, depart: arrive + 45 + 5 * below(60) };
    if (typeCount === 0) return visit;
    const fits = types.filter(() => random() < 0.5).map(({ id }) => id);
    return { ...visit, types: fits.length > 0 ? fits : [types[below(typeCount)].id] };
  });
  return typeCount > 0 ? { period: minutes, types, visits } : { period: minutes, delay: 120, visits };
}

/** The same hub, with a `share` of its visits up to two hours earlier or later. */
export function retimed(hub: Schedule, share: number, seed = 1): Schedule {
  const random = seededRandom(500 + seed);
  const visits = hub.visits.map((visit) => {
    if (random() >= share) return visit;
    const by = Number(hub.period) + 5 * Math.round(48 * random() - 24);
    return { ...visit, arrive: Number(visit.arrive) + by, depart: Number(visit.depart) + by };
  });
  return { ...hub, visits };
}

/** Stays of up to ten hours, spread evenly over a week, as raw columns. */
export function weeklyColumns(count: number, seed = 1) {
  const random = seededRandom(seed);
  const period = 10080;
  const arrive = Int32Array.from({ length: count }, () => Math.floor(random() * period));
  const depart = arrive.map((time) => (time + 30 + Math.floor(random() * 570)) % period);
  return { arrive, depart, period, delay: 120 };
}

export interface RosterOptions {
  /** The optimum: this many workers are busy at once, and this many suffice. */
  needed: number;
  workers: number;
  jobsEach: number;
  /** The chance that a worker can do a job not planted on them. */
  skill: number;
  seed?: number;
}

/** A shift-minimisation schedule with a planted optimum: each worker is a type with a max of one. */
export function plantedRoster({ needed, workers, jobsEach, skill, seed = 1 }: RosterOptions): Schedule {
  const random = seededRandom(seed);
  const ids = shuffled(
    Array.from({ length: workers }, (_, index) => `W${index}`),
    random,
  );
  const visits = ids.slice(0, needed).flatMap((owner) => {
    const cuts = Array.from({ length: jobsEach - 1 }, (_, i) =>
      Math.round(((i + 0.6 + 0.8 * random()) * 1440) / jobsEach),
    );
    return [0, ...cuts].map((from, i, all) => {
      const to = all[i + 1] ?? 1440;
      const slack = () => Math.floor(random() * 0.1 * (to - from));
      const types = ids.filter((id) => id === owner || random() < skill);
      return { arrive: from + slack(), depart: to - slack(), types };
    });
  });
  return { period: "once", types: [...ids].sort().map((id) => ({ id, max: 1 })), visits: shuffled(visits, random) };
}

/** A plain weekly hub as a planner's table of stays. */
export function asCsv({ visits }: Schedule): string {
  const rows = visits.map(({ id, arrive, depart }) => [
    id,
    formatClock(Number(arrive)),
    formatClock(Number(depart)),
    Math.floor(Number(arrive) / 1440) + 1,
  ]);
  return `flight,arrive,depart,days\n${rows.join("\n")}\n`;
}
