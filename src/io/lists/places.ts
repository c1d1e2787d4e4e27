/** Tables of a network's transfers, and of its stations' own terms. */
import type { Station, Transfer } from "../../network/types.js";
import { DURATION_FORMS } from "../../schedule/duration.js";
import { ScheduleError } from "../../schedule/error.js";
import { parseTick } from "../cells/marks.js";
import { isBlank } from "../cells/text.js";
import { NAMES, names, TIME_UNIT } from "../columns/names.js";
import { Amounts } from "../records/amounts.js";
import type { ListForm } from "./table.js";

const ENDS = ["from", "to"] as const;
/** In capitals, ALL and ANY are airports. */
const EVERY_STATION = /^(\*|[Aa](ll|ny|nywhere))$/;

export const TRANSFERS: ListForm<keyof Transfer | "bothWays", Transfer> = {
  names: {
    from: names(`${NAMES.origin.source}|von`),
    to: names(`${NAMES.destination.source}|nach`),
    duration: names(
      `(?:duration|dauer|(?:transfer|transit|travel|trip|driving|drive|road|truck(?:ing)?)?time)${TIME_UNIT}|hours|minutes|days`,
    ),
    price: names("(?:price|cost|rate|preis)(?:each|per(?:container|uld|unit|empty))?(?:eur|usd|gbp)?"),
    bothWays: names("both(?:ways|directions)|twoway|bidirectional|return"),
  },
  key: ["duration", "Head it Duration or Hours"],
  columns: "A table of transfers has from, to, duration, price and both ways.",
  readerOf(records, assignment) {
    const lacking = ENDS.filter((end) => !records.has(end));
    // A misspelt header must not open that end to every station.
    if (lacking.length > 0 && assignment.spare.some(({ texts }) => texts.length > 0))
      throw new ScheduleError(lacking.map((end) => assignment.lack(end, `Head it ${end}, with * for every station`)));
    const amounts = new Amounts(records, ["duration", "price"]);
    return (row) => {
      const [from, to] = ENDS.map((end) => {
        const text = records.text(row, end);
        if (text === "")
          records.reading.warn(
            `${records.has(end) ? "An empty" : "A missing"} "${end}" in ${records.place} was taken as every station. Write * to say so.`,
          );
        return text === "" || EVERY_STATION.test(text) ? undefined : text;
      });
      if (records.cell(row, "duration") === "") records.fault(row, "duration", `is not a duration. ${DURATION_FORMS}`);
      const terms = { duration: amounts.duration(row, "duration") ?? 0, price: amounts.money(row, "price") };
      const isBoth = records.read(row, "bothWays", (cell) => parseTick(String(cell)), "yes or no");
      return [{ from, to, ...terms }, ...(isBoth ? [{ from: to, to: from, ...terms }] : [])];
    };
  },
};

export const STATIONS: ListForm<"id" | "lead" | "delay", Station> = {
  names: {
    id: names("id|code|iata(?:code)?|(?:station|stn|airport|port)(?:code|id|iata)?"),
    lead: names(`(?:lead|buildup)(?:time)?${TIME_UNIT}`),
    delay: names(`(?:delay|breakdown|turnaround|turnarounddelay)(?:time)?${TIME_UNIT}`),
  },
  key: ["id", "Head it Station"],
  columns: "A table of stations has station, lead and delay.",
  readerOf(records) {
    const amounts = new Amounts(records, ["lead", "delay"]);
    return (row) => {
      const id = records.text(row, "id");
      if (id === "") records.fault(row, "id", "is not a station. Give one, like FRA");
      const [lead, delay] = (["lead", "delay"] as const).map((field) =>
        isBlank(records.text(row, field)) ? undefined : amounts.duration(row, field),
      );
      return [{ id, lead, delay }];
    };
  },
};
