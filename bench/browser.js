// The wasm and the page, in Chromium.

import { gzipSync } from "node:zlib";
import { makeLink } from "cutaway";
import { listen } from "../static/node/server.js";
import { launch } from "./chromium.js";
import { label, program, suite, timed } from "./programs.js";
import { worstOf } from "./rates.js";
import { geometricMean, median, report, reportAtLeast, reportAtMost, rounded } from "./report.js";

/** @import { Page } from "playwright-core" */
/** @import { Run } from "./programs.js" */

/** Each takes just under ten million steps: with a shallow state, with 3.3 million frames, and with a large store. */
const LONG = [
  program("times", "cbv", 1820),
  program("plus", "cbv", 3_333_000),
  program("times", "polarised", 1820),
  program("times", "need", 1820),
  program("store", "need", 333_000),
];

/** Gives `work` a page of the built site, and that site's address. @param {(page: Page, site: string) => Promise<void>} work */
async function inBrowser(work) {
  const [chromium, { server, origin }] = await Promise.all([launch(), listen("npm", 0)]);
  try {
    const page = await chromium.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    await work(page, `${origin}/site/`);
  } finally {
    await chromium.close();
    server.close();
  }
}

/**
 * Runs a program through the JavaScript API, with history, then seeks about in it. In milliseconds.
 * @param {Page} page @param {Run} subject @param {number} places
 */
function runAndSeek(page, { source, strategy }, places) {
  return page.evaluate(async ({ address, source, strategy, places }) => {
    const api = /** @type {typeof import("cutaway")} */ (await import(address));
    await api.default();
    const run = new api.Stepper(source, { strategy, limit: 1e9, readback: true });
    const start = performance.now();
    while (!run.run(16_384));
    const running = performance.now() - start;
    const summary = run.summary();
    const steps = summary.steps + summary.readback_steps;
    const seeks = Array.from({ length: places }, (_, index) => {
      const step = Math.floor(((((index * 31) % places) + 0.999) / places) * steps);
      // The clock ticks in tenths of a millisecond, so ten are timed at once. A run remembers where it was last looked
      // at, so they take turns between two steps that are too far apart for that to help.
      const times = Array.from({ length: 5 }, () => {
        const start = performance.now();
        for (let again = 0; again < 10; again += 1) {
          const target = step - 2000 * (again % 2);
          if (run.seek(target) !== target) throw new Error(`a seek stopped short of ${String(target)}`);
          run.state();
        }
        return (performance.now() - start) / 10;
      });
      return { step, time: times.sort((one, other) => one - other)[2] ?? NaN };
    });
    run.free();
    return { steps, running, seeks };
  }, { address: "/cutaway.js", source, strategy, places });
}

export function wasm() {
  return inBrowser(async (page, site) => {
    await page.goto(`${site}icon.svg`);
    const runs = suite().flat();
    // The first run also pays for the optimising compiler.
    await runAndSeek(page, program("lists", "need"), 0);
    const ratios = [];
    for (const run of runs) {
      const rounds = [];
      for (let round = 0; round < 3; round += 1) {
        const { steps, running } = await runAndSeek(page, run, 0);
        rounds.push((1000 * steps) / running / timed(run, "history").rate);
      }
      ratios.push({ run, ratio: median(rounds) });
    }
    reportAtLeast("wasm against native, both with history, geometric mean", 0.8, geometricMean(ratios), worstOf(ratios));
  });
}

export function seeks() {
  return inBrowser(async (page, site) => {
    await page.goto(`${site}icon.svg`);
    for (const run of LONG) {
      const { steps, running, seeks } = await runAndSeek(page, run, 50);
      const shares = seeks.filter(({ step }) => step > steps / 10).map(({ step, time }) => time / ((running * step) / steps));
      const worst = Math.max(...shares);
      const slowest = Math.max(...seeks.map((seek) => seek.time));
      const figure = `median 1/${rounded(1 / median(shares))}, worst 1/${rounded(1 / worst)} (slowest ${rounded(slowest)} ms)`;
      report({ measure: `A seek in ten million steps of ${label(run)}`, target: "at most 1/50", figure, holds: worst <= 1 / 50 });
    }
  });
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

export function stepping() {
  return inBrowser(async (page, site) => {
    // A Step in `store` puts all its cells in order, which `tasks` shows.
    for (const run of LONG.filter(({ name }) => name !== "store")) {
      const timeAt = async (/** @type {number} */ step) => {
        // By need, `times` is final at once, and takes its steps in read-back.
        const place = run.strategy === "need" && step > 5 ? `end+${String(step)}` : step;
        await openAndSettle(page, `${site}#${makeLink(run.source, place, { strategy: run.strategy })}`);
        await page.locator(`[data-step='${String(step)}'], [data-readback='${String(step)}']`).waitFor();
        return clickToPaint(page);
      };
      const rounds = /** @type {number[][]} */ ([]);
      for (let round = 0; round < 3; round += 1) rounds.push([await timeAt(5), await timeAt(500), await timeAt(5_000_000)]);
      const [early = NaN, full = NaN, late = NaN] = [0, 1, 2].map((index) => median(rounds.map((round) => round[index] ?? NaN)));
      const times = `${rounded(late)} against ${rounded(early)} ms; ${rounded(full)} at step 500`;
      reportAtMost(`A Step five million steps into ${label(run)}, against step 5`, 1.25, late / early, times);
    }
  });
}

export function longTasks() {
  return inBrowser(watchTasks);
}

/** @param {Page} page @param {string} site */
async function watchTasks(page, site) {
  const editor = page.getByRole("textbox", { name: "Program" });
  /** @type {{ name: string, address: string, act: () => Promise<void> }[]} */
  const activities = LONG.map((run) => ({
    name: `a run of ${label(run)}`,
    address: `${site}#${makeLink("0", 0, { strategy: run.strategy })}`,
    act: async () => {
      await editor.fill(run.source);
      await page.getByRole("button", { name: "End", exact: true }).click();
    },
  }));
  const sweep = async () => {
    await editor.fill("param n = 4\n⟨safeCountNow ‖ n · tailⁿ (head α)⟩");
    await page.getByRole("tab", { name: "Cost" }).click();
    await page.getByRole("spinbutton", { name: "To" }).fill("1000");
    await page.keyboard.press("Enter");
  };
  const typing = async () => {
    await editor.fill("");
    await page.keyboard.type("double x = rec x as { zero -> zero | succ _ -> y. succ (succ y) }\ntimes (double 300) 300", { delay: 60 });
  };
  activities.push({ name: "a sweep", address: site, act: sweep }, { name: "typing", address: site, act: typing });
  for (const { name, address, act } of activities) {
    // Whatever else takes a core makes a task long, the browser's own start included, so the median counts.
    const rounds = [];
    for (let round = 0; round < 3; round += 1) rounds.push(await tasksDuring(page, address, act));
    const counts = rounds.map((round) => round.length);
    const figure = rounds.flat().length === 0 ? "none" : `${counts.join(", ")} in three rounds, the longest ${rounded(Math.max(...rounds.flat()))} ms`;
    report({ measure: `Long tasks during ${name}`, target: "none", figure, holds: median(counts) === 0 });
  }
}

/** Their lengths, in milliseconds. @param {Page} page @param {string} address @param {() => Promise<void>} act */
async function tasksDuring(page, address, act) {
  await openAndSettle(page, address);
  const tasks = await page.evaluateHandle(() => {
    const durations = /** @type {number[]} */ ([]);
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return durations;
  });
  await act();
  await page.locator(".working").waitFor({ state: "detached" });
  await page.waitForTimeout(200);
  return tasks.jsonValue();
}

/** @param {Page} page @param {string} address @param {string} measure @param {number} budget */
async function bytes(page, address, measure, budget) {
  const responses = /** @type {import("playwright-core").Response[]} */ ([]);
  // The editor and the rest of the wasm come after the first paint, and stepping must work without them.
  await page.route(/\/editor-\w+\.js$|_rest-\w+\.wasm$/, () => undefined);
  page.on("response", (response) => responses.push(response));
  await page.goto(address);
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await page.locator("[data-step='1']").first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  const kilobytes = (await Promise.all(responses.map((response) => response.body()))).reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0) / 1000;
  report({ measure, target: `at most ${String(budget)} kB`, figure: `${rounded(kilobytes)} kB`, holds: kilobytes <= budget });
}

export async function downloads() {
  await inBrowser((page, site) => bytes(page, `${site}embed.html#${makeLink("⟨plus ‖ 2 · 3 · α⟩")}`, "Gzipped bytes of an embed, fonts included", 450));
  await inBrowser((page, site) => bytes(page, site, "Gzipped bytes before the page's first Step", 550));
}
