import { Incumbent } from "../../src/ways/incumbent.js";

Incumbent.onFalseBound = (bound, cost) => {
  throw new Error(`A bound of ${bound} is false: there is a selection that costs ${cost}.`);
};
