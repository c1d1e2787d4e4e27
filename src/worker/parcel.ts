/**
 * A solve as it crosses to a Node thread. The caller's own objects never cross, since a clone loses what is inherited
 * or behind a getter. They are read on the caller's side, by the code that reads them for any other solve.
 */
import { Ids } from "../schedule/ids.js";
import type { ValidSchedule } from "../schedule/validate.js";
import type { Settings } from "../solve/settings.js";

export interface Parcel {
  readonly schedule: Omit<ValidSchedule, "ids">;
  /** The table of ids is made anew, since each thread hashes in its own way. */
  readonly names: readonly string[];
  readonly settings: Omit<Settings, "onProgress">;
}

export function packed({ ids, ...schedule }: ValidSchedule, settings: Parcel["settings"]): Parcel {
  return { schedule, names: ids.names, settings };
}

export function scheduleIn({ schedule, names }: Parcel): ValidSchedule {
  const ids = new Ids(names.length);
  for (const [index, name] of names.entries()) ids.claim(name, index);
  return { ...schedule, ids };
}
