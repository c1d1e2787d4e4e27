/** Whether `verify` or `export` has been given a network or a hub. */
import { contentOf } from "../io/bytes/content.js";
import { isNetworkJson } from "../io/network/kind.js";
import { isRecord } from "../schedule/shape.js";
import { nameOf, readBytes } from "./files.js";
import { networkFlagIn } from "./network-flags.js";

/** A flight list can be either, so for one of those only the flags or the plan can tell. */
export async function isNetwork(paths: readonly string[], flags: object, plan?: unknown): Promise<boolean> {
  if (networkFlagIn(flags) || isNetworkPlan(plan)) return true;
  if (paths.length > 1) return false;
  const [name, bytes] = [nameOf(paths[0]), await readBytes(paths[0])];
  // Whatever its encoding, only JSON is worth decoding twice.
  if (!/^[\s\0\xbb\xbf\xef\xfe\xff]*\{/.test(bytes.toString("latin1", 0, 1000))) return false;
  const content = await contentOf(bytes, name, {});
  return "text" in content && isNetworkJson({ name, kind: "JSON", text: content.text });
}

/** Its stops and its drops name stations and flights, where a hub's name visits. */
function isNetworkPlan(plan: unknown): boolean {
  const first = (list: unknown): Record<string, unknown> => (Array.isArray(list) && isRecord(list[0]) ? list[0] : {});
  if (!isRecord(plan)) return false;
  return "from" in first(first(plan.rotations).stops) || "flight" in first(plan.dropped) || "unbalanced" in plan;
}
