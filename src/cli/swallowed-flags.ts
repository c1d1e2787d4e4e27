import type { EventEmitter } from "node:events";
import type { Command } from "commander";

/**
 * Commander takes any next word as a flag's value, so `--report --strict` would write a file called `--strict`. This
 * makes every flag of every command refuse a value that is itself a flag, unless `args` join the two with `=`.
 */
export function refuseSwallowedFlags(program: Command, args: readonly string[]): void {
  // The list grows as it is walked.
  const commands = [program];
  for (const command of commands) {
    for (const subcommand of command.commands) commands.push(subcommand);
    for (const option of command.options.filter(({ required }) => required)) {
      const flag = option.long ?? option.short;
      // Before the flag's own parser, whose complaint would be about the wrong thing.
      (command as Command & EventEmitter).prependListener(`option:${option.name()}`, (value: string) => {
        if (!isFlag(value, command) || args.includes(`${flag}=${value}`)) return;
        command.error(
          `error: option '${option.flags}' needs a value, and is followed by the flag '${value}'. If that is the value, write ${flag}=${value}`,
        );
      });
    }
  }
}

/** A lone `-`, a negative number and a name such as `-old.csv` are values. A flag that lacks a dash is still a flag. */
const isFlag = (word: string, { options }: Command): boolean =>
  /^--|^-[a-z]$/i.test(word) || options.some(({ long }) => long === `-${word}`);
