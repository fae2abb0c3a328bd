//! Patterns.

use super::cursor::Cursor;
use super::lex::Kind;
use super::tree::Pattern;

/// Each unit of a number in a pattern becomes a `case`.
const LARGEST_NUMBER: usize = 16;
const LONGEST_LIST: usize = 16;

impl<'a> Cursor<'a> {
    pub fn pattern(&mut self) -> Option<Pattern<'a>> {
        let first = self.applied_pattern()?;
        if self.sees_annotation() {
            return None;
        }
        if self.take(":") {
            return Some(Pattern::constructor("cons", vec![first, self.nested(Self::pattern)?]));
        }
        if self.take("+") {
            return Some(successors(self.small_number()?, first));
        }
        Some(first)
    }

    /// Our `(x : a)`: a spaced colon, then one letter that stands nowhere but after a colon.
    fn sees_annotation(&self) -> bool {
        let [colon, name, ..] = &self.tokens[self.position..] else { return false };
        let is_used = self.tokens.windows(2).any(|pair| pair[1].text == name.text && pair[0].text != ":");
        colon.text == ":"
            && colon.span.end < name.span.start
            && name.text.len() == 1
            && name.text != "_"
            && name.kind == Kind::Word
            && self.ahead(2) != ":"
            && !is_used
    }

    fn applied_pattern(&mut self) -> Option<Pattern<'a>> {
        let start = self.position;
        if let Some(constructor) = self.name().and_then(|word| self.constructors.find(word)) {
            let fields = self.atomic_patterns()?;
            if !fields.is_empty() {
                return (fields.len() == constructor.fields).then(|| Pattern::constructor(&constructor.name, fields));
            }
        }
        self.position = start;
        self.atomic_pattern()
    }

    pub fn atomic_patterns(&mut self) -> Option<Vec<Pattern<'a>>> {
        let mut patterns = Vec::new();
        while self.sees_name()
            || self.sees("(")
            || self.sees("[")
            || self.peek().is_some_and(|token| token.kind == Kind::Number)
        {
            patterns.push(self.atomic_pattern()?);
        }
        Some(patterns)
    }

    fn atomic_pattern(&mut self) -> Option<Pattern<'a>> {
        if self.take("(") {
            if self.take(")") {
                return Some(Pattern::Any);
            }
            let parts = self.bracketed(")", |this| this.separated(",", Self::pattern))?;
            let pair = |second, first| Pattern::Pair { first: Box::new(first), second: Box::new(second) };
            return Some(parts).filter(|parts| parts.len() <= LONGEST_LIST)?.into_iter().rev().reduce(pair);
        }
        if self.take("[") {
            let elements = if self.take("]") {
                Vec::new()
            } else {
                self.bracketed("]", |this| this.separated(",", Self::pattern))?
            };
            let elements = Some(elements).filter(|elements| elements.len() <= LONGEST_LIST)?;
            let nil = Pattern::constructor("nil", Vec::new());
            return Some(
                elements.into_iter().rfold(nil, |rest, first| Pattern::constructor("cons", vec![first, rest])),
            );
        }
        let Some(name) = self.name() else {
            return Some(successors(self.small_number()?, Pattern::constructor("zero", Vec::new())));
        };
        match self.constructors.find(name) {
            Some(constructor) if constructor.fields == 0 => Some(Pattern::constructor(&constructor.name, Vec::new())),
            // Either a constructor that is not declared, or the type in `(x : Nat)`.
            _ if name.starts_with(char::is_uppercase) => None,
            _ if name == "_" => Some(Pattern::Any),
            _ if self.take("@") => Some(Pattern::Named { name, inner: Box::new(self.nested(Self::atomic_pattern)?) }),
            _ => Some(Pattern::variable(name)),
        }
    }

    fn small_number(&mut self) -> Option<usize> {
        self.advance()?.text.parse().ok().filter(|&number| number <= LARGEST_NUMBER)
    }
}

fn successors(count: usize, inner: Pattern<'_>) -> Pattern<'_> {
    (0..count).fold(inner, |inner, _| Pattern::constructor("succ", vec![inner]))
}
