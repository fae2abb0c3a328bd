//! Recognises a definition that calls itself only where its recursor already has the result:
//!
//! ```text
//! double n = rec n as { zero → 0 | succ m → succ (succ (double m)) }
//! double n = rec n as { zero → 0 | succ m → r. succ (succ r) }
//! ```

use super::Program;
use crate::diagnostic::{Edit, Span};
use crate::notation::Scheme;
use crate::resolve::parts::Part;
use crate::resolve::tree::{Binder, BinderId, DefinitionId, Pattern, RecArm, Term, TermForm};
use crate::syntax::{one_line, words};
use crate::table::Member;
use std::collections::BTreeSet;

/// Rebuilding a pattern looks through its whole arm, so it is not done without end.
const MOST_EDITS: usize = 100;

pub(super) struct Recursor {
    pub hint: String,
    pub label: String,
    pub edits: Vec<Edit>,
}

#[inline(never)]
pub(super) fn as_recursor(program: &Program, id: DefinitionId) -> Option<Recursor> {
    let definition = &program.definitions[id];
    let mut parameters = Vec::new();
    let mut body = definition.body.as_ref()?;
    while let TermForm::Lambda { parameter, body: inner, .. } = &body.form {
        parameters.push(parameter.id);
        body = inner;
    }
    let TermForm::RecAs { subject, arms, is_if: false } = &body.form else { return None };
    let position = parameters.iter().position(|&parameter| is_variable(subject, parameter))?;
    let taken = words(&program.source[definition.span.range()]).into_iter().map(|(_, word)| word).collect();
    let mut rewriter = Rewriter { program, id, parameters, position, taken, edits: Vec::new(), advice: None };
    for (&member, arm) in program.table[arms.row].members.iter().zip(&arms.arms) {
        rewriter.arm(&program.table[member], arm)?;
    }
    let Advice { start, result, call } = rewriter.advice?;
    let mut edits = rewriter.edits;
    let mut hint = format!("a recursor names its recursive result: write `{start} …`, and `{result}` for `{call}`");
    if arms.scheme == Scheme::Case {
        let keyword = body.span.range().start
            + program.source[body.span.range().start..subject.span.range().start].find("case")?;
        edits.push(Edit::replace(Span::new(keyword, keyword + "case".len()), "rec"));
        hint += ", with `rec` for `case`";
    }
    Some(Recursor { hint, label: format!("Write `{result}` for `{call}`"), edits })
}

fn is_variable(term: &Term, binder: BinderId) -> bool {
    matches!(term.form, TermForm::Variable(variable) if variable == binder)
}

/// The first change, as the hint words it.
struct Advice {
    /// `succ m → r.`
    start: String,
    result: String,
    call: String,
}

struct Rewriter<'a> {
    program: &'a Program,
    id: DefinitionId,
    parameters: Vec<BinderId>,
    /// That of the parameter which the recursor takes apart.
    position: usize,
    taken: BTreeSet<String>,
    edits: Vec<Edit>,
    advice: Option<Advice>,
}

impl Rewriter<'_> {
    /// `None` if the arm has a call that no result can stand for.
    fn arm(&mut self, member: &Member, arm: &RecArm) -> Option<()> {
        let recursive: Vec<&Binder> = arm
            .fields
            .iter()
            .zip(&member.fields)
            .filter(|(_, field)| field.is_recursive)
            .map(|(binder, _)| binder)
            .collect();
        let mut results = Vec::new();
        for index in 0..recursive.len() {
            results.push(match arm.results.get(index) {
                Some(Pattern::Name(binder)) => binder.name.to_string(),
                Some(Pattern::Pair { .. }) => return None,
                None => "_".to_owned(),
            });
        }
        let pattern = arm.fields.iter().fold(member.name.to_string(), |text, field| text + " " + &field.name);
        let mut first_call = None;
        let mut calls = 0;
        let mut uses = 0;
        for part in Part::Term(&arm.body).walk() {
            let Part::Term(term) = part else { continue };
            match &term.form {
                TermForm::Definition(id) if *id == self.id => uses += 1,
                TermForm::Apply { function, arguments } if matches!(function.form, TermForm::Definition(id) if id == self.id) =>
                {
                    let index = recursive.iter().position(|field| self.is_call_on(arguments, field.id))?;
                    if results[index] == "_" {
                        results[index] = self.fresh();
                    }
                    calls += 1;
                    self.edits.push(Edit::replace(term.span, &results[index]));
                    first_call.get_or_insert((index, function.span.to(arguments[arguments.len() - 1].span)));
                }
                // In each call the parameter would be a smaller value, and in the recursor it stays the whole.
                TermForm::Variable(variable) if *variable == self.parameters[self.position] => {
                    self.edits.push(Edit::replace(term.span, self.rebuilt(arm, &pattern)?));
                }
                _ => {}
            }
        }
        if uses > calls {
            return None;
        }
        let Some((index, call)) = first_call else { return Some(()) };
        let written: Vec<Span> = arm
            .results
            .iter()
            .flat_map(Pattern::binders)
            .map(|binder| binder.span)
            .filter(|span| span.start < span.end)
            .collect();
        if written.is_empty() {
            self.edits.push(Edit::insert(arm.body.span.start, results.join(" ") + ". "));
        }
        self.edits.extend(written.into_iter().zip(&results).map(|(span, name)| Edit::replace(span, name)));
        let call = one_line(&self.program.source[call.range()]);
        self.advice.get_or_insert(Advice {
            start: format!("{pattern} → {}.", results.join(" ")),
            result: results[index].clone(),
            call,
        });
        Some(())
    }

    /// Whether the arguments are the parameters, but for `field` in place of the one that is taken apart.
    fn is_call_on(&self, arguments: &[Term], field: BinderId) -> bool {
        let wanted = self
            .parameters
            .iter()
            .enumerate()
            .map(|(index, &parameter)| if index == self.position { field } else { parameter });
        arguments.len() == self.parameters.len()
            && arguments.iter().zip(wanted).all(|(argument, binder)| is_variable(argument, binder))
    }

    /// The arm's pattern as a term, if each of its names means that field throughout the arm.
    fn rebuilt(&self, arm: &RecArm, pattern: &str) -> Option<String> {
        let inner = Part::Term(&arm.body)
            .walk()
            .flat_map(Part::children)
            .flat_map(|child| child.binders)
            .map(|(_, binder)| binder);
        let mut others = inner.chain(arm.results.iter().flat_map(Pattern::binders));
        let is_hidden = others.any(|other| arm.fields.iter().any(|field| field.name == other.name));
        if is_hidden || arm.fields.iter().any(|field| &*field.name == "_") || self.edits.len() > MOST_EDITS {
            return None;
        }
        Some(if arm.fields.is_empty() { pattern.to_owned() } else { format!("({pattern})") })
    }

    fn fresh(&mut self) -> String {
        let mut candidates =
            ["r".to_owned()].into_iter().chain((self.edits.len() + 1..).map(|number| format!("r{number}")));
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}
