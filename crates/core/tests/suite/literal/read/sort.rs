//! Only its position tells a covariable from a variable, and the coterm `head α` from the term `head s`. Only the
//! binders round it tell a member from a variable.

use super::Vocabulary;
use crate::literal::declared::Member;
use crate::literal::expr::{Expr, Form, Name};
use cutaway_core::Side::{self, Coterm, Term};

pub fn sorted(expr: &Expr, side: Side, vocabulary: &Vocabulary) -> Expr {
    Sorter { vocabulary, bound: Vec::new() }.sort(expr, side)
}

struct Sorter<'a> {
    vocabulary: &'a Vocabulary,
    bound: Vec<Name>,
}

impl Sorter<'_> {
    fn sort(&mut self, expr: &Expr, side: Side) -> Expr {
        if let Some((member, operands)) = self.applied_member(expr, side) {
            return self.member(member, &operands, side);
        }
        let (form, others, last) = match expr.form.clone() {
            Form::Bracket => return self.sort(&expr.parts[0], side),
            Form::Binder(name) => {
                self.bound.push(name);
                let binder = expr.map(|body| self.sort(body, side));
                self.bound.pop();
                return binder;
            }
            Form::Var((_, text)) => (Form::Var((side, text)), side, side),
            Form::Op(op) if op.side() != side => (Form::Observe(op), side, side),
            form @ (Form::Cut | Form::Push | Form::Rec(_) | Form::Match(..)) => (form, Term, Coterm),
            form @ (Form::Corec(_) | Form::Comatch(..)) => (form, Coterm, Term),
            form => (form, side, side),
        };
        form.of(&self.sort_all(&expr.parts, others, last)).signed(expr.sign)
    }

    fn sort_all(&mut self, parts: &[Expr], others: Side, last: Side) -> Vec<Expr> {
        let side = |index: usize| if index + 1 == parts.len() { last } else { others };
        parts.iter().enumerate().map(|(index, part)| self.sort(part, side(index))).collect()
    }

    /// The member at the head of an application, with its operands.
    fn applied_member(&self, expr: &Expr, side: Side) -> Option<(Member, Vec<Expr>)> {
        let mut head = expr;
        let mut operands = Vec::new();
        while let (Form::Apply, [function, operand]) = head.shape() {
            operands.insert(0, operand.clone());
            head = function;
        }
        let Form::Var(name) = &head.form else { return None };
        let is_variable = if side == Term { self.bound.contains(name) } else { operands.is_empty() };
        self.vocabulary.member(&name.1).filter(|_| !is_variable).map(|member| (member, operands))
    }

    fn member(&mut self, member: Member, operands: &[Expr], side: Side) -> Expr {
        let operands = self.sort_all(operands, Term, side);
        let wanted = member.fields.len() + usize::from(member.owner.side == Coterm);
        let (form, taken) = if operands.len() < wanted {
            (Form::BareMember(member), 0)
        } else if member.owner.side == side {
            (Form::Member(member), wanted)
        } else {
            (Form::Ask(member), wanted)
        };
        let (own, further) = operands.split_at(taken);
        further.iter().fold(form.of(own), |function, operand| Form::Apply.of([&function, operand]))
    }
}
