// `\mu`-style abbreviations, for any text box.
//
// `\` is also λ, so `\delta` may be δ or the start of `\delta -> …`. An abbreviation becomes its symbol at the character
// that ends it, and is put back if what is typed after that shows that it was a λ all along.

import { COMMENT, CONSUMER_WORDS, KEYWORDS, NAME, PRODUCER_WORDS } from "./words.js";

export const SYMBOLS = new Map(
  Object.entries({
    mu: "μ",
    mut: "μ̃",
    "mu~": "μ̃",
    lambda: "λ",
    langle: "⟨",
    rangle: "⟩",
    par: "‖",
    cdot: "·",
    to: "→",
    times: "×",
    top: "⊤",
    bot: "⊥",
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    kappa: "κ",
  }),
);

/** How many characters on each side of the caret are looked at. */
export const CONTEXT = 2000;

/** A space after these only ends the abbreviation. */
const PREFIXES = /^[μλ⟨]/;
const ABBREVIATION_AT_END = /\\([a-z]+~?)$/;
const ENDS_A_WORD = /^[^\p{L}\d_'~]?$/u;
const RESERVED = [...PRODUCER_WORDS, ...CONSUMER_WORDS, ...KEYWORDS].join("|");
/** What follows a λ's first binder: more binders, perhaps a type, and then a dot or an arrow. */
const REST_OF_A_LAMBDA = new RegExp(`^(?: +(?!(?:${RESERVED})\\b)${NAME.source}| *\\([^()]*:[^()]*\\))* *(?:\\.|->|=>|→|:(?!:)[^.,|‖⟩\\n]*\\.)`, "u");
const AMONG_BINDERS = /(?:[μλ\\]|\bmu\b|\blet\b)[\p{L}\p{M}\d_'~⁺⁻+ -]*$/u;
const IN_A_TYPE = /(?:^|[^:]):(?!:)[^.=]*$/;

/** A key press, and the text round it. */
export interface Typing {
  caret: number;
  before: string;
  /** Empty for a key that ends the word and types nothing. */
  typed: string;
  after: string;
}

/** What to put in place of the text from `from` to the caret, and of the key. */
export interface Rewrite {
  from: number;
  insert: string;
}

interface Expansion {
  at: number;
  word: string;
  /** What was put in, and what had been typed there. */
  symbol: string;
  original: string;
}

/** The text of the last item at each level of brackets that is still open, outermost first, with closed ones as `_`. */
function openLevels(before: string): string[] {
  const lines = before.split("\n").map((line) => line.replace(COMMENT, ""));
  const first = lines.map((line) => /^[\p{L}(⟨<]/u.test(line)).lastIndexOf(true);
  const levels: string[] = [];
  let level = "";
  for (const letter of lines.slice(Math.max(first, 0)).join(" ")) {
    if ("([{⟨".includes(letter)) {
      levels.push(level);
      level = letter;
    } else if (")]}⟩".includes(letter) && levels.length > 0) {
      level = `${levels.pop() ?? ""} _ `;
    } else {
      level += letter;
    }
  }
  return [...levels, level];
}

/** Whether a λ could start after this text. In `tail \beta -> \gamma.` neither backslash can be one. */
function admitsLambda(before: string): boolean {
  const levels = openLevels(before);
  const [outermost = ""] = levels;
  const innermost = levels.at(-1) ?? "";
  if (AMONG_BINDERS.test(innermost) || /^(?:co)?data [^=]*$/.test(outermost)) return false;
  if (levels.some((level) => IN_A_TYPE.test(level))) return false;
  if (!innermost.startsWith("{")) return true;
  const arm = innermost.replaceAll("||", "‖").split("|").at(-1) ?? "";
  const [, ...afterArrows] = arm.split(/->|=>|→/);
  if (afterArrows.length === 0) return false;
  const isCorecursor = /\bco(?:rec|iter)[+⁺⁻-]? *$/.test(levels.at(-2) ?? "");
  return !(isCorecursor && afterArrows.join("→").trim() === "");
}

function isLambda(before: string, word: string, after: string): boolean {
  if (word === "mu" || word === "mu~" || !admitsLambda(before)) return false;
  // `\mut x.` and `\lambda x ->` are the symbols with their own binders.
  if (word === "mut" || word === "lambda") return /^ *(?:\.|->|=>|→)/.test(after);
  return REST_OF_A_LAMBDA.test(after);
}

/** The abbreviations of one text box. */
export class Abbreviations {
  /** Those on the caret's line that may yet turn out to be λs. */
  private recent: Expansion[] = [];
  /** Where an expansion was undone, so that it is not made again. */
  private declined: number | undefined;

  undone(caret: number): void {
    this.declined = caret;
  }

  /** Nothing, if the key should be typed as it is. */
  type({ caret, before, typed, after }: Typing): Rewrite | undefined {
    const start = caret - before.length;
    const plain = before + typed;
    const isDeclined = caret === this.declined;
    this.declined = undefined;
    this.recent = this.recent.filter(({ at, symbol }) => at >= start && before.startsWith(symbol, at - start) && !before.includes("\n", at - start));

    const expanded = isDeclined ? undefined : this.expand(start, before, typed, after);
    const text = this.restore(start, expanded ?? plain) ?? expanded;
    if (text === undefined) return undefined;
    let same = 0;
    while (same < before.length && before[same] === text[same]) same += 1;
    return { from: start + same, insert: text.slice(same) };
  }

  private expand(start: number, before: string, typed: string, after: string): string | undefined {
    const [abbreviation = "", word = ""] = ABBREVIATION_AT_END.exec(before) ?? [];
    const symbol = SYMBOLS.get(word);
    if (symbol === undefined || !ENDS_A_WORD.test(typed)) return undefined;
    const kept = before.slice(0, -abbreviation.length);
    if (isLambda(kept, word, typed + after)) return undefined;
    const takesSpace = typed === " " && PREFIXES.test(symbol);
    this.recent.push({ at: start + kept.length, word, symbol, original: takesSpace ? `${abbreviation} ` : abbreviation });
    return kept + symbol + (takesSpace ? "" : typed);
  }

  private restore(start: number, text: string): string | undefined {
    for (const expansion of this.recent) {
      const { at, word, symbol, original } = expansion;
      const kept = text.slice(0, at - start);
      const rest = text.slice(at - start + symbol.length);
      if (!isLambda(kept, word, original.endsWith(" ") ? ` ${rest}` : rest)) continue;
      this.recent = this.recent.filter((other) => other.at < at);
      return kept + original + rest;
    }
    return undefined;
  }
}
