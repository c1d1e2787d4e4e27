/** Whole loads for every departure, with no thought for the empties: those are mended by flow afterwards. */
import type { Part } from "../parts.js";
import { nothingMoved, type Selection } from "../selection.js";

/** Below this, a solver's value is taken for noise. */
export const NOISE = 1e-6;

interface Option {
  readonly layer: number;
  readonly move: number;
  readonly capacity: number;
  readonly upper: number;
}

/** For each departure, the moves that can carry its load. */
function optionsOf({ departures, layers }: Part): Option[][] {
  const options = departures.map((): Option[] => []);
  layers.forEach(({ moves, type: { capacity, max } }, layer) => {
    moves.forEach(({ kind, departure, upper }, move) => {
      if (kind === "loaded" && max > 0) options[departure].push({ layer, move, capacity, upper });
    });
  });
  return options;
}

/**
 * Each load in its largest type, which leaves the most room for empties; of those, one with no max. With `dropping`, no
 * load flies that need not.
 */
export function inLargestTypes(part: Part, dropping: boolean): Selection {
  const selection = nothingMoved(part);
  const isLimited = ({ layer }: Option): number => Number(part.layers[layer].type.max < Infinity);
  const cost = ({ layer }: Option): number => part.layers[layer].cost;
  optionsOf(part).forEach((options, departure) => {
    const { quantity, dropCost, positions = Infinity } = part.departures[departure].flight;
    if (dropping && dropCost !== undefined) return;
    const fitting = options.filter(({ capacity }) => dropCost !== undefined || capacity * positions >= quantity);
    const [best] = fitting.sort((a, b) => isLimited(a) - isLimited(b) || b.capacity - a.capacity || cost(a) - cost(b));
    if (best) selection[best.layer][best.move] = Math.min(best.upper, Math.ceil(quantity / best.capacity));
  });
  return selection;
}

/** These loads, by layer and departure, topped up with the smallest type. Where they do not fit on board, the largest type. */
export function asSuggested(part: Part, loads: readonly Float64Array[]): Selection {
  const selection = inLargestTypes(part, false);
  optionsOf(part).forEach((options, departure) => {
    const { quantity, positions = Infinity } = part.departures[departure].flight;
    let [short, containers] = [quantity, 0];
    const counts = options
      .sort((a, b) => b.capacity - a.capacity)
      .map(({ layer, capacity, upper }, at) => {
        const count = Math.min(
          at === options.length - 1 ? Infinity : loads[layer][departure],
          upper,
          Math.ceil(short / capacity),
        );
        short = Math.max(0, short - count * capacity);
        containers += count;
        return count;
      });
    if (short > 0 || containers > positions) return;
    for (const [at, { layer, move }] of options.entries()) selection[layer][move] = counts[at];
  });
  return selection;
}

/** Rounds a fractional selection down, and then its largest fractions up until each departure carries what it did. */
export function rounded(part: Part, fractional: Selection): Selection {
  const selection = fractional.map((flow) => flow.map((count) => Math.floor(count + NOISE)));
  const fraction = ({ layer, move }: Option): number => fractional[layer][move] - selection[layer][move];
  optionsOf(part).forEach((options, departure) => {
    const units = (flows: Selection): number =>
      options.reduce((sum, { layer, move, capacity }) => sum + capacity * flows[layer][move], 0);
    let short = Math.min(part.departures[departure].flight.quantity, units(fractional)) - units(selection);
    for (const { layer, move, capacity } of options
      .filter((option) => fraction(option) > NOISE)
      .sort((a, b) => fraction(b) - fraction(a))) {
      if (short < 0.5) break;
      selection[layer][move]++;
      short -= capacity;
    }
  });
  return selection;
}
