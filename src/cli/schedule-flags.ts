/** The flags that every command has: how to read the file, and the terms of the schedule. */
import { type Command, Option } from "commander";
import { FIELDS, TIME_FORMS } from "../io/options.js";
import { collect, parseCount } from "./values.js";

const keepOrSkip = (flag: string, description: string): Option =>
  new Option(`${flag} <what>`, description).choices(["keep", "skip"]);

export const AIRCRAFT = ["--aircraft <file>", "the load of each type of aircraft, as JSON, CSV or XLSX"] as const;

export function withScheduleOptions(command: Command): Command {
  command
    .optionsGroup("The schedule:")
    .option(
      "--delay <duration>",
      "time held after the departure, like 2h or 90m; for a grid, a bare number counts slots",
    )
    .option("--period <period>", "day, week, once or a duration (default: from the file)")
    .option("--types <file>", "container types and their costs, as JSON, CSV or XLSX; JSON may have limits too")
    .option(...AIRCRAFT)
    .option("--shift <duration>", "let each visit move this far, earlier or later")
    .option("--shift-step <duration>", "move in multiples of this (default: 5m)")
    .option("--max-moved <count>", "move at most this many visits", parseCount);
  return withReadingOptions(command);
}

export function withReadingOptions(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .option(
      "--column <field=header>",
      `the column for a field, by header or letter; repeatable. Fields: ${FIELDS.join(", ")}`,
      collect,
    )
    .option("--sheet <name>", "the sheet of a workbook")
    .addOption(new Option("--date-order <order>", "day or month first, where both fit").choices(["dmy", "mdy"]))
    .addOption(new Option("--times <form>", "what a number among the times is (default: clock)").choices(TIME_FORMS))
    .addOption(
      new Option(
        "--clocks <which>",
        "a flight's times are each station's, or on one clock (default: what is plausible)",
      ).choices(["local", "one"]),
    )
    .addOption(
      new Option("--quotes <reach>", "how far a quoted cell may run (default: multiline)").choices([
        "multiline",
        "line",
      ]),
    )
    .option("--encoding <name>", "the code page of a text file, like gbk or windows-1251 (default: UTF-8, or a guess)")
    .option("--slot <duration>", "the length of a grid's slot (default: 1h)")
    .option("--actual", "take the actual times, or add the delays, and leave out cancelled flights")
    .option("--hub <station>", "the station to count at, in a file that has several")
    .option("--week <date>", "take the week that contains this date as repeating")
    .option("--default-stay <duration>", "the stay of an arrival with no departure (default: 2h)")
    .option("--max-stay <duration>", "cut longer stays to this")
    .addOption(keepOrSkip("--hidden-rows", "rows that a workbook hides (default: keep)"))
    .addOption(keepOrSkip("--cancelled", "rows marked as cancelled (default: keep, or skip with --actual)"))
    .addOption(keepOrSkip("--trucks", "legs by road or rail (default: keep)"))
    .addOption(
      keepOrSkip("--repeats", "repeated rows and code-shares (default: skip those that are surely one flight)"),
    )
    .addOption(
      new Option("--overlaps <what>", "stays of one flight or tail that overlap or touch (default: keep)").choices([
        "keep",
        "join",
      ]),
    )
    .option("--accept <decision>", "keep the reading that a doubt is about; repeatable. --strict names each", collect)
    .option("--skip-bad-rows", "go on past faulty rows, and say which")
    .option("--strict", "give no answer if the reading is in doubt")
    .optionsGroup("Options:");
}
