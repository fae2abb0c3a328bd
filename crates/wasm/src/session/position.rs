//! Where each pane stands. The setup holds the position asked for, which a long run may not have reached yet.

use super::state::{Session, shown_runs};
use super::terms::Panes;
use cutaway_core::{Position, Status, Stepper};

impl Session {
    /// The last position that a pane has computed so far.
    pub fn length(&self, pane: usize) -> u64 {
        let Some(run) = &self.panes[pane].run else { return 0 };
        run.steps() + if self.steps_readback() { run.readback_steps() } else { 0 }
    }

    /// The most steps that any pane on show has computed so far, without read-back.
    pub fn steps(&self) -> u64 {
        self.live_panes()
            .into_iter()
            .filter_map(|pane| self.panes[pane].run.as_ref())
            .map(Stepper::steps)
            .max()
            .unwrap_or(0)
    }

    /// The position on show, which trails the one asked for until the run gets there.
    pub fn position(&self, pane: usize) -> u64 {
        let Some(run) = &self.panes[pane].run else { return 0 };
        let Position { step, readback } = self.setup.pane(pane).position;
        if step < run.steps() { step } else { run.steps().saturating_add(readback).min(self.length(pane)) }
    }

    /// Goes to a position, or as near as the run goes. `u64::MAX` follows a long run to its very end.
    pub fn seek(&mut self, pane: usize, position: u64) {
        let readback = self.steps_readback();
        self.setup.set_position(pane, Position::at(position));
        self.panes[pane].may_overrun = readback;
        // Stepping by hand works even while the run is stopped.
        if position <= self.length(pane).saturating_add(1)
            && let Some(run) = self.run(pane)
        {
            if readback {
                run.reach_position(position);
            } else {
                run.reach(position);
            }
        }
        self.settle();
    }

    /// In an exercise, `go` takes a pane no further than this.
    pub fn set_furthest(&mut self, pane: usize, furthest: Option<u64>) {
        self.panes[pane].furthest = furthest;
    }

    /// The greatest position on show among these panes.
    pub fn lead(&self, panes: Panes) -> u64 {
        self.chosen(panes).into_iter().map(|pane| self.position(pane)).max().unwrap_or(0)
    }

    /// The greatest position that any of these panes can go to now.
    pub fn reach(&self, panes: Panes) -> u64 {
        self.chosen(panes).into_iter().map(|pane| self.length(pane).min(self.ceiling(pane))).max().unwrap_or(0)
    }

    /// The panes that a move in one of them takes along.
    pub fn moving_with(&self, pane: usize) -> Panes {
        if self.setup.apart { Panes::Only(pane) } else { Panes::All }
    }

    pub(super) fn chosen(&self, panes: Panes) -> Vec<usize> {
        self.live_panes().into_iter().filter(|&pane| panes == Panes::All || panes == Panes::Only(pane)).collect()
    }

    pub(super) fn ceiling(&self, pane: usize) -> u64 {
        self.panes[pane].furthest.filter(|_| self.setup.exercise.is_some()).unwrap_or(u64::MAX)
    }

    /// The position of a pane's last state before read-back, once its run has ended.
    pub(super) fn final_state(&self, pane: usize) -> Option<u64> {
        self.panes[pane].run.as_ref().filter(|run| run.status() != Status::Running).map(Stepper::steps)
    }

    /// Whether `length` can still grow.
    pub(super) fn is_growing(&self, pane: usize) -> bool {
        self.is_running(pane) && (self.steps_readback() || self.final_state(pane).is_none())
    }

    /// Whether the panes move together and share one position, but for those that have ended.
    pub(super) fn is_in_step(&self) -> bool {
        let lead = self.lead(Panes::All);
        !self.setup.apart
            && self.live_panes().into_iter().all(|pane| self.position(pane) == lead.min(self.length(pane)))
    }

    /// Once a run has ended, makes the position asked for one that exists, so that a link holds what is on show.
    pub(super) fn settle(&mut self) {
        self.landmarks.update(&mut shown_runs(&self.setup, &mut self.panes));
        for pane in 0..self.setup.stored_panes() {
            let Some(steps) = self.final_state(pane) else { continue };
            let Position { step, readback } = self.setup.pane(pane).position;
            let mut wanted = match step {
                _ if std::mem::take(&mut self.panes[pane].may_overrun) => step,
                _ if step < steps => step,
                _ => steps.saturating_add(readback),
            };
            if !self.is_growing(pane) {
                wanted = wanted.min(self.length(pane));
            }
            self.setup.set_position(pane, Position::split(wanted, steps));
        }
    }
}
