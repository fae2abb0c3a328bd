//! `data` and `codata`.

use super::{Builder, Pair, Parts, Rule};
use crate::diagnostic::{Outcome, Span, fail};
use crate::limits::{FIELDS, MEMBERS};
use crate::notation::Sign;
use crate::syntax::place::Place;
use crate::syntax::surface::{Declaration, Member};

impl Builder<'_> {
    pub(super) fn declaration(&self, mut parts: Parts, span: Span) -> Outcome<Declaration> {
        let is_data = parts.take(Rule::data_word).is_some_and(|word| word.as_str() == "data");
        let sign = if is_data { Sign::Positive } else { Sign::Negative };
        let hint = "write `data List A { nil | cons A (List A) }`";
        let name = self.word(&parts.need(Rule::name, span, "this type has no name", hint)?);
        let parameters: Vec<_> = std::iter::from_fn(|| parts.take(Rule::name)).map(|name| self.word(&name)).collect();
        if let Some(extra) = parameters.get(FIELDS) {
            let message = format!("this type has more parameters than the limit of {FIELDS}");
            return fail(extra.span, message, "group some of them in a type of their own");
        }
        let body = parts.need(Rule::members, span, "this type has no members", hint)?;
        let body_span = self.span(&body);
        let mut members = Vec::new();
        for member in self.inside(body, Place::Members)?.pairs.filter(|part| part.as_rule() == Rule::member) {
            if members.len() == MEMBERS {
                let message = format!("this type has more members than the limit of {MEMBERS}");
                return fail(self.span(&member), message, "split it into several types");
            }
            members.push(self.member(member, sign)?);
        }
        if members.is_empty() {
            let hint = if is_data {
                "list its constructors: `{ red | green }`"
            } else {
                "list its destructors: `{ count → Nat }`"
            };
            return fail(body_span, "this type has no members", hint);
        }
        Ok(Declaration { sign, name, parameters, members })
    }

    fn member(&self, pair: Pair, sign: Sign) -> Outcome<Member> {
        let span = self.span(&pair);
        let mut parts = Parts::of(pair);
        let name = self.word(&parts.need(Rule::name, span, "this member has no name", "give it one")?);
        let mut fields = Vec::new();
        while let Some(field) = parts.take(Rule::ty_name).or_else(|| parts.take(Rule::ty_round)) {
            if fields.len() == FIELDS {
                let message = format!("`{}` has more fields than the limit of {FIELDS}", name.text);
                return fail(self.span(&field), message, "group some of them in a type of their own");
            }
            fields.push(self.ty_atom(field)?);
        }
        let result = match (sign, parts.take(Rule::arrow)) {
            (Sign::Positive, None) => None,
            (Sign::Positive, Some(arrow)) => {
                let hint = "bracket a field that is a function, `wrap (Nat → Nat)`; a type of destructors is `codata`";
                return fail(self.span(&arrow), "a constructor lists only its fields", hint);
            }
            (Sign::Negative, _) => {
                let hint = format!("end it with an arrow and a type: `{} → Nat`", name.text);
                Some(self.ty(parts.need(Rule::ty, span, "this destructor has no result", &hint)?)?)
            }
        };
        Ok(Member { name, fields, result })
    }
}
