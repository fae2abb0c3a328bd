// Giving a lecture: captions and stops, the hall's type, Present, PowerPoint and the shipped deck.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { makeLink } from "cutaway";
import JSZip from "jszip";
import { deck, openDeck, press, serveReveal, slideNumber } from "./decks.js";
import { PLUS, becomes, browserTests, button, click, editor, program, steps } from "./support.js";

const test = browserTests(serveReveal);
const HALL = { viewport: { width: 1920, height: 1080 } };
const AWKWARD = `<b>1 < 2</b> & "three" isn't $& four`;
const CAPTIONED = `${PLUS}\n-- @2 First.\n-- @7,3 ${AWKWARD}\n-- @end Last.`;
const hosted = (site, html) => site.host(`${html}<script type="module" src="${site.base}cut-away.js"></script>`);
const caption = (scope) => scope.locator(".caption-line").innerText().then((words) => words.trim());
const moment = (scope) => async () => [await steps(scope), await caption(scope)];
const typeSizes = (scope) => scope.locator("[data-stack]").evaluateAll((stacks) => stacks.map((stack) => parseFloat(getComputedStyle(stack).fontSize)));

test("three captions added on the page are the stops of the embed and of the plugin, both ways", async ({ page, open, site }) => {
  await open();
  await editor(page).fill("fact 3");
  const stops = [[[0, 0], ""], [[4, 4], "The call opens."], [[9, 9], AWKWARD], [[21, 21], "Three frames wait."]];
  for (const [[step], words] of stops.slice(1)) {
    await page.getByRole("slider", { name: "Position" }).fill(String(step));
    await click(page, "Add a caption");
    await page.keyboard.insertText(words);
    await becomes(moment(page), [[step, step], words]);
  }
  await click(page, "Share");
  await click(page, "Open at the start");
  const [iframe, element] = await Promise.all(["iframe code", "element code"].map((name) => page.getByRole("textbox", { name }).inputValue()));

  for (const [code, scope] of [[iframe, page.frameLocator("iframe")], [element, page]]) {
    await openDeck(page, deck(site, [code, "Two"]));
    await becomes(moment(scope), stops[0]);
    if (code === iframe) await scope.locator("h2").first().click();
    for (const [key, order] of [["PageDown", stops.slice(1)], ["PageUp", stops.slice(0, -1).reverse()]]) {
      for (const stop of order) {
        await press(page, key);
        await becomes(moment(scope), stop);
      }
    }
    await press(page, "PageDown", 3);
    await becomes(moment(scope), stops[3]);
    assert.equal(await slideNumber(page), 0);
    await press(page, "PageDown");
    await becomes(() => slideNumber(page), 1);
  }
});

test("the clicker follows a list of stops, and goes on from a single step", async ({ page, site }) => {
  await openDeck(page, deck(site, [`<cut-away strategy="cbv" stops="0,3,7,end">${CAPTIONED.replaceAll("<", "&lt;")}</cut-away>`, "Two"]));
  await press(page, "PageDown");
  await becomes(() => steps(page), [3]);
  await page.locator("cut-away").getByRole("button", { name: "One rule on" }).click();
  await becomes(() => steps(page), [4]);
  await press(page, "Shift+ArrowRight");
  await becomes(() => steps(page), [5]);
  for (const step of [7, 10]) {
    await press(page, "PageDown");
    await becomes(() => steps(page), [step]);
  }
  await press(page, "PageDown");
  assert.equal(await slideNumber(page), 1);
});

test("an element's settings decide its clicks, and read-back adds none unless asked", async ({ page, site }) => {
  const settings = ["", "readback", 'pace="beta"', 'stops="2 4"', 'to="result"', 'stops="2,99999"'];
  await page.goto(hosted(site, settings.map((attributes) => `<cut-away strategy="cbn" ${attributes}>${PLUS}</cut-away>`).join("")));
  const counts = () => page.locator("cut-away").evaluateAll((all) => all.map((element) => element.stopCount));
  await becomes(async () => (await counts()).includes(null), false);
  const [plain, readback, beta, listed, toResult, missing] = await counts();
  assert.deepEqual([plain, listed, toResult, missing], [5, 2, readback, 1]);
  assert.ok(readback > plain && beta < plain, String([readback, beta]));
  assert.match(await page.locator("cut-away").last().getByRole("note").textContent(), /99,?999/);
});

test("an element takes four panes with a step each, a notation and a choice of parts", async ({ page, site }) => {
  const elements = ['strategy="all" step="1,2,3,4"', 'strategy="need, cbv" notation="machine" parts="title"'];
  await page.goto(hosted(site, elements.map((attributes) => `<cut-away ${attributes}>plus 2 3</cut-away>`).join("")));
  const [four, bare] = [page.locator("cut-away").first(), page.locator("cut-away").last()];
  await becomes(() => steps(four), [1, 2, 3, 4]);
  const names = (scope) => scope.locator(".pane").evaluateAll((panes) => panes.map((pane) => pane.ariaLabel));
  assert.deepEqual(await names(four), ["Call-by-value", "Call-by-name", "Polarised", "Call-by-need"]);
  assert.deepEqual(await names(bare), ["Call-by-value", "Call-by-need"]);
  assert.match(await bare.locator(".producer").first().textContent(), /^μ/);
  assert.deepEqual([await bare.locator("h2").count(), await bare.locator(".reading-line, .transport, .sparklines, a").count()], [2, 0]);
});

test("on a 1080p slide a run keeps one size of type, of at least 32 px", async ({ page, site }) => {
  for (const source of ["fact 3", "⟨plus ‖ 8 · 3 · α⟩", "⟨nats ‖ tail⁶ (head α)⟩"]) {
    await page.goto(`${site.base}embed.html#${makeLink(source)}`);
    await page.reload();
    await becomes(() => steps(page), [0, 0]);
    const sizes = new Set(await typeSizes(page));
    const fits = (content) => content.scrollWidth <= content.clientWidth + 1 && content.scrollHeight <= content.clientHeight + 1;
    for (let round = 0; round < 15; round += 1) {
      await press(page, "PageDown", source === "fact 3" ? 10 : 2);
      for (const size of await typeSizes(page)) sizes.add(size);
      assert.ok(await page.locator(".content").evaluate(fits));
    }
    assert.ok(sizes.size === 1 && [...sizes][0] >= 32, `${source}: ${String([...sizes])}`);
  }
}, { ...HALL, reducedMotion: "reduce" });

test("Present goes through the stops full screen, and comes back at the step reached", async ({ page, open }) => {
  await open(`#${makeLink(CAPTIONED)}`);
  await click(page, "Present");
  const hall = page.getByRole("dialog", { name: "Presentation" });
  await becomes(() => steps(hall), [0, 0]);
  await becomes(() => page.evaluate(() => document.fullscreenElement !== null), true);
  await press(page, "PageDown");
  await press(page, "ArrowRight");
  await becomes(moment(hall), [[7, 3], AWKWARD]);
  assert.ok((await typeSizes(hall))[0] >= 32);
  await press(page, "Escape");
  await becomes(async () => [await hall.count(), await steps(page), await program(page)], [0, [7, 3], CAPTIONED]);
}, HALL);

test("PowerPoint is loaded on demand, and gives a slide for each stop", async ({ page, open }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open(`#${makeLink(CAPTIONED)}`);
  await click(page, "Export");
  assert.ok(!requests.some((address) => /powerpoint/.test(address)));
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "PowerPoint")]);
  assert.equal(download.suggestedFilename(), "slides.pptx");
  const file = await JSZip.loadAsync(readFileSync(await download.path()));

  const slides = [];
  for (let number = 1; file.file(`ppt/slides/slide${number}.xml`); number += 1) {
    const parts = await Promise.all([`slide${number}.xml`, `_rels/slide${number}.xml.rels`].map((name) => file.file(`ppt/slides/${name}`).async("string")));
    slides.push(await page.evaluate((texts) => {
      const [slide, relations] = texts.map((text) => new DOMParser().parseFromString(text, "application/xml"));
      return {
        title: slide.querySelector("t").textContent,
        description: slide.querySelector("pic cNvPr").getAttribute("descr"),
        box: slide.querySelector("pic xfrm").innerHTML,
        targets: [...relations.querySelectorAll("Relationship")].map((relation) => relation.getAttribute("Target")),
      };
    }, parts));
  }
  assert.deepEqual(slides.map((slide) => slide.title), ["First.", AWKWARD, "Last."]);
  assert.equal(new Set(slides.map((slide) => slide.box)).size, 1);
  assert.match(slides[2].description, /Call-by-value.*⟨5 ‖ α⟩/s);
  const target = (pattern) => slides[1].targets.find((address) => pattern.test(address));
  const png = await file.file(target(/\.png$/).replace("..", "ppt")).async("nodebuffer");
  assert.equal(png.readUInt32BE(16), 2560);
  assert.match(await file.file(target(/\.svg$/).replace("..", "ppt")).async("string"), /<svg/);
  await page.goto(target(/^http/));
  await becomes(() => steps(page), [7, 3]);
});

test("the stage is copied as a picture", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 7)}`);
  await click(page, "Export");
  await click(page, "Copy as a picture");
  await page.getByText("Copied the stage as a picture.").waitFor();
  const [width, inkedShare] = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const picture = await createImageBitmap(await item.getType("image/png"));
    const canvas = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    canvas.drawImage(picture, 0, 0);
    const { data } = canvas.getImageData(0, 0, picture.width, picture.height);
    return [picture.width, data.filter((value, index) => index % 4 === 1 && value < 128).length / (data.length / 4)];
  });
  assert.ok(width === 2560 && inkedShare > 0.002 && inkedShare < 0.3, String([width, inkedShare]));
}, { permissions: ["clipboard-read", "clipboard-write"] });

test("the single file stops at the captions", async ({ page, open, newPage }) => {
  await open(`#${makeLink(CAPTIONED)}`);
  await click(page, "Export");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "One HTML file")]);
  const hall = await newPage({ offline: true });
  await hall.setContent(readFileSync(await download.path(), "utf8"));
  await button(hall, "Step").waitFor();
  await press(hall, "PageDown", 2);
  await becomes(moment(hall), [[7, 3], AWKWARD]);
});

test("the lecture has a caption at every stop, in type for the back row, and nothing overflows", async ({ page, site }) => {
  await openDeck(page, `${site.base}lecture/`);
  const slide = page.locator("section.present");
  let stops = 0;
  while (!(await page.evaluate(() => window.Reveal.isLastSlide()))) {
    await press(page, "PageDown");
    assert.equal(await slide.locator(".content[tabindex], .problem, .warning").count(), 0);
    if ((await slide.locator(".fragment.visible").count()) === 0) continue;
    await becomes(() => caption(slide), /\w/);
    assert.ok((await typeSizes(slide)).every((size) => size >= 32));
    stops += 1;
  }
  assert.ok(stops >= 12, String(stops));
}, { ...HALL, reducedMotion: "reduce" });
