// The built site on a sub-path of a loopback server, and Chromium to drive it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "../../bench/chromium.js";
import { filesOf } from "../../static/node/server.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const PLUS = "⟨plus ‖ 2 · 3 · α⟩";
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/**
 * Serves `dist/` at `/some/path/` under a strict policy, and the texts of `pages` at their own paths under none.
 * `intercept` sees each request first, and takes it over by returning something.
 */
export async function startSite(folder = join(root, "dist"), intercept = () => undefined) {
  const [files, pages] = [filesOf(folder), new Map()];
  const server = createServer((request, response) => {
    if (intercept(request, response)) return;
    const page = pages.get(request.url.replace(/\?.*/, ""));
    if (page !== undefined) return response.writeHead(200, { "Content-Type": "text/html; charset=utf-8" }).end(page);
    if (!request.url.startsWith("/some/path/")) return response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    request.url = request.url.slice("/some/path".length);
    if (!request.url.startsWith("/lecture/")) response.setHeader("Content-Security-Policy", POLICY);
    files(request, response);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    base: `${origin}/some/path/`,
    host(html) {
      const path = `/page-${pages.size}.html`;
      pages.set(path, `<!doctype html><html lang="en"><title>Test</title>${html}`);
      return origin + path;
    },
    stop: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
}

/** The page answers an action within a frame and a task, and on a busy machine a test could look sooner. */
function waitAfterActions(owner, actions, pageOf) {
  for (const action of actions) {
    const act = owner[action];
    owner[action] = async function (...parameters) {
      const outcome = await act.apply(this, parameters);
      const aFrameAndATask = () => new Promise((answered) => setTimeout(() => requestAnimationFrame(() => setTimeout(answered))));
      // The action may have led to another document.
      await pageOf(this).evaluate(aFrameAndATask).catch(() => undefined);
      return outcome;
    };
  }
}

let locatorsWait = false;

function patient(page) {
  const locators = Object.getPrototypeOf(page.locator("body"));
  if (!locatorsWait) waitAfterActions(locators, ["click", "tap", "fill", "press", "check", "uncheck", "selectOption"], (locator) => locator.page());
  locatorsWait = true;
  waitAfterActions(page.keyboard, ["press", "type", "insertText"], () => page);
  return page;
}

/** Gives a `test` whose body gets a fresh page, and fails if the console is not clean or another origin is asked. */
export function browserTests(intercept) {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launch(), startSite(undefined, intercept)])));
  after(() => Promise.all([browser.close(), site.stop()]));
  return (name, body, options = {}) =>
    test(name, async () => {
      const [contexts, complaints] = [[], []];
      async function newPage(more = {}) {
        const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block", ...options, ...more });
        contexts.push(context);
        context.setDefaultTimeout(30_000);
        context.on("weberror", (error) => complaints.push(error.error().message));
        context.on("console", (message) => {
          if (["error", "warning"].includes(message.type()) && !message.text().includes("by Playwright")) complaints.push(message.text());
        });
        context.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1:|localhost:)/.test(request.url()) && complaints.push(request.url()));
        return patient(await context.newPage());
      }
      try {
        const page = await newPage();
        const open = async (fragment = "", on = page) => {
          await on.goto(site.base + fragment);
          await on.locator(".cm-content").waitFor();
        };
        await body({ page, site, open, newPage, complaints });
        assert.deepEqual(complaints, []);
      } finally {
        await Promise.all(contexts.map((context) => context.close()));
      }
    });
}

/** Waits for `read` to give a value, or one that matches a pattern. */
export async function becomes(read, expected, patience = 30_000) {
  const check = expected instanceof RegExp ? assert.match : assert.deepEqual;
  for (const deadline = Date.now() + patience; ; await new Promise((wake) => setTimeout(wake, 25))) {
    try {
      return check(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const editor = (page) => page.getByRole("textbox", { name: "Program" });
export const byValue = (scope) => scope.getByRole("region", { name: "Call-by-value" });
export const byName = (scope) => scope.getByRole("region", { name: "Call-by-name" });
export const program = (page) => page.locator(".cm-line").allTextContents().then((lines) => lines.join("\n"));
export const states = (scope) => scope.locator(".state").allTextContents();
export const steps = (scope) => scope.locator(".pane").evaluateAll((panes) => panes.map((pane) => Number(pane.dataset.step)));
export const results = (scope) => scope.locator(".value").allTextContents();
export const tab = (page, name) => page.getByRole("tab", { name }).click();

export async function click(scope, name, times = 1) {
  for (let done = 0; done < times; done += 1) await button(scope, name).click();
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return readFileSync(await download.path(), "utf8");
}

export const cli = join(root, "target/debug", process.platform === "win32" ? "cutaway.exe" : "cutaway");
