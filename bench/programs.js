// The suite in `bench/programs`, and one timed run of the native engine.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";

/** @typedef {"cbv" | "cbn" | "polarised" | "need"} Strategy */
/** @typedef {{ name: string, strategy: Strategy, source: string }} Run */

/** @type {Strategy[]} */
export const STRATEGIES = ["cbv", "cbn", "polarised", "need"];
const FOLDER = new URL("programs/", import.meta.url);

/**
 * A program under a strategy. Its `n` is `size`, or else what its `-- sizes:` line gives that strategy, or else its own.
 * @param {string} name @param {Strategy} strategy @param {number} [size]
 * @returns {Run}
 */
export function program(name, strategy, size) {
  const text = readFileSync(new URL(`${name}.cut`, FOLDER), "utf8");
  const n = size ?? new RegExp(`^-- sizes:.* ${strategy}=(\\d+)`, "m").exec(text)?.[1];
  const source = n === undefined ? text : text.replace(/^param n = \d+/m, `param n = ${String(n)}`);
  return { name, strategy, source };
}

/** For each program, its runs under every strategy. */
export function suite() {
  const names = readdirSync(FOLDER).map((file) => file.replace(/\.cut$/, ""));
  return names.toSorted().map((name) => STRATEGIES.map((strategy) => program(name, strategy)));
}

/** The two numbers that a program prints. @param {string} file @param {string[]} words */
export function twoNumbers(file, words) {
  const [first = NaN, second = NaN] = execFileSync(file, words, { encoding: "utf8" }).trim().split(" ").map(Number);
  return { first, second };
}

/** Steps include read-back's. @param {Run} run @param {"nothing" | "history"} keep */
export function timed({ source, strategy }, keep = "nothing") {
  const { first: steps, second: seconds } = twoNumbers("target/release/examples/measure", [source, strategy, keep]);
  return { steps, rate: steps / seconds };
}

/** @param {Run} run */
export function label({ name, strategy }) {
  return `\`${name}\`, ${strategy}`;
}
