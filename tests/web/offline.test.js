// The site offline, on hosts that redirect and on networks that hang.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, click, downloaded, editor, results, root, startSite, steps } from "./support.js";

const inBrowser = browserTests();
const EMBED = `embed.html#${makeLink(PLUS)}`;

/** A test with a server and a copy of the site of its own. It may set `network.answer` to take requests over. */
function test(name, body) {
  inBrowser(name, async ({ page, complaints }) => {
    const [folder, network] = [mkdtempSync(join(tmpdir(), "cutaway-")), {}];
    cpSync(join(root, "dist"), folder, { recursive: true });
    const site = await startSite(folder, (request, response) => network.answer?.(request, response));
    const visit = async (path) => {
      await page.goto(site.base + path);
      await becomes(() => page.evaluate(() => navigator.serviceWorker.controller?.state), "activated");
      await page.goto("about:blank");
    };
    try {
      await body({ page, site, folder, network, visit });
    } finally {
      await site.stop();
      rmSync(folder, { recursive: true });
    }
    // The browser looks for a new worker by itself.
    assert.deepEqual(complaints.splice(0).filter((complaint) => !/fetching the script/.test(complaint)), []);
  }, { serviceWorkers: "allow" });
}

async function pageWorks(page, address) {
  await page.goto(address);
  await click(page, "End");
  assert.deepEqual(await results(page), ["5", "5"]);
  await page.locator(".cm-content").waitFor();
}

async function embedWorks(page, address) {
  await page.goto(address);
  await click(page, "Step");
  await becomes(() => steps(page), [1, 1]);
}

async function lectureWorks(page, address) {
  await page.goto(`${address}#/3`);
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("PageDown");
  await becomes(() => steps(page.locator("section.present")).then((all) => all.map((step) => step > 0)), [true, true]);
}

/** Answers as Cloudflare Pages does: `index.html` becomes its folder, and any other page loses its ending. */
function withCleanAddresses(request, response) {
  const clean = request.url.replace(/(?:index)?\.html$/, "");
  if (clean !== request.url) return response.writeHead(308, { Location: clean }).end();
  if (/\/(embed|single-\w+)$/.test(request.url)) request.url += ".html";
}

test("a reload picks up a new version, which then works with the server stopped", async ({ page, site, folder, visit }) => {
  await visit("");
  const change = (file, from, to) => writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));
  change("index.html", "<body>", '<body class="newer">');
  change("offline.js", /version:"\w+"/, 'version:"newer"');
  await page.goto(site.base);
  assert.equal(await page.locator("body.newer").count(), 1);
  await becomes(() => page.evaluate(() => caches.keys()).then(String), /^[^,]* newer$/);
  await site.stop();
  await page.goto("about:blank");
  await pageWorks(page, site.base);
  assert.equal(await page.locator("body.newer").count(), 1);
});

test("on a host that redirects, every spelling of every page opens, online and offline", async ({ page, site, network, visit }) => {
  network.answer = withCleanAddresses;
  await visit("index.html");
  await embedWorks(page, site.base + EMBED);
  assert.match(page.url(), /\/embed#/);
  await site.stop();
  for (const path of ["lecture/", "lecture/index.html", "lecture"]) await lectureWorks(page, site.base + path);
  for (const path of [EMBED, EMBED.replace(".html", "")]) await embedWorks(page, site.base + path);
  for (const path of ["", "index.html"]) await pageWorks(page, site.base + path);
  await editor(page).fill("pred 7");
  await click(page, "Export");
  assert.match(await downloaded(page, "One HTML file"), /<body data-link="\w/);
});

const HANGS = {
  "before answering": () => true,
  "after the headers": (response) => response.writeHead(200, { "Content-Type": "text/html" }).write("<!doctype html>") || true,
};

for (const [when, hang] of Object.entries(HANGS)) {
  test(`on a network that hangs ${when}, only one request is waited for`, async ({ page, site, network, visit }) => {
    await visit("");
    const asked = new Set();
    network.answer = (request, response) => {
      if (!request.url.endsWith("/offline.js")) asked.add(request.url);
      return hang(response);
    };
    await lectureWorks(page, `${site.base}lecture/`);
    await pageWorks(page, site.base);
    assert.deepEqual([...asked], ["/some/path/lecture/"]);
  });
}

for (const [name, path] of Object.entries({ "an embed": EMBED, "the lecture": "lecture/" })) {
  test(`a visit to only ${name} keeps the whole site`, async ({ page, site, visit }) => {
    await visit(path);
    await site.stop();
    await embedWorks(page, site.base + EMBED);
    await lectureWorks(page, `${site.base}lecture/`);
    await pageWorks(page, site.base);
  });
}
