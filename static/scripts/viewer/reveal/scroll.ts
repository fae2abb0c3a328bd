// The scroll view of reveal.js 5 and later, where the scroll position decides which fragments show.

import type { Reveal } from "./deck.js";

export function isScrolling(slide: Element): boolean {
  return slide.closest(".scroll-page") !== null;
}

/** Each fragment takes one snap point's height of scrolling. */
export function scrollByFragments(deck: Reveal, slide: Element, fragments: number): void {
  const snapPoint = slide.closest(".scroll-page")?.querySelector<HTMLElement>(".scroll-snap-point");
  if (snapPoint) deck.getViewportElement().scrollTop += fragments * parseFloat(snapPoint.style.height);
}

/** Makes room for new fragments, and keeps the reader on their slide when that room is above it. */
export function layOutAgain(deck: Reveal): void {
  const page = deck.getCurrentSlide()?.closest(".scroll-page");
  const before = page?.getBoundingClientRect().top ?? 0;
  deck.layout();
  deck.getViewportElement().scrollTop += (page?.getBoundingClientRect().top ?? 0) - before;
}
