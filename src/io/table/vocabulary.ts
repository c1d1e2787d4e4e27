/** The headers that schedule tables use, as `simplified` leaves them. docs/files.md lists them. */
import type { Field, Given } from "../options.js";
import type { Vocabulary } from "./header.js";

export const names = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

const ARRIVAL = "arr|arrive|arrives|arrival|ankunft|arrivee|llegada";
const DEPARTURE = "dep|dept|depart|departs|departure|abflug|salida";
const NUMBER = "(?:no|nr|num|number|id|code)?";
const PLACE = "(?:airport|station|stn|apt|iata|code)";
export const TIME_UNIT = "(?:m|mins?|minutes|h|hrs?|hours)?";

const time = (words: string, others: string): RegExp =>
  names(
    `(?:(?:sched|scheduled|planned|est|estimated|actual)?(?:timeof)?(?:${words})(?:time|datetime|at)?|${others})(?:local|lt|utc|gmt|z|hhmm)?`,
  );

const NAMES: Record<Field, RegExp> = {
  id: names(
    `(?:${ARRIVAL}|inbound)?(?:flight|flt|flug|vol|vuelo)${NUMBER}|flugnummer|flightdesignator|id|visit|visitid`,
  ),
  arrive: time(ARRIVAL, "sta|eta|ata|sibt|start|starttime|timein|onblocks?"),
  depart: time(DEPARTURE, "std|etd|atd|sobt|end|endtime|timeout|offblocks?"),
  arriveDate: names(`(?:${ARRIVAL}|sta|eta|start)date|dateofarrival`),
  departDate: names(`(?:${DEPARTURE}|std|etd|end)date|dateofdeparture`),
  days: names(
    "days?|dow|doo|doop|weekdays?|days?of(?:the)?week|days?ofop(?:s|erations?)?|op(?:s|erating)?days|freq|frequency|tage|verkehrstage",
  ),
  quantity: names(
    "quantity|qty|(?:noof|numberof|num)?(?:ulds|containers|units)|uld|(?:uld|container)(?:count|qty|quantity)|anzahl",
  ),
  delay: names(`(?:turnaround)?delay${TIME_UNIT}`),
  types: names("types|fits|(?:container|uld)types?"),
  dropCost: names("dropcost"),
  origin: names(`(?:origin|orig|org|from)${PLACE}?|(?:${DEPARTURE})${PLACE}|adep`),
  destination: names(`(?:destination|dest|dst|to)${PLACE}?|(?:${ARRIVAL})${PLACE}|ades`),
  tail: names(`(?:aircraft|ac)?(?:tail|reg|registration)${NUMBER}`),
  aircraft: names("(?:aircraft|ac|acft|equipment|equip|eqp)(?:type?)?|fleet"),
  airline: names("(?:airline|carrier|operator)(?:code)?"),
};

export function scheduleVocabulary({ columns: chosen, hub }: Given): Vocabulary<Field> {
  return {
    names: NAMES,
    required: { arrive: "Arrival, STA or ETA", depart: "Departure, STD or ETD" },
    chosen,
    adjust(found, headers) {
      const has = (field: Field): boolean => Boolean(found.get(field)?.length);
      const claim = (field: Field, pattern: RegExp): void => {
        if (!has(field) && chosen[field] === undefined)
          found.set(
            field,
            headers.flatMap((header, column) => (pattern.test(header) ? [column] : [])),
          );
      };
      // With no other times, "From" and "To" are times and not stations.
      if (!has("arrive") && !has("depart") && hub === undefined) {
        claim("arrive", /^(from|in)$/);
        claim("depart", /^(to|until|out)$/);
        for (const field of ["origin", "destination"] as const)
          if (has("arrive") && chosen[field] === undefined) found.delete(field);
      }
      const isFlightList = has("origin") && has("destination");
      claim(isFlightList ? "departDate" : "arriveDate", /^(date|flightdate|datum)$/);
      if (isFlightList) claim("aircraft", /^type$/);
      else {
        for (const field of ["origin", "destination", "tail", "aircraft", "airline"] as const)
          if (!chosen[field]) found.delete(field);
      }
    },
  };
}
