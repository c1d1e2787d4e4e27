import { useState } from "preact/hooks";
import { plural, printable } from "../../../schedule/words.js";
import { fillIn, form } from "../../state/inputs.js";
import type { Tables } from "../../state/settings.js";
import { LoadButton, type Loaded, LoadRemarks } from "./load-button.js";

const HINTS = {
  aircraft: "The quantity and positions for each aircraft type and container type.",
  transfers: "From, to, duration and price.",
  stations: "The lead and delay of those that have their own.",
};

/** One of the files of terms that the command takes. */
export function TableLoader({ kind }: { readonly kind: keyof Tables }) {
  const [loaded, setLoaded] = useState<Loaded>({});
  const table = form.value.tables?.[kind];
  const set = (list: object | undefined): void => fillIn({ tables: { ...form.value.tables, [kind]: list } });
  return (
    <div id={`table-${kind}`} class="table-loader">
      <div class="buttons">
        <LoadButton
          noun={kind}
          onLoaded={setLoaded}
          load={async (file, thread) => {
            const list = await thread.call("readList", { kind, file });
            set({ ...list, name: file.name });
            return list;
          }}
        />
        {table && (
          <button type="button" class="link" aria-label={`Remove the ${kind}`} onClick={() => set(undefined)}>
            Remove
          </button>
        )}
      </div>
      <p class="hint">{table ? `${printable(table.name)}: ${plural(table.items.length, "row")}.` : HINTS[kind]}</p>
      <LoadRemarks issues={loaded.issues} warnings={table?.warnings} />
    </div>
  );
}
