/** Cells that hold one of a few marks. */
import { folded, isBlank, wordsOf } from "./text.js";

export type Side = "arrive" | "depart";

export const SIDES = ["arrive", "depart"] as const;
export const SIDE_NOUNS = { arrive: "arrival", depart: "departure" };
export const opposite = (side: Side): Side => (side === "arrive" ? "depart" : "arrive");

const SIDE_WORDS: Record<Side, RegExp> = {
  arrive:
    /\b(arr|arrv|arvl|arriv\w*|inbound|incoming|(in|on) ?blocks?|(block|chocks?|gate) (in|on)|landing|llegadas?|chegadas?|varis|gelis|sosire|tulo)\b|ankunft|aankomst|ankomst|przylot|prilet|saapu|erkez|прилет|прибыти|到达|到達|到港|进港|抵达|抵達|到着|도착/,
  depart:
    /\b(deps?|dept|dptr?|depart\w*|outbound|outgoing|(off|out) ?blocks?|(block|chocks?|gate) (off|out)|take ?off|salidas?|saidas?|partidas?|partenz[ae]|kalkis|gidis|plecare)\b|abflug|abfahrt|vertrek|avgang|afgang|odlot|wylot|odlet|lahto|indul|вылет|отправлени|出发|出發|出港|离港|離港|起飞|起飛|出発|출발/,
};
const SIDE_ACRONYMS: Record<Side, RegExp> = {
  arrive: /\b([sea]ta|[sea]ibt)\b|^in (time|date|day)$|^(time|date|day) in$/,
  depart: /\b([sea]td|[sea]obt)\b|^out (time|date|day)$|^(time|date|day) out$/,
};

/** The one side that `wordsOf` a header or a name speak of. Words come before acronyms: "Dep Sta" is a station. */
export function sideNamedIn(words: string): Side | undefined {
  const named = SIDES.filter((side) => SIDE_WORDS[side].test(words));
  const sides = named.length > 0 ? named : SIDES.filter((side) => SIDE_ACRONYMS[side].test(words));
  return sides.length === 1 ? sides[0] : undefined;
}

/** A or D, In or Out, or a word for an arrival or a departure. */
export function parseDirection(text: string): Side | undefined {
  if (/^(a|i|in|inb|an|ank|landung|l|ll|aterrizaje|atterrissage|atterraggio|pouso)$/.test(folded(text)))
    return "arrive";
  if (/^(d|o|out|outb|ab|abf|start|s|despegue|decollage|decollo|decolagem)$/.test(folded(text))) return "depart";
  return text.length > 20 ? undefined : sideNamedIn(wordsOf(text));
}

const YES = /^(x|y|yes|true|j|ja|oui|s|s[ií]|sim|tak|да|是|[✓✔√•●○◯*]|[1-7](\.0+)?)$/i;
const NO = /^(n|no|false|nein|nee|non|n[aã]o|nie|нет|否|\.|0(\.0+)?)$/i;

/** A ticked or an empty box. */
export const parseTick = (text: string): boolean | undefined =>
  YES.test(text) ? true : NO.test(text) || isBlank(text) ? false : undefined;

/** Whether a status says that the flight was cancelled. */
export const saysCancelled = (text: string): boolean =>
  /\b(cancel\w*|cnl|cnx|cxl|annul\w*|anulad\w*|storniert|odwolan\w*|iptal|peruttu|gestrichen|geannuleerd)\b|отмен|取消|欠航/.test(
    wordsOf(text),
  );

/** Days later, from `+1`, `1`, `-1`, `+1d` or a yes or no. */
export function parseDayOffset(text: string): number | undefined {
  const days = /^\(?(?:d ?)?([+-]?\d)(?:\.0+)? ?(?:d|days?)?\)?$/i.exec(text);
  if (days) return Number(days[1]);
  const tick = parseTick(text);
  return tick === undefined ? undefined : Number(tick);
}

/** Whether a row that starts so is a comment, a total or a rule. */
export const startsRemark = (text: string): boolean =>
  /^(#|\/\/|(grand |sub)?totals?\b|sum\b|notes?:|source:|[-=+]{3})/i.test(text);
