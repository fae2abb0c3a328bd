import type { Editor } from "../editor/editor.js";

/** The editor draws only the lines in view, so paper gets a plain copy of the program: see `print.css`. */
export function printWhole(editor: Editor): void {
  const copy = Object.assign(document.createElement("pre"), { className: "printed-program" });
  editor.element.prepend(copy);
  const fill = (): void => copy.replaceChildren(editor.text);
  const empty = (): void => copy.replaceChildren();
  addEventListener("beforeprint", fill);
  addEventListener("afterprint", empty);
  // Not every way to a PDF sends those events.
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? fill() : empty()));
}
