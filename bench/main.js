// `cargo xtask bench [GROUP…]`: prints the table of `docs/performance.md`, or some groups of its rows.

import { cpus } from "node:os";
import { history, rates } from "./rates.js";
import { memory, scaling } from "./scaling.js";
import { sources } from "./sources.js";

/** The browser's groups import the npm package, which a native run has not built. */
const browser = () => import("./browser.js");

/** @type {Record<string, Record<string, () => void | Promise<void>>>} */
const GROUPS = {
  native: { rates, history, scaling, memory, sources },
  browser: {
    wasm: async () => (await browser()).wasm(),
    seeks: async () => (await browser()).seeks(),
    stepping: async () => (await browser()).stepping(),
    tasks: async () => (await browser()).longTasks(),
    bytes: async () => (await browser()).downloads(),
  },
};

const all = Object.entries(GROUPS).flatMap(([kind, groups]) => Object.entries(groups).map(([name, run]) => ({ kind, name, run })));
const asked = process.argv.slice(2);
const known = [...Object.keys(GROUPS), ...all.map(({ name }) => name)];
const unknown = asked.find((word) => !known.includes(word));
if (unknown !== undefined) {
  console.error(`There is no group "${unknown}". The groups are ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${String(cpus().length)} × ${cpus()[0]?.model ?? "unknown"}\n\n| Measure | Target | Measured |\n| --- | --- | --- |`);
for (const { kind, name, run } of all) {
  if (asked.length === 0 || asked.includes(name) || asked.includes(kind)) await run();
}
