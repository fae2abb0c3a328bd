//! A flat pass over clean text, for what must be known before the parser may recurse: items, brackets and depth.

use crate::diagnostic::Span;
use crate::notation::{IF_KEYWORDS, KEYWORDS, lowered};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Keyword,
    Numeral,
    /// `^`, or a whole raised exponent.
    Power,
    Open(Bracket),
    Close(Bracket),
    /// `λ`, `μ` or `μ̃`.
    Binding,
    /// The sign of a μ, a μ̃, a recursor or a corecursor, which it touches.
    Sign,
    Bar,
    Push,
    Arrow,
    Dot,
    Comma,
    Colon,
    Equals,
    Semicolon,
    /// `×`, `+`, `⊤` or `⊥`.
    TypeSymbol,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The column, for the first token of a line.
    pub indent: Option<u32>,
}

impl Token {
    pub fn text<'a>(&self, text: &'a str) -> &'a str {
        &text[self.span.range()]
    }
}

pub(super) const TAB_STOP: u32 = 8;

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    let mut indent: Option<u32> = Some(0);
    while let Some(first) = text[at..].chars().next() {
        match first {
            '\n' => indent = Some(0),
            ' ' => indent = indent.map(|column| column + 1),
            '\t' => indent = indent.map(|column| (column + 1).next_multiple_of(TAB_STOP)),
            _ => {
                let (mut kind, length) = token(&text[at..], first);
                let touched = tokens.last().filter(|last| last.span.end as usize == at);
                if is_sign(&text[at..at + length]) && touched.is_some_and(|last| takes_sign(last.text(text))) {
                    kind = Kind::Sign;
                }
                tokens.push(Token { kind, span: Span::new(at, at + length), indent: indent.take() });
                at += length;
                continue;
            }
        }
        at += 1;
    }
    tokens
}

/// Makes keywords of `if`, `then` and `else`, as `use "basics"` does.
pub(super) fn reserve_if(text: &str, tokens: &mut [Token]) {
    for token in tokens.iter_mut().filter(|token| IF_KEYWORDS.contains(&token.text(text))) {
        token.kind = Kind::Keyword;
    }
}

fn is_sign(word: &str) -> bool {
    matches!(word, "+" | "-" | "⁺" | "⁻")
}

fn takes_sign(word: &str) -> bool {
    matches!(word, "μ" | "μ̃" | "mu" | "mu~" | "rec" | "iter" | "case" | "corec" | "coiter" | "cocase")
}

fn token(rest: &str, first: char) -> (Kind, usize) {
    let run = |keeps: fn(char) -> bool| rest.find(|c| !keeps(c)).unwrap_or(rest.len());
    let pairs =
        [("μ̃", Kind::Binding), ("mu~", Kind::Binding), ("||", Kind::Bar), ("::", Kind::Push), ("->", Kind::Arrow)];
    if let Some((text, kind)) = pairs.into_iter().find(|pair| rest.starts_with(pair.0)) {
        return (kind, text.len());
    }
    let kind = match first {
        '0'..='9' => return (Kind::Numeral, run(|c| c.is_ascii_digit())),
        _ if lowered(first).is_some() => return (Kind::Power, run(|c| lowered(c).is_some())),
        _ if first == '_' || is_letter(first) => return word(&rest[..run(continues_name)]),
        '^' => Kind::Power,
        '(' => Kind::Open(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '⟨' | '<' => Kind::Open(Bracket::Angle),
        ')' => Kind::Close(Bracket::Round),
        ']' => Kind::Close(Bracket::Square),
        '}' => Kind::Close(Bracket::Curly),
        '⟩' | '>' => Kind::Close(Bracket::Angle),
        'λ' | '\\' | 'μ' => Kind::Binding,
        '‖' | '|' => Kind::Bar,
        '·' => Kind::Push,
        '→' => Kind::Arrow,
        '.' => Kind::Dot,
        ',' => Kind::Comma,
        ':' => Kind::Colon,
        '=' => Kind::Equals,
        ';' => Kind::Semicolon,
        '×' | '*' | '+' | '⊤' | '⊥' => Kind::TypeSymbol,
        _ => Kind::Unknown,
    };
    (kind, first.len_utf8())
}

fn word(text: &str) -> (Kind, usize) {
    let kind = match text {
        "mu" => Kind::Binding,
        _ if KEYWORDS.contains(&text) => Kind::Keyword,
        _ => Kind::Name,
    };
    (kind, text.len())
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || !c.is_ascii() && c.is_alphabetic() && c != 'λ' && c != 'μ' && lowered(c).is_none()
}

pub(super) fn continues_name(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '_' | '\'' | '\u{300}'..='\u{36F}')
}
