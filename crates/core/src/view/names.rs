//! Binders keep their source names, and change only where one would capture something.

use super::tree::{Form, Tree, TreeId};
use crate::notation::{Name, Side};
use std::collections::BTreeMap;

/// What a name means at some point of the tree.
#[derive(Default)]
struct Meanings {
    /// The binders in scope with this name, innermost last.
    binders: Vec<TreeId>,
    /// Where it occurs free or as a folded definition.
    free_uses: Vec<u32>,
    /// Whether the program itself has the name. A renamed binder avoids those, so that it forces no further change.
    is_written: bool,
}

/// The map holds indices because the checker has a map of that type: each other type of map adds to the wasm.
#[derive(Default)]
struct Names {
    indices: BTreeMap<(Side, Name), u32>,
    all: Vec<Meanings>,
}

impl Names {
    fn meanings(&mut self, side: Side, name: &Name) -> &mut Meanings {
        let index = *self.indices.entry((side, name.clone())).or_insert(self.all.len() as u32) as usize;
        self.all.resize_with(self.all.len().max(index + 1), Meanings::default);
        &mut self.all[index]
    }
}

impl Tree {
    pub fn avoid_capture(&mut self) {
        let order = self.subtree(0);
        let mut sizes = vec![1u32; self.nodes.len()];
        for &id in order.iter().rev() {
            sizes[id as usize] += self.kids(id).iter().map(|&kid| sizes[kid as usize]).sum::<u32>();
        }
        let mut names = Names::default();
        let mut bound_uses = Vec::new();
        for (&id, position) in order.iter().zip(0..) {
            match &self[id].form {
                Form::Bound(binder) => bound_uses.push((*binder, position)),
                Form::Binder(name) => names.meanings(self[id].side, name).is_written = true,
                Form::Free(name) | Form::Definition(name, _) | Form::Hole(Some(name)) => {
                    let meanings = names.meanings(self[id].side, name);
                    meanings.is_written = true;
                    meanings.free_uses.push(position);
                }
                _ => {}
            }
        }
        bound_uses.sort_unstable();

        let mut scope_ends = vec![0; self.nodes.len()];
        for (&id, start) in order.iter().zip(0u32..) {
            let Form::Binder(written) = self[id].form.clone() else { continue };
            let end = start + sizes[id as usize];
            scope_ends[id as usize] = end;
            for attempt in (0..).take_while(|_| &*written != "_") {
                let name = if attempt == 0 { written.clone() } else { variant(&written, attempt) };
                let meanings = names.meanings(self[id].side, &name);
                while meanings.binders.pop_if(|outer| scope_ends[*outer as usize] <= start).is_some() {}
                // Only the innermost meaning can be in use here: it was itself checked against the ones outside it.
                let next_use = match meanings.binders.last() {
                    Some(&outer) => {
                        let next = bound_uses.get(bound_uses.partition_point(|&found| found < (outer, start)));
                        next.filter(|found| found.0 == outer).map(|found| found.1)
                    }
                    None => meanings.free_uses.get(meanings.free_uses.partition_point(|&found| found < start)).copied(),
                };
                if next_use.is_none_or(|position| position >= end) && (attempt == 0 || !meanings.is_written) {
                    meanings.binders.push(id);
                    self[id].form = Form::Binder(name);
                    break;
                }
            }
        }
    }
}

/// `x'`, `x''`, then `x3`, `x4`, …
pub(crate) fn variant(name: &str, attempt: usize) -> Name {
    if attempt <= 2 { format!("{name}{}", "'".repeat(attempt)) } else { format!("{name}{attempt}") }.into()
}
