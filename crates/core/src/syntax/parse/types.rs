//! Types: a type with its arguments binds tightest, then `×`, `+` and `→`, each to the right.

use super::{Builder, Pair, Parts, Rule};
use crate::diagnostic::{Outcome, Span, fail};
use crate::syntax::place::Place;
use crate::syntax::surface::Type;
use crate::table::RowId;

/// Tightest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Operator {
    Times,
    Plus,
    Arrow,
}

impl Operator {
    fn of(pair: &Pair) -> Operator {
        match pair.as_rule() {
            Rule::times => Operator::Times,
            Rule::plus => Operator::Plus,
            _ => Operator::Arrow,
        }
    }

    fn join(self, left: Type, right: Type) -> Type {
        let row = match self {
            Operator::Times => RowId::PRODUCT,
            Operator::Plus => RowId::SUM,
            Operator::Arrow => RowId::FUNCTION,
        };
        Type::BuiltIn { row, arguments: vec![left, right] }
    }
}

impl Builder<'_> {
    pub(super) fn ty(&self, pair: Pair) -> Outcome<Type> {
        let mut last = self.span(&pair);
        let mut parts = Parts::of(pair);
        let mut waiting: Vec<(Type, Operator)> = Vec::new();
        loop {
            let operand = parts.need(Rule::ty_app, last, "a type is missing after this", "write one, such as `Nat`")?;
            let mut right = self.ty_app(operand)?;
            let next = parts.pairs.next();
            let binds_first = |operator: Operator| next.as_ref().is_none_or(|next| operator < Operator::of(next));
            while let Some((left, operator)) = waiting.pop_if(|(_, operator)| binds_first(*operator)) {
                right = operator.join(left, right);
            }
            let Some(next) = next else { return Ok(right) };
            last = self.span(&next);
            waiting.push((right, Operator::of(&next)));
        }
    }

    /// `Stream` and `Numbered` take all that follows them, as an op does. A declared type takes atoms.
    fn ty_app(&self, pair: Pair) -> Outcome<Type> {
        let whole = self.span(&pair);
        let mut parts = Parts::of(pair);
        let mut wrappers = Vec::new();
        while let Some(row) = parts.pairs.peek().and_then(|part| wrapper(part.as_str())) {
            wrappers.push(row);
            parts.pairs.next();
        }
        let Some(head) = parts.pairs.next() else { return no_element(whole) };
        let mut ty = self.ty_atom(head)?;
        for argument in parts.pairs {
            let Type::Named { span, arguments, .. } = &mut ty else {
                let hint = "only `Stream`, `Numbered` and declared types take a type; join others with `→`, `×` or `+`";
                return fail(whole, "these types stand side by side", hint);
            };
            *span = span.to(whole);
            arguments.push(self.ty_atom(argument)?);
        }
        Ok(wrappers.into_iter().rfold(ty, |element, row| Type::BuiltIn { row, arguments: vec![element] }))
    }

    pub(super) fn ty_atom(&self, pair: Pair) -> Outcome<Type> {
        let span = self.span(&pair);
        let constant = |row| Type::BuiltIn { row, arguments: Vec::new() };
        match pair.as_str() {
            "Nat" | "ℕ" => Ok(Type::BuiltIn { row: RowId::NUMBERED, arguments: vec![constant(RowId::TOP)] }),
            "⊤" | "Top" => Ok(constant(RowId::TOP)),
            "⊥" | "Bot" => Ok(constant(RowId::BOTTOM)),
            word if wrapper(word).is_some() => no_element(span),
            _ if pair.as_rule() == Rule::ty_name => {
                Ok(Type::Named { span, name: self.word(&pair), arguments: Vec::new() })
            }
            _ => {
                let mut inside = self.inside(pair, Place::Type)?;
                self.ty(inside.need(Rule::ty, span, "`()` is a term, not a type", "its type is `⊤`, or `Top`")?)
            }
        }
    }
}

fn wrapper(word: &str) -> Option<RowId> {
    match word {
        "Stream" => Some(RowId::STREAM),
        "Numbered" => Some(RowId::NUMBERED),
        _ => None,
    }
}

fn no_element(span: Span) -> Outcome<Type> {
    fail(span, "this type needs an element type", "write `Stream Nat` or `Numbered A`")
}
