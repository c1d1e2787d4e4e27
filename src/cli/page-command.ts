import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { refuse } from "../schedule/error.js";
import { checkOutputs, writeWhole } from "./files.js";
import { print } from "./terminal.js";

export function pageCommand(path = "planner.html"): number {
  // Otherwise `freight page hub.csv`, meant to open a schedule, would write over it.
  if (!/\.html?$/i.test(path))
    refuse(path, "this is the name to give the page, so it must end in .html. Open the schedule in the page itself.");
  // In the CommonJS build `import.meta.url` is the command's own path, and the page is built beside it.
  const built = createRequire(import.meta.url).resolve("./planner.html");
  checkOutputs([path], [built]);
  writeWhole(path, readFileSync(built));
  print([`Wrote ${path}. It works offline, and can be mailed. Open it in a browser:`, pathToFileURL(path).href]);
  return 0;
}
