//! The product on the cases of `tests/cases`. The literal machine's reader judges its states.

use crate::cases::{Case, cases};
use crate::literal::Program;
use crate::support::finished;
use serde_json::json;
use std::ops::ControlFlow;

fn check(case: &Case) {
    let options = format!("left={} unchecked={}", case.pane(), u8::from(case.figures["status"] == "stuck"));
    let mut stepper = finished(&case.source, &options);

    let mut sequence = Vec::new();
    stepper
        .states(1..=u64::MAX, false, &mut |_, rule, _| {
            sequence.push(rule);
            ControlFlow::Continue(())
        })
        .unwrap();
    case.expect("sequence", &json!(sequence));
    let summary = json!(stepper.summary());
    for field in ["status", "steps", "readback_steps", "rules"] {
        case.expect(field, &summary[field]);
    }
    if case.result.is_some() {
        assert_eq!(stepper.result(), case.result, "result of {case}");
    }
    let program = Program::new(&case.source);
    for (step, expected) in (0..).zip(&case.states) {
        let found = stepper.state(step, true).unwrap();
        let is_same = case.essence(&program.state(&found)) == case.essence(&program.state(expected));
        assert!(is_same, "step {step} of {case}\n   found {found}\nexpected {expected}");
    }
}

#[test]
fn the_papers_examples() {
    cases("paper").iter().for_each(check);
}

#[test]
fn generated_programs() {
    cases("generated").iter().for_each(check);
}

#[test]
fn declared_types() {
    cases("declared").iter().for_each(check);
}

#[test]
fn polarised() {
    cases("polarised").iter().for_each(check);
}

#[test]
fn by_need() {
    cases("need").iter().for_each(check);
}
