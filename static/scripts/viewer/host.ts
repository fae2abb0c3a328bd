// Answers the lean wasm (see `web/embed/src/lib.rs`), and fits its type to the frame.

import { Host } from "../host.js";
import { watchHover } from "../hover.js";
import { type Box, SMALLEST, figureSize, partsWithout, shouldDrop, stageSize } from "./fit.js";
import type { Progress } from "./progress.js";

/** What is round the view, in ems: the padding and the controls of `viewer.css`. */
const MARGIN_ACROSS = 1.2;
const MARGIN_DOWN = 1.7;

export class ViewerHost extends Host {
  /** The box and the view that the choices below were made for. Stepping changes neither. */
  private fitted = "";
  private droppedParts = 0;
  /** A change of parts is on its way to the wasm, so the view's demand is out of date. */
  private isOffering = false;
  private figureSize = 0;
  private readonly clearHover: () => void;

  constructor(
    root: HTMLElement,
    readonly editor: string | undefined,
    private readonly report: (progress: Progress) => void,
  ) {
    super(root);
    this.clearHover = watchHover(root);
  }

  drawn(progress: string): void {
    this.isOffering = false;
    this.afterDrawing();
    this.clearHover();
    queueMicrotask(() => this.resized());
    this.report(JSON.parse(progress) as Progress);
  }

  protected override resized(): void {
    const box = { width: this.root.clientWidth, height: this.root.clientHeight };
    const content = this.root.querySelector<HTMLElement>(".content");
    if (box.width === 0 || !content || this.isOffering) return;
    const steps = content.querySelector<HTMLElement>(".steps");
    const fitted = [box.width, box.height, content.firstElementChild?.classList[0]].join(" ");
    const isNew = fitted !== this.fitted;
    this.fitted = fitted;
    if (isNew) this.figureSize = figureSize(box);
    if (!steps) this.fitFigure(content);
    // The demand depends on how the panes are arranged, which follows from the box.
    else if (isNew) this.offerParts(0);
    else this.fitStage(box, steps);
  }

  private setSize(pixels: number): void {
    this.root.style.fontSize = `${pixels.toFixed(1)}px`;
  }

  private offerParts(dropped: number): void {
    this.droppedParts = dropped;
    this.isOffering = true;
    this.send("parts", partsWithout(dropped).join(","));
    this.measure();
  }

  private fitStage(box: Box, steps: HTMLElement): void {
    const demand = { across: Number(steps.dataset.emsAcross) + MARGIN_ACROSS, down: Number(steps.dataset.emsDown) + MARGIN_DOWN };
    if (shouldDrop(box, demand, this.droppedParts)) return this.offerParts(this.droppedParts + 1);
    this.setSize(stageSize(box, demand));
    this.measure();
  }

  /** The type only shrinks while the frame stays the same, so that stepping does not make it jump back and forth. */
  private fitFigure(content: HTMLElement): void {
    for (; ; this.figureSize *= 0.94) {
      this.setSize(Math.max(SMALLEST, this.figureSize));
      if (this.measure()) return;
      const overflows = content.scrollHeight > content.clientHeight + 1 || content.scrollWidth > content.clientWidth + 1;
      // What still does not fit scrolls, and so must be within the keyboard's reach.
      if (overflows && this.figureSize <= SMALLEST) content.tabIndex = 0;
      else content.removeAttribute("tabindex");
      if (!overflows || this.figureSize <= SMALLEST) return;
    }
  }
}
