// What stands round the stage: the reading, read-back, the store, up to four panes, and a hall's box.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, byName, byValue, click, results, steps, tab } from "./support.js";

const test = browserTests();
const STILL = { reducedMotion: "reduce" };
const SHARING = "let x = plus 1 1 in plus x x";
const byNeed = (page) => page.getByRole("region", { name: "Call-by-need" });
const place = (pane) => pane.evaluate(({ dataset }) => [dataset.step, dataset.status, dataset.readback]);
const regions = (page) => page.locator(".pane").evaluateAll((panes) => panes.map((pane) => pane.ariaLabel));

test("the reading is the producer in its frames, and hovering either marks the other", async ({ page, open }) => {
  await open(`#${makeLink("fact 3", 100, { strategy: "cbv" })}`);
  assert.equal(await page.locator(".reading-line .code").textContent(), "plus 2 (plus 2 (plus 2 0))");
  assert.match(await page.locator(".in-hand").textContent(), /^\(?plus 2 0\)?$/);
  assert.deepEqual(await page.locator(".row-label").allTextContents(), ["plus 2 □", "plus 2 □"]);
  await page.locator(".row").last().hover({ position: { x: 3, y: 3 } });
  assert.match((await page.locator(".reading-line [data-lit]").allTextContents()).join(""), /^plus 2/);
  await page.locator('.reading-line [data-of="continuation 2"]').first().hover();
  assert.deepEqual(await page.locator(".row").evaluateAll((rows) => rows.map((row) => row.hasAttribute("data-lit"))), [true, false]);
}, STILL);

test("the notation switches in place, and the rule's panel says what sugar stands for", async ({ page, open }) => {
  await open(`#${makeLink("square x = times x x\nsquare 3")}`);
  assert.equal(await byValue(page).locator(".producer").textContent(), "square 3");
  assert.match(await byValue(page).locator(".next .opens").textContent(), /^square 3stands forμα\.⟨square ‖/);
  await click(page, "Step", 2);
  await click(page, "Machine code");
  assert.deepEqual(await steps(page), [2, 2]);
  await click(page, "Start");
  assert.match(await byValue(page).locator(".producer").textContent(), /^μα\.⟨square/);
}, STILL);

test("read-back is stepped: End stops at the final state first, and a link holds the place", async ({ page, open, newPage }) => {
  await open(`#${makeLink(PLUS, 0, { strategy: "cbn" })}`);
  await click(page, "End");
  assert.deepEqual(await place(byName(page)), ["5", "final", "0"]);
  await click(page, "Step", 3);
  assert.deepEqual(await place(byName(page)), ["5", "final", "3"]);
  assert.equal(await page.locator(".so-far .code").textContent(), "succ (succ □)");
  assert.deepEqual([await results(page), await page.locator(".sparkline .readback, .scrubber .readback").count()], [[], 2]);
  const other = await newPage();
  await becomes(async () => {
    await other.goto("about:blank");
    await open(new URL(page.url()).hash, other);
    return place(byName(other));
  }, ["5", "final", "3"]);
  await click(page, "End");
  assert.deepEqual([await place(byName(page)), await results(page)], [["5", "final", "5"], ["5"]]);
}, STILL);

test("a read-back at the limit is no success, and a program that may not end says so there", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, "end", { strategy: "cbn", limit: 7 })}`);
  assert.deepEqual([await page.locator(".status").textContent(), await page.locator(".is-success, .value").count()], ["limit", 0]);
  assert.match(await page.locator(".ending").textContent(), /read-back.*limit of 7 steps/);
  await open(`#${makeLink("rec loop n = loop n\nloop 0", "end", { strategy: "cbv", limit: 100 })}`);
  await becomes(() => page.locator(".ending").textContent(), /limit of 100 steps.*no surprise.*loop/);
}, STILL);

test("by need a cell waits, is forced and is updated, and its variable marks it", async ({ page, open }) => {
  await open(`#${makeLink(SHARING, 0, { strategy: "need" })}`);
  const store = byNeed(page).locator('[data-stack="store"]');
  const cell = store.locator(".row").filter({ has: page.locator(".cell-name", { hasText: "x₁" }) });
  const states = [];
  while (states.at(-1) !== "holding") {
    assert.equal(await byNeed(page).getAttribute("data-status"), "running");
    await page.keyboard.press("ArrowRight");
    const [state] = await cell.evaluateAll((rows) => rows.map(({ dataset }) => dataset.cell));
    if (!state || state === states.at(-1)) continue;
    states.push(state);
    if (state !== "waiting") continue;
    assert.equal(await store.getAttribute("data-depth"), "1");
    await byNeed(page).locator('.producer [data-of="store 1"]').first().hover();
    assert.equal(await cell.getAttribute("data-lit"), "");
  }
  assert.deepEqual([states, await cell.getAttribute("data-badge")], [["waiting", "forced", "holding"], "updated"]);
  assert.equal(await page.locator(".sparkline.of-store").count(), 1);
}, STILL);

test("panes are added and removed, and the cost lab follows", async ({ page, open }) => {
  await open(`#${makeLink("param n = 2\nlet x = plus n 1 in plus x x", 3)}`);
  await click(page, "Add a pane", 2);
  assert.deepEqual(await regions(page), ["Call-by-value", "Call-by-name", "Polarised", "Call-by-need"]);
  assert.deepEqual([await steps(page), await page.getByText("Add a pane").count()], [[3, 3, 3, 3], 0]);
  await byName(page).getByText("change").click();
  await click(byName(page), "Remove this pane");
  assert.deepEqual(await regions(page), ["Call-by-value", "Polarised", "Call-by-need"]);
  assert.equal(await page.locator("details[open]").count(), 0);
  await tab(page, "Cost");
  await page.getByRole("combobox", { name: "Plot" }).selectOption("store");
  await becomes(() => page.locator("[data-curve]").count(), 3);
}, STILL);

for (const [width, height] of [[1920, 1080], [960, 400], [400, 700]]) {
  test(`in a box of ${width} by ${height}, four panes and a deep stack never scroll or move`, async ({ page, site }) => {
    await page.goto(`${site.base}embed.html#${makeLink("⟨plus ‖ 30 · 3 · α⟩", 0, { strategy: "all", stops: "0,20,62,end" })}`);
    await byNeed(page).locator(".stage").waitFor();
    await page.evaluate(() => document.fonts.ready);
    const layout = () =>
      page.locator(".steps").evaluate((view) => ({
        fits: view.firstElementChild.offsetHeight <= view.clientHeight && [...view.querySelectorAll(".side")].every((side) => side.getBoundingClientRect().right <= innerWidth),
        size: getComputedStyle(view.querySelector("[data-stack]")).fontSize,
        feet: [...view.querySelectorAll(".on-show .foot")].map((foot) => foot.getBoundingClientRect().toJSON()),
      }));
    await becomes(async () => (await layout()).fits, true);
    const first = await layout();
    for (const step of [20, 62, 94]) {
      await click(page, "Step");
      await becomes(async () => (await steps(page))[0], step);
      assert.deepEqual(await layout(), first);
    }
  }, { ...STILL, viewport: { width, height } });
}
