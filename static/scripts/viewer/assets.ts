// The lean wasm, the fonts and the styles: loaded once, however many viewers a page has.

import fresh, { type EmbedGlue } from "glue:embed";
import styles from "../../styles/viewer.css";
import { Download } from "../download.js";
import { Instance } from "../engine.js";

export type Part = "first" | "rest";

export interface Assets {
  /** A retry must not queue behind a request that hangs, nor take a bad answer from the cache. */
  compile(part: Part, isRetry: boolean): Promise<WebAssembly.Module>;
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
  private readonly wasm: Record<Part, Download<WebAssembly.Module>>;
  private readonly fonts: Download<FontFace>[];
  private running: Promise<Instance<EmbedGlue>> | undefined;
  private hasTrapped = false;

  private constructor(assets: Assets) {
    const download = (part: Part): Download<WebAssembly.Module> => new Download((isRetry) => assets.compile(part, isRetry));
    this.wasm = { first: download("first"), rest: download("rest") };
    this.fonts = loadFonts(assets);
  }

  static of(assets: Assets): Engine {
    return (Engine.shared ??= new Engine(assets));
  }

  /** After a trap, the next viewer gets a new instance, and a whole one, in case a missing part was the cause. */
  static discard(): void {
    if (!Engine.shared) return;
    Engine.shared.running = undefined;
    Engine.shared.hasTrapped = true;
  }

  /** Stays pending for as long as the wasm does not load: `trouble` tells why. */
  instance(): Promise<Instance<EmbedGlue>> {
    return (this.running ??= this.start());
  }

  private async start(): Promise<Instance<EmbedGlue>> {
    const compiled = this.wasm.first.get();
    const fonts = Promise.all(this.fonts.map((font) => font.get()));
    const first = await compiled;
    await Promise.race([fonts, new Promise((late) => setTimeout(late, FONT_PATIENCE))]);
    const instance = await Instance.start(fresh(), first, () => this.wasm.rest.get());
    if (this.hasTrapped) await instance.complete();
    return instance;
  }

  get trouble(): string | undefined {
    return this.wasm.first.trouble ?? this.wasm.rest.trouble;
  }

  /** Gives the function that ends the watch. */
  watchTrouble(listener: () => void): () => void {
    const ends = Object.values(this.wasm).map((part) => part.watchTrouble(listener));
    return () => ends.forEach((end) => end());
  }

  retry(): void {
    for (const download of [...Object.values(this.wasm), ...this.fonts]) download.retry();
  }
}

let sheet: CSSStyleSheet | undefined;

export function adoptStyles(scope: Document | ShadowRoot): void {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(styles);
  scope.adoptedStyleSheets = [...scope.adoptedStyleSheets, sheet];
}
