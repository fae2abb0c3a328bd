//! Terms, coterms and commands, as one tree in which a binder is a node of its own.

use super::declared::{Declaration, Member};
use super::types::Type;
use cutaway_core::Side;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Variables and covariables are separate name spaces.
pub type Name = (Side, Rc<str>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Zero,
    Succ,
    Left,
    Right,
    Head,
    Tail,
    Fst,
    Snd,
}

/// The word that a recursor keeps on screen; for a corecursor, with `co` before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word {
    Rec,
    Iter,
    Case,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sign {
    Plus,
    Minus,
}

/// A use of a recursive definition.
#[derive(Clone, Debug)]
pub struct Reference {
    pub name: String,
    /// Which copy of the body it stands for. Copies differ only in their signs, and all print as the name.
    pub copy: usize,
}

impl PartialEq for Reference {
    fn eq(&self, other: &Reference) -> bool {
        self.name == other.name
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Var(Name),
    /// `x. body`. A binder that the source leaves out has an empty name.
    Binder(Name),
    Cut,
    Mu,
    MuTilde,
    Lambda,
    Push,
    Unit,
    Empty,
    Pair,
    Copair,
    Op(Op),
    /// The parts are `x. v`, then `y. z. w`, then what follows `with`.
    Rec(Word),
    Corec(Word),
    /// `K V…` or `d V… E`.
    Member(Member),
    /// The arms `x…. y…. v` in declaration order, then what follows `with`. A `case` has no `y…`.
    Match(Word, Rc<Declaration>),
    /// The arms `x…. α. γ. e`, then the seed. Only a recursive result has a `γ`, and not in a `cocase`.
    Comatch(Word, Rc<Declaration>),
    Recursive(Reference),
    /// Erased before focusing.
    Annotated(Type),

    // Read-back.
    /// A κ that has `held` declared constructors before it. Its parts are the value being read, the readings of that
    /// value's parts so far, and the covariable outside it.
    Level {
        held: usize,
    },
    /// What the destructors without arguments gave.
    Observed(Rc<Declaration>),

    // Sugar.
    Apply,
    /// `M`, then `x. N`.
    Let,
    /// The arms as in `Rec`, then the number.
    RecAs(Word),
    /// `x. N` and `y. P`, then the sum.
    SumCase,
    /// `head M` as a term.
    Observe(Op),
    Bare(Op),
    /// `(x,y). v` or `[β,γ]. e`: one part, under two binders.
    Pattern(Side),
    /// The arms as in `Match`, then the subject.
    MatchAs(Word, Rc<Declaration>),
    /// A `cocase` with no seed: the arms `x…. M`.
    Object(Rc<Declaration>),
    /// `d M N…` as a term.
    Ask(Member),
    /// A member as a function.
    BareMember(Member),
    /// Only within the reader, to tell `(cons 1) nil` from `cons 1 nil`.
    Bracket,
}

pub struct Node {
    pub form: Form,
    pub parts: Vec<Expr>,
    pub free: BTreeSet<Name>,
    /// Nodes, counting a shared part at each use.
    pub size: usize,
}

#[derive(Clone)]
pub struct Expr {
    node: Rc<Node>,
    /// Of a μ, a μ̃, a recursor or a corecursor.
    pub sign: Option<Sign>,
    /// The sign of its type, for the μ and μ̃ that focusing adds.
    pub polarity: Option<Sign>,
    /// No rule reads these two flags. They keep what substitution forgets, and the measure of depth needs.
    pub was_substituted: bool,
    pub awaits_seed: bool,
    /// Of the μ̃ of a forced binding: how many were forced before it. No rule reads this either.
    pub forcing: Option<usize>,
}

impl Form {
    pub fn of<'a>(self, parts: impl IntoIterator<Item = &'a Expr>) -> Expr {
        let parts: Vec<Expr> = parts.into_iter().cloned().collect();
        let mut free: BTreeSet<Name> = parts.iter().flat_map(|part| &part.free).cloned().collect();
        match &self {
            Form::Var(name) => free.insert(name.clone()),
            Form::Binder(name) => free.remove(name),
            _ => false,
        };
        let size = parts.iter().fold(1usize, |size, part| size.saturating_add(part.size));
        let node = Rc::new(Node { form: self, parts, free, size });
        Expr { node, sign: None, polarity: None, was_substituted: false, awaits_seed: false, forcing: None }
    }
}

impl Expr {
    /// What a pattern takes apart.
    pub fn shape(&self) -> (&Form, &[Expr]) {
        (&self.form, &self.parts)
    }

    pub fn map(&self, change: impl FnMut(&Expr) -> Expr) -> Expr {
        self.with_parts(&self.parts.iter().map(change).collect::<Vec<_>>())
    }

    pub fn with_parts(&self, parts: &[Expr]) -> Expr {
        Expr { node: self.form.clone().of(parts).node, ..*self }
    }

    /// The same, with another last part: what follows `with`, `·` or an op.
    pub fn around(&self, last: &Expr) -> Expr {
        let mut parts = self.parts.clone();
        *parts.last_mut().expect("it has parts") = last.clone();
        self.with_parts(&parts)
    }

    pub fn signed(self, sign: Option<Sign>) -> Expr {
        Expr { sign, ..self }
    }
}

impl Op {
    pub fn side(self) -> Side {
        if matches!(self, Op::Zero | Op::Succ | Op::Left | Op::Right) { Side::Term } else { Side::Coterm }
    }

    pub fn of(self, operand: &Expr) -> Expr {
        Form::Op(self).of([operand])
    }
}

impl std::ops::Deref for Expr {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.node
    }
}

impl std::fmt::Debug for Expr {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.shape() {
            (Form::Var(name), _) => write!(out, "{}", name.1),
            (Form::Binder(name), [body]) => write!(out, "{}. {body:?}", name.1),
            _ if self.is_numeral() => write!(out, "{}", self.size - 2),
            (form, parts) => {
                let sign = self.sign.map_or("", |sign| if sign == Sign::Plus { "⁺" } else { "⁻" });
                write!(out, "{form:?}{sign}{parts:?}")
            }
        }
    }
}
