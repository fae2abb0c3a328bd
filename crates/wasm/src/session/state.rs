//! What a session holds.

use super::terms::{Arrival, Move, Panes, Venue};
use cutaway_core::{Diagnostic, Landmarks, Notation, Parting, Program, Setup, Stepper, limits};
use std::rc::Rc;

pub struct Session {
    pub(super) setup: Setup,
    pub(super) venue: Venue,
    pub(super) program: Rc<Program>,
    pub(super) panes: [PaneRun; limits::PANES],
    /// With the two panes that part.
    pub(super) parting: Option<(Parting, [usize; 2])>,
    /// Of the runs of `live_panes`, in that order.
    pub(super) landmarks: Landmarks,
    pub(super) waiting: Option<WaitingMove>,
    pub(super) arrival: Option<(Move, Arrival)>,
    pub(super) run_number: u64,
}

#[derive(Default)]
pub(super) struct PaneRun {
    /// The last run that could start. Where there is an `error`, it is that of an earlier program.
    pub run: Option<Stepper>,
    pub error: Option<Diagnostic>,
    /// Whether the step asked for may lie in read-back, which is known only once the run has ended.
    pub may_overrun: bool,
    /// An exercise's ceiling.
    pub furthest: Option<u64>,
}

pub(super) struct WaitingMove {
    pub panes: Panes,
    pub to: Move,
    /// How much had been computed at the last try.
    pub tried_at: u64,
}

impl Session {
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Why a pane cannot run the current program.
    pub fn error(&self, pane: usize) -> Option<&Diagnostic> {
        self.panes[pane].error.as_ref()
    }

    /// The earliest step at which another pane differs from the first.
    pub fn parting(&self) -> Option<&Parting> {
        self.parting.as_ref().map(|(parting, _)| parting)
    }

    pub fn parting_panes(&self) -> Option<[usize; 2]> {
        self.parting.as_ref().map(|(_, panes)| *panes)
    }

    pub fn run(&mut self, pane: usize) -> Option<&mut Stepper> {
        self.panes[pane].run.as_mut()
    }

    /// The runs of the panes on show.
    pub fn shown_runs(&mut self) -> Vec<&mut Stepper> {
        shown_runs(&self.setup, &mut self.panes)
    }

    /// The panes on show that have a run: those of `shown_runs`, and of the positions in a `Stop`.
    pub fn live_panes(&self) -> Vec<usize> {
        self.setup.pane_ids().into_iter().filter(|&pane| self.panes[pane].run.is_some()).collect()
    }

    /// Changes whenever an edit or a setting makes another run, and not for an edit to a comment.
    pub fn run_number(&self) -> u64 {
        self.run_number
    }

    pub fn notation(&self) -> Notation {
        let usual = if self.venue == Venue::Library { Notation::Machine } else { Notation::Written };
        self.setup.notation.unwrap_or(usual)
    }

    pub fn steps_readback(&self) -> bool {
        let is_wanted = self.venue == Venue::Page || self.setup.readback || self.landmarks.leads_into_readback();
        is_wanted && self.setup.exercise.is_none()
    }

    /// Whether a pane on show still has steps or read-back to compute.
    pub fn is_busy(&self) -> bool {
        self.setup.pane_ids().into_iter().any(|pane| self.is_running(pane))
    }

    pub fn is_running(&self, pane: usize) -> bool {
        let PaneRun { run, error, .. } = &self.panes[pane];
        error.is_none() && run.as_ref().is_some_and(|run| !run.is_done())
    }
}

/// Apart from `Session`, so that its other fields can be borrowed meanwhile.
pub(super) fn shown_runs<'a>(setup: &Setup, panes: &'a mut [PaneRun]) -> Vec<&'a mut Stepper> {
    let shown = setup.pane_ids();
    panes
        .iter_mut()
        .enumerate()
        .filter(|(id, _)| shown.contains(id))
        .filter_map(|(_, pane)| pane.run.as_mut())
        .collect()
}
