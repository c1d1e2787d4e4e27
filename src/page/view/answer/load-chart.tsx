import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { printable } from "../../../schedule/words.js";
import { desk } from "../../state/answers.js";
import { newestOnly } from "../../threads/newest-only.js";
import type { LoadChart as Chart, Pointing, Spot } from "../../worker/load-chart.js";
import { Markup } from "../parts/markup.js";

/** How many pixels either side of the pointer count as under it, and how many parts Page Up and Page Down cut the chart into. */
const [REACH, PAGES] = [2, 14];

/** The containers in use, with the time, the count and the flights under the pointer or the keyboard's focus. */
export function LoadChart({ chart }: { readonly chart: Chart }) {
  const { markup, extent, peakAt, isAsWritten } = chart;
  const { from, to } = extent;
  const [spot, setSpot] = useState<Spot>();
  const isWanted = useRef(false);
  const look = useMemo(
    () =>
      newestOnly(async (pointing: Pointing) => {
        // A worker that has died is reported by the next answer or download.
        const found = await desk.call("spot", { ...pointing, isAsWritten }).catch(() => undefined);
        if (isWanted.current) setSpot(found);
      }),
    [isAsWritten],
  );
  const point = (pointing: Pointing): void => {
    isWanted.current = true;
    void look({ ...pointing, at: Math.max(from, Math.min(to - 1, Math.round(pointing.at))) });
  };
  const leave = (): void => {
    isWanted.current = false;
    setSpot(undefined);
  };
  useEffect(leave, [markup]);

  const onPointer = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
    const perPixel = (to - from) / width;
    point({ at: from + (clientX - left) * perPixel, within: Math.floor(REACH * perPixel) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = spot?.at ?? peakAt;
    const moves: Record<string, Pointing> = {
      ArrowLeft: { at, step: -1 },
      ArrowRight: { at, step: 1 },
      PageUp: { at: at + (to - from) / PAGES },
      PageDown: { at: at - (to - from) / PAGES },
      Home: { at: from },
      End: { at: to },
    };
    if (!moves[event.key]) return;
    event.preventDefault();
    point(moves[event.key]);
  };
  const holders = spot?.holders ? `, by ${printable(spot.holders)}` : "";
  return (
    <>
      <div class="load-chart">
        <Markup html={markup} />
        <div
          class="probe"
          role="slider"
          tabIndex={0}
          aria-label="Time on the load chart"
          aria-valuemin={from}
          aria-valuemax={to}
          aria-valuenow={spot?.at ?? peakAt}
          aria-valuetext={spot && spot.count + holders}
          onPointerMove={onPointer}
          onPointerDown={onPointer}
          onPointerLeave={({ currentTarget }) => currentTarget === document.activeElement || leave()}
          onFocus={() => isWanted.current || point({ at: peakAt })}
          onBlur={leave}
          onKeyDown={onKeyDown}
        >
          {spot && <i style={{ left: `${(100 * (spot.at - from)) / (to - from)}%` }} />}
        </div>
      </div>
      <p class="spot">
        {spot ? (
          <>
            <strong>{spot.count}</strong>
            {holders}
          </>
        ) : (
          <span class="hint">Point at the chart, or tab to it and use the arrow keys, to see who holds what.</span>
        )}
      </p>
    </>
  );
}
