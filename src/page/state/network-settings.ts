/** As settings.ts, for all stations: from the Ask step to the flags of `freight network`, and to the reader's options. */
import { typeShape } from "../../network/schema.js";
import type { NetworkType } from "../../network/types.js";
import { formatDuration, parseDuration } from "../../schedule/duration.js";
import type { Issue } from "../../schedule/error.js";
import { duration, money, whole } from "../../schedule/shape.js";
import { validateTypesAs } from "../../schedule/validate.js";
import { type Form, fieldChecker, filled, numberIn, passes, type Settings } from "./settings.js";
import { typeOf } from "./type-rows.js";

export function networkSettingsOf(form: Form): Settings {
  const faults: Issue[] = [];
  const field = fieldChecker<keyof Form>(faults);
  const terms = {
    lead: field("lead", filled(form.lead), duration),
    delay: field("delay", filled(form.delay), duration),
    positions: field("positions", numberIn(form.positions), whole(0)),
  };
  const time = field("transferTime", filled(form.transferTime), duration);
  const price = field("transferPrice", numberIn(form.transferPrice), money);
  if (price !== undefined && !filled(form.transferTime))
    faults.push({ path: "transferTime", message: "A transfer with a price needs its time too, like 12h." });
  const transfer = time === undefined ? undefined : { duration: parseDuration(time) as number, price: price ?? 0 };

  const rows = (form.types ?? []).map((row) => typeOf(row, true));
  const hasTypes = rows.length > 0 && passes(faults, (found) => validateTypesAs(typeShape, rows, found));
  const types = hasTypes ? (rows as NetworkType[]) : undefined;
  const { aircraft, transfers, stations } = form.tables ?? {};
  const flags = {
    ...terms,
    transfer: transfer && formatDuration(transfer.duration) + (price ? `:${price}` : ""),
    aircraft: aircraft?.name,
    transfers: transfers?.name,
    stations: stations?.name,
    timeLimit: field("timeLimit", numberIn(form.timeLimit), whole(0)),
  };
  const network = {
    ...terms,
    types,
    aircraft: aircraft?.items,
    transfers: (transfers ?? transfer) && [...(transfers?.items ?? []), ...(transfer ? [transfer] : [])],
    stations: stations?.items,
  };
  return { flags, catalogue: types && { types }, faults, read: {}, network };
}
