//! Haskell's tokens and layout. Here `<` and `>` are operators, where the rest of `syntax` takes them for brackets.

use crate::diagnostic::Span;
use crate::syntax::normalise::Clean;
use crate::syntax::scan::{TAB_STOP, continues_name};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Word,
    Number,
    Quoted,
    /// An operator, a bracket or other punctuation.
    Symbol,
}

pub(super) struct Token {
    pub kind: Kind,
    /// In the ASCII spelling, where there is one.
    pub text: String,
    /// In the source as typed.
    pub span: Span,
    pub column: u32,
    pub starts_line: bool,
}

pub(super) fn tokens(clean: &Clean) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut at = 0;
    let mut column: u32 = 0;
    let mut starts_line = true;
    while let Some(first) = clean.text[at..].chars().next() {
        match first {
            '\n' => {
                column = 0;
                starts_line = true;
            }
            ' ' => column += 1,
            '\t' => column = (column + 1).next_multiple_of(TAB_STOP),
            _ => {
                let (kind, length) = token(&clean.text[at..], first);
                let span = clean.typed(Span::new(at, at + length));
                let word = &clean.text[at..at + length];
                let text = match word {
                    "->" if &clean.source[span.range()] == "=>" => "=>",
                    "→" => "->",
                    "λ" => "\\",
                    "×" => "*",
                    "∘" => ".",
                    _ => word,
                };
                tokens.push(Token { kind, text: text.to_owned(), span, column, starts_line });
                column += word.chars().count() as u32;
                starts_line = false;
                at += length;
                continue;
            }
        }
        at += 1;
    }
    tokens
}

fn token(rest: &str, first: char) -> (Kind, usize) {
    let run = |keeps: fn(char) -> bool| rest.find(|c| !keeps(c)).unwrap_or(rest.len());
    let is_operator = |c: char| "+-*/<>=:.|&$^!@%".contains(c);
    match first {
        '0'..='9' => (Kind::Number, run(continues_name)),
        '"' => match rest[1..].find(['"', '\n']).filter(|&end| rest[1 + end..].starts_with('"')) {
            Some(end) => (Kind::Quoted, end + 2),
            None => (Kind::Symbol, 1),
        },
        _ if first != '\'' && continues_name(first) => (Kind::Word, run(continues_name)),
        _ if is_operator(first) => (Kind::Symbol, run(is_operator)),
        _ => (Kind::Symbol, first.len_utf8()),
    }
}

/// The tokens of each item. One ends at a line that is indented no deeper than its first.
pub(super) fn items(tokens: &[Token]) -> Vec<Range<usize>> {
    let mut items: Vec<Range<usize>> = Vec::new();
    let mut open_brackets: u32 = 0;
    for (index, token) in tokens.iter().enumerate() {
        let only_continues = matches!(&*token.text, "|" | "{" | "as" | "in" | "then" | "else" | "where" | "deriving");
        let is_inside = !token.starts_line || open_brackets > 0 || only_continues;
        match items.last_mut() {
            Some(item) if is_inside || token.column > tokens[item.start].column => item.end = index + 1,
            _ => items.push(index..index + 1),
        }
        match &*token.text {
            "(" | "[" | "{" => open_brackets += 1,
            ")" | "]" | "}" => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
    }
    items
}
