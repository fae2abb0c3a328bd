// The npm package's API, from Node.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Stepper, check, cost, decode, derive, dual, makeLink, readLink } from "cutaway";
import { PLUS, root } from "./support.js";

await init();
const flat = (text) => text.lines.flatMap((line) => line.pieces.map((piece) => piece.text)).join("");

test("the conformance cases give the same answers in wasm", () => {
  const cases = ["paper", "generated"].flatMap((file) => readFileSync(`${root}/tests/cases/${file}.jsonl`, "utf8").trim().split("\n"));
  assert.ok(cases.length > 500);
  for (const wanted of cases.map((line) => JSON.parse(line))) {
    const { strategy, machine, encode, limit, take } = wanted;
    const run = new Stepper(wanted.source, { strategy, machine, encode, limit, take, unchecked: wanted.status === "stuck" });
    run.run();
    const { status, steps, result } = run.summary();
    assert.deepEqual([status, steps], [wanted.status, wanted.steps], wanted.name);
    if (/^[\d, …]+$/.test(wanted.result)) assert.equal(result, wanted.result, wanted.name);
    run.free();
  }
});

test("stepping, seeking and going back agree", () => {
  const run = new Stepper(PLUS);
  const forwards = [run.state()];
  while (run.step()) forwards.push(run.state());
  assert.equal(forwards.at(-1), "⟨5 ‖ α⟩");
  assert.ok(run.back());
  assert.equal(run.state(), forwards[9]);
  assert.deepEqual([run.seek(4), run.state(), run.seek(-3), run.back(), run.seek(Infinity)], [4, forwards[4], 0, false, 10]);
});

test("a run advances in slices", () => {
  const run = new Stepper("param n = 1\n⟨plus ‖ n · 0 · α⟩", { set: { n: 100_000 } });
  assert.equal(run.run(1000), false);
  assert.equal(run.summary().status, "running");
  while (!run.run(50_000));
  assert.equal(run.summary().result, "100000");
});

test("a view has the frames, their marks and the next rule", () => {
  const run = new Stepper(PLUS);
  run.seek(4);
  const view = run.view(60);
  assert.equal(view.next.rule, "mu");
  assert.deepEqual(view.frames.map((row) => [flat(row.text), row.fresh]), [["μ̃z.⟨succ z ‖ □⟩", true], ["α", false]]);
  assert.ok(run.judgeRule("mu").correct);
  assert.ok(!run.judgeState("⟨5 ‖ α⟩").correct);
});

test("errors have a place in the JavaScript string, and a hint", () => {
  const source = "-- 𝜇\n⟨succ (λx. x) ‖ α⟩";
  const [{ span, line, severity, hint }] = check(source).diagnostics;
  assert.match(source.slice(span.start, span.end), /λx\. x/);
  assert.deepEqual([line, severity, hint.length > 0], [2, "type-error", true]);
  assert.throws(() => new Stepper(source), { name: "ProgramError" });
  assert.throws(() => new Stepper(PLUS, { strategy: "lazy" }), TypeError);
  assert.throws(() => new Stepper(PLUS, { stratgy: "cbn" }), TypeError);
});

test("duals, derivations, costs, links, files and exports", () => {
  assert.equal(dual("⟨x ‖ fst α⟩"), "⟨left α ‖ x⟩");
  assert.ok(derive(PLUS, "plus").inferences.every((inference) => inference.failure === null));
  assert.deepEqual(cost("param n = 1\n⟨pred ‖ n · α⟩", "n", 1, 16).map((series) => series.growth), ["n", "1"]);
  assert.deepEqual(readLink(`see http://localhost/#${makeLink(PLUS, 7, { limit: 9 })}.`), { source: PLUS, settings: "limit=9", steps: [7, 7] });
  assert.equal(decode(Buffer.from(`\ufeff${PLUS}`, "utf16le")), PLUS);
  assert.match(new Stepper(PLUS).exportAs("latex", 0, 2), /\\begin\{align\*\}/);
  assert.deepEqual(new Stepper(PLUS).translation().map((item) => item.name), ["plus", null]);
});

test("the examples of the manual run", async () => {
  const blocks = [...readFileSync(`${root}/docs/javascript.md`, "utf8").matchAll(/```js\n(.*?)```/gs)];
  assert.ok(blocks.length > 0);
  for (const [, code] of blocks) {
    // A line that ends in `// → value` is a claim.
    const checked = code.replace(/^(.*); +\/\/ → (.*)$/gm, "assert.deepEqual($1, $2);").replace('"cutaway"', JSON.stringify(import.meta.resolve("cutaway")));
    await import(`data:text/javascript,${encodeURIComponent(`import assert from "node:assert/strict";${checked}`)}`);
  }
});
