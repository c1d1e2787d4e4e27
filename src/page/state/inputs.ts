/** All that the user has given: the files, the choices on how to read them, the edits, and the settings. */
import { batch, computed, signal } from "@preact/signals";
import type { Field, ReadOptions } from "../../io/options.js";
import { NOT_IN_A_NETWORK } from "../../network/not-in-a-network.js";
import type { Question } from "../worker/desk.js";
import type { Edit } from "../worker/edits.js";
import type { ColumnPreview } from "../worker/preview.js";
import { EXAMPLES } from "./examples.js";
import { networkSettingsOf } from "./network-settings.js";
import { type Form, settingsOf } from "./settings.js";

export const files = signal<readonly File[]>([]);
export const choices = signal<ReadOptions>({});
/** Whether the files are read as a network, and not for one hub. */
export const allStations = signal(false);
export const edits = signal<readonly Edit[]>([]);
export const form = signal<Form>({});

/** The files that were made here from an example or from pasted rows, and so are not on the user's disk. */
export const madeHere = new WeakSet<File>();

export const settings = computed(() => (allStations.value ? networkSettingsOf : settingsOf)(form.value));

/** Those that bear on the reading. A hub's own are kept for when a hub is picked again. */
export const choicesInUse = computed((): ReadOptions => {
  const entries = Object.entries(choices.value);
  return Object.fromEntries(entries.filter(([option]) => !(allStations.value && option in NOT_IN_A_NETWORK)));
});

/** A new object whenever anything changes. A result is current only while it belongs to this very object. */
export const question = computed((): Question | undefined => {
  if (files.value.length === 0) return undefined;
  const { read, network, flags, faults } = settings.value;
  const { rotation, timeLimit } = flags;
  return {
    files: files.value,
    read: { ...choices.value, ...read },
    network: network && { ...choicesInUse.value, ...network },
    edits: edits.value,
    solve: faults.length === 0 ? { rotation, timeLimit } : undefined,
  };
});

export function openFiles(chosen: readonly File[], given = carriedOverTo(chosen)): void {
  if (chosen.length === 0) return;
  batch(() => {
    // Edits stay as long as every file that they may be of does.
    if (!files.value.every((file) => chosen.includes(file))) edits.value = [];
    files.value = chosen;
    undoChoices();
    form.value = given;
  });
}

/**
 * Settings typed before any file was open all stay. After that only the delay does, unless it was an example's, or the
 * new file is a saved schedule and so brings its own.
 */
function carriedOverTo(chosen: readonly File[]): Form {
  if (files.value.length === 0) return form.value;
  const isSaved = chosen.some(({ name }) => /\.json$/i.test(name));
  return isSaved || EXAMPLES.some((example) => example.form === form.value) ? {} : { delay: form.value.delay };
}

export function openText(name: string, text: string, given?: Form): void {
  const file = new File([text], name);
  madeHere.add(file);
  openFiles([file], given);
}

/** A file replaces one of its name, which would otherwise count every visit twice. */
export function addFiles(more: readonly File[]): void {
  if (more.length === 0) return;
  const others = files.value.filter((file) => !more.some(({ name }) => name === file.name));
  openFiles([...others, ...more], form.value);
}

export function removeFile(file: File): void {
  batch(() => {
    files.value = files.value.filter((other) => other !== file);
    edits.value = [];
    undoChoices();
    if (files.value.length === 0) form.value = {};
  });
}

export function undoChoices(): void {
  batch(() => {
    choices.value = {};
    allStations.value = false;
  });
}

export function chooseAllStations(): void {
  batch(() => {
    choose({ hub: undefined });
    allStations.value = true;
  });
}

export function fillIn(changes: Form): void {
  form.value = { ...form.value, ...changes };
}

/** Adds to the choices. A value of `undefined` takes one back. A hub takes the place of all stations. */
export function choose({ columns, ...others }: ReadOptions): void {
  const all = { ...choices.value, ...others, columns: defined({ ...choices.value.columns, ...columns }) };
  batch(() => {
    choices.value = defined(all);
    if ("hub" in others) allStations.value = false;
  });
}

/** Gives a column a field, or none, in place of those that it has. */
export function assign(column: ColumnPreview, field: Field | undefined): void {
  const held = field ? column.fields : [...column.fields, ...column.contested];
  const freed = Object.fromEntries(held.map((old) => [old, field ? undefined : ""]));
  choose({ columns: { ...freed, ...(field && { [field]: column.choice }) } });
}

const defined = <T extends object>(record: T): T =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
