// Colours for tokens. The real parser is in the wasm; this one only has to be quick.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Vocabulary } from "./surface.js";
import { BUILT_IN_TYPES, COMMENT, CONDITIONAL_WORDS, CONSUMER_WORDS, KEYWORDS, NAME, PRODUCER_WORDS } from "./words.js";

/** CodeMirror's names for the tokens that get our colours. */
const PRODUCER = "atom";
const CONSUMER = "operator";

function here(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})`, "u");
}

const NAME_HERE = here(NAME.source);
const COMMENT_HERE = here(COMMENT.source);
/** A sign touches its keyword, and `--` always starts a comment. */
const SIGN = /^(?:[+⁺⁻]|-(?![->]))/;
const TAKES_A_SIGN = /^(?:mu|rec|iter|case|corec|coiter|cocase)$/;
/** These words are not reserved: only the shape of the item that they start makes them keywords. */
const STARTS_AN_ITEM = here(`use(?= *")|(?:co)?data(?=(?: +${NAME.source})+ *(?:\\{|$))|rec(?=(?: +${NAME.source}){2,} *=)`);

const style = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: tags.meta, class: "caption-place" },
  { tag: [tags.keyword, tags.string], class: "keyword" },
  { tag: tags.atom, class: "term" },
  { tag: tags.operator, class: "coterm" },
  { tag: tags.typeName, class: "type" },
]);

function tokensOfWords({ types, constructors, destructors, hasBasics }: Vocabulary): Map<string, string> {
  const groups = {
    typeName: [...BUILT_IN_TYPES, ...types],
    keyword: hasBasics ? [...KEYWORDS, ...CONDITIONAL_WORDS] : KEYWORDS,
    [PRODUCER]: [...PRODUCER_WORDS, ...constructors],
    [CONSUMER]: [...CONSUMER_WORDS, ...destructors],
  };
  return new Map(Object.entries(groups).flatMap(([token, words]) => words.map((word) => [word, token])));
}

interface LineState {
  /** The rest of the line is a caption's words. */
  isInCaption: boolean;
}

function token(stream: StringStream, state: LineState, words: Map<string, string>): string | null {
  if (state.isInCaption) {
    state.isInCaption = false;
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^-- *@\S+/)) {
    state.isInCaption = !stream.eol();
    return "meta";
  }
  if (stream.match(COMMENT_HERE)) return "comment";
  if (stream.pos === stream.string.search(/\S/) && stream.match(STARTS_AN_ITEM)) return "keyword";
  if (stream.match(/^"[^"]*"/)) return "string";
  if (stream.match(/^(?:μ\u0303|mu~)/)) {
    stream.match(SIGN);
    return CONSUMER;
  }
  if (stream.match("μ")) {
    stream.match(SIGN);
    return PRODUCER;
  }
  if (stream.match(/^(?:·|::)/)) return CONSUMER;
  if (stream.match(/^(?:[λ\\]|\d+)/)) return PRODUCER;
  if (stream.match(/^[⊤⊥]/)) return "typeName";
  if (stream.match(NAME_HERE)) {
    const word = stream.current();
    if (TAKES_A_SIGN.test(word)) stream.match(SIGN);
    return words.get(word) ?? null;
  }
  stream.next();
  return null;
}

export function highlighting(vocabulary: Vocabulary): Extension {
  const words = tokensOfWords(vocabulary);
  const language = StreamLanguage.define<LineState>({
    startState: () => ({ isInCaption: false }),
    token: (stream, state) => token(stream, state, words),
    languageData: { commentTokens: { line: "--" } },
  });
  return [language, syntaxHighlighting(style)];
}
