//! Starts the runs, computes them in slices, and starts them again when the program or a setting changes.

use super::state::{PaneRun, Session, shown_runs};
use super::terms::Venue;
use cutaway_core::{Diagnostic, Keep, Landmarks, Position, Program, Semantics, Setup, Stepper, earliest_parting};
use std::rc::Rc;

/// Steps taken at once on loading, so that a short run is complete by the first paint.
const FIRST_SLICE: u64 = 20_000;

type Started = Result<Stepper, Diagnostic>;

impl Session {
    pub fn new(setup: Setup) -> Session {
        Session::open(setup, Venue::Library)
    }

    pub fn open(setup: Setup, venue: Venue) -> Session {
        let mut session = Session {
            program: Rc::new(Program::new(&setup.source, &setup.params)),
            setup,
            venue,
            panes: Default::default(),
            parting: None,
            landmarks: Landmarks::default(),
            waiting: None,
            arrival: None,
            run_number: 0,
        };
        session.install(session.start());
        session
    }

    pub fn set_venue(&mut self, venue: Venue) {
        self.venue = venue;
        self.apply_view();
    }

    /// Takes new settings, and runs again only if they change what runs.
    pub fn change(&mut self, setup: Setup) {
        let old = std::mem::replace(&mut self.setup, setup);
        let new = &self.setup;
        let is_other_program = old.source != new.source || old.params != new.params;
        if is_other_program {
            self.program = Rc::new(Program::new(&new.source, &new.params));
        }
        if is_other_program || !runs_the_same(&old, new) {
            self.run_number += 1;
            return self.install(self.start());
        }
        for run in self.panes.iter_mut().filter_map(|pane| pane.run.as_mut()) {
            run.raise_limit(new.limit);
        }
        self.apply_view();
    }

    /// Takes edited source, and drops the settings that were about the old text. If the code that runs is the same as
    /// before, as after an edit to a comment, the reader keeps their place.
    pub fn edit(&mut self, source: String) {
        self.program = Rc::new(read_edit(&self.program, &source, &mut self.setup));
        self.setup.source = source;
        let mut started = self.start();
        if !self.is_as_before(&started) {
            if std::mem::take(&mut self.setup.unchecked) {
                started = self.start();
            }
            if started.iter().any(Result::is_ok) {
                self.setup.set_positions(Position::START);
                self.run_number += 1;
            }
        }
        self.install(started);
    }

    fn start(&self) -> Vec<Started> {
        let start = |id| Stepper::new(&self.program, &self.setup, self.setup.pane(id).semantics, Keep::History);
        (0..self.setup.stored_panes()).map(start).collect()
    }

    fn is_as_before(&self, started: &[Started]) -> bool {
        let mut fresh =
            started.iter().zip(&self.panes).filter_map(|(new, pane)| Some((new.as_ref().ok()?, pane))).peekable();
        fresh.peek().is_some() && fresh.all(|(new, pane)| pane.run.as_ref().is_some_and(|old| old.runs_like(new)))
    }

    fn install(&mut self, started: Vec<Started>) {
        self.panes[started.len()..].fill_with(PaneRun::default);
        let any_runs = self.setup.pane_ids().into_iter().any(|id| started[id].is_ok());
        for (id, started) in started.into_iter().enumerate() {
            let pane = &mut self.panes[id];
            pane.may_overrun = false;
            match started {
                Ok(mut run) => {
                    run.advance(FIRST_SLICE);
                    pane.run = Some(run);
                    pane.error = None;
                }
                Err(error) => {
                    // An earlier program's run may stand in while none runs, but not beside the current program's.
                    pane.run.take_if(|run| any_runs || run.semantics() != self.setup.pane(id).semantics);
                    pane.error = Some(error);
                }
            }
        }
        let live = self.live_panes();
        self.parting = None;
        if any_runs && let Some((parting, other)) = earliest_parting(&mut self.shown_runs()) {
            self.parting = Some((parting, [live[0], live[other]]));
        }
        self.apply_view();
    }

    /// Brings everything that depends on the settings up to date, given the runs.
    fn apply_view(&mut self) {
        let notation = self.notation();
        for run in self.panes.iter_mut().filter_map(|pane| pane.run.as_mut()) {
            run.set_notation(notation);
        }
        let runs = &mut shown_runs(&self.setup, &mut self.panes);
        self.landmarks = Landmarks::new(&self.setup, runs, self.venue == Venue::Embed);
        self.waiting = None;
        self.settle();
    }

    /// Runs one slice in each pane on show, and makes a move that was waiting for it.
    pub fn advance(&mut self, steps: u64) {
        for id in self.setup.pane_ids() {
            let PaneRun { run: Some(run), error: None, .. } = &mut self.panes[id] else { continue };
            if run.is_done() {
                continue;
            }
            run.advance(steps);
            // Measuring each slice as it comes spreads the cost of the sparklines.
            if self.venue != Venue::Library {
                run.gauges();
            }
        }
        self.settle();
        self.resume();
    }
}

/// Whether runs made under `old` serve for `new`, given the same program.
fn runs_the_same(old: &Setup, new: &Setup) -> bool {
    let semantics =
        |setup: &Setup| (0..setup.stored_panes()).map(|id| setup.pane(id).semantics).collect::<Vec<Semantics>>();
    old.entry == new.entry
        && old.take == new.take
        && old.unchecked == new.unchecked
        && old.limit <= new.limit
        && old.pane_ids() == new.pane_ids()
        && semantics(old) == semantics(new)
}

/// Reads the new source, and takes out of `setup` what no longer applies to it.
fn read_edit(old: &Program, source: &str, setup: &mut Setup) -> Program {
    let written = |program: &Program, name: &str| {
        program.params().iter().find(|param| param.name == name).map(|param| param.written)
    };
    let mut new = Program::new(source, &setup.params);
    let overrides = setup.params.len();
    setup.params.retain(|(name, _)| written(old, name) == written(&new, name));
    if setup.params.len() < overrides {
        new = Program::new(source, &setup.params);
    }
    if setup.entry.is_some() && old.entry_types().len() != new.entry_types().len() {
        setup.entry = None;
    }
    setup.plot.param.take_if(|name| written(&new, name).is_none());
    new
}
