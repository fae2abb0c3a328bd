// The lean wasm, the fonts and the styles: loaded once, however many viewers a page has.

import fresh, { type EmbedGlue } from "glue:embed";
import styles from "../../styles/viewer.css";
import { start } from "../engine.js";
import { Download } from "./download.js";

export interface Assets {
  /** A retry must not queue behind a request that hangs, nor take a bad answer from the cache. */
  compile(isRetry: boolean): Promise<WebAssembly.Module>;
  /** The addresses of the mono, the serif and the bold serif. */
  fonts(): string[];
}

const FACES = [
  ["Cutaway Mono", "100 900"],
  ["Cutaway Serif", "400"],
  ["Cutaway Serif", "600"],
] as const;
/** Once the wasm is here, the fonts get this many milliseconds more. They swap in whenever they come. */
const FONT_PATIENCE = 400;

/** A shadow root ignores `@font-face`, so the fonts go on the document, under names of our own. */
function loadFonts(assets: Assets): Download<FontFace>[] {
  return FACES.map(
    ([family, weight], index) =>
      new Download(async () => {
        const face = await new FontFace(family, `url("${assets.fonts()[index] ?? ""}")`, { weight }).load();
        document.fonts.add(face);
        return face;
      }),
  );
}

export class Engine {
  private static shared: Engine | undefined;
  readonly wasm: Download<WebAssembly.Module>;
  private readonly fonts: Download<FontFace>[];
  private running: Promise<EmbedGlue> | undefined;

  private constructor(assets: Assets) {
    this.wasm = new Download((isRetry) => assets.compile(isRetry));
    this.fonts = loadFonts(assets);
  }

  static of(assets: Assets): Engine {
    return (Engine.shared ??= new Engine(assets));
  }

  /** After a trap, the next viewer gets a new instance. */
  static discard(): void {
    if (Engine.shared) Engine.shared.running = undefined;
  }

  /** Stays pending for as long as the wasm does not load: `wasm` tells why. */
  glue(): Promise<EmbedGlue> {
    return (this.running ??= this.wasm.result.then(async (module) => {
      const fonts = Promise.all(this.fonts.map((font) => font.result));
      await Promise.race([fonts, new Promise((late) => setTimeout(late, FONT_PATIENCE))]);
      return start(fresh(), module);
    }));
  }

  retry(): void {
    for (const download of [this.wasm, ...this.fonts]) download.retry();
  }
}

let sheet: CSSStyleSheet | undefined;

export function adoptStyles(scope: Document | ShadowRoot): void {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(styles);
  scope.adoptedStyleSheets = [...scope.adoptedStyleSheets, sheet];
}
