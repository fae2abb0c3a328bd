//! Read-back's move from `⟨succ V ‖ κ⟩` to `⟨V ‖ κ'⟩`, and likewise for zero, left and right.
//!
//! A lazy number takes one such move for every few steps. It needs no code, so the machine makes it without stopping.

use super::heap::{CotermKind, Heap, Kind, Layers, Part};
use super::state::State;
use crate::limits;

/// Makes the move, if this is such a state.
#[inline(always)]
pub(super) fn read(heap: &mut Heap, halted: &mut State) -> bool {
    let is_reading = heap.header(halted.coterm.0).is(Kind::Coterm(CotermKind::Level));
    let (true, Some(layers)) = (is_reading, heap.layers(halted.term)) else { return false };
    *halted = inside(heap, *halted, layers);
    true
}

#[inline(always)]
pub(super) fn inside(heap: &mut Heap, state: State, Layers { constructor, count, operand }: Layers) -> State {
    let mut level = heap.level(state.coterm);
    // Joining like layers keeps the memory of a long number constant.
    let (earlier, count) = match heap.pop_part(level.parts) {
        Some((Part::Constructor { member, count: outer }, earlier))
            if member == constructor && outer + count <= 2 * limits::NUMERAL =>
        {
            (earlier, outer + count)
        }
        _ => (level.parts, count),
    };
    level.parts = heap.push_part(earlier, Part::Constructor { member: constructor, count });
    let covariable = heap.new_level(level);
    State { term: operand, coterm: covariable, level: Some(covariable), ..state }
}
