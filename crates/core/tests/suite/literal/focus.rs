//! Focusing, which makes code legal for one strategy.

use super::binding::{cut, mu, mu_tilde};
use super::expr::{Expr, Form::*};
use super::strategy::Strategy;
use cutaway_core::Side;

impl Expr {
    pub fn focused(&self, strategy: Strategy) -> Expr {
        let expr = self.map(|part| part.focused(strategy));
        let count = expr.parts.len();
        let (side, operands) = match &expr.form {
            Op(op) if op.side() == Side::Term => (Side::Term, 0..1),
            Member(member) if member.owner.side == Side::Term => (Side::Term, 0..count),
            Corec(_) | Comatch(..) => (Side::Term, count - 1..count),
            Push | Member(_) => (Side::Coterm, 0..count - 1),
            Op(_) | Rec(_) | Match(..) => (Side::Coterm, 0..0),
            _ => return expr,
        };
        let pending: Vec<usize> = operands.filter(|&index| !expr.parts[index].is_value(strategy)).collect();
        let mut focused = match side {
            Side::Term if pending.is_empty() => return expr,
            Side::Coterm if pending.is_empty() => with_covalue(&expr, strategy),
            // K R₁ V R₂ becomes μδ.⟨R₁ ‖ μ̃y₁.⟨R₂ ‖ μ̃y₂.⟨K y₁ V y₂ ‖ δ⟩⟩⟩
            Side::Term => mu(|delta| named(&expr, &pending, &|built| cut(built, delta))).signed(expr.polarity),
            // d R₁ R₂ e becomes μ̃f.⟨R₁ ‖ μ̃y₁.⟨R₂ ‖ μ̃y₂.⟨f ‖ d y₁ y₂ e⟩⟩⟩
            Side::Coterm => mu_tilde(|f| named(&expr, &pending, &|built| cut(f, &with_covalue(built, strategy))))
                .signed(expr.polarity),
        };
        focused.polarity = expr.polarity;
        focused
    }
}

/// Runs the `pending` parts of `expr` in turn, and then `finish` on `expr` with variables in their places.
fn named(expr: &Expr, pending: &[usize], finish: &dyn Fn(&Expr) -> Expr) -> Expr {
    let Some((&index, later)) = pending.split_first() else { return finish(expr) };
    let rest = mu_tilde(|y| {
        let mut parts = expr.parts.clone();
        parts[index] = y.clone();
        named(&expr.with_parts(&parts), later, finish)
    });
    cut(&expr.parts[index], &rest.signed(expr.parts[index].polarity))
}

/// `d V… r` becomes `μ̃p.⟨μβ.⟨p ‖ d V… β⟩ ‖ r⟩`.
fn with_covalue(frame: &Expr, strategy: Strategy) -> Expr {
    let rest = frame.parts.last().expect("a frame is on top of something");
    if rest.is_covalue(strategy) {
        return frame.clone();
    }
    mu_tilde(|p| cut(&mu(|beta| cut(p, &frame.around(beta))).signed(rest.polarity), rest)).signed(frame.polarity)
}
