// The reveal.js plugin: each stop of a `<cut-away>` is a fragment.
//
// The fragments are empty children of the element, which shows as many stops as are visible. That also holds for the
// copies of a slide that reveal.js makes. They come whenever the element knows its stops, so the deck never waits.

import "./element.js";
import type { Reveal } from "./reveal/deck.js";
import { Follower } from "./reveal/follower.js";
import { isPrinting, untilPrintable } from "./reveal/print.js";

/** What the plugin uses of reveal.js. */
export interface Deck {
  getRevealElement(): HTMLElement | null;
  getCurrentSlide(): HTMLElement | undefined;
  navigateFragment(index?: number, offset?: number): unknown;
}

export interface Plugin {
  id: string;
  init(deck: Deck): Promise<void>;
}

async function init(deck: Deck): Promise<void> {
  const root = deck.getRevealElement();
  if (!root) return;
  new Follower(deck as Reveal, root).start();
  if (isPrinting(deck as Reveal)) await untilPrintable(deck as Reveal, root);
}

export default function RevealCutaway(): Plugin {
  return { id: "cutaway", init };
}
