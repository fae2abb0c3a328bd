//! Expressions in the place of a term. Larger forms have functions of their own, which keeps the recursion's frames small.

use super::Resolver;
use super::globals::Global;
use super::sides::misplaced;
use super::tree::{Term, TermForm};
use crate::diagnostic::{Outcome, Span};
use crate::notation::{Op, Side, Sign};
use crate::syntax::surface::{self, Expr, Form, Power, Word};
use crate::table::MemberId;

impl Resolver<'_> {
    pub(super) fn term(&mut self, expr: &Expr) -> Outcome<Term> {
        let form = match &expr.form {
            Form::Name(name) => self.variable(name, expr.span),
            Form::Numeral(value) => Ok(TermForm::Numeral(*value)),
            Form::Unit => Ok(TermForm::Unit),
            Form::Op { op, power, operand } => self.op(*op, power, operand.as_deref(), expr.span),
            Form::Apply { function, arguments } => self.application(function, arguments),
            Form::Lambda { parameter, annotation, body } => self.lambda(parameter, annotation.as_deref(), body),
            Form::Mu { covariable, sign, body } => self.mu(covariable, *sign, body),
            Form::Let { variable, bound, body } => self.let_in(variable, bound, body),
            Form::If { condition, if_true, if_false } => self.if_then(condition, [if_true, if_false]),
            Form::Pair { first, second } => self.pair(first, second),
            Form::Annotated { inner, annotation } => self.annotated_term(inner, annotation),
            Form::RecAs { subject, arms } => self.rec_as(subject, arms, expr.span),
            Form::Corec { arms, seed: Some(seed) } => self.corec(arms, seed),
            Form::Corec { arms, seed: None } => self.object(arms, expr.span),
            Form::Chain { .. }
            | Form::MuTilde { .. }
            | Form::Cut { .. }
            | Form::Empty
            | Form::Copair { .. }
            | Form::Rec { .. } => Err(misplaced(expr, Side::Term)),
        }?;
        Ok(self.new_term(expr.span, form))
    }

    pub(super) fn new_term(&mut self, span: Span, form: TermForm) -> Term {
        Term { id: self.next_node(), span, form }
    }

    pub(super) fn boxed_term(&mut self, expr: &Expr) -> Outcome<Box<Term>> {
        self.term(expr).map(Box::new)
    }

    pub(super) fn terms(&mut self, exprs: &[Expr]) -> Outcome<Vec<Term>> {
        let mut terms = Vec::with_capacity(exprs.len());
        for expr in exprs {
            terms.push(self.term(expr)?);
        }
        Ok(terms)
    }

    #[inline(never)]
    fn op(&mut self, op: Op, power: &Power, operand: Option<&Expr>, span: Span) -> Outcome<TermForm> {
        let member = MemberId::of_op(op);
        let power = self.power(power)?;
        let operand = match operand {
            Some(operand) => self.term(operand)?,
            None if op == Op::Zero && power == 1 => return Ok(TermForm::Numeral(0)),
            None if op == Op::Zero => self.new_term(span, TermForm::Unit),
            None => return Ok(TermForm::Bare { member, power }),
        };
        Ok(match op.side() {
            Side::Term => TermForm::Construct { constructor: member, power, fields: vec![operand] },
            Side::Coterm => {
                TermForm::Observe { destructor: member, power, subject: Box::new(operand), arguments: Vec::new() }
            }
        })
    }

    /// A member at the head takes its operands, if they are all there. Any further ones are ordinary arguments.
    #[inline(never)]
    fn application(&mut self, function: &Expr, arguments: &[Expr]) -> Outcome<TermForm> {
        let saturated = self.member_at_head(function).and_then(|member| {
            let taken = self.table[member].fields.len() + usize::from(!self.table[member].is_constructor());
            let (operands, further) = arguments.split_at_checked(taken)?;
            Some((member, operands, further))
        });
        let Some((member, operands, further)) = saturated else {
            return Ok(TermForm::Apply { function: self.boxed_term(function)?, arguments: self.terms(arguments)? });
        };
        self.findings.rows.insert(self.table[member].row);
        self.findings.member_names.push((function.span, member));
        let form = if self.table[member].is_constructor() {
            TermForm::Construct { constructor: member, power: 1, fields: self.terms(operands)? }
        } else {
            let subject = self.boxed_term(&operands[0])?;
            TermForm::Observe { destructor: member, power: 1, subject, arguments: self.terms(&operands[1..])? }
        };
        if further.is_empty() {
            return Ok(form);
        }
        let span = function.span.to(operands.last().unwrap_or(function).span);
        Ok(TermForm::Apply { function: Box::new(self.new_term(span, form)), arguments: self.terms(further)? })
    }

    fn member_at_head(&self, function: &Expr) -> Option<MemberId> {
        let Form::Name(name) = &function.form else { return None };
        let Some(&Global::Member(member)) = self.globals.terms.get(name) else { return None };
        (!function.is_bracketed && self.scope.find(Side::Term, name).is_none()).then_some(member)
    }

    #[inline(never)]
    fn lambda(&mut self, parameter: &Word, annotation: Option<&surface::Type>, body: &Expr) -> Outcome<TermForm> {
        let annotation = annotation.map(|ty| self.annotation(ty)).transpose()?;
        let depth = self.scope.depth();
        let parameter = self.scope.bind(Side::Term, parameter);
        let body = self.boxed_term(body)?;
        self.scope.leave(depth);
        Ok(TermForm::Lambda { parameter, annotation, body })
    }

    #[inline(never)]
    fn mu(&mut self, covariable: &Word, sign: Option<Sign>, body: &Expr) -> Outcome<TermForm> {
        let depth = self.scope.depth();
        let covariable = self.scope.bind(Side::Coterm, covariable);
        let body = self.command(body)?;
        self.scope.leave(depth);
        Ok(TermForm::Mu { covariable, sign, body })
    }

    #[inline(never)]
    fn let_in(&mut self, variable: &Word, bound: &Expr, body: &Expr) -> Outcome<TermForm> {
        self.unfinished_lets.push(variable.text.clone());
        let bound = self.boxed_term(bound)?;
        self.unfinished_lets.pop();
        let depth = self.scope.depth();
        let variable = self.scope.bind(Side::Term, variable);
        let body = self.boxed_term(body)?;
        self.scope.leave(depth);
        Ok(TermForm::Let { variable, bound, body })
    }

    #[inline(never)]
    fn pair(&mut self, first: &Expr, second: &Expr) -> Outcome<TermForm> {
        Ok(TermForm::Pair { first: self.boxed_term(first)?, second: self.boxed_term(second)? })
    }

    #[inline(never)]
    fn annotated_term(&mut self, inner: &Expr, annotation: &surface::Type) -> Outcome<TermForm> {
        Ok(TermForm::Annotated { term: self.boxed_term(inner)?, annotation: self.annotation(annotation)? })
    }
}
