// Keeps a deck's fragments and its elements in step, whichever of them moves or changes.

import type { CutAwayElement } from "../element.js";
import type { Reveal } from "./deck.js";
import { Destination } from "./destination.js";
import { arrange, currentIndex, indexOf, isVisible, markersOf, noteAuthorsOrder, replaceMarkers } from "./fragments.js";
import { copyAgain, isCopy } from "./print.js";
import { isScrolling, layOutAgain, scrollByFragments } from "./scroll.js";

export class Follower {
  /** The stop that each element was last sent to, or has told the deck of. */
  private readonly agreed = new WeakMap<Element, number>();
  private readonly destination: Destination;

  constructor(
    private readonly deck: Reveal,
    private readonly root: HTMLElement,
  ) {
    this.destination = new Destination(deck);
  }

  start(): void {
    const followAll = (): void => this.root.querySelectorAll("cut-away").forEach((element) => this.followDeck(element));
    // Slides may come later, from Markdown or a script, and fragments show by their class alone.
    new MutationObserver(followAll).observe(this.root, { subtree: true, childList: true, attributeFilter: ["class"] });
    this.root.addEventListener("cutaway-change", (event) => this.followElement(event.target as CutAwayElement));
    followAll();
  }

  private followDeck(element: CutAwayElement): void {
    const slide = element.closest("section");
    if (!slide) return;
    if (!this.agreed.has(element)) noteAuthorsOrder(slide, this.deck.isReady());
    const count = element.stopCount;
    if (count === null) return void this.agreed.delete(element);
    if (count !== markersOf(element).length) this.renewFragments(element, slide, count);
    const wanted = markersOf(element).filter(isVisible).length;
    const known = this.agreed.get(element) ?? element.stopIndex;
    this.agreed.set(element, wanted);
    if (wanted !== known) element.seekStop(wanted);
  }

  /** The element's own buttons move the deck along, so that the clicker goes on from there. */
  private followElement(element: CutAwayElement): void {
    const slide = element.closest("section");
    const hasMoved = element.stopCount === markersOf(element).length && element.stopIndex !== (this.agreed.get(element) ?? element.stopIndex);
    if (hasMoved && slide === this.deck.getCurrentSlide()) {
      this.goTo(slide, indexAt(element));
      this.agreed.set(element, markersOf(element).filter(isVisible).length);
    }
    // An element that has failed to load has no stops to click through.
    if (element.stopCount === null && !element.busy && slide && markersOf(element).length > 0) this.renewFragments(element, slide, 0);
    this.followDeck(element);
  }

  private goTo(slide: HTMLElement, index: number): void {
    const from = currentIndex(slide);
    this.deck.navigateFragment(index, 0);
    if (isScrolling(slide)) scrollByFragments(this.deck, slide, index - from);
  }

  private renewFragments(element: CutAwayElement, slide: HTMLElement, count: number): void {
    const page = slide.closest(".pdf-page");
    // A copy goes when its original is copied again.
    if (isCopy(page)) return;
    const isCurrent = slide === this.deck.getCurrentSlide() && !page;
    const isPassed = !this.deck.getConfig().fragments || slide.closest(".past") !== null;
    const from = currentIndex(slide);
    noteAuthorsOrder(slide, this.deck.isReady());
    replaceMarkers(element, count, isPassed ? count : isCurrent ? element.stopIndex : 0);
    arrange(slide);
    if (page) return copyAgain(this.deck, page);
    if (!this.deck.isReady()) return;
    const index = (isCurrent ? this.destination.take() : undefined) ?? currentIndex(slide);
    if (isScrolling(slide)) layOutAgain(this.deck);
    if (!isCurrent) return;
    this.deck.navigateFragment(index, 0);
    if (isScrolling(slide)) scrollByFragments(this.deck, slide, index - from);
  }
}

/** The index of the fragment that stands for the element's stop. */
function indexAt(element: CutAwayElement): number {
  const markers = markersOf(element);
  const reached = markers[element.stopIndex - 1];
  return reached ? indexOf(reached) : markers[0] ? indexOf(markers[0]) - 1 : -1;
}
