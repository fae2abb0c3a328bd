//! Types as a shared graph, and their unification. Nothing here recurses on it: a type may be thousands of levels deep.

use crate::notation::Name;
use crate::table::{RowId, Type};
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(u32);

impl TypeId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// `only_succ` marks a payload that nothing but `succ` has mentioned, which defaults to ⊤.
    Unknown {
        only_succ: bool,
    },
    /// A signature's variable. It equals no type but a variable of another signature in the same cycle of definitions.
    Rigid {
        name: Name,
        signature: u32,
    },
    Same(TypeId),
    /// A row, and where its arguments are in `Types::arguments`. `List Nat` has one, and `A → B` two.
    Known {
        row: RowId,
        arguments: Range<u32>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Failure {
    Different,
    Infinite,
}

struct Slot {
    node: Node,
    /// Union-find's, which keeps the chains that `find` follows logarithmic.
    rank: u8,
    /// The last walk that reached the node, and the node's place in that walk's order.
    walk: u32,
    position: u32,
}

#[derive(Default)]
pub(super) struct Types {
    slots: Vec<Slot>,
    arguments: Vec<TypeId>,
    walks: u32,
    /// Nodes made or visited so far.
    pub work: u64,
}

enum Merge {
    Compare(TypeId, TypeId),
    /// Two nodes of one row, whose arguments have been made equal.
    Join(TypeId, TypeId),
}

impl Types {
    pub fn add(&mut self, node: Node) -> TypeId {
        self.work += 1;
        self.slots.push(Slot { node, rank: 0, walk: 0, position: 0 });
        TypeId(self.slots.len() as u32 - 1)
    }

    pub fn unknown(&mut self) -> TypeId {
        self.add(Node::Unknown { only_succ: false })
    }

    pub fn known(&mut self, row: RowId, arguments: &[TypeId]) -> TypeId {
        let start = self.arguments.len() as u32;
        self.arguments.extend(arguments);
        // A declared type may have many arguments, and each takes room.
        self.work += arguments.len().saturating_sub(2) as u64;
        self.add(Node::Known { row, arguments: start..self.arguments.len() as u32 })
    }

    pub fn function(&mut self, from: TypeId, to: TypeId) -> TypeId {
        self.known(RowId::FUNCTION, &[from, to])
    }

    pub fn nat(&mut self) -> TypeId {
        let top = self.known(RowId::TOP, &[]);
        self.known(RowId::NUMBERED, &[top])
    }

    pub fn find(&self, mut id: TypeId) -> TypeId {
        while let Node::Same(next) = self.slots[id.index()].node {
            id = next;
        }
        id
    }

    pub fn node(&self, id: TypeId) -> &Node {
        &self.slots[self.find(id).index()].node
    }

    pub fn row(&self, id: TypeId) -> Option<RowId> {
        if let Node::Known { row, .. } = self.node(id) { Some(*row) } else { None }
    }

    /// Empty for a variable.
    pub fn arguments(&self, id: TypeId) -> &[TypeId] {
        match self.node(id) {
            Node::Known { arguments, .. } => &self.arguments[arguments.start as usize..arguments.end as usize],
            _ => &[],
        }
    }

    /// Whether the type is `Nat`, or will be unless something else mentions its payload.
    pub fn is_nat(&self, id: TypeId) -> bool {
        let is_top = |payload| {
            matches!(self.node(payload), Node::Known { row: RowId::TOP, .. } | Node::Unknown { only_succ: true })
        };
        self.row(id) == Some(RowId::NUMBERED) && is_top(self.arguments(id)[0])
    }

    /// Converts a written type, asking `variable` for each of its variables.
    pub fn written(&mut self, ty: &Type, variable: &mut dyn FnMut(&mut Types, &Name) -> TypeId) -> TypeId {
        match ty {
            Type::Variable(name) => variable(self, name),
            Type::Row { row, arguments } => {
                let arguments: Vec<_> = arguments.iter().map(|argument| self.written(argument, variable)).collect();
                self.known(*row, &arguments)
            }
        }
    }

    /// Makes two types equal, or leaves both as they were, so that a message shows them unmixed.
    pub fn unify(&mut self, first: TypeId, second: TypeId) -> Result<(), Failure> {
        let mut replaced = Vec::new();
        let result = self.merge(first, second, &mut replaced);
        if result.is_err() {
            for (id, node) in replaced.into_iter().rev() {
                self.slots[id.index()].node = node;
            }
        }
        result
    }

    fn merge(&mut self, first: TypeId, second: TypeId, replaced: &mut Vec<(TypeId, Node)>) -> Result<(), Failure> {
        let mut pending = vec![Merge::Compare(first, second)];
        while let Some(task) = pending.pop() {
            self.work += 1;
            let (Merge::Compare(first, second) | Merge::Join(first, second)) = task;
            let (high, low) = self.by_rank(first, second);
            let (from, to) = match (self.node(high), self.node(low)) {
                _ if high == low => continue,
                _ if matches!(task, Merge::Join(..)) => (low, high),
                (Node::Unknown { only_succ: true }, Node::Unknown { only_succ: false }) => (high, low),
                (_, Node::Unknown { .. }) => (low, high),
                (Node::Unknown { .. }, _) => (high, low),
                (Node::Rigid { signature, .. }, Node::Rigid { signature: other, .. }) if signature != other => {
                    (low, high)
                }
                (Node::Known { row, .. }, Node::Known { row: other, .. }) if row == other => {
                    pending.push(Merge::Join(high, low));
                    let pairs = self.arguments(high).iter().zip(self.arguments(low));
                    pending.extend(pairs.map(|(&this, &that)| Merge::Compare(this, that)));
                    continue;
                }
                _ => return Err(Failure::Different),
            };
            if matches!(task, Merge::Compare(..)) && self.parts_first(&[to]).contains(&from) {
                return Err(Failure::Infinite);
            }
            let rank = self.slots[from.index()].rank.saturating_add(1);
            self.slots[to.index()].rank = self.slots[to.index()].rank.max(rank);
            replaced.push((from, std::mem::replace(&mut self.slots[from.index()].node, Node::Same(to))));
        }
        Ok(())
    }

    /// The representatives of two types, that of higher rank first, or else the older.
    fn by_rank(&self, first: TypeId, second: TypeId) -> (TypeId, TypeId) {
        let first = self.find(first);
        let second = self.find(second);
        let key = |id: TypeId| (self.slots[id.index()].rank, std::cmp::Reverse(id));
        if key(first) > key(second) { (first, second) } else { (second, first) }
    }

    /// Each node under `roots` once, after its arguments. `position` then finds a node in that order.
    pub fn parts_first(&mut self, roots: &[TypeId]) -> Vec<TypeId> {
        self.walks += 1;
        let mut order = Vec::new();
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((id, is_expanded)) = pending.pop() {
            let id = self.find(id);
            if self.slots[id.index()].walk == self.walks {
                continue;
            }
            if is_expanded || self.arguments(id).is_empty() {
                self.slots[id.index()].walk = self.walks;
                self.slots[id.index()].position = order.len() as u32;
                order.push(id);
            } else {
                pending.push((id, true));
                pending.extend(self.arguments(id).iter().rev().map(|&argument| (argument, false)));
                self.work += self.arguments(id).len().saturating_sub(2) as u64;
            }
        }
        self.work += order.len() as u64;
        order
    }

    pub fn position(&self, id: TypeId) -> usize {
        self.slots[self.find(id).index()].position as usize
    }

    /// The size of the largest type made so far, as a tree, with `Nat` as one node.
    pub fn largest(&mut self) -> u64 {
        let all: Vec<_> = (0..self.slots.len() as u32).map(TypeId).collect();
        let mut sizes: Vec<u64> = Vec::new();
        for id in self.parts_first(&all) {
            let arguments = if self.is_nat(id) { &[] } else { self.arguments(id) };
            sizes.push(arguments.iter().fold(1, |size, &argument| size.saturating_add(sizes[self.position(argument)])));
        }
        sizes.into_iter().max().unwrap_or(0)
    }

    pub fn rigid_names(&self) -> impl Iterator<Item = &Name> {
        self.slots.iter().filter_map(|slot| if let Node::Rigid { name, .. } = &slot.node { Some(name) } else { None })
    }

    pub fn default_payloads(&mut self) {
        for slot in self.slots.iter_mut().filter(|slot| matches!(slot.node, Node::Unknown { only_succ: true })) {
            slot.node = Node::Known { row: RowId::TOP, arguments: 0..0 };
        }
    }

    /// Turns every type made so far into its dual. One that has none stays as it is.
    pub fn dualise(&mut self) {
        for slot in &mut self.slots {
            if let Node::Known { row, .. } = &mut slot.node {
                *row = row.dual().unwrap_or(*row);
            }
        }
    }
}

/// The type variables that one item's signature and annotations name.
#[derive(Default)]
pub(super) struct Variables {
    pub named: BTreeMap<Name, TypeId>,
}

impl Variables {
    /// A signature's variables are rigid: the definition must work whatever they are.
    pub fn signature(&mut self, types: &mut Types, ty: &Type, signature: u32) -> TypeId {
        types.written(ty, &mut |types, name| {
            *self.named.entry(name.clone()).or_insert_with(|| types.add(Node::Rigid { name: name.clone(), signature }))
        })
    }

    /// An annotation's are inferred.
    pub fn annotation(&mut self, types: &mut Types, ty: &Type) -> TypeId {
        types.written(ty, &mut |types, name| *self.named.entry(name.clone()).or_insert_with(|| types.unknown()))
    }
}
