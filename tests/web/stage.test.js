// The stage: what stands still, what grows, and what moves.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, byName, byValue, click, steps } from "./support.js";

const test = browserTests();
const STILL = { reducedMotion: "reduce" };
const EARLY_EXIT = "μout.⟨3 ‖ rec { zero → μ_.⟨0 ‖ out⟩ | succ _ → z. succ z } with out⟩";
const stack = (pane, kind = "continuation") => pane.locator(`[data-stack="${kind}"]`);

/** Steps to the very end, and gives the boxes on screen at each step. */
function walk(page) {
  return page.evaluate(async () => {
    const box = (element) => {
      const { left, top, bottom, width, height } = element.getBoundingClientRect();
      return { left, top, bottom, width, height };
    };
    const tower = (element) => ({
      ...box(element),
      kind: element.dataset.stack,
      depth: Number(element.dataset.depth),
      foot: box(element.querySelector(".foot")),
      isFull: element.querySelector(".older") !== null,
      rows: [...element.querySelectorAll(".row")].reverse().map((row) => ({ box: box(row), isNew: row.matches(".is-fresh") })),
    });
    const moment = () => ({
      fixed: [...document.querySelectorAll(".producer, .bracket, .outlook, .sparklines, .trail, .colophon")].map(box),
      towers: [...document.querySelectorAll("[data-stack]")].map(tower),
      spills: [...document.querySelectorAll(".row, .producer")].filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.textContent),
    });
    const positions = () => [...document.querySelectorAll(".stage")].map(({ dataset }) => dataset.position).join();
    const moments = [];
    for (let last; positions() !== last; ) {
      last = positions();
      moments.push(moment());
      document.querySelector(".control.step").click();
      await new Promise((drawn) => setTimeout(drawn));
    }
    return moments;
  });
}

for (const [name, source, kind, deepest, fills] of [
  ["a continuation", "⟨plus ‖ 4 · 3 · α⟩", "continuation", 5, false],
  ["a deep continuation", "⟨plus ‖ 40 · 3 · α⟩", "continuation", 41, true],
  ["a deep seed", "⟨nats ‖ tail^30 (head α)⟩", "seed", 31, true],
  ["the stacks of a factorial", "fact 3", "continuation", 4, undefined],
]) {
  test(`${name}: the foot and untouched rows stay put, and deeper is never shorter`, async ({ page, open }) => {
    await open(`#${makeLink(source)}`);
    const moments = await walk(page);
    const [first] = moments;
    for (const [step, { fixed, towers, spills }] of moments.entries()) {
      assert.deepEqual([fixed, spills], [first.fixed, []], `step ${step}`);
      assert.deepEqual(towers.map(({ foot }) => foot), first.towers.map(({ foot }) => foot), `step ${step}`);
      for (const [index, tower] of towers.entries()) {
        const before = moments[Math.max(0, step - 1)].towers[index];
        assert.ok(tower.depth === 0 || tower.rows.length > 0, `step ${step} has no legible row`);
        if (tower.isFull || before.isFull) continue;
        assert.equal(tower.rows.length, tower.depth);
        for (const [height, row] of tower.rows.entries()) {
          if (!row.isNew) assert.deepEqual(row.box, before.rows[height]?.box, `step ${step}, row ${height + 1}`);
        }
      }
    }
    // All stacks of both panes together, since they share one scale.
    const all = moments.flatMap(({ towers }) => towers).sort((one, other) => one.depth - other.depth);
    for (const [index, tower] of all.slice(1).entries()) {
      assert.ok(tower.height >= all[index].height - 0.5, `${tower.depth} rows are drawn shorter than ${all[index].depth}`);
    }
    const own = all.filter((tower) => tower.kind === kind);
    assert.ok(own.at(-1).depth >= deepest && own.at(-1).height > 3 * own[0].height);
    if (fills !== undefined) assert.equal(own.at(-1).isFull, fills);
  }, STILL);
}

test("every pane has a continuation, and a measure that stays 0 has no stack and no sparkline", async ({ page, open }) => {
  await open(`#${makeLink("⟨1 ‖ α⟩")}`);
  assert.deepEqual(await stack(page).evaluateAll((all) => all.map(({ dataset }) => dataset.depth)), ["0", "0"]);
  await open(`#${makeLink(PLUS)}`);
  await becomes(() => page.locator(".sparkline.of-continuation").count(), 2);
  assert.equal(await page.locator('.sparkline.of-seed, [data-stack="seed"]').count(), 0);
});

test("a click on the band opens any stretch, and the stage stays as it is", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 5000 · 0 · α⟩")}`);
  await byValue(page).locator(".of-continuation .quiet").click();
  const size = () => stack(byValue(page)).evaluate(({ offsetTop, offsetHeight }) => [offsetTop, offsetHeight]);
  const before = await size();
  await byValue(page).getByRole("button", { name: /more frames$/ }).click();
  const numbers = () => byValue(page).locator(".sheet .number").allTextContents();
  const middle = Number((await numbers())[0].replace(",", ""));
  assert.ok(middle > 2000 && middle < 3000, String(middle));
  await byValue(page).getByRole("spinbutton", { name: "Frames from" }).fill("3");
  await page.keyboard.press("Enter");
  await becomes(numbers, ["3", "2", "1"]);
  assert.deepEqual(await byValue(page).locator(".sheet li > div > .code").allTextContents(), Array(3).fill("μ̃z.⟨succ z ‖ □⟩"));
  assert.deepEqual(await size(), before);
  await page.keyboard.press("Escape");
  await becomes(numbers, []);
});

/** Presses a button, and tells what is then in motion. */
const motionAfter = (page, name) =>
  page.evaluate(async (name) => {
    await new Promise((drawn) => {
      new MutationObserver(drawn).observe(document.querySelector(".pane"), { attributes: true });
      document.querySelector(`.control[aria-label="${name}"]`).click();
    });
    const describe = ({ effect }) => `${effect.target.parentElement.matches(".motion") ? "ghost " : ""}${effect.target.className} ${effect.getTiming().direction}`;
    return document.getAnimations().map(describe).join("\n");
  }, name);

test("a step moves: a push, a pop, a value, a capture and a jump, and Back is the reverse", async ({ page, open }) => {
  const from = async (source, step) => {
    await page.goto("about:blank");
    await open(`#${makeLink(source, step, { strategy: "cbv" })}`);
    await becomes(() => steps(page), [step]);
  };
  await from(PLUS, 3);
  assert.match(await motionAfter(page, "Step"), /^row is-frame is-fresh normal$/m);
  assert.match(await motionAfter(page, "Back"), /^ghost row is-frame is-fresh reverse$/m);
  await from(PLUS, 4);
  assert.match(await motionAfter(page, "Step"), /^ghost captured normal$/m);
  await from(PLUS, 8);
  assert.match(await motionAfter(page, "Step"), /^ghost row is-frame normal$[^]*^ghost code travelling normal$/m);
  await from(EARLY_EXIT, 0);
  let motion = "";
  while (!motion.includes("is-struck") && (await byValue(page).getAttribute("data-status")) === "running") motion = await motionAfter(page, "Step");
  assert.equal(motion.match(/is-struck/g)?.length, 3);
  await becomes(() => page.locator(".motion > *").count(), 0);
});

test("a fast clicker never waits, and leaves no motion behind", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 8 · 3 · α⟩")}`);
  const seen = await page.evaluate(async () => {
    const seen = [];
    for (let clicks = 0; clicks < 12; clicks += 1) {
      // No motion ever ends here, so a step that waited for one would not come.
      for (const animation of document.getAnimations()) animation.pause();
      await new Promise((drawn) => {
        new MutationObserver(drawn).observe(document.querySelector(".pane"), { attributes: true });
        document.querySelector(".control.step").click();
      });
      seen.push(Number(document.querySelector(".pane").dataset.step));
    }
    return seen;
  });
  assert.deepEqual(seen, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  await becomes(() => page.evaluate(() => document.getAnimations().length + document.querySelector(".motion").childElementCount), 0);
});

test("under reduced motion nothing moves, and a jump is still marked", async ({ page, open }) => {
  await open(`#${makeLink(EARLY_EXIT)}`);
  while ((await byValue(page).locator(".is-discarded").count()) === 0) {
    assert.equal(await byValue(page).getAttribute("data-status"), "running");
    assert.equal(await motionAfter(page, "Step"), "");
  }
  assert.equal(await byValue(page).locator(".note").textContent(), "3 frames discarded");
}, STILL);

test("between stops the states flash by, while the pane is already at the stop", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 8 · 3 · α⟩", 0, { stops: "0,18,end" })}`);
  const passing = await page.evaluate(async () => {
    const seen = new Set();
    const look = () => seen.add(`${document.querySelector(".pane").dataset.step} ${document.querySelector(".passing .stage")?.dataset.position}`);
    new MutationObserver(look).observe(document.querySelector(".panes"), { subtree: true, attributes: true, childList: true });
    document.querySelector(".control.step").click();
    do await new Promise((later) => setTimeout(later, 20));
    while (document.querySelector(".passing"));
    return [...seen];
  });
  assert.deepEqual(passing, [2, 4, 6, 8, 10, 12, 14, 16, undefined].map((position) => `18 ${position}`));
  await page.keyboard.press("Shift+ArrowLeft");
  assert.equal((await steps(page))[0], 17);
  await click(page, "One rule on");
  assert.equal((await steps(page))[0], 18);
});

test("a state copied by hand has no decoration, and Copy state gives one that runs on", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 3 · 3 · α⟩", 6)}`);
  const selected = await byValue(page).locator(".state").evaluate((state) => {
    getSelection().selectAllChildren(state);
    return getSelection().toString().replace(/\s+/g, " ").trim();
  });
  assert.match(selected, /^⟨ .* ‖ μ̃z\.⟨succ z ‖ □⟩ μ̃z\.⟨succ z ‖ □⟩ α ⟩$/);
  await click(byValue(page), "Copy state");
  await page.getByText("Copied the state.").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await open(`#${makeLink(copied, "end", { strategy: "cbv" })}`);
  await becomes(async () => [await steps(page), await page.locator(".value").allTextContents()], [[7], ["6"]]);
}, { permissions: ["clipboard-read", "clipboard-write"] });

test("a screen reader gets the state in order, with its redex and μ̃ apart from μ, and silence during Play", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 4)}`);
  const tree = await byName(page).locator(".state").ariaSnapshot();
  assert.match(tree, /⟨[^]*μα[^]*‖[^]*group "continuation"[^]*group "redex"[^]*mu tilde[^]*⟩/);
  await page.getByRole("combobox", { name: "Speed" }).selectOption("10×");
  await open(`#${makeLink("fact 4")}`);
  await click(page, "Play");
  await becomes(async () => (await steps(page))[0] > 3, true);
  const spoken = () => page.locator(".steps > [role=status]").textContent();
  assert.equal(await spoken(), "");
  await click(page, "Play");
  await becomes(spoken, /^by value: step \d+, rule/);
});

for (const [name, viewport, panes] of [["upright", { width: 360, height: 740 }, 2], ["on its side", { width: 740, height: 360 }, 1]]) {
  test(`on a phone ${name}, Step and ${panes === 2 ? "both states are" : "a state is"} on the first screen`, async ({ page, open }) => {
    for (const fragment of ["", `#${makeLink("fact 3", 40)}`, `#${makeLink("⟨nats ‖ tail⁶ (head α)⟩", 12)}`]) {
      await open(fragment);
      const bottoms = await page.locator(".control.step, .state").evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().bottom));
      assert.ok(bottoms.slice(0, 1 + panes).every((bottom) => bottom <= viewport.height), `${fragment}: ${bottoms}`);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
  }, { viewport });
}
