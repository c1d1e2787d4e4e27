export interface Violation {
  readonly kind:
    | "malformed"
    | "unknown-visit"
    | "unknown-flight"
    | "unknown-transfer"
    | "unknown-type"
    | "wrong-type"
    | "wrong-way"
    | "wrong-time"
    | "wrong-place"
    | "wrong-shift"
    | "overlap"
    | "open-loop"
    | "unserved"
    | "overserved"
    | "wrong-drop"
    | "no-room"
    | "over-limit"
    | "totals"
    | "rule";
  /** Where in the plan: `rotations[2].stops[5]`. */
  readonly path: string;
  readonly message: string;
}

export type Flag = (kind: Violation["kind"], path: string, message: string) => void;

export interface Verdict {
  readonly valid: boolean;
  /** All of them, up to the first 10,000. */
  readonly violations: readonly Violation[];
}

const MOST_VIOLATIONS = 10_000;

/** Checks a plan's shape, and then its `rules` if it has the shape to be put to them. */
export function verdictOn(
  shape: (report: (path: string, message: string) => void) => void,
  rules: (flag: Flag) => void,
): Verdict {
  const violations: Violation[] = [];
  const flag: Flag = (kind, path, message) => {
    if (violations.length < MOST_VIOLATIONS) violations.push({ kind, path, message });
  };
  shape((path, message) => flag("malformed", path, message));
  if (violations.length === 0) rules(flag);
  return { valid: violations.length === 0, violations };
}
