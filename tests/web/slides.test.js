// The embed, the element, the reveal.js plugin and the single file.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { makeLink } from "cutaway";
import { deck, openDeck, serveReveal, slideNumber } from "./decks.js";
import { PLUS, becomes, browserTests, byValue, click, downloaded, editor, program, results, root, states, steps } from "./support.js";

const test = browserTests(serveReveal);
const HOSTILE = `-- </script><img src=x onerror="window.hacked=1"> ]]> &lt; $& %\nmy_x' = 2\n<plus || my_x' :: 3 :: a>`;

test("with the plugin, a clicker goes through a trace, on to the next slide, and back", async ({ page, site }) => {
  await openDeck(page, deck(site, ["One", `<cut-away>${PLUS}</cut-away>`, "Three"]));
  for (let step = 0; step <= 10; step += 1) {
    await page.keyboard.press("PageDown");
    await becomes(async () => [await slideNumber(page), await steps(page)], [1, [step, Math.min(step, 5)]]);
  }
  await page.keyboard.press("PageDown");
  assert.equal(await slideNumber(page), 2);
  for (let step = 10; step >= 0; step -= 1) {
    await page.keyboard.press("PageUp");
    await becomes(async () => [await slideNumber(page), (await steps(page))[0]], [1, step]);
  }
  await click(page, "Step", 3);
  await page.keyboard.press("PageDown");
  await becomes(() => steps(page), [4, 4]);
  await click(page, "Start");
  await page.keyboard.press("PageUp");
  assert.equal(await slideNumber(page), 0);
});

test("neither a fixed derivation nor an answer box keeps the clicker", async ({ page, site }) => {
  const slides = ["tab=types derive=entry", "exercise=state"].map((settings) => `<cut-away strategy="cbv" settings="${settings}">${PLUS}</cut-away>`);
  await openDeck(page, deck(site, [...slides, "Three"]));
  await page.keyboard.press("PageDown");
  assert.equal(await slideNumber(page), 1);
  await page.getByRole("textbox", { name: "Next state" }).press("PageDown");
  assert.equal(await slideNumber(page), 2);
});

test("printing a deck gives a page for each state", async ({ page, site }) => {
  await page.goto(`${deck(site, [`<cut-away step="2" to="5" strategy="cbv">${PLUS}</cut-away>`])}?print-pdf`);
  await becomes(() => steps(page.locator(".pdf-page")), [2, 3, 4, 5]);
  await page.emulateMedia({ media: "print" });
  for (const state of await page.locator(".state").all()) assert.ok(await state.isVisible());
});

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`a clicked iframe hands the clicker back at either end ${sandbox}`, async ({ page, site }) => {
    const frame = `<iframe ${sandbox} width="900" height="500" src="${site.base}embed.html#${makeLink(PLUS, 0, { strategy: "cbn" })}"></iframe>`;
    await openDeck(page, deck(site, ["One", frame, "Three", "Four"], { plugins: "" }));
    await page.keyboard.press("PageDown");
    const embed = page.frameLocator("iframe");
    await embed.locator("h2").click();
    await page.keyboard.press("PageUp");
    await becomes(() => slideNumber(page), 0);
    await page.keyboard.press("PageDown");
    await embed.locator("h2").click();
    for (let step = 1; step <= 5; step += 1) {
      await page.keyboard.press("PageDown");
      await becomes(async () => [await slideNumber(page), await steps(embed)], [1, [step]]);
    }
    for (const slide of [2, 3]) {
      await page.keyboard.press("PageDown");
      await becomes(() => slideNumber(page), slide);
    }
  });
}

test("an embed opens in the editor at the same program and step", async ({ page, site }) => {
  await page.goto(`${site.base}embed.html#${makeLink(PLUS)}`);
  await click(page, "Step", 2);
  assert.equal(await page.getByRole("textbox").count(), 0);
  const [opened] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "Open in the editor" }).click()]);
  await becomes(async () => [await program(opened), await steps(opened)], [PLUS, [2, 2]]);
});

test("an embed's type fits its frame; it takes a theme, a clear ground and one pane", async ({ page, site }) => {
  await page.goto(`${site.base}embed.html?theme=dark&background=transparent#${makeLink("⟨times ‖ 3 · 2 · α⟩", 20)}`);
  const sizes = [];
  for (const [width, height] of [[1600, 900], [640, 360]]) {
    await page.setViewportSize({ width, height });
    const fit = (content) => [content.scrollWidth <= content.clientWidth + 1, content.scrollHeight <= content.clientHeight + 1];
    await becomes(() => page.locator(".content").evaluate(fit), [true, true]);
    sizes.push(await page.locator(".state").first().evaluate((state) => parseFloat(getComputedStyle(state).fontSize)));
  }
  assert.ok(sizes[0] > 1.8 * sizes[1], String(sizes));
  const looks = (frame) => [getComputedStyle(frame).colorScheme, getComputedStyle(frame).backgroundColor];
  assert.deepEqual(await page.locator(".frame").evaluate(looks), ["dark", "rgba(0, 0, 0, 0)"]);
  await page.goto(`${site.base}embed.html?show=right#${makeLink(PLUS, 9)}`);
  await becomes(() => steps(page), [5]);
  await page.goto(`${site.base}embed.html#${makeLink(PLUS).slice(0, 30)}`);
  await becomes(() => page.getByRole("alert").textContent(), /cut short/);
});

test("twenty elements load the module once, and neither leak styles nor take a theme's", async ({ page, site }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const elements = Array.from({ length: 20 }, (_, index) => `<cut-away step="end" strategy="cbv">plus ${index} 1</cut-away>`);
  const theme = "<style>* { font: italic 80px cursive; text-transform: uppercase; letter-spacing: 1em; color: white } h2 { display: none }</style>";
  await page.goto(site.host(`${theme}<p class="term">Ours</p>${elements.join("")}<script type="module" src="${site.base}cut-away.js"></script>`));
  await becomes(() => results(page), elements.map((_, index) => String(index + 1)));
  assert.equal(requests.filter((address) => address.endsWith(".wasm")).length, 1);
  const looks = (element) => ["text-transform", "font-style", "color-scheme"].map((name) => getComputedStyle(element).getPropertyValue(name));
  assert.deepEqual(await page.locator(".state").first().evaluate(looks), ["none", "normal", "dark"]);
  assert.equal(await page.getByText("Ours").evaluate((element) => getComputedStyle(element).color), "rgb(255, 255, 255)");

  const first = page.locator("cut-away").first();
  await first.evaluate((element) => Object.entries({ machine: "system-t", step: "1" }).forEach(([name, value]) => element.setAttribute(name, value)));
  await becomes(() => byValue(first).getAttribute("data-rule"), "beta-fun");
  await first.evaluate((element) => (element.textContent = "⟨1 ‖"));
  await becomes(() => first.locator(".problem").textContent(), /⟨/);
});

test("the slide in the manual works", async ({ page, site }) => {
  const [, html] = /```html\n(<script type="module"[^`]*<cut-away[^`]*)```/.exec(readFileSync(`${root}/docs/slides.md`, "utf8"));
  await page.goto(site.host(html.replace("SITE/", site.base)));
  await becomes(() => steps(page), [4, 4]);
});

test("hostile text stays text in the code that Share gives", async ({ page, open, site }) => {
  await open();
  await editor(page).fill(HOSTILE);
  await click(page, "Step", 2);
  const unbroken = async () => (await states(page)).map((state) => state.replace(/\s/g, ""));
  const shown = await unbroken();
  await click(page, "Share");
  const [iframe, element] = await Promise.all(["iframe code", "element code"].map((name) => page.getByRole("textbox", { name }).inputValue()));
  await page.goto(site.host(iframe + element));
  await becomes(() => steps(page.frameLocator("iframe")), [2, 2]);
  await becomes(unbroken, shown);
  assert.equal(await page.locator("cut-away").evaluate((own) => own.textContent.trim()), HOSTILE);
  assert.deepEqual([await page.locator("img").count(), await page.evaluate(() => window.hacked)], [0, undefined]);
});

test("the single file steps from file:// with no network", async ({ page, open, newPage }) => {
  await open(`#${makeLink(HOSTILE, 2)}`);
  await click(page, "Export");
  const folder = mkdtempSync(join(tmpdir(), "cutaway-"));
  writeFileSync(join(folder, "one.html"), await downloaded(page, "One HTML file"));
  const [hall, requests] = [await newPage({ offline: true }), []];
  hall.on("request", (request) => /^(file|data|blob):/.test(request.url()) || requests.push(request.url()));
  await hall.goto(pathToFileURL(join(folder, "one.html")).href);
  await click(hall, "Step");
  assert.deepEqual(await steps(hall), [3, 3]);
  await click(hall, "End");
  assert.deepEqual([await results(hall), requests, await hall.evaluate(() => window.hacked)], [["5", "5"], [], undefined]);
  assert.equal(await hall.evaluate(() => [...document.fonts].filter((font) => font.status === "loaded").length), 3);
  rmSync(folder, { recursive: true });
});

test("the page works in a sandboxed frame, with no storage", async ({ page, site }) => {
  await page.goto(site.host(`<iframe sandbox="allow-scripts" width="1200" height="800" src="${site.base}"></iframe>`));
  const frame = page.frameLocator("iframe");
  await editor(frame).fill("pred 7");
  await click(frame, "End");
  await becomes(() => results(frame), ["6", "6"]);
}, { serviceWorkers: "allow" });
