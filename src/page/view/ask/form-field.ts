import { fillIn, form, settings } from "../../state/inputs.js";
import type { Form } from "../../state/settings.js";

/** Ties a text field to its entry in the form. It shows what the file says until something is typed. */
export function formField(id: Exclude<keyof Form, "rotation" | "types" | "limits" | "tables">, inFile = "") {
  return {
    id,
    value: form.value[id] ?? inFile,
    fault: settings.value.faults.find(({ path }) => path === id)?.message,
    onChange: (text: string) => fillIn({ [id]: text }),
  };
}
