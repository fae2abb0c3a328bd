//! The cases of `tests/cases`, whose right values come from an independent machine.

use crate::literal::{Expr, Strategy};
use crate::support::read;
use serde::Deserialize;
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Deserialize)]
pub struct Case {
    pub source: String,
    strategy: String,
    pub machine: String,
    encode: Vec<String>,
    pub result: Option<String>,
    /// From step 0, unfolded.
    #[serde(default)]
    pub states: Vec<String>,
    #[serde(flatten)]
    pub figures: BTreeMap<String, Value>,
}

pub fn cases(file: &str) -> Vec<Case> {
    let lines = read(&format!("tests/cases/{file}.jsonl"));
    let cases: Vec<Case> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let counts = [("paper", 292), ("generated", 220), ("declared", 134), ("polarised", 214), ("need", 246)];
    assert!(counts.contains(&(file, cases.len())), "{file} has {} cases", cases.len());
    cases
}

impl Case {
    /// As a link spells it.
    pub fn pane(&self) -> String {
        [&[self.strategy.clone(), self.machine.clone()], &self.encode[..]].concat().join(",")
    }

    /// Requires `found` to be the case's figure, if it gives one.
    pub fn expect(&self, field: &str, found: &Value) {
        if let Some(expected) = self.figures.get(field) {
            assert_eq!(found, expected, "{field} of {self}");
        }
    }

    /// States are compared up to bound names, sugar and bindings that nothing reaches.
    pub fn essence(&self, state: &Expr) -> Expr {
        Strategy::named(&self.strategy).essence(&state.without_sugar().with_plain_words())
    }
}

impl std::fmt::Display for Case {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}, on\n{}", self.pane(), self.source)
    }
}
