// Help with typing in CodeMirror: abbreviations, and completion of names.

import { type Completion, type CompletionContext, type CompletionResult, autocompletion, snippetCompletion } from "@codemirror/autocomplete";
import { isolateHistory } from "@codemirror/commands";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { Abbreviations, CONTEXT, SYMBOLS } from "./abbreviations.js";
import type { Language } from "./surface.js";
import { COMMENT, NAME } from "./words.js";

const NAME_BEFORE = new RegExp(`${NAME.source}$`, "u");

/** Whole items, offered at the start of a line. */
const ITEMS: Completion[] = [
  { label: 'use "basics"', detail: "Bool, List, Tree and if" },
  snippetCompletion("data ${Name} { ${one} | ${other} }", { label: "data", detail: "declare a type by its constructors" }),
  snippetCompletion("codata ${Name} { ${observe} → ${Nat} }", { label: "codata", detail: "declare a type by its destructors" }),
];

function abbreviations(): Extension {
  const known = new Abbreviations();
  const type = (view: EditorView, from: number, to: number, typed: string): boolean => {
    if (view.composing) return false;
    const before = view.state.sliceDoc(Math.max(0, from - CONTEXT), from);
    const rewrite = known.type({ caret: from, before, typed, after: view.state.sliceDoc(to, to + CONTEXT) });
    if (!rewrite) return false;
    view.dispatch({
      changes: { ...rewrite, to },
      selection: { anchor: rewrite.from + rewrite.insert.length },
      // A step of its own, so that one Undo gives the abbreviation back.
      annotations: isolateHistory.of("full"),
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  };
  const enter = (view: EditorView): boolean => type(view, view.state.selection.main.from, view.state.selection.main.to, "\n");
  return [
    EditorView.inputHandler.of(type),
    Prec.highest(keymap.of([{ key: "Enter", run: enter }])),
    EditorView.updateListener.of(({ transactions, state }) => {
      if (transactions.some((each) => each.isUserEvent("undo"))) known.undone(state.selection.main.head);
    }),
  ];
}

function complete(context: CompletionContext, language: Language): CompletionResult | null {
  const command = context.matchBefore(/\\[a-z]{2,}/);
  if (command) {
    const matching = [...SYMBOLS].filter(([name]) => `\\${name}`.startsWith(command.text));
    return { from: command.from, options: matching.map(([name, symbol]) => ({ label: `\\${name}`, detail: symbol, apply: symbol })) };
  }
  if (context.matchBefore(COMMENT)) return null;
  const library = context.matchBefore(/^use +"\w*/);
  if (library) return { from: library.from, to: context.pos + Number(context.state.sliceDoc(context.pos, context.pos + 1) === '"'), options: ITEMS.slice(0, 1), filter: false };

  const word = context.matchBefore(NAME_BEFORE) ?? { from: context.pos, text: "" };
  if (!context.explicit && word.text.length < 2) return null;
  const startsLine = word.from === context.state.doc.lineAt(word.from).from;
  const options = [...language.names(context.state.doc.toString()), ...(startsLine ? ITEMS : [])];
  // A name that is already whole needs no menu, which would take the next Enter.
  if (!context.explicit && options.some(({ label }) => label === word.text)) return null;
  return { from: word.from, options: options.filter(({ label }) => label.toLowerCase().startsWith(word.text.toLowerCase())) };
}

export function entry(language: Language): Extension {
  return [abbreviations(), autocompletion({ override: [(context) => complete(context, language)], icons: false })];
}
