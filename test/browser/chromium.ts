import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launchChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("No Chromium was found. Install it, or set CHROMIUM to its path.");
  return chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });
}

/** A list that collects the page's errors, its dialogs, and any request but for `url` or for what it holds itself. */
export function troubleOn(page, url) {
  const trouble = [];
  for (const event of ["console", "pageerror", "dialog"])
    page.on(event, (what) => trouble.push(`${event}: ${what.text?.() ?? what.message}`));
  page.on(
    "request",
    (request) => request.url() === url || /^(blob|data):/.test(request.url()) || trouble.push(request.url()),
  );
  return trouble;
}
