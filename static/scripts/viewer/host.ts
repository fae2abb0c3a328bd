// Answers the lean wasm (see `web/embed/src/lib.rs`), and fits its type to the frame.

import { Host } from "../host.js";
import { watchHover } from "../hover.js";

export interface Progress {
  position: number;
  /** The steps computed so far. */
  length: number;
  atEnd: boolean;
  isBusy: boolean;
}

/** The room that type of one pixel needs: across each pane, and down. */
const EMS_ACROSS = 21;
const EMS_DOWN = 18;
const SMALLEST = 11;
const LARGEST = 44;
/** Narrower than this, the panes stack; `viewer.css` has the same number. */
const NARROW = 520;

export class ViewerHost extends Host {
  /** The type only shrinks while the frame stays the same, so that stepping does not make it jump back and forth. */
  private fontSize = 0;
  private frame = "";
  private readonly clearHover: () => void;

  constructor(
    root: HTMLElement,
    readonly editor: string | undefined,
    private readonly report: (progress: Progress) => void,
  ) {
    super(root);
    this.clearHover = watchHover(root);
  }

  drawn(position: number, length: number, atEnd: boolean, isBusy: boolean): void {
    this.afterDrawing();
    this.clearHover();
    queueMicrotask(() => {
      this.resized();
      this.report({ position, length, atEnd, isBusy });
    });
  }

  protected override resized(): void {
    const { clientWidth: width, clientHeight: height } = this.root;
    const content = this.root.querySelector<HTMLElement>(".content");
    if (width === 0 || !content) return;
    const across = width < NARROW || content.querySelector("[data-count='1']") ? 1.3 : 2;
    const frame = [width, height, across, content.firstElementChild?.className].join(" ");
    if (frame !== this.frame) [this.frame, this.fontSize] = [frame, Math.min(LARGEST, width / (across * EMS_ACROSS), height / EMS_DOWN)];
    for (; ; this.fontSize *= 0.94) {
      this.root.style.fontSize = `${Math.max(SMALLEST, this.fontSize).toFixed(1)}px`;
      if (this.measure()) return;
      const overflows = content.scrollHeight > content.clientHeight + 1 || content.scrollWidth > content.clientWidth + 1;
      // What still does not fit scrolls, and so must be within the keyboard's reach.
      if (overflows && this.fontSize <= SMALLEST) content.tabIndex = 0;
      else content.removeAttribute("tabindex");
      if (!overflows || this.fontSize <= SMALLEST) return;
    }
  }
}
