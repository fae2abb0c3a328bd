//! A program as written: names are unresolved, and terms, coterms and commands not yet told apart.

use crate::diagnostic::Span;
use crate::notation::{Name, Op, Scheme, Side, Sign};
use crate::table::RowId;

pub(crate) struct Item {
    pub span: Span,
    pub kind: ItemKind,
}

pub(crate) enum ItemKind {
    /// `use "basics"`, the only library.
    Use,
    Param {
        name: Word,
        value: u32,
    },
    Signature {
        name: Word,
        ty: Type,
    },
    Definition {
        name: Word,
        is_recursive: bool,
        body: Expr,
    },
    Declaration(Declaration),
    Entry(Expr),
    /// An item that could not be read keeps the names that it seems to define, so that their uses are not blamed too.
    BrokenDefinition {
        name: Word,
    },
    BrokenDeclaration {
        name: Word,
        members: Vec<Word>,
    },
    BrokenEntry,
    BrokenOther,
}

#[derive(Clone)]
pub(crate) struct Word {
    pub text: Name,
    pub span: Span,
}

impl Word {
    pub fn is_blank(&self) -> bool {
        &*self.text == "_"
    }
}

/// `data T A… {…}`, which is positive, or `codata T A… {…}`.
pub(crate) struct Declaration {
    pub sign: Sign,
    pub name: Word,
    pub parameters: Vec<Word>,
    pub members: Vec<Member>,
}

pub(crate) struct Member {
    pub name: Word,
    pub fields: Vec<Type>,
    /// A destructor's.
    pub result: Option<Type>,
}

pub(crate) struct Expr {
    /// With its brackets.
    pub span: Span,
    pub form: Form,
    /// A member in brackets of its own takes no operands: `(cons) 1 nil` is two ordinary applications.
    pub is_bracketed: bool,
}

impl Expr {
    pub fn new(span: Span, form: Form) -> Expr {
        Expr { span, form, is_bracketed: false }
    }
}

pub(crate) enum Form {
    Name(Name),
    Numeral(u32),
    Op {
        op: Op,
        power: Power,
        operand: Option<Box<Expr>>,
    },
    Apply {
        function: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `a · b · c`, flat however long.
    Chain {
        arguments: Vec<Expr>,
        rest: Box<Expr>,
    },
    Lambda {
        parameter: Word,
        annotation: Option<Box<Type>>,
        body: Box<Expr>,
    },
    Mu {
        covariable: Word,
        sign: Option<Sign>,
        body: Box<Expr>,
    },
    MuTilde {
        variable: Word,
        sign: Option<Sign>,
        body: Box<Expr>,
    },
    Let {
        variable: Word,
        bound: Box<Expr>,
        body: Box<Expr>,
    },
    If {
        condition: Box<Expr>,
        if_true: Box<Expr>,
        if_false: Box<Expr>,
    },
    Cut {
        term: Box<Expr>,
        coterm: Box<Expr>,
    },
    /// `()`.
    Unit,
    /// `[]`.
    Empty,
    Pair {
        first: Box<Expr>,
        second: Box<Expr>,
    },
    Copair {
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Annotated {
        inner: Box<Expr>,
        annotation: Box<Type>,
    },
    /// `rec {…} with e`.
    Rec {
        arms: Box<Arms>,
        rest: Box<Expr>,
    },
    /// `rec M as {…}`.
    RecAs {
        subject: Box<Expr>,
        arms: Box<Arms>,
    },
    /// `corec {…} with v`, or `cocase {…}` with no seed.
    Corec {
        arms: Box<Arms>,
        seed: Option<Box<Expr>>,
    },
}

pub(crate) enum Power {
    Count(u32),
    Param(Word),
}

pub(crate) struct Arms {
    pub scheme: Scheme,
    pub sign: Option<Sign>,
    pub span: Span,
    pub arms: Vec<Arm>,
}

/// `member binders… → results…. body`.
pub(crate) struct Arm {
    pub member: Word,
    pub binders: Vec<Word>,
    pub results: Vec<Pattern>,
    pub body: Expr,
}

pub(crate) enum Pattern {
    Name(Word),
    /// `(x, y)` binds variables, `[β, γ]` covariables.
    Pair {
        binds: Side,
        span: Span,
        first: Word,
        second: Word,
    },
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Pattern::Name(name) => name.span,
            Pattern::Pair { span, .. } => *span,
        }
    }
}

pub(crate) enum Type {
    /// A type that has syntax of its own, such as `A → B` or `Stream A`.
    BuiltIn { row: RowId, arguments: Vec<Type> },
    /// A declared type or a type variable.
    Named { span: Span, name: Word, arguments: Vec<Type> },
}
