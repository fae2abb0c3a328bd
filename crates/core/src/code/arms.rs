//! The arms of a recursor or a corecursor: one for each member of a row of the type table.

use super::{CotermId, NodeId, TermId, TypeHead, Variable};
use crate::diagnostic::Span;
use crate::notation::{Scheme, Sign};
use crate::table::RowId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RecArmsId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CorecArmsId(pub u32);

#[derive(Clone)]
pub(crate) struct Arms<Arm> {
    pub row: RowId,
    pub scheme: Scheme,
    pub sign: Option<Sign>,
    /// Of a recursor's result, or a corecursor's seed.
    pub head: TypeHead,
    pub span: Option<Span>,
    pub is_encoded: bool,
    /// In the row's order.
    pub arms: Vec<Arm>,
    /// The free variables of all the arms, in order. The last pass fills them in.
    pub captures: Box<[Variable]>,
}

impl<Arm> Arms<Arm> {
    pub(super) fn meaning(&self) -> (RowId, Option<Sign>, &[Arm]) {
        (self.row, self.sign, &self.arms)
    }
}

/// `K fields… → results…. body`.
#[derive(Clone, PartialEq)]
pub(crate) struct RecArm {
    /// One for each field, except that `zero → …` has none.
    pub fields: Vec<Variable>,
    /// One for each recursive field, except that a `case` on declared data has none.
    pub results: Vec<Variable>,
    pub body: TermId,
    pub pattern: Option<PairPattern>,
    /// Present if the arm has results, once `lower/unroll.rs` has run.
    pub recursion: Option<Recursion>,
}

/// `d arguments… covariable → next_seed. body`.
#[derive(Clone, PartialEq)]
pub(crate) struct CorecArm {
    pub arguments: Vec<Variable>,
    pub covariable: Variable,
    pub next_seed: Option<Variable>,
    pub body: CotermId,
    pub pattern: Option<PairPattern>,
    /// Present if the arm has a next seed, once `lower/unroll.rs` has run.
    pub corecursion: Option<Corecursion>,
}

/// What an arm's body was expanded from, where it was written `(first, second). body` or `[first, second]. body`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct PairPattern {
    pub first: Variable,
    pub second: Variable,
    pub body: NodeId,
}

/// The new code on the right-hand side of a recursor's rule.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Recursion {
    Uniform {
        /// The first recursive one.
        field: Variable,
        /// `μα.⟨field ‖ rec {…} with α⟩`.
        call: TermId,
        /// `μ̃result.⟨body ‖ rest⟩`, with the calls on any further recursive fields before the body.
        resume: CotermId,
        rest: Variable,
    },
    SystemT {
        /// `rec field as {…}`.
        call: TermId,
        /// `λresult.body`.
        function: TermId,
        /// The function applied to the call.
        application: TermId,
    },
}

/// The new code on the right-hand side of a corecursor's rule.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Corecursion {
    /// `μnext_seed.⟨seed ‖ body⟩`.
    pub next_seed: TermId,
    /// `μ̃x.⟨corec {…} with x ‖ covariable⟩`.
    pub resume: CotermId,
    pub seed: Variable,
}
