//! Chooses the moments that a document or a deck shows.

use super::landmarks::Landmarks;
use super::stop::Stop;
use crate::setup::{Pace, Setup};
use crate::stepper::Stepper;
use std::ops::RangeInclusive;

/// An export holds at most this many steps, and says so where it stops.
pub const MOST_EXPORTED_STEPS: u64 = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// Never empty.
    pub stops: Vec<Stop>,
    /// Whether the range held more than an export may.
    pub is_cut: bool,
}

impl Excerpt {
    /// What an export shows of a range of positions: the setup's stops, or else the captioned moments, or else every
    /// step at its pace. A range that holds no stop also gives every step.
    pub fn new(setup: &Setup, runs: &mut [&mut Stepper], range: RangeInclusive<u64>) -> Excerpt {
        let mut landmarks = Landmarks::new(setup, runs, true);
        landmarks.complete(runs);
        let stops: Vec<Stop> = landmarks.stops().iter().filter(|stop| range.contains(&stop.lead())).cloned().collect();
        if !stops.is_empty() {
            return Excerpt { stops, is_cut: false };
        }
        let readback = setup.readback || landmarks.leads_into_readback();
        Excerpt::walk(runs, range, setup.pace, readback, MOST_EXPORTED_STEPS as usize)
            .with_captions(&landmarks, setup.pace)
    }

    pub fn of(stop: Stop) -> Excerpt {
        Excerpt { stops: vec![stop], is_cut: false }
    }

    /// The start of the range, and where up to `most_moves` Steps lead from it. A run that ends stays at its end.
    pub fn walk(
        runs: &mut [&mut Stepper],
        range: RangeInclusive<u64>,
        pace: Pace,
        readback: bool,
        most_moves: usize,
    ) -> Excerpt {
        let (first, last) = range.into_inner();
        let mut positions: Vec<u64> =
            runs.iter_mut().map(|run| if readback { run.reach_position(first) } else { run.reach(first) }).collect();
        let mut stops = Vec::new();
        loop {
            let mut next = positions.clone();
            for (position, run) in next.iter_mut().zip(runs.iter_mut()).filter(|(position, _)| **position < last) {
                *position = pace.next_computed(run, *position, readback).map_or(*position, |found| found.min(last));
            }
            let goes_on = next != positions;
            stops.push(Stop::new(positions, None));
            if !goes_on || stops.len() > most_moves {
                return Excerpt { stops, is_cut: goes_on };
            }
            positions = next;
        }
    }

    /// The same moments, walked at `pace`, with what is said at each.
    pub fn with_captions(mut self, landmarks: &Landmarks, pace: Pace) -> Excerpt {
        for stop in &mut self.stops {
            stop.caption = match pace {
                Pace::EveryRule => landmarks.caption_in_step(&stop.positions, stop.lead()),
                Pace::Beta => landmarks.caption_at(&stop.positions),
            };
        }
        self
    }
}
