import loadHighs from "highs";
import { provideHighs } from "../../ilp/solvers/highs-loader.js";
import type { Message, NetworkTask, Task } from "../../worker/messages.js";
import { serve } from "../../worker/serve.js";

/** Has HiGHS loaded from `wasm`, if it is ever needed. */
export function useHighs(wasm: Blob): void {
  provideHighs(async () => {
    const compiled = await WebAssembly.compile(await wasm.arrayBuffer());
    // HiGHS would fetch its binary, which the page's policy forbids. Only this hook, which its types omit, prevents it.
    const hooks: object = {
      instantiateWasm: (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) =>
        WebAssembly.instantiate(compiled, imports).then(done, reportError),
    };
    return loadHighs(hooks);
  });
}

/** The result is the last thing told. */
export function solveWithHighs(
  { task, wasm }: { task: Task | NetworkTask; wasm: Blob },
  tell: (news: Message) => void,
): Promise<void> {
  useHighs(wasm);
  return serve(task, tell);
}
