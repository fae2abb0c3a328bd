// The native engine against itself at ten times the size, in time and in memory.

import { STRATEGIES, label, program, timed } from "./programs.js";
import { median, report, reportAtMost, rounded } from "./report.js";
import { usage } from "./usage.js";

/** @import { Strategy } from "./programs.js" */

const ROUNDS = 3;

/** The larger size gives about ten times the steps. @type {{ name: string, strategies: Strategy[], small: number, large: number }[]} */
const SCALED = [
  { name: "times", strategies: STRATEGIES, small: 1000, large: 3162 },
  { name: "plus", strategies: STRATEGIES, small: 1e6, large: 1e7 },
  { name: "nats", strategies: STRATEGIES, small: 5e5, large: 5e6 },
  { name: "count-now", strategies: ["cbv"], small: 3e5, large: 3e6 },
  { name: "count-now", strategies: ["cbn", "polarised", "need"], small: 1000, large: 3162 },
];

/** How much longer exactly ten times the steps take. @param {string} name @param {Strategy} strategy @param {number} small @param {number} large */
function slowdown(name, strategy, small, large) {
  const rounds = Array.from({ length: ROUNDS }, () => ({ small: timed(program(name, strategy, small)), large: timed(program(name, strategy, large)) }));
  const ratio = (10 * median(rounds.map((round) => round.small.rate))) / median(rounds.map((round) => round.large.rate));
  return { ratio, from: `from ${rounded(rounds[0]?.small.steps ?? NaN)} steps` };
}

export function scaling() {
  for (const { name, strategies, small, large } of SCALED) {
    for (const strategy of strategies) {
      const { ratio, from } = slowdown(name, strategy, small, large);
      reportAtMost(`Ten times the steps: ${label(program(name, strategy))}`, 13, ratio, from);
    }
  }
  const { ratio, from } = slowdown("store", "need", 50_000, 500_000);
  reportAtMost("Ten times the steps by need, up to half a million live cells that are forced oldest first", 15, ratio, from);
}

/** The peak resident bytes of `cutaway run`. @param {string} source @param {Strategy} strategy */
function peak(source, strategy) {
  return usage(["run", "-", "--strategy", strategy, "--limit", "1000000000"], source).bytes;
}

/** Runs whose states stay small however long they go on. @type {{ name: string, strategies: Strategy[], source: (n: string) => string }[]} */
const STEADY = [
  { name: "`zeroes`", strategies: ["cbv", "polarised"], source: (n) => `⟨zeroes ‖ tail^${n} (head α)⟩` },
  { name: "`plus n 0`", strategies: ["cbn", "need"], source: (n) => `⟨plus ‖ ${n} · 0 · α⟩` },
];

export function memory() {
  for (const { name, strategies, source } of STEADY) {
    for (const strategy of strategies) {
      const small = peak(source("3000000"), strategy);
      const large = peak(source("30000000"), strategy);
      reportAtMost(`Memory on ${name}, ${strategy}, n from 3 to 30 million`, 1.5, large / small, `${rounded(large / 1e6)} MB`);
    }
  }
  // Each round waits for the next, so by need too this is a million frames deep.
  const deep = (/** @type {string} */ n) => `⟨${n} ‖ iter { zero → 0 | succ → z. z } with α⟩`;
  for (const strategy of /** @type {Strategy[]} */ (["cbv", "polarised", "need"])) {
    const frame = (peak(deep("1000000"), strategy) - peak(deep("1"), strategy)) / 1e6;
    report({ measure: `Memory for each of a million frames, ${strategy}`, target: "at most 150 bytes", figure: `${rounded(frame)} bytes`, holds: frame <= 150 });
  }
}
