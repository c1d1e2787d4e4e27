/** The headers that are taken at their word. docs/files.md lists the usual ones. */
import { folded } from "../cells/text.js";
import type { Field } from "../options.js";

/** `Arr. Time (local)` as `arrtime`. */
export const simplified = (text: string): string => folded(text.slice(0, 200).replace(/\([^)]*\)|\[[^\]]*\]/g, ""));

/** Matches a whole `simplified` header. */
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

export const NAMES = {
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
  positions: names(
    "(?:noof|numberof|num|max|total)?(?:uld|container|pallet|cargo)?positions|(?:uld|container)pos|stellplatze",
  ),
  price: names("price(?:eur|usd|gbp)?|(?:price|cost)(?:per(?:container|uld|position)|onboard)"),
  origin: names(`(?:origin|orig|org|from)${PLACE}?|(?:${DEPARTURE})${PLACE}|adep`),
  destination: names(`(?:destination|dest|dst|to)${PLACE}?|(?:${ARRIVAL})${PLACE}|ades`),
  tail: names(`(?:aircraft|ac)?(?:tail|reg|registration)${NUMBER}`),
  aircraft: names("(?:aircraft|ac|acft|equipment|equip|eqp)(?:type?)?|fleet"),
  airline: names("(?:airline|carrier|operator)(?:code)?"),
} satisfies Partial<Record<Field, RegExp>>;

const lateness = (sides: string): RegExp =>
  names(`(?:${sides}|total)?(?:(?:delay|dly|late|lateness|verspatung|retard|retraso)${TIME_UNIT}|min(?:ute)?slate)`);

/** By these the header is found in a table that has only delays. A plain "Delay" stands for both. */
export const LATENESS_NAMES = {
  arriveLate: lateness(`${ARRIVAL}|in|inbound|ankunfts`),
  departLate: lateness(`${DEPARTURE}|out|outbound`),
} satisfies Partial<Record<Field, RegExp>>;

/** A date that belongs to whichever of the row's times comes first. */
export const PLAIN_DATE = names("date|flightdate|datum");
