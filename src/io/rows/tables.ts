import type { Content } from "../bytes/content.js";
import type { Reading } from "../reading.js";
import type { HeaderScore, Table } from "./table.js";

/** A text's one table, or a workbook's sheets. Each kind's library is loaded only when it is needed. */
export async function tablesOf(content: Content, score: HeaderScore, reading: Reading): Promise<Table[]> {
  if ("text" in content) {
    reading.use("quotes");
    return [(await import("./csv.js")).readCsv(content.text, score, content.name, reading.options.quotes)];
  }
  return (await import("./workbook.js")).readWorkbook(content, reading);
}
