//! Checks a derivation as a reader would: from its printed judgments and rule names alone, inferring nothing.

mod rules;
mod sequent;

use crate::literal;
use crate::literal::expr::{Expr, Form, Name};
use crate::literal::read::{Reader, Vocabulary};
use crate::literal::types::Type;
use cutaway_core::{Derivation, Program, Side};
pub use sequent::Sequent;
use std::collections::BTreeMap;

/// What a program has in scope.
pub struct Schemes {
    /// The type of each definition.
    pub types: BTreeMap<String, Type>,
    pub vocabulary: Vocabulary,
}

pub fn schemes(program: &Program) -> Schemes {
    let vocabulary = literal::Program::new(program.source()).vocabulary;
    let read = |(name, ty): (String, Option<String>)| (name, Reader::knowing(&vocabulary, &ty.unwrap()).ty());
    Schemes { types: program.definitions_in_scope().into_iter().map(read).collect(), vocabulary }
}

/// The conclusion, if every inference is valid.
pub fn check(derivation: &Derivation, schemes: &Schemes) -> Result<Sequent, String> {
    let text = |index, two_sided| derivation.judgment(index, two_sided).to_string();
    let mut sequents: Vec<_> =
        (0..derivation.inferences.len()).map(|at| Sequent::one_sided(&text(at, false), &schemes.vocabulary)).collect();
    for (index, inference) in derivation.inferences.iter().enumerate() {
        let (label, conclusion) = (inference.label(), &sequents[index]);
        let premises: Vec<&Sequent> = inference.premises.iter().map(|&premise| &sequents[premise]).collect();
        let fault = if inference.failure.is_some() {
            "is marked as failing"
        } else if inference.premises.iter().any(|&premise| premise <= index) {
            "rests on itself"
        } else if !derivation.natural_deduction
            && Sequent::two_sided(&text(index, true), &schemes.vocabulary) != *conclusion
        {
            "differs from its two-sided form"
        } else if rules::is_system_t(&label).is_some_and(|is_system_t| is_system_t != derivation.natural_deduction) {
            "uses a rule of the other system"
        } else if let Some(needed) = rules::premises(&label, conclusion, &premises, schemes) {
            let all_met = needed.iter().zip(&premises).all(|(need, premise)| meets(premise, need, conclusion));
            if needed.len() == premises.len() && all_met {
                continue;
            }
            "has the wrong premises"
        } else {
            "does not fit its rule"
        };
        return Err(format!("{} ({label}) {fault}, in\n{}", text(index, false), derivation.to_text(false)));
    }
    Ok(sequents.swap_remove(0))
}

/// A premise that a rule asks for: a part of the subject, the types of its binders, and its own side and type.
pub struct Need {
    part: Expr,
    binders: Vec<Type>,
    typed: Option<(Side, Type)>,
}

/// A judgment may list fewer names than are in scope, if it writes Γ or Δ for the others.
fn meets(premise: &Sequent, need: &Need, conclusion: &Sequent) -> bool {
    let (mut scope, mut body): (BTreeMap<Name, Type>, _) = (conclusion.context.clone(), &need.part);
    for ty in &need.binders {
        let (Form::Binder(name), [inner]) = body.shape() else { return false };
        if !["", "_"].contains(&&*name.1) {
            scope.insert(name.clone(), ty.clone());
        }
        body = inner;
    }
    let is_in_scope = premise.context.iter().all(|(name, ty)| scope.get(name) == Some(ty));
    // Otherwise a variable could pass for the definition that it shadows.
    let lists_what_it_uses =
        body.free.iter().all(|name| premise.context.contains_key(name) == scope.contains_key(name));
    let admits_the_rest = premise.has_more || !conclusion.has_more && premise.context == scope;
    premise.subject == *body && premise.typed == need.typed && is_in_scope && lists_what_it_uses && admits_the_rest
}
