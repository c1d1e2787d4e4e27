/** What there is to say about a simulation, in words and tables that both the terminal and the page show. */

import { DAY, HOUR, ONCE, WEEK } from "../schedule/calendar.js";
import { formatDuration } from "../schedule/duration.js";
import { formatSpan, type Timeline } from "../schedule/time.js";
import type { Schedule } from "../schedule/types.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { list, numeral, plural } from "../schedule/words.js";
import type { Cause, Coverage, PoolEstimate, Simulation } from "../simulate/types.js";
import { scopeOf } from "./summary.js";

const MOST_ROWS = 10;
const REASONS = { late: "is late", early: "is early", heavy: "brings more load" };

/** Rounded down, so that a pool never seems to reach a level that it misses. */
export function percentage(share: number, decimals = 1): string {
  return `${Math.floor(share * 10 ** (decimals + 2) + 1e-7) / 10 ** decimals}%`;
}

/** Container-minutes, in hours however many: containers do not add up to days. */
function timeShort(minutes: number): string {
  if (minutes === 0) return "none";
  if (minutes < 1) return "under 1m";
  const [hours, rest] = [Math.floor(Math.round(minutes) / HOUR), Math.round(minutes) % HOUR];
  return hours < 24 ? formatDuration(Math.round(minutes)) : `${numeral(hours + Math.round(rest / HOUR))}h`;
}

export const coverageOf = ({ curve }: PoolEstimate, size: number): Coverage =>
  curve.findLast(({ containers }) => containers <= size) ?? curve[0];

const rangeOf = ({ range: { low, high } }: PoolEstimate): string => `${numeral(low)} to ${numeral(high)}`;

/** Whether the schedule leaves something to choose, so that only a plan says what there is to simulate. */
export const needsPlan = ({ types }: Schedule, { terms }: ValidSchedule): boolean =>
  types !== undefined || terms.some(({ shift, ways }) => shift || ways);

export class SimulationSummary {
  /** What a period is called. */
  readonly noun: "day" | "week" | "period" | "run";
  /** What the minutes of the band and the shortage count from. */
  readonly timeline: Timeline;
  /** With a plan that uses several types, those. They are what to stock by. */
  readonly types: NonNullable<Simulation["types"]>;
  /** The level, as `95%`. */
  readonly level: string;

  constructor(
    readonly schedule: ValidSchedule,
    readonly simulation: Simulation,
  ) {
    const period = simulation.days === undefined ? schedule.period : DAY;
    this.noun = period === DAY ? "day" : period === WEEK ? "week" : period === ONCE ? "run" : "period";
    this.timeline = { period, dates: schedule.dates };
    const used = simulation.types?.filter(({ scheduled }) => scheduled > 0) ?? [];
    this.types = used.length > 1 ? used : [];
    this.level = percentage(simulation.level, 6);
  }

  /** `48 containers get through 95% of weeks`. */
  get answer(): string {
    const { types, simulation, level, noun } = this;
    const { containers } = simulation;
    if (types.length === 0)
      return `${plural(containers, "container")} ${containers === 1 ? "gets" : "get"} through ${level} of ${noun}s`;
    const pools = types.map(({ type, containers }) => `${numeral(containers)} ${type}`);
    const pool =
      types.length <= 5 ? list(pools) : `${numeral(this.sum("containers"))} containers of ${types.length} types`;
    return `${pool} get through ${level} of ${noun}s, type by type`;
  }

  /** `the 44 of the schedule and 4 spare`, or for a dated schedule its worst day. */
  get makeUp(): string {
    const { worstDay, types } = this.simulation;
    if (worstDay && this.types.length === 0)
      return `the worst day, ${worstDay.date}, needs ${numeral(worstDay.containers)}`;
    const spare = this.sum("containers") - this.sum("scheduled");
    const base = `the ${numeral(this.sum("scheduled"))} of the ${types ? "plan" : "schedule"}`;
    if (spare === 0) return `${base}, with none spare`;
    return spare > 0 ? `${base} and ${numeral(spare)} spare` : `${numeral(-spare)} fewer than ${base}`;
  }

  /** Where the estimate is below the plan's `pool`, why that is no saving. */
  whyBelow(pool: number): string | undefined {
    const { simulation, noun, level } = this;
    if (this.sum("containers") >= pool) return undefined;
    const reason =
      this.sum("scheduled") < pool
        ? "the estimate does not follow the plan's rotations"
        : `the estimate lets some ${noun}s run short, since it asks only for ${level}`;
    const worst = simulation.worstDay ? ` The worst day needs ${numeral(simulation.worstDay.containers)}.` : "";
    return `That is no saving on the ${numeral(pool)} that serve every flight on time: ${reason}.${worst}`;
  }

  /** `for 412 visits a week with a 2h delay`. */
  get scope(): string {
    const { schedule, simulation } = this;
    return scopeOf(schedule, simulation.types ? undefined : [schedule.delay]);
  }

  /** How far the answer can be trusted. It is never a proof. */
  confidence(inDoubt: boolean): string {
    const { simulation, noun, types } = this;
    const { periods, days = periods, tooFewPeriods, range } = simulation;
    const source = plural(days, noun) + (periods > days ? `, played ${numeral(periods / days)} times` : "");
    const start = `An estimate from ${source}${inDoubt ? ", as read" : ""}`;
    if (types.length > 0) return `${start}; the ranges are at 95% confidence`;
    return `${start}; 95% confidence range: ${tooFewPeriods ? `${numeral(range.low)} or more` : rangeOf(simulation)}`;
  }

  /** Present where the periods cannot put a top on the pool. */
  get caution(): string | undefined {
    const { noun, level } = this;
    const { tooFewPeriods, periodsNeeded, periods, days } = this.simulation;
    if (!tooFewPeriods) return undefined;
    if (periodsNeeded === undefined)
      return `Too few ${noun}s: no number is enough for ${level}, since a worse one can always come. This is the highest peak seen.`;
    const remedy =
      days === undefined
        ? `at least ${numeral(periodsNeeded)} periods`
        : `a history of ${plural(periodsNeeded, "day")}`;
    return `Too few ${noun}s: ${numeral(days ?? periods)} cannot show what gets through ${level}, and the pool may be larger. It takes ${remedy}.`;
  }

  /** How often, when and why the pool runs short. */
  remarks(): string[] {
    const { simulation, types, noun, timeline } = this;
    const { shortage, worstDay, containers, scheduled } = simulation;
    const remarks: string[] = [];
    if (types.length > 0) {
      remarks.push(
        `Each type reaches the level by itself, so the share of ${noun}s in which none runs short can be lower`,
      );
      if (worstDay) remarks.push(`The worst day, ${worstDay.date}, needs ${numeral(worstDay.containers)} at once`);
    } else {
      if (worstDay) remarks.push(this.shortWith(containers));
      if (!worstDay || (shortage && scheduled !== containers))
        remarks.push(this.shortWith(scheduled, worstDay ? ", the peak as scheduled" : ""));
    }
    if (shortage) {
      const subject =
        types.length > 0 ? `The plan's peak of ${numeral(scheduled)} in use at once is passed` : "It runs short";
      const when = formatSpan(shortage.at, shortage.until, timeline);
      remarks.push(`${subject} most often ${/^\d/.test(when) ? "at" : "on"} ${when}${blame(shortage.causes)}`);
    }
    return remarks;
  }

  /** A header, then a row for each of a few pool sizes, or for each type. */
  table(): string[][] {
    const { noun, types, simulation } = this;
    const covered = `${noun[0].toUpperCase()}${noun.slice(1)}s covered`;
    const decimals = Math.max(1, /\.(\d+)/.exec(this.level)?.[1].length ?? 0);
    const cells = (coverage: Coverage): string[] => [
      percentage(coverage.covered, decimals),
      timeShort(coverage.shortMinutes),
    ];
    if (types.length === 0) {
      const rows = this.sizes().map((size) => [numeral(size), ...cells(coverageOf(simulation, size))]);
      return [["Pool", covered, `Time short a ${noun}`], ...rows];
    }
    return [
      ["Type", "Pool", "Range", "Plan", "Spare", `${covered} by the plan`, `Time short a ${noun}`],
      ...types.map((type) => [
        type.type,
        numeral(type.containers),
        simulation.tooFewPeriods ? `${numeral(type.range.low)} or more` : rangeOf(type),
        numeral(type.scheduled),
        numeral(type.containers - type.scheduled),
        ...cells(coverageOf(type, type.scheduled)),
      ]),
    ];
  }

  /** The schedule's pool, the answer and the highest peak, with others spread evenly among them. */
  private sizes(): number[] {
    const { curve, containers, scheduled } = this.simulation;
    const median = curve.find(({ covered }) => covered >= 0.5)?.containers ?? containers;
    const least = Math.min(scheduled, median, containers - 2);
    const sizes = curve.map((coverage) => coverage.containers).filter((size) => size >= least);
    const stride = sizes.length <= MOST_ROWS ? 1 : Math.ceil(sizes.length / (MOST_ROWS - 4));
    const answer = sizes.indexOf(containers);
    return sizes.filter(
      (size, at) => (at - answer) % stride === 0 || size === scheduled || at === answer - 1 || at === sizes.length - 1,
    );
  }

  private sum(field: "containers" | "scheduled"): number {
    const pools = this.types.length > 0 ? this.types : [this.simulation];
    return pools.reduce((sum, pool) => sum + pool[field], 0);
  }

  private shortWith(size: number, aside = ""): string {
    const { covered, shortMinutes } = coverageOf(this.simulation, size);
    const start = `With ${numeral(size)}${aside}`;
    if (covered === 1) return `${start}, no ${this.noun} runs short`;
    return `${start}, ${this.howOften(1 - covered)} short, for ${timeShort(shortMinutes)} of container time a ${this.noun}`;
  }

  /** `3 weeks in 10 run`. */
  private howOften(share: number): string {
    const { noun } = this;
    const { days, periods } = this.simulation;
    const outOf = (count: number, all: number): string =>
      `${plural(count, noun)} in ${numeral(all)} ${count === 1 ? "runs" : "run"}`;
    const hundredths = Math.round(share * 100);
    if (days === periods || periods < 100) return outOf(Math.round(share * periods), periods);
    if (hundredths === 100) return `${share < 1 ? "nearly " : ""}every ${noun} runs`;
    if (share < 0.01) return outOf(1, Number((1 / share).toPrecision(2)));
    return hundredths % 10 === 0 ? outOf(hundredths / 10, 10) : outOf(hundredths, 100);
  }
}

/** `, after XF100 or XF104 is late`, of the causes that are at least half as frequent as the first. */
function blame(causes: readonly Cause[]): string {
  const main = causes.filter(({ share }) => share >= causes[0].share / 2).slice(0, 3);
  const clauses = [...new Set(main.map(({ reason }) => reason))].map((reason) => {
    const visits = main.filter((cause) => cause.reason === reason).map(({ visit }) => visit);
    return `${list(visits, { last: "or" })} ${REASONS[reason]}`;
  });
  return clauses.length > 0 ? `, after ${clauses.join(", or ")}` : "";
}
