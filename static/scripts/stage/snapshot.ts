// What a stage looked like after one drawing, kept so that the next can be shown as a motion from it.

/** In pixels, from the corner of the Steps view, before any scaling by a slide. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Yew reuses elements, so `element` is this part only until the next drawing. `copy` stays as it was. */
export interface Part {
  element: HTMLElement;
  copy: HTMLElement;
  box: Box;
}

export interface StackShot {
  box: Box;
  /** How many rows the step that led here left alone. */
  kept: number;
  isJump: boolean;
  /** Top first: frames and layers by height, cells by id. */
  rows: Map<number, Part>;
}

export interface StageShot {
  position: number;
  producer: Part;
  stacks: Map<string, StackShot>;
  /** Where the step that led here took a value or a continuation from, and the places that it put it in. */
  origin: string | undefined;
  places: Part[];
  /** Where the top frame uses its variable. */
  variable: Box | undefined;
}

/** More places than this would be a swarm. */
const MOST_PLACES = 5;

export function snapshot(stage: HTMLElement, view: HTMLElement): StageShot | undefined {
  const corner = view.getBoundingClientRect();
  const scale = corner.width / view.offsetWidth;
  const boxOf = (element: Element): Box => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { left: (left - corner.left) / scale, top: (top - corner.top) / scale, width: width / scale, height: height / scale };
  };
  const part = (element: HTMLElement): Part => ({ element, copy: element.cloneNode(true) as HTMLElement, box: boxOf(element) });
  const stackShot = (stack: HTMLElement): StackShot => ({
    box: boxOf(stack),
    kept: Number(stack.dataset.kept),
    isJump: stack.hasAttribute("data-jump"),
    rows: new Map([...stack.querySelectorAll<HTMLElement>(".row")].map((row) => [Number(row.dataset.key), part(row)])),
  });
  const producer = stage.querySelector<HTMLElement>(".producer > .code");
  if (!producer || !scale) return undefined;
  const stacks = [...stage.querySelectorAll<HTMLElement>("[data-stack]")];
  const variable = stage.querySelector(".is-frame:first-child > .code [data-bound]");
  return {
    variable: variable ? boxOf(variable) : undefined,
    position: Number(stage.dataset.position),
    producer: part(producer),
    stacks: new Map(stacks.map((stack) => [stack.dataset.stack ?? "", stackShot(stack)])),
    origin: stage.dataset.origin,
    places: [...stage.querySelectorAll<HTMLElement>(".result")].slice(0, MOST_PLACES).map(part),
  };
}
