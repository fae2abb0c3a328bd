//! Orders things by what they use, without recursion: a chain may be as long as the source allows.

use crate::sorting::Sorting;
use std::collections::BTreeSet;

/// All that `roots` reach, each after all that it uses, as far as cycles allow. It skips what is in `seen`, and takes
/// time in proportion to what it reaches.
pub(crate) fn dependencies_first<Uses: Iterator<Item = usize>>(
    roots: impl IntoIterator<Item = usize>,
    seen: &mut BTreeSet<usize>,
    uses: impl Fn(usize) -> Uses,
) -> Vec<usize> {
    let mut order = Vec::new();
    let mut path = Vec::new();
    for root in roots {
        if seen.insert(root) {
            path.push((root, uses(root)));
        }
        while let Some((user, remaining)) = path.last_mut() {
            match remaining.find(|&used| seen.insert(used)) {
                Some(used) => path.push((used, uses(used))),
                None => {
                    order.push(*user);
                    path.pop();
                }
            }
        }
    }
    order
}

/// The groups that reach each other, each sorted, and after those that it uses. This is Kosaraju's algorithm.
pub(crate) fn components(uses: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); uses.len()];
    for (user, used) in uses.iter().enumerate() {
        for &used in used {
            users[used].push(user);
        }
    }
    let users_first = dependencies_first((0..uses.len()).rev(), &mut BTreeSet::new(), |id| users[id].iter().copied());
    let mut seen = BTreeSet::new();
    let mut components = Vec::new();
    for root in users_first.into_iter().rev() {
        let mut component = dependencies_first([root], &mut seen, |id| uses[id].iter().copied());
        if !component.is_empty() {
            component.order();
            components.push(component);
        }
    }
    components
}

#[test]
fn a_cycle_is_one_component_between_what_it_uses_and_what_uses_it() {
    assert_eq!(components(&[vec![2], vec![], vec![3], vec![2, 1]]), [vec![1], vec![2, 3], vec![0]]);
}
