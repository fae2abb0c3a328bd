// Typing into a plain text box: edits that can be undone, and abbreviations.

import { Abbreviations, CONTEXT } from "./abbreviations.js";

/** Replaces a stretch of the text, and leaves the caret after it. */
export function replaceIn(box: HTMLTextAreaElement, from: number, to: number, text: string): void {
  box.focus();
  box.setSelectionRange(from, to);
  // Deprecated, but nothing else puts an edit in the undo history of the browser.
  if (text !== "" && document.execCommand("insertText", false, text)) return;
  box.setRangeText(text, from, to, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

const abbreviationsOf = new WeakMap<HTMLTextAreaElement, Abbreviations>();

/** Expands the abbreviation that `typed` ends, if there is one, and then tells that the key is dealt with. */
function abbreviate(box: HTMLTextAreaElement, typed: string): boolean {
  const abbreviations = abbreviationsOf.get(box) ?? new Abbreviations();
  abbreviationsOf.set(box, abbreviations);
  const { value, selectionStart: caret, selectionEnd: end } = box;
  const rewrite = abbreviations.type({ caret, typed, before: value.slice(Math.max(0, caret - CONTEXT), caret), after: value.slice(end, end + CONTEXT) });
  if (rewrite) replaceIn(box, rewrite.from, end, rewrite.insert);
  return rewrite !== undefined;
}

function boxOf({ target }: Event): HTMLTextAreaElement | undefined {
  return target instanceof HTMLTextAreaElement && target.hasAttribute("data-code") ? target : undefined;
}

/** Gives abbreviations to every `textarea` under `root` that has `data-code`. */
export function watchCodeBoxes(root: HTMLElement): void {
  root.addEventListener("beforeinput", (event) => {
    const box = boxOf(event);
    const typed = event.inputType === "insertLineBreak" ? "\n" : event.inputType === "insertText" ? event.data : null;
    if (box && typed && event.cancelable && !event.isComposing && abbreviate(box, typed)) event.preventDefault();
  });
  // In an answer box Enter is Check, and types nothing.
  const beforeChecking = (event: KeyboardEvent): void => {
    const box = boxOf(event);
    if (box?.closest(".question") && event.key === "Enter" && !event.shiftKey) abbreviate(box, "");
  };
  root.addEventListener("keydown", beforeChecking, true);
  root.addEventListener("input", (event) => {
    const box = boxOf(event);
    if (!box || !(event instanceof InputEvent) || event.inputType !== "historyUndo") return;
    // The browser selects what it has put back, and the next key would wipe that.
    if (/^\\[a-z~]+$/.test(box.value.slice(box.selectionStart, box.selectionEnd))) box.selectionStart = box.selectionEnd;
    abbreviationsOf.get(box)?.undone(box.selectionEnd);
  });
}
