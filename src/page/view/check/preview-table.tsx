import type { Field } from "../../../io/options.js";
import { list, plural, printable } from "../../../schedule/words.js";
import { edit } from "../../state/edits.js";
import { allStations, assign } from "../../state/inputs.js";
import { FIELD_GROUPS, labelOf } from "../../words/fields.js";
import type { ColumnPreview, RowPreview, TablePreview } from "../../worker/preview.js";
import { Scroller } from "../parts/scroller.js";
import { CorrectableText } from "./preview-cell.js";

/** A table's first rows, with a menu over each column and its faults on their cells. */
export function PreviewTable({ table: { place, rowCount, columns, rows } }: { readonly table: TablePreview }) {
  return (
    <>
      <p class="hint">
        <strong>{printable(place)}</strong> has {plural(rowCount, "row")}. Each menu says what its column is read as.
        Click a cell to correct it.
      </p>
      <Scroller label={`The first rows of ${place}`} class="preview">
        <table>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {columns.map((column) => (
                <th key={column.letters} scope="col">
                  <FieldMenu column={column} />
                  <span class="letters">{column.letters}</span> {column.title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <PreviewRow key={row.number} place={place} row={row} columns={columns} />
            ))}
          </tbody>
        </table>
      </Scroller>
    </>
  );
}

function FieldMenu({ column }: { readonly column: ColumnPreview }) {
  const { letters, title, fields, contested } = column;
  // A column with two fields, or a claim to one, has an entry of its own that says so.
  const special =
    fields.length > 1 ? list(fields.map(labelOf)) : !fields[0] && contested[0] && `${labelOf(contested[0])}?`;
  return (
    <select
      aria-label={`Column ${letters}${title && `, ${title},`} is read as`}
      class={fields.length > 0 ? "read" : special ? "contested" : ""}
      value={special ? "special" : (fields[0] ?? "")}
      onChange={(event) => assign(column, (event.currentTarget.value as Field) || undefined)}
    >
      {special && (
        <option value="special" disabled>
          {special}
        </option>
      )}
      <option value="">Not read</option>
      {FIELD_OPTIONS.filter(({ key }) => key !== "In a network" || allStations.value || fields.some(isOfNetwork))}
    </select>
  );
}

const isOfNetwork = (field: Field): boolean => field in FIELD_GROUPS["In a network"];

const FIELD_OPTIONS = Object.entries(FIELD_GROUPS).map(([group, labels]) => (
  <optgroup key={group} label={group}>
    {Object.entries(labels).map(([field, label]) => (
      <option key={field} value={field}>
        {label}
      </option>
    ))}
  </optgroup>
));

function PreviewRow({ place, row, columns }: Pick<TablePreview, "place" | "columns"> & { readonly row: RowPreview }) {
  return (
    <tr class={row.fault && "faulty"} title={row.fault}>
      <th scope="row">
        {row.number}
        {row.fault && <FaultMark fault={row.fault} />}
      </th>
      {row.cells.map(({ text, fault, isCorrected }, at) => (
        <td
          key={columns[at].letters}
          class={fault ? "faulty" : isCorrected ? "corrected" : columns[at].fields[0] ? "" : "unread"}
          title={fault}
        >
          <CorrectableText
            name={`${columns[at].letters}${row.number}`}
            text={text}
            onCorrect={(typed) =>
              edit({ kind: "cell", place, row: row.number, column: columns[at].index, text: typed })
            }
          />
          {fault && <FaultMark fault={fault} />}
        </td>
      ))}
    </tr>
  );
}

const FaultMark = ({ fault }: { readonly fault: string }) => (
  <span class="fault-mark" role="img" aria-label={`Fault: ${fault}`}>
    !
  </span>
);
