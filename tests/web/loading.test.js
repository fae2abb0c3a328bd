// Whatever fails to load is named.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check, makeLink } from "cutaway";
import { PLUS, becomes, browserTests, click, editor, results, root, steps, tab } from "./support.js";

const test = browserTests();
const alerts = (page) => page.getByRole("alert").allInnerTexts().then(String);

for (const file of ["index.html", "embed.html", "lecture/index.html"]) {
  test(`from file://, ${file} says why it cannot start, and points to the single file`, async ({ page, complaints }) => {
    await page.goto(pathToFileURL(join(root, "dist", file)).href);
    await becomes(() => alerts(page), /^Cutaway cannot start from a file:\/\/ address[^\n]*One HTML file[^\n]*$/);
    assert.equal(await page.getByText("Loading").count(), 0);
    complaints.length = 0;
  });
}

test("an embed that a tool has inlined, without its wasm, points to the single file", async ({ page, site, complaints }) => {
  const inlined = (file, type) => `data:${type};base64,${readFileSync(join(root, "dist", file), "base64")}`;
  const embed = readFileSync(join(root, "dist/embed.html"), "utf8").replace(/src="(.*?)"/g, (_, file) => `src="${inlined(file, "text/javascript")}"`);
  await page.goto(site.host(`<iframe src="data:text/html;base64,${Buffer.from(embed).toString("base64")}"></iframe>`));
  await becomes(() => alerts(page.frameLocator("iframe")), /did not start.*One HTML file/);
  complaints.length = 0;
});

const cut = (route) => route.abort();
const missing = (route) => route.fulfill({ status: 404, body: "" });
const another = (route) => route.fulfill({ contentType: "text/html", body: "<h1>Sign in to the Wi-Fi</h1>" });
const tooNew = (route) => route.fulfill({ contentType: "text/javascript", body: "let a @@ b" });

const FAILURES = [
  ["", "page-*.js", missing, /could not load \S+page-\w+\.js/],
  ["", "page-*.js", tooNew, /SyntaxError.*Safari 16\.4/],
  ["", "page-*.css", cut, /could not load \S+page-\w+\.css/],
  ["", "*.wasm", cut, /cutaway-page_bg-\w+\.wasm did not load/],
  ["", "*.wasm", missing, /answered 404 for \S+\.wasm/],
  ["", "*.wasm", another, /\.wasm did not compile/],
  ["", "mono-*.woff2", missing, /font did not load/],
  ["embed.html", "embed-*.js", cut, /could not load \S+embed-\w+\.js/],
  ["embed.html", "*.wasm", missing, /answered 404 for \S+cutaway-embed_bg-\w+\.wasm/],
  ["lecture/", "cut-away.js", missing, /could not load \S+lecture-\w+\.js, or a script that it imports/],
];

for (const [path, file, fault, message] of FAILURES) {
  test(`/${path} says so when ${file} is ${fault.name}`, async ({ page, site, complaints }) => {
    await page.route(`**/${file}`, fault);
    await page.goto(site.base + path);
    await becomes(() => alerts(page), message);
    assert.equal(await page.getByText("Loading").count(), 0);
    await page.close();
    complaints.length = 0;
  });
}

test("without the editor's script the page says so, and goes on", async ({ page, site, complaints }) => {
  await page.route("**/editor-*.js", cut);
  await page.goto(site.base);
  await becomes(() => alerts(page), /editor's script did not load/);
  await editor(page).fill("pred 7");
  await click(page, "End");
  assert.deepEqual(await results(page), ["6", "6"]);
  complaints.length = 0;
});

const REST = "**/*_rest-*.wasm";

test("the page steps without the rest of its wasm, and an edit waits for that in its turn", async ({ page, site }) => {
  const asked = new Promise((held) => page.route(REST, held));
  await page.goto(`${site.base}#${makeLink(PLUS)}`);
  await click(page, "Step", 2);
  assert.deepEqual(await steps(page), [2, 2]);
  await editor(page).fill("pred 7");
  await click(page, "End");
  assert.deepEqual(await steps(page), [2, 2]);
  await (await asked).continue();
  await becomes(() => results(page), ["6", "6"]);
});

test("the page says so while the rest of its wasm does not load", async ({ page, site, complaints }) => {
  await page.route(REST, missing);
  await page.goto(site.base);
  await becomes(() => alerts(page), /all but stepping waits.*answered 404 for \S+_rest/s);
  await page.unroute(REST);
  await tab(page, "Types");
  await page.locator(".proof").waitFor();
  complaints.length = 0;
});

test("no example that only steps asks for the rest of an embed's wasm, from its first step to its last", async ({ page, site }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(site.host(`<script type="module" src="${site.base}cut-away.js"></script>`));
  const sources = readdirSync(join(root, "examples")).filter((file) => file.endsWith(".cut")).map((file) => readFileSync(join(root, "examples", file), "utf8"));
  const plain = sources.filter((source) => !source.includes("-- settings:")).filter((source) => check(source).diagnostics.length === 0);
  assert.ok(plain.length > 20);
  for (const source of plain) {
    await page.evaluate((source) => {
      document.body.replaceChildren(Object.assign(document.createElement("cut-away"), { textContent: source }));
      document.body.firstChild.setAttribute("strategy", "all");
    }, source);
    await click(page, "Step");
    await click(page, "End");
    assert.deepEqual(fetched.filter((address) => address.includes("_rest")), [], source);
  }
});

const NEEDING_THE_REST = {
  "a faulty program": ["map succ [1, 2]", "tab=steps", ".problem"],
  "a cost plot": ["param n = 3\nplus n n", "tab=cost", ".curve"],
  "a derivation": [PLUS, "tab=types", ".proof"],
  "a translation": [PLUS, "tab=translation", ".translated"],
  "an exercise": [PLUS, "exercise=state", "textarea"],
  "System T": ["pred 2", "machine=system-t", ".state"],
};

for (const [name, [source, settings, shown]] of Object.entries(NEEDING_THE_REST)) {
  test(`an embed of ${name} waits for the rest of its wasm, and names it if it is missing`, async ({ page, site, complaints }) => {
    await page.route(REST, missing);
    await page.goto(`${site.base}embed.html?settings=${settings}#${makeLink(source)}`);
    await becomes(() => alerts(page), /answered 404 for \S+_rest/);
    await page.unroute(REST);
    assert.deepEqual(complaints.splice(0).filter((complaint) => !complaint.includes("404")), []);
    await becomes(() => page.locator(`.content ${shown}`).count().then(Boolean), true);
  });
}

test("without scripts, or without WebAssembly, the page says what it needs", async ({ page, newPage, site }) => {
  const plain = await newPage({ javaScriptEnabled: false });
  await plain.goto(site.base);
  assert.match(await plain.getByRole("status").innerText(), /needs JavaScript/);
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(site.base);
  await becomes(() => alerts(page), /WebAssembly turned off/);
});

test("a long wait is explained", async ({ page, site }) => {
  await page.clock.install();
  await page.route("**/*.wasm", () => undefined);
  await page.goto(site.base);
  await becomes(() => page.getByRole("status").innerText(), /^Loading Cutaway…/);
  await page.clock.fastForward(10_000);
  assert.match(await page.getByRole("status").innerText(), /slow to answer/);
});

test("an element whose wasm is gone says so, and refreshes its script for the next visit", async ({ page, site, complaints }) => {
  await page.route("**/*.wasm", missing);
  const refreshed = page.waitForRequest((request) => request.url().endsWith("/cut-away.js") && request.resourceType() === "fetch");
  await page.goto(site.host(`<cut-away>${PLUS}</cut-away><script type="module" src="${site.base}cut-away.js"></script>`));
  await becomes(() => alerts(page), /answered 404.*Reload/);
  await refreshed;
  complaints.length = 0;
});
