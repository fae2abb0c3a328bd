// An element's fragments, and their order among the others on its slide.

const MARKER = "[data-cutaway-stop]";

export function markersOf(element: Element): HTMLElement[] {
  return [...element.querySelectorAll<HTMLElement>(`:scope > ${MARKER}`)];
}

export function fragmentsOf(scope: Element): HTMLElement[] {
  return [...scope.querySelectorAll<HTMLElement>(".fragment")];
}

export const isVisible = (fragment: Element): boolean => fragment.classList.contains("visible");
export const indexOf = (fragment: HTMLElement): number => Number(fragment.dataset.fragmentIndex);

/** The index of the last fragment on show, or -1. */
export function currentIndex(slide: Element): number {
  return fragmentsOf(slide).filter(isVisible).reduce((last, fragment) => Math.max(last, indexOf(fragment)), -1);
}

/**
 * Notes the author's `data-fragment-index`, which reveal.js overwrites when it starts. After that, indices that merely
 * count the fragments off are taken to be its own.
 */
export function noteAuthorsOrder(slide: Element, hasStarted: boolean): void {
  const others = fragmentsOf(slide).filter((fragment) => !fragment.matches(MARKER));
  const unnoted = others.filter((fragment) => fragment.dataset.cutawayOrder === undefined);
  const areCountedOff = hasStarted && others.every((fragment, at) => at === 0 || indexOf(fragment) > indexOf(others[at - 1] ?? fragment));
  for (const fragment of unnoted) fragment.dataset.cutawayOrder = areCountedOff ? "" : (fragment.dataset.fragmentIndex ?? "");
}

function authorsIndex(fragment: HTMLElement | null): number | undefined {
  const index = parseInt(fragment?.dataset.cutawayOrder ?? "", 10);
  return Number.isNaN(index) ? undefined : index;
}

/** Where the author has numbered any fragment of a slide, its stops count from 1, or on from the fragment that shows them. */
function numbersOf(slide: Element): Map<HTMLElement, number> {
  const numbers = new Map<HTMLElement, number>();
  for (const fragment of fragmentsOf(slide)) {
    const index = authorsIndex(fragment);
    if (index !== undefined) numbers.set(fragment, index);
  }
  if (numbers.size === 0) return numbers;
  let last = 0;
  for (const element of slide.querySelectorAll("cut-away")) {
    const enclosing = element.closest<HTMLElement>(".fragment");
    const shownAt = enclosing ? authorsIndex(enclosing) : 0;
    if (shownAt === undefined) continue;
    last = Math.max(last, shownAt);
    for (const marker of markersOf(element)) numbers.set(marker, ++last);
  }
  return numbers;
}

/** Numbers a slide's fragments as reveal.js would have: those with a number first, then the rest as they stand. */
export function arrange(slide: Element): void {
  const numbers = numbersOf(slide);
  const sorted = [...new Set(numbers.values())].sort((one, other) => one - other);
  const ranks = new Map(sorted.map((number, rank) => [number, rank]));
  let next = ranks.size;
  for (const fragment of fragmentsOf(slide)) {
    const number = numbers.get(fragment);
    fragment.dataset.fragmentIndex = String(number === undefined ? next++ : ranks.get(number));
  }
}

export function replaceMarkers(element: Element, count: number, visible: number): void {
  for (const marker of markersOf(element)) marker.remove();
  for (let stop = 1; stop <= count; stop += 1) {
    const marker = Object.assign(document.createElement("span"), { className: stop <= visible ? "fragment visible" : "fragment" });
    marker.dataset.cutawayStop = String(stop);
    element.append(marker);
  }
}
