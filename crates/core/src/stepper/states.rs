//! A run's states: as scenes, as views, as laid-out lines and as source.

use super::Stepper;
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits;
use crate::machine::engine::Engine;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::machine::run::Status;
use crate::setup::Notation;
use crate::view::answer;
use crate::view::read::ReadOptions;
use crate::view::rows::{StateView, ViewOptions, state_view};
use crate::view::scene::{Record, Scene, SceneOptions};
use crate::view::stacks::{Setting, scene};
use crate::view::state::{TraceLine, whole_reading, whole_state};
use crate::view::text::Text;
use crate::view::tree::Tree;
use crate::view::words::label;
use std::ops::{ControlFlow, RangeInclusive};

/// Compound nodes of a state in a trace or an export, and in a view's list of earlier states.
const TRACE_BUDGET: usize = 240;
const TRAIL_BUDGET: usize = 40;

/// Takes a step, the rule that led to it, and its state.
type StateVisitor<'a> = &'a mut dyn FnMut(u64, Option<Rule>, &str) -> ControlFlow<()>;

impl Stepper {
    fn status_at(&self, position: u64) -> Status {
        if position >= self.run.steps { self.run.status } else { Status::Running }
    }

    fn read_options(&self, full: bool) -> ReadOptions<'static> {
        let options = if full { ReadOptions::FULL } else { ReadOptions::within(TRACE_BUDGET) };
        options.notation(self.notation)
    }

    /// The moment at a position, or the last if there are fewer. Without `Keep::History` this replays from the start.
    pub fn scene(&mut self, position: u64, options: &SceneOptions) -> Scene {
        let position = self.reach_position(position);
        let setting = Setting {
            status: self.status_at(position),
            notation: self.notation,
            take: self.run.take,
            reads_back_next: position == self.run.steps && self.run.readback_steps > 0,
        };
        let mut scene = self.run.at(position, |engine, moment| scene(engine, moment, setting, options));
        if scene.readback > 0 {
            scene.step_rule = *self.final_rule.get_or_init(|| self.run.at(scene.step, |_, moment| moment.rule()));
        }
        scene
    }

    /// The state at `step`, or the last if the run is shorter. Without `Keep::History` this replays from the start.
    pub fn view(&mut self, step: u64, options: &ViewOptions) -> StateView {
        let step = self.reach(step);
        let (status, notation, take) = (self.status_at(step), self.notation, self.run.take);
        let mut trail = Vec::new();
        let mut view = None;
        self.run.replay(step.saturating_sub(options.earlier), step, &mut |engine, moment| {
            let read = ReadOptions { fold_arms: true, notation, ..ReadOptions::within(TRAIL_BUDGET) };
            let tree = whole_state(engine, moment, read, options.shows_next || moment.step < step);
            trail.insert(
                0,
                trace_line(engine, moment, notation, take, |tree| tree.whole().fit(options.width, 1), &tree),
            );
            view = (moment.step == step).then(|| state_view(engine, moment, status, notation, options));
            ControlFlow::Continue(())
        });
        StateView { trail, ..view.expect("a step that was reached can be replayed") }
    }

    /// Each state of a range with its marks, cut to `lines` lines of `width` cells; with `None`, in full.
    pub fn trace(
        &mut self,
        steps: RangeInclusive<u64>,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        let last = self.reach(*steps.end());
        self.trace_reached(*steps.start()..=last, width, lines, visit);
    }

    /// The same over positions, which go on through read-back.
    pub fn trace_positions(
        &mut self,
        positions: RangeInclusive<u64>,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        let last = self.reach_position(*positions.end());
        self.trace_reached(*positions.start()..=last, width, lines, visit);
    }

    fn trace_reached(
        &mut self,
        positions: RangeInclusive<u64>,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        let options = ReadOptions { fold_arms: lines.is_some(), ..self.read_options(lines.is_none()) };
        let lay_out =
            |tree: &Tree| lines.map_or_else(|| tree.whole().layout(width), |lines| tree.whole().fit(width, lines));
        let take = self.run.take;
        self.run.replay(*positions.start(), *positions.end(), &mut |engine, moment| {
            let tree = whole_state(engine, moment, options, true);
            visit(trace_line(engine, moment, options.notation, take, lay_out, &tree))
        });
    }

    /// Each state of a range as one line of source. With `full`, nothing is folded or left out, and a state that is
    /// too large for that is an error.
    pub fn states(&mut self, steps: RangeInclusive<u64>, full: bool, visit: StateVisitor) -> Result<(), Diagnostic> {
        let options = self.read_options(full);
        let last = self.reach(*steps.end());
        self.each_moment(*steps.start()..=last, &mut |engine, moment| {
            let text = as_source(&whole_state(engine, moment, options, false), full, "state", moment)?;
            Ok(visit(moment.step, moment.rule(), &text))
        })
    }

    /// One state as a line of source; see `states`.
    pub fn state(&mut self, step: u64, full: bool) -> Result<String, Diagnostic> {
        let options = self.read_options(full);
        self.at(step, |engine, moment| as_source(&whole_state(engine, moment, options, false), full, "state", moment))
    }

    /// Each position of a range as `states` gives it, with the rest of what a JSON trace holds.
    pub fn records(
        &mut self,
        positions: RangeInclusive<u64>,
        full: bool,
        visit: &mut dyn FnMut(Record) -> ControlFlow<()>,
    ) -> Result<(), Diagnostic> {
        let (options, take) = (self.read_options(full), self.run.take);
        let last = self.reach_position(*positions.end());
        self.each_moment(*positions.start()..=last, &mut |engine, moment| {
            let so_far = (moment.readback > 0).then(|| answer::so_far(engine, moment.state, take, options.notation));
            Ok(visit(Record {
                step: moment.step,
                readback: moment.readback,
                rule: moment.rule(),
                label: moment
                    .last
                    .map(|step| label(engine, step.from, step.rule))
                    .map(|(symbol, subscript)| symbol + &subscript),
                state: as_source(&whole_state(engine, moment, options, false), full, "state", moment)?,
                reading: as_source(&whole_reading(engine, moment.state, options), full, "reading", moment)?,
                result_so_far: so_far.map(|tree| tree.whole().flat()),
            }))
        })
    }

    fn each_moment(
        &mut self,
        positions: RangeInclusive<u64>,
        visit: &mut dyn FnMut(&mut Engine, Moment) -> Outcome<ControlFlow<()>>,
    ) -> Result<(), Diagnostic> {
        let mut outcome = Ok(());
        self.run.replay(*positions.start(), *positions.end(), &mut |engine, moment| {
            visit(engine, moment).unwrap_or_else(|error| {
                outcome = Err(error);
                ControlFlow::Break(())
            })
        });
        outcome
    }
}

fn trace_line(
    engine: &mut Engine,
    moment: Moment,
    notation: Notation,
    take: u32,
    lay_out: impl Fn(&Tree) -> Text,
    state: &Tree,
) -> TraceLine {
    TraceLine {
        step: moment.step,
        rule: moment.rule(),
        text: lay_out(state),
        readback: moment.readback,
        label: moment.last.map(|step| label(engine, step.from, step.rule)),
        result_so_far: (moment.readback > 0).then(|| lay_out(&answer::so_far(engine, moment.state, take, notation))),
    }
}

fn as_source(tree: &Tree, full: bool, what: &str, moment: Moment) -> Result<String, Diagnostic> {
    if full { in_full(tree, &format!("the {what} at step {}", moment.position())) } else { Ok(tree.whole().flat()) }
}

/// A tree that was read with no budget, as one line.
pub(super) fn in_full(tree: &Tree, what: &str) -> Result<String, Diagnostic> {
    let text = tree.whole().flat();
    if !tree.is_partial && text.len() <= limits::FULL_STATE_BYTES {
        return Ok(text);
    }
    let hint = "shared parts are printed once for each use; show it folded, or choose smaller numbers";
    Err(Diagnostic::general(format!("{what} is larger than the limit of 16 MiB when printed in full"), hint))
}
