// Steps a second on the whole suite: against the peer, and with history against without.

import { STRATEGIES, label, program, suite, timed, twoNumbers } from "./programs.js";
import { geometricMean, lowest, median, report, reportAtLeast, rounded } from "./report.js";

/** @import { Run } from "./programs.js" */

const ROUNDS = 3;
const LEAST_STEPS = 5_000_000;
const PEER_SIZE = 1500;

/** @param {number} steps How many we take on the peer's program. */
function peerRate(steps) {
  const { first: peerSteps, second: rate } = twoNumbers("target/release/bare", [String(PEER_SIZE)]);
  if (peerSteps !== steps) throw new Error("bare.rs takes other steps than we do");
  return rate;
}

/** @param {Run} run */
function rate(run) {
  const { steps, rate } = timed(run);
  if (steps < LEAST_STEPS) throw new Error(`${label(run)} takes only ${String(steps)} steps`);
  return rate;
}

/** The peer runs between our rounds, so that a slow spell of the machine falls on both. */
export function rates() {
  const peerSteps = timed(program("times", "cbv", PEER_SIZE)).steps;
  const peerRates = /** @type {number[]} */ ([]);
  const programs = suite().map((runs) => {
    const rounds = Array.from({ length: ROUNDS }, () => {
      peerRates.push(peerRate(peerSteps));
      return runs.map(rate);
    });
    return runs.map((run, index) => ({ run, rate: median(rounds.map((round) => round[index] ?? NaN)) }));
  });
  const baseline = median(peerRates);
  report({ measure: "The baseline: `bare.rs` on `times 1500 1500`", figure: `${rounded(baseline)} steps a second` });
  for (const runs of programs) {
    const figure = runs.map(({ rate }) => `${rounded(rate / baseline)}×`).join(", ");
    report({ measure: `\`${runs[0]?.run.name ?? ""}\` against the baseline: ${STRATEGIES.join(", ")}`, figure });
  }
  const ratios = programs.flat().map(({ run, rate }) => ({ run, ratio: rate / baseline }));
  const classic = ratios.filter(({ run }) => run.strategy === "cbv" || run.strategy === "cbn");
  const further = ratios.filter((entry) => !classic.includes(entry));
  const worst = lowest(classic);
  reportAtLeast("By value and by name against the baseline, geometric mean", 2, geometricMean(classic));
  reportAtLeast("The worst of those runs", 1, worst.ratio, label(worst.run));
  reportAtLeast("Polarised and by need, geometric mean", 1, geometricMean(further), worstOf(further));
}

export function history() {
  const ratios = suite().flat().map((run) => {
    const rounds = Array.from({ length: ROUNDS }, () => timed(run, "history").rate / timed(run).rate);
    return { run, ratio: median(rounds) };
  });
  reportAtLeast("With history against without, geometric mean", 0.75, geometricMean(ratios), worstOf(ratios));
}

/** @param {{ run: Run, ratio: number }[]} ratios */
export function worstOf(ratios) {
  const { run, ratio } = lowest(ratios);
  return `worst ${rounded(ratio)}×: ${label(run)}`;
}
