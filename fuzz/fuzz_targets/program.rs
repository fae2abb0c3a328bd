//! Any bytes as a program: nothing panics, spans fit the text, typed programs do not get stuck, and respelling keeps the meaning.

#![no_main]

use cutaway_core::{
    Keep, MachineKind, Notation, Program, ReadbackEnd, SceneOptions, Semantics, Setup, Severity, Span, Spelling,
    Status, Stepper, Strategy, Text, ViewOptions, decode, respell,
};
use std::ops::ControlFlow;
use std::rc::Rc;

const STEPS: u64 = 60;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = decode(bytes) else { return };
    let program = Rc::new(Program::new(&source, &[]));
    for diagnostic in program.diagnostics().iter().chain(&program.termination_notes()) {
        assert!(!diagnostic.message.is_empty() && !diagnostic.hint.is_empty());
        diagnostic.span.inspect(|&span| assert_fits(span, &source));
        for edit in diagnostic.fix.iter().flat_map(|fix| &fix.edits) {
            assert_fits(edit.span, &source);
        }
    }
    for offset in [0, source.len() / 3, source.len() / 2, source.len().saturating_sub(2)] {
        program.type_at(offset).inspect(|found| assert_fits(found.0, &source));
    }
    let original = meaning(&program);
    for spelling in [Spelling::Ascii, Spelling::Unicode] {
        let respelt = respell(&source, spelling);
        if original.is_some() {
            assert_eq!(meaning(&Rc::new(Program::new(&respelt, &[]))), original, "{source:?} became {respelt:?}");
        }
    }
    // Views cost far more than parsing, so each input gets one strategy and one notation.
    let strategy = Strategy::ALL[bytes.len() % Strategy::ALL.len()];
    let notation = Notation::ALL[bytes.len() / Strategy::ALL.len() % Notation::ALL.len()];
    for &machine in MachineKind::ALL {
        if let Some(mut stepper) = short_run(&program, machine, strategy) {
            check_ending(&program, &mut stepper);
            stepper.set_notation(notation);
            view_a_run(&program, &mut stepper);
        }
    }
});

fn assert_fits(span: Span, source: &str) {
    assert!(source.get(span.range()).is_some(), "{span:?} is not a stretch of {source:?}");
}

fn short_run(program: &Rc<Program>, machine: MachineKind, strategy: Strategy) -> Option<Stepper> {
    let mut setup = Setup::new("");
    setup.unchecked = true;
    setup.limit = STEPS;
    setup.take = 2;
    let mut semantics = Semantics::new(strategy);
    semantics.machine = machine;
    let refusal = |error: cutaway_core::Diagnostic| error.span.inspect(|&span| assert_fits(span, program.source()));
    let mut stepper = Stepper::new(program, &setup, semantics, Keep::History).map_err(refusal).ok()?;
    stepper.finish();
    Some(stepper)
}

/// Which items are well typed, and how the run ends. Names are left out, since respelling changes Greek ones.
fn meaning(program: &Rc<Program>) -> Option<(Vec<bool>, Option<(Status, u64, u64)>)> {
    if program.diagnostics().iter().any(|found| found.severity == Severity::Error) {
        return None;
    }
    let run = short_run(program, MachineKind::Uniform, Strategy::ByValue);
    let typed = program.items().iter().map(|item| item.ty.is_some()).collect();
    Some((typed, run.map(|run| (run.status(), run.steps(), run.readback_steps()))))
}

fn check_ending(program: &Program, stepper: &mut Stepper) {
    assert!(stepper.result().is_some() || stepper.obstacle().is_some(), "a run has a result or a reason for none");
    // A sign that contradicts its type has a warning, and may get stuck.
    if program.diagnostics().is_empty() {
        assert!(stepper.status() != Status::Stuck && stepper.readback_end() != Some(ReadbackEnd::Stuck));
    }
}

fn view_a_run(program: &Program, stepper: &mut Stepper) {
    let check = |text: &Text| {
        text.pieces().filter_map(|piece| piece.source).for_each(|span| assert_fits(span, program.source()));
    };
    let view = stepper.view(stepper.steps() / 2, &ViewOptions::new(60));
    view.frames.iter().chain(&view.seed).filter_map(|row| row.text.as_ref()).chain([&view.producer]).for_each(check);

    // One moment of the run, and one of read-back.
    for position in [stepper.steps() / 3, stepper.steps() + stepper.readback_steps().div_ceil(2)] {
        let scene = stepper.scene(position, &SceneOptions::new(60));
        [&scene.producer, &scene.reading].into_iter().chain(&scene.result_so_far).for_each(check);
        for stack in [&scene.continuation, &scene.seed].into_iter().chain(&scene.store) {
            assert!(stack.kept <= stack.depth.min(stack.previous_depth), "{stack:?}");
            for row in &stack.rows {
                assert!(1 <= row.thickness && row.thickness <= row.height && row.height <= stack.depth, "{stack:?}");
                check(&row.text);
                check(&row.label);
            }
        }
        let printed = stepper.records(position..=position, false, &mut |_| ControlFlow::Continue(()));
        printed.expect("a state that is folded always prints");
    }
}
