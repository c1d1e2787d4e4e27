// The solvers that .ci/run installs: Debian's coinor-cbc, glpk-utils and minizinc, and conda-forge's highs and scip.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "vitest";

/** Those in REQUIRED_SOLVERS must be there. Without any other, its tests say that they were skipped. */
export const isMissing = (name) =>
  !process.env.REQUIRED_SOLVERS?.split(" ").includes(name) && Boolean(spawnSync(name, ["--version", "quit"]).error);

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
  highs(path, style = 0) {
    writeFileSync(`${path}.options`, `write_solution_style = ${style}\nlog_file = ${path}.log\n`);
    const log = run("highs", ["--options_file", `${path}.options`, "--solution_file", `${path}.sol`, path]);
    const optimum = /Status +Optimal\n +Primal bound +(\S+)/.exec(log)?.[1];
    return { text: readFileSync(`${path}.sol`, "utf8"), optimum };
  },
  scip(path) {
    run("scip", ["-c", `read ${path} optimize write solution ${path}.sol quit`]);
    const text = readFileSync(`${path}.sol`, "utf8");
    return { text, optimum: /optimal solution found\nobjective value: +(\S+)/.exec(text)?.[1] };
  },
  minizinc(path, ...flags) {
    const text = run("minizinc", ["--solver", "gecode", ...flags, path]);
    return { text, optimum: /cost"? ?[=:] ([^;\s]+)[^-]*-{10}\n={10}/.exec(text)?.[1] };
  },
};
