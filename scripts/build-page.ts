/** Builds the planner's page as one file, which carries its code, its worker, HiGHS and their licences. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build } from "esbuild";
import { Html, html } from "../src/report/html.js";
import { SCRIPT, STYLE } from "../src/report/style.js";
import { AIRPORTS_PACKAGE, builtInAirports } from "./airports.js";
import { licenceIn } from "./licences.js";

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Cpath fill='%230072b2' d='M0 2h9v3H0zm4 4.5h8v3H4zM1 11h6v3H1z'/%3E%3Cpath fill='%23f0b95a' d='M9 2h4v3H9zm3 4.5h4v3h-4zM7 11h4v3H7z'/%3E%3C/svg%3E";

export async function buildPage(path: string): Promise<void> {
  const [view, worker, style] = await Promise.all([
    bundle("src/page/main.tsx", { loader: { ".csv": "text" } }),
    // HiGHS imports Node's modules only when it runs in Node.
    bundle("src/page/worker/main.ts", { external: ["node:*"], define: { "import.meta.url": '"file:///"' } }),
    bundle("src/page/style/index.css"),
  ]);
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(view.code)} ${hashOf(SCRIPT.text)} 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const page = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${new Html(policy.join("; "))}">
<link rel="icon" href="${ICON}">
<title>Container pool planner</title>
<style>${STYLE}${new Html(style.code)}</style>
</head>
<body>
<div id="app"><noscript>This page needs JavaScript. It runs on this machine, and sends nothing anywhere.</noscript></div>
<footer><details><summary>Made with freight-pool and other open-source software: licences</summary>
${licencesOf([...view.inputs, ...worker.inputs, `node_modules/${AIRPORTS_PACKAGE}`])}</details></footer>
<div id="tip" role="tooltip" hidden></div>
${packed("worker", worker.code)}
${packed("highs", readFileSync("node_modules/highs/build/highs.wasm"))}
<script>${SCRIPT}</script>
<script>${new Html(view.code)}</script>
</body>
</html>
`;
  writeFileSync(path, page.text);
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<{ code: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    tsconfig: "src/page/tsconfig.json",
    bundle: true,
    plugins: [builtInAirports],
    minify: true,
    // A page opened from a file cannot start a worker that is a module.
    format: "iife",
    target: "es2022",
    legalComments: "none",
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const hashOf = (script: string): string => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

/** src/page/threads/packed.ts unpacks these. */
const packed = (id: string, content: string | Buffer): Html =>
  html`<script type="application/gzip" id="packed-${id}">${new Html(gzipSync(content).toString("base64"))}</script>`;

/** Our own licence, and that of each package among the bundled files. */
function licencesOf(inputs: readonly string[]): Html[] {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [".", ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const paragraphs = licenceIn(folder).split(/\n\s*\n/);
    return html`<h2>${name} ${version}</h2>${paragraphs.map((text) => html`<p>${text.replace(/\s+/g, " ")}</p>`)}\n`;
  });
}
