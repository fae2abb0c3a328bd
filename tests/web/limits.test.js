// The limits in wasm, where the stack is small, and recovery from a trap.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, byValue, click, editor, program, results, steps, tab } from "./support.js";

const test = browserTests();
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
const nested = (open, core, close, depth) => open.repeat(depth) + core + close.repeat(depth);

const WITHIN = {
  "brackets nested 495 deep": [nested("(", "1", ")", 495), /^1$/],
  "succ nested 245 deep": [nested("succ (", "pred 1", ")", 245), /^245$/],
  "λ nested 495 deep": [nested("λx.", "x", "", 495), /^λx\./],
  "commands nested 245 deep": [nested("μα.⟨", "1", " ‖ α⟩", 245), /^1$/],
  "pairs nested 495 deep": [nested("(1, ", "1", ")", 495), /^\(1, \(1, /],
  "lets nested 495 deep": [nested("let x = 1 in ", "x", "", 495), /^1$/],
  "10,000 definitions in a chain": [`d0 = 0\n${lines(10_000, (n) => `d${n} = succ d${n - 1}`)}\nd10000`, /^10000$/],
  "a call stack of 10,000": [`⟨μβ.⟨7 ‖ α⟩ ‖ ${"1 · ".repeat(10_000)}γ⟩`, /^7$/],
  "a numeral of 10⁹": ["⟨1000000000 ‖ μ̃x.⟨succ x ‖ α⟩⟩", /^1000000001$/],
  "a seed that doubles thirty times": ["⟨corec {head α → μ̃_.⟨1 ‖ α⟩ | tail _ → γ. μ̃x.⟨λy. x (x y) ‖ γ⟩} with λy. y ‖ tail^30 (head α)⟩", /^1$/],
};

for (const [name, [source, result]] of Object.entries(WITHIN)) {
  test(`${name}: runs, and every tab draws`, async ({ page, open }) => {
    await open(`#${makeLink(source)}`);
    await click(page, "Step");
    for (const name of ["Types", "Translation", "Steps"]) await tab(page, name);
    await click(page, "End");
    await becomes(async () => (await results(page))[0] ?? (await page.locator("main").innerText()).slice(-600), result);
    await click(page, "Back");
    assert.equal(await page.getByRole("alert").count(), 0);
  });
}

const PAST = {
  nesting: [nested("(", "1", ")", 20_000), /500/],
  "a numeral": ["1000000001", /10⁹|1,000,000,000/],
  "a type that doubles thirty times": [`t0 = 0\n${lines(30, (n) => `t${n} = (t${n - 1}, t${n - 1})`)}\nt30`, /10,000/],
};

for (const [name, [source, limit]] of Object.entries(PAST)) {
  test(`${name} past its limit is refused by name`, async ({ page, open }) => {
    await open(`#${makeLink(source)}`);
    assert.match(await page.locator(".messages").textContent(), limit);
  });
}

test("a source past 1 MiB is refused, and kept", async ({ page, open }) => {
  await open();
  await editor(page).press("ControlOrMeta+a");
  await editor(page).evaluate((content) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "-- a comment\n".repeat(90_000));
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await becomes(() => page.locator(".messages").textContent(), /1 MiB/);
  assert.match(await program(page), /^-- a comment\n/);
});

test("a run that eats memory ends with a message", async ({ page, open }) => {
  await open(`#${makeLink("⟨plus ‖ 1000000000 · 0 · α⟩", 0, { limit: 1e12, strategy: "cbv" })}`);
  await click(page, "End");
  await becomes(() => byValue(page).locator(".outlook").textContent(), /MiB of memory/, 120_000);
  await editor(page).fill(PLUS);
  await click(page, "End");
  assert.deepEqual(await results(page), ["5"]);
});

/** Makes the next call from the wasm to the clock throw through its frames, which leaves it as broken as a trap does. */
function trapOnce() {
  performance.now = function () {
    if (!new Error().stack.includes("wasm")) return Performance.prototype.now.call(this);
    delete performance.now;
    throw new WebAssembly.RuntimeError("unreachable");
  };
}

test("after a trap the page says so, keeps the program, and goes on without a reload", async ({ page, open, complaints }) => {
  await open();
  await editor(page).fill("pred 7");
  await page.evaluate(trapOnce);
  await click(page, "Step");
  await becomes(() => page.getByRole("alert").textContent(), /has started again/);
  await click(page, "End");
  assert.deepEqual([await program(page), await results(page), complaints.splice(0)], ["pred 7", ["6", "6"], ["unreachable"]]);
});

test("after a trap an embed starts again where it was", async ({ page, site, complaints }) => {
  await page.goto(`${site.base}embed.html#${makeLink(PLUS)}`);
  await click(page, "Step", 2);
  await page.evaluate(trapOnce);
  await click(page, "Step");
  await becomes(() => complaints.splice(0), ["unreachable"]);
  await click(page, "Step");
  await becomes(() => steps(page), [3, 3]);
});
