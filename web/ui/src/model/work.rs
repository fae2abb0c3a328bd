//! Long runs and sweeps, in slices that leave the browser free to paint.

use super::Model;
use cutaway_wasm::Tab;

/// Milliseconds of computing between two turns of the browser, and between two paints of a long run's progress.
const SLICE: f64 = 8.0;
const PROGRESS_PAINTS: f64 = 90.0;
/// Steps between looks at the clock.
const STRIDE: u64 = 16_384;

impl Model {
    pub fn has_work(&self) -> bool {
        match self.setup().tab {
            Tab::Cost => self.sweep().is_some_and(|sweep| !sweep.is_done()),
            _ => self.session.is_busy(),
        }
    }

    /// Whether there is work, and the reader has not stopped it.
    pub fn is_working(&self) -> bool {
        self.has_work() && !self.is_stopped
    }

    fn wants_a_turn(&self) -> bool {
        self.is_working() || self.survey.is_under_way()
    }

    /// A turn either computes or paints, since both would make it long.
    pub(super) fn is_time_to_paint(&self) -> bool {
        !self.wants_a_turn() || self.host.now() - self.last_paint > PROGRESS_PAINTS
    }

    /// Computes for one slice, and asks for another turn.
    pub(super) fn work(&mut self) {
        let start = self.host.now();
        while self.wants_a_turn() && self.host.now() - start < SLICE {
            match &mut self.sweep {
                _ if self.survey.is_under_way() => self.measure_a_state(),
                Some(Ok(sweep)) if self.session.setup().tab == Tab::Cost => {
                    // A point that cannot run is kept among its curve's failures, and the sweep goes on.
                    let _ = sweep.advance(STRIDE);
                }
                _ => self.session.advance(STRIDE),
            }
        }
        if let Some((to, arrival)) = self.session.take_arrival() {
            self.report(&to, arrival);
        }
        self.host.wake("work", 0);
    }

    /// Leaves the drawing to a turn of its own, after a change that has taken much of this one.
    pub(super) fn paint_next(&mut self) {
        self.last_paint = f64::NEG_INFINITY;
        self.host.wake("work", 0);
    }

    /// Whether a pane is following a long run as that is computed.
    pub(super) fn is_racing(&self, pane: usize) -> bool {
        self.is_working() && self.session.is_running(pane) && self.session.position(pane) == self.session.length(pane)
    }

    pub(super) fn schedule_work(&self) {
        if self.wants_a_turn() {
            self.host.wake("work", 0);
        }
    }
}
