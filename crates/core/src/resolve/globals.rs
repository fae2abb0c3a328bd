//! The names that a whole program shares.

use super::tree::DefinitionId;
use crate::notation::Name;
use crate::table::{MemberId, RowId};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Global {
    Definition(DefinitionId),
    Param(u32),
    Member(MemberId),
    /// What gave the name has an error of its own. An item that uses it cannot run, and gets no second message.
    Faulty,
}

#[derive(Clone, Default)]
pub(crate) struct Globals {
    /// Definitions, params and declared members.
    pub terms: BTreeMap<Name, Global>,
    /// The names of the definitions that are no library's, in source order.
    pub own_definitions: Vec<Name>,
    /// Declared types; `None` for one whose declaration could not be read.
    pub types: BTreeMap<Name, Option<RowId>>,
}
