//! Checks whole items: an entry, a definition, or a cycle of recursive definitions.

use super::checker::{Checker, Environment, Expected, WrittenSign, too_large};
use super::mismatch::Why;
use super::scheme::{EntryType, Parameters, TypeScheme};
use super::show::TypeNames;
use super::types::{TypeId, Variables};
use super::typing::{Head, Notes, Place, Solution, Typing};
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span};
use crate::limits;
use crate::notation::{Name, Side, Sign};
use crate::resolve::tree::{DefinitionId, EntryBody, Term};
use crate::table::{Type, TypeTable};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

const SIGNED_TYPE_BYTES: usize = 200;

/// What checking keeps from one item of a program to the next.
#[derive(Default)]
pub(crate) struct Progress {
    work: u64,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) struct Unchecked<'a> {
    pub id: DefinitionId,
    pub name_span: Span,
    pub signature: Option<&'a Type>,
    pub body: &'a Term,
}

pub(crate) struct Checked<T> {
    /// `None` after an error.
    pub ty: Option<T>,
    pub typing: Typing,
}

/// One definition of a cycle, once its body has been looked at.
struct Member {
    ty: TypeId,
    /// The variables of its signature.
    rigid: BTreeMap<Name, TypeId>,
    notes: Notes,
}

/// Checks definitions that may all use each other. An error in one leaves them all without a type.
pub(crate) fn definitions(
    environment: Environment,
    cycle: &[Unchecked],
    progress: &mut Progress,
) -> Vec<Checked<TypeScheme>> {
    let mut checker = Checker::new(environment, progress.work);
    let mut members = Vec::new();
    for (definition, number) in cycle.iter().zip(0..) {
        let mut variables = Variables::default();
        let ty = match definition.signature {
            Some(signature) => variables.signature(&mut checker.types, signature, number),
            None => checker.types.unknown(),
        };
        checker.cycle.insert(definition.id, ty);
        members.push(Member { ty, rigid: variables.named, notes: Notes::default() });
    }
    let mut errors = Vec::new();
    for (definition, member) in cycle.iter().zip(&mut members) {
        checker.variables = Variables { named: member.rigid.clone() };
        checker.notes.places.push(Place { span: definition.name_span, side: Side::Term, ty: member.ty });
        let why = if definition.signature.is_some() { Why::Signature } else { Why::Use };
        errors.extend(checker.term(definition.body, Expected::new(member.ty, why)).err());
        member.notes = std::mem::take(&mut checker.notes);
        // Each message costs as much as all the cycle's types.
        if errors.len() > limits::DIAGNOSTICS {
            break;
        }
    }
    if errors.is_empty() {
        errors.extend(
            cycle.iter().zip(&members).filter_map(|(definition, member)| checker.merged_variables(definition, member)),
        );
        errors.extend(checker.finish(cycle[0].name_span).err());
    }
    let is_sound = errors.is_empty();
    progress.diagnostics.append(&mut errors);
    let roots: Vec<_> = members.iter().map(|member| member.ty).collect();
    let parameters = if is_sound { checker.types.parameters(&roots) } else { Parameters::new() };
    let mut generalise = |member: &Member| {
        let names = member.rigid.iter().map(|(name, &ty)| (checker.types.find(ty), name.clone())).collect();
        checker.types.generalise(&[member.ty], &parameters, &names)
    };
    let schemes: Vec<_> = members.iter().map(|member| is_sound.then(|| generalise(member))).collect();
    let solution = checker.into_solution(parameters, is_sound, progress);
    let checked =
        |(member, ty): (Member, _)| Checked { ty, typing: Typing { solution: solution.clone(), notes: member.notes } };
    members.into_iter().zip(schemes).map(checked).collect()
}

pub(crate) fn entry(
    environment: Environment,
    body: &EntryBody,
    span: Span,
    progress: &mut Progress,
) -> Checked<EntryType> {
    let mut checker = Checker::new(environment, progress.work);
    let ty = checker.entry(body, span).map_err(|error| progress.diagnostics.push(error)).ok();
    let notes = std::mem::take(&mut checker.notes);
    let solution = checker.into_solution(Parameters::new(), ty.is_some(), progress);
    Checked { ty, typing: Typing { solution, notes } }
}

impl Checker<'_> {
    fn entry(&mut self, body: &EntryBody, span: Span) -> Outcome<EntryType> {
        let own = match body {
            EntryBody::Command(command) => self.command(command).map(|()| None),
            EntryBody::Term(term) => self.infer(term).map(Some),
        }?;
        self.finish(span)?;
        let roots: Vec<_> = self.free.values().copied().chain(own).collect();
        let variables = self.types.parameters(&roots);
        let types = self.types.generalise(&roots, &variables, &HashMap::new());
        Ok(EntryType { free: self.free.keys().cloned().collect(), types })
    }

    fn finish(&mut self, span: Span) -> Outcome<()> {
        self.types.default_payloads();
        if self.types.largest() > limits::TYPE_NODES + 2 * self.stacked { Err(too_large(span)) } else { Ok(()) }
    }

    /// Two variables of one signature can become equal by way of another signature in the cycle.
    fn merged_variables(&self, definition: &Unchecked, member: &Member) -> Option<Diagnostic> {
        let mut seen = HashMap::new();
        let (first, second) =
            member.rigid.iter().find_map(|(name, &ty)| Some((seen.insert(self.types.find(ty), name)?, name)))?;
        let message = format!("the recursive calls make `{first}` and `{second}` the same type");
        let hint = "a recursive definition has one type inside its cycle; give the two one name in the signature";
        Some(Diagnostic::error(definition.name_span, message, hint).with_severity(Severity::TypeError))
    }

    fn into_solution(self, parameters: Parameters, is_sound: bool, progress: &mut Progress) -> Rc<Solution> {
        progress.work = self.types.work;
        let solution = Solution { types: self.types, parameters };
        if is_sound {
            let warnings = self.signs.iter().filter_map(|written| contradiction(written, &solution, self.table));
            progress.diagnostics.extend(warnings.take(limits::DIAGNOSTICS));
        }
        Rc::new(solution)
    }
}

/// A type that each use chooses contradicts no sign.
fn contradiction(written: &WrittenSign, solution: &Solution, table: &TypeTable) -> Option<Diagnostic> {
    let head = solution.head(written.ty);
    let sign = match head {
        Head::Row(row) => table[row].sign,
        Head::Open => Sign::Positive,
        Head::Parameter(_) => return None,
    };
    if sign == written.sign {
        return None;
    }
    let ty = match head {
        Head::Open => "a type that is left open".to_owned(),
        _ => format!("the type `{}`", TypeNames::new(&solution.types, table, SIGNED_TYPE_BYTES).show(written.ty)),
    };
    let message = format!("this has the sign `{}`, but {ty} has `{}`", written.sign.raised(), sign.raised());
    let hint = "under `polarised` the written sign wins, and may leave the run stuck; without it, the type decides";
    Some(Diagnostic::warning(written.span, message, hint))
}
