/**
 * A part as an ILP: a column for each arc and a row for each node, a pool for each type, and rows that tie the types
 * together on each departure.
 */
import { type Column, type Label, Model } from "../../ilp/model.js";
import type { Flow } from "../graph.js";
import type { Layer, Part } from "../parts.js";
import { aboard, type Imbalances, nothingMoved, type Selection } from "../selection.js";
import { type Arc, openArcs, timelessArcs } from "./arcs.js";

/** The model is of these departures, and of the transfers in use or near them. The rest stays as in the selection. */
export interface Neighbourhood {
  readonly selection: Selection;
  readonly departures: ReadonlySet<number>;
}

/** What is minimised: the cost, what stations gain or lose each period, or the containers beyond each type's max. */
export type Aim = "cost" | "balance" | "stock";

interface DepartureRows {
  /** The rows that ask for the load to be covered, with what a container of some capacity counts for in each. */
  readonly covers: readonly { row: number; weight(capacity: number): number }[];
  readonly positions?: number;
  readonly spread?: number;
}

type Entry = readonly [row: number | undefined, value: number];
type ValueIn = (selection: Selection) => number;

/** Each capacity gives a rounding cut on a load, and the largest few give the best. */
const MOST_CUTS = 4;

const poolOf = ({ laps }: Layer, flow: Flow): number => flow.reduce((pool, count, arc) => pool + count * laps[arc], 0);

export class Formulated {
  readonly model = new Model();
  /** The columns that a dive rounds. Only a loaded container has a `capacity` here. */
  readonly wholes: { column: number; departure: number; capacity: number }[] = [];
  private readonly moves: { column: number; layer: number; move: number }[] = [];
  private readonly rows = new Map<number, DepartureRows>();
  private readonly values = new Map<number, ValueIn>();
  private readonly drops = new Map<number, number>();
  private readonly slacks: { column: number; station: string; type: string; sign: number }[] = [];

  constructor(
    private readonly part: Part,
    private readonly aim: Aim = "cost",
    private readonly around?: Neighbourhood,
  ) {
    for (const departure of around?.departures ?? part.departures.keys()) this.addDeparture(departure);
    for (const layer of part.layers.keys()) this.addLayer(layer);
  }

  /** The selection that a solution stands for, once it is rounded. */
  decode(values: ArrayLike<number>, round: (value: number) => number = Math.round): Selection {
    const selection = this.around?.selection.map((flow) => flow.slice()) ?? nothingMoved(this.part);
    for (const { column, layer, move } of this.moves) selection[layer][move] = Math.max(0, round(values[column]));
    return selection;
  }

  /** The values of the whole-number columns. */
  encode(selection: Selection): Map<number, number> {
    const start = new Map(Array.from(this.values, ([column, valueIn]) => [column, valueIn(selection)]));
    const { capacity } = aboard(this.part, selection);
    for (const [column, departure] of this.drops)
      start.set(column, Math.max(0, this.part.departures[departure].flight.quantity - capacity[departure]));
    return start;
  }

  imbalancesIn(values: ArrayLike<number>): Imbalances {
    return this.slacks
      .map(({ column, station, type, sign }) => ({ station, type, gain: sign * Math.round(values[column]) }))
      .filter(({ gain }) => gain !== 0);
  }

  private addDeparture(departure: number): void {
    const { model } = this;
    const { network, unit, departures } = this.part;
    const { quantity, positions, fits, dropCost } = departures[departure].flight;
    const label = (word: string): Label => this.labelOf(word, departure);
    const covers: DepartureRows["covers"][number][] = [];
    if (quantity > 0)
      covers.push({
        row: model.addRow(label("load"), quantity, Infinity),
        weight: (capacity) => Math.min(capacity, quantity),
      });
    // Mixed-integer rounding: the load, counted in containers of one size.
    const sizes = [...new Set(fits.map((type) => network.types[type].capacity))].filter(
      (size) => size < quantity && quantity % size > 0,
    );
    for (const size of sizes.sort((a, b) => b - a).slice(0, MOST_CUTS)) {
      const rest = quantity % size;
      const weight = (units: number): number => rest * Math.floor(units / size) + Math.min(units % size, rest);
      covers.push({
        row: model.addRow(label("rounded"), weight(quantity), Infinity),
        weight: (capacity) => weight(Math.min(capacity, quantity)),
      });
    }
    this.rows.set(departure, {
      covers,
      positions: positions ? model.addRow(label("positions"), -Infinity, positions) : undefined,
      spread: fits.length > 1 && quantity > 0 ? model.addRow(label("spread"), -Infinity, quantity) : undefined,
    });
    if (dropCost === undefined || quantity === 0) return;
    const column = { cost: this.priced(unit.fromMoney(dropCost)), upper: quantity };
    this.drops.set(
      this.addColumn(
        label("drop"),
        column,
        covers.map(({ row }) => [row, 1]),
      ),
      departure,
    );
  }

  private addLayer(index: number): void {
    const { model, aim } = this;
    const layer = this.part.layers[index];
    const { id, owned, max } = layer.type;
    const flow = this.around?.selection[index];
    const arcs = aim === "balance" ? timelessArcs(layer) : openArcs(layer, this.openMoves(layer, flow), flow);

    // What is held still comes to the right-hand sides: the open arcs must bring each node what they bring it now.
    const brought = new Map<number, number>();
    for (const { tail, head, now } of arcs) {
      brought.set(tail, (brought.get(tail) ?? 0) - now);
      brought.set(head, (brought.get(head) ?? 0) + now);
    }
    const rowOf = new Map(
      Array.from(brought, ([node, net]) => [node, model.addRow(() => ["node", id, node], net, net)]),
    );
    const still = arcs.reduce((sum, { laps, now }) => sum - laps * now, flow ? poolOf(layer, flow) : 0);
    const free = aim === "stock" ? max : owned;
    const pool =
      aim !== "balance" && free < Infinity ? model.addRow(() => ["pool", id], -Infinity, free - still) : undefined;

    for (const arc of arcs) {
      const ends: Entry[] =
        arc.tail === arc.head
          ? []
          : [
              [rowOf.get(arc.tail), -1],
              [rowOf.get(arc.head), 1],
            ];
      const entries: Entry[] = [...ends, [pool, arc.laps]];
      if (arc.index < layer.moves.length) this.addMove(index, arc, entries);
      else this.addColumn(() => ["wait", id, arc.tail, arc.head], { continuous: true }, entries);
    }
    if (aim === "balance") this.addSlacks(id, rowOf);
    else if (pool !== undefined) {
      const bought = aim === "stock" ? { cost: 1 } : { cost: layer.cost, upper: max - owned };
      this.addColumn(
        () => ["buy", id],
        bought,
        [[pool, -1]],
        (selection) => Math.max(0, poolOf(layer, selection[index]) - free),
      );
    }
  }

  private openMoves({ moves, nodes, tail, head }: Layer, flow?: Flow): (move: number) => boolean {
    const { around } = this;
    if (!around || !flow) return () => true;
    const isNear = new Uint8Array(nodes);
    moves.forEach(({ departure }, move) => {
      if (around.departures.has(departure)) isNear[tail[move]] = isNear[head[move]] = 1;
    });
    return (move) =>
      moves[move].departure >= 0
        ? around.departures.has(moves[move].departure)
        : flow[move] > 0 || isNear[tail[move]] + isNear[head[move]] > 0;
  }

  private addMove(layer: number, { index }: Arc, entries: Entry[]): void {
    const { type, moves } = this.part.layers[layer];
    const { kind, departure, from, to, start, upper, price } = moves[index];
    const rows = this.rows.get(departure);
    const count: ValueIn = (selection) => selection[layer][index];
    if (kind === "loaded" && rows) {
      for (const { row, weight } of rows.covers) entries.push([row, weight(type.capacity)]);
      entries.push([rows.positions, 1], [rows.spread, 1]);
    } else if (rows && type.stack > 1) {
      const row = this.model.addRow(this.labelOf("stack", departure, type.id), -Infinity, 0);
      const taken: Entry[] = [
        [rows.positions, 1],
        [row, -type.stack],
      ];
      const stacks: ValueIn = (selection) => Math.ceil(count(selection) / type.stack);
      this.wholes.push({
        column: this.addColumn(this.labelOf("stacks", departure, type.id), {}, taken, stacks),
        departure,
        capacity: 0,
      });
      entries.push([row, 1]);
    } else entries.push([rows?.positions, 1]);

    const name = (station: number): string => this.part.network.stations[station]?.id ?? "road";
    const label: Label = rows
      ? this.labelOf(kind, departure, type.id)
      : () => ["transfer", name(from), name(to), start, type.id];
    const column = this.addColumn(label, { cost: this.priced(price), upper }, entries, count);
    this.moves.push({ column, layer, move: index });
    this.wholes.push({ column, departure, capacity: kind === "loaded" ? type.capacity : 0 });
  }

  private addSlacks(type: string, rowOf: ReadonlyMap<number, number>): void {
    for (const [index, row] of rowOf) {
      const station = this.part.network.stations[index]?.id;
      for (const sign of station === undefined ? [] : [1, -1]) {
        const column = this.addColumn(() => ["slack", station, type], { cost: 1 }, [[row, -sign]]);
        this.slacks.push({ column, station, type, sign });
      }
    }
  }

  private addColumn(label: Label, terms: Column, entries: readonly Entry[], valueIn?: ValueIn): number {
    const column = this.model.addColumn(label, terms);
    for (const [row, value] of entries) if (row !== undefined) this.model.addEntry(row, value);
    if (valueIn) this.values.set(column, valueIn);
    return column;
  }

  private priced(price: number): number {
    return this.aim === "cost" ? price : 0;
  }

  private labelOf(word: string, departure: number, type?: string): Label {
    return () => {
      const { flight, time } = this.part.departures[departure];
      return [word, this.part.network.ids.names[flight.id], time, ...(type === undefined ? [] : [type])];
    };
  }
}
