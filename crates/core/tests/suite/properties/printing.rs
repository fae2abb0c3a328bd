//! A printed state is a program, however it is folded, marked or laid out.

use super::generate::{Dialect, Generated};
use super::harness::{SYSTEM_T, UNIFORM, for_all, full_state, literal_states, rules, start};
use crate::literal::Expr;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

const LIMIT: u64 = 14;

/// Each state, folded and in full, is an entry that starts in that state, takes the later steps and ends alike.
fn states_parse_back(program: &Generated, pane: &str) {
    let mut whole = start(&program.source(), pane, LIMIT);
    let all_rules = rules(&mut whole);
    for step in 0..=whole.steps() {
        let folded = whole.state(step, false).unwrap();
        if folded.contains('…') {
            continue;
        }
        let full = whole.state(step, true).unwrap();
        for text in BTreeSet::from([&folded, &full]) {
            let about = format!("step {step}, {pane}: {text}");
            let mut resumed = start(&program.with_entry(text), pane, LIMIT - step);
            assert_eq!(full_state(&mut resumed, 0), Expr::read(&full), "{about}");
            assert_eq!(rules(&mut resumed), all_rules[step as usize..], "{about}");
            assert_eq!(resumed.status(), whole.status(), "{about}");
        }
    }
}

#[test]
fn every_state_parses_back_to_itself_and_goes_on_alike() {
    for_all(Dialect::Whole, 25, |program| states_parse_back(program, program.pick(&UNIFORM)));
    for_all(Dialect::SystemT, 15, |program| states_parse_back(program, program.pick(&SYSTEM_T[..2])));
}

#[test]
fn layout_and_marks_change_nothing_but_spaces() {
    for_all(Dialect::Whole, 12, |program| {
        let source = program.source();
        for (pane, width) in [(program.pick(&UNIFORM), 24), ("cbv", 80)] {
            let mut stepper = start(&source, pane, LIMIT);
            for (step, state) in (0..).zip(literal_states(&source, pane, LIMIT as usize)) {
                let mut laid_out = String::new();
                stepper.trace(step..=step, width, None, &mut |line| {
                    laid_out = line.text.to_string();
                    ControlFlow::Break(())
                });
                let words: Vec<_> = laid_out.split_whitespace().collect();
                assert_eq!(words.join(" "), stepper.state(step, true).unwrap(), "step {step}, {pane}");
                assert_eq!(Expr::read(&laid_out), state, "step {step}, {pane}");
            }
        }
    });
}
