//! What code remembers of where it came from. No rule reads any of it.

use super::{NodeId, RecArmsId, TermId, Variable};
use crate::diagnostic::Span;
use crate::notation::Sign;
use crate::table::{MemberId, RowId, Type, TypeTable};
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Note {
    /// `None` in a library.
    pub span: Option<Span>,
    pub origin: Origin,
    pub written: Option<Rc<Written>>,
}

/// Which pass made a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Source,
    Sugar,
    Encoding,
    Focusing,
    /// The right-hand side of a recursor's or a corecursor's rule.
    Rule,
    /// Of those, `μ̃x.⟨corec {…} with x ‖ E⟩`: the frame that waits for the next seed.
    AwaitsSeed,
}

/// The sugar that a node is the expansion of. Its parts are the very nodes inside that expansion.
pub(crate) enum Written {
    Apply {
        function: TermId,
        argument: TermId,
    },
    Let {
        variable: Variable,
        bound: TermId,
        body: TermId,
    },
    RecAs {
        subject: TermId,
        arms: RecArmsId,
        is_if: bool,
    },
    SumCase {
        subject: TermId,
        left: Method,
        right: Method,
    },
    Observe {
        destructor: MemberId,
        subject: TermId,
        arguments: Vec<TermId>,
    },
    Bare {
        member: MemberId,
        power: u32,
    },
    Object {
        row: RowId,
        methods: Vec<Method>,
    },
    /// A `Repeat`, as a power of its member.
    Power,
    /// The same code before focusing named its operands, all of which are sugar: `succ (f x)`.
    Unfocused(NodeId),
}

/// An arm whose body is a term that makes no recursive call.
pub(crate) struct Method {
    pub parameters: Vec<Variable>,
    pub body: TermId,
}

#[derive(Clone)]
pub(crate) struct Annotation {
    pub ty: Rc<Type>,
    /// Whether it types a λ's parameter rather than the whole.
    pub on_parameter: bool,
}

/// The outermost part of a type, which is all that a sign depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TypeHead {
    Row(RowId),
    /// A type variable, and the sign of what it stands for in this instance of its definition.
    Parameter(Sign),
    /// Left open by the whole entry, or not asked for because the strategy reads no types.
    Open,
}

impl TypeHead {
    pub fn sign(self, table: &TypeTable) -> Sign {
        match self {
            TypeHead::Row(row) => table[row].sign,
            TypeHead::Parameter(sign) => sign,
            TypeHead::Open => Sign::Positive,
        }
    }
}
