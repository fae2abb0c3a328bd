//! The rules for recursors and corecursors have new code on their right-hand sides. It is made here, once for each
//! arm, so that a step has only to substitute into it.

use super::values::Values;
use crate::code::{
    Code, Command, CorecArm, CorecArmsId, Corecursion, Coterm, Note, Origin, RecArm, RecArmsId, Recursion, Term,
    TypeHead,
};
use crate::notation::{Side, Sign};
use crate::setup::{MachineKind, Semantics};

pub(super) fn unroll(code: &mut Code, values: &mut Values, semantics: Semantics) {
    // A dual keeps the original's names, those that the rules bring in too.
    let (answer, seed) = if semantics.dual { ("x", "α") } else { ("α", "x") };
    for id in (0..code.rec_arms.len() as u32).map(RecArmsId) {
        code.stamp = Note { span: code[id].span, origin: Origin::Rule, written: None };
        for (position, arm) in code[id].arms.clone().iter().enumerate().filter(|(_, arm)| !arm.results.is_empty()) {
            let recursion = match semantics.machine {
                MachineKind::Uniform => recursion(code, values, id, position, answer),
                MachineKind::SystemT | MachineKind::KrivineCek => system_t_recursion(code, id, arm),
            };
            code.rec_arms[id.0 as usize].arms[position].recursion = Some(recursion);
        }
    }
    for id in (0..code.corec_arms.len() as u32).map(CorecArmsId) {
        code.stamp = Note { span: code[id].span, origin: Origin::Rule, written: None };
        for (position, arm) in code[id].arms.clone().iter().enumerate() {
            code.corec_arms[id.0 as usize].arms[position].corecursion = corecursion(code, values, id, arm, seed);
        }
    }
}

/// `⟨μα.⟨Vᵢ ‖ rec {…} with α⟩ ‖ μ̃y₁.⟨μα.⟨Vⱼ ‖ rec {…} with α⟩ ‖ μ̃y₂.⟨w ‖ E⟩⟩⟩`, with a call for each recursive field.
fn recursion(code: &mut Code, values: &mut Values, arms: RecArmsId, position: usize, name: &str) -> Recursion {
    let arm = code[arms].arms[position].clone();
    let sign = code[arms].sign.unwrap_or(Sign::Positive);
    let constructor = &code.table[code.table[code[arms].row].members[position]];
    let fields = arm.fields.iter().zip(&constructor.fields);
    let recursive_fields: Vec<_> = fields.filter(|(_, field)| field.is_recursive).map(|(&name, _)| name).collect();

    let rest = code.fresh(Side::Coterm, "_", TypeHead::Open);
    let mut command = Command { term: arm.body, coterm: code.covariable(rest) };
    for (&field, &result) in recursive_fields.iter().zip(&arm.results).rev() {
        let alpha = code.fresh(Side::Coterm, name, code[arms].head);
        let smaller = code.variable(field);
        let answer = code.covariable(alpha);
        let recursor = code.coterm(Coterm::Rec { arms, rest: answer });
        command = Command {
            term: values.mu(code, sign, alpha, smaller, recursor),
            coterm: values.mu_tilde(code, sign, result, command.term, command.coterm),
        };
    }
    Recursion::Uniform { field: recursive_fields[0], call: command.term, resume: command.coterm, rest }
}

/// `⟨μγ.⟨V ‖ f⟩ ‖ μ̃x.⟨corec {…} with x ‖ β⟩⟩`.
fn corecursion(
    code: &mut Code,
    values: &mut Values,
    arms: CorecArmsId,
    arm: &CorecArm,
    name: &str,
) -> Option<Corecursion> {
    let gamma = arm.next_seed?;
    let sign = code[arms].sign.unwrap_or(Sign::Positive);
    let seed = code.fresh(Side::Term, "_", TypeHead::Open);
    let old_seed = code.variable(seed);
    let next_seed = values.mu(code, sign, gamma, old_seed, arm.body);

    let x = code.fresh(Side::Term, name, code[arms].head);
    let new_seed = code.variable(x);
    let corecursor = code.term(Term::Corec { arms, seed: new_seed });
    let rest = code.covariable(arm.covariable);
    let resume = code.made_by(Origin::AwaitsSeed, |code| values.mu_tilde(code, sign, x, corecursor, rest));
    Some(Corecursion { next_seed, resume, seed })
}

/// `(λz.w) (rec V as {…})`.
fn system_t_recursion(code: &mut Code, arms: RecArmsId, arm: &RecArm) -> Recursion {
    let predecessor = code.variable(arm.fields[0]);
    let call = code.term(Term::RecAs { subject: predecessor, arms });
    let function = code.term(Term::Lambda { parameter: arm.results[0], body: arm.body });
    let application = code.term(Term::Apply { function, argument: call });
    code.node_mut(call).computes = true;
    code.node_mut(application).computes = true;
    Recursion::SystemT { call, function, application }
}
