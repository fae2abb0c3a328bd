// The editor with its toolbar. It belongs to the script, so its text survives a trap of the wasm.

import type { Span } from "../hover.js";
import { paletteKeys } from "./palette.js";
import { PlainSurface } from "./plain.js";
import type { Edit, Language, Problem, Range, Surface, Vocabulary } from "./surface.js";

export interface EditorOwner extends Language {
  /** `isAnotherProgram`: the text was replaced whole, as by pasting over it, rather than changed. */
  edited(source: string, isAnotherProgram: boolean): void;
  open(): void;
  save(): void;
  respell(source: string, toAscii: boolean): string;
}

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
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === text[head]) head += 1;
  while (head + tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail += 1;
  return old.length > 4 && 2 * (head + tail) < old.length;
}

/** The captions and blank lines that a program ends with, as those of the gallery do. */
function closingCaptions(source: string): string[] {
  const lines = source.split("\n");
  const closing = lines.slice(lines.findLastIndex((line) => !/^\s*(?:-- *@|$)/.test(line)) + 1);
  return closing.some((line) => line.includes("@")) ? closing : [];
}

export class Editor {
  readonly element: HTMLElement;
  private surface: Surface;
  private readonly plain = new PlainSurface(() => this.changed());
  private readonly spelling = button("", "quiet", () => this.respell());
  /** The text as the wasm has it, which may have line ends that the editor does not. */
  private source = "";
  /** The closing captions that the program was opened with. */
  private givenCaptions = "";
  private problems: Problem[] = [];
  private vocabulary: Vocabulary = { types: [], constructors: [], destructors: [], hasBasics: false };

  constructor(private readonly owner: EditorOwner) {
    this.surface = this.plain;
    const keys = paletteKeys((text, back) => this.surface.insert(text, back));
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
    this.fitToCode();
  }

  /** Captions that the reader has not touched are left below the fold, so that they do not push the trace off the screen. */
  private fitToCode(): void {
    const captions = closingCaptions(this.source);
    const isFitted = captions.length > 0 && captions.join("\n") === this.givenCaptions;
    this.element.style.setProperty("--code-lines", isFitted ? String(this.source.split("\n").length - captions.length) : "");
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
    this.givenCaptions = closingCaptions(source).join("\n");
    this.took(source);
    const text = source.replace(/\r\n?/g, "\n");
    if (text !== this.text) this.surface.replace(text);
  }

  /** From an offset into `source` to one into the editor's text. */
  private place(offset: number): number {
    const dropped = this.source.includes("\r") ? this.source.slice(0, offset).split("\r\n").length - 1 : 0;
    return Math.min(offset - dropped, this.text.length);
  }

  private placed<R extends Range>(range: R): R {
    return { ...range, from: this.place(range.from), to: this.place(range.to) };
  }

  private placedEdit({ changes, select }: Edit): Edit {
    const placed = changes.map((change) => ({ ...this.placed(change), insert: change.insert.replace(/\r\n?/g, "\n") }));
    return { changes: placed, select };
  }

  showAnalysis(problems: Problem[], vocabulary: Vocabulary): void {
    this.problems = problems.map((problem) => {
      const fix = problem.fix && { ...problem.fix, edit: this.placedEdit(problem.fix.edit) };
      return { ...this.placed(problem), fix };
    });
    this.vocabulary = vocabulary;
    this.surface.showAnalysis?.(this.problems, vocabulary);
  }

  /** Does nothing if the text is no longer the `source` that the edit was made for. */
  apply(source: string, edit: Edit): void {
    if (source === this.source) this.applyPlaced(this.placedEdit(edit));
  }

  private applyPlaced(edit: Edit): void {
    this.surface.apply(edit);
    this.changed(true);
  }

  select(range: Range): void {
    this.surface.select(this.placed(range));
  }

  mark(span: Span | undefined): void {
    const bytes = span && new TextEncoder().encode(this.source);
    const place = (byte: number): number => this.place(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes?.subarray(0, byte)).length);
    // Code from the prelude has places past the end.
    this.surface.mark?.(bytes && span[1] <= bytes.length ? { from: place(span[0]), to: place(span[1]) } : undefined);
  }

  /** Swaps the textarea for CodeMirror, with its text, selection, focus and history. Fails if that does not load. */
  async upgrade(ready: Promise<void>): Promise<void> {
    const rich = await import("./rich.js");
    await ready;
    await this.plain.composed;
    const textarea = this.plain.element;
    const hadFocus = document.activeElement === textarea;
    this.surface = new rich.RichSurface([...this.plain.past, this.text], this.owner, {
      changed: () => this.changed(),
      fix: (edit) => this.applyPlaced(edit),
    });
    textarea.replaceWith(this.surface.element);
    if (hadFocus) this.surface.select({ from: textarea.selectionStart, to: textarea.selectionEnd });
    this.surface.showAnalysis?.(this.problems, this.vocabulary);
  }
}
