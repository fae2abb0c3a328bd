// Keys for the symbols that a keyboard lacks.

import { SYMBOLS } from "./abbreviations.js";
import { replaceIn } from "./textarea.js";

interface Key {
  text: string;
  name: string;
  /** How far from the end of the text the caret lands. */
  back?: number;
}

const KEYS: Key[] = [
  { text: "λ", name: "lambda" },
  { text: "→", name: "arrow" },
  { text: "⟨ ‖ ⟩", name: "a command", back: 4 },
  { text: "⟨", name: "left angle bracket" },
  { text: "‖", name: "double bar" },
  { text: "⟩", name: "right angle bracket" },
  { text: "·", name: "dot" },
  { text: "μ", name: "mu" },
  { text: "μ̃", name: "μ̃, mu tilde" },
  { text: "α", name: "alpha" },
  { text: "β", name: "beta" },
  { text: "γ", name: "gamma" },
];

export function paletteKeys(insert: (text: string, back: number) => void): HTMLButtonElement[] {
  return KEYS.map(({ text, name, back = 0 }) => {
    const [abbreviation] = [...SYMBOLS].find(([, symbol]) => symbol === text) ?? [];
    const key = Object.assign(document.createElement("button"), { type: "button", className: "symbol", textContent: text.replaceAll(" ", "") });
    key.setAttribute("aria-label", `Insert ${name}`);
    key.title = abbreviation === undefined ? `Insert ${name}` : `Insert ${name}, or type \\${abbreviation}`;
    key.addEventListener("click", () => insert(text, back));
    // Pressing a key must not take the focus, or a phone would put its keyboard away.
    key.addEventListener("mousedown", (event) => event.preventDefault());
    return key;
  });
}

export function insertInto(box: HTMLTextAreaElement, text: string, back: number): void {
  const caret = box.selectionStart + text.length - back;
  replaceIn(box, box.selectionStart, box.selectionEnd, text);
  box.setSelectionRange(caret, caret);
}

/** Fills each palette that the wasm has drawn empty, right after its text box. */
export function fillPalettes(root: HTMLElement): void {
  for (const palette of root.querySelectorAll("textarea + .palette:empty")) {
    const insert = (text: string, back: number): void => insertInto(palette.previousElementSibling as HTMLTextAreaElement, text, back);
    palette.append(...paletteKeys(insert));
  }
}
