/** The answers that a hub and a network print alike. */
import type { NoPlan, Plan } from "../plan/types.js";
import { describeNoPlan, money } from "../report/summary.js";
import { plural } from "../schedule/words.js";
import type { Verdict, Violation } from "../verify/violation.js";
import { print, printJson, warn } from "./terminal.js";

const MOST_LISTED = 100;

export function printNoPlan(noPlan: NoPlan, doubts: readonly string[]): void {
  const { answer, proof, remarks } = describeNoPlan(noPlan, doubts.length > 0);
  print(proof ? `${answer} (${proof})` : answer, "bold");
  print(doubts, "yellow");
  print(remarks);
}

interface Setting {
  readonly json?: boolean;
  /** What the plan is for, such as "412 visits a week". */
  readonly scope: string;
  /** A further rule that it keeps, such as " with even rotation". */
  readonly rule?: string;
  /** What else there is to say of a valid plan. */
  readonly remarks?: readonly string[];
  readonly doubts: readonly string[];
  /** The flags that may have been forgotten, if these violations suggest it. */
  remedy(violations: readonly Violation[]): string | undefined;
}

/** Returns the exit code. */
export function printVerdict(
  verdict: Verdict & { plan?: Plan },
  plan: Pick<Plan, "containers" | "cost">,
  { json, scope, rule = "", remarks = [], doubts, remedy }: Setting,
): number {
  const { violations } = verdict;
  if (json) printJson(verdict);
  else if (verdict.valid) {
    const pool = `${plural(plan.containers, "container")} at a cost of ${money(plan.cost)}`;
    print(`The plan is valid${rule}: ${pool} for ${scope}`, "bold");
    print(remarks);
  } else {
    print(`The plan is not valid: ${plural(violations.length, "violation")}`, "bold");
    print(violations.slice(0, MOST_LISTED).map(({ kind, path: where, message }) => `${where}: ${message} [${kind}]`));
    if (violations.length > MOST_LISTED) print(`Only the first ${MOST_LISTED} are shown; --json lists more.`);
    print(remedy(violations) ?? []);
  }
  (json ? warn : print)(doubts);
  return verdict.valid ? 0 : 1;
}
