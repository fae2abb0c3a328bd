//! A place in one item's tokens, which knows Haskell's layout rule. Every reader gives `None` for what it cannot read.

use super::constructors::Constructors;
use super::lex::{Kind, Token};
use crate::diagnostic::Span;
use std::collections::BTreeSet;

const MOST_DEPTH: u32 = 100;

/// Something that is written in Haskell's way and not in ours.
pub(super) struct Habit {
    pub span: Span,
    pub message: String,
}

pub(super) struct Cursor<'a> {
    pub tokens: &'a [Token],
    pub position: usize,
    pub constructors: &'a Constructors,
    /// The first one met.
    pub habit: Option<Habit>,
    /// The names of types met so far.
    pub types: BTreeSet<String>,
    /// The token that starts the entry of the innermost block. A line no further right than that one ends the entry.
    entry_start: Option<usize>,
    depth: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token], constructors: &'a Constructors) -> Cursor<'a> {
        Cursor { tokens, position: 0, constructors, habit: None, types: BTreeSet::new(), entry_start: None, depth: 0 }
    }

    pub fn peek(&self) -> Option<&'a Token> {
        let token = self.tokens.get(self.position)?;
        let ends_entry =
            |start: usize| start != self.position && token.starts_line && token.column <= self.tokens[start].column;
        (!self.entry_start.is_some_and(ends_entry)).then_some(token)
    }

    /// The text of a token some way on, whatever the layout. Empty past the end.
    pub fn ahead(&self, distance: usize) -> &'a str {
        self.tokens.get(self.position + distance).map_or("", |token| &token.text)
    }

    /// Whether no space stands before the token at `position`.
    pub fn touches_previous(&self, position: usize) -> bool {
        self.tokens.get(position).is_some_and(|token| token.span.start == self.tokens[position - 1].span.end)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.peek().is_some_and(|token| token.text == text)
    }

    pub fn take(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.position += usize::from(is_there);
        is_there
    }

    pub fn need(&mut self, text: &str) -> Option<()> {
        self.take(text).then_some(())
    }

    pub fn advance(&mut self) -> Option<&'a Token> {
        self.peek().inspect(|_| self.position += 1)
    }

    pub fn sees_name(&self) -> bool {
        let is_keyword = |word: &str| {
            matches!(word, "if" | "then" | "else" | "let" | "in" | "case" | "of" | "where" | "do" | "deriving")
        };
        self.peek().is_some_and(|token| token.kind == Kind::Word && !is_keyword(&token.text))
    }

    pub fn name(&mut self) -> Option<&'a str> {
        if self.sees_name() { self.advance().map(|token| &*token.text) } else { None }
    }

    /// Notes that the tokens from `start` to here are foreign.
    pub fn foreign(&mut self, start: usize, message: impl Into<String>) {
        let span = self.tokens[start].span.to(self.tokens[self.position.max(start + 1) - 1].span);
        if self.habit.as_ref().is_none_or(|first| span.start <= first.span.start) {
            self.habit = Some(Habit { span, message: message.into() });
        }
    }

    /// Bounds the recursion of the readers.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == MOST_DEPTH {
            return None;
        }
        self.depth += 1;
        let read = read(self);
        self.depth -= 1;
        read
    }

    /// Reads up to and over `closer`. Layout does not count inside brackets.
    pub fn bracketed<T>(&mut self, closer: &str, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.entry_start.take();
        let read = self.nested(read).filter(|_| self.take(closer));
        self.entry_start = outer;
        read
    }

    pub fn separated<T>(&mut self, separator: &str, read: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut all = vec![read(self)?];
        while self.take(separator) {
            all.push(read(self)?);
        }
        Some(all)
    }

    /// The entries after `let`, `where`, `of` or `as`: in curly brackets, or each on a line of its own, or with one of
    /// `separators` between them.
    pub fn block<T>(&mut self, separators: &[&str], read: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        if self.take("{") {
            return self.bracketed("}", |this| this.entries(separators, read));
        }
        self.nested(|this| this.entries(separators, read))
    }

    fn entries<T>(&mut self, separators: &[&str], read: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let outer = self.entry_start;
        let column = self.peek()?.column;
        let mut entries = Vec::new();
        loop {
            let mut is_separated = entries.is_empty();
            while separators.iter().any(|separator| self.take(separator)) {
                is_separated = true;
            }
            let goes_on = |token: &Token| match &*token.text {
                "}" | ")" | "in" | "where" | "then" | "else" => false,
                _ => is_separated || token.starts_line && token.column == column || self.ahead(1) == "=",
            };
            if !self.peek().is_some_and(goes_on) {
                return Some(entries).filter(|entries| !entries.is_empty());
            }
            self.entry_start =
                Some(self.position).filter(|_| !is_separated || self.tokens[self.position].column == column).or(outer);
            let entry = read(self);
            self.entry_start = outer;
            entries.push(entry?);
        }
    }
}
