// What browsers do to a page: refuse its storage, translate it, and print it.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, click, editor, program, tab } from "./support.js";

const test = browserTests();
const alerts = (page) => page.getByRole("alert").allInnerTexts().then(String);

function fillStorage() {
  let filler = "";
  for (let size = 1 << 23; size >= 1; size >>= 1) {
    try {
      localStorage.setItem("filler", filler + "x".repeat(size));
      filler += "x".repeat(size);
    } catch {
      // Half as much may still fit.
    }
  }
}

test("full storage is reported until the draft is stored after all", async ({ page, open }) => {
  await open();
  await page.evaluate(fillStorage);
  await editor(page).fill("pred 7");
  await becomes(() => alerts(page), /storage is full.*click Save/);
  await page.evaluate(() => localStorage.removeItem("filler"));
  await editor(page).fill("pred 8");
  await becomes(() => alerts(page), "");
  await page.goto("about:blank");
  await open();
  assert.equal(await program(page), "pred 8");
});

test("denied storage is reported once there is something to lose", async ({ page, open }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } }));
  await open();
  assert.equal(await alerts(page), "");
  await editor(page).fill("pred 7");
  await becomes(() => alerts(page), /no storage/);
});

/** As Chrome's translator does it, into a language that has «» round every text. */
function translate(root) {
  const [walker, texts] = [document.createTreeWalker(root, NodeFilter.SHOW_TEXT), []];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts.filter((text) => text.data.trim() && !text.parentElement.closest("code, font, textarea, [translate=no]"))) {
    text.before(Object.assign(document.createElement("font"), { textContent: `«${text.data}»` }));
    text.remove();
  }
}

function showOriginal(root) {
  for (const font of root.querySelectorAll("font")) font.replaceWith(font.textContent.slice(1, -1));
}

for (const [name, path, selector] of [["the page", "", "#tab-panel"], ["an embed", "embed.html", ".viewer"]]) {
  test(`translated, ${name} says at every step what it says untranslated`, async ({ page, newPage, site }) => {
    const plain = await newPage();
    for (const each of [page, plain]) await each.goto(`${site.base}${path}#${makeLink(PLUS)}`);
    const text = (each) => each.locator(selector).textContent();
    const agree = () => becomes(async () => (await text(page)).replace(/[«»]/g, "") === (await text(plain)), true, 5000);
    for (const action of ["Step", "Step", "Step", "Back", "End", "Back", "Start"]) {
      await page.locator(selector).evaluate(translate);
      for (const each of [page, plain]) await each.getByRole("button", { name: new RegExp(`^«?${action}»?$`) }).click();
      await agree();
      assert.match(await text(page), /«Step»/);
    }
    await page.locator(selector).evaluate(showOriginal);
    await becomes(() => text(page), await text(plain));
    for (const each of [page, plain]) await click(each, "Step");
    await agree();
  });
}

test("a translated page changes its tab", async ({ page, open }) => {
  await open();
  await page.locator("body").evaluate(translate);
  await tab(page, "Types");
  await page.getByRole("group", { name: "Derivation" }).waitFor();
  assert.equal(await alerts(page), "");
});

/** The darkest channel of a pane's heading. */
const ink = (page) => page.getByText("Call-by-value").first().evaluate((text) => Math.min(...getComputedStyle(text).color.match(/\d+/g)));

for (const [name, path, theme] of [["the system's", "", ""], ["a chosen", "", "dark"], ["an embed's", "embed.html?theme=dark", ""]]) {
  test(`${name} dark theme prints in dark ink`, async ({ newPage, site }) => {
    const page = await newPage({ colorScheme: name === "the system's" ? "dark" : "light" });
    if (theme) await page.addInitScript((chosen) => localStorage.setItem("cutaway.theme", chosen), theme);
    await page.goto(`${site.base}${path}#${makeLink(PLUS, 6)}`);
    assert.ok((await ink(page)) > 150);
    await page.emulateMedia({ media: "print" });
    await becomes(async () => (await ink(page)) < 100, true);
  });
}

test("a program of 200 lines prints whole", async ({ page, open }) => {
  const source = `${Array.from({ length: 199 }, (_, line) => `d${line} = ${line}`).join("\n")}\nd198`;
  await open(`#${makeLink(source)}`);
  await page.emulateMedia({ media: "print" });
  await becomes(() => page.locator(".editor").innerText(), source);
  assert.ok(await page.locator(".editor").evaluate((box) => box.clientHeight > 200 * 12 && box.scrollHeight <= box.clientHeight));
});
