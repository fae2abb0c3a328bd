// A worker that makes one published wasm small, and posts its two parts. It takes most of a minute, so each has its own.

import { readFileSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import binaryen from "binaryen";
import { functionsOf, read, replaceBody, split } from "./split.js";

/** The standard library's ways to panic. */
const PANICS = /^core\S*::(panicking::|(option|result)::\w+_failed|cell::panic_|slice::\S+_fail\b|str::slice_error_fail)/;
/** Code gzips better with its repeats left as they are. */
const SKIPPED_PASSES = ["merge-similar-functions", "code-folding", "local-cse"];

/** A panic in the browser is a trap, and nothing prints its message, so nothing need put that together. @param {binaryen.Module} module */
function trapAtOnce(module) {
  for (const found of functionsOf(module).filter(({ name }) => PANICS.test(name))) replaceBody(module, found, module.unreachable());
}

/** As `wasm-opt -Oz`, but keeping each function whole and named, for `split`. @param {Uint8Array} bytes */
function optimised(bytes) {
  const module = read(bytes);
  trapAtOnce(module);
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  binaryen.setOneCallerInlineMaxSize(0);
  for (const pass of SKIPPED_PASSES) binaryen.addPassToSkip(pass);
  module.optimize();
  // Like functions gzip better side by side.
  module.runPasses(["strip-producers", "reorder-functions-by-name"]);
  binaryen.setDebugInfo(true);
  const named = module.emitBinary();
  binaryen.setDebugInfo(false);
  module.dispose();
  return named;
}

const { file, doors } = /** @type {{ file: string, doors: string[] }} */ (workerData);
parentPort?.postMessage(split(optimised(readFileSync(file)), doors));
