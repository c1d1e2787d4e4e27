import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** From the variable named after the browser, such as CHROMIUM, or else from the path. */
export function browserPath(browser, commands) {
  const variable = browser.toUpperCase();
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => commands.map((name) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path) throw new Error(`No ${browser} was found. Install it, or set ${variable} to its path.`);
  return path;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: browserPath("Chromium", ["chromium", "chromium-browser", "google-chrome"]),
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
