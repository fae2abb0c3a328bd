//! A state as it is shown, with substitutions carried out. It is flat, so no pass over it recurses.

use super::text::{Fold, Marks, StackKind};
use crate::code::Annotation;
use crate::diagnostic::Span;
use crate::notation::{Name, Scheme, Side, Sign};
use crate::table::{MemberId, RowId, TypeTable};
use std::rc::Rc;

pub(crate) type TreeId = u32;

/// Where a form and its dual are one variant, the node's side tells them apart.
#[derive(Clone)]
pub(crate) enum Form {
    /// A use of the `Binder` with this id.
    Bound(TreeId),
    Free(Name),
    Definition {
        name: Name,
        fold: Fold,
        computes: bool,
    },
    Numeral(u64),
    /// `()` or `[]`.
    Unit,
    /// □, with the free covariable that it ends in, which no binder above it may capture.
    Hole(Option<Name>),
    /// Left out for want of room.
    Elided,
    /// Named by the form that binds it, and never a part of anything.
    Binder {
        name: Name,
        is_used_once: bool,
    },

    Cut {
        term: TreeId,
        coterm: TreeId,
    },
    Lambda {
        parameter: TreeId,
        body: TreeId,
    },
    /// μ or μ̃. The body is a `Cut`.
    Bind {
        binder: TreeId,
        sign: Option<Sign>,
        body: TreeId,
    },
    /// `(v, w)` or `[e, f]`.
    Pair {
        first: TreeId,
        second: TreeId,
    },
    Construct {
        constructor: MemberId,
        power: u64,
        fields: Vec<TreeId>,
    },
    Destruct {
        destructor: MemberId,
        power: u64,
        arguments: Vec<TreeId>,
        rest: TreeId,
    },
    Call {
        argument: TreeId,
        rest: TreeId,
    },
    /// `corec {…} with v` or `rec {…} with e`.
    With {
        arms: TreeId,
        operand: TreeId,
    },
    Arms {
        row: RowId,
        scheme: Scheme,
        sign: Option<Sign>,
        arms: Vec<Arm>,
    },
    FoldedArms {
        row: RowId,
        scheme: Scheme,
        sign: Option<Sign>,
        fold: Fold,
    },

    // Sugar, and System T.
    Apply {
        function: TreeId,
        argument: TreeId,
    },
    Let {
        variable: TreeId,
        bound: TreeId,
        body: TreeId,
    },
    RecAs {
        subject: TreeId,
        arms: TreeId,
    },
    If {
        condition: TreeId,
        then: TreeId,
        otherwise: TreeId,
    },
    Observe {
        destructor: MemberId,
        power: u64,
        subject: TreeId,
        arguments: Vec<TreeId>,
    },
    Bare {
        member: MemberId,
        power: u64,
    },
    /// `cocase {…}` with no seed.
    Object {
        arms: TreeId,
    },
    /// The CEK machine's `function ∘ rest` and `succⁿ ∘ rest`.
    Compose {
        function: TreeId,
        rest: TreeId,
    },
    SuccFrame {
        count: u64,
        rest: TreeId,
    },

    /// The outer part of a deep context, left out round this.
    Context(TreeId),
    Annotated {
        inner: TreeId,
        annotation: Annotation,
    },
    /// Stands for another node, which was put in this one's place.
    Same(TreeId),

    // Results.
    /// The first elements of a stream.
    Elements(Vec<TreeId>),
    /// What an object's destructors give.
    Observations(Vec<(MemberId, TreeId)>),
    /// What read-back went no further into.
    Unread,
}

/// `member fields… covariable → results…. body`.
#[derive(Clone)]
pub(crate) struct Arm {
    pub member: MemberId,
    /// A constructor's fields, or a destructor's arguments. `zero → …` has none.
    pub fields: Vec<TreeId>,
    pub covariable: Option<TreeId>,
    /// The recursive results, or where the next seed goes.
    pub results: Vec<TreeId>,
    /// Whether the results are the two halves of one, as in `(x, y).`
    pub is_pattern: bool,
    pub body: TreeId,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub form: Form,
    pub side: Side,
    pub marks: Marks,
    /// Whether it is shown as it was written, and not as the code that runs.
    pub is_sugar: bool,
    /// When the node was read, breadth first. Hiding the highest ranks shortens a state evenly.
    pub rank: u32,
    /// For a binding of the store: what is under it, which is shown even when it is hidden.
    pub under: Option<TreeId>,
    pub span: Option<Span>,
    pub row: Option<(StackKind, u32)>,
}

pub(crate) struct Tree {
    pub table: Rc<TypeTable>,
    pub nodes: Vec<Node>,
    pub root: TreeId,
    /// Whether anything is left out.
    pub is_partial: bool,
}

impl Node {
    pub fn new(form: Form, side: Side) -> Node {
        Node { form, side, marks: Marks::NONE, is_sugar: false, rank: 0, under: None, span: None, row: None }
    }
}

impl Form {
    /// Calls `visit` on each part, from left to right, with the binders that are in scope in that part alone.
    pub fn each_part(&self, visit: &mut dyn FnMut(&[TreeId], TreeId)) {
        let mut plain = |parts: &[TreeId]| parts.iter().for_each(|&part| visit(&[], part));
        match self {
            Form::Bound(_)
            | Form::Free(_)
            | Form::Definition { .. }
            | Form::Numeral(_)
            | Form::Unit
            | Form::Hole(_)
            | Form::Elided
            | Form::Binder { .. }
            | Form::FoldedArms { .. }
            | Form::Bare { .. }
            | Form::Unread => {}
            Form::Object { arms: inner }
            | Form::SuccFrame { rest: inner, .. }
            | Form::Context(inner)
            | Form::Annotated { inner, .. }
            | Form::Same(inner) => plain(&[*inner]),
            Form::Cut { term: left, coterm: right }
            | Form::Pair { first: left, second: right }
            | Form::Call { argument: left, rest: right }
            | Form::With { arms: left, operand: right }
            | Form::Apply { function: left, argument: right }
            | Form::RecAs { subject: left, arms: right }
            | Form::Compose { function: left, rest: right } => plain(&[*left, *right]),
            Form::If { condition, then, otherwise } => plain(&[*condition, *then, *otherwise]),
            Form::Construct { fields: parts, .. } | Form::Elements(parts) => plain(parts),
            Form::Destruct { arguments, rest, .. } => {
                plain(arguments);
                plain(&[*rest]);
            }
            Form::Observe { subject, arguments, .. } => {
                plain(&[*subject]);
                plain(arguments);
            }
            Form::Observations(observations) => observations.iter().for_each(|&(_, part)| plain(&[part])),
            Form::Lambda { parameter: binder, body } | Form::Bind { binder, body, .. } => visit(&[*binder], *body),
            Form::Let { variable, bound, body } => {
                plain(&[*bound]);
                visit(&[*variable], *body);
            }
            Form::Arms { arms, .. } => {
                for arm in arms {
                    visit(&[&arm.fields, arm.covariable.as_slice(), &arm.results].concat(), arm.body);
                }
            }
        }
    }
}

impl std::ops::Index<TreeId> for Tree {
    type Output = Node;

    fn index(&self, id: TreeId) -> &Node {
        &self.nodes[id as usize]
    }
}

impl std::ops::IndexMut<TreeId> for Tree {
    fn index_mut(&mut self, id: TreeId) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}

impl Tree {
    pub fn new(table: Rc<TypeTable>) -> Tree {
        Tree { table, nodes: Vec::new(), root: 0, is_partial: false }
    }

    pub fn add(&mut self, node: Node) -> TreeId {
        self.nodes.push(node);
        self.nodes.len() as TreeId - 1
    }

    /// A node that looks like `model`: it has the same marks, rank, place and row.
    pub fn add_like(&mut self, model: TreeId, form: Form, side: Side) -> TreeId {
        let Node { marks, rank, span, row, .. } = self[model];
        self.add(Node { marks, rank, span, row, ..Node::new(form, side) })
    }

    /// The node that is shown in this one's place.
    pub fn shown(&self, mut id: TreeId) -> TreeId {
        while let Form::Same(inner) | Form::Annotated { inner, .. } = self[id].form {
            id = inner;
        }
        id
    }

    pub fn parts(&self, id: TreeId) -> Vec<TreeId> {
        let mut parts = Vec::new();
        self[id].form.each_part(&mut |_, part| parts.push(part));
        parts
    }

    /// `root` and everything under it, parents first and left to right. Binders are not among them.
    pub fn subtree(&self, root: TreeId) -> Vec<TreeId> {
        let mut order = Vec::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            order.push(id);
            let waiting = pending.len();
            self[id].form.each_part(&mut |_, part| pending.push(part));
            pending[waiting..].reverse();
        }
        order
    }

    pub fn binder_name(&self, id: TreeId) -> &str {
        if let Form::Binder { name, .. } = &self[id].form { name } else { "_" }
    }

    /// Joins `succ (succ x)` into one node, and `succ 2` into a numeral, however they were put together.
    pub fn join_runs(&mut self) {
        for id in self.subtree(self.root).into_iter().rev() {
            let Some((member, power, operand)) = self.as_run(id) else { continue };
            let inner = if let Form::Same(inner) = self[operand].form { self.shown(inner) } else { operand };
            let joined = match (member, &self[inner].form) {
                (MemberId::SUCC, Form::Numeral(value)) => Form::Numeral(value + power),
                (MemberId::ZERO, Form::Unit) if power == 1 => Form::Numeral(0),
                (MemberId::ZERO, Form::Unit) => {
                    self[inner].form = Form::Numeral(0);
                    self.with_run(id, power - 1, inner)
                }
                _ => match self.as_run(inner) {
                    Some((same, more, operand)) if same == member && self[inner].side == self[id].side => {
                        self.with_run(id, power + more, operand)
                    }
                    _ => continue,
                },
            };
            self[id].marks = self[id].marks | self[inner].marks;
            self[id].form = joined;
        }
    }

    /// A built-in member, its power and its operand.
    fn as_run(&self, id: TreeId) -> Option<(MemberId, u64, TreeId)> {
        let run = match &self[id].form {
            Form::Construct { constructor, power, fields } => (*constructor, *power, *fields.first()?),
            Form::Destruct { destructor, power, rest: operand, .. }
            | Form::Observe { destructor, power, subject: operand, .. } => (*destructor, *power, *operand),
            _ => return None,
        };
        (!run.0.is_declared()).then_some(run)
    }

    fn with_run(&self, id: TreeId, power: u64, operand: TreeId) -> Form {
        match self[id].form {
            Form::Construct { constructor, .. } => Form::Construct { constructor, power, fields: vec![operand] },
            Form::Destruct { destructor, .. } => {
                Form::Destruct { destructor, power, arguments: Vec::new(), rest: operand }
            }
            Form::Observe { destructor, .. } => {
                Form::Observe { destructor, power, subject: operand, arguments: Vec::new() }
            }
            _ => unreachable!("nothing else is a run"),
        }
    }
}
