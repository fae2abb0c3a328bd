import { compile } from "../engine.js";
import type { Assets } from "./assets.js";

/** The files beside the script. Bundlers look for exactly this form of `new URL`. */
export const served: Assets = {
  compile: () =>
    compile(new URL("./cutaway-embed_bg.wasm", import.meta.url)).catch((error: unknown) => {
      // A cached `cut-away.js` may have outlived its wasm, and a reload alone would take it from the cache again.
      fetch(import.meta.url, { cache: "reload" }).catch(() => undefined);
      throw error;
    }),
  fonts: () => [
    new URL("./fonts/mono.woff2", import.meta.url).href,
    new URL("./fonts/serif.woff2", import.meta.url).href,
    new URL("./fonts/serif-bold.woff2", import.meta.url).href,
  ],
};
