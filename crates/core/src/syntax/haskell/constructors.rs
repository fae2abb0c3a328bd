//! The constructors that a pattern may use: those in scope, and those of declarations still in Haskell's spelling.

use crate::table::{MemberId, TypeTable};
use std::collections::BTreeMap;
use std::rc::Rc;

pub(super) struct Constructor {
    pub name: String,
    pub fields: usize,
}

/// The constructors of one type.
pub(super) type Family = Vec<Constructor>;

pub(super) struct Constructors {
    families: BTreeMap<String, Rc<Family>>,
}

impl Constructors {
    pub fn new(tables: &[&TypeTable]) -> Constructors {
        let mut constructors = Constructors { families: BTreeMap::new() };
        // The result of `compare`, whose declaration a hint can add.
        constructors.add(["LT", "EQ", "GT"].map(|name| Constructor { name: name.to_owned(), fields: 0 }).into());
        for table in tables {
            for row in table.row_ids() {
                let members = table[row].members.iter().filter(|&&member| table[member].is_constructor());
                let describe = |&member: &MemberId| Constructor {
                    name: table[member].name.to_string(),
                    fields: if member == MemberId::ZERO { 0 } else { table[member].fields.len() },
                };
                constructors.add(members.map(describe).collect());
            }
        }
        constructors
    }

    pub fn add(&mut self, family: Family) {
        let family = Rc::new(family);
        for constructor in family.iter() {
            self.families.insert(constructor.name.clone(), family.clone());
        }
    }

    pub fn family(&self, name: &str) -> Option<&Family> {
        self.families.get(name).map(Rc::as_ref)
    }

    /// `Just` is `just`, unless the program has a `Just` of its own.
    pub fn find(&self, word: &str) -> Option<&Constructor> {
        let exactly = |name: &str| self.family(name)?.iter().find(|constructor| constructor.name == name);
        exactly(word).or_else(|| exactly(&word.to_ascii_lowercase()))
    }
}
