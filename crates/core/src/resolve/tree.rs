//! A program with its names resolved, sorted into terms, coterms and commands.

use crate::diagnostic::Span;
use crate::notation::{Name, Scheme, Sign};
use crate::table::{MemberId, RowId, Type};
use std::rc::Rc;

/// Counts the terms and coterms of one item. `Typing` is indexed by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub u32);

/// Counts the binders of one item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BinderId(pub u32);

/// Indexes `Program::definitions`.
pub(crate) type DefinitionId = usize;

pub(crate) struct Binder {
    pub id: BinderId,
    pub name: Name,
    pub span: Span,
}

pub(crate) struct Command {
    pub span: Span,
    pub term: Term,
    pub coterm: Coterm,
}

pub(crate) struct Term {
    pub id: NodeId,
    pub span: Span,
    pub form: TermForm,
}

pub(crate) struct Coterm {
    pub id: NodeId,
    pub span: Span,
    pub form: CotermForm,
}

pub(crate) enum TermForm {
    Variable(BinderId),
    Free(Name),
    Definition(DefinitionId),
    Numeral(u32),
    Unit,
    /// `K M…` with all its fields, or `opⁿ M` for zero, succ, left and right. Only those have a power other than 1.
    Construct {
        constructor: MemberId,
        power: u32,
        fields: Vec<Term>,
    },
    Lambda {
        parameter: Binder,
        annotation: Option<Rc<Type>>,
        body: Box<Term>,
    },
    Mu {
        covariable: Binder,
        sign: Option<Sign>,
        body: Box<Command>,
    },
    Pair {
        first: Box<Term>,
        second: Box<Term>,
    },
    Corec {
        arms: Box<Arms<CorecArm>>,
        seed: Box<Term>,
    },
    Annotated {
        term: Box<Term>,
        annotation: Rc<Type>,
    },
    /// What a derivation of a state leaves out. It fits any type, and is never lowered.
    Omitted,

    // Sugar.
    Apply {
        function: Box<Term>,
        arguments: Vec<Term>,
    },
    Let {
        variable: Binder,
        bound: Box<Term>,
        body: Box<Term>,
    },
    /// `d M N…` with all its arguments, or `opⁿ M` for head, tail, fst and snd.
    Observe {
        destructor: MemberId,
        power: u32,
        subject: Box<Term>,
        arguments: Vec<Term>,
    },
    /// A member as a function. `cons 1` is an `Apply` of this.
    Bare {
        member: MemberId,
        power: u32,
    },
    /// `rec M as {…}`, also `iter` and `case`, on numbers or declared data. `if` is one with `is_if`.
    RecAs {
        subject: Box<Term>,
        arms: Box<Arms<RecArm>>,
        is_if: bool,
    },
    /// `case M as {left x → N | right y → P}`.
    SumCase {
        subject: Box<Term>,
        left: Box<Branch>,
        right: Box<Branch>,
    },
    /// `cocase { d x… → M | … }`, with no seed.
    Object {
        arms: Box<Arms<Method>>,
    },
}

pub(crate) enum CotermForm {
    Covariable(BinderId),
    Free(Name),
    Empty,
    MuTilde {
        variable: Binder,
        sign: Option<Sign>,
        body: Box<Command>,
    },
    /// `v · w · e`, flat however long.
    Call {
        arguments: Vec<Term>,
        rest: Box<Coterm>,
    },
    /// `d V… e`, or `opⁿ e` for head, tail, fst and snd.
    Destruct {
        destructor: MemberId,
        power: u32,
        arguments: Vec<Term>,
        rest: Box<Coterm>,
    },
    Copair {
        left: Box<Coterm>,
        right: Box<Coterm>,
    },
    Rec {
        arms: Box<Arms<RecArm>>,
        rest: Box<Coterm>,
    },
    Annotated {
        coterm: Box<Coterm>,
        annotation: Rc<Type>,
    },
    Omitted,
}

pub(crate) struct Arms<Arm> {
    pub row: RowId,
    pub scheme: Scheme,
    /// As in `rec⁺`.
    pub sign: Option<Sign>,
    pub span: Span,
    /// One for each member of the row, in the row's order.
    pub arms: Vec<Arm>,
}

/// `K x… → y…. body`. Whatever the source leaves out has a binder named `_`.
pub(crate) struct RecArm {
    /// One for each field. The exception is `zero → …`, which has none and takes `Nat` alone.
    pub fields: Vec<Binder>,
    /// One for each recursive field. A `case` on declared data has none; a `case` on numbers has its `_`.
    pub results: Vec<Pattern>,
    pub body: Term,
}

/// `d x… β → γ. body`.
pub(crate) struct CorecArm {
    pub arguments: Vec<Binder>,
    pub covariable: Binder,
    /// Where the result is recursive. A `cocase` on declared codata has none; one on streams has its `_`.
    pub next_seed: Option<Pattern>,
    pub body: Coterm,
}

/// `d x… → body`, in a `cocase` with no seed.
pub(crate) struct Method {
    pub arguments: Vec<Binder>,
    pub body: Term,
}

/// `left x → body`, or the same for `right`.
pub(crate) struct Branch {
    pub variable: Binder,
    pub body: Term,
}

pub(crate) enum Pattern {
    Name(Binder),
    /// `(x, y).` in a recursor, `[β, γ].` in a corecursor.
    Pair {
        span: Span,
        first: Binder,
        second: Binder,
    },
}

pub(crate) enum EntryBody {
    Command(Command),
    Term(Term),
}
