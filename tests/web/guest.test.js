// The element and the iframe as guests on other people's pages.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, byName, byValue, click, steps } from "./support.js";

const test = browserTests();
const hosted = (site, html) => site.host(`${html}<script type="module" src="${site.base}cut-away.js"></script>`);

/** The colour of one pixel of a screenshot. */
async function pixel(page, x, y) {
  const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return page.evaluate(async (bytes) => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
    return [...canvas.getImageData(0, 0, 1, 1).data].slice(0, 3);
  }, [...png]);
}

test("a failed load shows in its own box, and is tried again", async ({ page, site, complaints }) => {
  let isDown = true;
  await page.route(/\.wasm$/, (route) => (isDown ? route.fulfill({ status: 503 }) : route.continue()));
  await page.goto(hosted(site, `<cut-away step="3">${PLUS}</cut-away>`));
  await becomes(() => page.locator("cut-away").getByRole("alert").textContent(), /503.*\.wasm.*Try again/);
  assert.equal(await page.locator("cut-away").evaluate((own) => own.busy), false);
  isDown = false;
  await becomes(() => steps(page), [3, 3]);
  assert.deepEqual(complaints.splice(0).filter((complaint) => !/503/.test(complaint)), []);
});

test("a request that hangs is joined by another", async ({ page, site }) => {
  await page.route(/\.wasm$/, () => undefined, { times: 1 });
  await page.goto(hosted(site, `<cut-away step="3">${PLUS}</cut-away>`));
  await becomes(() => steps(page), [3, 3]);
});

test("a script that a build has inlined points to the single file", async ({ page, site, complaints }) => {
  const script = await (await fetch(`${site.base}cut-away.js`)).text();
  for (const tag of [`<script type="module">${script}</script>`, `<script type="module" src="data:text/javascript;base64,${Buffer.from(script).toString("base64")}"></script>`]) {
    await page.goto(site.host(`<cut-away>${PLUS}</cut-away>${tag}`));
    await becomes(() => page.getByRole("alert").textContent(), /One HTML file/);
  }
  await page.close();
  assert.deepEqual(complaints.splice(0).filter((complaint) => !/404/.test(complaint)), []);
});

test("a right-to-left page does not reverse a state", async ({ page, site }) => {
  await page.goto(hosted(site, `<html dir="rtl"><cut-away>${PLUS}</cut-away>`));
  const left = async (locator) => (await locator.first().boundingBox()).x;
  assert.ok((await left(byValue(page))) < (await left(byName(page))));
  const state = byValue(page).locator(".state");
  assert.ok((await left(state.getByText("plus"))) < (await left(state.getByText("α"))));
});

test("the element follows its host's change of theme", async ({ page, site }) => {
  const toggle = `<button onclick="document.documentElement.classList.toggle('dark')">Theme</button>`;
  await page.goto(hosted(site, `<style>.dark { color: #eee; background: #111 }</style>${toggle}<cut-away>${PLUS}</cut-away>`));
  await becomes(() => steps(page), [0, 0]);
  for (const scheme of ["dark", "light"]) {
    await click(page, "Theme");
    await becomes(() => page.locator(".frame").evaluate((frame) => getComputedStyle(frame).colorScheme), scheme);
  }
});

test("a clear iframe lets a dark page through, whatever that page's colour scheme", async ({ page, site }) => {
  const src = `${site.base}embed.html?theme=dark&background=transparent#${makeLink(PLUS)}`;
  for (const scheme of ["dark", "normal"]) {
    for (const sandbox of ["", 'sandbox="allow-scripts"']) {
      const style = `<style>html { color-scheme: ${scheme}; background: rgb(0, 0, 80) } body { margin: 0 } iframe { border: 0 }</style>`;
      await page.goto(site.host(`${style}<iframe ${sandbox} width="900" height="500" src="${src}"></iframe>`));
      await becomes(() => steps(page.frameLocator("iframe")), [0, 0]);
      await becomes(() => pixel(page, 2, 2), [0, 0, 80], 5000);
    }
  }
}, { colorScheme: null });

test("a `<` that HTML reads as a tag, or Markdown's emphasis, never runs as another program", async ({ page, site }) => {
  const texts = ["pred 5\n<plus || 2 :: 3 :: a>", "pred 5\n<p||a>", "f = 1\n(\\<em>. \\</em>. f) 0 0"];
  await page.goto(hosted(site, texts.map((text) => `<cut-away>${text}</cut-away>`).join("")));
  await becomes(async () => (await page.getByRole("alert").allTextContents()).map((words) => words.includes("&lt;")), [true, true, true]);
  assert.deepEqual(await steps(page), []);
});

test("a wrong attribute is named, with what it takes", async ({ page, site }) => {
  const wrong = { strategy: "lazy", machine: "secd", encode: "church", step: "seven", to: "-1" };
  await page.goto(hosted(site, Object.entries(wrong).map(([name, value]) => `<cut-away ${name}="${value}">${PLUS}</cut-away>`).join("")));
  await becomes(() => page.locator(".problem strong").allTextContents().then((all) => all.map((words) => words.split(" ")[0])), Object.entries(wrong).map(([name, value]) => `${name}="${value}"`));
  assert.match(await page.locator(".problem .hint").first().textContent(), /cbv.*cbn/);
});

test("an element has the height that it is given, and room enough if it is given none", async ({ page, site }) => {
  const styles = ["height: 240px", "height: 120px", "width: 800px", "width: 340px", "width: 800px; aspect-ratio: 4"];
  await page.goto(hosted(site, styles.map((style) => `<cut-away style="${style}">${PLUS}</cut-away>`).join("")));
  const heights = () => page.locator(".viewer").evaluateAll((all) => all.map((viewer) => viewer.getBoundingClientRect().height));
  await becomes(heights, [240, 120, 400, 360, 200]);
});
