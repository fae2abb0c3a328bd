// What both Yew builds ask of the browser: timers, the room to draw in, and the values of fields.

import { fillPalettes } from "./editor/palette.js";
import { watchCodeBoxes } from "./editor/textarea.js";
import { watchGlossary } from "./glossary.js";
import { leaveKeysToComposition } from "./keys.js";
import { followTranslators } from "./translators.js";

/** Iosevka's cell, in ems. */
const CELL = 0.5;

/** Unlike a timeout, a message is neither clamped to 4 ms nor slowed in a background tab. */
const soon = new MessageChannel();
const queued: (() => void)[] = [];
soon.port1.onmessage = () => queued.shift()?.();

export class Host {
  component: Component | undefined;
  private readonly waking = new Set<string>();
  private readonly observer = new ResizeObserver(() => {
    // Drawing from inside the observer would resize again in the same frame, which browsers report as an error.
    requestAnimationFrame(() => this.resized());
  });
  private size = "";

  constructor(readonly root: HTMLElement) {
    this.observer.observe(root);
    leaveKeysToComposition(root);
    watchCodeBoxes(root);
    watchGlossary(root);
    followTranslators(root);
    // What was typed in a number field may not have been taken, as with `-3`.
    root.addEventListener("focusout", () => queueMicrotask(() => this.syncFields()));
  }

  send(command: string, argument = ""): void {
    this.component?.send(command, argument);
  }

  /** After this, nothing more reaches the wasm. */
  silence(): void {
    this.component = undefined;
    this.observer.disconnect();
  }

  wake(command: string, delay: number): void {
    if (this.waking.has(command)) return;
    this.waking.add(command);
    const deliver = (): void => {
      this.waking.delete(command);
      this.send(command);
    };
    if (delay > 0) {
      setTimeout(deliver, delay);
    } else {
      queued.push(deliver);
      soon.port2.postMessage(null);
    }
  }

  now(): number {
    return performance.now();
  }

  protected resized(): void {
    this.measure();
  }

  /** Tells the component how wide a line of code may be. True if that is news, and so another drawing follows. */
  protected measure(): boolean {
    const ruler = this.root.querySelector(".ruler");
    if (!ruler?.clientWidth || !this.component) return false;
    const cells = Math.floor(ruler.clientWidth / (CELL * parseFloat(getComputedStyle(ruler).fontSize)));
    const size = `${String(cells)} ${String(ruler.clientWidth)}`;
    if (size === this.size) return false;
    this.size = size;
    this.send("resize", size);
    return true;
  }

  /** See `web/ui/src/draw/controls.rs`. */
  protected syncFields(): void {
    fillPalettes(this.root);
    for (const field of this.root.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[data-value]")) {
      const value = field.dataset.value ?? "";
      const isBeingTyped = field.type === "number" && field.matches(":focus") && applied.get(field) === value;
      if (field.value !== value && !isBeingTyped) field.value = value;
      applied.set(field, value);
    }
  }
}

const applied = new WeakMap<Element, string>();
