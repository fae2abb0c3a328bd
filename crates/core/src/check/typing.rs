//! The type of every part of one item. With the item's tree it is the typed tree, which lowering, hover and derivations
//! all read.

use super::scheme::{Instance, Parameters};
use super::show::TypeNames;
use super::types::{Node, TypeId, Types};
use crate::diagnostic::Span;
use crate::notation::Side;
use crate::resolve::tree::{BinderId, NodeId};
use crate::table::{RowId, TypeTable};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const HOVER_BYTES: usize = 300;

/// What decides a sign, inside one item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Row(RowId),
    /// The item's type variable with this number: one that each use of a definition chooses.
    Parameter(usize),
    /// Nothing decides it, here or at any use.
    Open,
}

/// After a type error it holds what was found before it.
pub(crate) struct Typing {
    pub(super) solution: Rc<Solution>,
    pub(super) notes: Notes,
}

/// The types of one item, or of one cycle of recursive definitions.
pub(super) struct Solution {
    pub types: Types,
    pub parameters: Parameters,
}

#[derive(Default)]
pub(super) struct Notes {
    pub nodes: HashMap<NodeId, TypeId>,
    pub binders: HashMap<BinderId, TypeId>,
    /// `None` for a use inside the definition's own cycle, which keeps the variables as they are.
    pub instances: HashMap<NodeId, Option<Instance>>,
    pub stages: HashMap<NodeId, Vec<TypeId>>,
    /// Every expression and binder, outer before inner.
    pub places: Vec<Place>,
}

pub(super) struct Place {
    pub span: Span,
    pub side: Side,
    pub ty: TypeId,
}

/// The type of the smallest expression or binder at some offset.
pub(crate) struct Hover {
    pub span: Span,
    pub side: Side,
    pub ty: String,
    /// Whether any of the type is yet to be inferred.
    pub has_unknowns: bool,
}

impl Solution {
    pub fn head(&self, ty: TypeId) -> Head {
        match self.types.row(ty) {
            Some(row) => Head::Row(row),
            None => self.parameters.get(&self.types.find(ty)).map_or(Head::Open, |&number| Head::Parameter(number)),
        }
    }
}

impl Typing {
    /// The outermost part of the type of a term or coterm.
    pub fn head_of_node(&self, node: NodeId) -> Head {
        self.type_of_node(node).map_or(Head::Open, |ty| self.solution.head(ty))
    }

    pub fn head_of_binder(&self, binder: BinderId) -> Head {
        self.type_of_binder(binder).map_or(Head::Open, |ty| self.solution.head(ty))
    }

    /// For a `TermForm::Definition`: what this use chooses for each of that definition's type variables, by number.
    /// The definitions of a cycle share one numbering.
    pub fn instance(&self, node: NodeId) -> Vec<Head> {
        match self.notes.instances.get(&node) {
            Some(Some(instance)) => {
                let mut heads = vec![Head::Open; instance.parameters];
                for &(number, ty) in &instance.chosen {
                    heads[number] = self.solution.head(ty);
                }
                heads
            }
            Some(None) => (0..self.solution.parameters.len()).map(Head::Parameter).collect(),
            None => Vec::new(),
        }
    }

    /// For an `Apply`: the type after each argument in turn, so the last is that of the whole. A `Call` has the same.
    /// For a `Bare`: that of each operand that it takes (for a destructor, the subject first), then of its result.
    pub fn stages(&self, node: NodeId) -> Vec<Head> {
        self.notes.stages.get(&node).into_iter().flatten().map(|&ty| self.solution.head(ty)).collect()
    }

    pub fn type_of_node(&self, node: NodeId) -> Option<TypeId> {
        self.notes.nodes.get(&node).copied()
    }

    pub fn type_of_binder(&self, binder: BinderId) -> Option<TypeId> {
        self.notes.binders.get(&binder).copied()
    }

    pub fn is_nat(&self, ty: TypeId) -> bool {
        self.solution.types.is_nat(ty)
    }

    /// Shows this item's types, each cut short after `budget` bytes.
    pub fn names<'a>(&'a self, table: &'a TypeTable, budget: usize) -> TypeNames<'a> {
        TypeNames::new(&self.solution.types, table, budget)
    }

    pub fn hover(&self, table: &TypeTable, offset: u32) -> Option<Hover> {
        let round = self.notes.places.iter().rev().filter(|place| place.span.holds(offset));
        let place = round.min_by_key(|place| place.span.end - place.span.start)?;
        let ty = self.names(table, HOVER_BYTES).show(place.ty);
        Some(Hover { span: place.span, side: place.side, ty, has_unknowns: self.has_unknowns(place.ty) })
    }

    fn has_unknowns(&self, ty: TypeId) -> bool {
        let types = &self.solution.types;
        let mut seen = HashSet::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if matches!(types.node(ty), Node::Unknown { only_succ: false }) {
                return true;
            }
            if seen.insert(types.find(ty)) {
                pending.extend(types.arguments(ty));
            }
        }
        false
    }
}
