import type { ComponentChildren } from "preact";

export const STEPS = { open: "Open", check: "Check the reading", ask: "Ask", answer: "Answer", take: "Take away" };

interface Props {
  readonly id: keyof typeof STEPS;
  /** Stands beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Step({ id, aside, children }: Props) {
  return (
    <section id={id} class="step" aria-labelledby={`${id}-title`}>
      <div class="step-head">
        <span class="step-number" aria-hidden="true">
          {Object.keys(STEPS).indexOf(id) + 1}
        </span>
        <h2 id={`${id}-title`}>{STEPS[id]}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
