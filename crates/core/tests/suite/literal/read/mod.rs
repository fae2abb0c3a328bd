//! Reads well-formed source, and panics on anything else.

mod arms;
mod grammar;
mod members;
mod sort;
pub mod tokens;

use super::declared::{Declaration, Member};
use super::expr::{Expr, Form, Sign};
use cutaway_core::Side;
use std::collections::BTreeMap;
use std::rc::Rc;
use tokens::{RAISED_DIGITS, starts_name};

const KEYWORDS: &str = "zero succ left right head tail fst snd rec iter case corec coiter cocase with as let in param";

/// What a program's items change in how the rest of it is read.
#[derive(Clone, Default)]
pub struct Vocabulary {
    pub types: BTreeMap<String, Rc<Declaration>>,
    pub params: BTreeMap<String, usize>,
    pub has_if: bool,
}

impl Vocabulary {
    pub fn member(&self, name: &str) -> Option<Member> {
        self.types.values().find_map(|owner| {
            let index = owner.signatures.iter().position(|signature| signature.name == name)?;
            Some(Member { owner: owner.clone(), index })
        })
    }
}

pub struct Reader {
    /// Those still to read, last first.
    tokens: Vec<String>,
    pub vocabulary: Vocabulary,
}

impl Reader {
    pub fn new(text: &str) -> Reader {
        Reader::knowing(&Vocabulary::default(), text)
    }

    pub fn knowing(vocabulary: &Vocabulary, text: &str) -> Reader {
        let mut tokens = tokens::tokens(text);
        tokens.reverse();
        Reader { tokens, vocabulary: vocabulary.clone() }
    }

    /// Empty at the end.
    pub fn peek(&self, ahead: usize) -> &str {
        self.tokens.iter().rev().nth(ahead).map_or("", String::as_str)
    }

    pub fn take(&mut self) -> String {
        self.tokens.pop().expect("the text goes on")
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.tokens.pop_if(|next| next == token).is_some()
    }

    pub fn expect(&mut self, token: &str) {
        assert_eq!(self.take(), token);
    }

    pub fn end(&self) {
        assert_eq!(self.peek(0), "", "the text should end here");
    }

    /// Reads something, then the token that closes it.
    pub fn before<T>(&mut self, closer: &str, read: impl FnOnce(&mut Reader) -> T) -> T {
        let found = read(self);
        self.expect(closer);
        found
    }

    fn is_name(&self, token: &str) -> bool {
        let is_conditional = self.vocabulary.has_if && ["if", "then", "else"].contains(&token);
        token.starts_with(starts_name) && !is_conditional && !KEYWORDS.split(' ').any(|word| word == token)
    }

    pub fn name(&mut self) -> Option<String> {
        self.is_name(self.peek(0)).then(|| self.take())
    }

    pub fn names(&mut self) -> Vec<String> {
        std::iter::from_fn(|| self.name()).collect()
    }

    /// Whether, after `skipped` tokens, there are at least `least` names and then `closer`.
    pub fn is_at_names(&self, skipped: usize, least: usize, closer: &str) -> bool {
        let count = (skipped..).take_while(|&ahead| self.is_name(self.peek(ahead))).count();
        count >= least && self.peek(skipped + count) == closer
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.eat("⁺") { Some(Sign::Plus) } else { self.eat("⁻").then_some(Sign::Minus) }
    }

    /// The count after an op: 1 unless one is written.
    fn power(&mut self) -> usize {
        if self.eat("^") {
            let count = self.take();
            return count.parse().unwrap_or_else(|_| self.vocabulary.params[&count]);
        }
        let digit = |raised: char| RAISED_DIGITS.chars().position(|digit| digit == raised);
        let raised = self.tokens.pop_if(|next| next.chars().all(|c| digit(c).is_some()));
        raised.map_or(1, |raised| raised.chars().filter_map(digit).fold(0, |count, digit| 10 * count + digit))
    }

    /// An expression that stands on `side`, or a command.
    pub fn code(&mut self, side: Side) -> Expr {
        let expr = self.expr();
        sort::sorted(&expr, side, &self.vocabulary)
    }

    /// The rest of the text, as the term `λparameters. …` or as a command.
    pub fn body(mut self, parameters: &[String]) -> Expr {
        let function = |body: Expr, name: &String| Form::Lambda.of([&grammar::bind(Side::Term, name, &body)]);
        let expr = parameters.iter().rfold(self.expr(), function);
        self.end();
        sort::sorted(&expr, Side::Term, &self.vocabulary)
    }
}

impl Expr {
    /// A command or a term that mentions no declared type, without its annotations.
    pub fn read(text: &str) -> Expr {
        Reader::new(text).body(&[]).without_annotations()
    }
}
