// Says why a document of the site does not start. It is a classic script, which loads even where modules do not.
//
// The document's `.loading` element starts with the words for when not even this script has loaded.

/** After this long, the reader is told what the wait is for. */
const SLOW = 8000;
const FROM_DISK =
  "Cutaway cannot start from a file:// address, where browsers refuse to load its parts. Serve this folder over HTTP, " +
  "as “cargo xtask serve” does. For a trace that opens with no server, choose Export, then “One HTML file”, on the page.";

const placeholder = (): Element | null => document.querySelector(".loading");
const parsed = new Promise((done) => document.addEventListener("readystatechange", done, { once: true }));
const report = Object.assign(document.createElement("div"), { role: "alert" });

async function fail(message: string): Promise<void> {
  await parsed;
  // The stylesheet may be what failed.
  report.style.cssText =
    "position: relative; z-index: 100; max-width: 36em; margin: 1.5em auto; padding: 0.2em 1.2em; font: 1rem/1.45 system-ui, sans-serif;" +
    "border: 1px solid #b3261e; border-radius: 0.4em; background: #fdeeec; color: #1d1b18; overflow-wrap: anywhere";
  const line = Object.assign(document.createElement("p"), { textContent: message });
  line.style.margin = "0.8em 0";
  if (!report.textContent.includes(line.textContent)) report.append(line);
  document.body.prepend(report);
  placeholder()?.remove();
}

function addressOf(target: EventTarget | null): string | undefined {
  if (target instanceof HTMLScriptElement) return target.src;
  return target instanceof HTMLLinkElement && target.rel === "stylesheet" ? target.href : undefined;
}

/** Once Cutaway has started, it reports its own faults. */
function threw(error: unknown): void {
  if (!placeholder()) return;
  const advice = location.protocol.startsWith("http")
    ? "It needs Safari 16.4, Firefox 128, Chrome 117 or later."
    : "It needs the rest of its folder on a web server. For a trace that needs no other file, export “One HTML file” from the page.";
  void fail(`Cutaway did not start (${String(error)}). ${advice}`);
}

function failed(event: Event): void {
  const address = addressOf(event.target);
  if (address?.startsWith("file:")) {
    void fail(FROM_DISK);
  } else if (address?.startsWith(location.origin)) {
    const what = new URL(address).pathname + (event.target instanceof HTMLScriptElement ? ", or a script that it imports" : "");
    void fail(`Cutaway could not load ${what}. Check the connection, and reload.`);
  } else if (event instanceof ErrorEvent) {
    threw(event.error ?? event.message);
  }
}

addEventListener("error", failed, true);
addEventListener("unhandledrejection", (event) => threw(event.reason));
void parsed.then(() => placeholder()?.replaceChildren("Loading Cutaway…"));
setTimeout(() => placeholder()?.append(" The server is slow to answer: check the connection."), SLOW);

export {};
