//! One pane: what it runs, and where the reader stands in that run.

use super::naming::named;
use super::semantics::Semantics;

/// A place in a run as a link stores it. The two counts stay apart so that a step past the end of a run means its
/// final state, and never a place in its read-back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub step: u64,
    /// Steps of read-back after the final state.
    pub readback: u64,
}

impl Position {
    pub const START: Position = Position::at(0);
    /// The last state of the run, however long that turns out to be.
    pub const FINAL: Position = Position::at(u64::MAX);

    pub const fn at(step: u64) -> Position {
        Position { step, readback: 0 }
    }

    /// Splits a count that goes on into read-back, for a run of `steps` steps.
    pub fn split(position: u64, steps: u64) -> Position {
        Position { step: position.min(steps), readback: position.saturating_sub(steps) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pane {
    pub semantics: Semantics,
    pub position: Position,
}

impl Pane {
    pub fn new(semantics: Semantics) -> Pane {
        Pane { semantics, position: Position::START }
    }
}

named! {
    /// Whether the first or the second pane is on show alone.
    Shown {
        Both = "both",
        Left = "left",
        Right = "right",
    }
}
