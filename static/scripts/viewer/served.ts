import { compile } from "../engine.js";
import type { Assets } from "./assets.js";

const INLINED =
  "this script was copied into the document, as a self-contained build does, and has lost its wasm. " +
  "Export “One HTML file” from Cutaway’s page, and put that in an iframe.";

/** An inlined script has its document's address, or a `data:` one. */
function isInlined(): boolean {
  const withoutHash = (address: string): string => address.replace(/#.*/s, "");
  return /^(data|about):/.test(import.meta.url) || withoutHash(import.meta.url) === withoutHash(document.baseURI);
}

/** The files beside the script. Bundlers look for exactly this form of `new URL`. */
export const served: Assets = {
  async compile(part, isRetry) {
    try {
      const address = part === "first" ? new URL("./cutaway-embed_bg.wasm", import.meta.url) : new URL("./cutaway-embed_rest.wasm", import.meta.url);
      return await compile(address, isRetry ? "no-store" : "default");
    } catch (error) {
      if (isInlined()) throw new Error(INLINED, { cause: error });
      // A cached `cut-away.js` may have outlived its wasm, and a reload alone would take it from the cache again.
      if (!isRetry) fetch(import.meta.url, { cache: "reload" }).catch(() => undefined);
      throw error;
    }
  },
  fonts: () => [
    new URL("./fonts/mono.woff2", import.meta.url).href,
    new URL("./fonts/serif.woff2", import.meta.url).href,
    new URL("./fonts/serif-bold.woff2", import.meta.url).href,
  ],
};
