//! Type inference for terms, coterms and commands. The rules are in `infer.rs` and `members.rs`, and nowhere else.

mod checker;
mod infer;
mod items;
mod lenient;
mod members;
mod mismatch;
mod scheme;
mod show;
mod types;
mod typing;

pub(crate) use checker::{Clash, Environment};
pub(crate) use items::{Progress, Unchecked, definitions, entry};
pub(crate) use lenient::{Given, Judged, judge};
pub(crate) use scheme::{EntryType, TypeScheme};
pub(crate) use show::TypeNames;
pub(crate) use types::TypeId;
pub(crate) use typing::{Head, Typing};
