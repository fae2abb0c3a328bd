// Gives the drawing its lengths, and tells the wasm how much room there is. See `web/ui/src/model/staging.rs`.

/** A change in the stage's height that is smaller than this many hundredths of an em is only rounding. */
const JITTER = 8;

const applied = new WeakMap<Element, string>();

/** A strict content policy refuses `style` as an attribute, but not from a script. */
export function applyGeometry(root: HTMLElement): void {
  for (const element of root.querySelectorAll<HTMLElement>("[data-css], [data-had-css]")) {
    const css = element.dataset.css ?? "";
    if (applied.get(element) === css) continue;
    applied.set(element, css);
    element.style.cssText = css;
    // Yew may give the element to something with no geometry.
    element.toggleAttribute("data-had-css", css !== "");
  }
}

export interface Room {
  /** The whole view: its width and height in pixels, and its width in ems. */
  view: number[];
  /** In hundredths of the code's em. */
  stageHeight: number;
  stageWidths: number[];
}

function fontSize(element: Element): number {
  return parseFloat(getComputedStyle(element).fontSize);
}

/** In a hall the stages share what the other parts leave. On the page the stylesheet sets a height. */
function stagePixels(steps: HTMLElement): number {
  const height = (selector: string): number => steps.querySelector<HTMLElement>(selector)?.offsetHeight ?? 0;
  if (!steps.classList.contains("is-hall")) return height(".headroom");
  return height(".stage") + (steps.clientHeight - height(".steps-body") - 1) / Number(steps.dataset.rows);
}

export function measureRoom(root: HTMLElement): Room | undefined {
  const steps = root.querySelector<HTMLElement>(".steps");
  const rulers = [...root.querySelectorAll(".pane .width")];
  if (!steps?.clientWidth || !rulers[0]) return undefined;
  const em = fontSize(rulers[0]);
  const hundredths = (pixels: number): number => Math.max(0, Math.floor((100 * pixels) / em));
  const height = steps.classList.contains("is-hall") ? steps.clientHeight : 0;
  return {
    view: [steps.clientWidth, height, Math.floor(steps.clientWidth / fontSize(steps))],
    stageHeight: hundredths(stagePixels(steps)),
    stageWidths: rulers.map((ruler) => hundredths(ruler.clientWidth)),
  };
}

export function isSameRoom(one: Room, other: Room): boolean {
  const widths = (room: Room): string => [...room.view, ...room.stageWidths].join();
  return widths(one) === widths(other) && Math.abs(one.stageHeight - other.stageHeight) < JITTER;
}
