//! The typing rules that come from the table. With `data T A… { K F… | … }` and `codata U A… { d F… → R | … }`:
//!
//! ```text
//!     V : F …            x : F …, y : B … ⊢ v : B  (each arm)    E ÷ B
//! ───────────────        ─────────────────────────────────────────────
//!  K V… : T A…              rec {K x… → y…. v | …} with E ÷ T A…
//!
//! V : F …    E ÷ R       x : F …, α ÷ R, γ ÷ B ⊢ e ÷ B  (each arm)    V : B
//! ────────────────       ──────────────────────────────────────────────────
//!  d V… E ÷ U A…            corec {d x… α → γ. e | …} with V : U A…
//! ```

use super::checker::{Checker, Expected, Site, too_large};
use super::mismatch::Why;
use super::types::{Node, TypeId};
use crate::diagnostic::Outcome;
use crate::limits;
use crate::notation::Side;
use crate::resolve::tree::{Arms, CorecArm, Coterm, Method, Pattern, RecArm, Term};
use crate::table::{Field, MemberId, RowId};

/// A member's types, at one choice of its row's parameters.
struct MemberTypes {
    whole: TypeId,
    fields: Vec<TypeId>,
    /// A destructor's result. For a constructor, `whole`.
    result: TypeId,
}

impl Checker<'_> {
    /// The row with an unknown for each parameter.
    pub(super) fn fresh(&mut self, row: RowId) -> TypeId {
        let arguments: Vec<_> = self.table[row].parameters.iter().map(|_| self.types.unknown()).collect();
        self.types.known(row, &arguments)
    }

    /// `A × B`, `A + B` or `A → B`, then `A` and `B`.
    pub(super) fn fresh_binary(&mut self, row: RowId) -> (TypeId, [TypeId; 2]) {
        let halves = [self.types.unknown(), self.types.unknown()];
        (self.types.known(row, &halves), halves)
    }

    fn member_types(&mut self, member: MemberId, whole: TypeId) -> MemberTypes {
        let member = &self.table[member];
        let parameters = &self.table[member.row].parameters;
        let mut convert = |field: &Field| {
            if field.is_recursive {
                return whole;
            }
            self.types.written(&field.ty, &mut |types, name| {
                let position = parameters.iter().position(|parameter| parameter == name);
                types.arguments(whole)[position.expect("a field's variables are its row's parameters")]
            })
        };
        let fields = member.fields.iter().map(&mut convert).collect();
        MemberTypes { whole, fields, result: member.result.as_ref().map_or(whole, convert) }
    }

    fn fresh_member(&mut self, member: MemberId) -> MemberTypes {
        let whole = if member == MemberId::SUCC {
            let payload = self.types.add(Node::Unknown { only_succ: true });
            self.types.known(RowId::NUMBERED, &[payload])
        } else {
            self.fresh(self.table[member].row)
        };
        self.member_types(member, whole)
    }

    /// The types of `opⁿ`, as if it were one member: `left²` has the field `A` and makes `(A + B) + C`.
    #[inline(never)]
    fn repeated(&mut self, site: Site, member: MemberId, power: u32) -> Outcome<MemberTypes> {
        let keeps_type = self.table[member].recursive_parts() > 0;
        if power == 1 || keeps_type && power > 0 {
            return Ok(self.fresh_member(member));
        }
        if u64::from(power) > limits::TYPE_NODES {
            return Err(too_large(site.span));
        }
        let is_constructor = self.table[member].is_constructor();
        let whole = self.types.unknown();
        let mut inner = whole;
        for _ in 0..power {
            let layer = self.fresh_member(member);
            self.agree(site, layer.whole, Expected::new(inner, Why::Use))?;
            inner = if is_constructor { layer.fields[0] } else { layer.result };
        }
        Ok(if is_constructor {
            MemberTypes { whole, fields: vec![inner], result: whole }
        } else {
            MemberTypes { whole, fields: Vec::new(), result: inner }
        })
    }

    /// Why an operand of the member must have its type. One of `left` may have any, so the reason lies further out.
    fn operand(&self, member: MemberId, power: u32, ty: TypeId, outer: Expected) -> Expected {
        match member {
            _ if power == 0 => Expected { ty, ..outer },
            _ if member.is_declared() || self.table[member].recursive_parts() > 0 => {
                Expected::new(ty, Why::Operand(member))
            }
            _ => outer.inside(ty),
        }
    }

    fn operands(&mut self, member: MemberId, operands: &[Term], types: &[TypeId]) -> Outcome<()> {
        for (operand, &ty) in operands.iter().zip(types) {
            self.term(operand, Expected::new(ty, Why::Operand(member)))?;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn construct(
        &mut self,
        site: Site,
        member: MemberId,
        power: u32,
        fields: &[Term],
        expected: Expected,
    ) -> Outcome<()> {
        let types = self.repeated(site, member, power)?;
        self.shaped(site, types.whole, expected, |this| {
            for (field, &ty) in fields.iter().zip(&types.fields) {
                this.term(field, this.operand(member, power, ty, expected))?;
            }
            Ok(())
        })
    }

    #[inline(never)]
    pub(super) fn destruct(
        &mut self,
        site: Site,
        member: MemberId,
        power: u32,
        arguments: &[Term],
        rest: &Coterm,
        expected: Expected,
    ) -> Outcome<()> {
        let types = self.repeated(site, member, power)?;
        self.shaped(site, types.whole, expected, |this| {
            this.operands(member, arguments, &types.fields)?;
            this.coterm(rest, this.operand(member, power, types.result, expected))
        })
    }

    /// `d M N…` as a term runs the other way: it takes the object, and has the type of the result.
    #[inline(never)]
    pub(super) fn observe(
        &mut self,
        site: Site,
        member: MemberId,
        power: u32,
        subject: &Term,
        arguments: &[Term],
    ) -> Outcome<TypeId> {
        let types = self.repeated(site, member, power)?;
        self.term(subject, Expected::new(types.whole, Why::Operand(member)))?;
        self.operands(member, arguments, &types.fields)?;
        Ok(types.result)
    }

    #[inline(never)]
    pub(super) fn bare(&mut self, site: Site, member: MemberId, power: u32) -> Outcome<TypeId> {
        let types = self.repeated(site, member, power)?;
        let subject = Some(types.whole).filter(|_| !self.table[member].is_constructor());
        let mut stages: Vec<_> = subject.into_iter().chain(types.fields).collect();
        let function = stages.iter().rfold(types.result, |result, &operand| self.types.function(operand, result));
        stages.push(types.result);
        self.notes.stages.insert(site.node, stages);
        Ok(function)
    }

    /// The type that the arms take apart. A `zero` arm that binds no payload takes `Nat`.
    fn consumed(&mut self, arms: &Arms<RecArm>) -> TypeId {
        match arms.arms.first() {
            Some(zero) if arms.row == RowId::NUMBERED && zero.fields.is_empty() => self.types.nat(),
            _ => self.fresh(arms.row),
        }
    }

    #[inline(never)]
    pub(super) fn rec(&mut self, site: Site, arms: &Arms<RecArm>, rest: &Coterm, expected: Expected) -> Outcome<()> {
        let whole = self.consumed(arms);
        let result = self.types.unknown();
        self.shaped(site, whole, expected, |this| {
            this.rec_arms(arms, whole, Expected::new(result, Why::Use), Why::OtherArm)?;
            this.coterm(rest, Expected::new(result, Why::Cut))
        })
    }

    #[inline(never)]
    pub(super) fn rec_as(
        &mut self,
        subject: &Term,
        arms: &Arms<RecArm>,
        is_if: bool,
        expected: Expected,
    ) -> Outcome<()> {
        let whole = self.consumed(arms);
        self.term(subject, Expected::new(whole, if is_if { Why::Condition } else { Why::Matched }))?;
        self.rec_arms(arms, whole, expected, if is_if { Why::OtherBranch } else { Why::OtherArm })
    }

    /// The first arm gives `result` for its own reason, and the later ones because that one does.
    fn rec_arms(&mut self, arms: &Arms<RecArm>, whole: TypeId, mut result: Expected, later: Why) -> Outcome<()> {
        self.note_sign(arms.sign, arms.span, result.ty);
        for (&member, arm) in self.table[arms.row].members.iter().zip(&arms.arms) {
            let types = self.member_types(member, whole);
            self.bind_variables(&arm.fields, &types.fields);
            for pattern in &arm.results {
                self.pattern(pattern, Site::of_term(&arm.body), result.ty)?;
            }
            self.term(&arm.body, result)?;
            result.why = later;
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn corec(&mut self, site: Site, arms: &Arms<CorecArm>, seed: &Term, expected: Expected) -> Outcome<()> {
        let whole = self.fresh(arms.row);
        let mut seed_type = Expected::new(self.types.unknown(), Why::Use);
        self.note_sign(arms.sign, arms.span, seed_type.ty);
        self.shaped(site, whole, expected, |this| {
            for (&member, arm) in this.table[arms.row].members.iter().zip(&arms.arms) {
                let types = this.member_types(member, whole);
                this.bind_variables(&arm.arguments, &types.fields);
                this.bind(&arm.covariable, Side::Coterm, types.result);
                if let Some(pattern) = &arm.next_seed {
                    this.pattern(pattern, Site::of_coterm(&arm.body), seed_type.ty)?;
                }
                this.coterm(&arm.body, seed_type)?;
                seed_type.why = Why::OtherArm;
            }
            this.term(seed, Expected::new(seed_type.ty, Why::Seed))
        })
    }

    /// With no seed, each arm gives its destructor's result.
    #[inline(never)]
    pub(super) fn object(&mut self, site: Site, arms: &Arms<Method>, expected: Expected) -> Outcome<()> {
        let whole = self.fresh(arms.row);
        let seed = self.types.known(RowId::TOP, &[]);
        self.note_sign(arms.sign, arms.span, seed);
        self.shaped(site, whole, expected, |this| {
            for (&member, method) in this.table[arms.row].members.iter().zip(&arms.arms) {
                let types = this.member_types(member, whole);
                this.bind_variables(&method.arguments, &types.fields);
                this.term(&method.body, Expected::new(types.result, Why::Result(member)))?;
            }
            Ok(())
        })
    }

    /// Binds a recursive result or a next seed, on the side of the arm's `body`.
    #[inline(never)]
    fn pattern(&mut self, pattern: &Pattern, body: Site, ty: TypeId) -> Outcome<()> {
        match pattern {
            Pattern::Name(binder) => self.bind(binder, body.side, ty),
            Pattern::Pair { span, first, second } => {
                let (pair, [first_type, second_type]) = self.fresh_binary(body.side.pick(RowId::PRODUCT, RowId::SUM));
                self.agree(Site { span: *span, ..body }, pair, Expected::new(ty, Why::Pattern))?;
                self.bind(first, body.side, first_type);
                self.bind(second, body.side, second_type);
            }
        }
        Ok(())
    }
}
