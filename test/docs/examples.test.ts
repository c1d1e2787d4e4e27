// The docs' examples are type-checked and run as written. `// text` after a console.log, and `# text` after a command, is its output.
// A table is read with the flags that follow its ```csv.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { buildProgram } from "../../src/cli/program.js";
import { CLI, ENV, ROOT, scratch } from "../support/helpers.js";

const file = scratch();
mkdirSync(file("node_modules"));
symlinkSync(ROOT, file("node_modules/freight-pool"));
symlinkSync(join(ROOT, "node_modules/@types"), file("node_modules/@types"));
symlinkSync(join(ROOT, "models"), file("models"));

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocks = (language) =>
  PAGES.flatMap((page) =>
    Array.from(
      textOf(page).matchAll(new RegExp(`^\`\`\`${language}((?: --.*)?)\n([^]*?)^\`\`\``, "gm")),
      ([, flags, code]) => [page, code, captured(flags, /(\S+)/g)],
    ),
  );
const captured = (text, pattern) => Array.from(text.matchAll(pattern), ([, part]) => part);
const run = (command, args) => spawnSync(command, args, { cwd: file(), env: ENV, encoding: "utf8" });

describe("examples", () => {
  const scripts = blocks("ts").map(([page, code], index) => [page, code, file(`example${index}.mts`, code)]);
  let compiled = {};
  beforeAll(() => {
    const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--types", "node", "--pretty", "false"];
    compiled = run(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...scripts.map(([, , path]) => path)]);
  });

  test("the scripts pass tsc --strict against the built package", () => {
    expect(scripts.length).toBeGreaterThan(10);
    expect(compiled).toMatchObject({ status: 0, stdout: "" });
  });

  test.each(scripts)("script %# in %s", (_, code, path) => {
    const { stdout, stderr } = run(process.execPath, [path.replace(/ts$/, "js")]);
    expect([stderr, stdout.trimEnd().split("\n")]).toEqual(["", captured(code, /console\.log.*; \/\/ (.*)/g)]);
  });

  test.each(blocks("sh").filter(([, code]) => /^(freight|npm start) /m.test(code)))("commands %# in %s", (_, code) => {
    const commands = captured(code, /^(?:freight|npm start --) (.*)/gm).map(
      (args) => `"${process.execPath}" "${CLI}" ${args}`,
    );
    const { status, stdout } = run("sh", ["-ec", commands.join("\n")]);
    expect(status).toBe(0);
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(captured(code, /^# (.*)/gm)));
  });

  test.each(blocks("csv"))("table %# in %s", (_, code, flags) => {
    expect(run(process.execPath, [CLI, file("example.csv", code), ...flags])).toMatchObject({ status: 0, stderr: "" });
  });
});

test("every command and every flag is in the docs", () => {
  const manual = PAGES.map(textOf).join("\n");
  const program = buildProgram(() => {});
  const words = [program, ...program.commands].flatMap((command) => [
    ...(command.parent ? [`freight ${command.name()}`] : []),
    ...command.options.filter(({ hidden }) => !hidden).map(({ long }) => long),
  ]);
  expect(words).toContain("--formulation");
  expect(words.filter((word) => !new RegExp(`${word}(?![\\w-])`).test(manual))).toEqual([]);
});

test("links lead somewhere", () => {
  const broken = PAGES.flatMap((page) =>
    captured(textOf(page), /\]\((?!https:)([^)]+)\)/g).filter((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target))) return true;
      const slug = (heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
      return (
        anchor !== undefined &&
        !captured(textOf(target), /^#+ (.*)/gm)
          .map(slug)
          .includes(anchor)
      );
    }),
  );
  expect(broken).toEqual([]);
});
