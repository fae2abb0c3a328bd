//! Code for one machine and one strategy: a flat list of nodes, each after its children.

use crate::diagnostic::Span;
use crate::machine::heap::{Ref, Tag};
use crate::notation::{Name, Side};
use crate::table::Type;
use std::rc::Rc;

pub(crate) type NodeId = u32;
pub(crate) type VarId = u32;
/// An absent child or binder. Node 0 and variable 0 are placeholders.
pub(crate) const NONE: u32 = 0;

/// Which pass made a piece of code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Written,
    Sugar,
    Encoding,
    Focusing,
}

/// How to get a node's value, from inside the closure that holds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operand {
    /// What the closure binds. The arms of a recursor have themselves as a third argument.
    Argument(u32),
    Captured(u32),
    /// Closed code, built once before the run.
    Constant(Ref),
    Build(NodeId),
}

/// What `kids`, `binders` and `data` hold, by tag:
///
/// | Tag | Kids | Binders | Data |
/// | --- | --- | --- | --- |
/// | `Variable` | | | the variable |
/// | `Free`, `Covariable` | | | the name |
/// | `Definition` | the body | | the name |
/// | an op, `SuccOf` | the operand | | the power |
/// | `Power` | the operand, a template | the template's hole | the power |
/// | `Lambda` | the body | the parameter | |
/// | `Mu`, `MuTilde` | the term, the coterm | the bound name | 1 if it resumes a `corec` |
/// | `Pair`, `Copair`, `Push`, `Apply` | the two parts | | |
/// | `Rec`, `Corec`, `RecAs` | the arms, the other part | | |
/// | `Arms` | base, step, again | payload, rest, other, itself | the `Scheme` |
/// | `Annotated` | the annotated | | the annotation |
///
/// `step` and `again` are the two halves of the right-hand side of `beta-succ` or `beta-tail`. For `rec`, with `rest`
/// the predecessor and `other` the continuation, they are `μ̃z.⟨w ‖ other⟩` and `μα.⟨rest ‖ rec itself with α⟩`.
/// In System T, `step` is the whole `(λz.w) (rec rest as itself)`.
#[derive(Clone)]
pub(crate) struct Node {
    pub tag: Tag,
    /// For `Arms`, the side of the `… with …` that they belong to.
    pub side: Side,
    pub origin: Origin,
    pub data: u32,
    pub kids: [NodeId; 3],
    pub binders: [VarId; 4],
    /// `None` in the prelude.
    pub span: Option<Span>,
    pub operand: Operand,
    /// The operands of `kids`, beside each other for the machine's sake.
    pub operands: [Operand; 3],
    /// For a closure, where each variable that it keeps comes from.
    pub captures: Box<[Operand]>,
    /// A free covariable somewhere inside: the bottom of a stack that captures no continuation.
    pub exit: NodeId,
}

#[derive(Default)]
pub(crate) struct Code {
    pub nodes: Vec<Node>,
    pub variables: Vec<Name>,
    /// Of free variables, free covariables and definitions.
    pub names: Vec<Name>,
    pub annotations: Vec<Annotation>,
    /// A `Mu` that binds nothing, whose command is the entry.
    pub entry: NodeId,
}

pub(crate) struct Annotation {
    pub ty: Rc<Type>,
    /// Whether it types a λ's parameter rather than the whole.
    pub on_parameter: bool,
}

impl Code {
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes.as_slice()[id as usize]
    }

    pub fn name(&self, id: NodeId) -> &Name {
        &self.names[self.node(id).data as usize]
    }
}
