//! The machine's own language: terms, coterms and commands, with no sugar.
//!
//! ```text
//! c ::= ⟨v ‖ e⟩
//! v ::= μα.c | x | λx.v | () | K v… | (v, v) | corec {…} with v
//! e ::= μ̃x.c | α | v · e | [] | d v… e | [e, e] | rec {…} with e
//! ```
//!
//! The nodes live in one list and name each other by id. Sugar can nest far deeper than the source does (a call with
//! ten thousand arguments is ten thousand μs), so passes loop over [`Code::parts_first`] and never recurse.
//! Every binder has a [`Variable`] of its own, so no pass can capture a name.

mod arms;
mod build;
mod notes;
mod walk;

pub(crate) use arms::{Arms, CorecArm, CorecArmsId, Corecursion, PairPattern, RecArm, RecArmsId, Recursion};
pub(crate) use notes::{Annotation, Method, Note, Origin, TypeHead, Written};

use crate::notation::{Name, Side, Sign};
use crate::resolve::tree::DefinitionId;
use crate::table::{MemberId, TypeTable};
use std::collections::HashMap;
use std::ops::Index;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TermId(pub NodeId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CotermId(pub NodeId);

/// A variable or a covariable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Variable(pub u32);

/// One translation of a definition. Polarised, a polymorphic definition has one for each choice of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct InstanceId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Command {
    pub term: TermId,
    pub coterm: CotermId,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Term {
    Variable(Variable),
    Free(Name),
    Definition(InstanceId),
    Numeral(u32),
    Unit,
    /// `K v…`. Only zero, succ, left and right have a power other than 1.
    Construct {
        constructor: MemberId,
        power: u32,
        fields: Box<[TermId]>,
    },
    Lambda {
        parameter: Variable,
        body: TermId,
    },
    Mu {
        covariable: Variable,
        sign: Option<Sign>,
        body: Command,
    },
    Pair {
        first: TermId,
        second: TermId,
    },
    Corec {
        arms: CorecArmsId,
        seed: TermId,
    },
    Repeat(Repeat<TermId>),

    // System T's own machines run these untranslated.
    Apply {
        function: TermId,
        argument: TermId,
    },
    RecAs {
        subject: TermId,
        arms: RecArmsId,
    },
    /// By value, `succⁿ` of a term that is no value.
    SuccOf {
        power: u32,
        operand: TermId,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Coterm {
    Covariable(Variable),
    Free(Name),
    Empty,
    /// `d v… e`. Only head, tail, fst and snd have a power other than 1.
    Destruct {
        destructor: MemberId,
        power: u32,
        arguments: Box<[TermId]>,
        rest: CotermId,
    },
    Call {
        argument: TermId,
        rest: CotermId,
    },
    MuTilde {
        variable: Variable,
        sign: Option<Sign>,
        body: Command,
    },
    Copair {
        left: CotermId,
        right: CotermId,
    },
    Rec {
        arms: RecArmsId,
        rest: CotermId,
    },
    Repeat(Repeat<CotermId>),
}

/// `count` copies of `layer` round `operand`, each in the `hole` of the one outside it.
///
/// `tail^1000000000 s` is a billion nested μs. They are made one by one, as the run reaches them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Repeat<Id> {
    /// What the power was written on.
    pub member: MemberId,
    pub count: u32,
    pub hole: Variable,
    pub layer: Id,
    pub operand: Id,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Term(Term),
    Coterm(Coterm),
}

#[derive(Clone)]
pub(crate) struct Node {
    pub form: Form,
    pub note: Note,
    /// Whether the strategy takes it for no value, or no covalue. Focusing decides.
    pub computes: bool,
    /// For a node with a body: its free variables, in order. The last pass fills them in.
    pub captures: Box<[Variable]>,
    pub is_closed: bool,
    /// A free covariable somewhere inside: the foot of a stack whose frame captures no continuation.
    pub exit: Option<CotermId>,
}

pub(crate) struct VariableInfo {
    pub name: Name,
    pub side: Side,
    pub head: TypeHead,
    pub mentions: u32,
}

pub(crate) struct Instance {
    pub definition: DefinitionId,
    pub name: Name,
    pub body: TermId,
    /// False where the name would not read back as this definition, because the program shadows it.
    pub is_folded: bool,
    pub is_recursive: bool,
}

/// A program's entry and all that it uses, for one machine and one strategy.
pub(crate) struct Code {
    pub table: Rc<TypeTable>,
    pub entry: Command,
    pub nodes: Vec<Node>,
    pub variables: Vec<VariableInfo>,
    pub rec_arms: Vec<Arms<RecArm>>,
    pub corec_arms: Vec<Arms<CorecArm>>,
    pub instances: Vec<Instance>,
    /// Kept only for derivations.
    pub annotations: HashMap<NodeId, Vec<Annotation>>,
    /// What each new node is stamped with.
    pub stamp: Note,
}

impl Code {
    pub fn node(&self, id: impl Into<NodeId>) -> &Node {
        &self.nodes[id.into().0 as usize]
    }

    pub fn node_mut(&mut self, id: impl Into<NodeId>) -> &mut Node {
        &mut self.nodes[id.into().0 as usize]
    }

    pub fn computes(&self, id: impl Into<NodeId>) -> bool {
        self.node(id).computes
    }

    /// Whether the two take the same steps, whatever their names and places in the source.
    pub fn runs_like(&self, other: &Code) -> bool {
        let same_forms = self.nodes.iter().map(|node| &node.form).eq(other.nodes.iter().map(|node| &node.form));
        let bodies = |code: &Code| code.instances.iter().map(|instance| instance.body).collect::<Vec<_>>();
        same_forms
            && self.entry == other.entry
            && bodies(self) == bodies(other)
            && self.rec_arms.iter().map(Arms::meaning).eq(other.rec_arms.iter().map(Arms::meaning))
            && self.corec_arms.iter().map(Arms::meaning).eq(other.corec_arms.iter().map(Arms::meaning))
    }
}

impl From<TermId> for NodeId {
    fn from(id: TermId) -> NodeId {
        id.0
    }
}

impl From<CotermId> for NodeId {
    fn from(id: CotermId) -> NodeId {
        id.0
    }
}

impl Index<TermId> for Code {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        match &self.node(id).form {
            Form::Term(term) => term,
            Form::Coterm(_) => unreachable!("a term's id names a term"),
        }
    }
}

impl Index<CotermId> for Code {
    type Output = Coterm;

    fn index(&self, id: CotermId) -> &Coterm {
        match &self.node(id).form {
            Form::Coterm(coterm) => coterm,
            Form::Term(_) => unreachable!("a coterm's id names a coterm"),
        }
    }
}

impl Index<Variable> for Code {
    type Output = VariableInfo;

    fn index(&self, variable: Variable) -> &VariableInfo {
        &self.variables[variable.0 as usize]
    }
}

impl Index<InstanceId> for Code {
    type Output = Instance;

    fn index(&self, id: InstanceId) -> &Instance {
        &self.instances[id.0 as usize]
    }
}

impl Index<RecArmsId> for Code {
    type Output = Arms<RecArm>;

    fn index(&self, id: RecArmsId) -> &Arms<RecArm> {
        &self.rec_arms[id.0 as usize]
    }
}

impl Index<CorecArmsId> for Code {
    type Output = Arms<CorecArm>;

    fn index(&self, id: CorecArmsId) -> &Arms<CorecArm> {
        &self.corec_arms[id.0 as usize]
    }
}
