import { lateness, latenessForm } from "../../state/spares.js";
import { TextField } from "../parts/fields.js";

export function LatenessFields() {
  const given = latenessForm.value;
  const change = (changes: Partial<typeof given>): void => {
    latenessForm.value = { ...latenessForm.value, ...changes };
  };
  const field = (id: "share" | "mean" | "level") => ({
    id,
    value: given[id],
    fault: lateness.value.faults.find(({ path }) => path === id)?.message,
    onChange: (text: string) => change({ [id]: text }),
  });
  return (
    <fieldset>
      <legend>Late flights</legend>
      <label class="tick">
        <input type="checkbox" checked={given.isOn} onChange={() => change({ isOn: !given.isOn })} />
        Estimate the spares that they call for
      </label>
      {given.isOn && (
        <>
          <div class="pair">
            <TextField {...field("share")} label="Flights late, %" kind="number" />
            <TextField {...field("mean")} label="On average by" />
          </div>
          <TextField
            {...field("level")}
            label="Service level, %"
            kind="number"
            hint="The share of days or weeks to get through without running short."
          />
        </>
      )}
    </fieldset>
  );
}
