// The Steps tab.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, button, byName, byValue, click, editor, program, results, states, steps } from "./support.js";

const test = browserTests();
const facts = (pane) => pane.evaluate(({ dataset }) => [dataset.step, dataset.rule, dataset.status]);

test("plus: by value the continuation grows by two marked frames, by name it is final at step 5", async ({ page, open }) => {
  await open();
  await editor(page).fill(PLUS);
  const marked = [];
  for (let step = 1; step <= 10; step += 1) {
    await click(page, "Step");
    assert.equal(await byValue(page).getAttribute("data-step"), String(step));
    assert.equal(await byName(page).getAttribute("data-status"), step < 5 ? "running" : "final");
    for (const frame of await byValue(page).locator(".stack .is-frame.is-fresh > .code").allTextContents()) marked.push([step, frame]);
  }
  assert.deepEqual(marked.filter(([, frame]) => frame.startsWith("μ̃")), [[4, "μ̃z.⟨succ z ‖ □⟩"], [6, "μ̃z.⟨succ z ‖ □⟩"]]);
  assert.deepEqual(await facts(byValue(page)), ["10", "mu~", "final"]);
  assert.deepEqual(await facts(byName(page)), ["5", "mu~", "final"]);
  assert.deepEqual(await results(page), ["5", "5"]);
});

test("nats: the seed grows by name, and stays a numeral by value", async ({ page, open }) => {
  await open();
  await editor(page).fill("⟨nats ‖ tail³ (head α)⟩");
  const depths = [];
  while ((await byValue(page).getAttribute("data-status")) === "running") {
    for (const seed of await byValue(page).locator(".stack .is-layer > .code").allTextContents()) assert.match(seed, /^\d+$/);
    depths.push(await byName(page).locator(".stack .is-layer").count());
    await click(page, "Step");
  }
  assert.ok(Math.max(...depths) >= 3, String(depths));
  assert.deepEqual(await results(page), ["3", "3"]);
});

test("a typo is underlined in place, and the last trace stays, dimmed", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 4)}`);
  const before = await states(page);
  await editor(page).fill("⟨plus ‖ 2 · 3 · α");
  await becomes(() => page.locator(".cm-lintRange-error").allTextContents(), ["⟨"]);
  assert.match(await page.locator(".messages").textContent(), /^1:1.*⟨/);
  assert.deepEqual([await states(page), await page.locator(".pane.is-stale").count()], [before, 2]);
});

test("a stale trace never looks like an answer", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, "end")}`);
  assert.equal(await page.locator(".status.is-success, .value").count(), 4);
  await editor(page).fill("⟨plus ‖ 2 · 3 · α");
  await becomes(() => page.locator(".status").allTextContents(), ["earlier program", "earlier program"]);
  assert.equal(await page.locator(".is-success, .value").count(), 0);
});

test("an edit to a comment keeps the place", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 4)}`);
  await editor(page).fill(`-- @4 Here they are about to part.\n${PLUS}`);
  await page.locator(".caption-line").getByText("Here they are about to part.").waitFor();
  assert.deepEqual(await steps(page), [4, 4]);
});

test("a million frames: the page answers meanwhile, and shows the deepest state", async ({ page, open }) => {
  await open();
  await editor(page).fill("⟨plus ‖ 1000000 · 0 · α⟩");
  await click(page, "Step");
  assert.deepEqual(await steps(page), [1, 1]);
  await click(page, "End");
  await becomes(() => results(page), ["1000000", "1000000"]);
  await byValue(page).locator(".of-continuation .quiet").click();
  assert.equal(await byValue(page).locator(".of-continuation b").textContent(), "1,000,001");
  assert.equal(await byValue(page).locator("[data-stack=continuation]").getAttribute("data-depth"), "1000001");
  await byValue(page).getByRole("button", { name: /^999,99\d more frames$/ }).waitFor();
});

test("a loop is a type error; run anyway, it can be stopped, ends at the limit and goes on", async ({ page, open }) => {
  await open(`#${makeLink("(λx. x x) (λx. x x)", 0, { limit: 1e12 })}`);
  await click(page, "Run anyway");
  await click(page, "Stop");
  await button(page, "Resume").waitFor();
  await page.getByText("More settings").click();
  await page.getByRole("spinbutton", { name: "Limit on steps" }).fill("1000");
  await page.keyboard.press("Enter");
  await click(page, "End");
  await becomes(() => facts(byValue(page)).then(([step, , status]) => [step, status]), ["1000", "limit"]);
  await click(byValue(page), "Go on to 10,000");
  await becomes(() => steps(page), [10_000, 10_000]);
});

test("the endings say which they are", async ({ page, open }) => {
  await open(`#${makeLink("⟨1 ‖ head α⟩", 0, { unchecked: true })}`);
  assert.match(await byValue(page).locator(".ending").textContent(), /^stuck.*a number met a stream's observation/);
  await editor(page).fill("⟨g ‖ 1 · α⟩");
  await becomes(() => byName(page).locator(".ending").textContent(), /^blocked.*\bg\b/);
});

test("going back shows the same states", async ({ page, open }) => {
  await open(`#${makeLink("⟨times ‖ 2 · 1 · α⟩")}`);
  const walk = async () => {
    const seen = [];
    for (let step = 0; step < 12; step += 1) {
      await becomes(() => steps(page), [step, step]);
      seen.push(await states(page));
      await page.keyboard.press("ArrowRight");
    }
    return seen;
  };
  const first = await walk();
  await click(page, "End");
  await click(page, "Start");
  assert.deepEqual(await walk(), first);
  assert.equal(new Set(first.map(String)).size, 12);
});

test("keys step and play, but not while typing", async ({ page, open }) => {
  await open(`#${makeLink(PLUS)}`);
  for (const [key, expected] of [["ArrowRight", [1, 1]], ["End", [10, 5]], ["ArrowLeft", [9, 5]], ["Home", [0, 0]]]) {
    await page.keyboard.press(key);
    assert.deepEqual(await steps(page), expected);
  }
  await click(page, "Step");
  await page.keyboard.press("Space");
  await becomes(() => steps(page), [3, 3]);
  await click(page, "Start");
  await editor(page).click();
  for (const key of ["End", "Space", "ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
  assert.deepEqual([await steps(page), await button(page, "Play").getAttribute("aria-pressed")], [[0, 0], "false"]);
  assert.equal(await program(page), `${PLUS} `);
  await page.keyboard.press("Escape");
  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Reference" }).getByText("play or pause").waitFor();
  await page.keyboard.press("Escape");
  await becomes(() => page.getByRole("dialog").count(), 0);
});

test("the parting, running to a rule, stepping apart, the sparkline and the scrubber", async ({ page, open }) => {
  await open(`#${makeLink(PLUS)}`);
  await page.getByRole("button", { name: /^They part at/ }).click();
  await page.locator(".parting").waitFor();
  await click(page, "Start");
  await page.getByRole("combobox", { name: "Run to the next rule" }).selectOption("beta-succ");
  assert.deepEqual(await facts(byValue(page)), ["4", "beta-succ", "running"]);
  await page.getByRole("checkbox", { name: "together" }).uncheck();
  await click(page, "Previous state, right pane");
  assert.deepEqual(await steps(page), [4, 3]);
  await byValue(page).locator(".of-continuation .plot").click({ position: { x: 2, y: 5 } });
  assert.deepEqual(await steps(page), [0, 3]);
  await page.getByRole("slider", { name: "Position" }).fill("8");
  assert.deepEqual(await steps(page), [8, 5]);
});

test("params, entries, folds and hovering", async ({ page, open }) => {
  await open(`#${makeLink("param n = 2\n⟨λq. succ q ‖ n · α⟩\n⟨plus ‖ n · 3 · α⟩", 99)}`);
  await page.getByRole("slider", { name: "n", exact: true }).fill("9");
  await becomes(() => results(page), ["12", "12"]);
  await click(page, "Start");
  await click(byValue(page), "plus");
  assert.match((await states(page))[0], /^⟨λx\./);
  await page.getByRole("combobox", { name: "Entry" }).selectOption("1");
  await byValue(page).locator(".state [data-bound]").hover();
  assert.equal(await page.locator("[data-lit][data-binds]").textContent(), "q");
  await becomes(() => page.locator(".cm-source-mark").allTextContents(), ["q"]);
});

test("any step, the previous use of a rule and the next call are one action each", async ({ page, open }) => {
  await open(`#${makeLink("fact 4", 0, { strategy: "cbv" })}`);
  const search = (name, value) => page.getByRole("combobox", { name }).selectOption(value);
  await page.getByRole("spinbutton", { name: "Go to step" }).fill("100");
  await page.keyboard.press("Enter");
  assert.deepEqual(await steps(page), [100]);
  await search("Back to the previous", "beta-fun");
  const [step, rule] = await facts(byValue(page));
  assert.ok(rule === "beta-fun" && Number(step) < 100);
  await search("Run to the next", "call:times");
  assert.equal(await byValue(page).locator(".producer").textContent(), "times");
  const depth = () => byValue(page).locator("[data-stack=continuation]").getAttribute("data-depth").then(Number);
  const atCall = await depth();
  await search("Run to the next", "return");
  assert.ok((await depth()) < atCall);
  await search("Run to the next", "beta-tail");
  await page.getByText("There is no later step by βtail.").waitFor();
});

test("at the pace of β steps each pane goes to its own next β, and says what it passed", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 3 · 3 · α⟩", 4)}`);
  await click(page, "β steps only");
  await click(page, "Step");
  assert.deepEqual(await facts(byValue(page)), ["6", "beta-succ", "running"]);
  assert.equal(await byValue(page).locator(".passed-over").textContent(), "by βsucc, after 1 μ or μ̃ step");
});

test("a number field does not keep a value that was not taken", async ({ page, open }) => {
  await open();
  const field = page.getByRole("spinbutton", { name: "Value of n" });
  for (const [typed, kept] of [["7", "7"], ["-3", "7"], ["", "7"], ["2.5", "2"]]) {
    await field.fill(typed);
    await field.blur();
    await becomes(() => field.inputValue(), kept);
  }
});
