//! The cells that a state reaches. Finding them takes a walk over all that it reaches, so over a long run the walks are
//! spaced out, and between them the store is taken to have lost nothing.

use super::engine::Engine;
use super::epochs::{Epoch, Epochs};
use super::heap::{Cell, CellState, CotermKind, CotermRef, Kind, TermKind, Visited};
use super::state::State;
use crate::setup::Strategy;
use crate::sorting::Sorting;
use std::collections::HashSet;

#[derive(Default)]
pub(crate) struct Census {
    /// In no order. Those that a frame holds from before it was entered are no part of the store, and are left out.
    pub cells: Vec<Cell>,
    /// How many objects were visited.
    work: u64,
}

impl Engine {
    pub fn census(&self, state: State) -> Census {
        let mut census = Census::default();
        if self.semantics.strategy != Strategy::ByNeed {
            return census;
        }
        let heap = &self.heap;
        let mut epochs = Epochs::new(state.store.now);
        let mut visited = Visited::new(heap);
        let mut visited_in_past = HashSet::new();
        let mut pending = vec![(state.coterm.0, Epoch::PRESENT), (state.term.0, Epoch::PRESENT)];
        while let Some((object, epoch)) = pending.pop() {
            let is_new =
                if epoch == Epoch::PRESENT { visited.insert(object) } else { visited_in_past.insert((object, epoch)) };
            if !is_new {
                continue;
            }
            census.work += 1;
            match heap.header(object).kind() {
                Kind::Term(TermKind::Definition) => {}
                Kind::Term(TermKind::Cell) => match epochs.read(heap, epoch, Cell(object)) {
                    (_, holder) if holder != epoch => pending.push((object, holder)),
                    (cell_state, _) => {
                        if epoch == Epoch::PRESENT {
                            census.cells.push(Cell(object));
                        }
                        if let CellState::Waiting { computation: term } | CellState::Holding { value: term } =
                            cell_state
                        {
                            pending.push((term.0, epoch));
                        }
                    }
                },
                Kind::Coterm(CotermKind::Update) => {
                    let frame = heap.update_frame(CotermRef(object));
                    let inside = epochs.inside(heap, epoch, frame);
                    pending.extend([(frame.rest.0, inside), (frame.cell.0, inside)]);
                }
                Kind::Term(_) | Kind::Coterm(_) | Kind::Record(_) => {
                    for &field in heap.references(object) {
                        if field.as_number().is_none() {
                            pending.push((field, epoch));
                        }
                    }
                }
            }
        }
        census
    }

    /// Oldest first.
    pub fn cells_in_order(&self, state: State) -> Vec<Cell> {
        let cells = self.census(state).cells.into_iter();
        let mut placed: Vec<_> = cells.map(|cell| (self.heap.position_of_cell(cell), cell)).collect();
        placed.order_by(|one, other| self.heap.order(one.0, other.0));
        placed.into_iter().map(|(_, cell)| cell).collect()
    }
}

/// Follows the size of the store along a run, in time proportional to the run's.
pub(super) struct StoreMeter {
    /// At the last census.
    cells: u32,
    births: u32,
    /// How many objects may be visited before the run goes further.
    allowance: i64,
    position: u64,
}

impl StoreMeter {
    /// Enough for a census at every step of a run that one would step through by hand.
    const FIRST_ALLOWANCE: i64 = 400_000;

    pub fn new() -> StoreMeter {
        StoreMeter { cells: 0, births: 0, allowance: StoreMeter::FIRST_ALLOWANCE, position: 0 }
    }

    /// No fewer than the state's cells.
    pub fn bound(&self, state: State) -> u32 {
        self.cells + (state.store.births - self.births)
    }

    /// The state's cells if a census can be afforded. Call it on ever later positions.
    pub fn count(&mut self, engine: &Engine, position: u64, state: State) -> Option<u32> {
        self.allowance += (position - self.position) as i64 / 2;
        self.position = position;
        if self.allowance < 0 {
            return None;
        }
        let census = engine.census(state);
        self.allowance -= census.work as i64;
        self.cells = census.cells.len() as u32;
        self.births = state.store.births;
        Some(self.cells)
    }
}
