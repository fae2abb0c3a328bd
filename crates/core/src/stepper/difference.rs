//! Compares two trees up to bound names and signs.

use crate::syntax::in_greek;
use crate::view::tree::{Form, Tree, TreeId};
use std::mem::discriminant;

/// The first node of `tree` that differs from its counterpart in `other`.
pub(super) fn first_difference(tree: &Tree, other: &Tree) -> Option<TreeId> {
    let mut counterparts = vec![0; tree.nodes.len()];
    let mut pending = vec![(tree.root, other.root)];
    while let Some((mine, theirs)) = pending.pop() {
        let (mine, theirs) = (tree.shown(mine), other.shown(theirs));
        let [my_parts, their_parts] = [(tree, mine), (other, theirs)].map(|(tree, id)| {
            let mut parts = Vec::new();
            tree[id].form.each_part(&mut |binders, part| parts.push((binders.to_vec(), part)));
            parts
        });
        let is_alike = match (&tree[mine].form, &other[theirs].form) {
            (Form::Bound(binder), Form::Bound(other)) => counterparts[*binder as usize] == *other,
            // A keyboard has no α, so `alpha` will do.
            (Form::Free(name), Form::Free(other)) => in_greek(name) == in_greek(other),
            (Form::Definition { name, .. }, Form::Definition { name: other, .. }) => name == other,
            (Form::Numeral(value), Form::Numeral(other)) => value == other,
            (
                Form::Construct { constructor: member, power, .. },
                Form::Construct { constructor: same, power: as_many, .. },
            )
            | (
                Form::Destruct { destructor: member, power, .. },
                Form::Destruct { destructor: same, power: as_many, .. },
            ) => member == same && power == as_many,
            (Form::SuccFrame { count, .. }, Form::SuccFrame { count: other, .. }) => count == other,
            (Form::Arms { arms, .. }, Form::Arms { arms: others, .. }) => {
                let outline = |arm: &crate::view::tree::Arm| (arm.member, arm.results.len());
                arms.iter().map(outline).eq(others.iter().map(outline))
            }
            (form, other) => discriminant(form) == discriminant(other),
        };
        if !is_alike || my_parts.len() != their_parts.len() {
            return Some(mine);
        }
        for ((my_binders, my_part), (their_binders, their_part)) in my_parts.into_iter().zip(their_parts).rev() {
            // `zero → …` binds nothing where `zero _ → …` binds what it does not use.
            let theirs = their_binders.into_iter().chain(std::iter::repeat(TreeId::MAX));
            my_binders.into_iter().zip(theirs).for_each(|(mine, theirs)| counterparts[mine as usize] = theirs);
            pending.push((my_part, their_part));
        }
    }
    None
}
