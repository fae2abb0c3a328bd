//! The typing rules, one match arm each, read from the conclusion up.

use super::{Need, Schemes, Sequent};
use crate::literal::declared::{self, Declaration};
use crate::literal::expr::{Expr, Form::*, Op::*, Word};
use crate::literal::types::Type::{self, Bottom, Declared, Function, Numbered, Product, Stream, Sum, Top, Variable};
use cutaway_core::Side::{self, Coterm, Term};
use std::collections::BTreeMap;

/// `None` for `Def`, which both systems have.
pub fn is_system_t(label: &str) -> Option<bool> {
    (label != "Def").then(|| ["Var", "→I", "→E", "NatE"].contains(&label) || label.starts_with("NatI"))
}

fn need(part: &Expr, binders: &[&Type], side: Side, ty: &Type) -> Need {
    Need { part: part.clone(), binders: binders.iter().copied().cloned().collect(), typed: Some((side, ty.clone())) }
}

/// The premises that the rule named `label` needs, or `None` if it cannot end in `conclusion`. A type that is not in
/// the conclusion, such as that of a cut, is taken from one of the `given` premises.
pub fn premises(label: &str, conclusion: &Sequent, given: &[&Sequent], schemes: &Schemes) -> Option<Vec<Need>> {
    let given_type = |index: usize| Some(&given.get(index)?.typed.as_ref()?.1);
    let Some((side, ty)) = &conclusion.typed else {
        let ("Cut", (Cut, [v, e])) = (label, conclusion.subject.shape()) else { return None };
        return Some(vec![need(v, &[], Term, given_type(0)?), need(e, &[], Coterm, given_type(0)?)]);
    };
    if let Some((rule, times)) = label.split_once(" × ") {
        let once = |need: Need| op_premise(rule, &need.part, *side, &need.typed?.1);
        let whole = need(&conclusion.subject, &[], *side, ty);
        return (0..times.parse().ok()?).try_fold(whole, |need, _| once(need)).map(|need| vec![need]);
    }
    let nat = &Type::nat();
    let binds_no_payload = |arm: &Expr| matches!(&arm.form, Binder(name) if name.1.is_empty());
    Some(match (label, side, conclusion.subject.shape(), ty) {
        ("VarR" | "Var", Term, (Var(name), _), _) | ("VarL", Coterm, (Var(name), _), _) => {
            (conclusion.context.get(name)? == ty).then(Vec::new)?
        }
        ("Def", Term, (Var(name), _), _) if !conclusion.context.contains_key(name) => {
            is_instance(schemes.types.get(&*name.1)?, ty, &mut BTreeMap::new()).then(Vec::new)?
        }
        ("ActR", Term, (Mu, [c]), a) | ("ActL", Coterm, (MuTilde, [c]), a) => {
            vec![Need { typed: None, ..need(c, &[a], Term, a) }]
        }
        ("→R" | "→I", Term, (Lambda, [v]), Function(a, b)) => vec![need(v, &[a], Term, b)],
        ("→L", Coterm, (Push, [v, e]), Function(a, b)) => vec![need(v, &[], Term, a), need(e, &[], Coterm, b)],
        ("→E", Term, (Apply, [m, n]), b) => {
            vec![need(m, &[], Term, &Type::function(given_type(1)?, b)), need(n, &[], Term, given_type(1)?)]
        }
        ("⊤R", Term, (Unit, _), Top) | ("⊥L", Coterm, (Empty, _), Bottom) => vec![],
        ("×R", Term, (Pair, [first, second]), Product(a, b)) | ("+L", Coterm, (Copair, [first, second]), Sum(a, b)) => {
            vec![need(first, &[], *side, a), need(second, &[], *side, b)]
        }
        ("NatR zero" | "NatI zero", Term, (Op(Zero), [unit]), _) if unit.form == Unit && ty == nat => vec![],
        ("NatE", Term, (RecAs(_), [v, w, m]), a) if binds_no_payload(v) => {
            vec![need(m, &[], Term, nat), need(v, &[&Top], Term, a), need(w, &[nat, a], Term, a)]
        }
        ("NatL", Coterm, (Rec(_), [v, w, e]), _) if binds_no_payload(v) && ty == nat => {
            let a = given_type(0)?;
            vec![need(v, &[&Top], Term, a), need(w, &[nat, a], Term, a), need(e, &[], Coterm, a)]
        }
        ("NumberedL", Coterm, (Rec(_), [v, w, e]), Numbered(a)) if !binds_no_payload(v) => {
            let b = given_type(0)?;
            vec![need(v, &[a], Term, b), need(w, &[ty, b], Term, b), need(e, &[], Coterm, b)]
        }
        ("StreamR", Term, (Corec(_), [e, f, v]), Stream(a)) => {
            let b = given_type(0)?;
            vec![need(e, &[a], Coterm, b), need(f, &[ty, b], Coterm, b), need(v, &[], Term, b)]
        }
        (_, _, (Member(member), operands), _)
            if label == format!("{} {}", named(&member.owner, *side), member.name) =>
        {
            let types = operand_types(member, ty).filter(|_| member.owner.side == *side)?;
            let side_of = |index: usize| if index < member.fields.len() { Term } else { Coterm };
            operands
                .iter()
                .zip(&types)
                .enumerate()
                .map(|(index, (part, ty))| need(part, &[], side_of(index), ty))
                .collect()
        }
        (_, Coterm, (Match(word, owner), parts), _) | (_, Term, (Comatch(word, owner), parts), _)
            if label == named(owner, *side) =>
        {
            let (last, arms) = parts.split_last()?;
            let b = given_type(arms.len())?;
            let mut needs = Vec::new();
            for (member, arm) in owner.members().iter().zip(arms) {
                let calls = member.recursive_fields().len() * usize::from(owner.side == Term)
                    + usize::from(member.has_recursive_result());
                let mut binders = operand_types(member, ty)?;
                binders.extend(vec![b.clone(); if *word == Word::Case { 0 } else { calls }]);
                needs.push(Need { binders, ..need(arm, &[], owner.side, b) });
            }
            needs.push(need(last, &[], *side, b));
            needs
        }
        _ => vec![op_premise(label, &conclusion.subject, *side, ty)?],
    })
}

/// `ListR` or `ListL`.
fn named(owner: &Declaration, side: Side) -> String {
    format!("{}{}", owner.name, if side == Term { "R" } else { "L" })
}

/// The types of a member's fields and then of a destructor's result, if `ty` is an instance of its type.
fn operand_types(member: &declared::Member, ty: &Type) -> Option<Vec<Type>> {
    let Declared(name, arguments) = ty else { return None };
    let meanings: BTreeMap<&str, &Type> = member.owner.parameters.iter().map(String::as_str).zip(arguments).collect();
    let written = member.fields.iter().chain(&member.result);
    (*name == member.owner.name).then(|| written.map(|ty| ty.instantiated(&|name| meanings[name].clone())).collect())
}

/// The rules that can be used several times in a row.
fn op_premise(rule: &str, subject: &Expr, side: Side, ty: &Type) -> Option<Need> {
    let (Op(op), [operand]) = subject.shape() else { return None };
    let operand_type = match (rule, op, ty) {
        ("NatR succ" | "NatI succ", Succ, _) if *ty == Type::nat() => ty,
        ("NumberedR succ", Succ, Numbered(_)) | ("StreamL tail", Tail, Stream(_)) => ty,
        ("NumberedR zero", Zero, Numbered(a)) | ("StreamL head", Head, Stream(a)) => a,
        ("+R₁", Left, Sum(a, _)) | ("+R₂", Right, Sum(_, a)) => a,
        ("×L₁", Fst, Product(a, _)) | ("×L₂", Snd, Product(_, a)) => a,
        _ => return None,
    };
    (op.side() == side).then(|| need(operand, &[], side, operand_type))
}

fn is_instance<'a>(scheme: &'a Type, ty: &'a Type, chosen: &mut BTreeMap<&'a str, &'a Type>) -> bool {
    match (scheme, ty) {
        (Variable(name), _) => *chosen.entry(name).or_insert(ty) == ty,
        (Numbered(a), Numbered(c)) | (Stream(a), Stream(c)) => is_instance(a, c, chosen),
        (Product(a, b), Product(c, d)) | (Sum(a, b), Sum(c, d)) | (Function(a, b), Function(c, d)) => {
            is_instance(a, c, chosen) && is_instance(b, d, chosen)
        }
        (Declared(this, these), Declared(that, those)) => {
            this == that && these.iter().zip(those).all(|(a, c)| is_instance(a, c, chosen))
        }
        _ => scheme == ty,
    }
}
