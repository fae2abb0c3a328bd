//! Pieces as LaTeX mathematics. The output is ASCII, and needs only amsmath, amssymb, graphicx and xcolor.

use super::ink;
use super::letters::{character, in_text};
use super::marks::trimmed_marks;
use super::words::shortened;
use crate::notation::{Side, lowered};
use crate::view::text::{Line, Marks, Piece, Token};

pub(super) const PACKAGES: &str = "\\usepackage{amsmath,amssymb,graphicx,xcolor}\n";

/// `\cutfit{width}{height}{box}` shrinks a box that is too large, so nothing runs off a page.
pub(super) const FIT: &str = r"\newsavebox{\cutbox}
\newcommand{\cutfit}[3]{\sbox{\cutbox}{#3}%
  \ifdim\wd\cutbox>#1\relax\sbox{\cutbox}{\resizebox{#1}{!}{\usebox{\cutbox}}}\fi
  \ifdim\dimexpr\ht\cutbox+\dp\cutbox\relax>#2\relax\sbox{\cutbox}{\resizebox*{!}{#2}{\usebox{\cutbox}}}\fi
  \usebox{\cutbox}}
";

/// TeX cannot measure a box wider than about five metres, so longer names and lines are cut.
pub(super) const LONGEST_NAME: usize = 100;
const MOST_PIECES: usize = 600;
/// A longer word in a sentence may break anywhere.
const LONGEST_WORD: usize = 16;
/// TeX holds a whole paragraph in memory.
const LONGEST_SENTENCE: usize = 4000;

/// The colours that `marked_line` and the slides use.
pub(super) fn colours() -> String {
    ink::NAMED.iter().map(|(name, hex)| format!("\\definecolor{{{name}}}{{HTML}}{{{hex}}}\n")).collect()
}

/// The name that `colours` gives to one of `ink`.
pub(super) fn colour(hex: &str) -> &'static str {
    ink::NAMED.iter().find(|named| named.1 == hex).map_or("black", |named| named.0)
}

pub(super) fn maths(text: &str) -> String {
    text.split("μ̃").map(|part| part.chars().map(character).collect::<String>()).collect::<Vec<_>>().join(r"\tilde\mu ")
}

/// A sentence in text mode.
pub(super) fn prose(text: &str) -> String {
    let mut out = String::new();
    let mut word_length = 0;
    for (index, part) in shortened(text, LONGEST_SENTENCE).split("μ̃").enumerate() {
        out += if index > 0 { r"$\tilde\mu$" } else { "" };
        for c in part.chars() {
            let c = if c.is_whitespace() { ' ' } else { c };
            word_length = if c == ' ' { 0 } else { word_length + 1 };
            out += if word_length > LONGEST_WORD { r"\allowbreak{}" } else { "" };
            match in_text(c) {
                Some(text) => out += &text,
                None if word_length > 1 && !c.is_ascii() && !c.is_alphanumeric() => {
                    out += &format!("\\allowbreak{{}}${}$", character(c));
                }
                None => out += &format!("${}$", character(c)),
            }
        }
    }
    out
}

fn piece(piece: &Piece) -> String {
    let text = &shortened(&piece.text, LONGEST_NAME);
    match piece.token {
        Token::Keyword => format!("\\mathsf{{{}}}", maths(text)),
        Token::Power => format!("^{{{}}}", text.chars().filter_map(lowered).collect::<String>()),
        Token::Type if text.chars().count() > 1 => format!("\\mathsf{{{}}}", maths(text)),
        Token::Definition | Token::Variable | Token::Binder if text.chars().count() > 1 => {
            format!("\\mathit{{{}}}", maths(text))
        }
        _ => maths(text),
    }
}

/// A line in black, as the paper prints it.
pub(super) fn line(line: &Line) -> String {
    let rest = if line.pieces.len() > MOST_PIECES { maths("…") } else { String::new() };
    indent(line) + &line.pieces.iter().take(MOST_PIECES).map(piece).collect::<String>() + &rest
}

/// A generous guess at a line's width, in tenths of an em.
pub(super) fn width_at_most(line: &Line) -> usize {
    let width = |c: char| match c {
        ' ' | '.' | ',' | '(' | ')' | '[' | ']' | '·' | '|' => 4,
        'm' | 'w' | 'A'..='Z' | '→' | '…' => 12,
        _ if character(c).contains("U+") => 40,
        _ => 6,
    };
    5 * line.indent + line.pieces.iter().flat_map(|piece| piece.text.chars()).map(width).sum::<usize>()
}

/// A line with each of its marks in a command, such as `\cutredex`, and perhaps in the colours of its sides.
pub(super) fn marked_line(line: &Line, has_sides: bool) -> String {
    let side = |piece: &Piece| if piece.marks.has(Marks::CONTEXT) { Some(Side::Coterm) } else { piece.side };
    let coloured = |same: &[Piece]| {
        let text: String = same.iter().map(piece).collect();
        let colour =
            side(&same[0]).filter(|_| has_sides).map(|side| side.pick("\\color{cutproducer}", "\\color{cutconsumer}"));
        format!("{{{}{text}}}", colour.unwrap_or(""))
    };
    let plain = |run: &[Piece]| run.chunk_by(|one, next| side(one) == side(next)).map(coloured).collect();
    let redex = |run: &[Piece]| wrapped(run, Marks::REDEX, "cutredex", &plain);
    let result = |run: &[Piece]| wrapped(run, Marks::RESULT, "cutresult", &redex);
    let fresh = |run: &[Piece]| wrapped(run, Marks::FRESH, "cutfresh", &result);
    indent(line) + &wrapped(&trimmed_marks(line), Marks::FOCUS, "cutinhand", &fresh)
}

/// Draws the pieces, with each stretch that has `mark` as the argument of `command`.
fn wrapped(pieces: &[Piece], mark: Marks, command: &str, draw: &dyn Fn(&[Piece]) -> String) -> String {
    let stretch =
        |run: &[Piece]| if run[0].marks.has(mark) { format!("\\{command}{{{}}}", draw(run)) } else { draw(run) };
    pieces.chunk_by(|one, next| one.marks.has(mark) == next.marks.has(mark)).map(stretch).collect()
}

fn indent(line: &Line) -> String {
    if line.indent == 0 { String::new() } else { format!("\\hspace*{{{}ex}}", line.indent) }
}

/// A rule's symbol and subscript, such as β and the name of a constructor.
pub(super) fn label((symbol, subscript): &(String, String)) -> String {
    if !subscript.is_empty() {
        format!("{}_{{\\mathsf{{{}}}}}", maths(symbol), maths(&shortened(subscript, LONGEST_WORD)))
    } else if symbol.is_ascii() {
        format!("\\text{{{symbol}}}")
    } else {
        maths(symbol)
    }
}
