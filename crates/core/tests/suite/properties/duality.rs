//! A program and its mirror image.

use super::generate::Dialect;
use super::harness::{for_all, full_state, literal_states, rules, start};
use crate::literal::{Expr, expanded};
use cutaway_core::{Program, Setup};

const LIMIT: u64 = 60;

fn dual(source: &str) -> String {
    cutaway_core::dual(&Program::new(source, &[]), &Setup::new(source)).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn the_dual_of_the_dual_is_the_expanded_program() {
    for_all(Dialect::FunctionFree, 200, |program| {
        let (original, once) = (expanded(&program.source()), dual(&program.source()));
        assert_eq!(Expr::read(&once), original.dual());
        assert_eq!(Expr::read(&dual(&once)), original);
    });
}

#[test]
fn a_program_and_its_dual_fire_mirrored_rules() {
    for_all(Dialect::FunctionFree, 30, |program| {
        let source = program.source();
        let dual_source = dual(&source);
        for [strategy, opposite] in [["cbv", "cbn"], ["cbn", "cbv"]] {
            let mut original = start(&source, strategy, LIMIT);
            let mirrored: Vec<_> = rules(&mut original).iter().map(|rule| rule.dual().unwrap()).collect();
            let states = literal_states(&source, strategy, LIMIT as usize);
            // The dual as `cutaway dual` prints it, and as the mirror view runs it.
            for (source, pane) in [(&dual_source, opposite.to_owned()), (&source, format!("{opposite},dual"))] {
                let mut mirror = start(source, &pane, LIMIT);
                assert_eq!(rules(&mut mirror), mirrored, "{pane}");
                for (step, state) in (0..).zip(&states) {
                    assert_eq!(full_state(&program.literal(), &mut mirror, step), state.dual(), "step {step}, {pane}");
                }
            }
        }
    });
}
