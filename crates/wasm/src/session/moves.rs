//! The moves that every front end shares.

use super::state::{Session, WaitingMove, shown_runs};
use super::terms::{Arrival, Move, Panes};
use cutaway_core::{Located, Pace, Place, Position};

impl Session {
    /// Makes a move, in place of any that was waiting.
    pub fn go(&mut self, panes: Panes, to: Move) -> Arrival {
        self.arrival = None;
        let arrival = self.attempt(panes, &to);
        self.waiting = (arrival == Arrival::Waiting).then(|| WaitingMove { panes, to, tried_at: self.computed() });
        arrival
    }

    pub fn is_waiting(&self) -> bool {
        self.waiting.is_some()
    }

    /// How the last move that had to wait came out. It is told once.
    pub fn take_arrival(&mut self) -> Option<(Move, Arrival)> {
        self.arrival.take()
    }

    /// Drops a move that is waiting, and stops following a long run.
    pub fn halt(&mut self) {
        self.waiting = None;
        for pane in self.live_panes() {
            self.seek(pane, self.position(pane));
        }
    }

    pub(super) fn resume(&mut self) {
        let computed = self.computed();
        let is_busy = self.is_busy();
        // A search goes over the same steps at each try, so the tries grow further apart.
        let is_due = |waiting: &mut WaitingMove| !is_busy || computed >= waiting.tried_at + waiting.tried_at / 2;
        let Some(WaitingMove { panes, to, .. }) = self.waiting.take_if(is_due) else { return };
        let arrival = self.go(panes, to.clone());
        self.arrival = (arrival != Arrival::Waiting).then_some((to, arrival));
    }

    fn computed(&self) -> u64 {
        self.panes.iter().filter_map(|pane| pane.run.as_ref()).map(|run| run.steps() + run.readback_steps()).sum()
    }

    fn attempt(&mut self, panes: Panes, to: &Move) -> Arrival {
        let arrival = match to {
            Move::Start => self.all_to(panes, 0),
            Move::To(position) => self.all_to(panes, *position),
            Move::ToEach(positions) => self.each_to(panes, positions),
            Move::End => self.end(panes),
            Move::Next if self.follows_stops() => self.next_stop(panes),
            Move::Previous if self.follows_stops() => self.previous_stop(panes),
            Move::Next => self.forward(panes, self.pace()),
            Move::Previous => self.back(panes, self.pace()),
            Move::NextRule => self.forward(panes, Pace::EveryRule),
            Move::PreviousRule => self.back(panes, Pace::EveryRule),
            Move::ToPlace(place) => self.find_place(panes, place),
            Move::ToStop(index) => match self.itinerary(index.saturating_add(1)) {
                Some(mut stops) => stops.pop().map_or(Arrival::Nowhere, |stop| self.each_to(panes, &stop.positions)),
                None => Arrival::Waiting,
            },
            Move::FindNext(search) => self.find_next(panes, search),
            Move::FindPrevious(search) => self.find_previous(panes, search),
        };
        // A stale run is computed no further, so waiting for it would never end.
        if arrival == Arrival::Waiting && !self.is_busy() { Arrival::Nowhere } else { arrival }
    }

    pub(super) fn put(&mut self, pane: usize, position: u64) {
        self.seek(pane, position.min(self.ceiling(pane)));
    }

    pub(super) fn all_to(&mut self, panes: Panes, position: u64) -> Arrival {
        for pane in self.chosen(panes) {
            self.put(pane, position);
        }
        Arrival::Arrived
    }

    /// `positions` are those of `live_panes`.
    pub(super) fn each_to(&mut self, panes: Panes, positions: &[u64]) -> Arrival {
        let chosen = self.chosen(panes);
        for (pane, &position) in self.live_panes().into_iter().zip(positions) {
            if chosen.contains(&pane) {
                self.put(pane, position);
            }
        }
        Arrival::Arrived
    }

    fn end(&mut self, panes: Panes) -> Arrival {
        let chosen = self.chosen(panes);
        let is_early = |pane: &usize| self.final_state(*pane).is_none_or(|steps| self.position(*pane) < steps);
        let early: Vec<usize> = chosen.into_iter().filter(is_early).collect();
        if early.is_empty() || self.setup.exercise.is_some() {
            return self.all_to(panes, u64::MAX);
        }
        for pane in early {
            self.panes[pane].may_overrun = false;
            self.setup.set_position(pane, Position::FINAL);
        }
        self.settle();
        Arrival::Arrived
    }

    fn find_place(&mut self, panes: Panes, place: &Place) -> Arrival {
        match self.landmarks.locate(place, &mut shown_runs(&self.setup, &mut self.panes)) {
            Located::At { positions, .. } => {
                self.setup.readback |= place.is_in_readback() && !self.steps_readback();
                self.each_to(panes, &positions)
            }
            Located::NotYet => Arrival::Waiting,
            Located::Nowhere(_) => Arrival::Nowhere,
        }
    }
}
