import { useEffect, useState } from "preact/hooks";
import { printable } from "../../../schedule/words.js";
import { desk, fail } from "../../state/answers.js";
import { fillIn } from "../../state/inputs.js";
import type { Answer } from "../../worker/answer.js";
import { SelectField } from "../parts/fields.js";
import { Markup } from "../parts/markup.js";

type Props = { readonly network: NonNullable<Answer["network"]> };

export function NetworkDetails({ network }: Props) {
  return (
    <>
      {network.isUnbalanced && (
        <p>
          <button type="button" class="primary" onClick={() => fillIn({ transferTime: "12h", transferPrice: "50" })}>
            Try transfers of 12h at a price of 50
          </button>
        </p>
      )}
      <Markup html={network.overview} />
      {network.stations.length > 0 && <Stocks network={network} />}
      <Markup html={network.dropped} />
    </>
  );
}

/** The charts and the empties, of all stations or of one. */
function Stocks({ network }: Props) {
  const [picked, pick] = useState("");
  const [markup, setMarkup] = useState("");
  const station = network.stations.includes(picked) ? picked : "";
  useEffect(() => {
    desk.call("stocks", station || undefined).then(setMarkup, fail);
  }, [network, station]);
  return (
    <>
      <div class="station-picker">
        <SelectField
          id="station"
          label="Show the stock and the empties of"
          value={station}
          options={[["", "Every station"], ...network.stations.map((id) => [id, printable(id)] as const)]}
          onChange={pick}
        />
      </div>
      <Markup html={markup} />
    </>
  );
}
