//! The fast machine against the literal one.

use super::generate::{Dialect, Generated};
use super::harness::{
    ENCODED, LARGEST_STATE, STRATEGIES, TAKE, Tally, essence, for_all, for_all_runs, full_state, read_result, records,
    rules, start,
};
use crate::literal::expr::Form;
use crate::literal::{self, Machine, expanded};

const LIMIT: u64 = 60;

pub fn same_states(source: &str, pane: &str, limit: u64) {
    let (mut fast, mut literal) = (start(source, pane, limit), Machine::new(source, pane));
    let (program, rules) = (literal::Program::new(source), rules(&mut fast));
    for step in 0..=fast.steps() {
        if step > 0 {
            assert_eq!(Some(rules[step as usize - 1].id()), literal.step(), "the rule of step {step}, {pane}");
        }
        if literal.state.size <= LARGEST_STATE {
            assert_eq!(full_state(&program, &mut fast, step), essence(pane, &literal.state), "step {step}, {pane}");
        }
    }
    assert_eq!(fast.status(), literal.status(), "{pane}");
}

#[test]
fn the_fast_machine_equals_the_literal_one_state_by_state() {
    for dialect in [Dialect::Whole, Dialect::Declared] {
        for_all(dialect, 40, |program| {
            for pane in STRATEGIES.into_iter().chain([program.pick(&ENCODED)]) {
                same_states(&program.source(), pane, LIMIT);
            }
        });
    }
    for_all(Dialect::Reentrant, 30, |program| same_states(&program.source(), "need", 2 * LIMIT));
}

/// Whether the literal machine has a result within `limit` steps, and so whether anything was compared.
pub fn same_result(source: &str, pane: &str, limit: u64) -> bool {
    let Some(literal) = Machine::new(source, pane).read_back(TAKE, limit) else { return false };
    let mut fast = start(source, pane, limit);
    fast.finish();
    let result = fast.result().unwrap_or_else(|| panic!("{pane} misses {:?}: {:?}", literal.result, fast.obstacle()));
    assert_eq!(read_result(&literal::Program::new(source), &result), literal.result, "{pane}: {result}");
    assert_eq!(fast.steps() + fast.readback_steps(), literal.rules.len() as u64, "{pane}");
    true
}

#[test]
fn the_result_is_the_one_that_the_literal_machine_reads_back() {
    let compared = Tally::default();
    for_all_runs(300, |program, pane| compared.note(same_result(&program.source(), pane, 600)));
    compared.require(50);
}

#[test]
fn read_back_fires_the_literal_rules() {
    let compared = Tally::default();
    for_all_runs(40, |program, pane| {
        let literal = Machine::new(&program.source(), pane).read_back(TAKE, 150);
        compared.note(literal.is_some());
        let Some(literal) = literal else { return };
        let records = records(&mut start(&program.source(), pane, 150), 1..=u64::MAX, false);
        assert_eq!(Vec::from_iter(records.iter().map(|record| record.rule.unwrap().id())), literal.rules, "{pane}");
    });
    compared.require(40);
}

/// With `two = 2`, the screen shows `succ two` as two layers, where the literal machine has one numeral.
fn folds_part_of_a_numeral(program: &Generated) -> bool {
    let definitions = program.literal().definitions;
    let mut bodies = definitions.keys().map(|name| expanded(&program.with_entry(name)).parts[0].clone());
    bodies.any(|body| body.is_numeral() || body.form == Form::Unit)
}

#[test]
fn the_depths_are_those_of_the_literal_state() {
    for_all_runs(200, |program, pane| {
        // By need the screen draws a forced binding as a frame and a cell apart, where the literal state nests them.
        if pane.starts_with("need") || folds_part_of_a_numeral(program) {
            return;
        }
        let source = program.source();
        let mut fast = start(&source, pane, LIMIT);
        let mut literal = Machine::new(&source, pane);
        fast.finish();
        for sample in fast.samples() {
            if literal.state.size <= LARGEST_STATE {
                assert_eq!(sample.depths, literal.depths(), "step {}, {pane}", sample.step);
            }
            literal.step();
        }
    });
}
