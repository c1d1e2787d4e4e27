import { Faults } from "../schedule/error.js";
import { validateLimits } from "../schedule/limits.js";
import { limitsShape, typesShape } from "../schedule/schema.js";
import { demand, isRecord } from "../schedule/shape.js";
import type { ContainerType, Limit } from "../schedule/types.js";
import { validateTypes } from "../schedule/validate.js";
import type { Input } from "./bytes/content.js";
import { decoded, inFile, looksLikeJson, owningGuesses } from "./open.js";
import { optionsShape, type ReadOptions } from "./options.js";
import { Reading } from "./reading.js";
import { readTypesTable } from "./schedule/types.js";

/** Reads container types from JSON (a list, or an object with `types`), or from a table. */
export async function readTypes(
  input: Input,
  given: Pick<ReadOptions, "name" | "sheet" | "encoding"> = {},
): Promise<{ types: ContainerType[]; limits?: Limit[]; warnings: string[] }> {
  const reading = new Reading(demand(optionsShape, given, "options"));
  const { name } = reading.options;
  return owningGuesses(reading, async () => {
    const content = await decoded(input, name, reading);
    let types: unknown;
    let limits: unknown;
    if ("text" in content && looksLikeJson(content.text)) {
      const value = (await import("./schedule/json.js")).parseJson(content.text, name);
      types = isRecord(value) && "types" in value ? value.types : value;
      limits = isRecord(value) ? value.limits : undefined;
      if (isRecord(value) && Object.keys(value).some((key) => key !== "types" && key !== "limits"))
        reading.warn(`Only the types${limits === undefined ? " were" : " and limits were"} read from ${name}.`);
    } else types = await readTypesTable(content, reading);
    inFile(name, () => {
      const faults = new Faults();
      const valid = validateTypes(demand(typesShape, types, "types"), faults);
      faults.throwIfAny();
      // The ways that a limit names belong to the schedule, and are checked with it.
      if (limits !== undefined)
        validateLimits(
          demand(limitsShape, limits, "limits"),
          valid.map(({ id }) => id),
          undefined,
          faults,
        );
      faults.throwIfAny();
    });
    return {
      types: types as ContainerType[],
      ...(limits !== undefined && { limits: limits as Limit[] }),
      warnings: reading.warnings,
    };
  });
}
