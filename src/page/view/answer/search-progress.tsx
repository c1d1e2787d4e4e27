import { useEffect, useState } from "preact/hooks";
import { gapOf, money } from "../../../report/summary.js";
import type { Search } from "../../state/search.js";

export function SearchProgress({ search }: { readonly search: Search }) {
  const { best, bound } = search.progress.value;
  const figures = {
    "Best cost": best ? money(best.cost) : "none yet",
    Bound: money(bound),
    Gap: best ? gapOf(best) : "–",
    Time: `${useSecondsSince(search.startedAt)} s`,
  };
  return (
    <div class="search">
      <dl>
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <button type="button" class="primary" onClick={() => search.stop()}>
        Stop
      </button>
      <p class="hint">
        {best?.status === "optimal"
          ? "The cost is proved. It is now looking for a plan that moves less."
          : "No plan can cost less than the bound. Stopping keeps the best plan so far."}
      </p>
    </div>
  );
}

function useSecondsSince(start: number): number {
  const [now, setNow] = useState(start);
  useEffect(() => {
    const ticker = setInterval(() => setNow(performance.now()), 500);
    return () => clearInterval(ticker);
  }, []);
  return Math.max(0, Math.floor((now - start) / 1000));
}
