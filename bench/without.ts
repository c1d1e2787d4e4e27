/** The library with some of the search's operators switched off. No public option does that, so this is built from the source. */
import { provideHighs } from "../src/index.js";
import { validate } from "../src/schedule/validate.js";
import { settingsOf } from "../src/solve/settings.js";
import { solveValid } from "../src/solve.js";

export const without = (operators: string[]) => ({
  provideHighs,
  solve: (schedule, options) => solveValid(validate(schedule), { ...settingsOf(options), ...{ without: operators } }),
});
