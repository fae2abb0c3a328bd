//! The one door into the machines.

mod compare;
mod difference;
mod exercise;
mod result;
mod search;
mod states;
pub(crate) mod translation;

pub use compare::Parting;
pub use exercise::Verdict;
pub use result::Summary;
pub use translation::{Translated, dual};

use crate::diagnostic::Diagnostic;
use crate::lower::{Purpose, Subject, lower};
use crate::machine::engine::Engine;
use crate::machine::history::{Gauge, Sample};
use crate::machine::measure::Depths;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::machine::run::{Keep, Run, Shortage, Status};
use crate::notation::Side;
use crate::program::Program;
use crate::setup::{MachineKind, Notation, Semantics, Setup, Strategy};
use std::cell::OnceCell;
use std::rc::Rc;

/// One program's run on one machine under one strategy.
pub struct Stepper {
    pub(crate) program: Rc<Program>,
    /// The entry's number, or `None` for the last.
    pub(crate) entry: Option<usize>,
    pub(crate) run: Run,
    notation: Notation,
    /// The rule that led to the final state, once a scene of read-back has asked.
    final_rule: OnceCell<Option<Rule>>,
}

impl Stepper {
    /// A run of the entry that `setup` chooses, with its limit. Nothing has been stepped yet.
    pub fn new(program: &Rc<Program>, setup: &Setup, semantics: Semantics, keep: Keep) -> Result<Stepper, Diagnostic> {
        let entry = program.runnable_entry(setup.entry, setup.unchecked)?;
        if semantics.strategy == Strategy::Polarised {
            program.runnable_entry(setup.entry, false).map_err(|error| Diagnostic {
                message: format!("polarised evaluation takes its signs from types, and {}", error.message),
                ..error
            })?;
        }
        let engine = Engine::new(semantics, lower(program, Subject::Entry(entry), semantics, Purpose::Run)?);
        let run = Run::new(engine, setup.limit, setup.take, keep);
        Ok(Stepper {
            program: program.clone(),
            entry: setup.entry,
            run,
            notation: Notation::Machine,
            final_rule: OnceCell::new(),
        })
    }

    pub fn semantics(&self) -> Semantics {
        self.run.engine.semantics
    }

    /// For every view, state, trace and export from now on. A new `Stepper` has `Notation::Machine`.
    pub fn set_notation(&mut self, notation: Notation) {
        self.notation = notation;
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The rules that this run's machine has for this program.
    pub fn rules(&self) -> Vec<Rule> {
        let code = &self.run.engine.code;
        let mut rules = self.semantics().rules().to_vec();
        if self.semantics().machine == MachineKind::Uniform {
            rules.extend(code.rec_arms.iter().any(|arms| arms.row.is_declared()).then_some(Rule::BetaData));
            rules.extend(code.corec_arms.iter().any(|arms| arms.row.is_declared()).then_some(Rule::BetaCodata));
        }
        rules
    }

    /// Whether the two run the same code, whatever the comments, spacing and places in the source.
    pub fn runs_like(&self, other: &Stepper) -> bool {
        self.semantics() == other.semantics() && self.run.engine.code.runs_like(&other.run.engine.code)
    }

    /// Runs one slice of about `steps` steps, and tells whether the run and its read-back are over.
    pub fn advance(&mut self, steps: u64) -> bool {
        self.run.advance(steps);
        self.run.is_done()
    }

    pub fn finish(&mut self) {
        self.advance(u64::MAX);
    }

    pub fn is_done(&self) -> bool {
        self.run.is_done()
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.run.steps
    }

    pub fn readback_steps(&self) -> u64 {
        self.run.readback_steps
    }

    pub fn status(&self) -> Status {
        self.run.status
    }

    /// Whether more steps would let the run or its read-back go on.
    pub fn wants_more_steps(&self) -> bool {
        self.run.shortage == Some(Shortage::Steps)
    }

    pub fn raise_limit(&mut self, limit: u64) {
        self.run.raise_limit(limit);
    }

    /// With `Keep::Peaks`, the greatest depths of any state so far.
    pub fn peaks(&self) -> Depths {
        self.run.peaks
    }

    /// With `Keep::Peaks`, the most cells in any state so far. A large store is counted only now and then.
    pub fn peak_store(&self) -> u32 {
        self.run.peak_store
    }

    /// Runs on until it is known whether `step` is the last, and gives the nearest step that exists.
    pub fn reach(&mut self, step: u64) -> u64 {
        while self.run.status == Status::Running && self.run.steps <= step {
            self.run.advance((step - self.run.steps).saturating_add(1));
        }
        step.min(self.run.steps)
    }

    /// The same for a position, which counts the run's steps and then read-back's.
    pub fn reach_position(&mut self, position: u64) -> u64 {
        while !self.run.is_done() && self.run.position() <= position {
            self.run.advance((position - self.run.position()).saturating_add(1));
        }
        position.min(self.run.position())
    }

    /// Computes something from the state at `step`, or at the last step if the run is shorter.
    pub(crate) fn at<T>(&mut self, step: u64, compute: impl FnOnce(&mut Engine, Moment) -> T) -> T {
        let step = self.reach(step);
        self.run.at(step, compute)
    }

    /// Depths over the run and its read-back so far: at every position of a short run, and at the checkpoints of a
    /// long one. It measures only what is new since the last call, so call it after each slice of a long run.
    pub fn gauges(&mut self) -> Vec<Gauge> {
        self.run.gauges()
    }

    /// The same over the run alone.
    pub fn samples(&mut self) -> Vec<Sample> {
        let of_the_run = self.gauges().into_iter().filter(|gauge| gauge.position <= self.run.steps);
        let sample = |Gauge { position, continuation, seed, .. }| Sample {
            step: position,
            depths: Depths { continuation, seed },
        };
        of_the_run.map(sample).collect()
    }

    /// The step at which the continuation, or for `Side::Term` the seed, is deepest.
    pub fn deepest(&mut self, side: Side) -> u64 {
        self.run.deepest(&|depths| side.pick(depths.seed, depths.continuation))
    }
}
