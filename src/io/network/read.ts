/** Reads a network by the hub's path, as far as the movements. There each flight is kept whole, and put on one clock. */
import { Budget } from "../../budget.js";
import type { Network } from "../../network/types.js";
import type { ValidNetwork } from "../../network/valid.js";
import { validate } from "../../network/validate.js";
import { refuse } from "../../schedule/error.js";
import { numeral } from "../../schedule/words.js";
import type { Input } from "../bytes/content.js";
import { type Doubt, type Outcome, weigh } from "../doubts.js";
import { draftOf, type Stages } from "../draft.js";
import { FileReader, refuseIfStrict } from "../file-reader.js";
import { inFile, type Opened, owningGuesses } from "../open.js";
import { type FullResult, type ReadResult, understoodOf } from "../read.js";
import type { Reading } from "../reading.js";
import { withLoads } from "../stays/loads.js";
import type { Suspicion } from "../suspicion.js";
import { accountForUnused } from "../unused.js";
import { networkOf, timetableOfFlights } from "./from-listings.js";
import { FLIGHT_LIST, flightsOfRows } from "./from-rows.js";
import { type NetworkReadOptions, sharedOptionsOf } from "./options.js";
import { withTerms } from "./terms.js";

export interface NetworkReadResult extends Omit<ReadResult, "schedule"> {
  readonly network: Network;
}

export interface FullNetworkResult extends NetworkReadResult, Pick<FullResult, "notes"> {
  readonly valid: ValidNetwork;
}

type Found = Pick<NetworkReadResult, "network" | "understood">;

const NETWORK =
  'network is an object, like {"flights": [{"from": "HKG", "to": "FRA", "depart": "22:10", "arrive": "09:30"}]}';
/** The units of work that solving the other readings may take. */
const MOST_WORK = 2;

const IN_A_NETWORK: Stages = {
  ofTables: (sources, reading) => timetableOfFlights(flightsOfRows(sources, reading), reading),
  ofListings: timetableOfFlights,
};

export class NetworkReader extends FileReader {
  /** `amend` may correct the files once they are open. */
  constructor(
    inputs: readonly Input[],
    private readonly terms: NetworkReadOptions,
    private readonly amend = (files: Opened[]): Opened[] => files,
  ) {
    super(inputs, sharedOptionsOf(terms), true);
  }

  read(): Promise<FullNetworkResult> {
    const { reading } = this;
    return owningGuesses(reading, async () => {
      const { understood, ...found } = await find(await this.openFirst(), reading);
      accountForUnused(reading, understood.format, new Set());
      const network = withTerms(found.network, this.terms, reading);
      const valid = inFile(reading.options.name, () => validate(network));
      const doubts = understood.format === "JSON" ? [] : await this.doubtsAbout(network, valid);
      refuseIfStrict(doubts, reading);
      return { network, warnings: reading.warnings, understood, doubts, valid, notes: reading.notes };
    });
  }

  protected override async open(reading: Reading): Promise<Opened[]> {
    return this.amend(await super.open(reading));
  }

  /** Another reading matters if it has other flights, unless a sweep or a flow shows that they come to the same. */
  private doubtsAbout(network: Network, valid: ValidNetwork): Promise<Doubt[]> {
    const budget = Budget.of({ timeLimit: Infinity, workLimit: MOST_WORK });
    let first: { flights: string; answer?: Promise<Answer | undefined> } | undefined;
    const compare = async (suspicion: Suspicion): Promise<Outcome[] | undefined> => {
      const others = await this.networksOf(suspicion, network);
      first ??= { flights: flightsIn(network) };
      if (others.every((other) => flightsIn(other) === first?.flights)) return undefined;
      first.answer ??= answerTo(valid, budget);
      const own = await first.answer;
      const answers = own ? await Promise.all(others.map((other) => answerTo(validate(other), budget))) : [undefined];
      if (!answers.every((answer) => answer !== undefined)) return [];
      return answers.every(({ key }) => key === own?.key) ? undefined : answers;
    };
    return weigh(this.reading.suspicions, { size: this.size + valid.departures.length, compare });
  }

  private async networksOf(suspicion: Suspicion, { types = [] }: Network): Promise<Network[]> {
    const quiet = this.attempt(this.given);
    const ids = types.map(({ id }) => id);
    const found = suspicion.shortcut
      ? [networkOf(withLoads(suspicion.shortcut.timetable(), quiet), ids)]
      : await this.reread(suspicion, (files, reading) => drafted(files, reading).network);
    return found.map((network) => withTerms(network, this.terms, quiet));
  }
}

interface Answer extends Outcome {
  /** Equal for two networks with the same pool and cost, or the same reason for having no plan. */
  readonly key: string;
}

async function answerTo(network: ValidNetwork, budget: Budget): Promise<Answer | undefined> {
  const totals = (await import("../../network/totals.js")).quickTotals(network, budget);
  if (!totals) return undefined;
  if ("reason" in totals) return { key: totals.reason, words: totals.unbalanced ? "does not balance" : "has no plan" };
  const { containers, cost } = totals;
  const priced = cost === containers ? "" : ` at a cost of ${numeral(cost)}`;
  return { key: `${containers} ${cost}`, containers, words: `gives ${numeral(containers)}${priced}` };
}

const flightsIn = ({ period, flights }: Network): string =>
  JSON.stringify([period, flights.map((flight) => ({ ...flight, id: undefined }))]);

async function find(files: readonly Opened[], reading: Reading): Promise<Found> {
  const only = files.length === 1 ? files[0] : undefined;
  const atAHub = "Size it with freight FILE, or in a program readSchedule";
  if (only?.kind === "grid") refuse(only.name, `this is a grid of the hours at one hub. ${atAHub}. ${FLIGHT_LIST}.`);
  if (only?.kind !== "JSON") return drafted(files, reading);
  const { readJson } = await import("../schedule/json.js");
  const value = readJson(only.text, only.name, reading.options.period, NETWORK);
  if (value.visits !== undefined && value.flights === undefined)
    refuse(only.name, `this is the schedule of one hub, with visits. ${atAHub}. A JSON ${NETWORK}.`);
  return { network: value as unknown as Network, understood: { format: "JSON" } };
}

function drafted(files: readonly Opened[], reading: Reading): Found {
  const { format, timetable, types, layouts } = draftOf(files, reading, IN_A_NETWORK);
  return { network: networkOf(timetable, types), understood: understoodOf(format, layouts) };
}
