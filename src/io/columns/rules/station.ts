/** A table may list the stays or the movements of several stations, of which the hub is one. */
import { stationOf } from "../../cells/text.js";
import { textOf } from "../../rows/table.js";
import type { Column } from "../column.js";
import type { Sheet } from "../sheet.js";

export function findStation(sheet: Sheet): void {
  const { hub } = sheet.options;
  const places = sheet.spare.filter(
    (column) => !column.says("aside") && column.holds("stations") && !column.holds("directions"),
  );
  const headed = sheet.spare.filter((column) => column.says("station") || column.says("airport"));
  // On a board of movements, the only column of places is where they come from and go to.
  const needsFarEnd = sheet.shape === "movements" && !sheet.has("origin") && !sheet.has("destination");
  const isOwn = (column: Column): boolean =>
    (column.says("hub") && column.texts.every(({ length }) => length > 2)) ||
    (places.includes(column) && (!needsFarEnd || places.length > 1));
  const mixed = headed.find((column) => isOwn(column) && column.texts.length > 1);

  if (hub !== undefined) {
    const wanted = stationOf(hub);
    const hasHub = (column: Column): boolean =>
      sheet.body.some((row) => stationOf(textOf(column.cellOf(row))) === wanted);
    // Under any header, the one column that has the hub in it is where the rows take place.
    const others = sheet.spare.filter(
      (column) =>
        column.mayBe() &&
        (places.includes(column) ? hasHub(column) : column.texts.some((text) => stationOf(text) === wanted)),
    );
    sheet.infer("station", headed.find(hasHub) ?? (others.length === 1 ? others[0] : mixed));
    // An "Airport" may as well be the far end.
    const taken = sheet.fields.get("station");
    const rival = others.find((column) => column !== taken);
    if (taken && rival && !taken.says("station"))
      sheet.suspicions.push({
        about: "station",
        assumed: `columns ${taken.name} and ${rival.name} both hold ${wanted}, and the first was read as where each row takes place.`,
        otherwise: "With the second",
        instead: { columns: { station: sheet.choiceOf(rival) } },
      });
  }

  if (!needsFarEnd) return;
  const isFarEnd = (column: Column): boolean =>
    column !== mixed && (places.includes(column) || column.says("place") || column.says("origin"));
  const candidates = sheet.spare.filter(
    (column) => isFarEnd(column) && !column.holds("times") && !column.holds("dates") && column.texts.length > 1,
  );
  if (candidates.length === 1) sheet.infer(sheet.side === "depart" ? "destination" : "origin", candidates[0]);
}
