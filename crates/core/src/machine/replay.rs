//! Going back: any position that a run has reached is replayed from the checkpoint before it.

use super::engine::{Engine, Tally};
use super::heap::{Heap, Mark, NURSERY, Visitor};
use super::history::{self, Checkpoint, Gauge};
use super::measure::Depths;
use super::readback::{Answer, Next};
use super::rule::Rule;
use super::run::{Run, Status};
use super::state::{Fuel, State};
use crate::setup::Strategy;
use std::ops::ControlFlow;

/// A state of a replay, with the step that led to it.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    /// As at the final state, all through read-back.
    pub step: u64,
    pub readback: u64,
    pub state: State,
    pub last: Option<Step>,
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub from: State,
    pub rule: Rule,
}

impl Moment {
    pub fn position(&self) -> u64 {
        self.step + self.readback
    }

    pub fn rule(&self) -> Option<Rule> {
        self.last.map(|step| step.rule)
    }
}

/// Where read-back's moves lead from a state.
pub(crate) enum Ahead {
    /// To this state, in which a rule applies.
    Step(State),
    Done(Answer),
}

impl Engine {
    pub fn ahead(&mut self, mut state: State, take: u32) -> Ahead {
        loop {
            state = self.with_bindings_made(state);
            if self.after(state).is_some() {
                return Ahead::Step(state);
            }
            match self.read_on(state, take) {
                Next::Run(next) => state = next,
                Next::Done(parts) => return Ahead::Done(self.answer(parts, state.store.now, take)),
            }
        }
    }

    /// A state as it is shown: with its bindings made and, in read-back, ready for its next step.
    fn shown(&mut self, state: State, moves_on: bool, take: u32) -> State {
        match moves_on.then(|| self.ahead(state, take)) {
            Some(Ahead::Step(ready)) => ready,
            Some(Ahead::Done(_)) | None => self.with_bindings_made(state),
        }
    }
}

/// What a replay allocates after a mark, collected whenever it has doubled.
struct Scratch<'a> {
    mark: &'a Mark,
    start: usize,
    due: usize,
}

impl<'a> Scratch<'a> {
    fn new(heap: &Heap, mark: &'a Mark) -> Scratch<'a> {
        Scratch { mark, start: heap.len(), due: heap.len() + NURSERY }
    }

    fn collect_if_due(&mut self, heap: &mut Heap, roots: &mut dyn FnMut(Visitor)) {
        if heap.len() >= self.due {
            heap.collect_since(self.mark, roots);
            self.due = 2 * heap.len() - self.start + NURSERY;
        }
    }

    /// Takes again, unseen, steps that the run has taken.
    fn repeat(&mut self, engine: &mut Engine, state: &mut State, mut steps: u64, take: u32) {
        while steps > 0 {
            self.collect_if_due(&mut engine.heap, &mut |visit| state.each_root(visit));
            let progress = engine.run(state, Fuel { steps, heap_length: self.due }, &mut Tally::default());
            steps -= progress.steps;
            if progress.has_halted {
                let Next::Run(next) = engine.read_on(*state, take) else { unreachable!("read-back went further") };
                *state = next;
            }
        }
    }
}

/// A state a little before the last one that was looked at, so that a Step late in a run replays no more than an early
/// one. Its objects are the end of the heap, from `mark` on, until the run goes on or the reader goes elsewhere.
pub(super) struct Bookmark {
    position: u64,
    state: State,
    mark: Mark,
}

/// A bookmark stands this many steps back, and serves for as many ahead.
const BOOKMARK_REACH: u64 = 256;

impl Run {
    /// A state at or before `position`, and where that is.
    fn start_near(&mut self, position: u64) -> (u64, State) {
        let is_near = |start: u64| (start..=start + 2 * BOOKMARK_REACH).contains(&position);
        let Checkpoint { position: start, mut state, .. } =
            self.history.checkpoints[self.history.index_before(position)];
        // By need a replay rewrites cells that the run's own states read, so none of it may last.
        if is_near(start) || self.engine.semantics.strategy == Strategy::ByNeed {
            return (start, state);
        }
        if let Some(bookmark) = self.bookmark.as_ref().filter(|bookmark| is_near(bookmark.position)) {
            return (bookmark.position, bookmark.state);
        }
        self.drop_bookmark();
        let (position, mark) = (position - BOOKMARK_REACH, self.engine.heap.mark());
        Scratch::new(&self.engine.heap, &mark).repeat(&mut self.engine, &mut state, position - start, self.take);
        self.bookmark = Some(Bookmark { position, state, mark });
        (position, state)
    }

    pub(super) fn drop_bookmark(&mut self) {
        if let Some(Bookmark { mark, .. }) = self.bookmark.take() {
            self.engine.heap.restore(mark);
        }
    }

    /// The positions at which read-back is known to have a further step to take, or to end.
    fn moves_on(&self) -> impl Fn(u64) -> bool + use<> {
        let (steps, last) = (self.steps, self.position());
        move |position| steps < position && position < last
    }

    /// Visits the positions `first..=last` that the run has reached. What the replay and the visitor allocate is
    /// forgotten afterwards.
    pub fn replay(&mut self, first: u64, last: u64, visit: &mut dyn FnMut(&mut Engine, Moment) -> ControlFlow<()>) {
        let last = last.min(self.position());
        let approach = first.min(last).saturating_sub(1);
        let (start, mut state) = self.start_near(approach);
        let (steps, take, moves_on) = (self.steps, self.take, self.moves_on());
        let engine = &mut self.engine;

        let trial = engine.begin_trial();
        let mut scratch = Scratch::new(&engine.heap, &trial.mark);
        scratch.repeat(engine, &mut state, approach - start, take);
        let mut position = approach;
        let mut last_step: Option<Step> = None;
        loop {
            scratch.collect_if_due(&mut engine.heap, &mut |visit| {
                state.each_root(visit);
                last_step.iter_mut().for_each(|step| step.from.each_root(visit));
            });
            state = engine.shown(state, moves_on(position), take);
            let moment =
                Moment { step: position.min(steps), readback: position.saturating_sub(steps), state, last: last_step };
            if position >= first && visit(engine, moment).is_break() || position == last {
                break;
            }
            let from = engine.shown(state, position == steps, take);
            let (rule, next) = engine.after(from).expect("a step that was taken once can be taken again");
            last_step = Some(Step { from, rule });
            state = next;
            position += 1;
        }
        engine.end_trial(trial);
    }

    /// Computes something from a position that has been reached.
    pub fn at<T>(&mut self, position: u64, compute: impl FnOnce(&mut Engine, Moment) -> T) -> T {
        let mut compute = Some(compute);
        let mut result = None;
        self.replay(position, position, &mut |engine, moment| {
            result = compute.take().map(|compute| compute(engine, moment));
            ControlFlow::Break(())
        });
        result.expect("a position that was reached can be replayed")
    }

    /// Depths at the checkpoints, at the final state, and at the last position reached.
    pub fn gauges(&mut self) -> Vec<Gauge> {
        let (steps, take, last) = (self.steps, self.take, self.position());
        let is_done = self.is_done();
        let shown = |engine: &mut Engine, position, state| {
            engine.shown(state, steps < position && (position < last || !is_done), take)
        };
        let mut gauges = self.history.gauges(&mut self.engine, shown).to_vec();
        for position in [steps, last] {
            if let Err(index) = gauges.binary_search_by_key(&position, |gauge| gauge.position) {
                let store = gauges[index - 1].store;
                let Depths { continuation, seed } = self.depths_at(position);
                gauges.insert(index, Gauge { position, continuation, seed, store });
            }
        }
        gauges
    }

    fn depths_at(&mut self, position: u64) -> Depths {
        let state = self.state;
        match self.status {
            Status::Final if position == self.steps => self.final_depths,
            _ => self.engine.on_trial(|engine| engine.depths(state)),
        }
    }

    /// The step at which `measure` peaks: exact within the stretches round the highest checkpoint.
    pub fn deepest(&mut self, measure: &dyn Fn(Depths) -> u32) -> u64 {
        let steps = self.steps;
        let of_the_run = self.gauges().into_iter().filter(|gauge| gauge.position <= steps);
        let highest =
            of_the_run.rev().max_by_key(|gauge| measure(Depths { continuation: gauge.continuation, seed: gauge.seed }));
        let near = highest.map_or(0, |gauge| gauge.position);
        let reach = history::interval(near);
        let (mut greatest, mut found) = (0, 0);
        self.replay(near.saturating_sub(reach), steps.min(near + reach), &mut |engine, moment| {
            let depth = measure(engine.depths(moment.state));
            if depth > greatest {
                greatest = depth;
                found = moment.step;
            }
            ControlFlow::Continue(())
        });
        found
    }
}
