// What the textarea and CodeMirror have in common. Offsets are into the editor's text, in UTF-16.

export interface Range {
  from: number;
  to: number;
}

/** Changes to make at once, as one step to undo. See `web/page/src/editing.rs`. */
export interface Edit {
  /** In order, and all placed in the text as it is before any of them. */
  changes: (Range & { insert: string })[];
  /** In the text as it is afterwards. Without it the caret follows the last change. */
  select: Range | null;
}

export interface Problem extends Range {
  severity: "error" | "warning" | "info";
  message: string;
  hint: string;
  fix: { label: string; edit: Edit } | null;
}

/** The names that a program's declarations bring, which have colours of their own. */
export interface Vocabulary {
  types: string[];
  constructors: string[];
  destructors: string[];
  hasBasics: boolean;
}

export interface Surface {
  readonly element: HTMLElement;
  readonly text: string;
  /** Replaces the whole text, as one step to undo. */
  replace(text: string): void;
  /** Like `replace`, it is the page's own doing, and is not reported back. */
  apply(edit: Edit): void;
  /** Types at the caret, and leaves the caret `back` characters before the end of what was typed. */
  insert(text: string, back: number): void;
  select(range: Range): void;
  showAnalysis?(problems: Problem[], vocabulary: Vocabulary): void;
  mark?(range: Range | undefined): void;
}

export interface Completion {
  label: string;
  /** Its type, or what kind of word it is. */
  detail: string;
}

/** What hovering over a stretch of the text shows. */
export interface Description extends Range {
  text: string;
}

/** What the wasm knows about a text. See `web/page/src/language.rs`. */
export interface Language {
  describe(source: string, at: number): Description | null;
  names(source: string): Completion[];
}
