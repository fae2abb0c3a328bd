// Exercises.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, byName, byValue, click, editor, steps } from "./support.js";

const test = browserTests();
const CRITICAL = "⟨μβ.⟨1 ‖ β⟩ ‖ μ̃x.⟨succ x ‖ α⟩⟩";
const predict = (page, mode) => page.getByRole("combobox", { name: "Predict" }).selectOption(mode);
const score = (page) => page.locator(".score").textContent();

test("picking the rule: the next step is hidden, a wrong answer is told why, and the score counts first tries", async ({ page, open }) => {
  await open(`#${makeLink(CRITICAL)}`);
  await predict(page, "rule");
  await click(page, "End");
  assert.deepEqual([await steps(page), await page.locator(".next, .redex, .sparkline").count()], [[0, 0], 0]);
  await byName(page).locator("[data-choice=mu]").click();
  assert.match(await byName(page).locator(".feedback").textContent(), /^Not quite.*by name, μ̃ is not a covalue/i);
  await byValue(page).locator("[data-choice=mu]").click();
  assert.deepEqual(await steps(page), [1, 0]);
  await byName(page).locator("[data-choice='mu~']").click();
  assert.deepEqual([await steps(page), await score(page)], [[1, 1], "Score 1 of 2"]);
});

test("typing the state: it is compared up to bound names, and a slip of syntax costs nothing", async ({ page, open }) => {
  await open(`#${makeLink(CRITICAL)}`);
  await predict(page, "state");
  const answer = async (pane, state) => {
    await pane.getByRole("textbox", { name: "Next state" }).fill(state);
    await click(pane, "Check");
    return pane.locator(".feedback").textContent();
  };
  assert.match(await answer(byValue(page), "<1 || "), /cannot be read/);
  assert.match(await answer(byValue(page), "<1 || mu~ other. <succ other || α>>"), /^Right/);
  assert.match(await answer(byName(page), "⟨1 ‖ μ̃x.⟨succ x ‖ α⟩⟩"), /^Not quite/);
  assert.deepEqual([await steps(page), await score(page)], [[1, 0], "Score 1 of 2"]);
});

test("an exercise travels in a link and into an embed, on any machine", async ({ page, open, newPage, site }) => {
  await open(`#${makeLink("pred 1", 0, { machine: "krivine-cek" })}`);
  await predict(page, "rule");
  for (const file of ["", "embed.html"]) {
    const student = await newPage();
    await student.goto(site.base + file + new URL(page.url()).hash);
    await byName(student).locator("[data-choice=push-arg]").click();
    assert.deepEqual([await steps(student), await score(student)], [[0, 1], "Score 1 of 1"]);
  }
});

test("the answer box has the editor's symbols, and can go back to the current state", async ({ page, open }) => {
  await open(`#${makeLink("⟨2 ‖ μ̃x.⟨succ x ‖ α⟩⟩")}`);
  await predict(page, "state");
  const box = byValue(page).getByRole("textbox", { name: "Next state" });
  await box.fill("nonsense");
  await click(byValue(page), "Start from this state");
  assert.equal(await box.inputValue(), "⟨2 ‖ μ̃x.⟨succ x ‖ α⟩⟩");
  await box.fill("");
  await click(byValue(page), "Insert a command");
  await page.keyboard.type("3");
  for (let press = 0; press < 3; press += 1) await page.keyboard.press("ArrowRight");
  await click(byValue(page), "Insert alpha");
  assert.equal(await box.inputValue(), "⟨3 ‖ α⟩");
  await box.press("Enter");
  assert.deepEqual([await steps(page), await score(page)], [[1, 0], "Score 1 of 1"]);
});

test("a declared type's rule can be picked, and a state can be typed as written", async ({ page, open }) => {
  await open(`#${makeLink('use "basics"\n⟨true ‖ case { true → pred 2 | false → 0 } with α⟩')}`);
  await predict(page, "rule");
  await byValue(page).locator("[data-choice=beta-data]").click();
  await predict(page, "state");
  await byName(page).getByRole("textbox", { name: "Next state" }).fill("<pred 2 || alpha>");
  await click(byName(page), "Check");
  assert.deepEqual([await steps(page), await score(page)], [[1, 1], "Score 2 of 2"]);
});

test("a score survives a reload and an edit to a comment, but not an edit to the program", async ({ page, open }) => {
  await open(`#${makeLink(PLUS)}`);
  await predict(page, "rule");
  await byValue(page).locator("[data-choice=beta-fun]").click();
  await byName(page).locator("[data-choice=mu]").click();
  const standing = async () => [await steps(page), await score(page)];
  await editor(page).press("Control+End");
  await page.keyboard.type(" -- mine");
  assert.deepEqual(await standing(), [[1, 0], "Score 1 of 2"]);
  await page.reload();
  await becomes(standing, [[1, 0], "Score 1 of 2"]);
  // The question that was missed before the reload does not score after it.
  await byName(page).locator("[data-choice=beta-fun]").click();
  assert.deepEqual(await standing(), [[1, 1], "Score 1 of 2"]);
  await editor(page).fill("⟨plus ‖ 1 · 3 · α⟩");
  assert.deepEqual(await standing(), [[0, 0], "Score 0 of 0"]);
});

test("an exercise starts from the step on show, and another program ends the tour", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 4)}`);
  await predict(page, "rule");
  await byValue(page).locator("[data-choice=mu]").click();
  assert.deepEqual(await steps(page), [5, 4]);
  await click(page, "Take the tour");
  await page.getByRole("combobox", { name: "Examples" }).selectOption("nats");
  assert.equal(await page.getByRole("complementary", { name: "Tour" }).count(), 0);
});
