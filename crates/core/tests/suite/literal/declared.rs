//! Declared types and their members.

use super::types::Type;
use cutaway_core::Side;
use std::rc::Rc;

pub struct Declaration {
    pub name: String,
    /// Where its members stand: `Term` for data, `Coterm` for codata.
    pub side: Side,
    pub parameters: Vec<String>,
    pub signatures: Vec<Signature>,
}

pub struct Signature {
    pub name: String,
    /// A constructor's fields, or a destructor's arguments.
    pub fields: Vec<Type>,
    /// What a destructor gives.
    pub result: Option<Type>,
}

/// A constructor or a destructor.
#[derive(Clone, PartialEq)]
pub struct Member {
    pub owner: Rc<Declaration>,
    pub index: usize,
}

impl Declaration {
    /// The type with its own parameters.
    pub fn itself(&self) -> Type {
        Type::Declared(self.name.clone(), self.parameters.iter().cloned().map(Type::Variable).collect())
    }

    pub fn members(self: &Rc<Self>) -> Vec<Member> {
        (0..self.signatures.len()).map(|index| Member { owner: self.clone(), index }).collect()
    }
}

impl Member {
    pub fn is_recursive(&self, field: usize) -> bool {
        self.fields[field] == self.owner.itself()
    }

    pub fn recursive_fields(&self) -> Vec<usize> {
        (0..self.fields.len()).filter(|&field| self.is_recursive(field)).collect()
    }

    pub fn has_recursive_result(&self) -> bool {
        self.result == Some(self.owner.itself())
    }
}

impl std::ops::Deref for Member {
    type Target = Signature;

    fn deref(&self) -> &Signature {
        &self.owner.signatures[self.index]
    }
}

impl PartialEq for Declaration {
    fn eq(&self, other: &Declaration) -> bool {
        self.name == other.name
    }
}

impl std::fmt::Debug for Declaration {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.name)
    }
}

impl std::fmt::Debug for Member {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.name)
    }
}
