//! What a sweep finds: the costs of one pane at each value of the param.

use super::fit::{self, Growth};
use crate::diagnostic::Diagnostic;
use crate::machine::run::Status;
use crate::setup::{Measure, Semantics};
use serde::Serialize;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Point {
    pub n: u32,
    pub steps: u64,
    pub readback_steps: u64,
    /// The deepest continuation and the deepest seed of the run.
    pub continuation: u32,
    pub seed: u32,
    /// By need, the most cells in the store.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store: Option<u32>,
    /// `Limit` or `Stuck` also where only the read-back was. A point at the limit is left out of the fit.
    pub status: Status,
    pub rules: BTreeMap<&'static str, u64>,
}

impl Point {
    pub fn measure(&self, measure: Measure) -> u64 {
        match measure {
            Measure::Total => self.steps + self.readback_steps,
            Measure::Steps => self.steps,
            Measure::Readback => self.readback_steps,
            Measure::Continuation => self.continuation.into(),
            Measure::Seed => self.seed.into(),
            Measure::Store => self.store.unwrap_or(0).into(),
        }
    }
}

impl Measure {
    pub fn title(self) -> &'static str {
        match self {
            Measure::Total => "steps with read-back",
            Measure::Steps => "steps",
            Measure::Readback => "read-back steps",
            Measure::Continuation => "deepest continuation",
            Measure::Seed => "deepest seed",
            Measure::Store => "largest store",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    pub semantics: Semantics,
    pub points: Vec<Point>,
    pub failures: Vec<Failure>,
}

/// A value of the param at which the program cannot run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    pub n: u32,
    /// Its message names the value.
    pub error: Diagnostic,
}

impl Series {
    pub fn growth(&self, measure: Measure) -> Growth {
        let finished = self.points.iter().filter(|point| point.status != Status::Limit);
        fit::growth(&finished.map(|point| (f64::from(point.n), point.measure(measure) as f64)).collect::<Vec<_>>())
    }

    pub fn label(&self) -> String {
        match self.semantics.details() {
            details if details.is_empty() => self.semantics.strategy.phrase().to_owned(),
            details => format!("{}, {details}", self.semantics.strategy.phrase()),
        }
    }
}
