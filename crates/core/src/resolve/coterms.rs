//! Expressions in the place of a coterm.

use super::Resolver;
use super::globals::Global;
use super::sides::misplaced;
use super::tree::{Coterm, CotermForm};
use crate::diagnostic::{Diagnostic, Outcome, counted};
use crate::notation::{Op, Side, Sign};
use crate::syntax::surface::{self, Expr, Form, Power, Word};
use crate::table::MemberId;

impl Resolver<'_> {
    pub(super) fn coterm(&mut self, expr: &Expr) -> Outcome<Coterm> {
        let form = match &expr.form {
            Form::Name(name) => self.covariable(name, expr.span),
            Form::Empty => Ok(CotermForm::Empty),
            Form::Op { op, power, operand: Some(rest) } if op.side() == Side::Coterm => {
                self.observation(*op, power, rest)
            }
            Form::Apply { function, arguments } => self.destruction(expr, function, arguments),
            Form::Chain { arguments, rest } => self.call(arguments, rest),
            Form::MuTilde { variable, sign, body } => self.mu_tilde(variable, *sign, body),
            Form::Copair { left, right } => self.copair(left, right),
            Form::Annotated { inner, annotation } => self.annotated_coterm(inner, annotation),
            Form::Rec { arms, rest } => self.rec(arms, rest),
            Form::Numeral(_)
            | Form::Op { .. }
            | Form::Lambda { .. }
            | Form::Mu { .. }
            | Form::Let { .. }
            | Form::If { .. }
            | Form::Cut { .. }
            | Form::Unit
            | Form::Pair { .. }
            | Form::RecAs { .. }
            | Form::Corec { .. } => Err(misplaced(expr, Side::Coterm)),
        }?;
        Ok(Coterm { id: self.next_node(), span: expr.span, form })
    }

    pub(super) fn boxed_coterm(&mut self, expr: &Expr) -> Outcome<Box<Coterm>> {
        self.coterm(expr).map(Box::new)
    }

    #[inline(never)]
    fn observation(&mut self, op: Op, power: &Power, rest: &Expr) -> Outcome<CotermForm> {
        let power = self.power(power)?;
        let rest = self.boxed_coterm(rest)?;
        Ok(CotermForm::Destruct { destructor: MemberId::of_op(op), power, arguments: Vec::new(), rest })
    }

    /// `d V… e`. No binder shadows `d` here, since no other coterm is an application.
    #[inline(never)]
    fn destruction(&mut self, whole: &Expr, function: &Expr, operands: &[Expr]) -> Outcome<CotermForm> {
        let global = match &function.form {
            Form::Name(name) if !function.is_bracketed => self.globals.terms.get(name),
            _ => None,
        };
        let destructor = match global {
            Some(&Global::Member(member)) if !self.table[member].is_constructor() => member,
            Some(Global::Faulty) => {
                self.findings.is_spoiled = true;
                return Ok(CotermForm::Omitted);
            }
            _ => return Err(misplaced(whole, Side::Coterm)),
        };
        self.findings.rows.insert(self.table[destructor].row);
        self.findings.member_names.push((function.span, destructor));
        match operands {
            [arguments @ .., rest] if arguments.len() == self.table[destructor].fields.len() => {
                let arguments = self.terms(arguments)?;
                Ok(CotermForm::Destruct { destructor, power: 1, arguments, rest: self.boxed_coterm(rest)? })
            }
            _ => Err(self.wrong_operands(whole, destructor)),
        }
    }

    #[cold]
    fn wrong_operands(&self, whole: &Expr, destructor: MemberId) -> Diagnostic {
        let member = &self.table[destructor];
        let arguments = counted(member.fields.len() as u64, "argument");
        let message = format!("`{}` takes {arguments} and then a coterm", member.name);
        let hint = format!("it is declared as `{}`; bracket a compound operand", self.table.member_text(destructor));
        Diagnostic::error(whole.span, message, hint)
    }

    #[inline(never)]
    fn call(&mut self, arguments: &[Expr], rest: &Expr) -> Outcome<CotermForm> {
        Ok(CotermForm::Call { arguments: self.terms(arguments)?, rest: self.boxed_coterm(rest)? })
    }

    #[inline(never)]
    fn mu_tilde(&mut self, variable: &Word, sign: Option<Sign>, body: &Expr) -> Outcome<CotermForm> {
        let depth = self.scope.depth();
        let variable = self.scope.bind(Side::Term, variable);
        let body = self.command(body)?;
        self.scope.leave(depth);
        Ok(CotermForm::MuTilde { variable, sign, body })
    }

    #[inline(never)]
    fn copair(&mut self, left: &Expr, right: &Expr) -> Outcome<CotermForm> {
        Ok(CotermForm::Copair { left: self.boxed_coterm(left)?, right: self.boxed_coterm(right)? })
    }

    #[inline(never)]
    fn annotated_coterm(&mut self, inner: &Expr, annotation: &surface::Type) -> Outcome<CotermForm> {
        Ok(CotermForm::Annotated { coterm: self.boxed_coterm(inner)?, annotation: self.annotation(annotation)? })
    }
}
