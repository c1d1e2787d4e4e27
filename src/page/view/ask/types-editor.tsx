import { useState } from "preact/hooks";
import type { ContainerType } from "../../../schedule/types.js";
import { plural } from "../../../schedule/words.js";
import { allStations, fillIn, form } from "../../state/inputs.js";
import { rowOf } from "../../state/type-rows.js";
import type { Thread } from "../../threads/thread.js";
import type { List } from "../../worker/files.js";
import { LoadButton, type Loaded, LoadRemarks } from "./load-button.js";
import { TypesTable } from "./types-table.js";

/** A table of more types than this is no use to edit, and slow to draw. */
const MOST_EDITED = 40;

export function TypesEditor({ inFile }: { readonly inFile: readonly ContainerType[] }) {
  const [loaded, setLoaded] = useState<Loaded>({});
  const { types, limits } = form.value;
  const rows = types ?? inFile.map(rowOf);

  const add = (): void => {
    let number = rows.length + 1;
    while (rows.some(({ id }) => id === `Type ${number}`)) number++;
    fillIn({ types: [...rows, { id: `Type ${number}` }] });
  };
  const undo = (): void => {
    fillIn({ types: undefined, limits: undefined });
    setLoaded({});
  };
  return (
    <fieldset id="types">
      <legend>Container types</legend>
      {rows.length === 0 && <p class="hint">One kind, simply counted. Add types with costs to get the cheapest mix.</p>}
      {rows.length > MOST_EDITED && <p class="hint">{plural(rows.length, "type")}, too many to edit here.</p>}
      {rows.length > 0 && rows.length <= MOST_EDITED && <TypesTable rows={rows} />}
      {types && limits && !allStations.value && (
        <p class="hint">With {plural(limits.length, "limit")} from the types file.</p>
      )}
      <LoadRemarks issues={loaded.issues} warnings={types && loaded.warnings} />
      <div class="buttons">
        {rows.length < MOST_EDITED && (
          <button type="button" onClick={add}>
            Add a type
          </button>
        )}
        <LoadButton noun="types" load={loadTypes} onLoaded={setLoaded} />
        {types && (
          <button type="button" class="link" onClick={undo}>
            Reset
          </button>
        )}
      </div>
    </fieldset>
  );
}

async function loadTypes(file: File, thread: Thread): Promise<Loaded> {
  if (allStations.value) {
    const { items, warnings } = (await thread.call("readList", { kind: "types", file })) as List<"types">;
    fillIn({ types: items.map(rowOf), limits: undefined });
    return { warnings };
  }
  const { types, limits, warnings } = await thread.call("readTypes", file);
  fillIn({ types: types.map(rowOf), limits });
  return { warnings };
}
