/** Which flights cost most? */
import type { Saving } from "../../questions/savings.js";
import { numeral, plural } from "../../schedule/words.js";
import { holdersAt } from "../../sweep/profile.js";
import type { Load } from "../load.js";
import { countsOnly, money } from "../summary.js";
import type { Reply } from "./reply.js";

export const WHY = "What does each flight cost?";

export function whyReply({ schedule, holds, peak }: Load, savings: readonly Saving[]): Reply {
  const isCount = countsOnly(schedule);
  const holders = holdersAt(holds, peak.at);
  const heldBy = ({ visit }: Saving): number => holders.get(schedule.ids.indexOf(visit)) ?? 0;
  const amountOf = ({ least, most }: Saving): string =>
    least === most ? money(least) : `${money(least)} to ${money(most)}`;
  const shown = savings
    .filter((saving) => saving.most > 0 || heldBy(saving) > 0)
    .sort((a, b) => b.least - a.least || Math.sign(b.most) - Math.sign(a.most) || heldBy(b) - heldBy(a));
  const [first] = shown;
  const open = savings.filter(({ least, most }) => least < most).length;
  const rest = savings.length - shown.length;

  const answerOf = (top: Saving): string => {
    const amount = isCount ? `${amountOf(top)} container${top.most === 1 ? "" : "s"}` : `${amountOf(top)} in cost`;
    const peers = shown.filter(({ least }) => least === top.least).length - 1;
    if (shown.some((other) => other !== top && other.most > top.least))
      return `Cancelling ${top.visit} would save ${amount}, and others might save more`;
    return `Cancelling ${top.visit}${peers > 0 ? `, or ${peers > 1 ? `any of ${numeral(peers)} others` : shown[1].visit},` : ""} would save the most: ${amount}`;
  };
  const header = ["Flight", "Holds at the peak", isCount ? "Containers saved" : "Cost saved"];
  return {
    title: WHY,
    answer:
      first?.most > 0
        ? answerOf(first)
        : `Cancelling any one flight would save ${isCount ? "no container" : "nothing"}`,
    remarks: [
      "Savings do not add up: each is for cancelling that flight alone, on all its days.",
      ...(isCount && shown.some((saving) => saving.most < heldBy(saving))
        ? ["A flight saves less than it holds where the peak would then be at another time."]
        : []),
      ...(open > 0
        ? [
            `${numeral(open)} of the ${plural(savings.length, "saving")} ${open === 1 ? "is a range" : "are ranges"}, not proved more closely. A longer time limit may narrow them.`,
          ]
        : []),
      ...(rest > 0 && first ? [`${plural(rest, "other flight")} would save nothing.`] : []),
    ],
    table: first && {
      rows: [header, ...shown.map((saving) => [saving.visit, numeral(heldBy(saving)), amountOf(saving)])],
      numbers: [1, 2],
    },
  };
}
