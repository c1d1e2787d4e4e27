export interface Violation {
  readonly kind:
    | "malformed"
    | "unknown-visit"
    | "unknown-type"
    | "wrong-type"
    | "wrong-way"
    | "wrong-time"
    | "wrong-shift"
    | "overlap"
    | "open-loop"
    | "unserved"
    | "overserved"
    | "wrong-drop"
    | "over-limit"
    | "totals"
    | "rule";
  /** Where in the plan: `rotations[2].stops[5]`. */
  readonly path: string;
  readonly message: string;
}

export type Flag = (kind: Violation["kind"], path: string, message: string) => void;
