//! Keeps a list of panes in the public fields that know only two, so that a program which reads or writes
//! `Setup::panes`, `steps`, `shown` or `derive_right` agrees with one that uses the list. Nothing else touches them.
//!
//! A pane's id is its place in the list. The one exception is `Shown::Right`, where the only pane on show has id 1.

use super::pane::{Pane, Position, Shown};
use super::semantics::{Semantics, Strategy};
use super::settings::{BeyondTwo, Setup};
use crate::limits;

impl Setup {
    /// Which of the first two panes are on show.
    pub fn shown_panes(&self) -> &'static [usize] {
        match self.shown {
            Shown::Both => &[0, 1],
            Shown::Left => &[0],
            Shown::Right => &[1],
        }
    }

    /// The panes on show, from the left.
    pub fn pane_ids(&self) -> Vec<usize> {
        match self.shown {
            Shown::Both => (0..self.stored_panes()).collect(),
            Shown::Left | Shown::Right => self.shown_panes().to_vec(),
        }
    }

    /// The number of ids, counting those of panes that are not on show.
    pub fn stored_panes(&self) -> usize {
        2 + self.beyond_two.later_panes.len()
    }

    /// # Panics
    /// If there is no such pane; so too `semantics_mut` and `set_position`.
    pub fn pane(&self, id: usize) -> Pane {
        if id >= 2 {
            return self.beyond_two.later_panes[id - 2];
        }
        let position = Position { step: self.steps[id], readback: self.beyond_two.readback[id] };
        Pane { semantics: self.panes[id], position }
    }

    pub fn semantics_mut(&mut self, id: usize) -> &mut Semantics {
        if id >= 2 { &mut self.beyond_two.later_panes[id - 2].semantics } else { &mut self.panes[id] }
    }

    pub fn set_position(&mut self, id: usize, position: Position) {
        if id >= 2 {
            self.beyond_two.later_panes[id - 2].position = position;
        } else {
            self.steps[id] = position.step;
            self.beyond_two.readback[id] = position.readback;
        }
    }

    /// Shows the first four of these panes. An empty list changes nothing.
    pub fn set_pane_list(&mut self, panes: &[Pane]) {
        let Some(first) = panes.first() else { return };
        let derived = self.derived_pane();
        let later_panes = panes.iter().take(limits::PANES).skip(2).copied().collect();
        self.beyond_two = BeyondTwo { later_panes, ..BeyondTwo::default() };
        self.panes = [Strategy::ByValue, Strategy::ByName].map(Semantics::new);
        self.set_positions(Position::at(first.position.step));
        self.shown = match panes {
            [only] if only.semantics.strategy == Strategy::ByName => Shown::Right,
            [_] => Shown::Left,
            _ => Shown::Both,
        };
        for (id, pane) in self.pane_ids().into_iter().zip(panes) {
            *self.semantics_mut(id) = pane.semantics;
            self.set_position(id, pane.position);
        }
        self.set_derived_pane(if derived < panes.len() { derived } else { 0 });
    }

    /// Moves every pane, on show or not.
    pub fn set_positions(&mut self, position: Position) {
        for id in 0..self.stored_panes() {
            self.set_position(id, position);
        }
    }

    /// Shows the first or the second pane alone, and keeps the other's settings.
    pub(super) fn show_alone(&mut self, id: usize) {
        self.shown = if id == 0 { Shown::Left } else { Shown::Right };
        self.beyond_two.later_panes.clear();
        self.beyond_two.derived = None;
    }

    /// Sets the pane with this id, or adds it if it is the next. `None` if it would leave a gap.
    pub(super) fn store_pane(&mut self, id: usize, semantics: Semantics) -> Option<()> {
        if id == self.stored_panes() {
            let position = self.pane(id - 1).position;
            self.beyond_two.later_panes.push(Pane { semantics, position });
        }
        (id < self.stored_panes()).then(|| *self.semantics_mut(id) = semantics)
    }

    /// The pane on show that the Types tab follows.
    pub fn derived_pane(&self) -> usize {
        let ids = self.pane_ids();
        let wanted = self.beyond_two.derived.unwrap_or(usize::from(self.derive_right));
        if ids.contains(&wanted) { wanted } else { ids[0] }
    }

    pub fn set_derived_pane(&mut self, id: usize) {
        self.derive_right = id == 1;
        self.beyond_two.derived = (id >= 2).then_some(id);
    }

    /// The value of the option `derive-pane`, which counts from 1 and is written only for a later pane.
    pub(super) fn later_derived_pane(&self) -> Option<usize> {
        self.beyond_two.derived.map(|id| id + 1)
    }
}
