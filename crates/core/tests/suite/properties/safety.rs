//! Type safety: preservation and progress.

use super::generate::Generated;
use super::harness::{for_all_runs, literal_states, start};
use crate::literal::expanded;
use cutaway_core::{ReadbackEnd, Side, Status};

/// A term that holds `state`, and is well typed only if the free names can have the types that they were made for.
fn with_types_pinned(program: &Generated, state: &str) -> String {
    program.free.iter().fold(format!("μ_.{state}"), |term, (side, name, ty)| match side {
        Side::Term => format!("(({name} : {ty}), {term})"),
        Side::Coterm => format!("(λ(v : {ty}). μ_.⟨v ‖ {name}⟩, {term})"),
    })
}

#[test]
fn every_state_keeps_its_type() {
    for_all_runs(24, |program, pane| {
        let source = program.source();
        let mut stepper = start(&source, pane, 30);
        for step in 0..literal_states(&source, pane, 30).len() as u64 {
            start(&program.with_entry(&with_types_pinned(program, &stepper.state(step, true).unwrap())), pane, 0);
        }
    });
}

#[test]
fn no_run_gets_stuck() {
    for_all_runs(300, |program, pane| {
        let source = program.source();
        let has_free_variables = expanded(&source).free.iter().any(|name| name.0 == Side::Term);
        let mut stepper = start(&source, pane, 20_000);
        stepper.finish();
        assert_ne!(stepper.status(), Status::Stuck, "{pane}");
        assert_ne!(stepper.readback_end(), Some(ReadbackEnd::Stuck), "{pane}");
        if !has_free_variables {
            assert_ne!(stepper.status(), Status::Blocked, "{pane}");
            assert_ne!(stepper.readback_end(), Some(ReadbackEnd::Blocked), "{pane}");
        }
    });
}
