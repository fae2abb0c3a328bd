//! The judge of predictions accepts the truth and nothing else.

use super::harness::{essence, for_all_runs, literal_states, start};
use crate::literal::Machine;
use cutaway_core::Rule;

const LIMIT: u64 = 12;

#[test]
fn only_the_rule_that_fires_is_accepted() {
    for_all_runs(50, |program, pane| {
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
    for_all_runs(12, |program, pane| {
        let source = program.source();
        let mut stepper = start(&source, pane, LIMIT);
        for (step, truth) in (0..).zip(literal_states(&source, pane, LIMIT as usize)).skip(1).step_by(4) {
            let full = stepper.state(step, true).unwrap();
            let exact = program.literal().state(&full);
            let mut guesses = slips(&full);
            guesses.extend([full, stepper.state(step - 1, true).unwrap()]);
            let mut meanings: Vec<_> = guesses.iter().map(|guess| program.literal().state(guess)).collect();
            let folded = stepper.state(step, false).unwrap();
            if !folded.contains('…') {
                guesses.push(folded);
                meanings.push(truth.clone());
            }
            for (guess, meant) in guesses.iter().zip(meanings) {
                let is_right = essence(pane, &meant) == truth;
                // A slip inside a binding that nothing reaches may be judged either way.
                if is_right && meant != exact && meant != truth {
                    continue;
                }
                let verdict = stepper.judge_state(step, guess).unwrap();
                assert_eq!(verdict.correct, is_right, "step {step}, {pane}: {guess}: {}", verdict.explanation);
            }
        }
    });
}
