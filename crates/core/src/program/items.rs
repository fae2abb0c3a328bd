//! A program's definitions and entries, once checked.

use crate::check::{EntryType, TypeScheme, Typing};
use crate::diagnostic::Span;
use crate::notation::Name;
use crate::resolve::tree::{DefinitionId, EntryBody, Term};
use crate::table::{RowId, Type};
use std::collections::BTreeSet;

/// How far an item can be trusted, counting the definitions that it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Health {
    Sound,
    IllTyped,
    Broken,
}

pub(crate) struct Definition {
    pub name: Name,
    pub name_span: Span,
    pub span: Span,
    /// `None` for the program's own; for the prelude's and `basics`', the text that its spans point into.
    pub library: Option<&'static str>,
    /// Written `rec f x = …`.
    pub is_recursive: bool,
    /// Whether it does reach itself.
    pub is_in_cycle: bool,
    pub body: Option<Term>,
    pub signature: Option<Type>,
    pub uses: Vec<(DefinitionId, Span)>,
    /// The types whose members it mentions.
    pub rows: BTreeSet<RowId>,
    /// `Some` exactly where it is sound.
    pub ty: Option<TypeScheme>,
    /// `Some` wherever it was checked.
    pub typing: Option<Typing>,
    pub health: Health,
}

pub(crate) struct Entry {
    pub span: Span,
    pub body: Option<EntryBody>,
    pub uses: Vec<(DefinitionId, Span)>,
    pub rows: BTreeSet<RowId>,
    /// The covariable that a term is run against.
    pub answer: Name,
    /// `Some` exactly where it is sound.
    pub ty: Option<EntryType>,
    /// `Some` wherever it was checked.
    pub typing: Option<Typing>,
    pub health: Health,
}
