//! The binders round one place in an item.

use super::tree::{Binder, BinderId};
use crate::notation::{Name, Side};
use crate::syntax::surface::Word;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Scope {
    /// Outermost first.
    open: Vec<(Side, Name)>,
    /// For each name, the binders in scope that have it, innermost last.
    meanings: HashMap<(Side, Name), Vec<BinderId>>,
    binders: u32,
}

impl Scope {
    /// A binder that the source cannot mention.
    pub fn hidden(&mut self, name: &Word) -> Binder {
        let id = BinderId(self.binders);
        self.binders += 1;
        Binder { id, name: name.text.clone(), span: name.span }
    }

    pub fn bind(&mut self, side: Side, name: &Word) -> Binder {
        let binder = self.hidden(name);
        self.open.push((side, name.text.clone()));
        self.meanings.entry((side, name.text.clone())).or_default().push(binder.id);
        binder
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Ends the scope of all that was bound since `depth` was taken.
    pub fn leave(&mut self, depth: usize) {
        for name in self.open.drain(depth..) {
            self.meanings.entry(name).or_default().pop();
        }
    }

    pub fn find(&self, side: Side, name: &Name) -> Option<BinderId> {
        self.meanings.get(&(side, name.clone()))?.last().copied()
    }

    pub fn names(&self, side: Side) -> impl Iterator<Item = &str> {
        self.open.iter().filter(move |(bound_side, _)| *bound_side == side).map(|(_, name)| &**name)
    }
}
