import { useEffect, useState } from "preact/hooks";
import type { Issue } from "../../../schedule/error.js";
import type { Visit } from "../../../schedule/types.js";
import { numeral, printable } from "../../../schedule/words.js";
import { desk, findings } from "../../state/answers.js";
import { tryEdit } from "../../state/edits.js";
import { type Edit, FLIGHT_FIELDS, type FlightField } from "../../worker/edits.js";
import type { FlightRow, Flights } from "../../worker/flights.js";
import { TextField } from "../parts/fields.js";
import { Problems } from "../parts/problems.js";
import { Scroller } from "../parts/scroller.js";

const BLANK: FlightRow = { id: "", arrive: "", depart: "", days: "", quantity: "" };

export function showFlightsEditor(): void {
  const editor = document.querySelector<HTMLDetailsElement>("#flights");
  if (editor) editor.open = true;
  editor?.querySelector("summary")?.focus();
  editor?.scrollIntoView();
}

export function FlightsEditor() {
  const [isOpen, setOpen] = useState(false);
  return (
    <details id="flights" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Change, add or remove a flight</summary>
      {isOpen && <Editor />}
    </details>
  );
}

function Editor() {
  const [find, setFind] = useState("");
  const [issues, setIssues] = useState<readonly Issue[]>([]);
  const flights = useFlights(find);
  if (!flights) return null;
  const { rows, count, hasDays, isInMinutes } = flights;
  const fields = (Object.keys(FLIGHT_FIELDS) as FlightField[]).filter((field) => hasDays || field !== "days");
  const attempt = async (change: Edit): Promise<boolean> => {
    const faults = await tryEdit(change);
    setIssues(faults);
    return faults.length === 0;
  };
  /** Text that is no number stays text, so that its fault can quote it. */
  const meaning = (field: FlightField, typed: string): string | number | undefined => {
    const text = typed.trim();
    if (text === "" && (field === "days" || field === "quantity")) return undefined;
    const isTime = field === "arrive" || field === "depart";
    if (isTime && !isInMinutes) return text.replace(/^(\d\d?)(\d\d)$/, "$1:$2");
    return (isTime || field === "quantity") && /^\d+$/.test(text) ? Number(text) : text;
  };
  const add = (row: FlightRow): Promise<boolean> => {
    const visit: Partial<Visit> = Object.fromEntries(fields.map((field) => [field, meaning(field, row[field])]));
    return attempt({ kind: "add", visits: [visit as Visit] });
  };
  return (
    <>
      <div class="pickers">
        <TextField
          id="edit-find"
          label="Flight to change"
          placeholder="all or part of its id"
          value={find}
          onChange={setFind}
        />
      </div>
      {issues.length > 0 && (
        <Problems issues={issues}>
          <p class="hint">That edit was not made.</p>
        </Problems>
      )}
      <Scroller label="The flights" class="flights">
        <table>
          <thead>
            <tr>
              {fields.map((field) => (
                <th key={field}>{FLIGHT_FIELDS[field]}</th>
              ))}
              <th>Stay</th>
              <td />
            </tr>
          </thead>
          <tbody>
            <NewFlight fields={fields} like={rows[0]} onAdd={add} />
            {rows.map((row) => (
              <tr key={row.id}>
                {fields.map((field) => (
                  <Cell
                    key={field}
                    label={`${FLIGHT_FIELDS[field]} of ${printable(row.id)}`}
                    value={row[field]}
                    onChange={(text) => attempt({ kind: "set", visit: row.id, field, value: meaning(field, text) })}
                  />
                ))}
                <td>{row.stay}</td>
                <td>
                  <button
                    type="button"
                    class="link"
                    aria-label={`Remove ${printable(row.id)}`}
                    onClick={() => attempt({ kind: "remove", visit: row.id })}
                  >
                    Remove
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {count > rows.length && <p class="hint">and {numeral(count - rows.length)} more. Type an id to find one.</p>}
      {count === 0 && find !== "" && <p class="hint">No flight has that id.</p>}
    </>
  );
}

function useFlights(find: string): Flights | undefined {
  const [flights, setFlights] = useState<Flights>();
  const question = findings.value?.question;
  useEffect(() => {
    // A reading that fails is reported above the editor.
    if (question) desk.call("flights", { question, find }).then(setFlights, () => {});
  }, [question, find]);
  return flights;
}

/** What is typed counts once it is finished. If it is refused it stays, marked, to be corrected. */
function Cell({ label, value, onChange }: { label: string; value: string; onChange(text: string): Promise<boolean> }) {
  const [draft, setDraft] = useState<{ text: string; isRefused?: boolean }>();
  useEffect(() => setDraft(undefined), [value]);
  const finish = async (text: string): Promise<void> => {
    if (text.trim() === value) setDraft(undefined);
    else setDraft((await onChange(text)) ? undefined : { text, isRefused: true });
  };
  return (
    <td>
      <input
        type="text"
        aria-label={label}
        aria-invalid={draft?.isRefused === true}
        value={draft?.text ?? value}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value })}
        onChange={({ currentTarget }) => finish(currentTarget.value)}
        autocomplete="off"
        spellcheck={false}
      />
    </td>
  );
}

interface NewProps {
  readonly fields: readonly FlightField[];
  /** A flight that shows how each field is written. */
  readonly like?: FlightRow;
  onAdd(row: FlightRow): Promise<boolean>;
}

function NewFlight({ fields, like, onAdd }: NewProps) {
  const [row, setRow] = useState(BLANK);
  const isReady = [row.id, row.arrive, row.depart].every((text) => text.trim() !== "");
  const add = async (): Promise<void> => {
    if (isReady && (await onAdd(row))) setRow(BLANK);
  };
  const hintOf = (field: FlightField): string =>
    field === "id" ? "a new flight" : field === "quantity" ? "1" : like?.[field] ? `like ${like[field]}` : "";
  return (
    <tr class="new-flight">
      {fields.map((field) => (
        <td key={field}>
          <input
            type="text"
            aria-label={`${FLIGHT_FIELDS[field]} of the new flight`}
            placeholder={hintOf(field)}
            value={row[field]}
            onInput={({ currentTarget }) => setRow({ ...row, [field]: currentTarget.value })}
            onKeyDown={({ key }) => key === "Enter" && add()}
            autocomplete="off"
            spellcheck={false}
          />
        </td>
      ))}
      <td colSpan={2}>
        <button type="button" disabled={!isReady} onClick={add}>
          Add the flight
        </button>
      </td>
    </tr>
  );
}
