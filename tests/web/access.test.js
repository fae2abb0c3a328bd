// Everyone can use it: axe, the keyboard, a screen reader, touch, zoom and forced colours.

import assert from "node:assert/strict";
import axe from "axe-core";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, button, click, editor, steps, tab } from "./support.js";

const test = browserTests();
const TABS = ["Cost", "Types", "Translation", "Steps"];
const sidewaysScroll = (page) => page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

async function audit(page, what) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  assert.deepEqual(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${what}: ${id}: ${node.target} ${node.failureSummary}`)), []);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing, ${colorScheme}`, async ({ page, open, site }) => {
    await open();
    await click(page, "Step", 4);
    for (const name of TABS) {
      await tab(page, name);
      await audit(page, name);
    }
    for (const name of ["Share", "Export", "Reference"]) {
      await click(page, name);
      await audit(page, name);
      await page.keyboard.press("Escape");
    }
    await editor(page).fill("⟨plus ‖ 2");
    await audit(page, "an error");
    await editor(page).fill(PLUS);
    await page.getByRole("combobox", { name: "Predict" }).selectOption("rule");
    await page.locator("[data-choice=mu]").first().click();
    await audit(page, "an exercise");
    await click(page, "Take the tour");
    await audit(page, "the tour");
    await page.goto(`${site.base}embed.html#${makeLink("⟨nats ‖ tail³ (head α)⟩", 7)}`);
    await button(page, "Step").waitFor();
    await audit(page, "the embed");
  }, { colorScheme, reducedMotion: "reduce" });
}

test("the keyboard reaches everything, and a screen reader hears each rule", async ({ page, open }) => {
  await open(`#${makeLink("param n = 2\n⟨plus ‖ n · 3 · α⟩")}`);
  const reached = [];
  for (let press = 0; press < 60 && reached.at(-1) !== "Step"; press += 1) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  for (const name of ["Examples", "Cost", "Share", "Export", "Program", "Save", "n", "Machine", "Predict", "Step"]) assert.ok(reached.includes(name), name);
  await page.keyboard.press("Space");
  await page.keyboard.press("Enter");
  assert.match(await page.locator(".unseen[aria-live]").textContent(), /by value: step 2, rule beta fun\. by name: step 2, rule beta fun/);
  await page.getByRole("tab", { name: "Steps" }).press("ArrowRight");
  await page.locator(".breakdown").getByRole("button", { name: "Open" }).first().press("Enter");
  assert.deepEqual(await steps(page), [0, 0]);
});

test("on a phone, touch steps and nothing scrolls sideways", async ({ page, open }) => {
  await open();
  await button(page, "Step").tap();
  assert.deepEqual(await steps(page), [1, 1]);
  await editor(page).fill("param n = 3\n⟨safeCountNow ‖ n · tailⁿ (head α)⟩");
  await click(page, "Step", 9);
  for (const name of TABS) {
    await tab(page, name);
    assert.equal(await sidewaysScroll(page), 0, name);
  }
  for (const name of ["Share", "Export", "Take the tour"]) {
    await button(page, name).tap();
    assert.equal(await sidewaysScroll(page), 0, name);
    await page.keyboard.press("Escape");
  }
}, { viewport: { width: 360, height: 740 }, hasTouch: true });

test("at 200% zoom nothing scrolls sideways, though a tab opens in the middle of a motion", async ({ page, open }) => {
  await open();
  await click(page, "Step", 6);
  for (const name of TABS) {
    await tab(page, name);
    assert.equal(await sidewaysScroll(page), 0, name);
  }
}, { viewport: { width: 720, height: 450 }, deviceScaleFactor: 2 });

test("in forced colours, each mark still has a line of its own", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 6)}`);
  const line = (selector, property) => page.locator(selector).first().evaluate((mark, name) => getComputedStyle(mark)[name], property);
  await becomes(() => line(".row.is-fresh", "outlineStyle"), "solid");
  assert.equal(await line(".redex", "textDecorationLine"), "underline");
  assert.equal(await line(".result", "borderTopStyle"), "dotted");
  assert.equal(await line(".fresh", "borderBottomStyle"), "double");
}, { forcedColors: "active" });
