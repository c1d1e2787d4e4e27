/** From the command's flags to a network. */
import { type FullNetworkResult, NetworkReader } from "../io/network/read.js";
import { describeFlights } from "../report/network/summary.js";
import { formatDuration } from "../schedule/duration.js";
import { demand, duration } from "../schedule/shape.js";
import { list, plural } from "../schedule/words.js";
import { nameOf, readBytes } from "./files.js";
import { describeFiles, type ReadFlags, readOptionsOf, refuseTwice, warnOf } from "./load.js";
import { ListFiles } from "./load-lists.js";
import { type NetworkFlags, refuseHubFlags } from "./network-flags.js";

export interface LoadedNetwork extends FullNetworkResult {
  readonly names: readonly string[];
}

/** Prints the warnings as it goes, but for the plain accounting, which `describeNetwork` gives. */
export async function loadNetwork(paths: readonly string[], flags: ReadFlags & NetworkFlags): Promise<LoadedNetwork> {
  refuseHubFlags(flags);
  refuseTwice(paths);
  const lists = new ListFiles(paths, flags);
  const names = paths.map(nameOf);
  const options = {
    ...readOptionsOf(flags),
    names,
    lead: flags.lead,
    positions: flags.positions,
    types: await lists.read("types"),
    aircraft: await lists.read("aircraft"),
    stations: await lists.read("stations"),
    transfers: [...((await lists.read("transfers")) ?? []), ...(flags.transfer ?? [])],
  };
  const inputs = await Promise.all(paths.map((path) => readBytes(path)));
  const result = await lists.placingFaults(() => new NetworkReader(inputs, options).read());
  const warnings = [...lists.warnings, ...result.warnings];
  warnOf(warnings, result.notes);
  return { ...result, warnings, names };
}

/** What was understood of the files, and the notes on them. */
export function describeNetwork(loaded: LoadedNetwork): string[] {
  const { network, valid } = loaded;
  const terms = (["lead", "delay"] as const).map((term) => {
    const minutes = demand(duration, network[term] ?? 0, term);
    const own = valid.stations.filter((station) => station[term] !== minutes).length;
    const usual = minutes === 0 ? `no ${term}` : `a ${term} of ${formatDuration(minutes)}`;
    return own === 0 ? usual : `${usual} (but at ${plural(own, "station")})`;
  });
  const transfers = valid.transfers.size > 0 ? [plural(valid.transfers.size, "transfer")] : [];
  return describeFiles(loaded, `${describeFlights(valid)}, with ${list([...terms, ...transfers])}`);
}
