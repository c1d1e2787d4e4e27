import { expect, test } from "vitest";
import { Ids } from "../../src/schedule/ids.js";

test("the table of ids answers as a Map does, with enough ids for many collisions", () => {
  const names = Array.from({ length: 200_000 }, (_, i) => `F${(i * 7919) % 190_000}`);
  const ids = new Ids(names.length);
  const map = new Map();
  for (const [index, name] of names.entries()) if (!map.has(name)) map.set(name, index);
  expect(names.filter((name, index) => ids.claim(name, index) !== map.get(name))).toEqual([]);

  const asked = [...names, ...names.map((name) => `${name}?`), ""];
  const batched = ids.indicesOf(asked.map((visit) => ({ visit })));
  expect(
    asked.filter((name, k) => ids.indexOf(name) !== (map.get(name) ?? -1) || batched[k] !== ids.indexOf(name)),
  ).toEqual([]);
});
