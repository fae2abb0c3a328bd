//! Types, put into our spelling as they are read.

use super::cursor::Cursor;
use crate::syntax::habits::means_nat;
use crate::table::text::Level;
use std::collections::BTreeSet;

pub(super) struct Written {
    text: String,
    level: Level,
}

impl Written {
    fn atom(text: &str) -> Written {
        Written { text: text.to_owned(), level: Level::Atom }
    }

    pub fn at(&self, level: Level) -> String {
        if self.level > level { format!("({})", self.text) } else { self.text.clone() }
    }

    fn product(self, second: Written) -> Written {
        Written {
            text: format!("{} × {}", self.at(Level::Application), second.at(Level::Product)),
            level: Level::Product,
        }
    }

    fn sum(&self, right: &Written) -> Written {
        Written { text: format!("{} + {}", self.at(Level::Product), right.at(Level::Sum)), level: Level::Sum }
    }
}

/// The type variables that a class constrains. Only numbers can be compared or added here.
pub(super) type Numeric<'a> = BTreeSet<&'a str>;

impl<'a> Cursor<'a> {
    /// A signature's type, which may start `Ord a =>`.
    pub fn constrained_type(&mut self) -> Option<String> {
        let mut numeric = Numeric::new();
        let rest = &self.tokens[self.position..];
        let is_class = |word: &str| matches!(word, "Eq" | "Ord" | "Num" | "Integral" | "Enum" | "Show");
        if is_class(self.ahead(usize::from(self.sees("("))))
            && let Some(length) = rest.iter().position(|token| token.text == "=>")
        {
            let constraints =
                rest[..length].windows(2).filter(|pair| is_class(&pair[0].text) && pair[0].text != "Show");
            numeric.extend(constraints.map(|pair| &*pair[1].text));
            let start = self.position;
            self.position += length + 1;
            self.foreign(start, "there are no type classes");
        }
        Some(self.function_type(&numeric)?.text)
    }

    pub fn function_type(&mut self, numeric: &Numeric) -> Option<Written> {
        let from = self.sum_type(numeric)?;
        if !self.take("->") {
            return Some(from);
        }
        let to = self.nested(|this| this.function_type(numeric))?;
        Some(Written { text: format!("{} → {}", from.at(Level::Sum), to.text), level: Level::Function })
    }

    fn sum_type(&mut self, numeric: &Numeric) -> Option<Written> {
        let left = self.product_type(numeric)?;
        if self.take("+") { Some(left.sum(&self.nested(|this| this.sum_type(numeric))?)) } else { Some(left) }
    }

    fn product_type(&mut self, numeric: &Numeric) -> Option<Written> {
        let first = self.applied_type(numeric)?;
        if self.take("*") { Some(first.product(self.nested(|this| this.product_type(numeric))?)) } else { Some(first) }
    }

    fn applied_type(&mut self, numeric: &Numeric) -> Option<Written> {
        let start = self.position;
        let head = self.atomic_type(numeric)?;
        let arguments = self.atomic_types(numeric)?;
        match (&*head.text, &arguments[..]) {
            (_, []) => Some(head),
            ("Either", [left, right]) => {
                self.foreign(start, "the type of `left` and `right` is written with `+`");
                Some(left.sum(right))
            }
            _ => {
                let text = arguments.iter().fold(head.text, |text, argument| text + " " + &argument.at(Level::Atom));
                Some(Written { text, level: Level::Application })
            }
        }
    }

    pub fn atomic_types(&mut self, numeric: &Numeric) -> Option<Vec<Written>> {
        let mut types = Vec::new();
        while self.sees_name() || ["(", "[", "⊤", "⊥"].iter().any(|start| self.sees(start)) {
            types.push(self.atomic_type(numeric)?);
        }
        Some(types)
    }

    fn atomic_type(&mut self, numeric: &Numeric) -> Option<Written> {
        let start = self.position;
        match &*self.advance()?.text {
            "[" => {
                let element = self.bracketed("]", |this| this.function_type(numeric))?;
                self.foreign(start, "the type of a list is written with `List`");
                self.types.insert("List".to_owned());
                Some(Written { text: format!("List {}", element.at(Level::Atom)), level: Level::Application })
            }
            "(" if self.take(")") => Some(Written::atom("⊤")),
            "(" => {
                let parts = self.bracketed(")", |this| {
                    let mut parts = vec![this.function_type(numeric)?];
                    while this.take(",") {
                        parts.push(this.function_type(numeric)?);
                    }
                    Some(parts)
                })?;
                if parts.len() > 1 {
                    self.foreign(start, "the type of a pair is written with `×`, in ASCII `*`");
                }
                parts.into_iter().rev().reduce(|second, first| first.product(second))
            }
            "String" | "Char" | "IO" => None,
            word if means_nat(word) || matches!(word, "Float" | "Double") || numeric.contains(word) => {
                self.foreign(start, format!("there is no type `{word}`; the numbers are `Nat`"));
                Some(Written::atom("Nat"))
            }
            word if word.starts_with(char::is_alphabetic) || matches!(word, "⊤" | "⊥") => {
                self.types.extend(word.starts_with(char::is_uppercase).then(|| word.to_owned()));
                Some(Written::atom(word))
            }
            _ => None,
        }
    }
}
