import { readdirSync, readFileSync } from "node:fs";

/** The licence of the package in a folder, with any notice that must go with it. */
export function licenceIn(folder: string): string {
  const files = readdirSync(folder);
  const licence = files.find((file) => /^(un)?licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${folder} is built in, and has no licence file to ship with it.`);
  return [licence, ...files.filter((file) => /^notice/i.test(file))]
    .map((file) => readFileSync(`${folder}/${file}`, "utf8"))
    .join("\n\n");
}
