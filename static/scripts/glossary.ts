// A word of the glossary shows its meaning on hover, on focus and on a tap. See `web/ui/src/draw/glossary.rs`.

/** Pixels kept between a tip and the edge of its frame. */
const MARGIN = 8;
/** Milliseconds that the pointer must rest, so that passing over code raises no tips. */
const DELAY = 250;

function wordAt(target: EventTarget | null): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>("[data-meaning]") : null;
}

/** Prose in which `backticks` hold code. */
function prose(words: string): (string | Node)[] {
  return words.split("`").map((part, index) => (index % 2 === 0 ? part : Object.assign(document.createElement("code"), { textContent: part })));
}

/** Puts the tip under the word, or over it where there is no room. A slide may have scaled the frame. */
function place(tip: HTMLElement, word: HTMLElement, frame: HTMLElement): void {
  tip.style.left = "0";
  tip.style.top = "0";
  const origin = tip.getBoundingClientRect();
  const scale = origin.width / tip.offsetWidth;
  const anchor = word.getBoundingClientRect();
  const room = frame.getBoundingClientRect();
  const left = Math.max(room.left + MARGIN, Math.min(anchor.left, room.right - MARGIN - origin.width));
  const fitsBelow = anchor.bottom + origin.height + MARGIN <= Math.min(room.bottom, innerHeight);
  const fitsAbove = anchor.top - origin.height >= Math.max(room.top, 0);
  const top = fitsBelow || !fitsAbove ? anchor.bottom : anchor.top - origin.height;
  tip.style.left = `${String((left - origin.left) / scale)}px`;
  tip.style.top = `${String((top - origin.top) / scale)}px`;
}

export function watchGlossary(root: HTMLElement): void {
  const tip = Object.assign(document.createElement("div"), { id: "meaning", className: "meaning" });
  tip.setAttribute("role", "tooltip");
  let explained: HTMLElement | null = null;
  let timer: number | undefined;

  // A step may redraw the word away, or give its element to another word.
  const redrawn = new MutationObserver((changes) => {
    if (!explained?.isConnected || changes.some(({ target }) => target === explained)) show(null);
  });

  function dismiss(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    // This Escape is spent, and does not also close the dialog round the word.
    event.preventDefault();
    show(null);
  }

  function show(word: HTMLElement | null): void {
    clearTimeout(timer);
    if (word === explained) return;
    redrawn.disconnect();
    removeEventListener("keydown", dismiss, true);
    explained?.removeAttribute("aria-describedby");
    tip.remove();
    explained = word?.isConnected ? word : null;
    if (!explained) return;
    const frame = explained.closest("dialog") ?? root;
    tip.replaceChildren(...prose(explained.dataset.meaning ?? ""));
    frame.append(tip);
    place(tip, explained, frame);
    explained.setAttribute("aria-describedby", tip.id);
    redrawn.observe(root, { subtree: true, childList: true, attributeFilter: ["data-meaning"] });
    addEventListener("keydown", dismiss, true);
  }

  // The pointer may move onto the tip to read it. The tip takes no clicks, so that it never blocks a button.
  function isOverTip({ clientX, clientY }: PointerEvent): boolean {
    const { left, right, top, bottom } = tip.getBoundingClientRect();
    return left <= clientX && clientX <= right && top - MARGIN <= clientY && clientY <= bottom + MARGIN;
  }

  root.addEventListener("pointerover", (event) => {
    clearTimeout(timer);
    const word = wordAt(event.target);
    if (word && !(explained && isOverTip(event))) timer = window.setTimeout(() => show(word), DELAY);
  });
  root.addEventListener("pointermove", (event) => {
    if (explained && !explained.matches(":focus-visible") && !wordAt(event.target) && !isOverTip(event)) show(null);
  });
  root.addEventListener("pointerdown", ({ target }) => show(wordAt(target)));
  root.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType !== "touch") show(null);
  });
  root.addEventListener("focusin", ({ target }) => show(wordAt(target)));
  root.addEventListener("focusout", () => show(null));
}
