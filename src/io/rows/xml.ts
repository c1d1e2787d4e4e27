/** Just enough of XML to read a tag and write it again. */

/** By name without its prefix, but for LibreOffice's own, which repeat the names of others. Values are still escaped. */
export type Attributes = Record<string, string | undefined>;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function attributesOf(text: string): Attributes {
  const attributes: Attributes = {};
  for (const [, prefix = "", name, double, single] of text.matchAll(/\s(\w+:)?([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g))
    attributes[prefix === "calcext:" ? prefix + name : name] = double ?? single.replaceAll('"', "&quot;");
  return attributes;
}

export function tagOf(element: string, attributes: Attributes): string {
  let tag = `<${element}`;
  for (const name in attributes) if (attributes[name] !== undefined) tag += ` ${name}="${attributes[name]}"`;
  return `${tag}>`;
}

export function unescaped(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name, number) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${number}`)),
  );
}
