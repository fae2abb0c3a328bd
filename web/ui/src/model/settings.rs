//! What a new program, an edit or a change of the settings does to the place and to the rest of the visit.

use super::{Model, Quiz};
use cutaway_wasm::{Pane, Panes, Position, Semantics, Setup};

fn semantics(setup: &Setup) -> Vec<Semantics> {
    setup.pane_list().iter().map(|pane| pane.semantics).collect()
}

/// Whether a cost plot of one would be a cost plot of the other.
fn sweeps_alike(one: &Setup, other: &Setup) -> bool {
    let runs = |setup: &Setup| (setup.entry, setup.limit, setup.take, setup.unchecked, semantics(setup));
    let points = |setup: &Setup| (setup.plot.param.clone(), setup.plot.from, setup.plot.to, setup.plot.compare);
    runs(one) == runs(other) && points(one) == points(other) && one.params == other.params
}

impl Model {
    /// Replaces the program and all its settings.
    pub fn open(&mut self, setup: Setup) {
        let mut opened = Model::unpainted(setup, self.host.clone(), self.is_compact);
        opened.pixels = self.pixels;
        opened.cells = self.cells;
        opened.measured = self.measured.clone();
        opened.player.delay = self.player.delay;
        opened.offered_parts = self.offered_parts.take();
        *self = opened;
        self.refresh();
    }

    /// The next `Action::Work` draws it.
    pub fn edit(&mut self, source: String) {
        let run_number = self.session.run_number();
        self.session.edit(source);
        self.recent = Default::default();
        if self.session.run_number() != run_number {
            self.forget_run();
        }
        // A faulty program keeps the last run, but has a derivation of its own.
        self.toggled.clear();
        self.player.glide.clear();
        self.sweep = None;
        self.survey.may_lag = true;
        self.paint_next();
    }

    fn forget_run(&mut self) {
        self.toggled.clear();
        self.player.is_playing = false;
        self.player.glide.clear();
        self.is_stopped = false;
        self.open = Default::default();
        self.sheet = None;
        self.survey.forget_run();
        self.quiz = Quiz::new(self.setup());
    }

    /// Whether every pane is at its last step or in read-back.
    fn has_ended(&mut self) -> bool {
        self.setup().pane_ids().into_iter().all(|pane| {
            let position = self.session.position(pane);
            self.session.run(pane).is_none_or(|run| run.is_done() && position >= run.steps())
        })
    }

    pub(super) fn change(&mut self, change: &dyn Fn(&mut Setup)) {
        let old = self.setup().clone();
        let mut new = old.clone();
        change(&mut new);
        let is_other_run = old.entry != new.entry || semantics(&old) != semantics(&new);
        let is_other_count = old.pane_ids().len() != new.pane_ids().len();
        let is_other_param = old.params != new.params;
        // An exercise starts from the step on show, unless nothing is left to predict.
        let starts_exercise = old.exercise.is_none() && new.exercise.is_some();
        let lead = self.position(Panes::All);
        let furthest = old.pane_list().into_iter().map(|pane: Pane| pane.position).max_by_key(|at| at.step);
        let restarts_exercise = new.exercise.is_some() && (is_other_param || is_other_count);
        if is_other_run && !is_other_count || starts_exercise && self.has_ended() || restarts_exercise {
            new.set_positions(Position::START);
        } else if is_other_param && self.has_ended() && lead > 0 {
            // A reader at the end who drags a slider wants to see the result change.
            new.set_positions(Position::FINAL);
        } else if !new.apart && (old.apart || new.pane_ids().len() > old.pane_ids().len()) {
            new.set_positions(Position::at(furthest.map_or(0, |at| at.step)));
        }
        if !sweeps_alike(&old, &new) {
            self.sweep = None;
            self.inspected = None;
            self.is_stopped = false;
        }
        self.session.change(new);
        self.survey.may_lag = false;
        if is_other_count {
            self.survey.forget_run();
        }
        self.recent = Default::default();
        self.toggled.clear();
        self.player.glide.clear();
        if is_other_run || starts_exercise || is_other_param {
            self.forget_run();
        }
    }
}
