//! Turns a written place into positions, from as much of each run as has been computed.

use crate::diagnostic::{counted, grouped};
use crate::machine::run::Status;
use crate::notation::Side;
use crate::setup::{Place, Position, Setup, Spot, Strategy};
use crate::stepper::{Parting, Stepper};

/// Where a place is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Located {
    At {
        /// One for each run. A run that is too short for the place stays at its end.
        positions: Vec<u64>,
        /// The index of the run that gets there last.
        last_to_arrive: usize,
    },
    /// A run must be computed further.
    NotYet,
    /// The place does not exist, for this reason.
    Nowhere(String),
}

/// Where a spot is in one run.
enum InRun {
    At(u64),
    NotYet,
    /// With `nearest: None`, the pane goes along with the others.
    Missing {
        nearest: Option<u64>,
        reason: String,
    },
}

/// The first parting between the first run and another, with that other's index.
pub fn earliest_parting(runs: &mut [&mut Stepper]) -> Option<(Parting, usize)> {
    let (first, others) = runs.split_first_mut()?;
    let partings = others.iter_mut().enumerate().filter_map(|(index, other)| Some((first.parting(other)?, index + 1)));
    partings.min_by_key(|(parting, _)| parting.step)
}

impl Setup {
    /// Moves the panes on show to these positions of their runs.
    pub fn stand_at(&mut self, positions: &[u64], runs: &[&mut Stepper]) {
        for ((id, &position), run) in self.pane_ids().into_iter().zip(positions).zip(runs) {
            self.set_position(id, Position::split(position, run.steps()));
        }
    }
}

/// Locates places in one set of runs, and remembers the answers that are costly to find.
#[derive(Default)]
pub(super) struct Locator {
    /// For each run, which of a place's spots is its own.
    columns: Vec<usize>,
    parting: Option<Option<u64>>,
    deepest: Vec<Option<Option<u64>>>,
}

impl Locator {
    pub fn new(setup: &Setup, runs: &[&mut Stepper]) -> Locator {
        let mut unused = setup.pane_ids();
        let mut columns = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            let found = unused.iter().position(|&id| setup.pane(id).semantics == run.semantics());
            columns.push(found.map_or(index, |found| unused.remove(found)));
        }
        // `9,5` was written for by value beside by name, so a lone pane by name still takes the 5.
        if let [only] = runs
            && only.semantics().strategy == Strategy::ByName
        {
            columns = vec![1];
        }
        Locator { columns, parting: None, deepest: vec![None; runs.len()] }
    }

    /// One spot for all exists if any run has it; a spot for each must exist in each.
    pub fn locate(&mut self, place: &Place, runs: &mut [&mut Stepper]) -> Located {
        let mut found = Vec::new();
        for index in 0..runs.len() {
            found.push(self.in_run(place.spot(self.columns[index]), runs, index));
        }
        let mut arrivals = Vec::new();
        let mut reasons = Vec::new();
        for (index, spot) in found.iter().enumerate() {
            match spot {
                InRun::At(position) => arrivals.push((*position, index)),
                InRun::NotYet => return Located::NotYet,
                InRun::Missing { reason, .. } if place.spots.len() > self.columns[index].max(1) => {
                    return Located::Nowhere(reason.clone());
                }
                InRun::Missing { reason, .. } => reasons.push(reason.as_str()),
            }
        }
        let Some((lead, last_to_arrive)) = arrivals.into_iter().max() else {
            reasons.dedup();
            return Located::Nowhere(reasons.join("; "));
        };
        let mut positions = Vec::new();
        for (spot, run) in found.iter().zip(runs) {
            positions.push(match spot {
                InRun::At(position) | InRun::Missing { nearest: Some(position), .. } => *position,
                InRun::Missing { nearest: None, .. } | InRun::NotYet => lead.min(run.steps()),
            });
        }
        Located::At { positions, last_to_arrive }
    }

    fn in_run(&mut self, spot: Spot, runs: &mut [&mut Stepper], index: usize) -> InRun {
        let run = &mut *runs[index];
        let (steps, readback) = (run.steps(), run.readback_steps());
        let phrase = run.semantics().strategy.phrase();
        match spot {
            Spot::Step(step) if step <= steps => InRun::At(step),
            Spot::Part => match *self.parting.get_or_insert_with(|| Some(earliest_parting(runs)?.0.step)) {
                Some(step) => InRun::At(runs[index].reach(step)),
                None => InRun::Missing { nearest: None, reason: "these panes do not part".to_owned() },
            },
            _ if run.status() == Status::Running => InRun::NotYet,
            Spot::Step(_) => {
                let reason = format!("{phrase}, the run ends at step {}", grouped(steps));
                InRun::Missing { nearest: Some(steps), reason }
            }
            Spot::End => InRun::At(steps),
            Spot::Deepest => match *self.deepest[index].get_or_insert_with(|| deepest(run)) {
                Some(step) => InRun::At(step),
                None => InRun::Missing { nearest: None, reason: format!("{phrase}, no stack grows") },
            },
            Spot::Readback(further) if further <= readback => InRun::At(steps + further),
            Spot::Readback(_) | Spot::Result if !run.is_done() => InRun::NotYet,
            Spot::Readback(_) => {
                let reason = format!("{phrase}, read-back takes {}", counted(readback, "step"));
                InRun::Missing { nearest: Some(steps + readback), reason }
            }
            Spot::Result => InRun::At(steps + readback),
        }
    }

    /// The shortest way to write these positions.
    pub fn place_of(&self, positions: &[u64], runs: &[&Stepper]) -> Place {
        let lead = positions.iter().copied().max().unwrap_or(0);
        let mut spots = Vec::new();
        let mut is_end = lead > 0;
        let mut is_one_step = true;
        for (&position, run) in positions.iter().zip(runs) {
            let steps = run.steps();
            is_end &= position == steps && run.status() != Status::Running;
            is_one_step &= position == lead.min(steps);
            spots.push(if position > steps { Spot::Readback(position - steps) } else { Spot::Step(position) });
        }
        if is_end {
            spots = vec![Spot::End];
        } else if is_one_step {
            spots = vec![Spot::Step(lead)];
        }
        Place { spots }
    }
}

/// The step at which the deeper of the two stacks peaks, if either is ever more than empty.
fn deepest(run: &mut Stepper) -> Option<u64> {
    let samples = run.samples();
    let continuation = samples.iter().map(|sample| sample.depths.continuation).max()?;
    let seed = samples.iter().map(|sample| sample.depths.seed).max()?;
    (continuation.max(seed) > 0).then(|| run.deepest(if seed > continuation { Side::Term } else { Side::Coterm }))
}
