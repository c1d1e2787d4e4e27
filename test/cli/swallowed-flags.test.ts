import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildProgram } from "../../src/cli/program.js";
import { refuseSwallowedFlags } from "../../src/cli/swallowed-flags.js";
import { freight, ROOT, scratch } from "../support/helpers.js";

const file = scratch();
const schedule = join(ROOT, "models/hub-week.csv");

/** What the program makes of these words. Its commands do nothing. */
function outcomeOf(args) {
  const program = buildProgram(() => {});
  for (const command of [program, ...program.commands]) command.configureOutput({ writeErr() {} }).action(() => {});
  refuseSwallowedFlags(program, args);
  try {
    return program.parse(args, { from: "user" }).opts();
  } catch ({ message }) {
    return message;
  }
}

test("every flag of every command refuses a flag as its value", () => {
  const root = buildProgram(() => {});
  const uses = [root, ...root.commands].flatMap((command) =>
    command.options
      .filter(({ required }) => required)
      .map(({ long }) => [...(command.parent ? [command.name()] : []), "hub.csv", long]),
  );
  expect(uses).toContainEqual(["simulate", "hub.csv", "--history"]);
  for (const words of uses) expect(outcomeOf([...words, "--strict"])).toContain("is followed by the flag '--strict'");
});

test.each(["--strikt", "--delay=2h", "-h", "-strict", "--"])("%s is no file's name", (word) =>
  expect(outcomeOf(["hub.csv", "--plan", word])).toContain(`write --plan=${word}`),
);

test.each([
  [["--plan=--strict"], { plan: "--strict" }],
  [["--plan", "./--strict"], { plan: "./--strict" }],
  [["--plan", "-old.csv", "--types", "-", "--sheet", "-1"], { plan: "-old.csv", types: "-", sheet: "-1" }],
])("%j is taken as written", (words, options) => expect(outcomeOf(["hub.csv", ...words])).toMatchObject(options));

test("--report --strict is bad usage, and writes nothing", () => {
  const { status, stderr } = freight([schedule, "--report", "--strict"], { cwd: file() });
  expect([status, readdirSync(file())]).toEqual([2, []]);
  expect(stderr).toContain("option '--report <file.html>' needs a value");
});
