//! The paper's name for the rule that each form is typed by.

use crate::notation::Side;
use crate::resolve::parts::Part;
use crate::resolve::tree::{Coterm, CotermForm, Term, TermForm};
use crate::table::{MemberId, RowId, TypeTable};

pub(super) struct RuleName {
    pub rule: (&'static str, &'static str),
    pub declared: Option<(String, String)>,
    pub times: u64,
}

impl RuleName {
    pub const LEFT_OUT: RuleName = RuleName::plain("⋮");

    const fn plain(name: &'static str) -> RuleName {
        RuleName::subscripted(name, "")
    }

    const fn subscripted(name: &'static str, subscript: &'static str) -> RuleName {
        RuleName { rule: (name, subscript), declared: None, times: 1 }
    }

    fn times(self, times: impl Into<u64>) -> RuleName {
        RuleName { times: times.into(), ..self }
    }
}

pub(super) struct RuleNames<'a> {
    pub table: &'a TypeTable,
    /// System T has introduction and elimination rules, where the machine has right and left ones.
    pub natural_deduction: bool,
}

impl RuleNames<'_> {
    pub fn of(&self, part: Part, is_nat: bool) -> RuleName {
        match part {
            Part::Command(_) => RuleName::plain("Cut"),
            Part::Term(term) => self.of_term(term, is_nat),
            Part::Coterm(coterm) => self.of_coterm(coterm),
        }
    }

    pub fn nat(&self, constructor: &'static str) -> RuleName {
        RuleName::subscripted(if self.natural_deduction { "NatI" } else { "NatR" }, constructor)
    }

    fn of_term(&self, term: &Term, is_nat: bool) -> RuleName {
        let either = |natural, sequent| RuleName::plain(if self.natural_deduction { natural } else { sequent });
        match &term.form {
            TermForm::Variable(_) | TermForm::Free(_) => either("Var", "VarR"),
            TermForm::Definition(_) => RuleName::plain("Def"),
            TermForm::Numeral(0) => self.nat("zero"),
            TermForm::Numeral(value) => self.nat("succ").times(*value),
            TermForm::Unit => RuleName::plain("⊤R"),
            TermForm::Construct { constructor: MemberId::SUCC, power, .. } if is_nat || self.natural_deduction => {
                self.nat("succ").times(*power)
            }
            TermForm::Construct { constructor, power, .. } => self.of_member(*constructor).times(*power),
            TermForm::Lambda { .. } => either("→I", "→R"),
            TermForm::Mu { .. } => RuleName::plain("ActR"),
            TermForm::Pair { .. } => RuleName::plain("×R"),
            TermForm::Corec { arms, .. } if arms.arms.is_empty() => RuleName::LEFT_OUT,
            TermForm::Corec { arms, .. } if arms.row == RowId::STREAM => RuleName::plain("StreamR"),
            TermForm::Corec { arms, .. } => self.declared("CodataR", arms.row, Side::Term, ""),
            TermForm::Apply { .. } => RuleName::plain("→E"),
            TermForm::RecAs { arms, .. } if arms.row == RowId::NUMBERED && !arms.arms.is_empty() => {
                RuleName::plain("NatE")
            }
            // The other sugar is expanded before a derivation is made, so it stands only for what is left out.
            TermForm::RecAs { .. }
            | TermForm::Let { .. }
            | TermForm::Observe { .. }
            | TermForm::Bare { .. }
            | TermForm::SumCase { .. }
            | TermForm::Object { .. }
            | TermForm::Annotated { .. }
            | TermForm::Omitted => RuleName::LEFT_OUT,
        }
    }

    fn of_coterm(&self, coterm: &Coterm) -> RuleName {
        match &coterm.form {
            CotermForm::Covariable(_) | CotermForm::Free(_) => RuleName::plain("VarL"),
            CotermForm::Empty => RuleName::plain("⊥L"),
            CotermForm::MuTilde { .. } => RuleName::plain("ActL"),
            CotermForm::Call { arguments, .. } => RuleName::plain("→L").times(arguments.len() as u64),
            CotermForm::Destruct { destructor, power, .. } => self.of_member(*destructor).times(*power),
            CotermForm::Copair { .. } => RuleName::plain("+L"),
            CotermForm::Rec { arms, .. } => match arms.arms.first() {
                None => RuleName::LEFT_OUT,
                Some(_) if arms.row.is_declared() => self.declared("DataL", arms.row, Side::Coterm, ""),
                Some(zero) => RuleName::plain(if zero.fields.is_empty() { "NatL" } else { "NumberedL" }),
            },
            CotermForm::Annotated { .. } | CotermForm::Omitted => RuleName::LEFT_OUT,
        }
    }

    fn of_member(&self, id: MemberId) -> RuleName {
        let member = &self.table[id];
        match id {
            MemberId::ZERO => RuleName::subscripted("NumberedR", "zero"),
            MemberId::SUCC => RuleName::subscripted("NumberedR", "succ"),
            MemberId::HEAD => RuleName::subscripted("StreamL", "head"),
            MemberId::TAIL => RuleName::subscripted("StreamL", "tail"),
            MemberId::LEFT => RuleName::subscripted("+R", "1"),
            MemberId::RIGHT => RuleName::subscripted("+R", "2"),
            MemberId::FST => RuleName::subscripted("×L", "1"),
            MemberId::SND => RuleName::subscripted("×L", "2"),
            _ if member.is_constructor() => self.declared("DataR", member.row, Side::Term, &member.name),
            _ => self.declared("CodataL", member.row, Side::Coterm, &member.name),
        }
    }

    /// `ListR` with the subscript `cons`, `ListL`, `CounterR`, `CounterL` with the subscript `add`.
    fn declared(&self, family: &'static str, row: RowId, side: Side, subscript: &str) -> RuleName {
        let name = format!("{}{}", self.table[row].name, side.pick("R", "L"));
        RuleName { declared: Some((name, subscript.to_owned())), ..RuleName::plain(family) }
    }
}
