/** Has the service worker keep the whole site, whose root is at `site`. */
export async function keepOffline(site: URL): Promise<void> {
  try {
    await navigator.serviceWorker.register(new URL("offline.js", site));
  } catch {
    // Plain HTTP and sandboxed frames have no service workers; the site then needs its server.
  }
}
