//! Builds the surface tree from pest's pairs, and names whatever part is missing.

mod arms;
mod declarations;
mod expr;
mod types;

use super::items::Chunk;
use super::normalise::Clean;
use super::place::Place;
use super::stray;
use super::surface::{Expr, Form, ItemKind, Type, Word};
use crate::diagnostic::{Diagnostic, Outcome, Span, fail};
use crate::limits::NUMERAL;
use crate::notation::Sign;
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "syntax/grammar.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

pub(super) fn item(clean: &Clean, chunk: &Chunk, under_basics: bool) -> Outcome<ItemKind> {
    let span = chunk.span();
    let builder = Builder { clean, chunk, offset: span.start as usize };
    let start = if under_basics { Rule::item_under_basics } else { Rule::item };
    let Ok(mut pairs) = Grammar::parse(start, &clean.text[span.range()]) else {
        return fail(clean.typed(span), "this cannot be read as a definition or an entry", "check its brackets");
    };
    let item = pairs.next();
    if let Some(stray) = pairs.next().filter(|pair| pair.as_rule() == Rule::stray) {
        return Err(builder.stray(&stray, Place::Item));
    }
    item.map_or(Ok(ItemKind::BrokenOther), |item| builder.item(item))
}

struct Builder<'a> {
    clean: &'a Clean<'a>,
    chunk: &'a Chunk<'a>,
    /// Where the item starts in the clean text.
    offset: usize,
}

/// The children of one pair, taken in order.
struct Parts<'a> {
    pairs: std::iter::Peekable<pest::iterators::Pairs<'a, Rule>>,
}

impl<'a> Parts<'a> {
    fn of(pair: Pair<'a>) -> Parts<'a> {
        Parts { pairs: pair.into_inner().peekable() }
    }

    fn take(&mut self, rule: Rule) -> Option<Pair<'a>> {
        self.pairs.next_if(|pair| pair.as_rule() == rule)
    }

    fn sign(&mut self) -> Option<Sign> {
        let is_positive = matches!(self.take(Rule::sign)?.as_str(), "⁺" | "+");
        Some(if is_positive { Sign::Positive } else { Sign::Negative })
    }

    fn need(&mut self, rule: Rule, at: Span, message: &str, hint: &str) -> Outcome<Pair<'a>> {
        self.take(rule).ok_or_else(|| Diagnostic::error(at, message, hint))
    }
}

impl Builder<'_> {
    fn span(&self, pair: &Pair) -> Span {
        let start = self.offset + pair.as_span().start();
        self.clean.typed(Span::new(start, start + pair.as_str().trim_end().len()))
    }

    fn word(&self, pair: &Pair) -> Word {
        Word { text: pair.as_str().into(), span: self.span(pair) }
    }

    fn stray(&self, pair: &Pair, place: Place) -> Diagnostic {
        let start = (self.offset + pair.as_span().start()) as u32;
        let index = self.chunk.tokens.partition_point(|token| token.span.end <= start);
        self.clean.retarget(stray::explain(&self.clean.text, self.chunk.tokens, index, place))
    }

    /// The children of a bracket. Leftover text is reported first: it is the cause of whatever else is missing.
    fn inside<'p>(&self, pair: Pair<'p>, place: Place) -> Outcome<Parts<'p>> {
        match pair.clone().into_inner().next_back().filter(|last| last.as_rule() == Rule::stray) {
            Some(stray) => Err(self.stray(&stray, place)),
            None => Ok(Parts::of(pair)),
        }
    }

    fn number(&self, digits: &str, span: Span) -> Outcome<u32> {
        let value = digits.parse().ok().filter(|&value| value <= NUMERAL);
        let message = "this number is larger than the limit of 1,000,000,000 (10⁹)";
        value.ok_or_else(|| Diagnostic::error(span, message, "use a smaller one"))
    }

    fn item(&self, pair: Pair) -> Outcome<ItemKind> {
        let rule = pair.as_rule();
        let span = self.span(&pair);
        let mut parts = Parts::of(pair);
        match rule {
            Rule::declaration => self.declaration(parts, span).map(ItemKind::Declaration),
            Rule::param => {
                let hint = "write `param n = 3`";
                parts.take(Rule::param_word);
                let name = parts.need(Rule::name, span, "this `param` has no name", hint)?;
                parts.need(Rule::equals, span, "this `param` is missing its `=`", hint)?;
                let value = parts.need(Rule::numeral, span, "a `param` needs a number as its value", hint)?;
                Ok(ItemKind::Param { name: self.word(&name), value: self.number(value.as_str(), self.span(&value))? })
            }
            Rule::signature => {
                let (name, ty) = self.typed_name(parts, span)?;
                Ok(ItemKind::Signature { name, ty })
            }
            Rule::definition => self.definition(parts, span),
            _ => {
                let body = parts.need(Rule::expr, span, "this entry is empty", "write a term")?;
                self.expr(body).map(ItemKind::Entry)
            }
        }
    }

    fn definition(&self, mut parts: Parts, span: Span) -> Outcome<ItemKind> {
        let is_recursive = parts.take(Rule::rec_mark).is_some();
        let name = self.word(&parts.need(Rule::name, span, "this definition has no name", "write `f x = …`")?);
        let parameters = self.parameters(&mut parts)?;
        if is_recursive && parameters.is_empty() {
            let hint = format!("write `rec {} x = …`; an endless value is made with `corec`", name.text);
            return fail(span.to(name.span), "a recursive definition needs a parameter before `=`", hint);
        }
        parts.take(Rule::equals);
        let hint = "put a term after `=`; a body on the next line must be indented";
        let body = self.expr(parts.need(Rule::expr, span, "this definition has no body", hint)?)?;
        Ok(ItemKind::Definition { name, is_recursive, body: lambdas(parameters, body) })
    }

    fn typed_name(&self, mut parts: Parts, span: Span) -> Outcome<(Word, Type)> {
        let hint = "write a type after `:`, such as `Nat → Nat`";
        let name = parts.need(Rule::name, span, "a name is missing before `:`", hint)?;
        parts.take(Rule::colon);
        let ty = self.ty(parts.need(Rule::ty, span, "the type is missing after `:`", hint)?)?;
        Ok((self.word(&name), ty))
    }

    fn parameters(&self, parts: &mut Parts) -> Outcome<Vec<Parameter>> {
        let mut parameters = Vec::new();
        loop {
            if let Some(name) = parts.take(Rule::name) {
                parameters.push(Parameter { name: self.word(&name), annotation: None });
            } else if let Some(typed) = parts.take(Rule::binder).or_else(|| parts.take(Rule::name_typed)) {
                let span = self.span(&typed);
                let (name, ty) = self.typed_name(Parts::of(typed), span)?;
                parameters.push(Parameter { name, annotation: Some(Box::new(ty)) });
            } else {
                return Ok(parameters);
            }
        }
    }
}

/// Of a λ or a definition.
struct Parameter {
    name: Word,
    annotation: Option<Box<Type>>,
}

fn lambdas(parameters: Vec<Parameter>, body: Expr) -> Expr {
    parameters.into_iter().rfold(body, |body, Parameter { name, annotation }| {
        Expr::new(name.span.to(body.span), Form::Lambda { parameter: name, annotation, body: Box::new(body) })
    })
}
