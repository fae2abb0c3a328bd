// `?print-pdf`, where reveal.js copies a slide for each of its fragments, once.

import type { Reveal } from "./deck.js";
import { fragmentsOf, indexOf } from "./fragments.js";

/** The most milliseconds that the layout for paper waits for runs and plots. A wasm that hangs gives up sooner. */
const PATIENCE = 60_000;

export function isPrinting(deck: Reveal): boolean {
  return deck.getConfig().view === "print" || /print-pdf/i.test(location.search);
}

async function untilIdle(root: HTMLElement): Promise<void> {
  const deadline = performance.now() + PATIENCE;
  while ([...root.querySelectorAll("cut-away")].some((element) => element.busy) && performance.now() < deadline) {
    await new Promise((later) => setTimeout(later, 50));
  }
}

/** Tools print at `pdf-ready`, so that must come after the traces, including those that a later plugin brings. */
export async function untilPrintable(deck: Reveal, root: HTMLElement): Promise<void> {
  const last = Object.values(deck.getPlugins()).findLast((plugin) => plugin.init);
  if (!last?.init || last.id === "cutaway" || deck.isReady()) return untilIdle(root);
  const init = last.init.bind(last);
  last.init = async (own) => {
    await init(own);
    await untilIdle(root);
  };
}

/** Only a copy has a current fragment. */
export function isCopy(page: Element | null): page is Element {
  return page?.matches(".pdf-page") === true && page.querySelector(".current-fragment") !== null;
}

/** Copies a page anew, for fragments that came after the layout. */
export function copyAgain(deck: Reveal, page: Element): void {
  const fragments = fragmentsOf(page);
  if (!deck.getConfig().pdfSeparateFragments) return fragments.forEach((fragment) => fragment.classList.toggle("visible", !fragment.matches(".fade-out")));
  let last = page.nextElementSibling?.matches(".speaker-notes") ? page.nextElementSibling : page;
  while (isCopy(last.nextElementSibling)) last.nextElementSibling.remove();
  for (let index = 0; index < new Set(fragments.map(indexOf)).size; index += 1) {
    const copy = page.cloneNode(true) as Element;
    for (const fragment of fragmentsOf(copy)) {
      fragment.classList.toggle("visible", indexOf(fragment) <= index);
      fragment.classList.toggle("current-fragment", indexOf(fragment) === index);
    }
    copy.querySelector(".slide-number-pdf")?.append(`.${String(index + 1)}`);
    last.after(copy);
    last = copy;
  }
}
