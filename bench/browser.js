// The wasm and the page, in Chromium.

import { gzipSync } from "node:zlib";
import { makeLink } from "cutaway";
import { listen } from "../static/node/server.js";
import { launch } from "./chromium.js";
import { TIMES, ours } from "./native.js";
import { median, report, rounded } from "./report.js";

/** @import { Page } from "playwright-core" */

/** By value these take 10.0 million steps: one with a shallow state, one with 3.3 million frames at its deepest. */
const LONG = { times: "⟨times ‖ 1820 · 1820 · α⟩", plus: "⟨plus ‖ 3333000 · 0 · α⟩" };

/**
 * Runs a program through the JavaScript API, with history, then seeks about in it. In milliseconds.
 * @param {Page} page @param {string} source @param {number} places
 */
function runAndSeek(page, source, places) {
  return page.evaluate(async ([address, source, places]) => {
    const api = /** @type {typeof import("cutaway")} */ (await import(address));
    await api.default();
    const run = new api.Stepper(source);
    const start = performance.now();
    while (!run.run(16_384));
    const [running, { steps }] = [performance.now() - start, run.summary()];
    const seeks = Array.from({ length: places }, (_, index) => {
      const step = Math.floor(((((index * 31) % places) + 0.999) / places) * steps);
      // The clock ticks in tenths of a millisecond, so ten are timed at once. Nothing is cached: each replays again.
      const times = Array.from({ length: 5 }, () => {
        const start = performance.now();
        for (let again = 0; again < 10; again += 1) {
          run.seek(step);
          run.state();
        }
        return (performance.now() - start) / 10;
      });
      return { step, time: times.sort((one, other) => one - other)[2] ?? NaN };
    });
    run.free();
    return { steps, running, seeks };
  }, /** @type {[string, string, number]} */ (["/cutaway.js", source, places]));
}

/** @param {Page} page */
async function engine(page) {
  const [wasm, native, nativeWithHistory] = /** @type {[number[], number[], number[]]} */ ([[], [], []]);
  for (let round = 0; round < 15; round += 1) {
    const { steps, running } = await runAndSeek(page, TIMES, 0);
    wasm.push((1000 * steps) / running);
    native.push(ours(TIMES).rate);
    nativeWithHistory.push(ours(TIMES, "cbv", "history").rate);
  }
  const ratio = median(wasm) / median(native);
  const figure = `${rounded(ratio)}× (${rounded(median(wasm))} steps a second)`;
  report({ measure: "wasm with history, against native without", target: "0.5×", figure, holds: ratio >= 0.5 });
  const alike = median(wasm) / median(nativeWithHistory);
  report({ measure: "wasm with history, against native with history", target: "0.5×", figure: `${rounded(alike)}×`, holds: alike >= 0.5 });

  for (const [name, source] of Object.entries(LONG)) {
    const { steps, running, seeks } = await runAndSeek(page, source, 50);
    const shares = seeks.filter(({ step }) => step > steps / 10).map(({ step, time }) => time / ((running * step) / steps));
    const [worst, slowest] = [Math.max(...shares), Math.max(...seeks.map((seek) => seek.time))];
    const figure = `median 1/${rounded(1 / median(shares))}, worst 1/${rounded(1 / worst)} (slowest ${rounded(slowest)} ms)`;
    report({ measure: `A seek in ten million steps of \`${name}\``, target: "at most 1/50", figure, holds: worst <= 1 / 50 });
  }
}

/** @param {Page} page @param {string} address */
async function openAndSettle(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
  await page.locator(".cm-content").waitFor();
  await page.locator(".working").waitFor({ state: "detached" });
}

/** From a click at the start of a frame to the end of that frame's painting, in milliseconds. @param {Page} page */
async function clickToPaint(page) {
  const times = await page.evaluate(async () => {
    const times = [];
    for (let click = 0; click < 60; click += 1) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      /** @type {HTMLElement} */ (document.querySelector(click % 2 ? ".control.back" : ".control.step")).click();
      await new Promise((painted) => setTimeout(painted));
      times.push(performance.now() - start);
    }
    return times;
  });
  return median(times);
}

/** @param {Page} page @param {string} site */
async function stepping(page, site) {
  for (const [name, source] of Object.entries(LONG)) {
    const times = [];
    for (const step of [5, 5_000_000]) {
      await openAndSettle(page, `${site}#${makeLink(source, step)}`);
      times.push(await clickToPaint(page));
    }
    const [early = NaN, late = NaN] = times;
    const figure = `${rounded(late / early)}× (${rounded(late)} against ${rounded(early)} ms)`;
    report({ measure: `Step or Back at step five million of \`${name}\`, against step 5`, target: "at most 2×", figure, holds: late <= 2 * early });
  }
}

/** @param {Page} page @param {string} site */
async function longTasks(page, site) {
  const program = page.getByRole("textbox", { name: "Program" });
  const run = (/** @type {string} */ source) => async () => {
    await program.fill(source);
    await page.getByRole("button", { name: "End", exact: true }).click();
  };
  const activities = {
    "a run of `times`": run(LONG.times),
    "a run of `plus`": run(LONG.plus),
    "a sweep": async () => {
      await program.fill("param n = 4\n⟨safeCountNow ‖ n · tailⁿ (head α)⟩");
      await page.getByRole("tab", { name: "Cost" }).click();
      await page.getByRole("spinbutton", { name: "To" }).fill("1000");
      await page.keyboard.press("Enter");
    },
    typing: async () => {
      await program.fill("");
      await page.keyboard.type("double x = rec x as { zero -> zero | succ _ -> y. succ (succ y) }\ntimes (double 300) 300", { delay: 60 });
    },
  };
  for (const [name, act] of Object.entries(activities)) {
    await openAndSettle(page, site);
    const tasks = await page.evaluateHandle(() => {
      const durations = /** @type {number[]} */ ([]);
      new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
      return durations;
    });
    await act();
    await page.locator(".working").waitFor({ state: "detached" });
    await page.waitForTimeout(200);
    const found = await tasks.jsonValue();
    const figure = found.length === 0 ? "none" : `${String(found.length)}, the longest ${rounded(Math.max(...found))} ms`;
    report({ measure: `Long tasks during ${name}`, target: "none", figure, holds: found.length === 0 });
  }
}

/** @param {Page} page @param {string} address @param {string} measure @param {number} budget */
async function bytes(page, address, measure, budget) {
  const responses = /** @type {import("playwright-core").Response[]} */ ([]);
  // The editor comes after the first paint, and stepping must work without it.
  await page.route("**/editor-*.js", () => undefined);
  page.on("response", (response) => responses.push(response));
  await page.goto(address);
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await page.locator("[data-step='1']").first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  const kilobytes = (await Promise.all(responses.map((response) => response.body()))).reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0) / 1000;
  report({ measure, target: `at most ${String(budget)} kB`, figure: `${rounded(kilobytes)} kB`, holds: kilobytes <= budget });
}

export async function browser() {
  const [chromium, { server, origin }] = await Promise.all([launch(), listen("npm", 0)]);
  const newPage = () => chromium.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  try {
    const [page, site] = [await newPage(), `${origin}/site/`];
    await page.goto(`${site}icon.svg`);
    await engine(page);
    await stepping(page, site);
    await longTasks(page, site);
    await bytes(await newPage(), `${site}embed.html#${makeLink("⟨plus ‖ 2 · 3 · α⟩")}`, "Gzipped bytes of an embed, fonts included", 450);
    await bytes(await newPage(), site, "Gzipped bytes before the page's first Step", 550);
  } finally {
    await chromium.close();
    server.close();
  }
}
