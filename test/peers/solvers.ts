// Debian's coinor-cbc, glpk-utils and minizinc, which .ci/run installs.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";

/** CI must have them; elsewhere the tests say that they were skipped. */
export const isMissing = (name) => !process.env.CI && Boolean(spawnSync(name, ["--version", "quit"]).error);

function run(name, args) {
  const { status, stdout, stderr } = spawnSync(name, args, { encoding: "utf8" });
  expect(status, stderr + stdout).toBe(0);
  return stdout;
}

/** Each solves a model's file, and gives its solution's text and the optimum that it states, if there is one. */
export const SOLVE_WITH = {
  cbc(path) {
    const log = run("cbc", [path, "preprocess", "off", "solve", "solution", `${path}.sol`]);
    expect(log).not.toMatch(/[1-9]\d* errors|Bad image|ERROR/);
    const text = readFileSync(`${path}.sol`, "utf8");
    return { text, optimum: /^Optimal - objective value (\S+)/.exec(text)?.[1] };
  },
  glpsol(path, style = "-o") {
    run("glpsol", [path.endsWith(".lp") ? "--lp" : "--freemps", path, style, `${path}.sol`]);
    const text = readFileSync(`${path}.sol`, "utf8");
    return { text, optimum: /Status: +INTEGER OPTIMAL\n.*cost = (\S+)/.exec(text)?.[1] };
  },
  minizinc(path, ...flags) {
    const text = run("minizinc", ["--solver", "gecode", ...flags, path]);
    return { text, optimum: /cost"? ?[=:] ([^;\s]+)[^-]*-{10}\n={10}/.exec(text)?.[1] };
  },
};
