//! Checkpoints of a run and its read-back. They grow further apart, so that a replay is always a small part of the way
//! there, and a run of any length has a few thousand.

use super::census::StoreMeter;
use super::engine::{Engine, Tally};
use super::heap::Visitor;
use super::measure::Depths;
use super::rule::{Rule, RuleCounts};
use super::state::State;
use serde::Serialize;

/// Up to here every step has a checkpoint, so that a short run's sparkline is exact.
const DENSE: u64 = 1024;
/// After that, a replay is at most this share of the way there. Closer checkpoints keep more frames alive.
const SHARE: u64 = 180;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Sample {
    pub step: u64,
    pub depths: Depths,
}

/// The depths of the three stacks at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Gauge {
    pub position: u64,
    pub continuation: u32,
    pub seed: u32,
    pub store: u32,
}

pub(super) struct Checkpoint {
    pub position: u64,
    pub state: State,
    /// What happens between here and the next checkpoint.
    pub events: Events,
}

/// Which rules fire in a stretch, and which definitions are looked into.
#[derive(Clone, Copy, Default)]
pub(super) struct Events {
    rules: u32,
    definitions: u64,
}

impl Events {
    pub fn of_rules(is_wanted: impl Fn(Rule) -> bool) -> Events {
        let rules = Rule::ALL.iter().filter(|&&rule| is_wanted(rule)).fold(0, |bits, &rule| bits | 1 << rule as u32);
        Events { rules, definitions: 0 }
    }

    pub fn of_definitions(definitions: u64) -> Events {
        Events { rules: 0, definitions }
    }

    pub fn meets(self, other: Events) -> bool {
        self.rules & other.rules != 0 || self.definitions & other.definitions != 0
    }
}

pub(super) struct History {
    pub checkpoints: Vec<Checkpoint>,
    /// The position of the next checkpoint.
    pub next_position: u64,
    /// The counts at the last checkpoint.
    counts: RuleCounts,
    /// How many hold nothing young.
    settled: usize,
    /// For the checkpoints that have been measured so far.
    gauges: Vec<Gauge>,
    store_meter: StoreMeter,
}

/// The distance from a checkpoint at `position` to the next.
pub(super) fn interval(position: u64) -> u64 {
    if position < DENSE { 1 } else { position / SHARE }
}

impl History {
    pub fn new(first: State) -> History {
        History {
            checkpoints: vec![Checkpoint { position: 0, state: first, events: Events::default() }],
            next_position: interval(0),
            counts: RuleCounts::default(),
            settled: 0,
            gauges: Vec::new(),
            store_meter: StoreMeter::new(),
        }
    }

    /// Notes what has happened since the last checkpoint.
    pub fn note(&mut self, tally: &Tally) {
        let fired = Events::of_rules(|rule| tally.rules[rule as usize] > self.counts[rule as usize]);
        let last = self.checkpoints.last_mut().expect("step 0 has a checkpoint");
        last.events = Events { definitions: tally.unfolded, ..fired };
    }

    pub fn record(&mut self, state: State, tally: &mut Tally) {
        self.note(tally);
        self.counts = tally.rules;
        tally.unfolded = 0;
        self.checkpoints.push(Checkpoint { position: self.next_position, state, events: Events::default() });
        self.next_position += interval(self.next_position);
    }

    pub fn each_root(&mut self, only_new: bool, visit: Visitor) {
        let first = if only_new { self.settled } else { 0 };
        self.checkpoints[first..].iter_mut().for_each(|checkpoint| checkpoint.state.each_root(visit));
    }

    /// Call after a collection that leaves nothing young.
    pub fn settle(&mut self) {
        self.settled = self.checkpoints.len();
    }

    /// The index of the last checkpoint at or before `position`.
    pub fn index_before(&self, position: u64) -> usize {
        self.checkpoints.partition_point(|checkpoint| checkpoint.position <= position) - 1
    }

    /// Measures the checkpoints that are new since the last call. `shown` turns a checkpoint's state into the one that
    /// is shown at its position.
    pub fn gauges(&mut self, engine: &mut Engine, shown: impl Fn(&mut Engine, u64, State) -> State) -> &[Gauge] {
        for &Checkpoint { position, state, .. } in &self.checkpoints[self.gauges.len()..] {
            let gauge = engine.on_trial(|engine| {
                let state = shown(engine, position, state);
                let Depths { continuation, seed } = engine.depths(state);
                let store = self.store_meter.count(engine, position, state).unwrap_or(self.store_meter.bound(state));
                Gauge { position, continuation, seed, store }
            });
            self.gauges.push(gauge);
        }
        &self.gauges
    }
}
