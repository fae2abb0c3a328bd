//! Well-typed programs, built from their types down, as source text.
//!
//! Every choice is read from a tape of bytes, on which 0 is always the simplest. So shrinking the tape shrinks the
//! program, and keeps it well typed.

mod arms;
mod coterms;
mod declarations;
mod members;
mod programs;
mod reentry;
mod scope;
mod terms;
mod types;

use crate::literal::Program;
use crate::literal::read::{Reader, Vocabulary};
use crate::literal::types::Type;
use cutaway_core::Side;
use scope::Binding;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// The language of the paper.
    Whole,
    /// That, with declared types and recursive definitions.
    Declared,
    /// Closed terms that end, and in which no continuation is dropped or copied. They have declared types too.
    JumpFree,
    /// Closed terms that go back into their own bindings.
    Reentrant,
    /// What has a dual.
    FunctionFree,
    /// Closed terms of type `Nat`.
    SystemT,
    /// A closed term under nested loops, which make the run long.
    Looping,
}

#[derive(Clone)]
pub struct Generated {
    /// Each on a line of its own.
    pub definitions: String,
    pub entry: String,
    /// The types that the entry's free names were made for. It need not use them all.
    pub free: Vec<(Side, &'static str, Type)>,
    pub has_polymorphic_recursion: bool,
    /// Whether a binder may have the name of a constructor.
    pub shadows_members: bool,
    /// A further choice, for `pick`.
    spare: usize,
}

impl Generated {
    pub fn new(dialect: Dialect, tape: Vec<u8>) -> Generated {
        Generator {
            dialect,
            tape: tape.into_iter(),
            scope: Vec::new(),
            vocabulary: Vocabulary::default(),
            shadows_members: false,
        }
        .program()
    }

    pub fn source(&self) -> String {
        self.with_entry(&self.entry)
    }

    /// For the same time, more is found by trying many programs in one way each than few in every way.
    pub fn pick<'a>(&self, panes: &[&'a str]) -> &'a str {
        panes[self.spare % panes.len()]
    }

    /// The literal machine's view of it.
    pub fn literal(&self) -> Program {
        Program::new(&self.source())
    }

    pub fn with_entry(&self, entry: &str) -> String {
        format!("{}{entry}", self.definitions)
    }
}

impl std::fmt::Debug for Generated {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "\n{}", self.source())
    }
}

struct Generator {
    dialect: Dialect,
    tape: std::vec::IntoIter<u8>,
    /// Innermost last.
    scope: Vec<Binding>,
    vocabulary: Vocabulary,
    shadows_members: bool,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.tape.next().unwrap_or(0)) * bound / 256
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        choices.get(self.below(choices.len())).cloned()
    }

    fn is_system_t(&self) -> bool {
        self.dialect == Dialect::SystemT
    }

    fn has_declarations(&self) -> bool {
        matches!(self.dialect, Dialect::Declared | Dialect::JumpFree)
    }

    fn may_jump(&self) -> bool {
        !matches!(self.dialect, Dialect::SystemT | Dialect::JumpFree)
    }

    fn read_type(&self, text: &str) -> Type {
        Reader::knowing(&self.vocabulary, text).ty()
    }

    /// `op`, now and then with a power.
    fn raised(&mut self, op: &str) -> String {
        format!("{op}{}", self.pick(&["", "", "", "^2", "³", "^0"]).unwrap())
    }
}
