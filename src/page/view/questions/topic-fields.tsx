import { useEffect } from "preact/hooks";
import { printable } from "../../../schedule/words.js";
import { findings } from "../../state/answers.js";
import { over, posed, type Topic, topicForm } from "../../state/topics.js";
import { SelectField, TextField } from "../parts/fields.js";

/** What the open question needs to be told. */
export function TopicFields({ topic }: { readonly topic: Topic }) {
  const facts = findings.value?.facts;
  const field = (id: keyof typeof topicForm.value) => ({
    id,
    value: topicForm.value[id],
    fault: posed.value.faults.find(({ path }) => path === id)?.message,
    onChange: (text: string) => {
      topicForm.value = { ...topicForm.value, [id]: text };
    },
  });
  useEffect(() => document.querySelector<HTMLElement>("#question input")?.focus(), []);
  if (topic === "why" || topic === "diff") return null;
  const limits = facts?.limits?.flatMap(({ id }) =>
    id === undefined ? [] : [[`limit ${id}`, `The limit ${printable(id)}`] as const],
  );
  return (
    <div class="pickers">
      {topic === "have" && <TextField {...field("have")} label="We have" kind="number" placeholder="containers" />}
      {topic === "room" && (
        <>
          <TextField {...field("stay")} label="It stays" placeholder="like 3h" />
          <TextField {...field("quantity")} label="Its quantity" kind="number" placeholder="1" />
          {facts?.isWeekly && <TextField {...field("days")} label="On the days" placeholder="any one day" />}
          <TextField {...field("have")} label="We have" kind="number" placeholder="the peak" />
        </>
      )}
      {topic === "tradeoff" && (
        <SelectField
          {...field("over")}
          value={over.value}
          label="Vary"
          options={[["moves", "The flights moved"], ["pool", "The size of the pool"], ...(limits ?? [])]}
        />
      )}
    </div>
  );
}
