//! The translation into the uniform machine.

use super::builder::ArmParts;
use super::code::{NONE, Origin};
use super::{Lowered, Lowering, Refusal, refuse};
use crate::diagnostic::Span;
use crate::notation::{Scheme, Side};
use crate::resolve::tree::{
    Arms, Binder, Branch, Command, CorecArm, Coterm, CotermForm, Pattern, RecArm, Term, TermForm,
};
use crate::table::MemberId;

fn op_of(member: MemberId, span: Span) -> Result<crate::notation::Op, Refusal> {
    member.op().ok_or(Refusal { what: "a declared type", span, inside: None })
}

impl Lowering<'_> {
    pub(super) fn uniform(&mut self, term: &Term) -> Lowered {
        Ok(match &term.form {
            TermForm::Lambda { .. } | TermForm::Bare { .. } if self.semantics.dual => {
                return refuse("a function", term.span);
            }
            TermForm::Apply { .. } if self.semantics.dual => return refuse("a call", term.span),
            TermForm::Object { .. } | TermForm::Omitted => return refuse("a declared type", term.span),
            TermForm::Variable(id) => self.out.mention(Side::Term, self.variables[id.0 as usize]),
            TermForm::Free(name) => self.out.named(Side::Term, name, None),
            TermForm::Definition(id) => self.definition(*id, term.span)?,
            TermForm::Numeral(value) => self.out.numeral(*value),
            TermForm::Unit => self.out.unit(Side::Term),
            TermForm::Construct { constructor, power, fields } => {
                let (op, operand) = (op_of(*constructor, term.span)?, self.term(&fields[0])?);
                self.out.op(op, *power, operand)
            }
            TermForm::Observe { destructor, power, subject, .. } => {
                let (op, subject) = (op_of(*destructor, term.span)?, self.term(subject)?);
                self.out.observations(op, *power, subject)
            }
            TermForm::Bare { member, power } => self.out.bare(op_of(*member, term.span)?, *power),
            TermForm::Lambda { parameter, annotation, body } => {
                let (parameter, body) = (self.bind(parameter), self.term(body)?);
                let lambda = self.out.lambda(parameter, body);
                self.annotated(lambda, annotation.as_ref(), true)
            }
            TermForm::Mu { covariable, body, .. } => self.mu(Side::Term, covariable, body)?,
            TermForm::Pair { first, second } => {
                let (first, second) = (self.term(first)?, self.term(second)?);
                self.out.pair(first, second)
            }
            TermForm::Corec { arms, seed } => {
                let (parts, seed) = (self.corec_parts(arms)?, self.term(seed)?);
                self.with(arms.span, parts, seed)
            }
            TermForm::Apply { function, arguments } => {
                let mut applied = self.term(function)?;
                for argument in arguments {
                    let lowered = self.term(argument)?;
                    self.out.span = self.place(function.span.to(argument.span));
                    applied = self.out.application(applied, lowered);
                }
                applied
            }
            TermForm::Let { variable, bound, body } => {
                let (bound, variable, body) = (self.term(bound)?, self.bind(variable), self.term(body)?);
                self.out.sugar(bound, |out, answer| out.then(variable, body, answer))
            }
            TermForm::RecAs { subject, arms, .. } => self.rec_as(subject, arms)?,
            TermForm::SumCase { subject, left, right } => self.sum_case(subject, left, right)?,
            TermForm::Annotated { term, annotation } => {
                let inner = self.term(term)?;
                self.annotated(inner, Some(annotation), false)
            }
        })
    }

    pub(super) fn uniform_coterm(&mut self, coterm: &Coterm) -> Lowered {
        Ok(match &coterm.form {
            CotermForm::Call { .. } if self.semantics.dual => return refuse("a call", coterm.span),
            CotermForm::Omitted => return refuse("a declared type", coterm.span),
            CotermForm::Covariable(id) => self.out.mention(Side::Coterm, self.variables[id.0 as usize]),
            CotermForm::Free(name) => self.out.named(Side::Coterm, name, None),
            CotermForm::Empty => self.out.unit(Side::Coterm),
            CotermForm::MuTilde { variable, body, .. } => self.mu(Side::Coterm, variable, body)?,
            CotermForm::Call { arguments, rest } => {
                let mut stack = self.coterm(rest)?;
                for argument in arguments.iter().rev() {
                    let lowered = self.term(argument)?;
                    self.out.span = self.place(argument.span.to(rest.span));
                    stack = self.out.push(lowered, stack);
                }
                stack
            }
            CotermForm::Destruct { destructor, power, rest, .. } => {
                let (op, rest) = (op_of(*destructor, coterm.span)?, self.coterm(rest)?);
                self.out.op(op, *power, rest)
            }
            CotermForm::Copair { left, right } => {
                let (left, right) = (self.coterm(left)?, self.coterm(right)?);
                self.out.pair(left, right)
            }
            CotermForm::Rec { arms, rest } => {
                let (parts, rest) = (self.arm_parts(arms)?, self.coterm(rest)?);
                self.with(arms.span, parts, rest)
            }
            CotermForm::Annotated { coterm, annotation } => {
                let inner = self.coterm(coterm)?;
                self.annotated(inner, Some(annotation), false)
            }
        })
    }

    fn mu(&mut self, side: Side, binder: &Binder, body: &Command) -> Lowered {
        let (variable, term, coterm) = (self.bind(binder), self.term(&body.term)?, self.coterm(&body.coterm)?);
        Ok(self.out.bind(side, variable, term, coterm))
    }

    /// `rec M as {…}` is `μα.⟨M ‖ rec {…} with α⟩`.
    #[inline(never)]
    fn rec_as(&mut self, subject: &Term, arms: &Arms<RecArm>) -> Lowered {
        let (subject, parts, answer) = (self.term(subject)?, self.arm_parts(arms)?, self.out.variable("α"));
        let operand = self.out.made_by(Origin::Sugar, |out| out.mention(Side::Coterm, answer));
        let recursor = self.with(arms.span, parts, operand);
        Ok(self.out.made_by(Origin::Sugar, |out| out.bind(Side::Term, answer, subject, recursor)))
    }

    /// `case M as {left x → N | right y → P}` is `μα.⟨M ‖ [μ̃x.⟨N ‖ α⟩, μ̃y.⟨P ‖ α⟩]⟩`.
    #[inline(never)]
    fn sum_case(&mut self, subject: &Term, left: &Branch, right: &Branch) -> Lowered {
        let subject = self.term(subject)?;
        let left = (self.bind(&left.variable), self.term(&left.body)?);
        let right = (self.bind(&right.variable), self.term(&right.body)?);
        Ok(self.out.sugar(subject, |out, answer| {
            let [first, second] = [left, right].map(|(variable, body)| out.then(variable, body, answer));
            out.pair(first, second)
        }))
    }

    #[inline(never)]
    pub(super) fn arm_parts(&mut self, arms: &Arms<RecArm>) -> Result<ArmParts, Refusal> {
        op_of(self.program.table[arms.row].members[0], arms.span)?;
        let (zero, succ) = (&arms.arms[0], &arms.arms[1]);
        let payload = zero.fields.first().map_or(NONE, |binder| self.bind(binder));
        let (base, rest) = (self.term(&zero.body)?, self.bind(&succ.fields[0]));
        let (result, step) = self.step_arm(&succ.results[0], |this| this.term(&succ.body))?;
        Ok(ArmParts { scheme: arms.scheme, payload, base, rest, result, step })
    }

    #[inline(never)]
    fn corec_parts(&mut self, arms: &Arms<CorecArm>) -> Result<ArmParts, Refusal> {
        op_of(self.program.table[arms.row].members[0], arms.span)?;
        let (head, tail) = (&arms.arms[0], &arms.arms[1]);
        let payload = self.bind(&head.covariable);
        let (base, rest) = (self.coterm(&head.body)?, self.bind(&tail.covariable));
        let next_seed = tail.next_seed.as_ref().expect("a stream's tail is recursive");
        let (result, step) = self.step_arm(next_seed, |this| this.coterm(&tail.body))?;
        Ok(ArmParts { scheme: arms.scheme, payload, base, rest, result, step })
    }

    fn step_arm(
        &mut self,
        pattern: &Pattern,
        body: impl FnOnce(&mut Self) -> Lowered,
    ) -> Result<(super::VarId, super::NodeId), Refusal> {
        Ok(match pattern {
            Pattern::Name(binder) => (self.bind(binder), body(self)?),
            Pattern::Pair { first, second, .. } => {
                let (halves, body) = ([self.bind(first), self.bind(second)], body(self)?);
                self.out.made_by(Origin::Sugar, |out| out.pattern(halves, body))
            }
        })
    }

    #[inline(never)]
    fn with(&mut self, span: Span, parts: ArmParts, operand: super::NodeId) -> super::NodeId {
        let encodings = self.semantics.encodings;
        let encodes = parts.scheme != Scheme::Iter
            && self.out.code.node(parts.base).side.pick(encodings.rec_as_iter, encodings.corec_as_coiter);
        let (parts, operand) = if encodes { self.out.as_iteration(parts, operand) } else { (parts, operand) };
        let arms = self.out.arms(&parts);
        self.out.code.nodes[arms as usize].span = self.place(span);
        self.out.with(arms, operand)
    }
}
