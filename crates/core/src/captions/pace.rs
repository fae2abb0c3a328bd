//! Where one Step leads in one run. The final state and the end of read-back are visited at any pace.

use crate::machine::run::Status;
use crate::setup::Pace;
use crate::stepper::Stepper;
use crate::view::scene::{Found, Search};

/// Steps computed between two looks for the next β.
const SLICE: u64 = 1 << 12;

impl Pace {
    /// The position after `from`, which goes on into read-back only with `readback`.
    pub fn next(self, run: &mut Stepper, from: u64, readback: bool) -> Found {
        // The next step is computed on the spot, so that stepping by hand works in a run that has been stopped.
        let after = from.saturating_add(1);
        let reached = if readback { run.reach_position(after) } else { run.reach(after) };
        if reached <= from {
            return Found::Nowhere;
        }
        if self == Pace::EveryRule {
            return Found::At(after);
        }
        let final_state = Some(run.steps()).filter(|&steps| from < steps && run.status() != Status::Running);
        match (run.find_next(&Search::Beta, from), final_state) {
            (Found::At(beta), _) => Found::At(beta.min(final_state.unwrap_or(beta))),
            (Found::NotYet | Found::Nowhere, Some(final_state)) => Found::At(final_state),
            (Found::NotYet, None) => Found::NotYet,
            (Found::Nowhere, None) => Found::At(run.steps() + run.readback_steps()),
        }
    }

    /// As `next`, computing the run as far as it must.
    pub fn next_computed(self, run: &mut Stepper, from: u64, readback: bool) -> Option<u64> {
        let mut slice = SLICE;
        loop {
            match self.next(run, from, readback) {
                Found::At(position) => return Some(position),
                Found::Nowhere => return None,
                Found::NotYet => {
                    run.advance(slice);
                    slice = slice.saturating_mul(2);
                }
            }
        }
    }

    /// The position before `from`; 0 at the start.
    pub fn previous(self, run: &mut Stepper, from: u64) -> u64 {
        if self == Pace::EveryRule {
            return from.saturating_sub(1);
        }
        let floor = if from > run.steps() { run.steps() } else { 0 };
        match run.find_previous(&Search::Beta, from) {
            Found::At(beta) => beta.max(floor),
            Found::NotYet | Found::Nowhere => floor,
        }
    }
}
