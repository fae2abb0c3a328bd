//! The `Setup` itself, and its defaults.

use super::choices::{Derive, Exercise, Measure, Notation, Pace, Part, Plot, Tab};
use super::pane::{Pane, Shown};
use super::place::Stops;
use super::semantics::{Encodings, Semantics, Strategy};
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setup {
    pub source: String,
    /// From 1; `None` is the last.
    pub entry: Option<usize>,
    pub params: Vec<(String, u32)>,
    pub limit: u64,
    /// Elements of a stream in a result.
    pub take: u32,
    pub unchecked: bool,
    /// Whether each pane has controls of its own.
    pub apart: bool,
    pub tab: Tab,
    pub exercise: Option<Exercise>,
    pub plot: Plot,
    pub derive: Derive,
    pub two_sided: bool,
    /// `None` leaves it to what shows the run. A `Stepper` does not read this: see its `set_notation`.
    pub notation: Option<Notation>,
    pub pace: Pace,
    pub stops: Stops,
    /// Whether embeds and exports go on through read-back. The page always does.
    pub readback: bool,
    /// The author's choice for an embed. With `None`, it shows what fits.
    pub parts: Option<Vec<Part>>,

    /// The first two panes. [`Setup::pane_list`] has them all.
    pub panes: [Semantics; 2],
    /// Their steps. [`Setup::pane`] has any pane's position.
    pub steps: [u64; 2],
    pub shown: Shown,
    /// Whether the Types tab follows the second pane. [`Setup::derived_pane`] names any.
    pub derive_right: bool,
    pub(super) beyond_two: BeyondTwo,
}

/// What the public two-pane fields cannot hold. Only `two_panes.rs` reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct BeyondTwo {
    /// How far the first two panes are into read-back.
    pub readback: [u64; 2],
    pub later_panes: Vec<Pane>,
    /// The later pane that the Types tab follows.
    pub derived: Option<usize>,
}

impl Setup {
    /// A link leaves out what has these values, so they are part of its format.
    pub fn new(source: impl Into<String>) -> Setup {
        let plot =
            Plot { param: None, from: 1, to: 32, measure: Measure::Total, log: false, compare: Encodings::default() };
        Setup {
            source: source.into(),
            entry: None,
            params: Vec::new(),
            limit: limits::DEFAULT_STEPS,
            take: 8,
            unchecked: false,
            apart: false,
            tab: Tab::Steps,
            exercise: None,
            plot,
            derive: Derive::State,
            two_sided: false,
            notation: None,
            pace: Pace::EveryRule,
            stops: Stops::Usual,
            readback: false,
            parts: None,
            panes: [Strategy::ByValue, Strategy::ByName].map(Semantics::new),
            steps: [0, 0],
            shown: Shown::Both,
            derive_right: false,
            beyond_two: BeyondTwo::default(),
        }
    }

    pub fn set_param(&mut self, name: &str, value: u32) {
        match self.params.iter_mut().find(|(known, _)| known == name) {
            Some((_, old)) => *old = value,
            None => self.params.push((name.to_owned(), value)),
        }
    }

    /// Whether the author chose this part of an embed; `None` if they made no choice of parts.
    pub fn shows(&self, part: Part) -> Option<bool> {
        self.parts.as_ref().map(|parts| parts.contains(&part))
    }
}
