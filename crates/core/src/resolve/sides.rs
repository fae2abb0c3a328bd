//! The words for an expression on the wrong side of a cut, in the terms of the paper's grammar.

use crate::diagnostic::Diagnostic;
use crate::notation::Side;
use crate::syntax::surface::{Expr, Form};

/// `expr` is known not to belong on `wanted`.
#[cold]
#[inline(never)]
pub(super) fn misplaced(expr: &Expr, wanted: Side) -> Diagnostic {
    let hint = match &expr.form {
        Form::Cut { .. } => {
            let message = format!("this is a command, where a {} belongs", wanted.pick("term", "coterm"));
            return Diagnostic::error(expr.span, message, wanted.pick("put `μα.` before it", "put `μ̃x.` before it"));
        }
        Form::Op { op, operand: None, .. } if op.side() == Side::Coterm => {
            let message = format!("this `{}` has no coterm after it", op.word());
            return Diagnostic::error(expr.span, message, "say where its result goes: `head α`, `tail (head α)`");
        }
        Form::Mu { .. } | Form::MuTilde { .. } => {
            "μ makes a term, left of `‖`; μ̃, or `mu~`, makes a coterm, right of it"
        }
        Form::Unit | Form::Empty | Form::Pair { .. } | Form::Copair { .. } => {
            "round brackets make a term, square ones a coterm"
        }
        Form::Rec { .. } => "the term is `rec n as {…}`; `rec {…} with α` goes right of `‖`",
        Form::Chain { .. } => "a call stack goes right of `‖`: `⟨f ‖ 2 · α⟩`; as a term, write `f 2`",
        Form::Apply { .. } => "join a call stack with `·`, and bracket an operand: `tail (head α)`",
        Form::RecAs { .. } => "the coterm is `rec {…} with α`",
        Form::Op { operand: Some(_), .. } => "name the value first, then build on it: `μ̃x.⟨succ x ‖ α⟩`",
        Form::Numeral(_) => "end a call stack with a covariable: `2 · 3 · α`",
        Form::Name(_)
        | Form::Op { operand: None, .. }
        | Form::Lambda { .. }
        | Form::Let { .. }
        | Form::If { .. }
        | Form::Annotated { .. }
        | Form::Corec { .. } => "a coterm consumes a value: `α`, `2 · α`, `head α`, `μ̃x.⟨…⟩` or `rec {…} with α`",
    };
    Diagnostic::error(expr.span, wrong_side(wanted), hint)
}

pub(super) fn wrong_side(wanted: Side) -> &'static str {
    wanted.pick("this is a coterm where a term belongs", "this is a term where a coterm belongs")
}
