//! A printed state is a program, however it is folded, marked or laid out.

use super::generate::{Dialect, Generated};
use super::harness::{SYSTEM_T, any_pane, essence, for_all, for_all_runs, full_state, literal_states, rules, start};
use crate::literal::Machine;
use cutaway_core::Notation;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

const LIMIT: u64 = 14;

/// Each state, folded and in full, is an entry that starts in that state, takes the later steps and ends alike.
fn states_parse_back(program: &Generated, pane: &str) {
    // Polarised, a polymorphic name takes its signs from its use, and a later state may say less about that use.
    let is_polarised = pane.starts_with("polarised");
    if is_polarised && program.has_polymorphic_recursion {
        return;
    }
    let literal = program.literal();
    let mut whole = start(&program.source(), pane, LIMIT);
    let all_rules = rules(&mut whole);
    for step in 0..=whole.steps() {
        let folded = whole.state(step, false).unwrap();
        if folded.contains('…') {
            continue;
        }
        let full = whole.state(step, true).unwrap();
        for text in BTreeSet::from([if is_polarised { &full } else { &folded }, &full]) {
            let about = format!("step {step}, {pane}: {text}");
            let mut resumed = start(&program.with_entry(text), pane, LIMIT - step);
            assert_eq!(full_state(&literal, &mut resumed, 0), essence(pane, &literal.state(&full)), "{about}");
            assert_eq!(rules(&mut resumed), all_rules[step as usize..], "{about}");
            assert_eq!(resumed.status(), whole.status(), "{about}");
        }
    }
}

#[test]
fn every_state_parses_back_to_itself_and_goes_on_alike() {
    for_all_runs(20, states_parse_back);
    for_all(Dialect::SystemT, 15, |program| states_parse_back(program, program.pick(&SYSTEM_T[..2])));
}

#[test]
fn a_state_as_written_parses_back_to_the_literal_state() {
    let check = |program: &Generated, pane: &str| {
        if pane.starts_with("polarised") && program.has_polymorphic_recursion {
            return;
        }
        let mut stepper = start(&program.source(), pane, 2 * LIMIT);
        stepper.set_notation(Notation::Written);
        for (step, state) in (0..).zip(literal_states(&program.source(), pane, 2 * LIMIT as usize)) {
            let written = stepper.state(step, true).unwrap();
            let parsed = Machine::new(&program.with_entry(&written), pane).state;
            assert_eq!(essence(pane, &parsed), state, "step {step}, {pane}: {written}");
        }
    };
    for_all_runs(30, check);
    for_all(Dialect::JumpFree, 30, |program| check(program, any_pane(program)));
}

#[test]
fn as_written_the_median_state_of_fact_3_fits_on_a_line() {
    let mut stepper = start("fact 3", "cbv", 1000);
    stepper.set_notation(Notation::Written);
    let states: Vec<String> = (0..=stepper.reach(u64::MAX)).map(|step| stepper.state(step, false).unwrap()).collect();
    assert_eq!(states[0], "⟨fact 3 ‖ α⟩");
    let mut lengths: Vec<usize> = states.iter().map(|state| state.chars().count()).collect();
    lengths.sort();
    assert!(lengths[lengths.len() / 2] < 80, "{lengths:?}");
}

#[test]
fn layout_and_marks_change_nothing_but_spaces() {
    for_all_runs(8, |program, pane| {
        let (source, literal) = (program.source(), program.literal());
        for width in [24, 80] {
            let mut stepper = start(&source, pane, LIMIT);
            for (step, state) in (0..).zip(literal_states(&source, pane, LIMIT as usize)) {
                let mut laid_out = String::new();
                stepper.trace(step..=step, width, None, &mut |line| {
                    laid_out = line.text.to_string();
                    ControlFlow::Break(())
                });
                let words: Vec<_> = laid_out.split_whitespace().collect();
                assert_eq!(words.join(" "), stepper.state(step, true).unwrap(), "step {step}, {pane}");
                assert_eq!(essence(pane, &literal.state(&laid_out)), state, "step {step}, {pane}");
            }
        }
    });
}
