// The plugin and the iframe in other people's decks, on each version of reveal.js.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { makeLink } from "cutaway";
import { VERSIONS, deck, openDeck, press, serveReveal, slideNumber } from "./decks.js";
import { PLUS, becomes, browserTests, button, click, editor, results, root, steps } from "./support.js";

const test = browserTests(serveReveal);
const ELEMENT = `<cut-away strategy="cbv">${PLUS}</cut-away>`;
const place = (page, scope = page) => async () => [await slideNumber(page), await steps(scope)];
const printed = (page) => () => steps(page.locator(".pdf-page"));
const embed = (site, source = PLUS) => `${site.base}embed.html#${makeLink(source, 0, { strategy: "cbv" })}`;

/** The manual's way to start a deck. */
function recipe(site) {
  const [, script] = /```html\n(<script>[^`]*registerPlugin[^`]*)```/.exec(readFileSync(`${root}/docs/slides.md`, "utf8"));
  return script.replaceAll("SITE/", site.base);
}

/** Holds requests back, and gives the function that lets them through. */
async function hang(page, pattern) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(pattern, (route) => released.then(() => route.continue()));
  return release;
}

for (const version of VERSIONS) {
  const on = (name, body) => test(`reveal.js ${version}: ${name}`, (tools) => body({ ...tools, host: (slides, options) => deck(tools.site, slides, { version, ...options }) }));

  on("with the wasm and fonts hanging, a deck shows and turns, and takes up the trace when it comes", async ({ page, host }) => {
    const release = await hang(page, /\.wasm$/);
    await hang(page, /\.woff2$/);
    await page.goto(host(["One", ELEMENT, "Three"]), { waitUntil: "domcontentloaded" });
    await page.locator(".reveal.ready").getByText("One", { exact: true }).first().waitFor();
    await press(page, "PageDown");
    await page.getByText("Loading Cutaway…").waitFor();
    await press(page, "PageDown");
    assert.equal(await slideNumber(page), 2);
    release();
    await becomes(place(page), [2, [10]]);
    await press(page, "PageUp", 2);
    await becomes(place(page), [1, [9]]);
  });

  on("with the manual's recipe, a missing or hanging script costs only the trace", async ({ page, site, host, newPage, complaints }) => {
    const address = host(["One", `<p class="fragment">First</p>${ELEMENT}<p class="fragment">Last</p>`, "Three"], { start: recipe(site) });
    const release = await hang(page, /reveal-cutaway\.js/);
    await page.goto(address, { waitUntil: "domcontentloaded" });
    await page.locator(".reveal.ready").waitFor();
    await press(page, "PageDown", 2);
    release();
    await becomes(place(page), [1, [0]]);
    await press(page, "PageDown", 10);
    await becomes(place(page), [1, [10]]);
    assert.deepEqual(await page.locator("p.visible").allTextContents(), ["First"]);

    const broken = await newPage();
    await broken.route(/reveal-cutaway\.js/, (route) => route.fulfill({ status: 404 }));
    await broken.goto(address);
    await broken.locator(".reveal.ready").waitFor();
    await press(broken, "PageDown");
    assert.equal(await slideNumber(broken), 1);
    assert.match(complaints.splice(0).join(), /404/);
  });

  on("a numbered remark appears with its step, and others keep their place", async ({ page, host }) => {
    const remark = '<p class="fragment" data-fragment-index="2">Remark</p>';
    await openDeck(page, host([remark + ELEMENT, `<p class="fragment">Before</p><cut-away strategy="cbv" to="1">${PLUS}</cut-away><p class="fragment">After</p>`]));
    const seen = async () => [await steps(page.locator(".present")), await page.locator(".present p.visible").allTextContents()];
    for (const expected of [[[1], []], [[2], ["Remark"]], [[3], ["Remark"]]]) {
      await press(page, "PageDown");
      await becomes(seen, expected);
    }
    await press(page, "PageDown", 8);
    for (const expected of [[[0], ["Before"]], [[1], ["Before"]], [[1], ["Before", "After"]]]) {
      await press(page, "PageDown");
      await becomes(seen, expected);
    }
  });

  on("the clicker follows a change of attribute or text", async ({ page, host }) => {
    await openDeck(page, host([ELEMENT, "Two"]));
    await press(page, "PageDown", 2);
    for (const [change, length] of [[(own) => own.setAttribute("strategy", "cbn"), 5], [(own) => (own.textContent = "⟨μβ.⟨1 ‖ β⟩ ‖ α⟩"), 1]]) {
      await page.locator("cut-away").evaluate(change);
      await becomes(async () => [await steps(page), await page.locator(".fragment").count()], [[0], length]);
      await press(page, "PageDown", length);
      await becomes(place(page), [0, [length]]);
      await press(page, "PageDown");
      assert.equal(await slideNumber(page), 1);
      await press(page, "PageUp");
    }
  });

  on("each pane starts at its own step, and `to` takes `end`", async ({ page, host }) => {
    await openDeck(page, host([`<cut-away step="7,2" to="end">${PLUS}</cut-away>`, "Two"]));
    for (const expected of [[7, 2], [8, 3], [9, 4], [10, 5]]) {
      await becomes(place(page), [0, expected]);
      await press(page, "PageDown");
    }
    assert.equal(await slideNumber(page), 1);
  });

  on("a reload comes back to the same step", async ({ page, host }) => {
    await openDeck(page, host(["One", ELEMENT], { config: "hash: true" }));
    await press(page, "PageDown", 4);
    await page.waitForURL(/#\/1\/0\/2$/);
    await page.reload();
    await page.locator(".reveal.ready").waitFor();
    await becomes(place(page), [1, [3]]);
  });

  on("slides from an external Markdown file step and print, with Share's code unchanged", async ({ page, open, host, newPage }) => {
    const source = "-- note: *this* stays\n---\nk = 1\n\n(\\_. k) 0";
    await open();
    await editor(page).fill(source);
    await click(page, "Share");
    const code = await page.getByRole("textbox", { name: "element code" }).inputValue();
    const hall = await newPage();
    await hall.route("**/slides.md", (route) => route.fulfill({ body: `# One\n\n${code}\n\n---\n\n# Two\n` }));
    const address = host(['<section data-markdown="/slides.md"></section>'], { plugins: "RevealCutaway, RevealMarkdown" });
    await openDeck(hall, address);
    assert.equal(await hall.locator("cut-away").evaluate((own) => own.textContent.trim()), source);
    const length = await hall.locator("cut-away").evaluate((own) => own.length);
    await press(hall, "PageDown", length);
    await becomes(async () => [await slideNumber(hall), await results(hall)], [0, ["1", "1"]]);
    await hall.goto(`${address}?print-pdf`);
    await becomes(() => hall.locator(".pdf-page").count(), length + 2);
  });

  on("printing gives a page for each step, or only the last", async ({ page, site, host }) => {
    const slides = [`<cut-away step="2" to="5" strategy="cbv">${PLUS}</cut-away><p class="fragment">End</p>`];
    await page.goto(`${host(slides)}?print-pdf`);
    await becomes(printed(page), [2, 3, 4, 5, 5]);
    await page.goto(`${host([ELEMENT], { config: "pdfSeparateFragments: false" })}?print-pdf`);
    await becomes(printed(page), [10]);

    const release = await hang(page, /reveal-cutaway\.js/);
    await page.goto(`${host(slides, { start: recipe(site) })}?print-pdf`, { waitUntil: "domcontentloaded" });
    await becomes(() => page.locator(".pdf-page").count(), 2);
    release();
    await becomes(printed(page), [2, 3, 4, 5, 5]);
  });

  on("printing waits for a plot", async ({ page, host }) => {
    const slide = '<cut-away strategy="cbv" settings="tab=cost range=1..9">param n = 3\nfact n</cut-away>';
    await page.addInitScript(() =>
      addEventListener("pdf-ready", () => {
        const element = document.querySelector("cut-away");
        window.atPrint = [element.busy, element.shadowRoot.querySelectorAll(".chart").length, element.shadowRoot.querySelectorAll("progress").length];
      }),
    );
    await page.goto(`${host([slide])}?print-pdf`);
    await becomes(() => page.evaluate(() => window.atPrint), [false, 1, 0], 90_000);
  });

  on("Play pauses when the slide turns, and a lazy frame keeps its step", async ({ page, site, host }) => {
    const long = embed(site, "fact 3");
    await openDeck(page, host([`<iframe width="900" height="500" src="${long}"></iframe>`, `<iframe sandbox="allow-scripts" width="900" height="500" data-src="${embed(site)}"></iframe>`, "Three"]));
    const [playing, lazy] = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
    const turnTo = (slide) => page.evaluate((index) => window.Reveal.slide(index), slide);
    await click(playing, "Play");
    const isPlaying = () => playing.locator("[aria-label=Play]").getAttribute("aria-pressed");
    await becomes(isPlaying, "true");
    await turnTo(1);
    await becomes(isPlaying, "false");
    assert.ok((await steps(playing))[0] < 100);
    await click(lazy, "Step", 4);
    await turnTo(2);
    assert.equal(await page.locator("iframe").nth(1).getAttribute("src"), null);
    await turnTo(1);
    await button(lazy, "Step").waitFor();
    await becomes(() => steps(lazy), [4]);
  });

  on("the hall sees the step that the speaker does, and the other way round", async ({ page, site, host }) => {
    const frame = `<iframe sandbox="allow-scripts" width="900" height="500" src="${embed(site)}"></iframe>`;
    await openDeck(page, host([frame, frame], { plugins: "RevealNotes" }));
    const [hall, later] = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
    await click(hall, "Step");
    const [notes] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => window.Reveal.getPlugin("notes").open())]);
    const speaker = notes.frameLocator("#current-slide iframe").locator("iframe").first().contentFrame();
    await becomes(() => steps(speaker), [1]);
    await button(speaker, "Step").dispatchEvent("click");
    await becomes(() => steps(hall), [2]);
    await click(hall, "Step");
    await becomes(() => steps(speaker), [3]);
    assert.deepEqual(await steps(later), [0]);
  });

  if (version === 4) continue;
  on("in the scroll view the clicker goes on from the element's own buttons", async ({ page, host }) => {
    await openDeck(page, host(["One", ELEMENT, "Three"], { config: 'view: "scroll"' }));
    await press(page, "PageDown");
    await becomes(place(page), [1, [0]]);
    await click(page, "Step", 3);
    await press(page, "PageDown");
    await becomes(place(page), [1, [4]]);
    await press(page, "PageUp");
    await becomes(place(page), [1, [3]]);
  });
}
