/** The moves that a shift allows, whether it is a window or a list. */
import type { InferOutput } from "valibot";
import type { shiftShape } from "./schema.js";

export type ValidShift = InferOutput<typeof shiftShape>;

export interface Move {
  /** In minutes; negative is earlier. */
  readonly by: number;
  /** For each of the visit's days. */
  readonly price: number;
}

const STAYING_PUT: readonly Move[] = [{ by: 0, price: 0 }];
const known = new WeakMap<ValidShift, readonly Move[]>();

/** The length of `movesOf(shift)`, without listing a window that may be far too wide. */
export function moveCount(shift: ValidShift | undefined): number {
  if (!shift || shift.to) return movesOf(shift).length;
  return 1 + Math.floor(shift.earlier / shift.step) + Math.floor(shift.later / shift.step);
}

/** Staying put, and then the other moves, the smallest first. */
export function movesOf(shift: ValidShift | undefined): readonly Move[] {
  if (!shift) return STAYING_PUT;
  const moves = known.get(shift) ?? listMoves(shift);
  known.set(shift, moves);
  return moves;
}

function listMoves(shift: ValidShift): Move[] {
  const moves = [...STAYING_PUT];
  const allow = (by: number, price = Math.abs(by) * shift.costPerMinute): number => moves.push({ by, price });
  if (shift.to) {
    for (const { by, price } of shift.to) if (by !== 0) allow(by, price);
    return moves.sort((a, b) => Math.abs(a.by) - Math.abs(b.by) || b.by - a.by);
  }
  for (let minutes = shift.step; minutes <= Math.max(shift.earlier, shift.later); minutes += shift.step) {
    if (minutes <= shift.later) allow(minutes);
    if (minutes <= shift.earlier) allow(-minutes);
  }
  return moves;
}

/** What one allowed move costs on each day. */
export function priceOfMove(shift: ValidShift, minutes: number): number {
  return shift.to?.find(({ by }) => by === minutes)?.price ?? Math.abs(minutes) * shift.costPerMinute;
}
