//! Checking for a derivation: the same rules, but a clash is recorded and the rest is still typed.

use super::checker::{Checker, Clash, Environment, Expected};
use super::mismatch::Why;
use super::scheme::{EntryType, Parameters, TypeScheme};
use super::types::TypeId;
use super::typing::{Solution, Typing};
use crate::notation::{Name, Side};
use crate::resolve::tree::{EntryBody, NodeId};
use crate::table::Type;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// What is known of a subject before it is checked.
#[derive(Clone, Copy)]
pub(crate) enum Given<'a> {
    Nothing,
    Signature(&'a Type),
    Inferred(&'a TypeScheme),
    /// The subject is the entry, its dual, or a state of either. `answer` receives the result of a term.
    Entry {
        ty: &'a EntryType,
        answer: &'a Name,
        is_dual: bool,
    },
}

pub(crate) struct Judged {
    pub typing: Typing,
    pub clashes: HashMap<NodeId, Clash>,
    pub free: BTreeMap<(Side, Name), TypeId>,
}

pub(crate) fn judge(environment: Environment, subject: &EntryBody, given: Given) -> Judged {
    let mut checker = Checker::new(environment, 0);
    checker.clashes = Some(HashMap::new());
    let ty = checker.assume(given, matches!(subject, EntryBody::Command(_))).unwrap_or_else(|| checker.types.unknown());
    // Only a limit on the size of types can stop it. What is left without a type is then shown as left out.
    let _ = match subject {
        EntryBody::Command(command) => checker.command(command),
        EntryBody::Term(term) => checker.term(term, Expected::new(ty, Why::Use)),
    };
    checker.types.default_payloads();
    let solution = Rc::new(Solution { types: checker.types, parameters: Parameters::new() });
    let typing = Typing { solution, notes: checker.notes };
    Judged { typing, clashes: checker.clashes.unwrap_or_default(), free: checker.free }
}

impl Checker<'_> {
    /// Gives the type that the subject must have, if it is a term.
    fn assume(&mut self, given: Given, is_command: bool) -> Option<TypeId> {
        match given {
            Given::Nothing => None,
            Given::Signature(signature) => Some(self.variables.signature(&mut self.types, signature, 0)),
            Given::Inferred(scheme) => self.types.fixed(scheme).pop(),
            Given::Entry { ty, answer, is_dual } => {
                let mut roots = self.types.fixed(&ty.types).into_iter();
                let mut free: Vec<_> = ty.free.iter().cloned().zip(&mut roots).collect();
                if is_command {
                    free.extend(roots.next().map(|own| ((Side::Coterm, answer.clone()), own)));
                }
                if is_dual {
                    self.types.dualise();
                }
                for ((side, name), ty) in free {
                    self.free.insert((if is_dual { side.dual() } else { side }, name), ty);
                }
                roots.next()
            }
        }
    }
}
