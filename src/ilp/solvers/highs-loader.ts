import { demand, matching } from "../../schedule/shape.js";

/** Resolves to what the default export of the package `highs` resolves to. */
export type HighsLoader = () => Promise<object>;

// The package's own imports of Node modules break browser bundlers, so its name is kept from them.
const PACKAGE = ["highs"].join();

let loader: HighsLoader = async () => {
  const highs: { default: HighsLoader } = await import(/* @vite-ignore */ /* webpackIgnore: true */ PACKAGE);
  return highs.default();
};

export const highsLoader = (): HighsLoader => loader;

/**
 * Says how to load HiGHS where `import("highs")` cannot, as in a bundled page or Web Worker. `load` is called when a
 * model may first need HiGHS, and again if that copy breaks down.
 */
export function provideHighs(load: HighsLoader): void {
  loader = demand(
    matching<HighsLoader>((value) => typeof value === "function", "a function that loads HiGHS"),
    load,
    "load",
  );
}
