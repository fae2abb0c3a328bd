// The npm package's API, from Node.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Stepper, captions, check, cost, decode, derive, dual, makeLink, readLink } from "cutaway";
import { PLUS, root } from "./support.js";

await init();
const flat = (text) => text.lines.flatMap((line) => line.pieces.map((piece) => piece.text)).join("");

test("the conformance cases give the same answers in wasm", () => {
  const cases = ["paper", "generated", "declared", "polarised", "need"].flatMap((file) => readFileSync(`${root}/tests/cases/${file}.jsonl`, "utf8").trim().split("\n"));
  assert.ok(cases.length > 1000);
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

test("at the last step no state is the next", () => {
  const run = new Stepper(PLUS);
  run.seek(Infinity);
  assert.deepEqual(run.judgeState("⟨5 ‖ α⟩"), { correct: false, explanation: "There is no next state: the run has ended." });
});

test("step and back follow the pace and the stops, and exports the captions too", () => {
  const source = `${PLUS}\n-- @4 𝜇 & <b>\n-- @end Done.\n-- @99 Too late.`;
  const visited = (options) => {
    const run = new Stepper(source, options);
    const forwards = [0];
    while (run.step()) forwards.push(run.position);
    const backwards = [run.position];
    while (run.back()) backwards.unshift(run.position);
    assert.deepEqual(backwards, forwards);
    return forwards;
  };
  assert.equal(visited().length, 11);
  assert.deepEqual(visited({ pace: "beta" }), [0, 1, 2, 4, 6, 8, 10]);
  assert.deepEqual(visited({ stops: ["end", 3, "deepest"] }), [0, 3, 7, 10]);
  assert.deepEqual(visited({ stops: "captions" }), [0, 4, 10]);

  const run = new Stepper(source);
  run.seek(4);
  assert.equal(run.caption(), "𝜇 & <b>");
  assert.deepEqual(run.warnings().map(({ line, span }) => [line, source.slice(span.start, span.end)]), [[4, "@99"]]);
  assert.deepEqual(captions(source).map(({ place }) => place), ["4", "end", "99"]);
  assert.deepEqual(run.exportAs("markdown").match(/^ +\d+(?= )/gm).map(Number), [4, 10]);
  assert.throws(() => new Stepper(PLUS, { stops: "soon" }), /`soon` is not a place/);
});

test("read-back is stepped on request, and a link holds a place in it", () => {
  assert.equal(new Stepper(PLUS, { strategy: "cbn" }).seek(Infinity), 5);
  const run = new Stepper(PLUS, { strategy: "cbn", readback: true });
  assert.deepEqual([run.resultSoFar(), run.seek(Infinity), run.resultSoFar()], [undefined, 10, "5"]);
  run.seek(6);
  assert.deepEqual([run.scene().step, run.scene().readback, run.resultSoFar()], [5, 1, "succ □"]);
  assert.deepEqual(readLink(makeLink(PLUS, "end+2")), { source: PLUS, settings: "readback=1", steps: [10, 5], readback: [0, 2] });
});

test("machine notation is the default, and any strategies can be asked for", () => {
  assert.match(new Stepper("pred 3").state(), /^⟨μ/);
  const written = new Stepper("pred 3", { notation: "written" });
  assert.deepEqual([written.state(), written.reading()], ["⟨pred 3 ‖ α⟩", "pred 3"]);

  const source = "param n = 1\nlet x = pred n in plus x x";
  const costs = cost(source, "n", 1, 4, { strategy: "all" });
  assert.deepEqual(costs.map(({ strategy, points }) => [strategy, "store" in points[0]]), [["cbv", false], ["cbn", false], ["polarised", false], ["need", true]]);
  assert.equal(readLink(makeLink(source, 2, { strategy: ["need", "cbv"] })).settings, "right=need");
  assert.throws(() => new Stepper(source, { strategy: "all" }), TypeError);
  assert.deepEqual(cost("param n = 1\nfst^n ((1,2),3)", "n", 1, 3)[0].failed, [3]);
});

test("a fix is in indices of the JavaScript string", () => {
  const source = "-- 𝜇\nlength nil";
  const { edits } = check(source).diagnostics.find(({ fix }) => fix).fix;
  const mended = edits.reduceRight((text, { span, text: added }) => text.slice(0, span.start) + added + text.slice(span.end), source);
  assert.deepEqual(check(mended).diagnostics, []);
});
