import { useEffect, useRef } from "preact/hooks";
import { numeral, plural, printable } from "../../../schedule/words.js";
import { answer } from "../../state/answers.js";
import { changeView, drawing, ganttView } from "../../state/gantt.js";
import type { Drawing } from "../../worker/answer.js";
import { type Options, SelectField, TextField } from "../parts/fields.js";
import { Markup } from "../parts/markup.js";
import { Scroller } from "../parts/scroller.js";

/** In pixels: what a row gives to its two labels, and the least track that a day is drawn on, scrolling if need be. */
const WIDTH = { labels: 110, day: 700 };

export function GanttChart({
  introduction,
  days,
}: {
  readonly introduction: string;
  readonly days: readonly string[];
}) {
  const { day, find = "", page = 0 } = ganttView.value;
  const pages = drawing.value?.pages ?? [];
  const isZoomed = day !== "all";
  const least = isZoomed || days.length === 0 ? WIDTH.day : 0;
  const box = useTrackWidth(least);
  return (
    <div ref={box} class="gantt-chart" aria-busy={drawing.value?.of !== answer.value}>
      <Markup html={introduction} />
      <div class="pickers">
        {days.length > 0 && (
          <SelectField
            id="zoom"
            label="Zoom to a day"
            value={String(day)}
            options={[["all", "All days"], ["peak", "The day of the peak"], ...numbered(days)]}
            onChange={(at) => changeView({ day: at === "all" || at === "peak" ? at : Number(at) })}
          />
        )}
        <TextField
          id="find"
          label="Find a flight"
          placeholder="its id"
          value={find}
          onChange={(text) => changeView({ find: text.trimStart(), page: 0 })}
        />
        {pages.length > 1 && (
          <SelectField
            id="containers"
            label="Containers shown"
            value={String(Math.min(page, pages.length - 1))}
            options={numbered(pages)}
            onChange={(at) => changeView({ page: Number(at) })}
          />
        )}
      </div>
      <div aria-live="polite">{drawing.value?.found && <Found found={drawing.value.found} isZoomed={isZoomed} />}</div>
      <Scroller label="Each container’s holds" class={least > 0 ? "gantt-box one-day" : "gantt-box"}>
        <Markup html={drawing.value?.markup ?? ""} />
      </Scroller>
    </div>
  );
}

const numbered = (labels: readonly string[]): Options => labels.map((label, at) => [String(at), label]);

function Found({ found: { count, first }, isZoomed }: { found: NonNullable<Drawing["found"]>; isZoomed: boolean }) {
  if (count === 0) return <p>No flight with that id has a container{isZoomed ? " on this day" : ""}.</p>;
  return (
    <ul class="notes" aria-label={`${plural(count, "stop")} found`}>
      {first.map((line) => (
        <li key={line}>{printable(line)}</li>
      ))}
      {count > first.length && <li>and {numeral(count - first.length)} more</li>}
    </ul>
  );
}

/** Tells the chart how wide its rows are, so that it labels the bars that have room. */
function useTrackWidth(least: number) {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.max(least, Math.round(contentRect.width) - WIDTH.labels);
      if (width !== ganttView.peek().width) changeView({ width });
    });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, [least]);
  return box;
}
