/** Every constant of the search. They decide how soon a plan or a bound is found, and never whether it holds. */

export const LOOP = {
  /** With the search on, a solver has this long, and this share of the time, on a small model before the search starts. */
  directSeconds: 2,
  directShare: 0.3,
  /** The share of the gap that any turn is hoped to close, whatever its operator's record. */
  hope: 0.02,
  /** How much of an operator's first hope carries over to its next turn, and of its reward if it gains again. */
  memory: 0.3,
  /**
   * Its credit is the sum of its gains, each counted up to this much, and fading with each turn in vain and with each
   * gain of any operator. It multiplies the hope, so that when all stall the time goes to those that did the latest work.
   */
  credit: { most: 0.2, inVain: 0.9, dated: 0.85, weight: 15 },
  /** It is dropped after this many turns in a row in vain, while they make up more of the search than its credit and this. */
  stalls: 2,
  stalledShare: 0.04,
  /** Its turns grow by this factor with each of them. */
  growth: 1.3,
  /** A problem with fewer ways than this has turns that are shorter in proportion. */
  fewWays: 300,
  /** No turn is started with less time left. */
  leastSeconds: 0.02,
};

export const LAGRANGIAN = {
  /** The rounds of the first turn. Fines and tolls have to find each other, so with limits there are more. */
  firstRounds: 200,
  firstRoundsWithLimits: 500,
  /** The share of all the time that the first turn may take. */
  firstShare: 0.25,
  /** The steps of tolls and shares are this pace, scaled. It slows when the bound stops climbing, a sign of overshooting. */
  pace: { start: 6, slowing: 0.7, least: 0.5, patience: 100 },
  /** Knapsacks make the load jump, so where there are any the tolls take shorter steps and the shares longer ones. */
  knapsack: { tollStep: 0.5, shareStep: 1.5, leastShare: 3e-4 },
  /** No share or toll falls so low that it cannot come back. */
  leastShare: 1e-7,
  logRange: 20,
  /** The most that a fine changes in a round, in logs. It would overshoot while the first shares pass its limit. */
  mostRise: 0.3,
  /** A toll this far below its type's highest, in logs, is not charged. */
  negligible: 14,
  /** Added to a pool, or a limit, before the step is divided by it, so that small ones do not leap. */
  stepDamping: 9,
  /** The running mean of the tolls gives a round this weight over the number of rounds, and is tried every so many. */
  meanWeight: 4,
  meanEvery: 25,
};

export const REPAIR = {
  /** The most holds of one clique that a step looks at. */
  sample: 12,
  /** The most that is added to a move's penalty to break ties. */
  noise: 0.01,
  /** For how many steps a need keeps away from the way that it left. */
  tabu: 3,
  /** The weights fade by half after this many steps for each clique, so that old trouble spots are tried again. */
  memory: 6,
  leastMemory: 3000,
  /** Steps without progress before it gives up, at first and at most; and the factor for each attempt that fails. */
  patience: 1000,
  mostPatience: 200_000,
  growth: 1.5,
  /** An overload is moved a container at a time up to this, and this part of it at a time beyond. */
  bulk: 8,
};

export const ROUNDING = {
  /** A fractional pool this little above a whole number is rounded down. */
  slack: 0.05,
  /** What is added to its hope where there is one container of each type; less in proportion where there are more. */
  sparseHope: 0.8,
};

export const CORE = {
  /**
   * A clique is in the core if it carries this much of its type's tolls, or of `leastToll`. A generous core saves
   * attempts, and is taken where it stays small. One that is too large at either size is no shortcut.
   */
  sizes: [
    { tollShare: 1e-5, mostNonzeros: 25_000 },
    { tollShare: 1e-3, mostNonzeros: 1_000_000 },
  ],
  leastToll: 1e-3,
  /** Nor is one with more than this share of the whole model's nonzeros. */
  mostShare: 0.4,
  /** Where few jobs drop out, as when the tolls are everywhere, the share must be smaller. */
  crowded: { jobs: 0.8, mostShare: 0.15 },
  /** A way is compared with this many others of its need, to see whether one of them makes it needless. */
  mostCompared: 30,
  /** The weights with which the repair starts on a core clique and on a limit, so that it looks elsewhere first. */
  weight: 20,
  limitWeight: 1000,
  /** A clique whose weight the repair raises past this joins the core. */
  stubborn: 4,
  attemptsEachTurn: 6,
  /** Its hope where all that is to be decided is a pool of several types. It mostly settles those in a part of its turn. */
  hopeForAPool: 2.5,
  /** By how many containers of each type the simplex starts below the fractional pool. */
  belowTheGuide: 2,
  /** Where an attempt needs branching, the next is dear, so the repair is this many times as patient. */
  patience: 8,
  /** Its turns grow by this factor whenever the solver runs out of time, since branching starts afresh. */
  growth: 3.5,
};

export const SHRINK = {
  attemptsEachTurn: 4,
  /**
   * What is added to its turn where there is one container of each type. It is less in proportion where there are more,
   * and where there are more than so many ways, since there re-packing is the quicker.
   */
  sparse: { seconds: 0.3, hope: 3.5, attempts: 12, ways: 4000 },
  /** The noise, in containers, in picking a type: at first, and after how many failures it has grown by one. */
  noise: 0.2,
  failuresToWiden: 20,
};

export const REPACK = {
  /** It keeps each use of a way apart, so it leaves larger pools alone. */
  mostUses: 200_000,
  /** With more containers of each type than this, it only looks for a first plan. */
  mostEach: 10,
  /** Its least credit with one container of each type, and so many ways; less in proportion with more, or fewer. */
  sparse: { credit: 0.7, ways: 8000 },
  /** Passes with no new low in unserved load before it looks for a type to trade a container for. */
  passesToTrade: 2,
  /** A pool that has not worked after this many passes is a hard one, so the last that did is offered. */
  passesToOffer: 50,
  /** It makes a trade that does not pay every so many passes, and after so many it starts again with fresh weights. */
  passesToForce: 1000,
  passesToRestart: 20_000,
  /** The noise on a hold's weight, as a share of one step of it; and on a container's use, as a share of that. */
  jitter: 0.01,
  noise: 0.1,
};

export const ANNEAL = {
  /** Sweeps over all jobs for a fresh start, and over each window afterwards. */
  freshSweeps: 150,
  sweeps: 30,
  windowJobs: 70,
  /** The temperature at the first and last sweep, as a share of the mean charged price of a use. */
  heat: [0.05, 0.012],
  /** The part of its tolls that a use is spared at the first and last sweep. */
  discount: [0.05, 0.18],
};

export const NEIGHBOURHOODS = {
  /** How many ways the first opens, and the fewest that any does. */
  ways: 150,
  leastWays: 50,
  /** The time for one, at first. It grows with each turn that gains nothing. */
  secondsEach: 0.4,
  /** The factors on the number of ways after one that is quickly solved in vain, and one that runs out of time. */
  grow: 1.1,
  shrink: 0.75,
};

export const WINDOWS = {
  /** The chances, one picked for each window, of taking in a job on which the plan and the relaxation agree. */
  agreeing: { annealing: [0.02, 0.3, 0.3, 1], plain: [1], induced: [0.02, 0.02, 0.3] },
  /** Shares that differ by less than this agree. */
  agreement: 0.1,
  /** The next window starts this far into the last. */
  advance: 0.7,
};

export const WHOLE = {
  /** The share of what is left of the relaxation's last turn for the dive. */
  diveShare: 0.3,
  /** Branching starts afresh each time, so each turn is this much longer. */
  growth: 2.5,
  /** It starts only once no cheaper plan has been found for this many turns' time. */
  wait: 1,
  /** It goes on past its turn, for this many turns' time after it last closed this share of the gap. */
  overtime: 2,
  progress: 0.1,
};

export interface Pace {
  /** How long an operator's first turn is. */
  readonly seconds: number;
  /** The share of the gap that its first turn is hoped to close. */
  readonly hope: number;
  /** The credit that it keeps however long it stalls, for a method whose gains come after long stalls. @default 0 */
  readonly leastCredit?: number;
}

/** Each operator's Pace, with so many seconds more for each way of the problem. */
export const PACES = {
  peak: { seconds: 0.001, perWay: 0, hope: 1 },
  lagrangian: { seconds: 0.02, perWay: 1e-5, hope: 0.3 },
  core: { seconds: 0.5, perWay: 2e-5, hope: 1 },
  rounding: { seconds: 0.02, perWay: 1e-5, hope: 0.1 },
  phaseOne: { seconds: 0.5, perWay: 6e-5, hope: 1 },
  shrink: { seconds: 0.05, perWay: 1e-5, hope: 0.1 },
  repack: { seconds: 0.1, perWay: 1e-6, hope: 0.7 },
  anneal: { seconds: 0.2, perWay: 3e-5, hope: 0.2 },
  neighbourhoods: { seconds: 0.5, perWay: 3e-5, hope: 0.2 },
  relaxation: { seconds: 0.2, perWay: 2e-4, hope: 0.15 },
  branching: { seconds: 1, perWay: 1e-3, hope: 0.2 },
} satisfies Record<string, Pace & { perWay: number }>;

export const LEAST_CHANGE = {
  /** Once the cost is settled, it has this long, or this share of the time that the cost took if that is more. */
  seconds: 0.6,
  shareOfProof: 0.7,
  /** The share of the time limit that is kept for it: usually, and with `fewestMoves`. */
  reserve: 0.03,
  fullReserve: 0.15,
  /** The share of its time for the pool as it is, where other pools of the same cost are tried too. */
  samePoolShare: 0.6,
};

export const RELAYOUT = {
  /** The share of the time for choosing as if rotation were free, and of what is left for each later step. */
  freeShare: 0.7,
  stepShare: 0.4,
  /** The local search stops after this many steps with no gain. */
  stepsForEachWay: 200,
  mostSteps: 20_000,
  /** How often in a sweep of the jobs it takes a step for the worse, and for how long it goes on from there. */
  strayChance: 0.5,
  stepsAstray: 50,
};
