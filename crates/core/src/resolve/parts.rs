//! One way to walk a resolved tree, for the passes that treat most forms alike.

use super::tree::{Arms, Binder, Command, Coterm, CotermForm, EntryBody, Pattern, RecArm, Term, TermForm};
use crate::notation::Side;

#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Command(&'a Command),
    Term(&'a Term),
    Coterm(&'a Coterm),
}

/// A part directly inside another, with the names that are bound on the way to it.
pub(crate) struct Child<'a> {
    pub binders: Vec<(Side, &'a Binder)>,
    pub part: Part<'a>,
}

impl EntryBody {
    pub fn as_part(&self) -> Part<'_> {
        match self {
            EntryBody::Command(command) => Part::Command(command),
            EntryBody::Term(term) => Part::Term(term),
        }
    }
}

impl Pattern {
    pub fn binders(&self) -> Vec<&Binder> {
        match self {
            Pattern::Name(binder) => vec![binder],
            Pattern::Pair { first, second, .. } => vec![first, second],
        }
    }
}

impl<'a> Part<'a> {
    /// In the order of the typing rule's premises.
    pub fn children(self) -> Vec<Child<'a>> {
        match self {
            Part::Command(command) => vec![term(&command.term), coterm(&command.coterm)],
            Part::Term(whole) => term_children(whole),
            Part::Coterm(whole) => coterm_children(whole),
        }
    }

    /// This part and all inside it, parents first and left to right.
    pub fn walk(self) -> impl Iterator<Item = Part<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.children().into_iter().rev().map(|child| child.part));
            Some(part)
        })
    }
}

fn term_children(whole: &Term) -> Vec<Child<'_>> {
    match &whole.form {
        TermForm::Variable(_)
        | TermForm::Free(_)
        | TermForm::Definition(_)
        | TermForm::Numeral(_)
        | TermForm::Unit
        | TermForm::Omitted
        | TermForm::Bare { .. } => Vec::new(),
        TermForm::Construct { fields, .. } => fields.iter().map(term).collect(),
        TermForm::Lambda { parameter, body, .. } => vec![term(body).under(Side::Term, [parameter])],
        TermForm::Mu { covariable, body, .. } => vec![command(body).under(Side::Coterm, [covariable])],
        TermForm::Pair { first, second } => vec![term(first), term(second)],
        TermForm::Corec { arms, seed } => {
            let arms = arms.arms.iter().map(|arm| {
                coterm(&arm.body)
                    .under(Side::Term, &arm.arguments)
                    .under(Side::Coterm, [&arm.covariable])
                    .under(Side::Coterm, arm.next_seed.iter().flat_map(Pattern::binders))
            });
            arms.chain([term(seed)]).collect()
        }
        TermForm::Annotated { term: inner, .. } => vec![term(inner)],
        TermForm::Apply { function: first, arguments } | TermForm::Observe { subject: first, arguments, .. } => {
            [term(first)].into_iter().chain(arguments.iter().map(term)).collect()
        }
        TermForm::Let { variable, bound, body } => vec![term(bound), term(body).under(Side::Term, [variable])],
        TermForm::RecAs { subject, arms, .. } => [term(subject)].into_iter().chain(rec_arms(arms)).collect(),
        TermForm::SumCase { subject, left, right } => {
            let branches = [left, right].map(|branch| term(&branch.body).under(Side::Term, [&branch.variable]));
            [term(subject)].into_iter().chain(branches).collect()
        }
        TermForm::Object { arms } => {
            arms.arms.iter().map(|arm| term(&arm.body).under(Side::Term, &arm.arguments)).collect()
        }
    }
}

fn coterm_children(whole: &Coterm) -> Vec<Child<'_>> {
    match &whole.form {
        CotermForm::Covariable(_) | CotermForm::Free(_) | CotermForm::Empty | CotermForm::Omitted => Vec::new(),
        CotermForm::MuTilde { variable, body, .. } => vec![command(body).under(Side::Term, [variable])],
        CotermForm::Call { arguments, rest } | CotermForm::Destruct { arguments, rest, .. } => {
            arguments.iter().map(term).chain([coterm(rest)]).collect()
        }
        CotermForm::Copair { left, right } => vec![coterm(left), coterm(right)],
        CotermForm::Rec { arms, rest } => rec_arms(arms).chain([coterm(rest)]).collect(),
        CotermForm::Annotated { coterm: inner, .. } => vec![coterm(inner)],
    }
}

fn rec_arms(arms: &Arms<RecArm>) -> impl Iterator<Item = Child<'_>> {
    arms.arms.iter().map(|arm| {
        term(&arm.body).under(Side::Term, &arm.fields).under(Side::Term, arm.results.iter().flat_map(Pattern::binders))
    })
}

fn term(term: &Term) -> Child<'_> {
    Child { binders: Vec::new(), part: Part::Term(term) }
}

fn coterm(coterm: &Coterm) -> Child<'_> {
    Child { binders: Vec::new(), part: Part::Coterm(coterm) }
}

fn command(command: &Command) -> Child<'_> {
    Child { binders: Vec::new(), part: Part::Command(command) }
}

impl<'a> Child<'a> {
    fn under(mut self, side: Side, binders: impl IntoIterator<Item = &'a Binder>) -> Child<'a> {
        self.binders.extend(binders.into_iter().map(|binder| (side, binder)));
        self
    }
}
