import { expect, test } from "vitest";
import { looksLikeSmptsp, readSmptsp } from "../../src/io/smptsp.js";
import { refusal } from "../support/helpers.js";

const TEXT = "# generated\nType = 1\nJobs = 2\n 0 10\n 5 20\nQualifications = 3\n 2: 1 0 \n 1:1\n 0:\n";

test("a job is a visit, and a worker a type with a max of one", () => {
  expect(readSmptsp(TEXT.replaceAll("\n", "\r\n\r\n"))).toEqual({
    period: "once",
    types: ["W0", "W1", "W2"].map((id) => ({ id, cost: 1, max: 1 })),
    visits: [
      { id: "J0", arrive: 0, depart: 10, types: ["W0"] },
      { id: "J1", arrive: 5, depart: 20, types: ["W0", "W1"] },
    ],
  });
});

test("it is told by its content", () => {
  const files = [
    Buffer.from(TEXT),
    Buffer.from("\ufeffJobs = 2\r\n", "utf16le"),
    Buffer.from("arrive,depart,jobs\n1,2,3"),
  ];
  expect(files.map(looksLikeSmptsp)).toEqual([true, true, false]);
});

test.each([
  ["Jobs = 2", "Jobs = 3", "line 3: it announces 3 jobs, and 2 lines follow"],
  ["Jobs = 2", "Jobs = two", 'line 3: "two" is not a number of jobs'],
  ["Type = 1", "Type = 2", 'line 2: "Type = 2" is not known'],
  ["# generated", "generated", 'line 1: "generated" comes before'],
  [" 5 20", " 5 20.5", 'line 5: "5 20.5" is not a start and an end'],
  [" 5 20", " 5 5", "line 5: the job ends at 5"],
  ["1:1", "2:1", "line 8: it announces 2 jobs, and lists 1"],
  ["1:1", "1:2", "line 8: there is no job 2"],
  ["2: 1 0", "1: 1", "line 4: no worker is qualified for job 0"],
  [" 0:\n", " 0:\nJobs = 0", 'line 10: there is a "Jobs" line already'],
  [/Qual[\s\S]*/, "", 'it has no line "Qualifications = n"'],
])("%s as %j is refused", async (sound, faulty, message) => {
  expect((await refusal(() => readSmptsp(TEXT.replace(sound, faulty), "a.dat"))).message).toContain(message);
});
