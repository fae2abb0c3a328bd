//! Points at the first construct that System T lacks, or that has no dual.

use super::translate::Subject;
use crate::diagnostic::{Diagnostic, Outcome, Span};
use crate::notation::Name;
use crate::program::Program;
use crate::resolve::tree::{
    Arms, Command, Coterm, CotermForm, DefinitionId, EntryBody, Pattern, RecArm, Term, TermForm,
};
use crate::setup::{MachineKind, Semantics};
use crate::table::{MemberId, RowId};
use std::collections::HashMap;

#[derive(Clone)]
struct Refusal {
    what: What,
    span: Span,
    /// The library's definition that holds it; `span` is then where the program uses that.
    inside: Option<Name>,
}

#[derive(Clone, Copy)]
enum What {
    Function(&'static str),
    Other(&'static str),
}

const DECLARED: What = What::Other("a declared type");

type Verdict = Result<(), Refusal>;

fn refuse(what: What, span: Span) -> Verdict {
    Err(Refusal { what, span, inside: None })
}

pub(super) fn what_the_machine_lacks(program: &Program, subject: Subject, semantics: Semantics) -> Outcome<()> {
    let lacks_nothing = semantics.machine == MachineKind::Uniform && !semantics.dual;
    if lacks_nothing { Ok(()) } else { first_lack(program, subject, semantics) }
}

#[inline(never)]
fn first_lack(program: &Program, subject: Subject, semantics: Semantics) -> Outcome<()> {
    let mut search = Search { program, for_dual: semantics.dual, verdicts: HashMap::new() };
    search.subject(subject).map_err(|refusal| {
        let subject = refusal.inside.map_or("this is".to_owned(), |name| format!("`{name}` uses"));
        let (message, hint) = match refusal.what {
            What::Function(what) if semantics.dual => (
                format!("{subject} {what}, and functions have no dual here"),
                "cut a number against `rec {…} with α` directly, with no λ and no call",
            ),
            What::Other(what) if semantics.dual => (
                format!("{subject} {what}, which has no dual here"),
                "duals are for numbers, streams, pairs and sums, with `rec` and `corec`",
            ),
            What::Function(what) | What::Other(what) => (
                format!("{subject} {what}, and System T has none"),
                "System T has λ, application, `let`, numbers and `rec n as {…}`; use the uniform machine",
            ),
        };
        Diagnostic::error(refusal.span, message, hint)
    })
}

struct Search<'a> {
    program: &'a Program,
    for_dual: bool,
    verdicts: HashMap<DefinitionId, Verdict>,
}

impl Search<'_> {
    fn subject(&mut self, subject: Subject) -> Verdict {
        let uses = match subject {
            Subject::Entry(entry) => entry.uses.clone(),
            Subject::Definition(id) => vec![(id, self.program.definitions[id].name_span)],
        };
        for id in self.program.reachable(&uses) {
            let definition = &self.program.definitions[id];
            if let Some(body) = definition.body.as_ref().filter(|_| !definition.is_recursive) {
                let verdict = self.term(body);
                self.verdicts.insert(id, verdict);
            }
        }
        match subject {
            Subject::Definition(id) => self.definition(id, self.program.definitions[id].name_span),
            Subject::Entry(entry) => match &entry.body {
                Some(EntryBody::Term(term)) => self.term(term),
                Some(EntryBody::Command(command)) if self.for_dual => self.command(command),
                Some(EntryBody::Command(command)) => refuse(What::Other("a command"), command.span),
                None => Ok(()),
            },
        }
    }

    fn definition(&self, id: DefinitionId, span: Span) -> Verdict {
        let definition = &self.program.definitions[id];
        match self.verdicts.get(&id).cloned() {
            None => refuse(What::Other("a recursive definition"), span),
            Some(Err(refusal)) if definition.library.is_some() => {
                Err(Refusal { span, inside: Some(definition.name.clone()), ..refusal })
            }
            Some(verdict) => verdict,
        }
    }

    /// What this search refuses in the form itself, whatever its parts.
    fn fault(&self, form: &TermForm) -> Option<What> {
        let is_declared = match form {
            TermForm::Construct { constructor: member, .. }
            | TermForm::Observe { destructor: member, .. }
            | TermForm::Bare { member, .. } => member.is_declared(),
            TermForm::Corec { arms, .. } => arms.row.is_declared(),
            TermForm::RecAs { arms, .. } => arms.row.is_declared(),
            TermForm::Object { .. } => true,
            _ => false,
        };
        match form {
            _ if is_declared => Some(DECLARED),
            TermForm::Lambda { .. } | TermForm::Bare { .. } if self.for_dual => Some(What::Function("a function")),
            TermForm::Apply { .. } if self.for_dual => Some(What::Function("a call")),
            _ if self.for_dual => None,
            TermForm::Construct { constructor: member, .. }
            | TermForm::Observe { destructor: member, .. }
            | TermForm::Bare { member, .. } => match self.program.table[*member].row {
                _ if *member == MemberId::SUCC => None,
                RowId::NUMBERED => Some(What::Other("a payload")),
                RowId::SUM => Some(What::Other("a sum")),
                RowId::STREAM => Some(What::Other("a stream's observation")),
                _ => Some(What::Other("a pair's projection")),
            },
            TermForm::Unit => Some(What::Other("a unit")),
            TermForm::Mu { .. } => Some(What::Other("a μ")),
            TermForm::Pair { .. } => Some(What::Other("a pair")),
            TermForm::Corec { .. } => Some(What::Other("a stream")),
            TermForm::SumCase { .. } => Some(What::Other("a `case` on a sum")),
            _ => None,
        }
    }

    fn term(&self, term: &Term) -> Verdict {
        if let Some(what) = self.fault(&term.form) {
            return refuse(what, term.span);
        }
        let all = |parts: &[&Term]| parts.iter().try_for_each(|part| self.term(part));
        match &term.form {
            TermForm::Definition(id) => self.definition(*id, term.span),
            TermForm::Variable(_)
            | TermForm::Free(_)
            | TermForm::Numeral(_)
            | TermForm::Unit
            | TermForm::Omitted
            | TermForm::Bare { .. }
            | TermForm::Object { .. } => Ok(()),
            TermForm::Construct { fields, .. } => fields.iter().try_for_each(|field| self.term(field)),
            TermForm::Lambda { body: inner, .. }
            | TermForm::Annotated { term: inner, .. }
            | TermForm::Observe { subject: inner, .. } => self.term(inner),
            TermForm::Mu { body, .. } => self.command(body),
            TermForm::Pair { first, second } => all(&[first, second]),
            TermForm::Corec { arms, seed } => {
                arms.arms.iter().try_for_each(|arm| self.coterm(&arm.body))?;
                self.term(seed)
            }
            TermForm::Apply { function, arguments } => {
                self.term(function)?;
                arguments.iter().try_for_each(|argument| self.term(argument))
            }
            TermForm::Let { bound, body, .. } => all(&[bound, body]),
            TermForm::RecAs { subject, arms, .. } => self.term(subject).and_then(|()| self.rec_arms(arms)),
            TermForm::SumCase { subject, left, right } => all(&[subject, &left.body, &right.body]),
        }
    }

    fn rec_arms(&self, arms: &Arms<RecArm>) -> Verdict {
        if let ([zero, succ], false) = (&arms.arms[..], self.for_dual) {
            if let Some(payload) = zero.fields.first() {
                return refuse(What::Other("a payload"), payload.span);
            }
            if let Some(Pattern::Pair { span, .. }) = succ.results.first() {
                return refuse(What::Other("a pair"), *span);
            }
        }
        arms.arms.iter().try_for_each(|arm| self.term(&arm.body))
    }

    fn command(&self, command: &Command) -> Verdict {
        self.term(&command.term).and_then(|()| self.coterm(&command.coterm))
    }

    /// Only the search for a dual gets as far as a coterm.
    fn coterm(&self, coterm: &Coterm) -> Verdict {
        match &coterm.form {
            CotermForm::Covariable(_) | CotermForm::Free(_) | CotermForm::Empty | CotermForm::Omitted => Ok(()),
            CotermForm::Call { .. } => refuse(What::Function("a call"), coterm.span),
            CotermForm::Destruct { destructor, .. } if destructor.is_declared() => refuse(DECLARED, coterm.span),
            CotermForm::Rec { arms, .. } if arms.row.is_declared() => refuse(DECLARED, coterm.span),
            CotermForm::Destruct { rest: inner, .. } | CotermForm::Annotated { coterm: inner, .. } => {
                self.coterm(inner)
            }
            CotermForm::MuTilde { body, .. } => self.command(body),
            CotermForm::Copair { left, right } => self.coterm(left).and_then(|()| self.coterm(right)),
            CotermForm::Rec { arms, rest } => self.rec_arms(arms).and_then(|()| self.coterm(rest)),
        }
    }
}
