// The service worker. Its cache holds one whole version of the site.
//
// A file with a hash in its name never changes, and comes from the cache. The others come from the network while that
// answers, so a new version is used as soon as it is published.

declare const self: ServiceWorkerGlobalScope;
/** Filled in by `static/build.js`. */
declare const OFFLINE: { version: string; hashed: string[]; changing: string[] };

/** Several sites may share an origin, and so its caches. */
const FAMILY = `cutaway ${self.registration.scope} `;
const CACHE = FAMILY + OFFLINE.version;
/** A lecture hall's network may hang rather than fail. */
const PATIENCE = 3000;
/** After one such wait, the network is left alone for this long, so that the waits do not add up. */
const RESPITE = 30_000;

const absolute = (file: string): string => new URL(file, self.location.href).href;
const HASHED = new Set(OFFLINE.hashed.map(absolute));
const OURS = new Set([...HASHED, ...OFFLINE.changing.map(absolute)]);
let lastTimeOut = -Infinity;

async function keep(cache: Cache, address: string): Promise<void> {
  const response = await fetch(address, { cache: HASHED.has(address) ? "default" : "no-cache" });
  if (!response.ok) throw new Error(`${address} could not be fetched (${String(response.status)})`);
  // Some hosts redirect `embed.html` to `embed`. A navigation refuses a response that remembers a redirect; a copy does not.
  await cache.put(address, new Response(await response.blob(), { headers: response.headers }));
}

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  await Promise.all([...OURS].map((address) => keep(cache, address)));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const stale = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The network's answer, if all of it comes in time and the server is not down. */
async function fromNetwork(request: Request): Promise<Response | undefined> {
  if (performance.now() - lastTimeOut < RESPITE) return undefined;
  const waiting = new AbortController();
  const timer = setTimeout(() => {
    lastTimeOut = performance.now();
    waiting.abort();
  }, PATIENCE);
  try {
    const response = await fetch(request, { cache: "no-cache", signal: waiting.signal });
    // A connection can also hang after the headers.
    await response.clone().blob();
    return response.status < 500 ? response : undefined;
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

async function answer(request: Request, address: string): Promise<Response> {
  const cached = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  if (!cached) return fetch(request);
  return HASHED.has(address) ? cached : ((await fromNetwork(request)) ?? cached);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const { origin, pathname, search } = new URL(event.request.url);
  const asked = origin + pathname;
  const address = [asked, `${asked}.html`, `${asked}index.html`].find((spelling) => OURS.has(spelling));
  if (address !== undefined) event.respondWith(answer(event.request, address));
  else if (OURS.has(`${asked}/index.html`)) event.respondWith(Response.redirect(`${asked}/${search}`));
});

export {};
