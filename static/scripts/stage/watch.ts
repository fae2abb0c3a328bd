// Finishes each drawing of the stage as soon as Yew has changed the document.
//
// Yew's own `rendered` comes too late: after a slow drawing, Yew lets the browser paint first.

import { applyGeometry } from "./geometry.js";
import { Motion } from "./motion.js";

function isOfYew({ target }: MutationRecord): boolean {
  return !(target instanceof Element && target.closest(".motion, #editor-slot"));
}

/** Gives the function that finishes a drawing now, for whoever must measure it. */
export function watchStage(root: HTMLElement): () => void {
  const motion = new Motion(root);
  const finish = (changes: MutationRecord[]): void => {
    if (!changes.some(isOfYew)) return;
    applyGeometry(root);
    motion.drawn();
  };
  const observer = new MutationObserver(finish);
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["data-css", "data-position", "data-motions"] });
  return () => finish(observer.takeRecords());
}
