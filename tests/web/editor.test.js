// The editor.

import assert from "node:assert/strict";
import { makeLink } from "cutaway";
import { PLUS, becomes, browserTests, click, downloaded, editor, program, results, steps } from "./support.js";

const test = browserTests();

test("the textarea works until CodeMirror comes, and text, selection and focus survive the swap", async ({ page, site }) => {
  const held = new Promise((hold) => void page.route("**/editor-*.js", hold));
  await page.goto(site.base);
  await page.locator("textarea").fill("pred 7");
  await click(page, "End");
  assert.deepEqual(await results(page), ["6", "6"]);
  await page.locator("textarea").focus();
  await page.keyboard.press("Shift+ArrowLeft");
  await (await held).continue();
  await page.locator(".cm-content").waitFor();
  await page.keyboard.type("9");
  assert.equal(await program(page), "pred 9");
});

test("symbols come from backslash commands and from the palette, and a backslash is still λ", async ({ page, open }) => {
  await open();
  await editor(page).fill("");
  await click(page, "Insert a command");
  await page.keyboard.type("\\mu\\alpha.<\\x.x || \\alpha>");
  for (let press = 0; press < 3; press += 1) await page.keyboard.press("ArrowRight");
  await page.keyboard.type("\\mut f.<f || 1 \\cdot k>");
  assert.equal(await program(page), "⟨μα.<\\x.x || α> ‖ μ̃f.<f || 1 · k>⟩");
  await click(page, "End");
  assert.deepEqual(await results(page), ["1", "1"]);
});

test("highlighting, bracket matching, completion and types on hover", async ({ page, open }) => {
  await open(`#${makeLink("twice x = succ (succ x) -- note\n")}`);
  assert.deepEqual(await page.locator(".cm-line .comment").allTextContents(), ["-- note"]);
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("twi");
  await page.getByRole("option", { name: /twice.*Nat → Nat/ }).click();
  await page.keyboard.type(" (2)");
  assert.match(await program(page), /\ntwice \(2\)$/);
  await becomes(() => page.locator(".cm-matchingBracket").allTextContents(), ["(", ")"]);
  await page.locator(".cm-line").last().hover({ position: { x: 35, y: 12 } });
  await becomes(() => page.locator(".cm-type").allTextContents(), ["Nat → Nat"]);
});

test("respelling keeps comments, and undo goes back across an example, to the old settings too", async ({ page, open }) => {
  const source = `-- λ stays -> here\n${PLUS}`;
  await open(`#${makeLink(source)}`);
  await click(page, "To ASCII");
  assert.match(await program(page), /^-- λ stays -> here\n<plus \|\| 2 :: 3 :: .+>$/);
  await click(page, "To Unicode");
  assert.equal(await program(page), source);
  await page.getByRole("combobox", { name: "Examples" }).selectOption("t-plus");
  await editor(page).press("ControlOrMeta+z");
  assert.equal(await program(page), source);
  await click(page, "End");
  assert.deepEqual(await steps(page), [10, 5]);
});

test("files open in any encoding, by the button or by a drop, and save", async ({ page, open }) => {
  await open();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open…")]);
  await chooser.setFiles({ name: "notepad.cut", mimeType: "text/plain", buffer: Buffer.from(`\ufeff-- a\r\n-- b\r\n⟨1 ‖ α\r\n`, "utf16le") });
  await becomes(() => page.locator(".cm-lintRange-error").allTextContents(), ["⟨"]);
  const drop = async (content) => {
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "dropped.cut"));
      return transfer;
    }, [...content]);
    await editor(page).dispatchEvent("drop", { dataTransfer });
  };
  await drop(Buffer.from("pred 3"));
  await becomes(() => program(page), "pred 3");
  await drop(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0xff, 0xfe, 0, 1, 2]));
  await becomes(() => page.getByRole("alert").textContent(), /dropped\.cut did not open/);
  assert.equal(await downloaded(page, "Save"), "pred 3\n");
});

test("errors in several items are all listed, and a sound entry still runs", async ({ page, open }) => {
  await open(`#${makeLink("f x = (x\ng = succ f f f )\nh = succ (λx. x)\npred 3", 99)}`);
  assert.ok((await page.locator(".message.is-wrong").count()) >= 2);
  assert.deepEqual(await results(page), ["2", "2"]);
  await page.locator(".place").last().click();
  await becomes(() => page.evaluate(() => getSelection().toString()), /λx\. x/);
});

test("a message's button makes its edit, and one Undo takes all of it back", async ({ page, open }) => {
  await open();
  const faults = [
    ["-- 𝜇 é\ndouble n = rec n as {zero → 0 | succ m → succ (succ (double m))}\ndouble 3", "6"],
    ["main = plus 1 2", "3"],
    ["if true then 4 else 5", "4"],
  ];
  for (const [source, result] of faults) {
    await editor(page).fill(source);
    await page.locator(".fix").first().click();
    await becomes(() => page.locator(".message").count(), 0);
    await click(page, "End", 2);
    assert.deepEqual(await results(page), [result, result]);
    await editor(page).press("ControlOrMeta+z");
    assert.equal(await program(page), source);
  }
});

test("a fix lands in its place in a text with Windows line ends", async ({ page, open }) => {
  await open(`#${makeLink("-- a\r\n-- b\r\nmain = plus 1 2\r\n")}`);
  await page.locator(".fix").click();
  await becomes(() => program(page), /^-- a\n-- b\nmain = plus 1 2\n+main\n?$/);
});

test("a caption is added at the step on show, and one at no step gets a warning", async ({ page, open }) => {
  await open(`#${makeLink(PLUS, 4)}`);
  await click(page, "Add a caption");
  await becomes(() => program(page), /-- @4 Say/);
  await page.keyboard.type("A frame waits.");
  assert.match(await program(page), /^-- @4 A frame waits\.$/m);
  assert.deepEqual([await steps(page), await page.locator(".caption-line").textContent()], [[4, 4], "A frame waits."]);
  await editor(page).fill(`-- @99 Too late.\n${PLUS}`);
  await becomes(() => page.locator(".message.is-warning").textContent(), /99/);
  await becomes(() => page.locator(".cm-lintRange-warning").count().then(Boolean), true);
});

test("declarations bring colours, completions and types on hover", async ({ page, open }) => {
  const source = 'use "basics"\ndata Shape { dot | square Nat }\ncodata Box { open → Nat }\nrec loop x = if true then mu+ a.<x || a> else loop x\n';
  await open(`#${makeLink(source)}`);
  const coloured = (name) => page.locator(`.cm-line .${name}`).allTextContents();
  await becomes(() => coloured("keyword"), ["use", '"basics"', "data", "codata", "rec", "if", "then", "else"]);
  assert.deepEqual([await coloured("term"), await coloured("coterm")], [["dot", "square", "true", "mu+"], ["open"]]);
  await page.locator(".cm-line .term", { hasText: "square" }).hover();
  await becomes(() => page.locator(".cm-type").allTextContents(), ["Nat → Shape"]);
  await editor(page).press("Control+End");
  await page.keyboard.type("squ");
  await page.getByRole("option", { name: /square.*Nat → Shape/ }).click();
  await page.keyboard.type(" (loop 1)");
  await becomes(() => page.locator(".may-not-end").textContent(), /^This program may not end: .*loop/);

  await editor(page).fill("data = 1\nuse = data\nif = use\nif");
  await becomes(() => coloured("keyword"), []);
  assert.equal(await page.locator(".may-not-end").count(), 0);
});
