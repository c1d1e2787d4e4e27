/**
 * The one path that every file takes. Each folder is a stage, and imports only from those before it:
 *
 *     bytes → rows → columns → records → movements → stays → schedule
 *
 * SSIM joins at records, and a table of stays passes over movements. JSON and grids are schedules already. `cells`
 * parses single values, `dates` spreads rows over their seasons and periods, and `zones` knows the airports' clocks, for
 * whichever stage needs it.
 */

import { HOUR } from "../schedule/calendar.js";
import { DURATION_FORMS } from "../schedule/duration.js";
import { refuse, ScheduleError } from "../schedule/error.js";
import { demand } from "../schedule/shape.js";
import type { Schedule, Shift } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { list, quote } from "../schedule/words.js";
import type { Input } from "./bytes/content.js";
import type { Layout } from "./columns/assignment.js";
import { type Doubt, weigh, withAcceptance } from "./doubts.js";
import { type Draft, draftOf } from "./draft.js";
import { inFile, type Opened, open, owningGuesses } from "./open.js";
import { type Given, isBareNumber, optionsShape, type ReadOptions, withLimits } from "./options.js";
import { Reading } from "./reading.js";
import { scheduleOf } from "./schedule/from-stays.js";
import { readGrid, warningsOfDelay } from "./schedule/grid.js";
import { suspectLongStays } from "./stays/long.js";
import type { Suspicion } from "./suspicion.js";
import type { Timetable } from "./timetable.js";
import { accountForUnused } from "./unused.js";

export interface Understood extends Partial<Layout> {
  readonly format: Draft["format"] | "grid" | "JSON" | "delays";
  /** Each table, where several were read. The other fields then describe the first. */
  readonly tables?: readonly (Layout & { readonly file: string })[];
}

export interface ReadResult {
  readonly schedule: Schedule;
  /** Everything that was assumed, rounded, paired or left out. */
  readonly warnings: readonly string[];
  readonly understood: Understood;
  /** The choices that were made where another reading is plausible and may give another peak. */
  readonly doubts: readonly Doubt[];
}

export interface FullResult extends ReadResult {
  readonly valid: ValidSchedule;
  /** Those of the warnings that are plain accounting. */
  readonly notes: readonly string[];
}

/** The share of its rows that may be faulty in a column that does fit a role. */
const FEW = 0.2;

/** A schedule as its files give it, before the user's delay, types, limits and shift are put in. */
interface Found {
  readonly schedule: Schedule;
  readonly understood: Understood;
  readonly timetable?: Timetable;
}

/** No warning is given that an option does not apply if it is among those `usedElsewhere`. */
export async function readAndValidate(
  input: Input | readonly Input[],
  given: ReadOptions,
  usedElsewhere: ReadonlySet<string> = new Set(),
): Promise<FullResult> {
  return new Reader(Array.isArray(input) ? input : [input], given, usedElsewhere).read(given.delay);
}

/**
 * One reading of some files. It keeps all that the delay has no bearing on, so that trying another delay is quick. After
 * a refusal, `files` and `reading` show how far it got.
 */
export class Reader {
  readonly reading: Reading;
  files: readonly Opened[] = [];
  private readonly names: readonly string[];
  private found?: Promise<Found>;
  private readonly otherReadings = new WeakMap<Suspicion, Promise<Timetable[]>>();

  constructor(
    private readonly inputs: readonly Input[],
    private readonly given: ReadOptions,
    private readonly usedElsewhere: ReadonlySet<string> = new Set(),
  ) {
    this.names = namesOf(inputs.length, demand(optionsShape, given, "options"));
    this.reading = this.attempt(given);
  }

  read(delay: ReadOptions["delay"]): Promise<FullResult> {
    const { reading, given } = this;
    const { warnings, notes } = reading;
    return owningGuesses(reading, async () => {
      const options = { ...reading.options, delay: demand(optionsShape, { delay }, "options").delay };
      this.found ??= this.openAndFind();
      const { understood, timetable, ...found } = await this.found;
      const schedule = withSettings(found.schedule, understood, given, options);
      const valid = inFile(options.name, () => validate(schedule));

      const size = this.files.reduce((sum, file) => sum + sizeOf(file), valid.arrivals.length);
      const reread = (suspicion: Suspicion): Promise<Timetable[]> => {
        const other = this.otherReadings.get(suspicion) ?? this.reread(suspicion);
        this.otherReadings.set(suspicion, other);
        return other;
      };
      const suspicions = [
        ...reading.suspicions,
        ...(timetable ? suspectLongStays(timetable, valid.delay, reading) : []),
      ];
      const doubts = timetable ? await weigh(suspicions, { timetable, delay: valid.delay, size, reread }) : [];
      refuseIfStrict(doubts, reading);
      const ofDelay = understood.format === "grid" ? warningsOfDelay(delay, options) : [];
      return { schedule, warnings: [...warnings, ...ofDelay], understood, doubts, valid, notes };
    });
  }

  private async openAndFind(): Promise<Found> {
    this.files = await this.open(this.reading);
    const found = await find(this.files, this.reading);
    accountForUnused(this.reading, found.understood.format, this.usedElsewhere);
    return found;
  }

  private async reread({ shortcut, apart, isTrial, instead = {} }: Suspicion): Promise<Timetable[]> {
    const { given, files } = this;
    // No shortcut goes on to join the stays.
    if (shortcut && given.overlaps !== "join") return [shortcut.timetable()];
    if (apart)
      return apart.map(
        (name) =>
          draftOf(
            files.filter((file) => file.name === name),
            this.attempt(given),
          ).timetable,
      );
    const other = this.attempt({ ...given, ...instead, columns: { ...given.columns, ...instead.columns } });
    try {
      return [draftOf(instead.encoding || instead.quotes ? await this.open(other) : files, other).timetable];
    } catch (error) {
      if (isTrial && error instanceof ScheduleError && (other.faultyShare ?? 1) > FEW) return [];
      throw error;
    }
  }

  private attempt(options: ReadOptions): Reading {
    return new Reading({ ...demand(optionsShape, options, "options"), name: list(this.names) });
  }

  protected open(reading: Reading): Promise<Opened[]> {
    return Promise.all(this.inputs.map((each, at) => open(each, this.names[at], reading)));
  }
}

export function refuseIfStrict(doubts: readonly Doubt[], { options }: Reading): void {
  if (options.strict && doubts.length > 0)
    throw new ScheduleError(doubts.map((doubt) => ({ path: "--strict", message: withAcceptance(doubt) })));
}

export function understoodOf(format: Understood["format"], layouts: Draft["layouts"]): Understood {
  const { file: _, ...first } = layouts[0] ?? {};
  return { format, ...first, ...(layouts.length > 1 && { tables: layouts }) };
}

async function find(files: readonly Opened[], reading: Reading): Promise<Found> {
  const other = files.find(({ kind }) => kind !== "a table");
  if (reading.options.actual && other)
    refuse("--actual", `${other.name} has no actual times, as only a table can. Leave --actual out.`);
  const only = files.length === 1 ? files[0] : undefined;
  if (only?.kind === "JSON") {
    const { readJson } = await import("./schedule/json.js");
    return { schedule: readJson(only.text, only.name, reading.options.period), understood: { format: "JSON" } };
  }
  if (only?.kind === "grid") {
    reading.use("slot");
    return { schedule: readGrid(only.text, only.name, reading.options), understood: { format: "grid" } };
  }
  const { format, timetable, types, layouts } = draftOf(files, reading);
  return {
    schedule: { ...scheduleOf(timetable), ...(types.length > 0 && { types: types.map((id) => ({ id })) }) },
    understood: understoodOf(format, layouts),
    timetable,
  };
}

export function namesOf(count: number, { name, names }: Given): readonly string[] {
  if (count === 0) refuse(name, "the list of files is empty. Give one or more.");
  if (names && names.length !== count)
    refuse("options.names", `it has ${names.length} for ${count} files. Give each file one.`);
  return names ?? Array.from({ length: count }, (_, at) => (count === 1 ? name : `${name} ${at + 1}`));
}

/** About how many rows or records a file has. */
const sizeOf = (file: Opened): number =>
  file.kind === "a table" ? file.tables.reduce((sum, { rows }) => sum + rows.length, 0) : file.text.length / 200;

/** The options that replace what the file says. */
function withSettings(
  schedule: Schedule,
  { format }: Understood,
  { types, limits, shift }: ReadOptions,
  options: Given,
): Schedule {
  let { delay } = options;
  if (isBareNumber(delay)) {
    if (format !== "grid" && Number(delay) !== 0) refuse("--delay", `${quote(delay)} has no unit. ${DURATION_FORMS}.`);
    delay = Number(delay) * (options.slot ?? HOUR);
  }
  return {
    ...schedule,
    ...(delay !== undefined && { delay }),
    ...(types && { types }),
    ...(limits && { limits: withLimits(schedule.limits, limits) }),
    ...(shift && { shift: overlaid(schedule.shift, shift) }),
  };
}

function overlaid(own: Shift | undefined, given: Shift): Shift {
  const isOtherKind = given.to ? !own?.to : own?.to && (given.earlier ?? given.later ?? given.step) !== undefined;
  if (!isOtherKind) return { ...own, ...given };
  return own?.costPerMinute === undefined ? given : { costPerMinute: own.costPerMinute, ...given };
}
