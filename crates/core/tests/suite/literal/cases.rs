//! The literal machine is the yardstick for the fast one, so it is itself held to the independent cases.

use super::{Machine, Program, with_deep_stack};
use crate::cases::{Case, cases};
use serde_json::json;
use std::collections::BTreeMap;

const LIMIT: u64 = 100_000;

fn check(case: &Case) {
    let program = Program::new(&case.source);
    let mut machine = Machine::new(&case.source, &case.pane());
    // System T's machines take other steps, so their cases give this machine only a result to match.
    let is_uniform = case.machine == "uniform";
    if is_uniform {
        let mut stepped = machine.clone();
        for (step, state) in case.states.iter().enumerate() {
            assert_eq!(case.essence(&stepped.state), case.essence(&program.state(state)), "step {step} of {case}");
            stepped.step();
        }
    }
    let sequence = machine.run(LIMIT);
    if is_uniform {
        let mut rules = BTreeMap::new();
        sequence.iter().for_each(|&rule| *rules.entry(rule).or_insert(0) += 1);
        case.expect("sequence", &json!(sequence));
        case.expect("rules", &json!(rules));
        case.expect("steps", &json!(sequence.len()));
        case.expect("status", &json!(machine.status()));
    }
    if let Some(result) = &case.result {
        let found = machine.read_back(8, LIMIT).unwrap_or_else(|| panic!("no result for {case}"));
        assert_eq!(found.result, program.state(result), "{case}");
        case.expect("readback_steps", &json!(found.rules.len()));
    }
}

fn check_all(file: &str) {
    with_deep_stack(|| cases(file).iter().for_each(check));
}

#[test]
fn the_papers_examples() {
    check_all("paper");
}

#[test]
fn generated_programs() {
    check_all("generated");
}

#[test]
fn declared_types() {
    check_all("declared");
}

#[test]
fn polarised() {
    check_all("polarised");
}

#[test]
fn by_need() {
    check_all("need");
}

#[test]
fn a_signature_counts_towards_signs() {
    let result = |signature: &str| {
        let machine = Machine::new(&format!("{signature}\nk g = 0\n⟨k (μ_.⟨1 ‖ α⟩) ‖ α⟩"), "polarised");
        format!("{:?}", machine.read_back(8, LIMIT).unwrap().result)
    };
    assert_eq!(result(""), "1");
    assert_eq!(result("k : (Nat → Nat) → Nat"), "0");
}
