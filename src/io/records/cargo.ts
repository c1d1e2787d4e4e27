/** The columns that say what a visit or a flight brings, as opposed to when. */
import { suggestion } from "../../schedule/error.js";
import { isRecord } from "../../schedule/shape.js";
import { list, quote } from "../../schedule/words.js";
import type { Field } from "../options.js";
import { rowList } from "../reading.js";
import type { Row } from "../rows/table.js";
import type { Cargo } from "../timetable.js";
import { Amounts } from "./amounts.js";
import type { Records } from "./records.js";

export class CargoReader {
  private readonly amounts: Amounts<Field>;
  private readonly given?: string[];
  private readonly named = new Set<string>();
  private readonly withoutQuantity: number[] = [];
  private readonly withoutPositions: number[] = [];
  private readonly isGiven: boolean;
  private readonly isNetwork: boolean;

  constructor(private readonly records: Records<Field>) {
    const { options } = records.reading;
    this.isNetwork = options.isNetwork === true;
    const own = this.isNetwork ? (["positions", "price"] as const) : (["delay"] as const);
    const amounts = ["quantity", "dropCost", ...own] as const;
    this.isGiven = records.has("types") || amounts.some((field) => records.has(field));
    this.amounts = new Amounts(records, amounts);
    if (this.isNetwork && records.has("delay"))
      records.reading.warn(
        `Column ${quote(records.title("delay"))} was not used, as a network's delays go by station. Give --delay DURATION or --stations FILE.`,
      );
    this.given = options.types?.map((type) => (isRecord(type) && typeof type.id === "string" ? type.id : ""));
  }

  read(row: Row): Cargo | undefined {
    if (!this.isGiven) return undefined;
    const { amounts, records, isNetwork } = this;
    const quantity = amounts.whole(row, "quantity", isNetwork ? 0 : 1);
    const delay = isNetwork ? undefined : amounts.duration(row, "delay");
    const positions = isNetwork ? amounts.whole(row, "positions", 0) : undefined;
    const price = isNetwork ? amounts.money(row, "price") : undefined;
    const dropCost = amounts.money(row, "dropCost");
    const types = this.typesOf(row);
    if (quantity === undefined && records.has("quantity")) this.withoutQuantity.push(row.number);
    if (positions === undefined && isNetwork && records.has("positions")) this.withoutPositions.push(row.number);
    return {
      ...(quantity !== undefined && { quantity }),
      ...(delay !== undefined && { delay }),
      ...(types && { types }),
      ...(positions !== undefined && { positions }),
      ...(price !== undefined && { price }),
      ...(dropCost !== undefined && { dropCost }),
    };
  }

  /** Adds its warning, and returns the types that the rows name. */
  finish(): string[] {
    const { records, named, withoutQuantity, withoutPositions } = this;
    if (withoutQuantity.length > 0 && !records.reading.options.aircraft)
      records.reading.warn(`An empty quantity was taken as 1 in ${rowList(withoutQuantity)}.`);
    if (withoutPositions.length > 0 && !records.reading.options.aircraft)
      records.reading.note(
        `With no positions, empties ride in ${rowList(withoutPositions)} only if --positions N is given.`,
      );
    return [...named];
  }

  private typesOf(row: Row): string[] | undefined {
    const { records, given } = this;
    const text = records.text(row, "types");
    if (text === "") return undefined;
    // An id may itself have a space or a slash in it.
    const split = (part: string, separators: RegExp): string[] =>
      given?.includes(part) ? [part] : part.split(separators).filter(Boolean);
    const ids = split(text, /[,;|]/).flatMap((part) => split(part.trim(), /[\s/+]/));
    for (const id of ids) this.named.add(id);
    if (!given) return ids.length > 0 ? ids : records.fault(row, "types", "names no type. Write them like AKE PMC");
    const unknown = ids.find((id) => !given.includes(id)) ?? (ids.length === 0 ? text : undefined);
    if (unknown === undefined) return ids;
    return records.fault(
      row,
      "types",
      `names ${quote(unknown)}, which is not a type.${suggestion(unknown, given)} The types are ${list(given.map(quote), { most: 10 })}`,
    );
  }
}
