import { insertInto } from "./palette.js";
import type { Edit, Range, Surface } from "./surface.js";
import { replaceIn } from "./textarea.js";

/** The editor until CodeMirror has loaded, and for good if it never does. */
export class PlainSurface implements Surface {
  readonly element = Object.assign(document.createElement("textarea"), { spellcheck: false, autocapitalize: "off", wrap: "off" });
  /** The texts that were replaced, for CodeMirror to take over as its history. */
  readonly past: string[] = [];
  /** Settles when no input method is halfway through a character. */
  composed: Promise<unknown> = Promise.resolve();
  private isApplying = false;

  constructor(changed: () => void) {
    this.element.setAttribute("aria-label", "Program");
    this.element.setAttribute("data-code", "");
    this.element.addEventListener("input", () => {
      this.grow();
      if (!this.isApplying) changed();
    });
    this.element.addEventListener("compositionstart", () => {
      this.composed = new Promise((done) => this.element.addEventListener("compositionend", () => setTimeout(done), { once: true }));
    });
  }

  get text(): string {
    return this.element.value;
  }

  private grow(): void {
    this.element.rows = this.text.split("\n", 40).length;
  }

  replace(text: string): void {
    if (this.text !== "") this.past.push(this.text);
    this.element.value = text;
    this.grow();
  }

  /** A textarea can undo only one stretch at a time, so the changes and the text between them make one. */
  apply({ changes, select }: Edit): void {
    const start = changes[0]?.from ?? 0;
    let end = start;
    let stretch = "";
    for (const { from, to, insert } of changes) {
      stretch += this.text.slice(end, from) + insert;
      end = to;
    }
    this.past.push(this.text);
    this.isApplying = true;
    replaceIn(this.element, start, end, stretch);
    this.isApplying = false;
    if (select) this.select(select);
  }

  insert(text: string, back: number): void {
    insertInto(this.element, text, back);
  }

  select({ from, to }: Range): void {
    this.element.focus();
    this.element.setSelectionRange(from, to);
  }
}
