import { type FullNetworkResult, NetworkReader } from "../../io/network/read.js";
import type { Network, NetworkPlan, NoNetworkPlan } from "../../network/types.js";
import { NetworkSummary } from "../../report/network/summary.js";
import type { Answer } from "./answer.js";
import { withCorrections } from "./corrected-reader.js";
import { type Findings, issuesOf, type Question } from "./desk.js";
import { describeEdit, describeEdits } from "./edits.js";
import { networkFactsOf } from "./facts.js";
import { contentsOf } from "./files.js";
import { inPageTerms, networkAnswerOf, type SolvedNetwork, stocksMarkup } from "./network-answer.js";
import { type NetworkOutput, networkOutputOf } from "./outputs.js";
import { previewOf } from "./preview.js";

/** As the Desk, for all stations. It solves nothing itself, since even a flow may take seconds. */
export class NetworkDesk {
  private reading?: { readonly key: string; readonly reader: NetworkReader; readonly read: Promise<FullNetworkResult> };
  private kept?: SolvedNetwork;

  async read(question: Question): Promise<Findings> {
    const found = await this.load(question).then(
      (loaded) => ({ issues: [], facts: networkFactsOf(loaded) }),
      (error) => ({ issues: issuesOf(error) }),
    );
    return { ...found, preview: previewOf(this.reading?.reader, found.issues, question.edits) };
  }

  /** For another worker to solve. */
  async network(question: Question): Promise<Network> {
    return (await this.load(question)).network;
  }

  /** Takes what that worker has found. */
  async present({ question, result }: { question: Question; result: NetworkPlan | NoNetworkPlan }): Promise<Answer> {
    const loaded = await this.load(question);
    const summary = "rotations" in result ? new NetworkSummary(loaded.valid, result) : undefined;
    const worded = "rotations" in result ? result : inPageTerms(result, loaded.valid);
    this.kept = { loaded, result: worded, summary, names: question.files.map(({ name }) => name) };
    return networkAnswerOf(this.kept);
  }

  stocks(station: string | undefined): string {
    return this.kept?.summary ? stocksMarkup(this.kept.summary, station) : "";
  }

  write(output: NetworkOutput): Promise<Blob> {
    if (!this.kept) throw new Error("the answer has been lost");
    return networkOutputOf(output, this.kept);
  }

  private async load({ files, edits, network: options }: Question): Promise<FullNetworkResult> {
    const contents = await contentsOf(files);
    const corrections = edits.filter((edit) => edit.kind === "cell");
    const key = JSON.stringify([options, corrections]);
    if (this.reading?.key !== key) {
      const names = files.map(({ name }) => name);
      const reader = new NetworkReader(contents, { ...options, names }, (opened) =>
        withCorrections(opened, corrections),
      );
      this.reading = { key, reader, read: reader.read() };
    }
    const loaded = await this.reading.read;
    const unmade = edits
      .filter(({ kind }) => kind !== "cell")
      .map((edit) => `The edit “${describeEdit(edit)}” was not made, since it is of one hub's visits.`);
    const made = corrections.length > 0 ? [describeEdits(corrections)] : [];
    return { ...loaded, warnings: [...loaded.warnings, ...unmade, ...made], notes: [...loaded.notes, ...made] };
  }
}
