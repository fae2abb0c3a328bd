// The script of the single file, which holds its wasm and fonts as base64.

import type { Assets } from "./assets.js";
import { fillDocument } from "./document.js";

const inlined = [...document.querySelectorAll("script[type='application/octet-stream']")].map((block) => block.textContent);

const assets: Assets = {
  async compile(part) {
    const bytes = Uint8Array.from(atob(inlined[part === "first" ? 0 : 1] ?? ""), (character) => character.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(inflated).arrayBuffer());
  },
  fonts: () => inlined.slice(2).map((font) => `data:font/woff2;base64,${font}`),
};

void fillDocument(assets, document.body.dataset.editor)(document.body.dataset.link ?? "");
