// reveal.js decks of other people's, in each version that we support.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./support.js";

const PACKAGES = { 4: "reveal.js4", 5: "reveal.js5", 6: "reveal.js" };
export const VERSIONS = [4, 5, 6];

/** Serves the versions of reveal.js at `/reveal/4/` and so on. For `startSite`. */
export function serveReveal(request, response) {
  const [, version, file] = /^\/reveal\/(\d)\/(reveal\.css|reveal\.js|markdown\.js|notes\.js)$/.exec(request.url) ?? [];
  if (!file) return false;
  const plugin = version === "6" ? `dist/plugin/${file}` : `plugin/${file.replace(".js", "")}/${file}`;
  const body = readFileSync(join(root, "node_modules", PACKAGES[version], file.startsWith("reveal") ? `dist/${file}` : plugin));
  return response.writeHead(200, { "Content-Type": `text/${file.endsWith(".css") ? "css" : "javascript"}; charset=utf-8` }).end(body);
}

/**
 * Hosts a deck and gives its address. A slide is HTML, or a whole `<section>`. `start` replaces the script that starts it.
 * It is not scaled up, since Playwright then misses what it clicks in a sandboxed frame.
 */
export function deck(site, slides, { version = 6, plugins = "RevealCutaway", config = "", start } = {}) {
  const sections = slides.map((slide) => (slide.startsWith("<section") ? slide : `<section>${slide}</section>`));
  const scripts = ["reveal", "markdown", "notes"].map((name) => `<script src="/reveal/${version}/${name}.js"></script>`);
  const usual = `<script type="module">
    import RevealCutaway from "${site.base}reveal-cutaway.js";
    Reveal.initialize({ transition: "none", maxScale: 1, plugins: [${plugins}], ${config} });
  </script>`;
  return site.host(`<link rel="stylesheet" href="/reveal/${version}/reveal.css">
    <div class="reveal"><div class="slides">${sections.join("")}</div></div>${scripts.join("")}${start ?? usual}`);
}

/** Waits for the deck, and then for its elements, which it does not wait for itself. */
export async function openDeck(page, address) {
  await page.goto(address);
  await page.locator(".reveal.ready").waitFor({ state: "attached" });
  await page.waitForFunction(() => [...document.querySelectorAll("cut-away")].every((element) => element.busy === false));
}

export const slideNumber = (page) => page.evaluate(() => window.Reveal.getIndices().h);

export async function press(page, key, times = 1) {
  for (let done = 0; done < times; done += 1) await page.keyboard.press(key);
}
