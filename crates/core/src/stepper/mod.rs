//! The one door into the machines.

mod compare;
mod exercise;
mod stopgap;
pub(crate) mod translation;

pub use compare::Parting;
pub use exercise::Verdict;
pub use translation::{Translated, dual};

use crate::diagnostic::{Diagnostic, counted, grouped};
use crate::limits;
use crate::lower::{Purpose, Subject, lower};
use crate::machine::history::Sample;
use crate::machine::measure::Depths;
use crate::machine::rule::Rule;
use crate::machine::run::{Keep, Moment, Run, Status, Store};
use crate::notation::Side;
use crate::program::Program;
use crate::setup::{MachineKind, Semantics, Setup, Strategy};
use crate::view::explain::side_in_words;
use crate::view::print::Printer;
use crate::view::read::{Item, ReadOptions, Reader};
use crate::view::state::{StateView, TraceLine, ViewOptions, state_view, whole_state};
use crate::view::tree::Tree;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeInclusive};
use std::rc::Rc;

/// Compound nodes of a state in a trace or an export.
const TRACE_BUDGET: usize = 240;

/// One program's run on one machine under one strategy.
pub struct Stepper {
    pub(crate) program: Rc<Program>,
    /// The entry's number, or `None` for the last.
    pub(crate) entry: Option<usize>,
    pub(crate) run: Run,
    take: u32,
    notation: crate::Notation,
}

/// Takes a step, the rule that led to it, and its state.
type StateVisitor<'a> = &'a mut dyn FnMut(u64, Option<Rule>, &str) -> ControlFlow<()>;

/// Where a run stands. As JSON, this is a line of `cutaway run --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    pub strategy: Strategy,
    pub machine: MachineKind,
    pub status: Status,
    pub steps: u64,
    pub readback_steps: u64,
    /// `None` unless the run is final and its read-back has finished.
    pub result: Option<String>,
    /// How often each rule has fired, by id.
    pub rules: BTreeMap<&'static str, u64>,
}

impl Stepper {
    /// A run of the entry that `setup` chooses, with its limit. Nothing has been stepped yet.
    pub fn new(program: &Rc<Program>, setup: &Setup, semantics: Semantics, keep: Keep) -> Result<Stepper, Diagnostic> {
        let entry = program.runnable_entry(setup.entry, setup.unchecked)?;
        let store = Store::new(semantics, lower(program, Subject::Entry(entry), semantics, Purpose::Run)?);
        let run = Run::new(store, setup.limit, setup.take, keep);
        Ok(Stepper {
            program: program.clone(),
            entry: setup.entry,
            run,
            take: setup.take,
            notation: crate::Notation::Machine,
        })
    }

    pub fn semantics(&self) -> Semantics {
        self.run.store.semantics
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
        self.run.readback_steps()
    }

    pub fn status(&self) -> Status {
        self.run.status
    }

    /// Whether more steps would let the run or its read-back go on.
    pub fn wants_more_steps(&self) -> bool {
        self.run.starved && !self.run.out_of_memory
    }

    pub fn raise_limit(&mut self, limit: u64) {
        self.run.raise_limit(limit);
    }

    /// With `Keep::Peaks`, the greatest depths of any state so far.
    pub fn peaks(&self) -> Depths {
        self.run.peaks
    }

    pub(crate) fn rule_counts(&self) -> BTreeMap<&'static str, u64> {
        let mut rules = BTreeMap::new();
        for (rule, count) in Rule::ALL.iter().zip(self.run.counts).filter(|fired| fired.1 > 0) {
            rules.insert(rule.id(), count);
        }
        rules
    }

    pub fn summary(&self) -> Summary {
        let Semantics { strategy, machine, .. } = self.semantics();
        let (status, steps, readback_steps) = (self.status(), self.steps(), self.readback_steps());
        Summary { strategy, machine, status, steps, readback_steps, result: self.result(), rules: self.rule_counts() }
    }

    pub fn result(&self) -> Option<String> {
        let options = ReadOptions::within(20_000 + 4 * self.take.min(10_000) as usize);
        let tree = Reader::new(&self.run.store, options).item(Item::old(self.run.result?), Side::Term);
        Some(Printer { raises_squares: true, ..tree.printer(0) }.flat())
    }

    /// Why there is no result, for a run that is over without one.
    pub fn obstacle(&mut self) -> Option<String> {
        let mut words = |side| side_in_words(&mut self.run.store, self.run.state, side);
        let stage = if self.run.status == Status::Final { "the read-back of the result" } else { "the run" };
        match self.run.status {
            Status::Blocked => Some(format!("{} met {}", words(Side::Term), words(Side::Coterm))),
            Status::Stuck => Some(format!("{} met {}, and no rule applies", words(Side::Term), words(Side::Coterm))),
            _ if self.run.out_of_memory => {
                Some(format!("{stage} reached the limit of {} MiB of memory", grouped(limits::HEAP_BYTES as u64 >> 20)))
            }
            _ => self.run.starved.then(|| format!("{stage} reached the limit of {}", counted(self.run.limit, "step"))),
        }
    }

    /// Runs on until it is known whether `step` is the last, and gives the nearest step that exists.
    pub fn reach(&mut self, step: u64) -> u64 {
        while self.run.status == Status::Running && self.run.steps <= step {
            self.run.advance((step - self.run.steps).saturating_add(1));
        }
        step.min(self.run.steps)
    }

    /// Computes something from the state at `step`, or at the last step if the run is shorter.
    pub(crate) fn at<T>(&mut self, step: u64, compute: impl FnOnce(&mut Store, Moment) -> T) -> T {
        let step = self.reach(step);
        let (mut compute, mut result) = (Some(compute), None);
        self.run.replay(step, step, &mut |store, moment| {
            result = compute.take().map(|compute| compute(store, moment));
            ControlFlow::Break(())
        });
        result.expect("a step that was reached can be replayed")
    }

    /// The state at `step`, or the last if the run is shorter. Without `Keep::History` this replays from the start.
    pub fn view(&mut self, step: u64, options: &ViewOptions) -> StateView {
        let step = self.reach(step);
        let status = if step == self.run.steps { self.run.status } else { Status::Running };
        let (mut trail, mut view) = (Vec::new(), None);
        self.run.replay(step.saturating_sub(options.earlier), step, &mut |store, moment| {
            let read = ReadOptions { fold_arms: true, ..ReadOptions::within(40) };
            let tree = whole_state(store, moment, read, options.shows_next || moment.step < step);
            trail.insert(0, trace_line(moment, tree.printer(0).fit(options.width, 1)));
            view = (moment.step == step).then(|| state_view(store, moment, status, options));
            ControlFlow::Continue(())
        });
        StateView { trail, ..view.expect("a step that was reached can be replayed") }
    }

    fn each_tree(
        &mut self,
        steps: RangeInclusive<u64>,
        options: ReadOptions,
        visit: &mut dyn FnMut(Moment, Tree) -> ControlFlow<()>,
    ) {
        self.reach(*steps.end());
        self.run.replay(*steps.start(), *steps.end(), &mut |store, moment| {
            visit(moment, whole_state(store, moment, options, true))
        });
    }

    /// Each state of a range with its marks, cut to `lines` lines of `width` cells; with `None`, in full.
    pub fn trace(
        &mut self,
        steps: RangeInclusive<u64>,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        let options =
            lines.map_or(ReadOptions::FULL, |_| ReadOptions { fold_arms: true, ..ReadOptions::within(TRACE_BUDGET) });
        self.each_tree(steps, options, &mut |moment, tree| {
            let printer = tree.printer(0);
            visit(trace_line(moment, lines.map_or_else(|| printer.layout(width), |lines| printer.fit(width, lines))))
        });
    }

    /// Each state of a range as one line of source. With `full`, nothing is folded or left out, and a state that is
    /// too large for that is an error.
    pub fn states(&mut self, steps: RangeInclusive<u64>, full: bool, visit: StateVisitor) -> Result<(), Diagnostic> {
        let mut outcome = Ok(());
        let options = if full { ReadOptions::FULL } else { ReadOptions::within(TRACE_BUDGET) };
        self.each_tree(steps, options, &mut |moment, tree| {
            let text = tree.printer(0).flat();
            if full && (tree.is_partial || text.len() > limits::FULL_STATE_BYTES) {
                outcome = Err(too_large_to_print(&format!("the state at step {}", moment.step)));
                return ControlFlow::Break(());
            }
            visit(moment.step, moment.before.map(|before| before.1), &text)
        });
        outcome
    }

    /// One state as a line of source; see `states`.
    pub fn state(&mut self, step: u64, full: bool) -> Result<String, Diagnostic> {
        let (step, mut found) = (self.reach(step), String::new());
        self.states(step..=step, full, &mut |_, _, text| {
            text.clone_into(&mut found);
            ControlFlow::Continue(())
        })?;
        Ok(found)
    }

    /// The depths over the run so far: at every step of a short run, and at the checkpoints of a long one.
    pub fn samples(&mut self) -> Vec<Sample> {
        self.run.samples()
    }

    /// The step at which the continuation, or for `Side::Term` the seed, is deepest.
    pub fn deepest(&mut self, side: Side) -> u64 {
        self.run.deepest(&|depths| side.pick(depths.seed, depths.continuation))
    }

    /// The first step after `step` that `rule` led to, among the steps taken so far.
    pub fn next_firing(&mut self, rule: Rule, step: u64) -> Option<u64> {
        self.run.next_firing(rule, step)
    }
}

fn trace_line(moment: Moment, text: crate::Text) -> TraceLine {
    let rule = moment.before.map(|before| before.1);
    TraceLine { step: moment.step, rule, text, readback: 0, label: rule.map(stopgap::label), result_so_far: None }
}

fn too_large_to_print(what: &str) -> Diagnostic {
    let hint = "shared parts are printed once for each use; show it folded, or choose smaller numbers";
    Diagnostic::general(format!("{what} is larger than the limit of 16 MiB when printed in full"), hint)
}
