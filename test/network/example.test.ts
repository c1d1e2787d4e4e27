import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exampleNetwork } from "../../bench/example-network.js";
import { exportModel, solve } from "../../src/network/index.js";
import { ROOT } from "../support/helpers.js";
import { optimumOf } from "./oracle.js";

test("the example is as generated, and its cost is HiGHS's too", async () => {
  const network = JSON.parse(readFileSync(`${ROOT}/models/network/week.json`, "utf8"));
  expect(network).toEqual(exampleNetwork());
  expect(await solve(network)).toMatchObject({
    status: "optimal",
    cost: optimumOf(exportModel(network, "mps"), "mps"),
  });
});
