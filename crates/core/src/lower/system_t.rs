//! System T's terms, which its own machines run untranslated.

use super::code::NodeId;
use super::{Lowered, Lowering, refuse};
use crate::machine::heap::Tag;
use crate::notation::{Op, Side};
use crate::resolve::tree::{Arms, Pattern, RecArm, Term, TermForm as Form};
use crate::table::MemberId;

impl Lowering<'_> {
    pub(super) fn system_t(&mut self, expr: &Term) -> Lowered {
        let what = match &expr.form {
            Form::Variable(_) | Form::Free(_) | Form::Definition(_) | Form::Numeral(_) => return self.uniform(expr),
            Form::Lambda { .. } | Form::Annotated { .. } => return self.uniform(expr),
            Form::Construct { constructor: MemberId::SUCC, power: count, fields } => {
                return self.term(&fields[0]).map(|operand| self.succ(*count, operand));
            }
            Form::Bare { member: MemberId::SUCC, power: count } => {
                let parameter = self.out.variable("x");
                let operand = self.out.mention(Side::Term, parameter);
                let body = self.succ(*count, operand);
                return Ok(self.out.lambda(parameter, body));
            }
            Form::Apply { function, arguments } => {
                let mut applied = self.term(function)?;
                for argument in arguments {
                    let argument = self.term(argument)?;
                    applied = self.apply(applied, argument);
                }
                return Ok(applied);
            }
            Form::Let { variable: binder, bound, body } => {
                let (bound, variable, body) = (self.term(bound)?, self.bind(binder), self.term(body)?);
                let function = self.out.lambda(variable, body);
                return Ok(self.apply(function, bound));
            }
            Form::RecAs { subject, arms, .. } => return self.recursion(subject, arms),
            Form::Construct { constructor: member, .. }
            | Form::Observe { destructor: member, .. }
            | Form::Bare { member, .. } => match member.op() {
                None => "a declared type",
                Some(Op::Zero | Op::Succ) => "a payload",
                Some(Op::Left | Op::Right) => "a sum",
                Some(Op::Head | Op::Tail) => "a stream's observation",
                Some(Op::Fst | Op::Snd) => "a pair's projection",
            },
            Form::Unit => "a unit",
            Form::Mu { .. } => "a μ",
            Form::Pair { .. } => "a pair",
            Form::Object { .. } | Form::Omitted => "a declared type",
            Form::Corec { .. } => "a stream",
            Form::SumCase { .. } => "a `case` on a sum",
        };
        refuse(what, expr.span)
    }

    fn apply(&mut self, function: NodeId, argument: NodeId) -> NodeId {
        self.out.node(Tag::Apply, Side::Term, 0, &[function, argument], &[])
    }

    /// By value, `succ` of a term that still computes is no value.
    fn succ(&mut self, count: u32, operand: NodeId) -> NodeId {
        let computes = self.out.strict == Some(Side::Term) && self.out.computes(operand);
        let tag = if computes { Tag::SuccOf } else { Tag::Succ };
        if count == 0 { operand } else { self.out.node(tag, Side::Term, count, &[operand], &[]) }
    }

    #[inline(never)]
    fn recursion(&mut self, subject: &Term, arms: &Arms<RecArm>) -> Lowered {
        let subject = self.term(subject)?;
        if arms.row.is_declared() {
            return refuse("a declared type", arms.span);
        }
        if let Some(payload) = arms.arms[0].fields.first() {
            return refuse("a payload", payload.span);
        }
        if let Pattern::Pair { span, .. } = arms.arms[1].results[0] {
            return refuse("a pair", span);
        }
        let parts = self.arm_parts(arms)?;
        let (out, side) = (&mut self.out, Side::Term);
        let itself = out.variable("_");
        let (same_arms, rest) = (out.mention(side, itself), out.mention(side, parts.rest));
        let again = out.node(Tag::RecAs, side, 0, &[same_arms, rest], &[]);
        let function = out.lambda(parts.result, parts.step);
        let step = out.node(Tag::Apply, side, 0, &[function, again], &[]);
        let binders = [parts.payload, parts.rest, super::NONE, itself];
        let arms = out.node(Tag::Arms, Side::Coterm, parts.scheme as u32, &[parts.base, step], &binders);
        Ok(out.node(Tag::RecAs, side, 0, &[arms, subject], &[]))
    }
}
