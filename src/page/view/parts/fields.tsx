/** Labelled controls, each with its hint or its fault tied to it for a screen reader. */
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

interface FieldProps {
  readonly id: string;
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly fault?: string;
  onChange(value: string): void;
}

interface TextProps extends FieldProps {
  readonly placeholder?: string;
  readonly kind?: "text" | "number" | "date";
  /** Whether each key counts, or only the finished text. @default true */
  readonly isLive?: boolean;
}

export function TextField({ placeholder, kind = "text", isLive = true, ...field }: TextProps) {
  const [draft, setDraft] = useState<string>();
  const finish = (): void => {
    if (draft !== undefined) field.onChange(draft.trim());
    setDraft(undefined);
  };
  return (
    <Field {...field}>
      <input
        {...described(field)}
        {...(kind === "date" ? { type: "date" } : { type: "text" })}
        value={draft ?? field.value}
        onInput={(event) => (isLive ? field.onChange : setDraft)(event.currentTarget.value)}
        onChange={finish}
        inputMode={kind === "number" ? "decimal" : undefined}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
    </Field>
  );
}

export type Options = readonly (readonly [value: string, label: string])[];

export function SelectField({ options, ...field }: FieldProps & { readonly options: Options }) {
  return (
    <Field {...field}>
      <select {...described(field)} value={field.value} onChange={(event) => field.onChange(event.currentTarget.value)}>
        {options.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

function Field({ id, label, hint, fault, children }: FieldProps & { readonly children: ComponentChildren }) {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children}
      {(fault ?? hint) && (
        <p id={`${id}-note`} class={fault ? "fault" : "hint"}>
          {fault ?? hint}
        </p>
      )}
    </div>
  );
}

const described = ({ id, hint, fault }: FieldProps) => ({
  id,
  "aria-invalid": fault !== undefined,
  "aria-describedby": (fault ?? hint) && `${id}-note`,
});
