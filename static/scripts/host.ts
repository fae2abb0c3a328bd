// What both Yew builds ask of the browser: timers, the room to draw in, and the values of fields.

import { fillPalettes } from "./editor/palette.js";
import { watchCodeBoxes } from "./editor/textarea.js";
import { watchGlossary } from "./glossary.js";
import { leaveKeysToComposition } from "./keys.js";
import { forThisTab } from "./page/storage.js";
import { followTranslators } from "./translators.js";
import { type Room, isSameRoom, measureRoom } from "./stage/geometry.js";
import { prefersStillness } from "./stage/motion.js";
import { watchStage } from "./stage/watch.js";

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
  private readonly windowResized = (): void => this.resized();
  private size = "";
  private room: Room | undefined;
  private readonly finishStage: () => void;
  readonly prefersStillness = prefersStillness;

  constructor(readonly root: HTMLElement) {
    this.finishStage = watchStage(root);
    this.observer.observe(root);
    // The page's stage takes a share of the window's height, which the root need not follow.
    addEventListener("resize", this.windowResized);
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
    removeEventListener("resize", this.windowResized);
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

  remember(key: string, text: string | undefined): void {
    if (text === undefined) forThisTab.remove(`cutaway.${key}`);
    else forThisTab.set(`cutaway.${key}`, text);
  }

  recall(key: string): string | undefined {
    return forThisTab.get(`cutaway.${key}`);
  }

  copyState(text: string): void {
    const write = async (): Promise<void> => navigator.clipboard.writeText(text);
    write().then(
      () => this.send("remark", "Copied the state."),
      () => prompt("The clipboard is out of reach. Copy the state from here:", text),
    );
  }

  /** What both hosts do first after each drawing. */
  protected afterDrawing(): void {
    this.finishStage();
    this.syncFields();
  }

  protected resized(): void {
    this.measure();
  }

  /** Tells the component how much room it has. True if that is news, and so another drawing follows. */
  protected measure(): boolean {
    const room = this.component && measureRoom(this.root);
    if (!room) return this.measureLine();
    if (this.room && isSameRoom(room, this.room)) return false;
    this.room = room;
    this.send("room", [...room.view, room.stageHeight, ...room.stageWidths].join(" "));
    return true;
  }

  /** Outside the Steps tab, only the width of a line of code matters. */
  private measureLine(): boolean {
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
