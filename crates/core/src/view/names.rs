//! Binders keep their source names, and change only where one would capture something.

use super::tree::{Form, Tree, TreeId};
use crate::notation::{Name, Side};
use crate::sorting::Sorting;
use std::collections::HashMap;
use std::ops::Range;

/// What a name means at some point of the tree.
#[derive(Default)]
struct Meanings {
    /// The binders with this name that may be in scope, innermost last, each with the end of its scope.
    binders: Vec<(TreeId, u32)>,
    /// Where it occurs free, as a folded definition or as a declared member.
    free_uses: Vec<u32>,
    /// Whether the program itself has the name. A renamed binder avoids those, so that it forces no further change.
    is_written: bool,
}

impl Tree {
    /// Places are counted along `subtree`, so a binder's scope is a range of them.
    pub fn avoid_capture(&mut self) {
        let order = self.subtree(self.root);
        let mut extents = vec![0..0; self.nodes.len()];
        for (&id, place) in order.iter().zip(0..order.len() as u32).rev() {
            let mut end = place + 1;
            self[id].form.each_part(&mut |_, part| end = end.max(extents[part as usize].end));
            extents[id as usize] = place..end;
        }

        let mut names: HashMap<(Side, Name), Meanings> = HashMap::new();
        let mut bound_uses = Vec::new();
        let mut scopes: Vec<(TreeId, Range<u32>)> = Vec::new();
        for (&id, place) in order.iter().zip(0..) {
            if let Form::Bound(binder) = self[id].form {
                bound_uses.push((binder, place));
            }
            if let Some(name) = self.free_name(id) {
                let meanings = names.entry((self[id].side, name)).or_default();
                meanings.is_written = true;
                meanings.free_uses.push(place);
            }
            self[id].form.each_part(&mut |binders, part| {
                scopes.extend(binders.iter().map(|&binder| (binder, extents[part as usize].clone())));
            });
        }
        bound_uses.order();
        scopes.order_by_key(|(_, scope)| scope.start);
        for &(binder, _) in &scopes {
            names.entry((self[binder].side, self.binder_name(binder).into())).or_default().is_written = true;
        }

        for (binder, scope) in scopes {
            let side = self[binder].side;
            let Form::Binder { name, .. } = &mut self[binder].form else { continue };
            let written = name.clone();
            for attempt in (0..).take_while(|_| &*written != "_") {
                let candidate = if attempt == 0 { written.clone() } else { variant(&written, attempt) };
                let meanings = names.entry((side, candidate.clone())).or_default();
                while meanings.binders.pop_if(|&mut (_, end)| end <= scope.start).is_some() {}
                // Only the innermost meaning can be in use here: it was itself checked against the ones outside it.
                let next_use = match meanings.binders.last() {
                    Some(&(outer, _)) => {
                        let next = bound_uses.get(bound_uses.partition_point(|&found| found < (outer, scope.start)));
                        next.filter(|&&(used, _)| used == outer).map(|&(_, place)| place)
                    }
                    None => meanings
                        .free_uses
                        .get(meanings.free_uses.partition_point(|&found| found < scope.start))
                        .copied(),
                };
                if next_use.is_none_or(|place| place >= scope.end) && (attempt == 0 || !meanings.is_written) {
                    meanings.binders.push((binder, scope.end));
                    *name = candidate;
                    break;
                }
            }
        }
    }

    /// The name that a node shows, if a binder could capture it.
    fn free_name(&self, id: TreeId) -> Option<Name> {
        match self[id].form {
            Form::Free(ref name) | Form::Definition { ref name, .. } | Form::Hole(Some(ref name)) => Some(name.clone()),
            Form::Construct { constructor: member, .. }
            | Form::Destruct { destructor: member, .. }
            | Form::Observe { destructor: member, .. }
            | Form::Bare { member, .. } => member.is_declared().then(|| self.table[member].name.clone()),
            _ => None,
        }
    }
}

/// `x'`, `x''`, then `x3`, `x4`, …
fn variant(name: &str, attempt: usize) -> Name {
    if attempt <= 2 { format!("{name}{}", "'".repeat(attempt)) } else { format!("{name}{attempt}") }.into()
}
