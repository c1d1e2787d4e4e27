/** From a question to its reply. The command and the page both come this way, and so give the same answers. */
import type { NoPlan, Plan, RotationRule } from "../../plan/types.js";
import { type Asked, askedOf, type OpenLimit } from "../../questions/asked.js";
import { changesOf } from "../../questions/changes.js";
import { mendsOf } from "../../questions/mends.js";
import { type RoomOptions, roomIn, wantedOf } from "../../questions/room.js";
import { savingsOf } from "../../questions/savings.js";
import { type QuestionOptions, Series } from "../../questions/series.js";
import { type TradeoffStep, tradeoffOf, withOnly } from "../../questions/tradeoff.js";
import { ONCE } from "../../schedule/calendar.js";
import type { Schedule } from "../../schedule/types.js";
import { firstChoice } from "../../ways/build.js";
import { holdsOfPlan } from "../duties.js";
import { isReshaped, loadAsWritten, loadOf, loadWithNoPlan } from "../load.js";
import { describeNoPlan } from "../summary.js";
import { diffReply, type Side, sideOf } from "./diff.js";
import { haveReply } from "./have.js";
import type { Reply } from "./reply.js";
import { roomReply } from "./room.js";
import { TRADEOFF, tradeoffReply } from "./tradeoff.js";
import { WHY, whyReply } from "./why.js";

export type Inquiry =
  | { readonly kind: "have"; readonly containers: number }
  | { readonly kind: "why" }
  | { readonly kind: "room"; readonly options: RoomOptions }
  | { readonly kind: "tradeoff"; readonly limit: OpenLimit }
  | { readonly kind: "diff"; readonly before: Earlier; readonly inDoubt: boolean };

/** The schedule to compare with, and what solving it gave if that has been done. */
export interface Earlier {
  readonly schedule: Schedule;
  readonly result?: Plan | NoPlan;
  readonly rotation?: RotationRule;
  readonly inDoubt: boolean;
}

export interface Outcome {
  readonly reply: Reply;
  /** What `--json` prints. */
  readonly data: object;
  /** Whether the question needed a plan, and there is none. */
  readonly lacksPlan?: boolean;
  readonly steps?: readonly TradeoffStep[];
}

/** `known` is the result of solving the schedule with these options, if that has been done. */
export async function inquire(
  asked: Asked,
  inquiry: Inquiry,
  options: QuestionOptions,
  known?: Plan | NoPlan,
): Promise<Outcome> {
  const { schedule, valid } = asked;
  const series = new Series(options);
  const { rotation } = series.settings;
  const noPlan = (title: string, data: NoPlan): Outcome => {
    const { answer, remarks } = describeNoPlan(data, false);
    return { data, lacksPlan: true, reply: { title, answer, remarks, load: loadWithNoPlan(valid) } };
  };
  /** For the questions that count the peak, which is the pool only with free rotation. */
  const asWritten = (reply: Reply, data: object): Outcome => {
    const caveats =
      rotation === "free" || valid.period === ONCE ? [] : [`This is for free rotation; ${rotation} may need more.`];
    return { data, reply: { ...reply, remarks: [...reply.remarks, ...caveats] } };
  };

  switch (inquiry.kind) {
    case "have": {
      const mends = await mendsOf(asked, inquiry.containers, series);
      return asWritten(haveReply(valid, mends), mends);
    }
    case "room": {
      const wanted = wantedOf(inquiry.options);
      const room = roomIn(valid, wanted);
      return asWritten(roomReply(valid, wanted, room), room);
    }
    case "why": {
      // The holds at the peak are a plan's, unless they can only be as written.
      const plan = isReshaped(valid) || firstChoice(valid) >= 0 ? (known ?? (await series.solve(schedule, 2))) : known;
      const savings = await savingsOf(asked, series, plan);
      if ("reason" in savings) return noPlan(WHY, savings);
      const load = plan && "rotations" in plan ? loadOf(valid, holdsOfPlan(valid, plan)) : loadAsWritten(valid);
      return { data: savings, reply: whyReply(load, savings) };
    }
    case "tradeoff": {
      const steps = await tradeoffOf(schedule, inquiry.limit, series);
      if ("reason" in steps) return noPlan(TRADEOFF, steps);
      return { data: steps, steps, reply: tradeoffReply(withOnly(schedule, inquiry.limit), steps) };
    }
    case "diff": {
      const earlier = askedOf(inquiry.before.schedule);
      const then = inquiry.before.result ?? (await series.solve(earlier.schedule, 2));
      const before = {
        ...sideOf(earlier.valid, then, inquiry.before.rotation ?? rotation),
        inDoubt: inquiry.before.inDoubt,
      };
      const after = {
        ...sideOf(valid, known ?? (await series.solve(schedule, 1)), rotation),
        inDoubt: inquiry.inDoubt,
      };
      const changes = changesOf(earlier, asked);
      const { atPeak, ...reply } = diffReply(before, after, changes);
      return { reply, data: { before: totalsOf(before), after: totalsOf(after), ...changes, atPeak } };
    }
  }
}

function totalsOf({ result }: Side): object {
  if (!("rotations" in result)) return result;
  const { status, containers, cost, bound, pool } = result;
  return { status, containers, cost, bound, pool };
}
