// CodeMirror. This file and those that only it imports are loaded after the first paint.

import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, keymap, placeholder } from "@codemirror/view";
import { StyleModule } from "style-mod";
import { entry } from "./entry.js";
import { highlighting } from "./highlight.js";
import type { Edit, Language, Problem, Range, Surface, Vocabulary } from "./surface.js";

// CodeMirror would add a <style>, which a strict Content-Security-Policy refuses. A constructed sheet is allowed.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets.push(sheet);
StyleModule.mount = (_root, modules: StyleModule | readonly StyleModule[]) => {
  sheet.replaceSync([modules].flat().map((module) => module.getRules()).join("\n"));
};

/** On a change that the page made itself, and so need not hear of. */
const fromPage = Annotation.define<true>();
const setMark = StateEffect.define<Range | undefined>();

const mark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    const effect = transaction.effects.find((each) => each.is(setMark)) as StateEffect<Range | undefined> | undefined;
    if (!effect) return transaction.docChanged ? Decoration.none : marks;
    const { from, to } = effect.value ?? { from: 0, to: 0 };
    return from < to ? Decoration.set(Decoration.mark({ class: "cm-source-mark" }).range(from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Left to itself, Chromium replaces a coloured selection by way of an inline style, which a strict policy reports. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const target = getSelection()?.rangeCount ? getSelection()?.getRangeAt(0) : undefined;
    if (event.inputType !== "insertText" || !event.cancelable || !event.data || !target || target.collapsed) return false;
    // The browser knows only the lines on screen, and the state may not have heard of the selection yet.
    const start = view.posAtDOM(target.startContainer, target.startOffset);
    const end = view.posAtDOM(target.endContainer, target.endOffset);
    const { main } = view.state.selection;
    const { from, to } = main.from <= start && end <= main.to ? main : { from: start, to: end };
    const insert = view.state.toText(event.data);
    view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length }, userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

function typesOnHover(language: Language): Extension {
  return hoverTooltip((view, at, side) => {
    const found = language.describe(view.state.doc.toString(), side < 0 ? Math.max(0, at - 1) : at);
    if (!found) return null;
    const dom = Object.assign(document.createElement("code"), { className: "cm-type", textContent: found.text });
    return { pos: found.from, end: found.to, create: () => ({ dom }) };
  });
}

/** Windows sends AltGr as Ctrl+Alt, so a binding for both would take a character, such as a German keyboard's `\`. */
const KEYS = defaultKeymap.filter(({ key = "" }) => key !== "Escape" && !/^(?:Mod|Ctrl)-Alt-.$/.test(key));

interface Listener {
  /** The reader has changed the text. */
  changed(): void;
  /** The reader has chosen a problem's fix. */
  fix(edit: Edit): void;
}

export class RichSurface implements Surface {
  private readonly view: EditorView;
  private readonly colours = new Compartment();
  /** The vocabulary that the colours were made for, as JSON. */
  private coloured = "";
  private isMarked = false;

  /** The last of `texts` is shown, and the others can be had by undoing. */
  constructor(
    texts: string[],
    language: Language,
    private readonly listener: Listener,
  ) {
    this.view = new EditorView({
      doc: texts[0] ?? "",
      extensions: [
        history(),
        keymap.of([{ key: "Tab", run: acceptCompletion }, ...KEYS, ...historyKeymap]),
        this.colours.of([]),
        bracketMatching({ brackets: "()[]{}⟨⟩" }),
        entry(language),
        typesOnHover(language),
        typingOverSelection,
        mark,
        placeholder("Type or paste a program, such as plus 2 3"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          if (update.transactions.some((each) => each.docChanged && !each.annotation(fromPage))) listener.changed();
        }),
      ],
    });
    for (const text of texts.slice(1)) this.replace(text);
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  replace(insert: string): void {
    const annotations = [fromPage.of(true), isolateHistory.of("full")];
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, selection: { anchor: 0 }, annotations });
  }

  apply({ changes, select }: Edit): void {
    const changeSet = this.view.state.changes(changes);
    const caret = changeSet.mapPos(changes.at(-1)?.to ?? 0, 1);
    const within = (offset: number): number => Math.min(offset, changeSet.newLength);
    this.view.dispatch({
      changes: changeSet,
      selection: select ? { anchor: within(select.from), head: within(select.to) } : { anchor: caret },
      annotations: [fromPage.of(true), isolateHistory.of("full")],
      scrollIntoView: true,
    });
    this.view.focus();
  }

  insert(insert: string, back: number): void {
    const { from, to } = this.view.state.selection.main;
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from + insert.length - back }, userEvent: "input" });
    this.view.focus();
  }

  select({ from, to }: Range): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  showAnalysis(problems: Problem[], vocabulary: Vocabulary): void {
    // The wasm answers an edit while CodeMirror may still be applying it.
    queueMicrotask(() => {
      const { doc } = this.view.state;
      const diagnostic = ({ from, to, severity, message, hint, fix }: Problem): Diagnostic => {
        // A long text is checked only at a pause in the typing, and till then its fixes are out of date.
        const apply = (): void => {
          if (fix && this.view.state.doc === doc) this.listener.fix(fix.edit);
        };
        const actions = fix ? [{ name: fix.label.replaceAll("`", ""), apply }] : [];
        return { from, to, severity, message: `${message}\nHint: ${hint}`.replaceAll("`", ""), actions };
      };
      this.view.dispatch(setDiagnostics(this.view.state, problems.filter(({ to }) => to <= doc.length).map(diagnostic)));
      if (this.coloured === JSON.stringify(vocabulary)) return;
      this.coloured = JSON.stringify(vocabulary);
      this.view.dispatch({ effects: this.colours.reconfigure(highlighting(vocabulary)) });
    });
  }

  mark(range: Range | undefined): void {
    if (range ?? this.isMarked) this.view.dispatch({ effects: setMark.of(range) });
    this.isMarked = range !== undefined;
  }
}
