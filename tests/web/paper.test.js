// The gallery, the other machines, the mirror, derivations, the translation and the cost lab.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, button, byName, byValue, click, downloaded, editor, results, root, steps, tab } from "./support.js";

const test = browserTests();
const choose = (page, name) => page.getByRole("combobox", { name: "Examples" }).selectOption(name);
const growths = (page) => page.locator("[data-growth]").evaluateAll((curves) => curves.map((curve) => curve.dataset.growth));

test("every gallery entry opens, and runs to its expected end", async ({ page, open }) => {
  await open();
  const files = readdirSync(`${root}/examples`).filter((file) => file.endsWith(".cut"));
  assert.ok(files.length >= 30);
  for (const file of files) {
    const text = readFileSync(`${root}/examples/${file}`, "utf8");
    const endings = /^-- expect: (.*)$/m.exec(text)[1].split(" | ");
    const panes = /strategy=(\S+)/.exec(text)?.[1].replace("all", "cbv,cbn,polarised,need").split(",").length ?? 2;
    const expected = Array.from({ length: panes }, (_, pane) => endings[pane] ?? endings.at(-1));
    await choose(page, file.replace(/^[\d-]+|\.cut$/g, ""));
    assert.ok((await page.locator(".watch").textContent()).startsWith(/^-- title: (.*)$/m.exec(text)[1]), file);
    await becomes(() => page.url().length < 1000, true);
    await tab(page, "Steps");
    await click(page, "End");
    const end = (pane) => pane.querySelector(".value")?.textContent ?? pane.dataset.status ?? "error";
    await becomes(async () => [file, await Promise.all((await page.locator(".pane").all()).map((pane) => pane.evaluate(end)))], [file, expected]);
  }
});

test("in the mirror, the left continuation is as deep as the right seed", async ({ page, open }) => {
  await open();
  await choose(page, "plus-mirror");
  const mirrored = { mu: "mu~", "mu~": "mu", "beta-succ": "beta-tail", "beta-zero": "beta-head" };
  const depths = [];
  while ((await byValue(page).getAttribute("data-status")) === "running") {
    await click(page, "Step");
    const rule = await byValue(page).getAttribute("data-rule");
    assert.equal(await byName(page).getAttribute("data-rule"), mirrored[rule]);
    if (rule === "mu") depths.push([await byValue(page).locator(".of-continuation b").textContent(), await byName(page).locator(".of-seed b").textContent()].map(Number));
  }
  const growth = (side) => depths.map((pair) => pair[side] - depths[0][side]);
  assert.ok(Math.max(...growth(0)) > 0);
  assert.deepEqual(growth(1), growth(0));
});

test("a pane on Krivine's machine stands beside the uniform one, and refuses what is not System T", async ({ page, open }) => {
  await open(`#${makeLink("plus 2 3")}`);
  await byName(page).getByText("change").click();
  await byName(page).getByRole("combobox", { name: "Machine" }).selectOption("krivine-cek");
  await click(page, "Step");
  assert.deepEqual([await byValue(page).getAttribute("data-rule"), await byName(page).getAttribute("data-rule")], ["mu", "push-arg"]);
  await click(page, "End");
  await becomes(() => results(page), ["5", "5"]);
  await editor(page).fill("fst (1, 2)");
  await becomes(() => byName(page).locator(".problem").textContent(), /System T/);
  await page.locator(".cm-lintRange-error").first().waitFor();
});

test("a derivation follows the steps, folds, has two sides, and shows where it fails", async ({ page, open }) => {
  await open(`#${makeLink(PLUS)}`);
  await tab(page, "Types");
  await click(page, "Step", 4);
  assert.match(await page.locator(".verdict").textContent(), /step 4 .*α : Nat/);
  const count = () => page.locator(".inference").count();
  const folded = await count();
  await click(page, "Unfold all");
  assert.ok((await count()) > folded);
  const conclusion = () => page.locator(".proof > .inference > .conclusion").textContent();
  const oneSided = await conclusion();
  await page.getByRole("checkbox", { name: "two-sided sequents" }).check();
  assert.notEqual(await conclusion(), oneSided);
  await page.locator(".proof > .inference > .label").click();
  assert.equal(await count(), 1);
  await editor(page).fill("⟨1 ‖ head α⟩");
  await becomes(() => page.locator(".fails").count(), 1);
});

test("the translation marks what focusing added, and links code to source", async ({ page, open }) => {
  await open(`#${makeLink("succ (pred 2)")}`);
  await tab(page, "Translation");
  const cells = page.locator(".translated").last().locator("> div");
  assert.ok((await cells.nth(1).locator(".focusing").count()) > 0);
  assert.equal(await cells.nth(2).locator(".focusing").count(), 0);
  await cells.nth(1).getByText("pred", { exact: true }).hover();
  assert.deepEqual(await cells.nth(0).locator("[data-lit]").allTextContents(), ["pred"]);
});

test("a sweep of safeCountNow is fitted, exported and linked, and a point opens its trace", async ({ page, open, newPage, site }) => {
  await open();
  await editor(page).fill("param n = 4\n⟨safeCountNow ‖ n · tailⁿ (head α)⟩");
  await tab(page, "Cost");
  await becomes(() => growths(page), ["n", "n^2"]);
  await page.getByRole("checkbox", { name: "also with corec-as-coiter" }).check();
  await becomes(() => growths(page).then((all) => all.sort()), ["n", "n^2", "n^2", "n^2"]);
  await page.getByRole("checkbox", { name: "log axes" }).check();
  await click(page, "Export");
  assert.match(await downloaded(page, "CSV"), /^strategy,.*\r?\ncbv,/);
  assert.match(await downloaded(page, "Plot as SVG"), /<svg/);
  await page.keyboard.press("Escape");

  const slide = await newPage();
  await slide.goto(`${site.base}embed.html${new URL(page.url()).hash}`);
  await becomes(() => growths(slide).then((all) => all.sort()), ["n", "n^2", "n^2", "n^2"]);

  await page.getByRole("checkbox", { name: "also with corec-as-coiter" }).uncheck();
  await becomes(() => growths(page), ["n", "n^2"]);
  await page.getByRole("progressbar").waitFor({ state: "hidden" });
  await page.locator(".by-name .dot[data-n='6']").click();
  assert.deepEqual(await steps(page), [0, 0]);
  assert.match(await byName(page).locator(".state").textContent(), /6 · □.*tail⁶/);
  await page.goBack();
  await becomes(() => growths(page), ["n", "n^2"]);
});

test("a long sweep shows progress and stops, and a point at the limit is marked", async ({ page, open }) => {
  await open(`#${makeLink("param n = 4\n⟨times ‖ n · n · α⟩", 0, { limit: 1e9 })}`);
  await tab(page, "Cost");
  await page.getByRole("spinbutton", { name: "To" }).fill("9000");
  await page.keyboard.press("Enter");
  await page.getByRole("progressbar").waitFor();
  await click(page, "Stop");
  await button(page, "Resume").waitFor();
  await open(`?again#${makeLink("param n = 4\n⟨plus ‖ n · 1 · α⟩", 0, { limit: 30 })}`);
  await tab(page, "Cost");
  await page.getByText("left out of the fit").waitFor();
  assert.ok((await page.locator(".at-limit").count()) > 0);
});
