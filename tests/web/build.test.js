// The built files themselves, and how the tests find a browser.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, sep } from "node:path";
import { test } from "node:test";
import { usualPlaces } from "../../bench/chromium.js";
import { withLonghandDecorations } from "../../static/build/decorations.js";
import { Site } from "../../static/build/site.js";
import { root } from "./support.js";

const files = readdirSync(join(root, "dist"), { recursive: true }).map((file) => file.replaceAll(sep, "/"));
const read = (file) => readFileSync(join(root, "dist", file), "latin1");

test("only the public files have no hash in their names", () => {
  const plain = files.filter((file) => !file.startsWith("lecture/reveal/") && /\.(html|js|css|wasm|woff2)$/.test(file) && !/-[\da-f]{10}\.\w+$/.test(file));
  assert.deepEqual(plain.sort(), ["cut-away.js", "embed.html", "index.html", "lecture/index.html", "loading.js", "offline.js", "reveal-cutaway.js"]);
});

test("a new wasm renames the script that loads it, and nothing else", () => {
  const names = (wasm) => {
    const site = new Site();
    site.addHashed("page.css", "a{}");
    site.addHashed("page.wasm", Buffer.from(wasm));
    site.addHashed("page.js", 'fetch("./page.wasm")');
    return site.manifest.hashed;
  };
  const [older, newer] = [names("old"), names("new")];
  assert.deepEqual(older.map((name, index) => name === newer[index]), [true, false, false]);
});

test("the styles use nothing that Safari 16.4 would drop", () => {
  const styled = files.filter((file) => /^(page-.*\.css|embed-.*\.js|cut-away\.js|single-.*)$/.test(file));
  assert.equal(styled.length, 4);
  for (const file of styled) assert.equal(/light-dark\(|:safe (center|end|start)|text-decoration:[^;}]* /.exec(read(file))?.[0], undefined, file);
});

test("a decoration of several parts is spelled out, since Safari would drop it", () => {
  const both = (value) => `a{-webkit-text-decoration:${value};text-decoration:${value}}`;
  const longhands = (...values) => `a{${["line", "style", "color", "thickness"].map((part, index) => `text-decoration-${part}:${values[index]}`).join(";")}}`;
  assert.equal(withLonghandDecorations(both("underline var(--ink) .075em")), longhands("underline", "solid", "var(--ink)", ".075em"));
  assert.equal(withLonghandDecorations(both("underline wavy color-mix(in srgb, var(--a) 8%, red)")), longhands("underline", "wavy", "color-mix(in srgb, var(--a) 8%, red)", "auto"));
  assert.equal(withLonghandDecorations(both("inherit")), both("inherit"));
});

const modules = [...files.filter((file) => file.endsWith(".wasm")), "../npm/cutaway_bg.wasm"];

test("each wasm starts with room for its stack of 4 MiB", async () => {
  const anyImport = new Proxy({}, { get: () => new Proxy({}, { get: () => () => undefined }) });
  for (const file of modules.filter((file) => file.includes("_bg"))) {
    const { instance } = await WebAssembly.instantiate(Buffer.from(read(file), "latin1"), anyImport);
    assert.ok(instance.exports.memory.buffer.byteLength > 4 << 20, file);
  }
});

test("no wasm names a folder of the machine that built it", () => {
  assert.equal(modules.length, 5);
  for (const file of modules) {
    for (const folder of [root, join(homedir(), ".cargo"), join(homedir(), ".rustup")]) assert.ok(!read(file).includes(folder), `${file} has ${folder}`);
  }
});

test("Chrome and Edge are looked for where macOS and Windows keep them, unless CHROMIUM is set", () => {
  const mac = usualPlaces("darwin", { HOME: "/Users/a" });
  assert.ok(mac.includes("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"));
  assert.ok(mac.includes("/Users/a/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge"));
  const windows = usualPlaces("win32", { ProgramFiles: "C:\\Program Files", "ProgramFiles(x86)": "C:\\Program Files (x86)" });
  assert.ok(windows.includes("C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe"));
  assert.ok(windows.includes("C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe"));
  assert.deepEqual(usualPlaces("linux", { CHROMIUM: "/opt/chrome", PATH: "/usr/bin" }), ["/opt/chrome"]);
});
