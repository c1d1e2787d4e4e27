import { printable } from "../../../schedule/words.js";

export function Remarks({ remarks }: { readonly remarks: readonly string[] }) {
  return (
    <ul class="remarks">
      {remarks.map((remark) => (
        <li key={remark}>{printable(remark)}</li>
      ))}
    </ul>
  );
}
