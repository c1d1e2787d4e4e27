import { allStations, fillIn, settings } from "../../state/inputs.js";
import { TYPE_FIELDS, type TypeField, type TypeRow, typeFields } from "../../state/type-rows.js";

/** A column for each type, which fits a narrow panel better than a row would. */
export function TypesTable({ rows }: { readonly rows: readonly TypeRow[] }) {
  const fields = typeFields(allStations.value);
  const cells = fields.map((field) =>
    rows.map((row, at) => ({
      field,
      at,
      name: `${TYPE_FIELDS[field].label} of ${field === "id" || !row.id ? `type ${at + 1}` : row.id}`,
      fault: settings.value.faults.find(({ path }) => path === `types[${at}].${field}`)?.message,
    })),
  );
  const edit = (at: number, field: TypeField, text: string): void =>
    fillIn({ types: rows.with(at, { ...rows[at], [field]: text }) });
  const remove = (at: number): void => fillIn({ types: rows.length > 1 ? rows.toSpliced(at, 1) : undefined });
  const faulty = cells.flat().filter(({ fault }) => fault);
  return (
    <>
      <div class="scroller">
        <table class="types">
          <tbody>
            {fields.map((field, line) => (
              <tr key={field}>
                <th scope="row">{TYPE_FIELDS[field].label}</th>
                {cells[line].map(({ at, name, fault }) => (
                  <td key={at}>
                    <input
                      type="text"
                      aria-label={name}
                      aria-invalid={fault !== undefined}
                      inputMode={TYPE_FIELDS[field].kind === "number" ? "decimal" : undefined}
                      placeholder={TYPE_FIELDS[field].blank}
                      value={rows[at][field] ?? ""}
                      onInput={(event) => edit(at, field, event.currentTarget.value)}
                    />
                  </td>
                ))}
              </tr>
            ))}
            <tr>
              <td />
              {cells[0].map(({ at }) => (
                <td key={at}>
                  <button type="button" class="link" aria-label={`Remove type ${at + 1}`} onClick={() => remove(at)}>
                    Remove
                  </button>
                </td>
              ))}
            </tr>
          </tbody>
        </table>
      </div>
      <div aria-live="polite">
        {faulty.map(({ name, fault }) => (
          <p key={name} class="fault">
            {name}: {fault}
          </p>
        ))}
      </div>
    </>
  );
}
