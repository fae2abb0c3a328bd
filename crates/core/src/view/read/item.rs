//! What is waiting to be read: an object, or code under an environment.

use crate::code::{Code, CorecArmsId, NodeId, RecArmsId, Variable};
use crate::machine::heap::Object;
use crate::sorting::Sorting;
use crate::view::tree::TreeId;
use std::rc::Rc;

#[derive(Clone)]
pub(crate) enum Item {
    Object(Object, Made),
    Code(NodeId, Env),
    RecArms(RecArmsId, Env),
    CorecArms(CorecArmsId, Env),
    /// The variable of a binder that is already in the tree.
    Bound(TreeId),
    /// This many layers of a `Repeat` node, round an operand.
    Layers {
        node: NodeId,
        count: u32,
        operand: Rc<Item>,
    },
    Hole,
}

impl Item {
    pub fn old(object: Object) -> Item {
        Item::Object(object, Made::Earlier)
    }

    /// Code that has no free variables.
    pub fn closed(node: impl Into<NodeId>) -> Item {
        Item::Code(node.into(), Env::default())
    }
}

/// Whether the last step made an object, which tells where that step substituted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Made {
    Earlier,
    /// From this code, under its substitution.
    From(NodeId),
    /// It is the value that the step substituted, or the step's whole result.
    Placed,
}

/// What some variables stand for, in the order of the variables.
#[derive(Clone, Default)]
pub(crate) struct Env(Rc<[(Variable, Item)]>);

impl Env {
    pub fn new(entries: impl Iterator<Item = (Variable, Item)>) -> Env {
        let mut entries: Vec<_> = entries.collect();
        entries.order_by_key(|&(variable, _)| variable);
        Env(entries.into())
    }

    pub fn get(&self, variable: Variable) -> Item {
        let index = self.0.binary_search_by_key(&variable, |&(bound, _)| bound);
        self.0[index.expect("code is read under all its free variables")].1.clone()
    }

    /// For the inside of a node with these captures and binders. Dropping the rest keeps deep code linear to read.
    pub fn inside(&self, captures: &[Variable], binders: &[(Variable, TreeId)]) -> Env {
        let captured = captures.iter().map(|&variable| (variable, self.get(variable)));
        Env::new(captured.chain(binders.iter().map(|&(variable, binder)| (variable, Item::Bound(binder)))))
    }

    pub fn under(&self, code: &Code, node: NodeId, binders: &[(Variable, TreeId)]) -> Env {
        self.inside(&code.node(node).captures, binders)
    }
}
