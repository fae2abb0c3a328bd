//! One run: it advances in slices to its ending, and on through read-back to its result.
//!
//! A *position* counts the run's steps and then read-back's.

use super::census::StoreMeter;
use super::engine::{Ending, Engine, Tally};
use super::heap::{Collected, Generations, Time};
use super::history::History;
use super::measure::Depths;
use super::readback::{Answer, Next};
use super::replay::Bookmark;
use super::rule::RuleCounts;
use super::state::{Fuel, State};
use serde::Serialize;

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Running,
    Final,
    Blocked,
    Stuck,
    Limit,
}

impl Status {
    pub fn id(self) -> &'static str {
        match self {
            Status::Running => "running",
            Status::Final => "final",
            Status::Blocked => "blocked",
            Status::Stuck => "stuck",
            Status::Limit => "limit",
        }
    }
}

/// What a run keeps besides its counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    Nothing,
    /// Checkpoints, so that any step can be viewed.
    History,
    /// The greatest depths, measured at every step.
    Peaks,
}

/// What a run or its read-back ran out of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shortage {
    Steps,
    Memory,
    /// By need: the times and births of cells are counted in 31 bits.
    Cells,
}

/// A collection costs about as much as this many steps, which keeps a slice short when steps allocate heavily.
const COLLECTION_COST: u64 = 8192;
/// Leaves room for all that can happen between two collections.
const LAST_TIME: u32 = Time::NEVER.0 - (1 << 26);

pub(crate) struct Run {
    pub engine: Engine,
    /// The latest state, of the run or of its read-back.
    pub state: State,
    pub steps: u64,
    pub readback_steps: u64,
    pub status: Status,
    pub shortage: Option<Shortage>,
    pub answer: Option<Answer>,
    pub limit: u64,
    /// Elements to show of a stream.
    pub take: u32,
    pub peaks: Depths,
    pub peak_store: u32,
    keep: Keep,
    /// Over the run and its read-back.
    pub(super) tally: Tally,
    /// Over the run alone, once it is final.
    final_counts: Option<RuleCounts>,
    pub(super) final_depths: Depths,
    /// Read-back's moves. Shared parts can make them outnumber its steps.
    moves: u64,
    pub(super) history: History,
    pub(super) bookmark: Option<Bookmark>,
    generations: Generations,
    store_meter: StoreMeter,
}

impl Run {
    pub fn new(mut engine: Engine, limit: u64, take: u32, keep: Keep) -> Run {
        let state = engine.first_state();
        engine.remembered_births = 0;
        let mut run = Run {
            state,
            steps: 0,
            readback_steps: 0,
            status: Status::Running,
            shortage: None,
            answer: None,
            limit,
            take,
            peaks: Depths::default(),
            peak_store: 0,
            keep,
            tally: Tally::default(),
            final_counts: None,
            final_depths: Depths::default(),
            moves: 0,
            history: History::new(state),
            bookmark: None,
            generations: Generations::new(&engine.heap, keep != Keep::Nothing),
            store_meter: StoreMeter::new(),
            engine,
        };
        if keep == Keep::Peaks {
            run.measure_peaks();
        }
        run
    }

    pub fn position(&self) -> u64 {
        self.steps + self.readback_steps
    }

    pub fn counts(&self) -> RuleCounts {
        self.final_counts.unwrap_or(self.tally.rules)
    }

    pub fn is_done(&self) -> bool {
        self.shortage.is_some() || self.answer.is_some() || matches!(self.status, Status::Blocked | Status::Stuck)
    }

    pub fn raise_limit(&mut self, limit: u64) {
        if limit > self.limit && self.shortage.is_none_or(|shortage| shortage == Shortage::Steps) {
            self.limit = limit;
            self.shortage = None;
            if self.status == Status::Limit {
                self.status = Status::Running;
            }
        }
    }

    /// Does about `fuel` steps' worth of work.
    pub fn advance(&mut self, mut fuel: u64) {
        while fuel > 0 && !self.is_done() {
            self.drop_bookmark();
            let heap_length = self.generations.due;
            let mut used = self.step_on(Fuel { steps: fuel, heap_length });
            if self.engine.heap.len() >= heap_length && !self.is_done() {
                self.collect();
                used += COLLECTION_COST;
            }
            fuel = fuel.saturating_sub(used.max(1));
        }
    }

    fn step_on(&mut self, fuel: Fuel) -> u64 {
        let is_measured = self.keep == Keep::Peaks && self.status == Status::Running;
        let pause = match self.keep {
            Keep::History => self.history.next_position.min(self.limit),
            Keep::Peaks if is_measured => (self.steps + 1).min(self.limit),
            Keep::Peaks | Keep::Nothing => self.limit,
        };
        let fuel = Fuel { steps: fuel.steps.min(pause - self.position()), ..fuel };
        let progress = self.engine.run(&mut self.state, fuel, &mut self.tally);
        if self.status == Status::Running {
            self.steps += progress.steps;
        } else {
            self.readback_steps += progress.steps;
        }

        if is_measured && progress.steps > 0 {
            self.measure_peaks();
        }
        if self.keep == Keep::History && self.position() == self.history.next_position {
            self.history.record(self.state, &mut self.tally);
            self.engine.remembered_births = self.state.store.births;
        }
        if progress.has_halted {
            self.halt();
        } else if self.position() == self.limit {
            let state = self.state;
            if self.engine.on_trial(|engine| engine.after(state).is_some()) {
                self.run_out_of(Shortage::Steps)
            } else {
                self.halt()
            }
        }
        progress.steps
    }

    fn measure_peaks(&mut self) {
        self.engine.on_trial(|engine| {
            let state = engine.with_bindings_made(self.state);
            self.peaks = self.peaks.max(engine.depths(state));
            if self.store_meter.bound(state) > self.peak_store {
                self.peak_store = self.peak_store.max(self.store_meter.count(engine, self.steps, state).unwrap_or(0));
            }
        });
    }

    /// No rule applies.
    fn halt(&mut self) {
        if self.status == Status::Running {
            self.state = self.engine.focused(self.state);
            self.final_counts = Some(self.tally.rules);
            self.status = match self.engine.ending(self.state) {
                Ending::Final => {
                    self.final_depths = self.engine.depths(self.state);
                    Status::Final
                }
                Ending::Blocked => Status::Blocked,
                Ending::Stuck => Status::Stuck,
            };
            return;
        }
        self.moves += 1;
        match self.engine.read_on(self.state, self.take) {
            Next::Done(parts) => self.answer = Some(self.engine.answer(parts, self.state.store.now, self.take)),
            Next::Run(_) if self.moves / 2 > self.limit.saturating_add(1 << 20) => self.run_out_of(Shortage::Steps),
            Next::Run(state) => self.state = state,
        }
    }

    fn run_out_of(&mut self, shortage: Shortage) {
        self.shortage = Some(shortage);
        if self.status == Status::Running {
            self.status = Status::Limit;
        }
    }

    fn collect(&mut self) {
        let Collected { has_aged, has_room } =
            self.generations.collect(&mut self.engine.heap, &mut |only_new, visit| {
                self.state.each_root(visit);
                self.history.each_root(only_new, visit);
            });
        if has_aged {
            self.history.settle();
        }
        if !has_room {
            self.run_out_of(Shortage::Memory);
        } else if self.state.store.now.0.max(self.state.store.births) > LAST_TIME {
            self.run_out_of(Shortage::Cells);
        }
    }
}
