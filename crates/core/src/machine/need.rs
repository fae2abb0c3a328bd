//! What call-by-need does to the store: bind, force and update.
//!
//! On paper, forcing `x` cuts the store in two, and the newer part goes inside the μ̃ that waits for `x`. Here no cell
//! moves: the store's end is set to the place of `x`, and the frame remembers where the end was. So each of the three
//! takes constant time, until a frame is entered a second time.

use super::activation::{Activation, SeenCoterm, SeenTerm};
use super::heap::{Cell, CellState, CotermRef, TermRef, Time};
use super::reentry;

impl Activation<'_> {
    #[inline(always)]
    pub(super) fn is_by_need(&self) -> bool {
        self.sharing.is_some()
    }

    #[inline(always)]
    fn tick(&mut self) -> Time {
        let now = self.store.now;
        self.store.now = Time(now.0 + 1);
        now
    }

    /// Adds a cell to the end of the store, and gives it as a variable.
    #[inline(always)]
    pub(super) fn bind(&mut self, computation: SeenTerm, binder: SeenCoterm) -> TermRef {
        let computation = self.value(computation);
        let cell = self.heap.cell(binder.node(), computation, self.store.end, self.store.births);
        self.store.births += 1;
        TermRef(cell.0)
    }

    /// Gives the cell's computation, and the frame that waits for its value on top of `rest`.
    #[inline(always)]
    pub(super) fn force(&mut self, cell: Cell, rest: CotermRef) -> (SeenTerm, CotermRef) {
        let CellState::Waiting { computation } = self.heap.cell_state(cell, self.store.now) else {
            unreachable!("a cell that is being forced is named only inside its own frame")
        };
        let (update, place) = self.heap.force(cell, self.store, rest);
        self.tick();
        self.store.end = place;
        if self.sharing.is_some_and(|sharing| self.heap.birth(cell) >= sharing.remembered_births) {
            self.heap.forget_computation(cell);
        }
        (self.look_at_term(computation.into()), update)
    }

    /// Gives the frame's cell its value, puts the frame's bindings back in the store, and gives what is under the frame.
    #[inline(always)]
    pub(super) fn update(&mut self, frame: SeenCoterm, value: TermRef) -> CotermRef {
        let frame = self.covalue(frame);
        let update = self.heap.update_frame(frame);
        let is_first_entry = matches!(self.heap.cell_state(update.cell, self.store.now), CellState::Forced);
        // The frame's bindings can stay where they are if the whole store still stands before them.
        let has_room = self.store.end == update.place || self.heap.is_no_later(self.store.end, update.place);
        let now = self.tick();
        if !(is_first_entry && has_room) {
            return reentry::enter_copy(&mut self.heap, &mut self.store, update, value);
        }
        self.heap.update(update.cell, now, value);
        self.store.end = update.end;
        update.rest
    }
}
