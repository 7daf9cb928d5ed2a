// The short link, `#c=1.<base64url of the zlib-compressed case>`. Its checksum shows up a damaged link.
import { caseAddress, MAX_CASE_CHARACTERS, parseCase } from "../cases.js";
import { BadAddress } from "../router.js";
import { t } from "../strings.js";

const VERSION = 1;

/**
 * The shorter of the two links to a case; null if the site would refuse it as too large.
 * @param {import("../cases.js").Case} typed
 */
export async function shareLink(typed) {
  const json = new Blob([JSON.stringify(typed)]);
  if (json.size > MAX_CASE_CHARACTERS) return null;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const short = `#c=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  const plain = caseAddress(typed);
  return new URL("./", location.href).href + (short.length < plain.length ? short : plain);
}

/** @param {string} value what follows `#c=` */
export async function unpackCase(value) {
  const [, version, packed = ""] = /^(\d+)\.([\w-]*)/.exec(value) ?? [];
  if (Number(version) > VERSION) throw new BadAddress(t("storage.live.newer_link"));
  const text = await inflate(packed).catch((error) => {
    throw error instanceof BadAddress ? error : new BadAddress(t("shell.live.bad_link"));
  });
  return parseCase(text);
}

/**
 * Stops as soon as the limit is passed.
 * @param {string} packed
 */
async function inflate(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  // A browser unpacks each piece whole, a thousandfold at worst, so the pieces are small.
  let offset = 0;
  const pieces = new ReadableStream({
    pull: (stream) => (offset < bytes.length ? stream.enqueue(bytes.subarray(offset, (offset += 1024))) : stream.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts = [];
  for (let size = 0, part; (part = (await reader.read()).value); parts.push(part)) {
    size += part.length;
    if (size > MAX_CASE_CHARACTERS) throw new BadAddress(t("shell.live.link_too_large"));
  }
  return new TextDecoder("utf-8", { fatal: true }).decode(await new Blob(parts).arrayBuffer());
}
