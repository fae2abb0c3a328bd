// Before version 26.2, Safari's `text-decoration` takes only the kind of line, and a value with more draws nothing: the
// redex would lose its underline. Lightning CSS cannot lower a value that has a `var()`, so this does.

const DECLARATION = /(?:-webkit-text-decoration:[^;}]*;)?(?<![\w-])text-decoration:([^;}!]*)/g;
/** A word, with its brackets two deep. */
const WORD = /[^\s()]+(?:\((?:[^()]|\([^()]*\))*\))?/g;

/** A `var()` is taken for the colour. @param {string} word */
function partOf(word) {
  if (/^(none|underline|overline|line-through)$/.test(word)) return "line";
  if (/^(solid|double|dotted|dashed|wavy)$/.test(word)) return "style";
  return /^([\d.]|(calc|min|max|clamp)\(|auto$|from-font$)/.test(word) ? "thickness" : "color";
}

/** @param {string} minified */
export function withLonghandDecorations(minified) {
  return minified.replace(DECLARATION, (declaration, /** @type {string} */ value) => {
    const words = value.match(WORD) ?? [];
    if (words.length < 2) return declaration;
    const initial = { line: "none", style: "solid", color: "currentcolor", thickness: "auto" };
    const given = (/** @type {string} */ part) => words.filter((word) => partOf(word) === part).join(" ");
    return Object.entries(initial).map(([part, otherwise]) => `text-decoration-${part}:${given(part) || otherwise}`).join(";");
  });
}
