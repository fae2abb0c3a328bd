//! The judge of predictions accepts the truth and nothing else.

use super::generate::Dialect;
use super::harness::{UNIFORM, for_all, literal_states, start};
use crate::literal::Machine;
use cutaway_core::Rule;

const LIMIT: u64 = 12;

#[test]
fn only_the_rule_that_fires_is_accepted() {
    for_all(Dialect::Whole, 100, |program| {
        let pane = program.pick(&UNIFORM);
        let mut stepper = start(&program.source(), pane, LIMIT);
        let mut literal = Machine::new(&program.source(), pane);
        for step in 0..=stepper.reach(LIMIT) {
            let fires = literal.step();
            for &guess in Rule::ALL {
                assert_eq!(stepper.judge_rule(step, guess).correct, Some(guess.id()) == fires, "step {step}, {pane}");
            }
        }
    });
}

/// `state` with one small slip. Some of these only rename a binder, and are still right.
fn slips(state: &str) -> Vec<String> {
    let changes = [("x ‖", "y ‖"), ("α⟩", "β⟩"), ("μ̃x.", "μ̃y."), ("μα.", "μγ."), ("⟨1 ", "⟨2 "), ("fst", "snd")];
    let at_last =
        |(from, to): (&str, &str)| state.rsplit_once(from).map(|(before, after)| [before, to, after].concat());
    changes.into_iter().filter_map(at_last).collect()
}

#[test]
fn a_state_is_accepted_exactly_when_it_is_the_literal_one() {
    for_all(Dialect::Whole, 15, |program| {
        let source = program.source();
        let pane = program.pick(&UNIFORM);
        let mut stepper = start(&source, pane, LIMIT);
        for (step, truth) in (0..).zip(literal_states(&source, pane, LIMIT as usize)).skip(1).step_by(4) {
            let full = stepper.state(step, true).unwrap();
            let mut guesses = slips(&full);
            guesses.extend([full, stepper.state(step, false).unwrap(), stepper.state(step - 1, true).unwrap()]);
            for guess in guesses.iter().filter(|guess| !guess.contains('…')) {
                // A folded name stands for its body as this pane runs it.
                let meant = Machine::new(&program.with_entry(guess), pane).state;
                let is_right = meant == truth;
                let verdict = stepper.judge_state(step, guess).unwrap();
                assert_eq!(verdict.correct, is_right, "step {step}, {pane}: {guess}: {}", verdict.explanation);
            }
        }
    });
}
