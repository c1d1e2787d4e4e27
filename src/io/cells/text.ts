/** Text as it is compared. */

/** In lower case, and without accents. */
export const unaccented = (text: string): string =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase().replaceAll("ı", "i");

/** `Arr. Time` as `arrtime`. */
export const folded = (text: string): string => unaccented(text).replace(/[^\p{L}\p{N}]/gu, "");

/** `CRSDepTime` and `crs_dep_time` as `crs dep time`. */
export const wordsOf = (text: string): string =>
  unaccented(text.slice(0, 200).replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, "$& "))
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/** A station, airline, aircraft type or tail: `d-alfa` is `DALFA`. */
export function codeOf(text: string): string {
  if (text === "" || /^[A-Z\d]*$/.test(text)) return text;
  return text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** A tail from its cell; `""` for one that is not yet known. */
export const tailOf = remembered((text: string): string => {
  const code = codeOf(text);
  return /^(TB[ACDN]|NA|NAN|NULL|NONE|UNK|UNKNOWN?|0+)$/.test(code) ? "" : code;
});

/** What exports write for no value. */
export const isBlank = (text: string): boolean => /^(|-+|n\/?a|nan|null|none|\\N)$/i.test(text);

/** `parse`, run once for each value. Most columns have few. */
export function remembered<K, V>(parse: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = parse(key);
      if (known.size < 100_000) known.set(key, value);
    }
    return value;
  };
}

/** `Frankfurt (FRA)`, with its ICAO code beside or in its place; `FRA/EDDF`; and `FRA - Frankfurt`. */
const CODED = [
  /[([](?:[A-Z\d]{4} ?[/,|] ?)?([A-Z]{3})(?: ?[/,|] ?[A-Z\d]{4})?[)\]]$/,
  /^(?:[A-Z\d]{4} ?\/ ?)?([A-Z]{3})(?: ?\/ ?[A-Z\d]{4}| [-–] \p{Lu}\p{Ll}.*| \(\p{Lu}\p{Ll}.*\))?$/u,
  /(?:^|\()([A-Z]{4})\)?$/,
];

/** The code in a cell that is written as a station's would be. */
export const stationCodeIn = (text: string): string | undefined =>
  CODED.map((form) => form.exec(text)?.[1]).find(Boolean);

/** A station's code from its cell, or failing that its name. */
export const stationOf = remembered((text: string) => stationCodeIn(text) ?? codeOf(text));

/** Two stations in one cell. */
export const ROUTE = /^([A-Z]{3,4}) ?(?:[-–/>→]|->| ) ?([A-Z]{3,4})$/;
