// Typing, in each kind of text box: abbreviations, input methods and AltGr.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, browserTests, byValue, click, editor, program, results, steps } from "./support.js";

const test = browserTests();

/** The keys pressed, and the text that they leave. */
const TYPED = [
  ["(\\delta. succ delta) 1", "(\\delta. succ delta) 1"],
  ["\\mu\\alpha.<1 || \\alpha>", "μα.<1 || α>"],
  ["\\alpha\n", "α\n"],
  ["\\delta -> delta", "\\delta -> delta"],
  ["f \\to. to", "f \\to. to"],
  ["\\times x \\to times", "\\times x → times"],
  ["\\mut -> mut", "\\mut -> mut"],
  ["\\top : Nat. top", "\\top : Nat. top"],
  ["{ zero -> \\beta -> 1 | succ m \\to r. r }", "{ zero -> \\beta -> 1 | succ m → r. r }"],
  ["corec { tail \\beta -> \\gamma. \\mut x.<x || \\gamma> }", "corec { tail β -> γ. μ̃x.<x || γ> }"],
  ["f : A \\times B -> \\top -> A", "f : A × B -> ⊤ -> A"],
  ["\\langle f \\par mu~ x. ", "⟨f ‖ mu~ x. "],
];

const predict = (page, mode) => page.getByRole("combobox", { name: "Predict" }).selectOption(mode);

async function answerBox({ page, open, site }, file) {
  await open(`#${makeLink(PLUS)}`);
  await predict(page, "state");
  await page.locator(".score").waitFor();
  if (file) await page.goto(site.base + file + (await page.evaluate(() => location.hash)));
  const box = byValue(page).getByRole("textbox", { name: "Next state" });
  return { box, read: () => box.inputValue() };
}

const BOXES = {
  async "the editor"({ page, open }) {
    await open();
    return { box: editor(page), read: () => program(page) };
  },
  async "the editor before CodeMirror"({ page, site }) {
    await page.route("**/editor-*.js", () => {});
    await page.goto(site.base);
    return { box: editor(page), read: () => editor(page).inputValue() };
  },
  "the answer box": (context) => answerBox(context),
  "an embed's answer box": (context) => answerBox(context, "embed.html"),
};

for (const [name, find] of Object.entries(BOXES)) {
  test(`in ${name}, abbreviations become symbols, leave a λ alone and can be undone, and AltGr runs no command`, async (context) => {
    const { page } = context;
    const { box, read } = await find(context);
    for (const [keys, text] of TYPED) {
      await box.fill("");
      // In an answer box Enter is Check.
      await page.keyboard.type(keys);
      assert.equal(await read(), name.includes("answer") ? text.replace("\n", "") : text);
    }

    await box.fill("");
    await page.keyboard.type("\\mu ");
    assert.equal(await read(), "μ");
    await page.keyboard.press("ControlOrMeta+z");
    assert.equal(await read(), "\\mu");
    await page.keyboard.type(" ");
    assert.equal(await read(), "\\mu ");

    await box.fill("1");
    // Only on Windows does Chromium go on to type the character, which it does unless the page has taken the key.
    const isLeftAlone = await box.evaluate((element) => element.dispatchEvent(new KeyboardEvent("keydown", { key: "\\", ctrlKey: true, altKey: true, bubbles: true, cancelable: true })));
    assert.deepEqual([isLeftAlone, await read()], [true, "1"]);
  });
}

test("a λ whose binder is spelt like an abbreviation runs", async ({ page, open }) => {
  await open();
  for (const keys of ["(\\delta. succ delta) 1", "(\\delta -> succ delta) 1", "(\\to. to) 2"]) {
    await editor(page).fill("");
    await page.keyboard.type(keys);
    await click(page, "End");
    assert.deepEqual(await results(page), ["2", "2"], keys);
  }
});

test("the Enter or Escape that ends a composition does nothing else", async ({ page, open }) => {
  await open(`#${makeLink(PLUS)}`);
  await predict(page, "state");
  const answer = byValue(page).getByRole("textbox", { name: "Next state" });
  await answer.fill("⟨1 ‖ α⟩");
  for (const box of [answer, editor(page)]) {
    await box.focus();
    for (const key of ["Enter", "Escape"]) await box.dispatchEvent("keydown", { key, isComposing: true });
    assert.ok(await box.evaluate((element) => element === document.activeElement));
  }
  assert.deepEqual([await program(page), await steps(page), await byValue(page).locator(".feedback").textContent()], [PLUS, [0, 0], ""]);
  await answer.press("Enter");
  assert.match(await byValue(page).locator(".feedback").textContent(), /^Not quite/);
});

test("three examples and two programs have five titles", async ({ page, open }) => {
  await open();
  const titles = new Set();
  for (const name of ["plus", "t-plus", "nats"]) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption(name);
    titles.add(await page.title());
  }
  for (const source of ["main = plus 1 2\nmain", "main = times 1 2\nmain"]) {
    await editor(page).fill(source);
    titles.add(await page.title());
  }
  assert.equal(titles.size, 5);
});
