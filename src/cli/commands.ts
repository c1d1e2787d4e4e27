/** The smaller commands. Each returns its exit code. */

import { type ExportFormat, type ExportOptions, exportOf } from "../exchange/export.js";
import type { Solution } from "../exchange/solution.js";
import { Subject } from "../exchange/subject.js";
import type { Plan, RotationRule } from "../plan/types.js";
import { describeVisits, money } from "../report/summary.js";
import { formatDuration } from "../schedule/duration.js";
import { refuse } from "../schedule/error.js";
import { demand, duration } from "../schedule/shape.js";
import type { ValidSchedule } from "../schedule/validate.js";
import { numeral } from "../schedule/words.js";
import { DelayResponse } from "../sweep/curve.js";
import { verifyAgainst } from "../verify.js";
import { checks, describe, load, type ReadFlags } from "./load.js";
import { loadPlanOrSolution } from "./load-plan.js";
import { printVerdict } from "./results.js";
import { aligned, print, printJson, warn } from "./terminal.js";
import { isNetwork } from "./which-kind.js";

const network = () => import("./network-command.js");

interface VerifyFlags extends ReadFlags, Pick<ExportOptions, "formulation"> {
  readonly rotation: RotationRule;
  readonly json?: boolean;
}

export async function verifyCommand(files: readonly string[], flags: VerifyFlags): Promise<number> {
  const [paths, planPath] = [files.slice(0, -1), files[files.length - 1]];
  if (paths.length === 0) refuse("verify", "give the plan after the schedule, like freight verify hub.csv plan.json.");
  if (paths.includes("-") && planPath === "-")
    refuse("standard input", "it can hold the schedule or the plan, not both.");
  const given = await loadPlanOrSolution(planPath);
  const written = "plan" in given ? given.plan : undefined;
  if (await isNetwork(paths, flags, written)) return (await network()).verifyNetwork(paths, written, flags);
  const loaded = await load(paths, flags);
  const { valid } = loaded;
  const plan = "plan" in given ? given.plan : await planIn(given.solution, valid, flags);
  const verdict = verifyAgainst(valid, plan, flags.rotation);
  return printVerdict("solution" in given ? { ...verdict, plan } : verdict, plan, {
    json: flags.json,
    scope: describeVisits(valid),
    rule: flags.rotation === "free" ? "" : ` with ${flags.rotation} rotation`,
    remarks: "solution" in given ? [standingOf(plan)].flat() : [],
    doubts: checks(loaded),
    remedy: (violations) =>
      violations.some(({ kind }) => kind === "wrong-time")
        ? "If the plan was made with --delay, --types or --shift, give the same here."
        : undefined,
  });
}

/** With our own bound. No export has an even rotation, so that rule is checked on a free one's plan. */
async function planIn(solution: Solution, valid: ValidSchedule, { rotation, formulation }: VerifyFlags): Promise<Plan> {
  const subject = new Subject(valid, rotation === "fixed" ? "fixed" : "free");
  return (await import("../exchange/solution.js")).withOwnBound(subject, solution.planFor(subject, formulation));
}

function standingOf({ solver, status, bound }: Plan): string {
  const standing = status === "optimal" ? "proves it optimal" : `is ${money(bound)}, which does not prove it optimal`;
  return `It is the solution that ${solver} wrote. Our own bound ${standing}.`;
}

export async function curveCommand(
  paths: readonly string[],
  flags: ReadFlags & { max: string; json?: boolean },
): Promise<number> {
  const max = demand(duration, flags.max, "--max");
  const loaded = await load(paths, flags);
  const { valid } = loaded;
  if (loaded.schedule.types || valid.terms.some(({ shift }) => shift))
    warn("Warning: The curve is for one kind of container, with nothing moved.");
  const steps = new DelayResponse(valid).curve(max);
  if (flags.json) {
    warn([...checks(loaded), ...describe(loaded)]);
    printJson(steps);
    return 0;
  }
  const rows = steps.map(({ delay, containers }, index) => {
    const last = (steps[index + 1]?.delay ?? max + 1) - 1;
    const isNow = delay <= valid.delay && valid.delay <= last;
    return [
      formatDuration(delay),
      formatDuration(last),
      numeral(containers),
      isNow ? `← ${formatDuration(valid.delay)}` : "",
    ];
  });
  print([
    ...aligned([["Delay from", "to", "Containers", ""], ...rows], (column) => column === 3),
    ...checks(loaded),
    "",
  ]);
  print(describe(loaded), "faint");
  return 0;
}

export async function exportCommand(
  paths: readonly string[],
  flags: ReadFlags & ExportOptions & { format: ExportFormat },
): Promise<number> {
  if (await isNetwork(paths, flags)) return (await network()).exportNetwork(paths, flags);
  const loaded = await load(paths, flags);
  warn([...checks(loaded), ...describe(loaded)]);
  const { text, caveat } = exportOf(
    new Subject(loaded.valid, flags.rotation ?? "free"),
    flags.format,
    flags.formulation,
  );
  if (caveat) warn(`Warning: ${caveat}`);
  process.stdout.write(text);
  return 0;
}
