/**
 * The one path that every file takes. Each folder is a stage, and imports only from those before it:
 *
 *     bytes → rows → columns → records → movements → stays → schedule
 *
 * SSIM joins at records, and a table of stays passes over movements. JSON and grids are schedules already. `cells`
 * parses single values, `dates` spreads rows over their seasons and periods, and `zones` knows the airports' clocks, for
 * whichever stage needs it. `network` takes the same path as far as the movements, and keeps every flight whole.
 */

import { HOUR } from "../schedule/calendar.js";
import { DURATION_FORMS } from "../schedule/duration.js";
import { refuse } from "../schedule/error.js";
import { demand } from "../schedule/shape.js";
import type { Schedule, Shift } from "../schedule/types.js";
import { type ValidSchedule, validate } from "../schedule/validate.js";
import { numeral, quote } from "../schedule/words.js";
import type { Input } from "./bytes/content.js";
import type { Layout } from "./columns/assignment.js";
import { type Doubt, type Outcome, weigh } from "./doubts.js";
import { type Draft, draftOf } from "./draft.js";
import { FileReader, refuseIfStrict } from "./file-reader.js";
import { isNetworkShaped } from "./network/kind.js";
import { inFile, type Opened, owningGuesses } from "./open.js";
import { type Given, isBareNumber, optionsShape, type ReadOptions, withLimits } from "./options.js";
import type { Reading } from "./reading.js";
import { scheduleOf } from "./schedule/from-stays.js";
import { readGrid, warningsOfDelay } from "./schedule/grid.js";
import { withLoads } from "./stays/loads.js";
import { suspectLongStays } from "./stays/long.js";
import { peakOfStays } from "./stays/peak.js";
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
  /** The choices that were made where another reading is plausible and may give another answer. */
  readonly doubts: readonly Doubt[];
}

export interface FullResult extends ReadResult {
  readonly valid: ValidSchedule;
  /** Those of the warnings that are plain accounting. */
  readonly notes: readonly string[];
}

const SCHEDULE = 'schedule is an object, like {"visits": [{"arrive": "22:10", "depart": "01:30"}]}';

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
export class Reader extends FileReader {
  private found?: Promise<Found>;
  private readonly otherReadings = new WeakMap<Suspicion, Promise<Timetable[]>>();

  constructor(
    inputs: readonly Input[],
    given: ReadOptions,
    private readonly usedElsewhere: ReadonlySet<string> = new Set(),
  ) {
    super(inputs, given);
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

      const doubts = timetable ? await this.doubtsAbout(timetable, valid) : [];
      refuseIfStrict(doubts, reading);
      const ofDelay = understood.format === "grid" ? warningsOfDelay(delay, options) : [];
      return { schedule, warnings: [...warnings, ...ofDelay], understood, doubts, valid, notes };
    });
  }

  private async openAndFind(): Promise<Found> {
    const found = await find(await this.openFirst(), this.reading);
    accountForUnused(this.reading, found.understood.format, this.usedElsewhere);
    return found;
  }

  private doubtsAbout(timetable: Timetable, { delay, arrivals }: ValidSchedule): Promise<Doubt[]> {
    const { reading, otherReadings } = this;
    let peak: number | undefined;
    const compare = async (suspicion: Suspicion): Promise<Outcome[] | undefined> => {
      const others = otherReadings.get(suspicion) ?? this.timetablesOf(suspicion);
      otherReadings.set(suspicion, others);
      const peaks = (await others).map((other) => peakOfStays(other, delay).containers);
      peak ??= peakOfStays(timetable, delay).containers;
      if (peaks.every((other) => other === peak)) return undefined;
      return peaks.map((containers) => ({ containers, words: `gives ${numeral(containers)}` }));
    };
    const suspicions = [...reading.suspicions, ...suspectLongStays(timetable, delay, reading)];
    return weigh(suspicions, { size: this.size + arrivals.length, compare });
  }

  private async timetablesOf(suspicion: Suspicion): Promise<Timetable[]> {
    // No shortcut goes on to join the stays.
    if (suspicion.shortcut && this.given.overlaps !== "join")
      return [withLoads(suspicion.shortcut.timetable(), this.attempt(this.given))];
    return this.reread(suspicion, (files, reading) => draftOf(files, reading).timetable);
  }
}

export function understoodOf(format: Understood["format"], layouts: Draft["layouts"]): Understood {
  const { file: _, ...first } = layouts[0] ?? {};
  return { format, ...first, ...(layouts.length > 1 && { tables: layouts }) };
}

async function find(files: readonly Opened[], reading: Reading): Promise<Found> {
  const only = files.length === 1 ? files[0] : undefined;
  if (only?.kind === "JSON") {
    const { readJson } = await import("./schedule/json.js");
    const schedule = readJson(only.text, only.name, reading.options.period, SCHEDULE);
    if (isNetworkShaped(schedule))
      refuse(
        only.name,
        "this is a network, and not one hub's schedule. Use freight network, or in a program readNetwork.",
      );
    return { schedule: schedule as unknown as Schedule, understood: { format: "JSON" } };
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
