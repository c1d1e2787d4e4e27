/** The answers that a program has worked out, as `renderReport` takes them, and their replies. */
import * as v from "valibot";
import type { NoPlan, Plan } from "../../plan/types.js";
import { type Asked, askedOf, type OpenLimit, withLimit } from "../../questions/asked.js";
import { changesOf } from "../../questions/changes.js";
import { type RoomOptions, roomIn, wantedShape } from "../../questions/room.js";
import type { Saving } from "../../questions/savings.js";
import type { Shortfall } from "../../questions/shortfall.js";
import { type TradeoffStep, withOnly } from "../../questions/tradeoff.js";
import { isRecord, matching, record } from "../../schedule/shape.js";
import type { Schedule } from "../../schedule/types.js";
import { validate } from "../../schedule/validate.js";
import { checkPlan } from "../check-plan.js";
import { diffReply, type Side, sideOf } from "./diff.js";
import { haveReply } from "./have.js";
import type { Reply } from "./reply.js";
import { roomReply } from "./room.js";
import { tradeoffReply } from "./tradeoff.js";
import { whyReply } from "./why.js";

/** Each that is given gets a section of the report. */
export interface Answers {
  /** What `shortfall` gave for this schedule. */
  readonly shortfall?: Shortfall;
  /** What `savings` gave for this schedule. */
  readonly savings?: readonly Saving[];
  /** The new visit to show the room for. */
  readonly room?: RoomOptions;
  /** A limit, and what `tradeoff` gave for it. */
  readonly tradeoff?: { readonly limit: OpenLimit; readonly steps: readonly TradeoffStep[] };
  /** An earlier schedule and its plan, to show the changes from. */
  readonly before?: { readonly schedule: Schedule; readonly plan: Plan | NoPlan };
}

const hasNumbers = (value: unknown, ...keys: string[]): value is Record<string, unknown> =>
  isRecord(value) && keys.every((key) => typeof value[key] === "number");
const isListOf = (value: unknown, ...keys: string[]): value is unknown[] =>
  Array.isArray(value) && value.every((item) => hasNumbers(item, ...keys));
const isOfVisits = (value: unknown, ...keys: string[]): boolean =>
  isListOf(value, ...keys) && value.every((item) => isRecord(item) && typeof item.visit === "string");
const isShortfall = (value: unknown): boolean =>
  hasNumbers(value, "containers", "needed", "bound") &&
  isListOf(value.stretches, "at", "until", "short") &&
  isOfVisits(value.dropped, "start", "quantity");

export const ANSWER_SHAPES = {
  shortfall: v.optional(matching<Shortfall>(isShortfall, "a shortfall. Give what shortfall resolved with")),
  savings: v.optional(
    matching<Saving[]>(
      (value) => isOfVisits(value, "least", "most"),
      "a list of savings. Give what savings resolved with",
    ),
  ),
  room: v.optional(wantedShape),
  tradeoff: v.optional(
    record("a tradeoff", {
      limit: matching<OpenLimit>(isRecord, "a limit. Give the one that tradeoff was given"),
      steps: matching<TradeoffStep[]>(
        (value) => isListOf(value, "max") && value.length > 0,
        "a list of one step or more. Give what tradeoff resolved with",
      ),
    }),
  ),
  before: v.optional(
    record("the earlier answer", {
      schedule: matching<Schedule>(isRecord, "a schedule"),
      plan: matching<Plan | NoPlan>(isRecord, "a plan, as solve gives it"),
    }),
  ),
};

type Checked = { [Key in keyof typeof ANSWER_SHAPES]?: v.InferOutput<(typeof ANSWER_SHAPES)[Key]> };

export function repliesTo({ shortfall, savings, room, tradeoff, before }: Checked, asked: Asked, now: Side): Reply[] {
  const { schedule, valid } = asked;
  const replies: Reply[] = [];
  if (shortfall) replies.push(haveReply(valid, shortfall));
  if (savings) replies.push(whyReply(now.load, savings));
  if (room) replies.push(roomReply(valid, room, roomIn(valid, room)));
  if (tradeoff) {
    const { limit, steps } = tradeoff;
    const measured = withOnly(schedule, limit);
    for (const [index, { max, plan }] of steps.entries())
      checkPlan(validate(withLimit(schedule, limit, max)), plan, `options.tradeoff.steps[${index}].plan`);
    replies.push(tradeoffReply(measured, steps));
  }
  if (before) {
    const earlier = askedOf(before.schedule, "options.before.schedule");
    checkPlan(earlier.valid, before.plan, "options.before.plan");
    replies.push(diffReply(sideOf(earlier.valid, before.plan), now, changesOf(earlier, asked)));
  }
  return replies;
}
