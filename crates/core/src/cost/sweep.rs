//! Runs a program for each value of a param.

use super::series::{Failure, Point, Series};
use crate::diagnostic::{Diagnostic, grouped};
use crate::limits;
use crate::machine::run::{Keep, Status};
use crate::program::Program;
use crate::setup::{Measure, Plot, Semantics, Setup, Strategy};
use crate::stepper::Stepper;
use crate::view::scene::ReadbackEnd;
use std::rc::Rc;

/// Reading and lowering a program is charged as this many steps for each byte of it, and of the prelude it may use.
const SETUP_COST_PER_BYTE: u64 = 16;

/// A sweep that advances in slices, one run at a time.
pub struct Sweep {
    setup: Setup,
    param: String,
    values: Vec<u32>,
    series: Vec<Series>,
    finished: usize,
    /// The program at the value in hand, and the run in progress.
    program: Rc<Program>,
    current: Option<Stepper>,
}

impl Sweep {
    /// Sweeps the param and range of `setup.plot`, every `stride`th value, for each of `panes`.
    #[inline(never)]
    pub fn new(setup: &Setup, panes: &[Semantics], stride: u32) -> Result<Sweep, Diagnostic> {
        let program = Rc::new(Program::new(&setup.source, &setup.params));
        let plot = &setup.plot;
        let is_chosen = |name: &String| plot.param.as_ref().is_none_or(|chosen| chosen == name);
        let param = program.params().iter().map(|param| param.name.clone()).find(is_chosen);
        if let Err(error) = program.runnable_entry(setup.entry, setup.unchecked)
            && !param.as_ref().is_some_and(|param| runs_at(setup, param, plot.from))
        {
            return Err(error);
        }
        let Some(param) = param else {
            let name = plot.param.as_deref().unwrap_or("n");
            let hint = format!("add the line `param {name} = 3`, and use `{name}` in the entry");
            return Err(Diagnostic::general(format!("this program has no param `{name}` to vary"), hint));
        };
        if plot.from > plot.to {
            return Err(Diagnostic::general("the range is empty", "put the smaller number first"));
        }
        if (plot.to - plot.from) / stride.max(1) >= limits::SWEEP_POINTS {
            let message =
                format!("the range has more points than the limit of {}", grouped(limits::SWEEP_POINTS.into()));
            return Err(Diagnostic::general(message, "give it a stride, as in `n=0..1000000:10000`"));
        }
        let with_encodings = |&pane: &Semantics| Semantics { encodings: pane.encodings.with(plot.compare), ..pane };
        let encoded =
            panes.iter().map(with_encodings).filter(|encoded| !plot.compare.is_empty() && encoded.validate().is_ok());
        let mut series: Vec<Series> = Vec::new();
        for semantics in panes.iter().copied().chain(encoded) {
            if !series.iter().any(|other| other.semantics == semantics) {
                series.push(Series { semantics, points: Vec::new(), failures: Vec::new() });
            }
        }
        let values = (plot.from..=plot.to).step_by(stride.max(1) as usize).collect();
        Ok(Sweep { setup: setup.clone(), param, values, series, finished: 0, program, current: None })
    }

    /// Does about `steps` steps' worth of work, and tells whether every point is done. An error is one point that
    /// cannot run. It is also kept among its series' `failures`, and the next call goes on after it.
    #[inline(never)]
    pub fn advance(&mut self, mut steps: u64) -> Result<bool, Diagnostic> {
        while steps > 0 && !self.is_done() {
            let n = self.values[self.finished / self.series.len()];
            let index = self.finished % self.series.len();
            let Some(stepper) = &mut self.current else {
                self.start(n, index)?;
                steps = steps.saturating_sub(SETUP_COST_PER_BYTE * (self.setup.source.len() as u64 + 200));
                continue;
            };
            let before = stepper.steps() + stepper.readback_steps();
            if !stepper.advance(steps) {
                break;
            }
            steps = steps.saturating_sub(stepper.steps() + stepper.readback_steps() - before);
            self.series[index].points.push(point(n, stepper));
            self.current = None;
            self.finished += 1;
        }
        Ok(self.is_done())
    }

    fn start(&mut self, n: u32, index: usize) -> Result<(), Diagnostic> {
        if index == 0 {
            self.setup.set_param(&self.param, n);
            self.program = Rc::new(Program::new(&self.setup.source, &self.setup.params));
        }
        let series = &mut self.series[index];
        match Stepper::new(&self.program, &self.setup, series.semantics, Keep::Peaks) {
            Ok(stepper) => self.current = Some(stepper),
            Err(mut error) => {
                error.message = format!("at {} = {n}, {}", self.param, error.message);
                series.failures.push(Failure { n, error: error.clone() });
                self.finished += 1;
                return Err(error);
            }
        }
        Ok(())
    }

    /// The measures that mean something here: only a run by need has a store.
    pub fn measures(&self) -> Vec<Measure> {
        let has_store = self.series.iter().any(|series| series.semantics.strategy == Strategy::ByNeed);
        Measure::ALL.iter().copied().filter(|&measure| has_store || measure != Measure::Store).collect()
    }

    pub(super) fn plot(&self) -> &Plot {
        &self.setup.plot
    }

    pub fn is_done(&self) -> bool {
        let (finished, total) = self.progress();
        finished == total
    }

    /// Points finished, and points in all.
    pub fn progress(&self) -> (usize, usize) {
        (self.finished, self.values.len() * self.series.len())
    }

    pub fn param(&self) -> &str {
        &self.param
    }

    pub fn series(&self) -> &[Series] {
        &self.series
    }
}

/// A param can be an exponent, so whether the program is well typed may depend on it.
fn runs_at(setup: &Setup, param: &str, value: u32) -> bool {
    let mut setup = setup.clone();
    setup.set_param(param, value);
    Program::new(&setup.source, &setup.params).runnable_entry(setup.entry, setup.unchecked).is_ok()
}

fn point(n: u32, run: &Stepper) -> Point {
    let status = match run.readback_end() {
        Some(ReadbackEnd::Limit) => Status::Limit,
        Some(ReadbackEnd::Stuck) => Status::Stuck,
        Some(ReadbackEnd::Whole | ReadbackEnd::Cut | ReadbackEnd::Blocked) | None => run.status(),
    };
    Point {
        n,
        steps: run.steps(),
        readback_steps: run.readback_steps(),
        continuation: run.peaks().continuation,
        seed: run.peaks().seed,
        store: (run.semantics().strategy == Strategy::ByNeed).then(|| run.peak_store()),
        status,
        rules: run.rule_counts(),
    }
}
