// Serves the site from a whole, verified release. A newer one waits until the user asks for it.
import { CURRENT, SCOPE, complete, dropUnused, readLedger, stored, storedAnywhere, takeOver, urlOf } from "./releases.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const OWN_URLS = new Set(Object.keys(RELEASE.hashes).map(urlOf));

worker.addEventListener("install", (event) => event.waitUntil(complete()));

worker.addEventListener("activate", (event) => {
  event.waitUntil(takeOver().then(() => worker.clients.claim()).then(dropUnused));
});

/** @param {string} clientId */
const releaseOf = async (clientId) => (await readLedger()).earlier[clientId] ?? CURRENT;

/** @type {(event: FetchEvent, url: string) => Promise<Response>} */
async function answer({ request, clientId }, url) {
  // An asset's name holds its hash, so any release's copy is the right one.
  if (url.startsWith(urlOf("assets/"))) {
    return (await stored(CURRENT, url)) ?? (await storedAnywhere(url))[0] ?? fetch(request);
  }
  const release = request.mode === "navigate" ? CURRENT : await releaseOf(clientId);
  return (await stored(release, url)) ?? fetch(request);
}

worker.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const url = address === SCOPE ? urlOf("index.html") : address;
  // Anything else, such as another copy in a folder below this one, is none of our business.
  const ours = OWN_URLS.has(url) || url.startsWith(urlOf("assets/"));
  if (ours && event.request.method === "GET") event.respondWith(answer(event, url));
});

/**
 * Makes good any files that were cleared, and says where a page stands.
 * @type {(page: Client, script: string) => Promise<"ready" | "update-ready">}
 */
async function stateOf(page, script) {
  if (!OWN_URLS.has(script) || (await releaseOf(page.id)) !== CURRENT) return "update-ready";
  await complete();
  await dropUnused();
  return "ready";
}

worker.addEventListener("message", (event) => {
  const { data, source, ports } = event;
  if (data.activate) event.waitUntil(worker.skipWaiting());
  if (data.script) {
    const state = stateOf(/** @type {Client} */ (source), data.script).catch(() => "unavailable");
    event.waitUntil(state.then((reply) => ports[0].postMessage(reply)));
  }
});
