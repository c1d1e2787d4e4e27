import { useLayoutEffect, useRef, useState } from "preact/hooks";

interface Props {
  /** As a spreadsheet has it: `C13`. */
  readonly name: string;
  readonly text: string;
  onCorrect(text: string): void;
}

/** A cell's text, which a click turns into a field. Enter or leaving it keeps what was typed, and Escape does not. */
export function CorrectableText({ name, text, onCorrect }: Props) {
  const [draft, setDraft] = useState<string>();
  const control = useRef<HTMLInputElement & HTMLButtonElement>(null);
  const state = useRef({ isEditing: false, keepsFocus: false }).current;
  useLayoutEffect(() => {
    if (state.isEditing) control.current?.select();
    if (state.isEditing || state.keepsFocus) control.current?.focus();
    state.keepsFocus = false;
  }, [draft === undefined]);

  const start = (): void => {
    state.isEditing = true;
    setDraft(text);
  };
  const finish = (typed: string, keepsFocus: boolean): void => {
    if (!state.isEditing) return;
    Object.assign(state, { isEditing: false, keepsFocus });
    setDraft(undefined);
    if (typed.trim() !== text) onCorrect(typed.trim());
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    // Or the key would go on to press the button that takes the field's place.
    event.preventDefault();
    finish(event.key === "Enter" ? (control.current?.value ?? text) : text, true);
  };
  return draft === undefined ? (
    <button ref={control} type="button" class="cell" aria-label={`Correct ${name}: ${text}`} onClick={start}>
      {text}
    </button>
  ) : (
    <input
      ref={control}
      type="text"
      aria-label={`Cell ${name}`}
      value={draft}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onBlur={({ currentTarget }) => finish(currentTarget.value, false)}
      onKeyDown={onKeyDown}
      autocomplete="off"
      spellcheck={false}
    />
  );
}
