//! One moment of all the panes.

use serde::Serialize;
use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stop {
    /// One for each run, in their order. A position counts the run's steps and then read-back's.
    pub positions: Vec<u64>,
    pub caption: Option<String>,
}

impl Stop {
    pub fn new(positions: Vec<u64>, caption: Option<String>) -> Stop {
        Stop { positions, caption }
    }

    /// The position of the pane that is furthest on.
    pub fn lead(&self) -> u64 {
        self.positions.iter().copied().max().unwrap_or(0)
    }

    /// Orders stops by the steps of all their panes, so one comes later if no pane has to go back to reach it.
    pub fn order(&self, other: &Stop) -> Ordering {
        let total = |stop: &Stop| stop.positions.iter().sum::<u64>();
        total(self).cmp(&total(other)).then_with(|| self.positions.cmp(&other.positions))
    }

    pub fn is_after(&self, other: &Stop) -> bool {
        self.order(other).is_gt()
    }
}
