//! What each pane's run needs of its stage, found by measuring some of its states.
//!
//! That takes longer than a keystroke may. So after an edit it is done in slices, and meanwhile the stage keeps the
//! widths that it had.

use super::Model;
use cutaway_wasm::stage::{Needs, Samples, sampled_positions};
use cutaway_wasm::{Fold, Gauge, Notation};

/// How many states are measured, in all panes together.
const SAMPLES: usize = 28;

/// What the widths of the code depend on.
#[derive(PartialEq)]
struct Subject {
    run_number: u64,
    notation: Notation,
    /// For each pane.
    positions: Vec<Vec<u64>>,
    open: Vec<Vec<Fold>>,
}

#[derive(Default)]
pub(super) struct Survey {
    subject: Option<Subject>,
    /// The place of a pane, and a position in its run.
    to_measure: Vec<(usize, u64)>,
    samples: Vec<Samples>,
    needs: Vec<Needs>,
    pub may_lag: bool,
}

impl Survey {
    pub fn forget_run(&mut self) {
        self.subject = None;
        self.to_measure.clear();
    }

    pub fn is_under_way(&self) -> bool {
        !self.to_measure.is_empty()
    }
}

impl Model {
    /// The stops where there are any, since the other states only flash by.
    fn positions_to_sample(&self, pane: usize, count: usize) -> Vec<u64> {
        let stops = self.session.stops();
        let place = self.session.live_panes().iter().position(|&live| live == pane);
        let Some(place) = place.filter(|_| !stops.is_empty()) else {
            return sampled_positions(self.session.length(pane), count as u64);
        };
        let spread = stops.iter().step_by(stops.len().div_ceil(count));
        spread.filter_map(|stop| stop.positions.get(place).copied()).collect()
    }

    /// `gauges` has each pane's, in order.
    pub(super) fn needs(&mut self, gauges: &[Vec<Gauge>]) -> Vec<Needs> {
        let ids = self.setup().pane_ids();
        let positions = |&pane: &usize| self.positions_to_sample(pane, SAMPLES / ids.len().max(2));
        let subject = Subject {
            run_number: self.session.run_number(),
            notation: self.session.notation(),
            positions: ids.iter().map(positions).collect(),
            open: ids.iter().map(|&pane| self.open[pane].clone()).collect(),
        };
        if self.survey.subject.as_ref() != Some(&subject) {
            self.begin_survey(subject, &ids);
        }
        self.survey.may_lag &= self.survey.is_under_way() && self.survey.needs.len() == ids.len();
        while self.survey.is_under_way() && !self.survey.may_lag {
            self.measure_a_state();
        }
        let mut needs = self.survey.needs.clone();
        needs.resize(ids.len(), Needs::default());
        for (needs, gauges) in needs.iter_mut().zip(gauges) {
            needs.deepen(gauges);
        }
        needs
    }

    fn begin_survey(&mut self, subject: Subject, ids: &[usize]) {
        let survey = &mut self.survey;
        survey.to_measure.clear();
        for (place, &pane) in ids.iter().enumerate() {
            // What has just been unfolded is on show now, and perhaps at no sample.
            let unfolded = (!self.open[pane].is_empty()).then(|| self.session.position(pane));
            let positions = subject.positions[place].iter().copied().chain(unfolded);
            survey.to_measure.extend(positions.map(|position| (place, position)));
        }
        survey.samples = ids.iter().map(|_| Samples::default()).collect();
        survey.needs = survey.needs.iter().map(Needs::emptied).collect();
        survey.subject = Some(subject);
    }

    pub(super) fn measure_a_state(&mut self) {
        let survey = &mut self.survey;
        let Some((place, position)) = survey.to_measure.pop() else { return };
        let pane = self.session.setup().pane_ids()[place];
        if let Some(run) = self.session.run(pane) {
            survey.samples[place].add(run, position, &self.open[pane]);
        }
        if !survey.is_under_way() {
            survey.needs = survey.samples.drain(..).map(Samples::needs).collect();
        }
    }
}
