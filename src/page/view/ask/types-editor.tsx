import { useRef, useState } from "preact/hooks";
import type { Issue } from "../../../schedule/error.js";
import type { ContainerType } from "../../../schedule/types.js";
import { plural, printable } from "../../../schedule/words.js";
import { fillIn, form } from "../../state/inputs.js";
import { issuesOf } from "../../state/trouble.js";
import { rowOf } from "../../state/type-rows.js";
import { Thread } from "../../threads/thread.js";
import { Problems } from "../parts/problems.js";
import { TypesTable } from "./types-table.js";

/** A table of more types than this is no use to edit, and slow to draw. */
const MOST_EDITED = 40;

export function TypesEditor({ inFile }: { readonly inFile: readonly ContainerType[] }) {
  const input = useRef<HTMLInputElement>(null);
  const [loaded, setLoaded] = useState<{ issues?: readonly Issue[]; warnings?: readonly string[] }>({});
  const { types, limits } = form.value;
  const rows = types ?? inFile.map(rowOf);

  const add = (): void => {
    let number = rows.length + 1;
    while (rows.some(({ id }) => id === `Type ${number}`)) number++;
    fillIn({ types: [...rows, { id: `Type ${number}` }] });
  };
  const load = async ({ currentTarget }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const file = currentTarget.files?.[0];
    currentTarget.value = "";
    if (file) setLoaded(await loadTypes(file));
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
      {types && limits && <p class="hint">With {plural(limits.length, "limit")} from the types file.</p>}
      {loaded.issues && <Problems issues={loaded.issues} />}
      {types &&
        loaded.warnings?.map((warning) => (
          <p key={warning} class="hint">
            {printable(warning)}
          </p>
        ))}
      <div class="buttons">
        {rows.length < MOST_EDITED && (
          <button type="button" onClick={add}>
            Add a type
          </button>
        )}
        <button type="button" onClick={() => input.current?.click()}>
          Load types
        </button>
        {types && (
          <button type="button" class="link" onClick={undo}>
            Reset
          </button>
        )}
      </div>
      <input ref={input} type="file" hidden aria-label="Types file" onChange={load} />
    </fieldset>
  );
}

async function loadTypes(file: File): Promise<{ issues?: readonly Issue[]; warnings?: readonly string[] }> {
  const thread = new Thread();
  try {
    const { types, limits, warnings } = await thread.call("readTypes", file);
    fillIn({ types: types.map(rowOf), limits });
    return { warnings };
  } catch (error) {
    return { issues: issuesOf(error) };
  } finally {
    thread.end();
  }
}
