//! The part of Haskell that a first course uses, with our own `rec … as` and `case … as` beside it.

use super::constructors::Family;
use std::collections::BTreeSet;

pub(super) enum Item<'a> {
    /// A line that has no counterpart, such as an `import`.
    Needless,
    /// Types are put into our spelling as they are read. `types` are the names that they mention.
    Signature {
        text: String,
        types: BTreeSet<String>,
    },
    Data {
        text: String,
        types: BTreeSet<String>,
        family: Family,
    },
    /// `type Name = …`.
    Synonym {
        name: &'a str,
        text: String,
    },
    /// With `is_operator`, the name is ours for an operator such as `++`.
    Equation {
        name: &'a str,
        is_operator: bool,
        clause: Clause<'a>,
    },
    Entry(Expr<'a>),
}

/// An equation of a function, an alternative of a `case`, or a λ.
pub(super) struct Clause<'a> {
    pub patterns: Vec<Pattern<'a>>,
    pub branches: Vec<Branch<'a>>,
    /// Its `where`.
    pub locals: Vec<Binding<'a>>,
    /// The words after its patterns that those do not bind.
    pub mentions: BTreeSet<&'a str>,
}

pub(super) struct Branch<'a> {
    /// `None` for `otherwise`, and where there are no guards.
    pub guard: Option<Expr<'a>>,
    pub body: Expr<'a>,
}

/// In a `let` or a `where`. A function's pattern is its name.
pub(super) struct Binding<'a> {
    pub pattern: Pattern<'a>,
    pub clauses: Vec<Clause<'a>>,
}

pub(super) enum Pattern<'a> {
    Any,
    /// `x`, or `whole@inner`.
    Named {
        name: &'a str,
        inner: Box<Pattern<'a>>,
    },
    /// Under its name here: `[]` is `nil`, and `1` is `succ zero`.
    Constructor {
        name: String,
        fields: Vec<Pattern<'a>>,
    },
    Pair {
        first: Box<Pattern<'a>>,
        second: Box<Pattern<'a>>,
    },
}

impl<'a> Pattern<'a> {
    pub fn constructor(name: &str, fields: Vec<Pattern<'a>>) -> Pattern<'a> {
        Pattern::Constructor { name: name.to_owned(), fields }
    }

    pub fn variable(name: &'a str) -> Pattern<'a> {
        Pattern::Named { name, inner: Box::new(Pattern::Any) }
    }

    /// Whether it is a name or `_`, as our binders are.
    pub fn is_plain(&self) -> bool {
        match self {
            Pattern::Any => true,
            Pattern::Named { inner, .. } => matches!(**inner, Pattern::Any),
            Pattern::Constructor { .. } | Pattern::Pair { .. } => false,
        }
    }

    pub fn names(&self) -> Vec<&'a str> {
        match self {
            Pattern::Any => Vec::new(),
            Pattern::Named { name, inner } => [vec![*name], inner.names()].concat(),
            Pattern::Constructor { fields, .. } => fields.iter().flat_map(Pattern::names).collect(),
            Pattern::Pair { first, second } => [first.names(), second.names()].concat(),
        }
    }
}

pub(super) enum Expr<'a> {
    Name(&'a str),
    /// A numeral, or `()`.
    Constant(&'a str),
    /// `error "…"`.
    Failure,
    Apply {
        function: Box<Expr<'a>>,
        arguments: Vec<Expr<'a>>,
    },
    /// A section leaves an operand out. A name between backticks is an operator too.
    Infix {
        operator: &'a str,
        left: Option<Box<Expr<'a>>>,
        right: Option<Box<Expr<'a>>>,
    },
    Lambda(Clause<'a>),
    If {
        condition: Box<Expr<'a>>,
        if_true: Box<Expr<'a>>,
        if_false: Box<Expr<'a>>,
    },
    Let {
        bindings: Vec<Binding<'a>>,
        body: Box<Expr<'a>>,
    },
    Case {
        subject: Box<Expr<'a>>,
        clauses: Vec<Clause<'a>>,
    },
    /// Our `rec` or `iter`.
    Recursor {
        keyword: &'a str,
        subject: Box<Expr<'a>>,
        arms: Vec<Arm<'a>>,
    },
    Pair {
        first: Box<Expr<'a>>,
        second: Box<Expr<'a>>,
    },
    List(Vec<Expr<'a>>),
    Range {
        from: Box<Expr<'a>>,
        to: Box<Expr<'a>>,
    },
    Comprehension {
        element: Box<Expr<'a>>,
        qualifiers: Vec<Qualifier<'a>>,
    },
}

pub(super) struct Arm<'a> {
    pub constructor: String,
    pub fields: Vec<Pattern<'a>>,
    pub results: Vec<Pattern<'a>>,
    pub body: Expr<'a>,
}

pub(super) enum Qualifier<'a> {
    Generator { pattern: Pattern<'a>, list: Expr<'a> },
    Guard(Expr<'a>),
}
