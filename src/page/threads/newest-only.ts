/**
 * Runs `work` on one input at a time. Of the inputs that come meanwhile only the newest is kept, so a dragged slider
 * shows results all the way and never builds a queue.
 */
export function newestOnly<Input>(work: (input: Input) => Promise<void>): (input: Input) => Promise<void> {
  let next: { input: Input } | undefined;
  let isBusy = false;
  return async (input) => {
    next = { input };
    if (isBusy) return;
    isBusy = true;
    try {
      while (next) {
        const taken = next;
        next = undefined;
        await work(taken.input);
      }
    } finally {
      isBusy = false;
    }
  };
}
