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

impl Needs {
    /// Measures the states at `positions`, with the folds in `open` unfolded.
    pub fn measure(run: &mut Stepper, positions: &[u64], open: &[Fold]) -> Needs {
        let semantics = run.semantics();
        let mut needs = Needs {
            has_store: semantics.strategy == Strategy::ByNeed,
            is_whole_term: semantics.machine == MachineKind::SystemT,
            ..Needs::default()
        };
        let options = SceneOptions {
            producer_lines: 1,
            rows: SAMPLED_ROWS,
            open: open.to_vec(),
            shows_next: false,
            ..SceneOptions::new(WIDEST)
        };
        let [mut readings, mut producers, mut frames, mut layers, mut labels, mut cells] = [const { Vec::new() }; 6];
        for &position in positions {
            let scene = run.scene(position, &options);
            readings.push(scene.reading.cells());
            producers.push(scene.producer.cells());
            for row in &scene.continuation.rows {
                if needs.is_whole_term {
                    frames.push(row.label.cells());
                } else {
                    frames.push(row.text.cells());
                    labels.push(row.label.cells());
                }
            }
            for row in &scene.seed.rows {
                layers.push(row.text.cells());
                labels.push(row.label.cells());
            }
            for row in scene.store.iter().flat_map(|store| &store.rows) {
                cells.push(row.text.cells());
            }
            needs.continuation = needs.continuation.max(scene.continuation.depth);
            needs.seed = needs.seed.max(scene.seed.depth);
            needs.store = needs.store.max(scene.store.map_or(0, |store| store.depth));
        }
        Needs {
            reading: Widths::of(readings),
            producer: Widths::of(producers),
            frame: Widths::of(frames),
            layer: Widths::of(layers),
            label: Widths::of(labels),
            cell: Widths::of(cells),
            ..needs
        }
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
