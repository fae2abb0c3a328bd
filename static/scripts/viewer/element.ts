// `<cut-away>`. Its attributes, methods and event are public: see `docs/slides.md`.

import { CLICKER, commandFor, isTyping } from "../keys.js";
import { adoptStyles } from "./assets.js";
import { programOf } from "./program.js";
import { leavesTrace } from "./progress.js";
import { served } from "./served.js";
import { SETTINGS, settingsFrom } from "./settings.js";
import { themeAround, watchTextColour } from "./surroundings.js";
import { Viewer } from "./viewer.js";

/** Milliseconds that an element keeps its run out of the document. Decks take slides out to lay them out for print. */
const ABSENCE = 5000;

export class CutAwayElement extends HTMLElement {
  static readonly observedAttributes = [...SETTINGS, "link", "editor", "theme"];

  readonly #frame = Object.assign(document.createElement("div"), { className: "frame is-inlaid" });
  readonly #viewer = new Viewer(this.#frame, served);
  #shown = "";
  #absence: number | undefined;

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: "open" });
    const spacer = Object.assign(document.createElement("div"), { className: "spacer" });
    adoptStyles(shadow);
    shadow.append(spacer, this.#frame);
    new MutationObserver(() => this.#update()).observe(this, { childList: true, characterData: true, subtree: true });
    watchTextColour(spacer, () => this.#matchTheme());
    this.#viewer.onChange(() => this.dispatchEvent(new Event("cutaway-change", { bubbles: true })));
    this.addEventListener("keydown", (event) => this.#keyPressed(event));
  }

  /** The step on show: the furthest, where the panes differ. */
  get position(): number {
    return this.#viewer.progress.position;
  }

  /** The steps computed so far, which is all of them once `busy` is false. */
  get length(): number {
    return this.#viewer.progress.length;
  }

  /** Whether it is still loading, running or plotting. */
  get busy(): boolean {
    return this.#viewer.progress.isBusy;
  }

  /** How many stops follow the place that it opens at, up to `to`; null until that is known. */
  get stopCount(): number | null {
    return this.#viewer.progress.stopCount;
  }

  /** How many of those are behind. */
  get stopIndex(): number {
    return this.#viewer.progress.stopIndex;
  }

  seek(step: number): void {
    this.#viewer.move("seek", wholeNumber(step));
  }

  /** Stop 0 is the place that it opens at. */
  seekStop(index: number): void {
    this.#viewer.move(this.#viewer.isInSight ? "glide-to-stop" : "jump-to-stop", wholeNumber(index));
  }

  connectedCallback(): void {
    clearTimeout(this.#absence);
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    this.#viewer.pause();
    this.#absence = window.setTimeout(() => {
      this.#shown = "";
      this.#viewer.close();
    }, ABSENCE);
  }

  /** Waits a moment, so that several changes are one. */
  attributeChangedCallback(): void {
    queueMicrotask(() => this.#update());
  }

  #attribute(name: string): string | undefined {
    return this.getAttribute(name)?.trim() || undefined;
  }

  #matchTheme(): void {
    if (this.isConnected) this.#frame.dataset.theme = this.#attribute("theme") ?? themeAround(this);
  }

  #update(): void {
    if (!this.isConnected) return;
    this.#matchTheme();
    const link = this.#attribute("link");
    const editor = this.#attribute("editor") ?? pageBesideScript();
    const subject = {
      ...(link === undefined ? programOf(this) : { link }),
      attributes: settingsFrom((name) => this.getAttribute(name)),
      editor: editor === "none" ? undefined : editor,
    };
    const shown = JSON.stringify(subject);
    if (shown === this.#shown) return;
    this.#shown = shown;
    if ("message" in subject) {
      this.#viewer.close();
      this.#viewer.fail(subject.message, subject.hint);
    } else {
      void this.#viewer.show(subject);
    }
  }

  #keyPressed(event: KeyboardEvent): void {
    // A deck sees only our host element, and would take typing for its own keys.
    if (isTyping(event) && !(event.key in CLICKER)) return event.stopPropagation();
    const command = commandFor(event);
    if (!command || leavesTrace(command, this.#viewer.progress)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#viewer.send(command);
  }
}

function wholeNumber(value: number): string {
  return String(Math.max(0, Math.min(Math.floor(value) || 0, Number.MAX_SAFE_INTEGER)));
}

/** The page is beside this script on the site, but not once a bundler has renamed and moved it. */
function pageBesideScript(): string | undefined {
  return /^(.*\/)cut-away\.js(?:\?.*)?$/.exec(import.meta.url)?.[1];
}

declare global {
  interface HTMLElementTagNameMap {
    "cut-away": CutAwayElement;
  }
}

if (!customElements.get("cut-away")) customElements.define("cut-away", CutAwayElement);
