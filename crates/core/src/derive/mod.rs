//! Typing derivations, with the paper's rule names, for definitions, entries and states.

mod derivation;
mod judgment;
mod reify;
mod rule_names;
mod walk;

use crate::check::{self, Given};
use crate::diagnostic::Diagnostic;
use crate::lower::{Purpose, Subject, lower};
use crate::machine::engine::Engine;
use crate::machine::replay::Moment;
use crate::program::{Definition, Entry, Health, Program};
use crate::resolve::parts::Part;
use crate::resolve::tree::EntryBody;
use crate::setup::{Derive, MachineKind, Semantics, Setup};
use crate::stepper::Stepper;
use crate::stepper::translation::entry_tree;
use crate::view::read::{Item, ReadOptions};
use crate::view::state::{plugged_term, source};
use crate::view::text::Fold;
use crate::view::tree::Tree;
pub use derivation::{Assumption, Derivation, Inference};

/// Compound nodes in a derivation; the rest stand as `…`, taken on trust.
const BUDGET: usize = 400;

/// The derivation of a definition, or else of the entry as written. It may be ill typed. Each subject is cut to `width`.
pub fn derive(program: &Program, setup: &Setup, semantics: Semantics, width: usize) -> Result<Derivation, Diagnostic> {
    let subject = match &setup.derive {
        Derive::Definition(name) => match program.definition_named(name).map(|id| (id, program.definitions[id].health))
        {
            Some((id, Health::Sound | Health::IllTyped)) => Subject::Definition(id),
            Some(_) => {
                return Err(Diagnostic::general(
                    format!("`{name}` has an error that is not about types"),
                    "mend that first",
                ));
            }
            None => return Err(Diagnostic::general(format!("there is no definition `{name}`"), "choose another")),
        },
        _ => Subject::Entry(program.runnable_entry(setup.entry, true)?),
    };
    let engine = Engine::new(semantics, lower(program, subject, semantics, Purpose::Derive)?);
    let open = ill_typed_definitions(program, &engine);
    let (given, is_term) = match subject {
        Subject::Entry(entry) => (given_by_entry(entry, semantics), matches!(entry.body, Some(EntryBody::Term(_)))),
        Subject::Definition(id) => (given_by_definition(&program.definitions[id], semantics), true),
    };
    let options = ReadOptions { open: &open, ..ReadOptions::within(BUDGET) };
    let tree = entry_tree(&engine, options, is_term && !semantics.dual);
    let derivation = derive_tree(program, semantics, &tree, given, width);
    let (health, span, uses) = match subject {
        Subject::Entry(entry) => (entry.health, entry.span, &entry.uses),
        Subject::Definition(id) => {
            (program.definitions[id].health, program.definitions[id].span, &program.definitions[id].uses)
        }
    };
    // The fault may lie where the tree does not go: in a signature, or in a part that is left out.
    if health != Health::Sound && derivation.holds() {
        return Err(program.cause(health, span, uses));
    }
    Ok(derivation)
}

fn given_by_entry(entry: &Entry, semantics: Semantics) -> Given<'_> {
    match &entry.ty {
        Some(ty) => Given::Entry { ty, answer: &entry.answer, is_dual: semantics.dual },
        None => Given::Nothing,
    }
}

fn given_by_definition(definition: &Definition, semantics: Semantics) -> Given<'_> {
    match (&definition.signature, &definition.ty) {
        _ if semantics.dual => Given::Nothing,
        (Some(signature), _) => Given::Signature(signature),
        (None, Some(inferred)) => Given::Inferred(inferred),
        (None, None) => Given::Nothing,
    }
}

/// Turns what is shown back into a program, checks that, and reads the derivation off the typed tree.
fn derive_tree(program: &Program, semantics: Semantics, tree: &Tree, given: Given, width: usize) -> Derivation {
    let reified = reify::reify(program, tree, semantics.dual);
    let judged = program.with_environment(|environment| check::judge(environment, &reified.body, given));
    let natural_deduction = semantics.machine != MachineKind::Uniform;
    let subject = |part: Part| reified.subject(part, width);
    let inferences = walk::inferences(reified.body.as_part(), &judged, &program.table, natural_deduction, &subject);
    Derivation { inferences, natural_deduction }
}

/// These are shown unfolded, so that the tree reaches the place where they fail.
fn ill_typed_definitions(program: &Program, engine: &Engine) -> Vec<Fold> {
    let used = engine.code.instances.iter().map(|instance| instance.definition);
    used.filter(|&id| program.definitions[id].health != Health::Sound).map(Fold::definition).take(BUDGET).collect()
}

impl Stepper {
    /// The derivation of the state at `step`, with the entry's free names held to the types that they started with.
    /// A Krivine or CEK state is typed as the term that it plugs back into.
    pub fn derivation(&mut self, step: u64, width: usize) -> Derivation {
        let program = self.program.clone();
        let entry = program.runnable_entry(self.entry, true).expect("the entry is running");
        self.at(step, |engine, Moment { state, .. }| {
            let open = ill_typed_definitions(&program, engine);
            let options = ReadOptions { open: &open, ..ReadOptions::within(BUDGET) };
            let tree = match engine.semantics.machine {
                MachineKind::Uniform => {
                    source(engine, state, options).command(Item::old(state.term.0), Item::old(state.coterm.0))
                }
                MachineKind::SystemT | MachineKind::KrivineCek => plugged_term(engine, state, options),
            };
            derive_tree(&program, engine.semantics, &tree, given_by_entry(entry, engine.semantics), width)
        })
    }
}
