//! The reading of a state is an ordinary expression that means what the program means.

use super::generate::{Dialect, Generated};
use super::harness::{STRATEGIES, TAKE, Tally, for_all, literal_states, records, start};
use crate::literal::{Expr, Machine};
use cutaway_core::Notation;

const STEPS: usize = 40;

/// Without jumps the strategy does not matter, so this takes the first that is quick enough.
fn result(source: &str, limit: u64) -> Option<Expr> {
    let under = |pane| Machine::new(source, pane).read_back(TAKE, limit);
    ["cbv", "cbn"].into_iter().find_map(under).map(|readback| readback.result)
}

/// The full reading of each state that is not too large.
fn readings(program: &Generated, pane: &str) -> Vec<String> {
    let Some(last) = literal_states(&program.source(), pane, STEPS).len().checked_sub(1) else { return Vec::new() };
    let mut stepper = start(&program.source(), pane, STEPS as u64);
    stepper.set_notation(Notation::Written);
    records(&mut stepper, 0..=last as u64, true).into_iter().map(|record| record.reading).collect()
}

#[test]
fn without_jumps_every_reading_has_the_programs_result() {
    let compared = Tally::default();
    for_all(Dialect::JumpFree, 40, |program| {
        let expected = result(&program.source(), 300);
        compared.note(expected.is_some());
        let Some(expected) = expected else { return };
        let pane = program.pick(&STRATEGIES);
        for (step, reading) in readings(program, pane).iter().enumerate() {
            let source = program.with_entry(reading);
            // The product must take it as a program, too.
            start(&source, "cbv", 0);
            assert_eq!(result(&source, 3000).as_ref(), Some(&expected), "step {step}, {pane}: {reading}");
        }
    });
    compared.require(60);
}

#[test]
fn a_reading_has_no_cut_unless_the_program_has() {
    let compared = Tally::default();
    for_all(Dialect::JumpFree, 200, |program| {
        // Of the libraries' definitions that these programs use, those two have cuts.
        let has_cut = ["⟨", "repeat", "nats"].iter().any(|text| program.source().contains(text));
        compared.note(!has_cut);
        if has_cut {
            return;
        }
        let pane = program.pick(&STRATEGIES);
        for (step, reading) in readings(program, pane).iter().enumerate() {
            assert!(!reading.contains('⟨'), "step {step}, {pane}: {reading}");
        }
    });
    compared.require(30);
}
