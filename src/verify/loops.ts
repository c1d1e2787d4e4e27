import type { RotationRule } from "../plan/types.js";
import { quote } from "../schedule/words.js";
import type { Flag } from "./violation.js";

interface Loop<Stop> {
  readonly type: string;
  readonly containers: number;
  readonly stops: readonly Stop[];
}

/** That each rotation can be worked: its stops follow one another, its loop closes, and it keeps the rule. */
export function checkLoops<Stop extends { start: number; end: number }>(
  rotations: readonly Loop<Stop>[],
  { period, rule, nameOf }: { period: number; rule: RotationRule; nameOf(stop: Stop): string },
  flag: Flag,
): void {
  const typesSeen = new Set<string>();
  rotations.forEach(({ type, containers, stops }, index) => {
    const path = `rotations[${index}]`;
    if (rule === "even" && typesSeen.has(type))
      flag("rule", path, `this is a second loop of ${quote(type)}; an even rotation has one.`);
    typesSeen.add(type);
    if (containers > 1 && period === Infinity) {
      flag("open-loop", path, `it has ${containers} containers; in a schedule that runs once, a rotation has one.`);
    } else if (containers > 1 && rule === "fixed") {
      flag("rule", path, `the loop lasts ${containers} periods; in a fixed rotation every loop lasts one.`);
    }
    for (let position = 1; position < stops.length; position++) {
      const stop = stops[position];
      const before = stops[position - 1];
      if (stop.start >= before.end) continue;
      const message = `${nameOf(stop)} starts at ${stop.start}, before ${nameOf(before)} frees the container at ${before.end}.`;
      flag("overlap", `${path}.stops[${position}]`, message);
    }
    const { end } = stops[stops.length - 1];
    const again = stops[0].start + containers * period;
    if (end > again)
      flag("open-loop", path, `the loop does not close: it ends at ${end}, but must start again at ${again}.`);
  });
}
