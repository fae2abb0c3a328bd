//! `rec`, `corec` and their relatives.

use super::{Builder, Pair, Parts, Rule};
use crate::diagnostic::{Diagnostic, Outcome, Span};
use crate::notation::{Scheme, Side, Sign};
use crate::syntax::place::Place;
use crate::syntax::surface::{Arm, Arms, Form, Pattern, Word};

/// The word that starts a recursor or a corecursor.
#[derive(Clone, Copy)]
struct Keyword {
    scheme: Scheme,
    sign: Option<Sign>,
}

impl Builder<'_> {
    #[inline(never)]
    pub(super) fn recursor(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let mut parts = Parts::of(pair);
        let keyword = self.keyword(&mut parts);
        let missing = |part| Err(missing_part(span, keyword.scheme, Side::Coterm, part));
        if let Some(arms) = parts.take(Rule::arms) {
            let arms = self.arms(arms, keyword)?;
            return match (parts.take(Rule::with_word), parts.take(Rule::expr)) {
                (None, _) => missing("its `with`"),
                (_, None) => missing("a coterm after `with`"),
                (_, Some(rest)) => Ok(Form::Rec { arms, rest: Box::new(self.expr(rest)?) }),
            };
        }
        match (parts.take(Rule::app), parts.take(Rule::as_word), parts.take(Rule::arms)) {
            (Some(subject), Some(_), Some(arms)) => {
                Ok(Form::RecAs { subject: Box::new(self.app(subject)?), arms: self.arms(arms, keyword)? })
            }
            (None, Some(_), _) => missing("a term before `as`"),
            (Some(subject), None, _) => match subject.into_inner().next_back().filter(|last| last.as_str() == "of") {
                Some(of) => {
                    Err(Diagnostic::error(self.span(&of), "`of` is not a keyword here", "write `as` in its place")
                        .with_replacement("as"))
                }
                None => missing("its `as`"),
            },
            _ => missing("its arms, which go in curly brackets"),
        }
    }

    #[inline(never)]
    pub(super) fn corecursor(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let mut parts = Parts::of(pair);
        let keyword = self.keyword(&mut parts);
        let missing = |part| Err(missing_part(span, keyword.scheme, Side::Term, part));
        let Some(arms) = parts.take(Rule::arms) else { return missing("its arms, which go in curly brackets") };
        let arms = self.arms(arms, keyword)?;
        match (parts.take(Rule::with_word), parts.take(Rule::app)) {
            (None, _) if keyword.scheme == Scheme::Case => Ok(Form::Corec { arms, seed: None }),
            (None, _) => missing("its `with`"),
            (_, None) => missing("a seed after `with`"),
            (_, Some(seed)) => Ok(Form::Corec { arms, seed: Some(Box::new(self.app(seed)?)) }),
        }
    }

    fn keyword(&self, parts: &mut Parts) -> Keyword {
        let word = parts.pairs.next();
        let scheme = match word.as_ref().map(Pair::as_str) {
            Some("iter" | "coiter") => Scheme::Iter,
            Some("case" | "cocase") => Scheme::Case,
            _ => Scheme::Rec,
        };
        Keyword { scheme, sign: parts.sign() }
    }

    fn arms(&self, pair: Pair, keyword: Keyword) -> Outcome<Box<Arms>> {
        let span = self.span(&pair);
        let mut arms = Vec::new();
        for arm in self.inside(pair, Place::Arms)?.pairs.filter(|part| part.as_rule() == Rule::arm) {
            arms.push(self.arm(arm)?);
        }
        Ok(Box::new(Arms { scheme: keyword.scheme, sign: keyword.sign, span, arms }))
    }

    fn arm(&self, pair: Pair) -> Outcome<Arm> {
        let span = self.span(&pair);
        let mut parts = Parts::of(pair);
        let member = self.word(&parts.pairs.next().expect("the grammar starts an arm with a word"));
        let binders = self.names(&mut parts);
        let hint = "an arm reads `zero → …` or `succ x → y. …`, with a name for each field before the arrow";
        parts.need(Rule::arrow, span, "this arm is missing its `→`", hint)?;
        let results = std::iter::from_fn(|| parts.take(Rule::pattern)).map(|pattern| self.pattern(pattern)).collect();
        parts.take(Rule::dot);
        let body = parts.need(Rule::expr, span, "this arm has no body", "say what it gives, after the arrow")?;
        Ok(Arm { member, binders, results, body: self.expr(body)? })
    }

    fn pattern(&self, pair: Pair) -> Pattern {
        let whole = self.word(&pair);
        let binds = if whole.text.starts_with('[') { Side::Coterm } else { Side::Term };
        match <[Word; 2]>::try_from(self.names(&mut Parts::of(pair))) {
            Ok([first, second]) => Pattern::Pair { binds, span: whole.span, first, second },
            Err(_) => Pattern::Name(whole),
        }
    }

    fn names(&self, parts: &mut Parts) -> Vec<Word> {
        std::iter::from_fn(|| parts.take(Rule::name)).map(|name| self.word(&name)).collect()
    }
}

#[cold]
fn missing_part(span: Span, scheme: Scheme, side: Side, part: &str) -> Diagnostic {
    let word = scheme.word(side);
    let hint = match side {
        Side::Term => format!("write `{word} {{…}} with seed`"),
        Side::Coterm => format!("write `{word} n as {{…}}` for a term, or `{word} {{…}} with α` for a coterm"),
    };
    Diagnostic::error(span, format!("this `{word}` is missing {part}"), hint)
}
