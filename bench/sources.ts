/** From a few words that can be sent to another process, to the schedule that they name. */
import { readFileSync } from "node:fs";
import { readSchedule } from "../dist/io.js";
import { FAMILIES } from "./families.js";
import { bankedHub, plantedRoster } from "./generate.js";
import { readSmptsp } from "./smptsp.js";

export async function scheduleOf({
  hub = undefined,
  delay = undefined,
  roster = undefined,
  family = undefined,
  file = undefined,
  reading = {},
}) {
  if (file?.endsWith(".dat")) return readSmptsp(readFileSync(file, "utf8"));
  if (file) return (await readSchedule(readFileSync(file), reading)).schedule;
  if (roster) return plantedRoster(roster);
  return family ? FAMILIES[family](hub) : { ...bankedHub(hub), ...(delay && { delay }) };
}
