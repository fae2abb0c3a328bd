// Makes the site from wasm-bindgen's output, the scripts and the styles.
// As Trunk's hook, it reads and then replaces Trunk's staging folder. `node static/build.js FOLDER` writes dist/.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { bundler, stylesheet } from "./build/bundle.js";
import { EMBED_DOORS, PAGE_DOORS } from "./build/doors.js";
import { withExamples } from "./build/lecture.js";
import { Site } from "./build/site.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const staging = process.env.TRUNK_STAGING_DIR;
const bound = staging ?? process.argv[2] ?? "";
if (bound === "") throw new Error("Name the folder that has wasm-bindgen's output, or run `cargo xtask build --quick`.");

const FONTS = ["fonts/mono.woff2", "fonts/serif.woff2", "fonts/serif-bold.woff2"];
const EMPTY_WASM = Buffer.from("\0asm\x01\0\0\0");
const bytes = (/** @type {string} */ path) => readFileSync(join(here, path));
const text = (/** @type {string} */ path) => bytes(path).toString();
const script = bundler(here, bound);

/**
 * Only what is published is worth the time of shrinking.
 * @param {string} name @param {string[]} doors @returns {Promise<{ first: Buffer, rest: Buffer }>}
 */
async function twoParts(name, doors) {
  const file = join(bound, `cutaway-${name}_bg.wasm`);
  if (staging === undefined) return { first: readFileSync(file), rest: EMPTY_WASM };
  const worker = new Worker(join(here, "build/shrink.js"), { workerData: { file, doors } });
  const [{ first, rest }] = /** @type {[{ first: Uint8Array, rest: Uint8Array }]} */ (await once(worker, "message"));
  return { first: Buffer.from(first), rest: Buffer.from(rest) };
}

const [embedWasm, pageWasm] = await Promise.all([twoParts("embed", EMBED_DOORS), twoParts("page", PAGE_DOORS)]);

async function singleFile() {
  const assets = [...[embedWasm.first, embedWasm.rest].map((part) => gzipSync(part, { level: 9 })), ...FONTS.map(bytes)];
  const blocks = assets.map((asset) => `<script type="application/octet-stream">${asset.toString("base64")}</script>`);
  // esbuild escapes any `</script` in what it writes.
  blocks.push(`<script type="module">${await script("scripts/viewer/single.ts")}</script>`);
  return Buffer.from(text("single.html").replace("<!-- inlined -->", () => blocks.join("\n")));
}

const site = new Site();

for (const font of FONTS) site.addHashed(font, bytes(font));
site.addPublic("fonts/OFL.txt", bytes("fonts/OFL.txt"));
site.addPublic("icon.svg", bytes("icon.svg"));
// This reports the files that are missing, so a stale page must still find it.
site.addPublic("loading.js", await script("scripts/loading.ts", { format: "iife" }));

site.addHashed("cutaway-embed_bg.wasm", embedWasm.first);
site.addHashed("cutaway-embed_rest.wasm", embedWasm.rest);
site.addHashed("embed.js", await script("scripts/viewer/embed.ts"));
site.addPublic("embed.html", text("embed.html"));
site.addPublic("cut-away.js", await script("scripts/viewer/element.ts"));
site.addPublic("reveal-cutaway.js", await script("scripts/viewer/reveal.ts", { external: { "element.js": "./cut-away.js" } }));

site.addHashed("cutaway-page_bg.wasm", pageWasm.first);
site.addHashed("cutaway-page_rest.wasm", pageWasm.rest);
site.addHashed("single.html", await singleFile());
site.addHashed("outlines.txt", bytes("../crates/core/src/export/outlines.txt"));
site.addHashed("editor.js", await script("scripts/editor/rich.ts"));
site.addHashed("hall.js", await script("scripts/slides/hall.ts"));
site.addHashed("powerpoint.js", await script("scripts/slides/powerpoint.ts"));
const onDemand = { "rich.js": "./editor.js", "hall.js": "./hall.js", "powerpoint.js": "./powerpoint.js" };
site.addHashed("page.js", await script("scripts/page/main.ts", { external: onDemand }));
site.addHashed("page.css", stylesheet(join(here, "styles/page.css")));
site.addPublic("index.html", text("index.html"));

site.addHashed("lecture/lecture.js", await script("lecture/lecture.ts", { external: { "reveal.js": "../reveal-cutaway.js" } }));
site.addHashed("lecture/lecture.css", stylesheet(join(here, "lecture/lecture.css")));
// Decks of one's own may borrow this copy of reveal.js.
for (const file of ["dist/reveal.js", "dist/reveal.css", "LICENSE"]) site.addPublic(`lecture/reveal/${basename(file)}`, bytes(`../node_modules/reveal.js/${file}`));
site.addPublic("lecture/index.html", withExamples(text("lecture/index.html"), join(here, "../examples")));

site.addPublic("offline.js", await script("offline/worker.ts", { format: "iife", define: { OFFLINE: JSON.stringify(site.manifest) } }));
site.write(staging ?? join(here, "../dist"));
