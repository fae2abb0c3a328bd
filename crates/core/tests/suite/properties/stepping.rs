//! The fast machine against the literal one.

use super::generate::{Dialect, Generated};
use super::harness::{LARGEST_STATE, TAKE, UNIFORM, for_all, full_state, rules, start};
use crate::literal::expr::Form;
use crate::literal::{Expr, Machine, expanded};
use cutaway_core::Program;

const LIMIT: u64 = 60;

#[test]
fn the_fast_machine_equals_the_literal_one_state_by_state() {
    for_all(Dialect::Whole, 60, |program| {
        let source = program.source();
        for pane in [UNIFORM[0], UNIFORM[1], program.pick(&UNIFORM[2..])] {
            let mut fast = start(&source, pane, LIMIT);
            let mut literal = Machine::new(&source, pane);
            let rules = rules(&mut fast);
            for step in 0..=fast.steps() {
                if step > 0 {
                    assert_eq!(Some(rules[step as usize - 1].id()), literal.step(), "the rule of step {step}, {pane}");
                }
                if literal.state.size <= LARGEST_STATE {
                    assert_eq!(full_state(&mut fast, step), literal.state, "step {step}, {pane}");
                }
            }
            assert_eq!(fast.status(), literal.status(), "{pane}");
        }
    });
}

#[test]
fn the_result_is_the_one_that_the_literal_machine_reads_back() {
    for_all(Dialect::Whole, 300, |program| {
        let (source, pane) = (program.source(), program.pick(&UNIFORM));
        let mut fast = start(&source, pane, 1000);
        fast.finish();
        let Some(result) = fast.result() else { return };
        if let Some(literal) = Machine::new(&source, pane).read_back(TAKE, 1000) {
            assert_eq!(Expr::read(&format!("({})", result.replace('…', "more"))), literal.result, "{pane}");
            assert_eq!(fast.steps() + fast.readback_steps(), literal.steps, "{pane}");
        }
    });
}

/// With `two = 2`, the screen shows `succ two` as two layers, where the literal machine has one numeral.
fn folds_part_of_a_numeral(program: &Generated) -> bool {
    let definitions = Program::new(&program.definitions, &[]).items();
    let mut bodies = definitions.iter().map(|item| expanded(&program.with_entry(&item.label)).parts[0].clone());
    bodies.any(|body| body.is_numeral() || body.form == Form::Unit)
}

#[test]
fn the_depths_are_those_of_the_literal_state() {
    for_all(Dialect::Whole, 300, |program| {
        if folds_part_of_a_numeral(program) {
            return;
        }
        let source = program.source();
        let pane = program.pick(&UNIFORM);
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
