//! Chooses the states of a text or JSON trace. Unlike an excerpt, it may hold millions, so it is never a list of them.

use super::landmarks::Landmarks;
use crate::diagnostic::Diagnostic;
use crate::machine::rule::Rule;
use crate::setup::{Pace, Setup};
use crate::sorting::Sorting;
use crate::stepper::Stepper;
use crate::view::scene::Record;
use crate::view::state::TraceLine;
use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeInclusive};

/// The states to print of one run.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    stretches: Vec<RangeInclusive<u64>>,
    pace: Pace,
    /// The position of the final state, which is shown at any pace.
    final_state: u64,
    length: u64,
    readback: bool,
    captions: BTreeMap<u64, String>,
}

impl Selection {
    /// For each run, the positions in `range` at the setup's stops, or else at its pace. The runs must be finished.
    pub fn new(
        setup: &Setup,
        runs: &[&mut Stepper],
        landmarks: &Landmarks,
        range: RangeInclusive<u64>,
    ) -> Vec<Selection> {
        let readback = setup.readback || landmarks.leads_into_readback();
        let captioned = landmarks.captioned();
        let mut selections = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            let length = run.steps() + if readback { run.readback_steps() } else { 0 };
            let mut stretches = vec![*range.start()..=length.min(*range.end())];
            if !landmarks.stops().is_empty() {
                let mut stops: Vec<u64> = landmarks.stops().iter().map(|stop| stop.positions[index]).collect();
                stops.order();
                stops.dedup();
                stretches = stops.into_iter().filter(|stop| range.contains(stop)).map(|stop| stop..=stop).collect();
            }
            stretches.retain(|stretch| !stretch.is_empty());
            let mut captions = BTreeMap::<u64, String>::new();
            for stop in &captioned {
                let Some(caption) = &stop.caption else { continue };
                let said = captions.entry(stop.positions[index]).or_default();
                *said = format!("{said} {caption}").trim_start().to_owned();
            }
            selections.push(Selection {
                stretches,
                pace: setup.pace,
                final_state: run.steps(),
                length,
                readback,
                captions,
            });
        }
        selections
    }

    /// Every step of a range, and no read-back.
    pub(crate) fn of_steps(run: &mut Stepper, steps: RangeInclusive<u64>) -> Selection {
        let last = run.reach(*steps.end());
        let stretches = Some(*steps.start()..=last).filter(|stretch| !stretch.is_empty()).into_iter().collect();
        Selection {
            stretches,
            pace: Pace::EveryRule,
            final_state: last,
            length: last,
            readback: false,
            captions: BTreeMap::new(),
        }
    }

    /// The last position that could have been selected.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The last of the unbroken ranges that the states are taken from.
    pub fn last_stretch(&self) -> Option<&RangeInclusive<u64>> {
        self.stretches.last()
    }

    pub fn has_readback(&self) -> bool {
        self.readback
    }

    pub fn caption(&self, position: u64) -> Option<&str> {
        self.captions.get(&position).map(String::as_str)
    }

    fn keeps(&self, stretch: &RangeInclusive<u64>, position: u64, rule: Option<Rule>) -> bool {
        self.pace == Pace::EveryRule
            || rule.is_some_and(Rule::is_beta)
            || [*stretch.start(), *stretch.end(), self.final_state].contains(&position)
    }

    /// As `Stepper::records`, for the selected states.
    pub fn records(
        &self,
        run: &mut Stepper,
        full: bool,
        visit: &mut dyn FnMut(Record) -> ControlFlow<()>,
    ) -> Result<(), Diagnostic> {
        let mut flow = ControlFlow::Continue(());
        for stretch in &self.stretches {
            run.records(stretch.clone(), full, &mut |record| {
                if self.keeps(stretch, record.step + record.readback, record.rule) {
                    flow = visit(record);
                }
                flow
            })?;
            if flow.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// As `Stepper::trace_positions`, for the selected states.
    pub fn trace(
        &self,
        run: &mut Stepper,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        let mut flow = ControlFlow::Continue(());
        for stretch in &self.stretches {
            run.trace_positions(stretch.clone(), width, lines, &mut |line| {
                if self.keeps(stretch, line.step + line.readback, line.rule) {
                    flow = visit(line);
                }
                flow
            });
            if flow.is_break() {
                break;
            }
        }
    }
}
