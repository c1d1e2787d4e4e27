const unpacked = new Map<string, Promise<Blob>>();

/** A file that the build has put in the page, gzipped and in base64. It is unpacked once, when first needed. */
export function packedFile(id: "worker" | "highs"): Promise<Blob> {
  const blob = unpacked.get(id) ?? unpack(document.getElementById(`packed-${id}`)?.textContent ?? "");
  unpacked.set(id, blob);
  return blob;
}

async function unpack(base64: string): Promise<Blob> {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}
