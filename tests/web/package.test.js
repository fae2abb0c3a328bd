// The npm package as others install it.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import * as vite8 from "vite";
import * as vite7 from "vite7";
import { PLUS, becomes, browserTests, click, program, results, root, startSite, steps } from "./support.js";

const test = browserTests();
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "cutaway-")));
after(() => rmSync(scratch, { recursive: true, maxRetries: 5 }));

before(() => {
  // Through a shell, since on Windows npm is a batch file.
  const npm = (words, cwd) => execSync(`npm ${words} --ignore-scripts --silent`, { cwd, encoding: "utf8" }).trim();
  const tarball = npm(`pack --pack-destination "${scratch}"`, root).split("\n").pop();
  writeFileSync(join(scratch, "package.json"), '{ "type": "module" }');
  npm(`install --offline ./${tarball}`, scratch);
  const script = `import "cutaway/element"; import plugin from "cutaway/reveal"; import init, { check } from "cutaway";
    await init(); document.title = plugin().id + " " + check("f = 1").items[0].type;`;
  writeFileSync(join(scratch, "index.html"), `<meta charset="utf-8"><link rel="icon" href="data:,"><cut-away>${PLUS}</cut-away><script type="module">${script}</script>`);
});

async function stepsAndChecks(page, address) {
  await page.goto(address);
  await click(page, "Step");
  await becomes(async () => [await steps(page), await page.title()], [[1, 1], "cutaway Nat"]);
}

test("cutaway-web opens a file", async ({ page }) => {
  writeFileSync(join(scratch, "mine.cut"), "pred 7");
  const [command, installed] = [join(scratch, "node_modules/.bin/cutaway-web"), join(scratch, "node_modules/cutaway")];
  assert.ok(existsSync(command));
  // On Windows the command is a batch file, and stopping its shell would leave the server running.
  const script = join(installed, JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).bin["cutaway-web"]);
  const [file, ...words] = process.platform === "win32" ? [process.execPath, script] : [command];
  const server = spawn(file, [...words, "mine.cut", "--port", "0"], { cwd: scratch });
  try {
    await page.goto(String(await once(server.stdout, "data")).trim());
    await click(page, "End");
    await becomes(async () => [await program(page), await results(page)], ["pred 7", ["6", "6"]]);
  } finally {
    server.kill();
  }
});

for (const [name, vite] of Object.entries({ "Vite 7": vite7, "Vite 8": vite8 })) {
  test(`${name} bundles the element, the plugin and the API, with the wasm as files`, async ({ page }) => {
    // Vite reads this, and its development server leaves it set.
    process.env.NODE_ENV = "production";
    const { output } = await vite.build({ root: scratch, base: "./", logLevel: "error", build: { outDir: "lecture" } });
    // The API's, and the two parts of the element's.
    assert.equal(output.filter(({ fileName }) => fileName.endsWith(".wasm")).length, 3);
    const site = await startSite(scratch);
    try {
      await stepsAndChecks(page, `${site.base}lecture/`);
    } finally {
      await site.stop();
    }
  });

  test(`${name}'s development server runs them`, async ({ page }) => {
    process.env.NODE_ENV = "development";
    const optimizeDeps = { force: true, entries: ["index.html"] };
    const server = await vite.createServer({ root: scratch, logLevel: "error", optimizeDeps, server: { host: "127.0.0.1", port: 0 } });
    try {
      await server.listen();
      await stepsAndChecks(page, server.resolvedUrls.local[0]);
      await page.close();
    } finally {
      await server.close();
    }
  });
}

test("prepare builds nothing under --ignore-scripts, and otherwise says that it needs Rust", () => {
  const prepare = (env) => spawnSync(process.execPath, [join(root, "static/prepare.js")], { env: { PATH: scratch, ...env }, encoding: "utf8" });
  assert.equal(prepare({ npm_config_ignore_scripts: "true" }).status, 0);
  const { status, stderr } = prepare({});
  assert.equal(status, 1);
  assert.match(stderr, /needs Rust/);
});
