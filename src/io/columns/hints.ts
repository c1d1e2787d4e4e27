/** The words by which any other header hints at what its column holds. */
import { sideNamedIn } from "../cells/marks.js";
import { wordsOf } from "../cells/text.js";

const DATE = "dates?|dt|day|data|fecha|dia|jour|giorno|tarihi?|dato|dof|datum|tag|дата|日期|日付|運航日|날짜|일자";
const ABOUT_DATE =
  "fl|flt|flight|ops?|oper\\w*|service|group heading|sch|sched\\w*|plan\\w*|local|utc|lt|of|du|del?|do|di|vol|vuelo|volo|voo|flug|vlucht|betriebs|verkehrs|ucus|lotu|реиса|航班|[ymd]{2,8}";

/** Each is looked for in `wordsOf` a header, and counts only where the cells agree. */
export const HINTS = {
  scheduled:
    /\b(sch|sched\w*|skd|sked|crs|plan\w*|st[ado]|s[io]bt|soll\w*|program\w*|prevu\w*|geplan\w*|published)\b|план|расписан|计划|計劃|表定|定刻|예정|계획/,
  estimated: /\b(est|estim\w*|expected|revised|et[ado]|e[io]bt|erwartet\w*|voraus\w*)\b|预计|預計/,
  actual: /\b(act|actual\w*|at[ado]|a[io]bt|ist\w*|real\w*|reel\w*|effettiv\w*|tatsach\w*|wheels)\b|факт|实际|實際/,
  utc: /\b(utc|gmt|z|zulu)\b/,
  time: /\b(times?|tm|datetime|hhmm|heure|horaire|hora|horario|ora|orario|saati?|godzina|cas|[sea]t[ado])\b|zeit|tijd|tid\b|aika|время|时间|時間|时刻|時刻|시간|시각/,
  /** Numbers that pass for clock times, and times that are lengths. */
  notATime:
    /\b(delay\w*|dly|del15|late|elapsed|duration|taxi|air|ground|turn\w*|blk|flight|flt|gate no|stand|terminal|pax|seats|offset|variation|diff|dauer)\b/,
  date: /\b(dates?|dt|day|data|fecha|dia|jour|giorno|tarihi?|dato|dzien|dof)\b|datum|tag\b|dag\b|paiva|дата|день|日期|日付|日$|날짜|일자/,
  /** All that the header of a flight's own date says. */
  flightDate: new RegExp(`^(?:(?:${ABOUT_DATE}) )*(?:${ABOUT_DATE})?(?:${DATE})(?: (?:${ABOUT_DATE}|${DATE}))*$`),
  /** Dates that are about the record or the plane, and not about the visit. */
  clerical:
    /\b(updated?|created?|modified|changed|edited|booked|booking|issued?|printed|exported|extract\w*|loaded|published|revis\w*|version|built|deliver\w*|entered|approved|signed|invoice\w*|awb|order|ref|contract|inspect\w*|as of|snapshot|geandert|erstellt)\b/,
  validity: /\b(valid\w*|eff|effective|disc|discont\w*|period\w*|season|vigen\w*)\b|gultig/,
  validFrom:
    /\b(eff|effective|valid\w*|from|start\w*|begin\w*|first|since|von|ab|du|debut|desde|inicio|dal|vanaf)\b|gultig/,
  validTo: /\b(disc|dis|discont\w*|to|until|till|thru|through|end\w*|last|expir\w*|bis|au|fin|hasta|fim|al|tot)\b/,
  days: /\b(days?|dow|freq\w*|ops|jours?|dias?|giorni|dagen|dni)\b|tage?\b|weekday|дни|班期/,
  weekly: /week|wochen|semaine|semana|settimana|\bop|verkehr|班期|^(jours|dias|giorni|dagen|dni|дни)$/,
  frequency: /^freq/,
  /** A stretch of the calendar that is longer than a day. */
  period:
    /^(iata |cal |calendar )?(week|wk|kw|month|monat|mois|mes|quarter|year|season|saison|period|periode)( no| nr| number| code)?$/,
  /** Small numbers that are neither days nor offsets. */
  count:
    /\b(stops?|terminal|gate|stand|cancel\w*|divert\w*|seats|pax|weight|kg|no|nr|number|id|count|legs?|seq\w*|priority|type|kind|is|has|level|size|group|team|mode|rank|score|active|intl|international|domestic|cargo|heavy|wide\w*)\b/,
  stand: /\b(terminal|gate|pier|concourse|zone|stand)\b/,
  /** What a schedule often lists and the count does not depend on. Such a column is not tried in any role. */
  aside:
    /\b(weights?|wt|kgs?|lbs?|tons?|tonnes?|tonnage|payload|volume|pieces|pcs|pax|passengers?|seats|bags|crew|fuel|distance|miles|km|price|cost|fare|revenue|capacity|loads?|positions?|pos|priority|stops|term|terminals?|gates?|stands?|bays?|ramp|apron|parking|berth|dock|pier|concourse|belt|carousel|counter|desk|runway|rwy|handl\w*|agents?|gha|customer|shipper|remarks?|comments?|notes?|memo|description|country|region|class|category|serv\w* type|code ?share|divert\w*|del15|etops|prev\w*|next (stop|station|airport|port)|via|poids|peso|waga|poste|porte|puerta|portao|observa\w*|remarques?|commentaires?|uwagi)\b|^next$|gewicht|standplatz|abfertig|bemerkung|opmerking|вес|стоянк|примечан|重量|机位|备注|備考/,
  duration:
    /\b(duration|dur|elapsed|length|(block|blk|flight|flt|flying|travel|journey|trip|ground|stay|dwell) (times?|hours?|hrs|min\w*)|duree|duracion|duracao|durata|duur)\b|^(block|blk|stay|dwell)( \w{1,3})?$|dauer|flugzeit|blockzeit|длительн|时长|所要時間/,
  zone: /\b(tz|time ?zone|(utc|gmt) (offset|var\w*|diff\w*|zone)|(offset|diff\w*) (from |to )?(utc|gmt)|fuseau|huso|fuso)\b|zeitzone|时区/,
  /** How often in a week, and not on which days. */
  perWeek:
    /\b(per|a|ops|days|rotations|pro|par|por|x|flights|times|count|number|no|freq\w*) (of \w+ )?(week|wk|woche|semaine|semana)|\bweekly\b|wochentlich|^freq|frecuencia|frequ/,
  year: /^(fl |flight )?(year|yr|yyyy|jahr|annee|ano|anno|jaar|rok|год|年)$/,
  month: /^(fl |flight )?(month|mon|mo|mm|monat|mois|mes|mese|maand|месяц|月)$/,
  day: /^(fl |flight )?(day|dd|dom|day ?of ?(the )?month|date|tag|jour|dia|giorno|dag|день|日)$/,
  dayOffset:
    /\b(days? (offset|change|chg|diff\w*|var\w*|adj\w*|ind\w*|shift|later)|(next|plus|offset) days?|date (var\w*|offset|change)|overnight|folgetag|tageswechsel)\b/,
  /** A day offset only beside the word for the row's second time, as in "Arr Flag". */
  sidedDayOffset: /\b(flag|days?|offset|ind|indicator)\b/,
  direction:
    /^(a ?d|d ?a|arr\w* (or )?dep\w*|dep\w* (or )?arr\w*|in ?out|i ?o)( flag| ind\w*| code| type)?$|\b(direction|dir|movement|mvt|richtung|sens)\b/,
  // Within a header, as in "Dia da Semana", "da" and "van" mean "of".
  origin:
    /\b(origin(?!al)\w*|orig|from|von|origen|origem|provenance|procedencia|provenienza|herkunft)\b|^(van|da)\b|\b(van|da)$|откуда|始发|出发地|出発地/,
  destination: /\b(dest\w*|to|nach|ziel\w*|naar|bestemming)\b|куда|目的/,
  place: /\b(airport|arpt|apt|station|sta|stn|port|city|aeroport|aeropuerto|aeroporto)\b|flughafen|аэропорт|机场|空港/,
  /** Where the row itself takes place. An "Airport" may also be the far end of a flight. */
  station: /^(station|stn|stop|hub|base|site|home base)( code| iata| id| name)?$/,
  hub: /^(hub|base|home base)$/,
  airport: /^(airport|apt|port|location|flughafen|aeroport|aeropuerto|aeroporto)( code| iata)?$/,
  id: /\b((fl|flt|flight) (no|nr|num|number)|flight ?num|flights?|flt|call ?sign|trip id|vol|vuelo|volo|voo|vlucht\w*|lot|ucus|flug ?(nr|nummer))\b|реис|航班号?$|便名|편명/,
  tail: /\b(tail\w*|reg|regn|rego|registr\w*|immat\w*|matricula|kennzeichen|kennung)\b|борт|机号|機番/,
  aircraft: /\b(equip\w*|eqp|eqpt|(aircraft|ac|a c|acft) (type|code)|subfleet|flugzeugtyp|type avion)\b|机型|機種/,
  airline: /\b(airline|carrier|(mkt|op) al|compagnie|aerolinea|compania|compagnia|fluggesellschaft)\b|航空公司/,
  lateness:
    /\b(delay\w*|dly|late|lateness|verspatung|retard|retraso|ritardo|atraso|vertraging)\b|(arr|dep)delay|verspatung|задержк|延误|延誤|遅延/,
  /** A delay's kind, or its share by cause, and not its length. */
  aboutLateness:
    /\b(codes?|reasons?|causes?|groups?|flag|ind\w*|count|aircraft|carrier|weather|security|nas|turnaround|div)\b/,
  /** A time on the runway, and not at the stand. */
  runway: /\b(wheels|landing|touch ?down|take ?off|airborne)\b/,
  /** As the US on-time statistics head the length of a flight. */
  elapsed: /\belapsed\b/,
  cancelled: /^(is )?(cancel+ed|cnl|annul\w*)( flag)?$/,
  /** Any status but that of a cancelled flight. */
  flying:
    /^(ok|sched\w*|planned|confirmed|active|operat\w*|on time|delayed|landed|arrived|departed|expected|estimated|boarding|completed?)\b/,
  remark: /\b(comments?|notes?|observa\w*)\b/,
  status: /\b(status|remarks?|statut|estado|stato|bemerkung)\b/,
};

/** How many of a text's cells say something that a header might. */
export function knownWords(text: string): number {
  const isKnown = (words: string): boolean =>
    sideNamedIn(words) !== undefined || [HINTS.time, HINTS.date, HINTS.id].some((hint) => hint.test(words));
  return text
    .split(/[,;|\t\r\n]/, 200)
    .map(wordsOf)
    .filter(isKnown).length;
}
