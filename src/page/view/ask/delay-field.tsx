import { useRef } from "preact/hooks";
import { HOUR } from "../../../schedule/calendar.js";
import { formatDuration, parseDuration } from "../../../schedule/duration.js";
import type { Facts } from "../../worker/facts.js";
import { TextField } from "../parts/fields.js";
import { formField } from "./form-field.js";

const SLIDER = { step: 5, reach: 6 * HOUR };

export function DelayField({ facts }: { readonly facts?: Facts }) {
  const inFile = facts?.delay ?? 0;
  const isIdle = facts?.types?.every(({ delay }) => delay !== undefined);
  const field = formField("delay", inFile > 0 ? formatDuration(inFile) : "");
  const minutes = parseDuration(field.value) ?? inFile;
  // The slider's reach follows what is typed, and holds still while it is dragged.
  const slider = useRef({ minutes: -1, reach: SLIDER.reach }).current;
  if (minutes !== slider.minutes) slider.reach = Math.max(SLIDER.reach, 2 * HOUR * Math.ceil(minutes / HOUR));
  const onDrag = (to: number): void => {
    slider.minutes = to;
    field.onChange(formatDuration(to));
  };
  return (
    <div class="delay-field">
      <TextField
        {...field}
        label="Delay"
        placeholder={inFile > 0 ? formatDuration(inFile) : "none"}
        hint={
          isIdle
            ? "This has no effect while every type has its own delay."
            : "How long a container stays held after its plane has left, like 2h or 90m."
        }
      />
      <input
        type="range"
        aria-label="Slide the delay"
        aria-valuetext={formatDuration(minutes)}
        min={0}
        max={slider.reach}
        step={SLIDER.step}
        value={minutes}
        onInput={(event) => onDrag(event.currentTarget.valueAsNumber)}
      />
      <div class="scale" aria-hidden="true">
        <span>0</span>
        <span>{formatDuration(slider.reach)}</span>
      </div>
    </div>
  );
}
