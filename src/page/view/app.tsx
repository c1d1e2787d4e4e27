import { AnswerStep } from "./answer/answer-step.js";
import { AskStep } from "./ask/ask-step.js";
import { CheckStep } from "./check/check-step.js";
import { OpenStep } from "./open/open-step.js";
import { TakeStep } from "./take/take-step.js";
import { TopBar } from "./top-bar.js";

export function App() {
  return (
    <>
      <TopBar />
      <main>
        <OpenStep />
        <CheckStep />
        <div class="workbench">
          <AskStep />
          <AnswerStep />
        </div>
        <TakeStep />
      </main>
    </>
  );
}
