import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { freight, scratch } from "../support/helpers.js";

const file = scratch();
const stays = file("stays.csv", "flight,arrive,depart\nA,08:00,09:10\nB,09:00,10:00\nC,09:05,11:00\n");
const json = (name, value) => file(name, JSON.stringify(value));
const types = [
  { id: "wide", cost: 1 },
  { id: "slim", cost: 2 },
];

test("--max-moved caps the moves, and the output says how many were used", () => {
  const { stdout } = freight([stays, "--shift", "2h", "--max-moved", "1"]);
  expect(stdout).toMatch(/^2 containers \(proved minimal\)/);
  expect(stdout).toContain("Limit on visits moved: 1 of 1 used.");
  expect(freight([stays, "--shift", "2h", "--max-moved", "2"]).stdout).toMatch(/^1 container /);
  expect(freight([stays, "--max-moved", "2"]).stderr).toContain("--max-moved has no effect");
});

test("--max-moved replaces a schedule's own cap, and --shift its listed moves", () => {
  const visits = [0, 1].map(() => ({ arrive: 0, depart: 60 }));
  const path = json("capped.json", { visits, shift: { to: [{ by: 5 }] }, limits: [{ count: "moved", max: 0 }] });
  expect(freight([path, "--shift", "1h"]).stdout).toMatch(/^2 containers/);
  expect(freight([path, "--shift", "1h", "--max-moved", "1"]).stdout).toMatch(/^1 container /);
});

test("limits come from the types file, for solving and for verifying", () => {
  const floor = (max) =>
    json(`floor${max}.json`, {
      types,
      limits: [{ id: "floor", count: "containers", types: { wide: 3, slim: 1 }, max }],
    });
  const { stdout, stderr } = freight([stays, "--types", floor(6), "--json"]);
  expect(JSON.parse(stdout).cost).toBe(5);
  expect(stderr).toContain('Limit "floor" on weighted containers: 5 of 6 used.');
  expect(stderr).not.toContain("Warning");
  expect(freight(["verify", stays, file("plan.json", stdout), "--types", floor(4)]).stdout).toContain("[over-limit]");
  expect(freight([stays, "--types", floor(2)])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("the least that would do is 3"),
  });
});

test("a faulty limit is blamed on the file that has it", () => {
  const path = json("faulty.json", { types, limits: [{ count: "stops", types: { wid: 1 }, max: 1 }] });
  expect(freight([stays, "--types", path]).stderr).toMatch(
    /faulty\.json, limits\[0\]\.types\.wid: "wid" is not a type/,
  );
});

test("--start keeps an earlier plan's types, and --gap accepts it as it is", () => {
  const earlier = freight([stays, "--types", json("slim.json", [types[1]]), "--json"]).stdout;
  const flags = [stays, "--start", file("earlier.json", earlier), "--json", "--types"];
  const poolOf = (...rest) => JSON.parse(freight([...flags, ...rest]).stdout).pool.map(({ count }) => count);
  expect(poolOf(json("alike.json", [{ id: "wide", cost: 2 }, types[1]]))).toEqual([0, 3]);
  expect(poolOf(json("both.json", types))).toEqual([3, 0]);
  expect(poolOf(file("both.json"), "--gap", "100%")).toEqual([0, 3]);
});

test("the ways taken are listed, and are a column of the plan's table", () => {
  const ways = [{ id: "=day", price: 2 }];
  const path = json("ways.json", { visits: [{ id: "A", arrive: 0, depart: 60, quantity: 2, ways }] });
  const { stdout } = freight([path, "--plan", file("ways.csv")]);
  expect(stdout).toMatch(/^2 containers at a cost of 6 /);
  expect(stdout).toContain("Ways taken: =day (2 stops)");
  expect(readFileSync(file("ways.csv"), "utf8")).toMatch(/express,way\r\n.*,"'=day"\r\n/);
});

test("express stops are listed once for each arrival, in order of time", () => {
  const visits = [
    ["Z", 0],
    ["M", 600],
    ["A", 1200],
  ].map(([id, arrive]) => ({ id, arrive, depart: arrive + 200, quantity: 2 }));
  const path = json("express.json", {
    delay: "10h",
    visits,
    types: [{ id: "c", cost: 50, express: { delay: 0, costPerUse: 1 } }],
  });
  expect(freight([path]).stdout).toContain(
    "on 6 stops: Z at 00:00 (2 containers), M at 10:00 (2 containers) and A at 20:00 (2 containers)",
  );
});
