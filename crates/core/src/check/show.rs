//! Names for the unknowns of inferred types.

use super::types::{Node, TypeId, Types};
use crate::notation::Name;
use crate::table::TypeTable;
use crate::table::text::{Level, Outline};
use std::collections::{HashMap, HashSet};

/// `A` to `Z`, then `A1` and on.
pub(super) struct Letters {
    taken: HashSet<Name>,
    next: u32,
}

impl Letters {
    pub fn avoiding<'a>(taken: impl Iterator<Item = &'a Name>) -> Letters {
        Letters { taken: taken.cloned().collect(), next: 0 }
    }

    pub fn take(&mut self) -> Name {
        loop {
            let letter = char::from(b'A' + (self.next % 26) as u8);
            let round = self.next / 26;
            self.next += 1;
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            if !self.taken.contains(&*name) {
                return name.into();
            }
        }
    }
}

/// Shows types that share their unknowns' names, given in the order met.
pub(crate) struct TypeNames<'a> {
    types: &'a Types,
    table: &'a TypeTable,
    letters: Letters,
    given: HashMap<TypeId, Name>,
    /// Bytes after which a type is cut short.
    budget: usize,
}

impl<'a> TypeNames<'a> {
    pub(super) fn new(types: &'a Types, table: &'a TypeTable, budget: usize) -> TypeNames<'a> {
        TypeNames { types, table, letters: Letters::avoiding(types.rigid_names()), given: HashMap::new(), budget }
    }

    pub fn show(&mut self, root: TypeId) -> String {
        let types = self.types;
        self.table.type_text(root, Level::Function, self.budget, |id| match types.node(id) {
            _ if types.is_nat(id) => Outline::Word("Nat".to_owned()),
            Node::Rigid { name, .. } => Outline::Word(name.to_string()),
            Node::Known { row, .. } => Outline::Row { row: *row, arguments: types.arguments(id).to_vec() },
            Node::Unknown { .. } | Node::Same(_) => {
                Outline::Word(self.given.entry(types.find(id)).or_insert_with(|| self.letters.take()).to_string())
            }
        })
    }
}
