import { numeral, printable } from "../../../schedule/words.js";
import { offered } from "../../state/answers.js";
import { question } from "../../state/inputs.js";
import { openStep } from "../../state/replies.js";
import type { Replied } from "../../worker/replies.js";
import { Markup } from "../parts/markup.js";
import { Scroller } from "../parts/scroller.js";

/** A tradeoff's chart and table. A point or a row opens its plan. */
export function Steps({ reply: { chart, table, steps = [] } }: { readonly reply: Replied }) {
  const [header, ...rows] = table?.rows ?? [];
  const kind = (column: number): string => (table?.numbers.includes(column) ? "number" : "text");
  const shown = offered.value?.question === question.value ? offered.value?.plan : undefined;
  const onClick = ({ target }: MouseEvent): void => {
    const point = (target as HTMLElement).closest<HTMLElement>("[data-point]");
    if (point) openStep(steps[Number(point.dataset.point)]);
  };
  return (
    // biome-ignore lint/a11y: each row's button does the same for the keyboard
    <div class="steps" onClick={onClick}>
      {chart && <Markup html={chart} />}
      <Scroller label="The steps">
        <table>
          <thead>
            <tr>
              {header.map((title, column) => (
                <th key={title} class={kind(column)}>
                  {title}
                </th>
              ))}
              <th>Plan</th>
            </tr>
          </thead>
          <tbody>
            {steps.map(({ max, plan }, at) => (
              <tr key={max} data-point={at} aria-current={plan === shown}>
                {rows[at].map((cell, column) => (
                  <td key={header[column]} class={kind(column)}>
                    {printable(cell)}
                  </td>
                ))}
                <td>
                  <button type="button" class="link" aria-label={`Open the plan for ${numeral(max)}`}>
                    Open
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </div>
  );
}
