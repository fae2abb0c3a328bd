//! A finished type, with variables that each use fills in anew.

use super::show::{Letters, TypeNames};
use super::types::{Node, TypeId, Types};
use crate::notation::{Name, Side};
use crate::table::{RowId, TypeTable};
use std::collections::HashMap;

const TYPE_TEXT_BYTES: usize = 2000;

/// A graph in which every node comes after its arguments, so that copying it is one pass.
#[derive(Clone)]
pub(crate) struct TypeScheme {
    nodes: Vec<SchemeNode>,
    roots: Vec<usize>,
    /// How many type variables the definition has, with those of the others in its cycle.
    parameters: usize,
}

#[derive(Clone)]
enum SchemeNode {
    /// The name is the signature's.
    Variable {
        number: usize,
        name: Option<Name>,
    },
    Known {
        row: RowId,
        arguments: Box<[usize]>,
    },
}

/// What one use of a definition chooses for its type variables.
pub(super) struct Instance {
    pub parameters: usize,
    /// By number. A variable that only others in the definition's cycle mention is absent.
    pub chosen: Vec<(usize, TypeId)>,
}

/// The number of each type variable of a definition, or of a cycle of them.
pub(super) type Parameters = HashMap<TypeId, usize>;

impl Types {
    pub(super) fn parameters(&mut self, roots: &[TypeId]) -> Parameters {
        self.parts_first(roots).into_iter().filter(|&id| self.row(id).is_none()).zip(0..).collect()
    }

    pub(super) fn generalise(
        &mut self,
        roots: &[TypeId],
        parameters: &Parameters,
        names: &HashMap<TypeId, Name>,
    ) -> TypeScheme {
        let order = self.parts_first(roots);
        let positions = |ids: &[TypeId]| ids.iter().map(|&id| self.position(id)).collect::<Vec<_>>();
        let copy = |id: TypeId| match self.row(id) {
            Some(row) => SchemeNode::Known { row, arguments: positions(self.arguments(id)).into() },
            None => SchemeNode::Variable { number: parameters[&id], name: names.get(&id).cloned() },
        };
        TypeScheme {
            nodes: order.into_iter().map(copy).collect(),
            roots: positions(roots),
            parameters: parameters.len(),
        }
    }

    /// A copy of a definition's type, with an unknown for each variable.
    pub(super) fn instantiate(&mut self, scheme: &TypeScheme) -> (TypeId, Instance) {
        let mut chosen = Vec::new();
        let roots = self.copy(scheme, |types, number, _| {
            let unknown = types.unknown();
            chosen.push((number, unknown));
            unknown
        });
        (roots[0], Instance { parameters: scheme.parameters, chosen })
    }

    /// A copy of the roots whose variables are rigid, under the signature's names or else letters.
    pub(super) fn fixed(&mut self, scheme: &TypeScheme) -> Vec<TypeId> {
        let mut letters = Letters::avoiding(scheme.nodes.iter().filter_map(|node| match node {
            SchemeNode::Variable { name, .. } => name.as_ref(),
            SchemeNode::Known { .. } => None,
        }));
        self.copy(scheme, |types, _, name| {
            types.add(Node::Rigid { name: name.cloned().unwrap_or_else(|| letters.take()), signature: 0 })
        })
    }

    fn copy(
        &mut self,
        scheme: &TypeScheme,
        mut variable: impl FnMut(&mut Types, usize, Option<&Name>) -> TypeId,
    ) -> Vec<TypeId> {
        let mut copies = Vec::with_capacity(scheme.nodes.len());
        for node in &scheme.nodes {
            copies.push(match node {
                SchemeNode::Variable { number, name } => variable(self, *number, name.as_ref()),
                SchemeNode::Known { row, arguments } => {
                    let arguments: Vec<TypeId> = arguments.iter().map(|&position| copies[position]).collect();
                    self.known(*row, &arguments)
                }
            });
        }
        scheme.roots.iter().map(|&position| copies[position]).collect()
    }
}

impl TypeScheme {
    pub fn is_function(&self) -> bool {
        matches!(self.nodes[self.roots[0]], SchemeNode::Known { row: RowId::FUNCTION, .. })
    }

    fn root_texts(&self, table: &TypeTable) -> Vec<String> {
        let mut types = Types::default();
        // A declared type may be called `A`, and then no variable is.
        let declared = self.nodes.iter().filter_map(|node| match node {
            SchemeNode::Known { row, .. } => Some(&table[*row].name),
            SchemeNode::Variable { name, .. } => name.as_ref(),
        });
        let mut letters = Letters::avoiding(declared);
        let roots = types.copy(self, |types, _, name| {
            types.add(Node::Rigid { name: name.cloned().unwrap_or_else(|| letters.take()), signature: 0 })
        });
        let mut names = TypeNames::new(&types, table, TYPE_TEXT_BYTES);
        roots.into_iter().map(|root| names.show(root)).collect()
    }

    pub fn to_text(&self, table: &TypeTable) -> String {
        self.root_texts(table).concat()
    }
}

/// The types of an entry's free names, in the order of `free`, and last that of the entry itself if it is a term.
pub(crate) struct EntryType {
    pub(super) free: Vec<(Side, Name)>,
    pub(super) types: TypeScheme,
}

impl EntryType {
    pub fn to_text(&self, table: &TypeTable) -> String {
        let mut texts = self.types.root_texts(table);
        let own = texts.split_off(self.free.len()).pop();
        let free: Vec<_> = self.free.iter().zip(texts).map(|((_, name), ty)| format!("{name} : {ty}")).collect();
        match own {
            Some(own) if free.is_empty() => own,
            Some(own) => format!("{own}, given {}", free.join(", ")),
            None if free.is_empty() => "well typed".to_owned(),
            None => free.join(", "),
        }
    }
}
