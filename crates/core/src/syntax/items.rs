//! Splits tokens into items: one goes on while a bracket is open or the next line is indented deeper than its first.

use super::library;
use super::scan::{Bracket, Kind, Token};
use crate::diagnostic::{Outcome, Span, fail};
use std::collections::HashMap;

/// The tokens of one item; never empty.
pub(super) struct Chunk<'a> {
    pub tokens: &'a [Token],
}

pub(super) fn split<'a>(text: &str, tokens: &'a [Token]) -> Vec<Chunk<'a>> {
    let closers = closers(tokens);
    let mut chunks = Vec::new();
    let mut start = 0;
    let mut open_until = 0;
    let mut finish = |range: std::ops::Range<usize>| {
        let mut tokens = &tokens[range];
        while let [rest @ .., Token { kind: Kind::Semicolon, .. }] = tokens {
            tokens = rest;
        }
        if !tokens.is_empty() {
            chunks.push(Chunk { tokens });
        }
    };
    for (index, token) in tokens.iter().enumerate() {
        let outdented = token.indent.is_some() && token.indent <= tokens[start].indent;
        if index > open_until
            && outdented
            && (library::starts_use(text, &tokens[start..]) || !only_continues(text, token))
        {
            finish(start..index);
            start = index;
        }
        open_until = open_until.max(closers[index]);
    }
    finish(start..tokens.len());
    chunks
}

/// No item can start with these, so a line that does belongs to the one before, however it is indented.
fn only_continues(text: &str, token: &Token) -> bool {
    matches!(token.kind, Kind::Bar | Kind::Push | Kind::Close(_) | Kind::Open(Bracket::Curly))
        || token.kind == Kind::Keyword && matches!(token.text(text), "with" | "as" | "in" | "then" | "else")
}

/// For each opener, the index of its closer. One that is never closed gets 0, so that it swallows no later item.
fn closers(tokens: &[Token]) -> Vec<usize> {
    let mut closers = vec![0; tokens.len()];
    let mut open: Vec<(usize, Bracket)> = Vec::new();
    let mut open_counts = HashMap::<Bracket, usize>::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(bracket) => {
                open.push((index, bracket));
                *open_counts.entry(bracket).or_default() += 1;
            }
            Kind::Close(bracket) if open_counts.get(&bracket).is_some_and(|&count| count > 0) => {
                while let Some((opener, kind)) = open.pop() {
                    *open_counts.entry(kind).or_default() -= 1;
                    if kind == bracket {
                        closers[opener] = index;
                        break;
                    }
                }
            }
            _ => {}
        }
    }
    closers
}

impl Chunk<'_> {
    pub fn span(&self) -> Span {
        self.tokens[0].span.to(self.tokens[self.tokens.len() - 1].span)
    }

    pub fn check_brackets(&self, text: &str) -> Outcome<()> {
        let mut open: Vec<(Span, Bracket)> = Vec::new();
        for token in self.tokens {
            let found = token.text(text);
            match token.kind {
                Kind::Open(bracket) => open.push((token.span, bracket)),
                Kind::Close(bracket) => match open.pop() {
                    Some((_, kind)) if kind == bracket => {}
                    Some((opener, _)) if open.iter().any(|outer| outer.1 == bracket) || !self.has_spare(bracket) => {
                        let next = self.bar_inside(opener, token.span).map_or(found, |bar| &text[bar.range()]);
                        return unclosed(text, opener, &format!(" before the `{next}` that follows"));
                    }
                    Some((opener, kind)) if !self.has_closer(kind, token.span) => {
                        return unclosed(text, opener, &format!(" in place of the `{found}` that follows"));
                    }
                    _ if self.compares(found) => return comparison(token.span, found),
                    _ => {
                        return fail(
                            token.span,
                            format!("this `{found}` closes nothing"),
                            "remove it, or open it earlier",
                        );
                    }
                },
                _ => {}
            }
        }
        match open.pop() {
            Some((opener, _)) if self.compares(&text[opener.range()]) => comparison(opener, "<"),
            Some((opener, _)) => unclosed(text, opener, ""),
            None => Ok(()),
        }
    }

    /// The first `‖` or `|` directly inside a round or square bracket, which can hold neither.
    fn bar_inside(&self, opener: Span, end: Span) -> Option<Span> {
        let mut inside = self.tokens.iter().filter(|token| (opener.start..end.start).contains(&token.span.start));
        inside.next().filter(|token| matches!(token.kind, Kind::Open(Bracket::Round | Bracket::Square)))?;
        let mut depth = 0;
        let is_own_bar = |token: &&Token| {
            depth += i32::from(matches!(token.kind, Kind::Open(_))) - i32::from(matches!(token.kind, Kind::Close(_)));
            depth == 0 && token.kind == Kind::Bar
        };
        inside.find(is_own_bar).map(|bar| bar.span)
    }

    /// Whether an unmatched `<` or `>` is more likely a comparison than half a command.
    fn compares(&self, bracket: &str) -> bool {
        matches!(bracket, "<" | ">") && !self.tokens.iter().any(|token| token.kind == Kind::Bar)
    }

    fn has_spare(&self, bracket: Bracket) -> bool {
        let count = |kind: Kind| self.tokens.iter().filter(|token| token.kind == kind).count();
        count(Kind::Close(bracket)) > count(Kind::Open(bracket))
    }

    fn has_closer(&self, bracket: Bracket, after: Span) -> bool {
        self.tokens.iter().any(|token| token.span.start > after.start && token.kind == Kind::Close(bracket))
    }
}

fn comparison(span: Span, found: &str) -> Outcome<()> {
    let hint = "`<` and `>` only bracket a command, `<v || e>`; they do not compare numbers";
    fail(span, format!("this `{found}` has no partner"), hint)
}

fn unclosed(text: &str, opener: Span, place: &str) -> Outcome<()> {
    let found = &text[opener.range()];
    let closer = match found {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "<" => ">",
        _ => "⟩",
    };
    fail(opener, format!("this `{found}` is never closed"), format!("add a `{closer}`{place}"))
}
