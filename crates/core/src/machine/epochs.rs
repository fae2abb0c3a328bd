//! As of when to read a cell, inside frames that have been entered before.
//!
//! Take `let k = … in let y = slow in …`, where forcing `k` captures the frame that holds `y`. The frame is entered,
//! and `y` is forced and updated. Inside the captured frame, `y` is still the binding that it was then. So in a frame
//! that has been entered, its cell and the newer ones are read as of the time when the frame was made.

use super::heap::{Cell, CellState, Heap, Position, Time, Update};
use std::collections::HashMap;

/// The state itself, or the inside of a frame that has been entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Epoch(usize);

impl Epoch {
    pub const PRESENT: Epoch = Epoch(0);
}

struct Entered {
    /// The first of the cells that it holds; `None` for the present, which holds all the others.
    from: Option<Position>,
    time: Time,
    outer: Epoch,
}

pub(crate) struct Epochs {
    epochs: Vec<Entered>,
    by_frame: HashMap<(Cell, Epoch), Epoch>,
}

impl Epochs {
    pub fn new(now: Time) -> Epochs {
        Epochs { epochs: vec![Entered { from: None, time: now, outer: Epoch::PRESENT }], by_frame: HashMap::new() }
    }

    /// The epoch that holds what stands at `position`, as seen from inside `epoch`.
    pub fn holder(&self, heap: &Heap, mut epoch: Epoch, position: Position) -> Epoch {
        while self.epochs[epoch.0].from.is_some_and(|from| heap.order(position, from).is_lt()) {
            epoch = self.epochs[epoch.0].outer;
        }
        epoch
    }

    /// A cell's state as seen from inside `epoch`, and the epoch that holds it and whatever it contains.
    #[inline(always)]
    pub fn read(&self, heap: &Heap, epoch: Epoch, cell: Cell) -> (CellState, Epoch) {
        let holder =
            if epoch == Epoch::PRESENT { epoch } else { self.holder(heap, epoch, heap.position_of_cell(cell)) };
        (heap.cell_state(cell, self.epochs[holder.0].time), holder)
    }

    /// The epoch inside a frame that is met in `epoch`.
    pub fn inside(&mut self, heap: &Heap, epoch: Epoch, frame: Update) -> Epoch {
        match self.read(heap, epoch, frame.cell) {
            (CellState::Holding { .. }, outer) => self.as_made(heap, outer, frame),
            (CellState::Waiting { .. } | CellState::Forced, outer) => outer,
        }
    }

    /// The epoch in which a frame's bindings are as they stood when it was made.
    pub fn as_made(&mut self, heap: &Heap, outer: Epoch, frame: Update) -> Epoch {
        *self.by_frame.entry((frame.cell, outer)).or_insert_with(|| {
            let from = Some(heap.position_of_cell(frame.cell));
            self.epochs.push(Entered { from, time: heap.after_forcing(frame.cell), outer });
            Epoch(self.epochs.len() - 1)
        })
    }
}
