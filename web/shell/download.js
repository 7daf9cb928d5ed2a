// Ways out of the page. A sandboxed frame may do neither, so each is announced first and can be cancelled.
import { element } from "./dom.js";

// Safari reads the blob only after the user has confirmed the download.
const BLOB_LIFE_MS = 60_000;

/** @type {(type: string, detail?: object) => boolean} */
const isLeftToUs = (type, detail) => document.dispatchEvent(new CustomEvent(type, { detail, cancelable: true }));

/**
 * Fires "gearpick:download" on the document, with `{name, blob}` as its `detail`.
 * @param {string} name
 * @param {Blob} blob
 */
export function saveFile(name, blob) {
  if (!isLeftToUs("gearpick:download", { name, blob })) return;
  const url = URL.createObjectURL(blob);
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), BLOB_LIFE_MS);
}

/** Fires "gearpick:print" on the document. */
export function printPage() {
  if (isLeftToUs("gearpick:print")) window.print();
}
