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
  if (/^[A-Z\d]*$/.test(text)) return text;
  return text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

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

/** A station's code from its cell, which may be written like `Frankfurt (FRA)`. */
export const stationOf = (text: string): string => codeOf(/\(([A-Z]{3})\)$/.exec(text)?.[1] ?? text);

/** Two stations in one cell. */
export const ROUTE = /^([A-Z]{3,4}) ?(?:[-–/>→]|->| ) ?([A-Z]{3,4})$/;
