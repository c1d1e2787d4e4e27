import { Bracket } from "../../src/ways/bracket.js";

Bracket.onFalseBound = (bound, cost) => {
  throw new Error(`A bound of ${bound} is false: there is a selection that costs ${cost}.`);
};
