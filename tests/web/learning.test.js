// The tour, the reference and the glossary.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, button, byName, byValue, click, editor, program, results, steps } from "./support.js";

const test = browserTests();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const tourOf = (page) => page.getByRole("complementary", { name: "Tour" });

async function eachLesson(page, visit) {
  await click(page, "Take the tour");
  for (let isLast = false; !isLast; await click(tourOf(page), isLast ? "Finish" : "Next")) {
    isLast = (await button(tourOf(page), "Finish").count()) === 1;
    await visit(await tourOf(page).getByRole("heading").textContent());
  }
}

test("the tour opens only on request, has a step to take on each page, and gives the program back", async ({ page, open }) => {
  await open(`#${makeLink(`${PLUS} -- mine`, 2)}`);
  assert.equal(await tourOf(page).count(), 0);
  const place = () => page.locator(".pane").first().evaluate(({ dataset }) => Number(dataset.step) + Number(dataset.readback ?? 0));
  const titles = [];
  await eachLesson(page, async (title) => {
    titles.push(title);
    assert.equal(await page.locator(".message").count(), 0, title);
    if (title === "What it costs") return page.locator(".chart").waitFor();
    const before = await place();
    await click(page, "Step");
    assert.equal(await place(), before + 1, title);
  });
  assert.deepEqual([titles[0], titles.at(-1)], ["A function meets its argument", "Your turn"]);
  await becomes(async () => [await program(page), await steps(page), await tourOf(page).count()], [`${PLUS} -- mine`, [2, 2], 0]);
});

test("the tour brings in each sign and word on the page that explains it", async ({ page, open }) => {
  await open();
  const firstUse = {};
  await eachLesson(page, async (title) => {
    const shown = `${await tourOf(page).textContent()} ${await program(page)}`;
    for (const word of ["‖", "covariable", "frame", "□", "reading", "μ̃", "μk", "entry", "recursor", "read-back", "seed"]) {
      if (shown.includes(word)) firstUse[word] ??= title;
    }
  });
  assert.deepEqual(firstUse, {
    "‖": "What is in hand, and what is waiting",
    covariable: "What is in hand, and what is waiting",
    frame: "What is in hand, and what is waiting",
    "□": "What is in hand, and what is waiting",
    reading: "A continuation is the rest of the expression",
    "μ̃": "μ̃ waits for a value",
    "μk": "μ waits for a continuation",
    entry: "You write ordinary calls",
    recursor: "rec does the recursion for you",
    "read-back": "By name, the rest is put off",
    seed: "A stream keeps a seed",
  });
});

test("what the reader writes on the tour's last page stays when it ends", async ({ page, open }) => {
  await open();
  await eachLesson(page, (title) => title === "Your turn" && editor(page).fill("times 2 3"));
  assert.equal(await program(page), "times 2 3");
});

test("on a phone the tour covers nothing, and shares the screen with Step and a state", async ({ page, open }) => {
  await open();
  await eachLesson(page, async (title) => {
    await page.evaluate(() => scrollTo(0, 0));
    const card = await tourOf(page).boundingBox();
    const subject = await page.locator("#tab-panel").boundingBox();
    assert.ok(card.y >= 0 && card.y + card.height <= subject.y, title);
    if (title === "What it costs") return;
    for (const part of [button(page, "Step"), page.locator(".stage").first()]) {
      const { y, height } = await part.boundingBox();
      assert.ok(y + height <= PHONE.viewport.height, title);
    }
  });
}, PHONE);

test("a phone opens on Step and both states, and on its side on one", async ({ page, open }) => {
  const isOnScreen = (part) => part.evaluate((element) => element.getBoundingClientRect().bottom <= innerHeight);
  await open();
  for (const part of [button(page, "Step"), byValue(page).locator(".stage"), byName(page).locator(".stage")]) assert.ok(await isOnScreen(part));
  await page.setViewportSize({ width: 740, height: 360 });
  await becomes(async () => [await isOnScreen(button(page, "Step")), await isOnScreen(byValue(page).locator(".stage"))], [true, true]);
}, PHONE);

test("each example of the reference gives the result that it states", async ({ page, open }) => {
  await open();
  await click(page, "Reference");
  const stated = await page.locator(".example p code").allTextContents();
  assert.ok(stated.length >= 8);
  for (const [index, result] of stated.entries()) {
    await button(page, "Step through it").nth(index).click();
    await click(page, "End", 2);
    assert.deepEqual([await results(page), await page.locator(".message").count()], [[result, result], 0], await program(page));
    await click(page, "Reference");
  }
  const libraries = await page.locator("#reference-libraries").textContent();
  for (const line of [/plusNat → Nat → Nat/, /data List A \{ ?nil/, /map\(A → B\) → List A → List B/]) assert.match(libraries, line);
});

test("a word of the glossary explains itself on hover and on focus, in the reference's own words", async ({ page, open }) => {
  await open();
  await click(page, "Reference");
  const dialog = page.getByRole("dialog");
  const defined = (word) => dialog.locator(".words > div", { has: page.getByText(word, { exact: true }) }).locator("dd").textContent();
  const tip = () => page.getByRole("tooltip").allTextContents();
  for (const word of ["cut", "covariable", "frame", "seed", "recursor", "entry", "read-back"]) {
    await dialog.locator(".defined", { hasText: new RegExp(`^${word}$`, "i") }).first().focus();
    assert.deepEqual(await tip(), [await defined(word)], word);
  }
  await page.keyboard.press("Escape");
  assert.deepEqual([await tip(), await dialog.count()], [[], 1]);
  const continuation = await defined("continuation");
  await page.keyboard.press("Escape");
  await byValue(page).locator(".defined", { hasText: /^continuation$/ }).first().hover();
  await becomes(tip, [continuation]);
});
