// The warning that drafts are not being kept. It stays under the editor for as long as that is true.

import type { Refusal } from "./storage.js";

const CAUSES: Record<Refusal, string> = {
  full: "This browser's storage is full, so your latest drafts will be lost when the tab closes.",
  denied: "This browser allows the page no storage, so your drafts will be lost when the tab closes.",
};

const warning = Object.assign(document.createElement("p"), { className: "unsaved", role: "alert" });

export function warnOfUnsaved(editor: Element, refusal: Refusal | undefined): void {
  if (!refusal) return warning.remove();
  // A screen reader would announce it again at every key.
  if (warning.isConnected) return;
  warning.textContent = `${CAUSES[refusal]} To keep a program, click Save or copy its link.`;
  editor.append(warning);
}
