// The editor with its toolbar. It belongs to the script, so its text survives a trap of the wasm.

import type { Span } from "../hover.js";
import { PlainSurface } from "./plain.js";
import type { Language, Problem, Surface } from "./surface.js";

export interface EditorOwner extends Language {
  /** `isAnotherProgram`: the text was replaced whole, as by pasting over it, rather than changed. */
  edited(source: string, isAnotherProgram: boolean): void;
  open(): void;
  save(): void;
  respell(source: string, toAscii: boolean): string;
}

/** What a key types, its name, and how far from the end the caret lands. */
const PALETTE: [text: string, name: string, back?: number][] = [
  ["⟨ ‖ ⟩", "a command", 4],
  ["⟨", "left angle bracket"],
  ["‖", "double bar"],
  ["⟩", "right angle bracket"],
  ["·", "dot"],
  ["λ", "lambda"],
  ["μ", "mu"],
  ["μ̃", "μ̃, mu tilde"],
  ["→", "arrow"],
  ["α", "alpha"],
  ["β", "beta"],
  ["γ", "gamma"],
];
const UNICODE_SYNTAX = /[λμ⟨⟩‖·→×⊤⊥]/;

function button(label: string, className: string, clicked: () => void): HTMLButtonElement {
  const element = Object.assign(document.createElement("button"), { type: "button", textContent: label, className });
  element.addEventListener("click", clicked);
  return element;
}

function group(className: string, children: HTMLElement[]): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className });
  element.append(...children);
  return element;
}

/** Whether a change left less than half of the old text in place. */
function isReplacement(old: string, text: string): boolean {
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head += 1;
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail += 1;
  return old.length > 4 && 2 * (head + tail) < old.length;
}

export class Editor {
  readonly element: HTMLElement;
  private surface: Surface;
  private readonly plain = new PlainSurface(() => this.changed());
  private readonly spelling = button("", "quiet", () => this.respell());
  /** The text as the wasm has it, which may have line ends that the editor does not. */
  private source = "";
  private problems: Problem[] = [];

  constructor(private readonly owner: EditorOwner) {
    this.surface = this.plain;
    const keys = PALETTE.map(([text, name, back = 0]) => {
      const key = button(text.replaceAll(" ", ""), "symbol", () => this.surface.insert(text, back));
      key.title = key.ariaLabel = `Insert ${name}`;
      // Pressing a key must not take the focus, or a phone would put its keyboard away.
      key.addEventListener("mousedown", (event) => event.preventDefault());
      return key;
    });
    const files = [this.spelling, button("Open…", "quiet", () => owner.open()), button("Save", "quiet", () => owner.save())];
    this.element = group("editor", [this.plain.element, group("toolbar", [group("palette", keys), group("files", files)])]);
    this.took("");
  }

  get text(): string {
    return this.surface.text;
  }

  private get isUnicode(): boolean {
    return UNICODE_SYNTAX.test(this.source.replace(/--.*/g, ""));
  }

  private took(source: string): void {
    this.source = source;
    this.spelling.textContent = this.isUnicode ? "To ASCII" : "To Unicode";
  }

  private changed(isSameProgram = false): void {
    const old = this.source;
    this.took(this.text);
    this.owner.edited(this.source, !isSameProgram && isReplacement(old, this.source));
  }

  private respell(): void {
    this.surface.replace(this.owner.respell(this.text, this.isUnicode));
    this.changed(true);
  }

  show(source: string): void {
    this.took(source);
    const text = source.replace(/\r\n?/g, "\n");
    if (text !== this.text) this.surface.replace(text);
  }

  /** From an offset into `source` to one into the editor's text. */
  private place(offset: number): number {
    const dropped = this.source.includes("\r") ? this.source.slice(0, offset).split("\r\n").length - 1 : 0;
    return Math.min(offset - dropped, this.text.length);
  }

  showProblems(problems: Problem[]): void {
    this.problems = problems.map((problem) => ({ ...problem, from: this.place(problem.from), to: this.place(problem.to) }));
    this.surface.showProblems?.(this.problems);
  }

  select(start: number, end: number): void {
    this.surface.select([this.place(start), this.place(end)]);
  }

  mark(span: Span | undefined): void {
    const bytes = span && new TextEncoder().encode(this.source);
    const place = (byte: number): number => this.place(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes?.subarray(0, byte)).length);
    // Code from the prelude has places past the end.
    this.surface.mark?.(bytes && span[1] <= bytes.length ? [place(span[0]), place(span[1])] : undefined);
  }

  /** Swaps the textarea for CodeMirror, with its text, selection, focus and history. Fails if that does not load. */
  async upgrade(): Promise<void> {
    const rich = await import("./rich.js");
    await this.plain.composed;
    const textarea = this.plain.element;
    const hadFocus = document.activeElement === textarea;
    this.surface = new rich.RichSurface([...this.plain.past, this.text], this.owner, () => this.changed());
    textarea.replaceWith(this.surface.element);
    if (hadFocus) this.surface.select([textarea.selectionStart, textarea.selectionEnd]);
    this.surface.showProblems?.(this.problems);
  }
}
