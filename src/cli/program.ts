/** The command line's grammar. A command's code is loaded only when it runs. */
import { Command, Option } from "commander";
import { version } from "../../package.json";
import { FORMULATIONS, ROTATIONS } from "../plan/options.js";
import { printable } from "../schedule/words.js";
import { withCompareOptions } from "./compare-flags.js";
import { networkCommandIn, refuseNetworkFlags, withNetworkOptions } from "./network-flags.js";
import { withScheduleOptions } from "./schedule-flags.js";
import { choice, formulation, withSolveOptions } from "./solve-flags.js";
import { collect, parseCount, parseFactors, parseLate, parseLevel, parseWhole } from "./values.js";

const EXAMPLES = `
Examples:
  freight page                                  a page to do all this in a browser
  freight hub.csv --delay 2h                    the smallest pool, and why
  freight hub.xlsx --delay 2h --report hub.html --plan plan.csv
  freight hub.csv --delay 2h --shift 15m        how many does moving flights save?
  freight hub.csv --delay 2h --shift 1h --max-moved 5
  freight hub.csv --delay 2h --have 40          is our stock enough, and what would mend it?
  freight why hub.csv --delay 2h                what does each flight cost?
  freight room hub.csv --delay 2h --stay 3h --quantity 4
  freight tradeoff hub.csv --delay 2h --shift 1h --moves
  freight diff summer.csv winter.csv --delay 2h
  freight hub.csv --types types.csv             the cheapest pool of several types
  freight season.ssim --hub FRA --week 2026-07-06
  freight arrivals.csv departures.csv --delay 2h
  freight network flights.csv --transfer 12h:50   all stations, and the empties to move
  freight grid.txt --delay 3                    an hourly grid, with a delay of 3 slots
  freight simulate hub.csv --delay 2h --late 20%:45m   how many spares for late flights?
  freight hub.csv --json > plan.json && freight verify hub.csv plan.json
  freight export hub.csv --format mzn > hub.mzn && minizinc hub.mzn | freight verify hub.csv -
  freight compare instances/ --with cbc,minizinc --report runs.html

Exit codes: 0 a plan or an answer; 1 no plan, or a plan that fails verify; 2 bad input or usage, or a doubt under --strict.`;

const SIMULATE_EXAMPLES = `
Examples:
  freight simulate hub.csv --delay 2h --late 20%:45m --load 0.8,1,1,1.3
  freight simulate hub.csv --delay 2h --history arrivals.csv departures.csv
  freight simulate hub.csv --types types.csv --plan-file plan.json --late 20%:45m
  freight simulate last-year.csv --delay 2h --actual`;

const questions = () => import("./question-commands.js");

export function buildProgram(finish: (exitCode: number) => void): Command {
  const program = new Command("freight")
    .description("The smallest or cheapest pool of containers for a repeating schedule, with proof.")
    .usage("[command] <file...> [options]")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
    .showHelpAfterError("See freight --help.")
    .argument(
      "<file...>",
      "CSV, TSV, XLSX, XLS, ODS, SSIM, JSON or a grid; - is standard input. Several tables are read as one",
    );
  withSolveOptions(withNetworkOptions(withScheduleOptions(program), { hidden: true }))
    .option("--have <count>", "say whether this many containers are enough, and what would mend it", parseCount)
    .option("--json", "print the plan, or the answer to --have, as JSON, and nothing else")
    .option("--plan <file>", "write the plan as CSV, or as a workbook if the name ends in .xlsx")
    .option("--profile <file.csv>", "write the containers in use over time as CSV")
    .option("--report <file.html>", "write a page with charts")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .hook("preSubcommand", (root, subcommand) => {
      const early = root.options.find((option) => root.getOptionValueSource(option.attributeName()) === "cli");
      if (early) root.error(`error: put ${early.long} after the word ${subcommand.name()}`);
    })
    .action(async (files, flags) => {
      refuseNetworkFlags(flags);
      finish(await (await import("./solve-command.js")).solveCommand(files, flags));
    });
  networkCommandIn(program).action(async (files, flags) =>
    finish(await (await import("./network-command.js")).networkCommand(files, flags)),
  );

  const command = (usage: string, description: string): Command =>
    withScheduleOptions(program.command(usage).description(description));
  const withOutputs = (question: Command): Command =>
    question
      .option("--json", "print the answer as JSON, and nothing else")
      .option("--report <file.html>", "write the answer as a page");
  withOutputs(withSolveOptions(command("why <file...>", "what cancelling each flight would save"))).action(
    async (files, flags) => finish(await (await questions()).whyCommand(files, flags)),
  );
  withOutputs(
    command("room <file...>", "when a new flight could arrive with no more containers")
      .requiredOption("--stay <duration>", "how long the new flight stays, like 3h")
      .option("--quantity <units>", "its load (default: 1)", parseCount)
      .option("--days <days>", "it arrives at one time on all these days, like Mon-Fri (default: any one day)")
      .option("--have <count>", "the containers that it must fit in (default: the peak)", parseCount),
  ).action(async (files, flags) => finish(await (await questions()).roomCommand(files, flags)));
  withOutputs(
    withSolveOptions(
      command("tradeoff <file...>", "what each step of a limit would save")
        .addOption(new Option("--moves", "vary how many visits may move").conflicts(["pool", "limit", "maxMoved"]))
        .addOption(new Option("--pool", "vary the size of the pool").conflicts("limit"))
        .option("--limit <id>", "vary the schedule's limit with this id"),
    ),
  ).action(async (files, flags) => finish(await (await questions()).tradeoffCommand(files, flags)));
  withOutputs(withSolveOptions(command("diff <before> <after>", "what changed between two schedules"))).action(
    async (before, after, flags) => finish(await (await questions()).diffCommand([before, after], flags)),
  );
  command("curve <file...>", "the pool for every delay")
    .option("--max <duration>", "the longest delay to show", "1d")
    .option("--json", "print the steps as JSON")
    .action(async (files, flags) => finish(await (await import("./commands.js")).curveCommand(files, flags)));
  command("simulate <file...>", "estimate the spares for late flights and heavy loads, or replay a dated file")
    .addOption(
      new Option("--late <share:mean>", "this share of arrivals is late, by this on average, like 20%:45m")
        .argParser(parseLate)
        .conflicts("history"),
    )
    .option("--history <file...>", "draw lateness from tables of scheduled and actual times, or of delays")
    .option("--history-column <field=header>", "as --column, for the history", collect)
    .option("--history-sheet <name>", "as --sheet, for the history")
    .option("--load <factors>", "each arrival's quantity is multiplied by one of these, like 0.8,1,1,1.3", parseFactors)
    .option("--level <share>", "the share of periods to get through (default: 95%)", parseLevel)
    .option("--periods <count>", "how many to play (default: 2000, or a dated file's days)", parseWhole)
    .option("--seed <number>", "the same seed gives the same result (default: 1)", parseWhole)
    .option("--plan-file <plan.json>", "try a solved plan, type by type")
    .option("--json", "print the result as JSON, and nothing else")
    .option("--report <file.html>", "write a page with the coverage curve and the band of load")
    .addHelpText("after", SIMULATE_EXAMPLES)
    .action(async (files, flags) =>
      finish(await (await import("./simulate-command.js")).simulateCommand(files, flags)),
    );
  withNetworkOptions(
    command(
      "verify <file...>",
      "check a plan or another solver's solution, given last, against its schedule or network",
    ),
  )
    .usage("[options] <file...> <plan.json or solution>")
    .addOption(choice("--rotation <rule>", "check this rule too; for a solution, that of its export", ROTATIONS))
    .addOption(choice("--formulation <name>", "that of a solution's export; auto tells by the names", FORMULATIONS))
    .option("--json", "print the verdict as JSON")
    .action(async (files, flags) => finish(await (await import("./commands.js")).verifyCommand(files, flags)));
  withNetworkOptions(command("export <file...>", "print the model for another solver"))
    .addOption(
      new Option("--format <format>", "CPLEX LP, free MPS or MiniZinc")
        .choices(["lp", "mps", "mzn"])
        .makeOptionMandatory(),
    )
    .addOption(formulation())
    .addOption(choice("--rotation <rule>", "fixed: a visit keeps its container", ["free", "fixed"]))
    .action(async (files, flags) => finish(await (await import("./commands.js")).exportCommand(files, flags)));
  withCompareOptions(
    command("compare <file...>", "run every method, formulation and solver on files or a folder"),
  ).action(async (files, flags) => finish(await (await import("./compare.js")).compareCommand(files, flags)));
  program
    .command("page [file.html]")
    .description("write the planner's page, which does this in a browser, offline (default: planner.html)")
    .action(async (path) => finish((await import("./page-command.js")).pageCommand(path)));
  return program;
}
