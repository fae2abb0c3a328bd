//! What a run asks of its stage: how deep its stacks get, and how wide its code is.

use crate::setup::{MachineKind, Strategy};
use crate::sorting::Sorting;
use crate::stepper::Stepper;
use crate::view::scene::{Gauge, SceneOptions};
use crate::view::text::Fold;

/// Code wider than this many cells is cut short on any stage.
const WIDEST: usize = 120;
/// How many rows of each sampled stack are measured.
const SAMPLED_ROWS: usize = 5;
/// Widths are sampled among the first positions, which a long run has from the start and can replay at once.
const EARLY: u64 = 1000;

/// Widths of one kind of code, in cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Widths {
    /// Enough for half the samples, and for three in four.
    pub median: u32,
    pub usual: u32,
    pub widest: u32,
}

impl Widths {
    fn of(mut samples: Vec<usize>) -> Widths {
        samples.order();
        let at = |index: usize| samples.get(index).map_or(0, |&cells| cells.min(WIDEST) as u32);
        Widths {
            median: at(samples.len() / 2),
            usual: at(samples.len() * 3 / 4),
            widest: at(samples.len().saturating_sub(1)),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    pub(super) continuation: u32,
    pub(super) seed: u32,
    pub(super) store: u32,
    pub(super) has_store: bool,
    /// System T has no cut: its producer is the whole term.
    pub(super) is_whole_term: bool,
    pub(super) reading: Widths,
    pub(super) producer: Widths,
    pub(super) frame: Widths,
    pub(super) layer: Widths,
    pub(super) label: Widths,
    pub(super) cell: Widths,
}

/// The widths in some states of a run, gathered a state at a time.
#[derive(Default)]
pub struct Samples {
    readings: Vec<usize>,
    producers: Vec<usize>,
    frames: Vec<usize>,
    layers: Vec<usize>,
    labels: Vec<usize>,
    cells: Vec<usize>,
    /// All but the widths.
    rest: Needs,
}

impl Samples {
    /// Measures the state at `position`, with the folds in `open` unfolded.
    pub fn add(&mut self, run: &mut Stepper, position: u64, open: &[Fold]) {
        let (semantics, needs) = (run.semantics(), &mut self.rest);
        needs.has_store = semantics.strategy == Strategy::ByNeed;
        needs.is_whole_term = semantics.machine == MachineKind::SystemT;
        let options = SceneOptions {
            producer_lines: 1,
            rows: SAMPLED_ROWS,
            open: open.to_vec(),
            shows_next: false,
            ..SceneOptions::new(WIDEST)
        };
        let scene = run.scene(position, &options);
        self.readings.push(scene.reading.cells());
        self.producers.push(scene.producer.cells());
        for row in &scene.continuation.rows {
            if needs.is_whole_term {
                self.frames.push(row.label.cells());
            } else {
                self.frames.push(row.text.cells());
                self.labels.push(row.label.cells());
            }
        }
        for row in &scene.seed.rows {
            self.layers.push(row.text.cells());
            self.labels.push(row.label.cells());
        }
        for row in scene.store.iter().flat_map(|store| &store.rows) {
            self.cells.push(row.text.cells());
        }
        needs.continuation = needs.continuation.max(scene.continuation.depth);
        needs.seed = needs.seed.max(scene.seed.depth);
        needs.store = needs.store.max(scene.store.map_or(0, |store| store.depth));
    }

    pub fn needs(self) -> Needs {
        Needs {
            reading: Widths::of(self.readings),
            producer: Widths::of(self.producers),
            frame: Widths::of(self.frames),
            layer: Widths::of(self.layers),
            label: Widths::of(self.labels),
            cell: Widths::of(self.cells),
            ..self.rest
        }
    }
}

impl Needs {
    /// Measures the states at `positions`, with the folds in `open` unfolded.
    pub fn measure(run: &mut Stepper, positions: &[u64], open: &[Fold]) -> Needs {
        let mut samples = Samples::default();
        positions.iter().for_each(|&position| samples.add(run, position, open));
        samples.needs()
    }

    /// The same widths, for another run until its own are known.
    pub fn emptied(&self) -> Needs {
        Needs { continuation: 0, seed: 0, store: 0, ..self.clone() }
    }

    /// Makes room for these depths too.
    pub fn deepen(&mut self, gauges: &[Gauge]) {
        for gauge in gauges {
            self.continuation = self.continuation.max(gauge.continuation);
            self.seed = self.seed.max(gauge.seed);
            self.store = self.store.max(gauge.store);
        }
    }

    pub(crate) fn has_store(&self) -> bool {
        self.has_store
    }

    pub(super) fn deepest(&self) -> u32 {
        self.continuation.max(self.seed).max(self.store)
    }
}

/// At most `count` positions that stand for a run of this length.
pub fn sampled_positions(length: u64, count: u64) -> Vec<u64> {
    let last = length.min(EARLY);
    let mut positions: Vec<u64> = (0..count).map(|index| index * last / (count - 1).max(1)).collect();
    positions.dedup();
    positions
}
