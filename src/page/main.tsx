/**
 * The planner's page. `view` draws the signals in `state`, which hands all reading and solving to `worker` by way of
 * `threads`. The worker calls the same readers, solver, sentences and charts as the command.
 */
import { render } from "preact";
import { keepAnswering } from "./state/answers.js";
import { keepDrawing } from "./state/gantt.js";
import { keepReplying } from "./state/replies.js";
import { keepSimulating } from "./state/spares.js";
import { App } from "./view/app.js";

keepAnswering();
keepDrawing();
keepSimulating();
keepReplying();
render(<App />, document.getElementById("app") as HTMLElement);
