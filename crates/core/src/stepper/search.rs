//! Getting to the step that matters.

use super::Stepper;
use crate::machine::rule::Rule;
use crate::machine::search::Search;
use crate::sorting::Sorting;
use crate::view::scene::Found;

impl Stepper {
    /// The first step after `step` that `rule` led to, among the steps taken so far.
    pub fn next_firing(&mut self, rule: Rule, step: u64) -> Option<u64> {
        self.run.find_next(&Search::Rule(rule), step).filter(|&found| found <= self.run.steps)
    }

    /// The nearest position after `from` that such a step led to; for a call, at which it is about to be made.
    pub fn find_next(&mut self, search: &Search, from: u64) -> Found {
        let found = if from <= self.run.position() { self.run.find_next(search, from) } else { None };
        match found {
            Some(position) => Found::At(position),
            None if self.is_done() => Found::Nowhere,
            None => Found::NotYet,
        }
    }

    pub fn find_previous(&mut self, search: &Search, from: u64) -> Found {
        if from > self.run.position() && !self.is_done() {
            return Found::NotYet;
        }
        self.run.find_previous(search, from).map_or(Found::Nowhere, Found::At)
    }

    /// The definitions that `Search::Call` can find, in alphabetical order.
    pub fn callable(&self) -> Vec<String> {
        let code = &self.run.engine.code;
        let named = code.instances.iter().filter(|instance| instance.is_folded && !self.semantics().dual);
        let mut names: Vec<_> = named.map(|instance| instance.name.to_string()).collect();
        names.order();
        names.dedup();
        names
    }
}
