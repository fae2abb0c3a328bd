//! What the stage is given to draw, and the ways to a step.

use crate::support::{finished, try_stepper};
use cutaway_core::{CellState, Found, Marks, Notation, Rule, Scene, SceneOptions, Search, Stack, StackKind, Stepper};

fn written(source: &str, pane: &str) -> Stepper {
    let mut stepper = finished(source, &format!("left={pane}"));
    stepper.set_notation(Notation::Written);
    stepper
}

fn scene(stepper: &mut Stepper, position: u64) -> Scene {
    stepper.scene(position, &SceneOptions::new(120))
}

fn scenes(source: &str, pane: &str) -> Vec<Scene> {
    let mut stepper = written(source, pane);
    (0..=stepper.steps() + stepper.readback_steps()).map(|position| scene(&mut stepper, position)).collect()
}

fn labels(stack: &Stack) -> Vec<String> {
    stack.rows.iter().map(|row| row.label.to_string()).collect()
}

#[test]
fn each_frame_is_its_piece_of_the_reading() {
    let scene = scene(&mut written("fact 3", "cbv"), 26);
    assert_eq!(scene.reading.to_string(), "times 3 (times 2 (plus 1 0))");
    assert_eq!(labels(&scene.continuation), ["times 2 □", "times 3 □"]);
    assert_eq!(scene.continuation.rows[1].text.to_string(), "μ̃z.⟨times 3 z ‖ □⟩");
    let text = |keeps: &dyn Fn(&cutaway_core::Piece) -> bool| -> String {
        scene.reading.pieces().filter(|piece| keeps(piece)).map(|piece| piece.text.trim()).collect()
    };
    assert_eq!(text(&|piece| piece.marks.has(Marks::FOCUS)), "(plus10)");
    assert_eq!(text(&|piece| piece.row == Some((StackKind::Continuation, 1))), "times3");
}

#[test]
fn a_step_that_opens_sugar_shows_what_it_stands_for() {
    let (as_written, code) = scene(&mut written("fact 3", "cbv"), 0).next.unwrap().opens.unwrap();
    assert_eq!([as_written.to_string(), code.to_string()], ["fact 3", "μα.⟨fact ‖ μ̃x.⟨3 ‖ μ̃y.⟨x ‖ y · α⟩⟩⟩"]);
}

#[test]
fn a_member_that_is_applied_keeps_its_brackets() {
    let state = |source: &str, step| written(&format!("use \"basics\"\n{source}"), "cbn").state(step, false).unwrap();
    assert_eq!(state("⟨λf. f 1 ‖ succ · α⟩", 1), "⟨(succ) 1 ‖ α⟩");
    assert_eq!(state("⟨λf. f 1 nil ‖ cons · α⟩", 1), "⟨(cons 1) nil ‖ α⟩");
}

#[test]
fn a_frame_that_a_step_keeps_is_drawn_the_same() {
    for (source, pane) in [("fact 3", "cbv"), ("fact 3", "cbn"), ("times 2 2", "cbv,krivine-cek")] {
        for pair in scenes(source, pane).windows(2).filter(|pair| pair[1].readback == 0) {
            let [before, after] = [&pair[0].continuation, &pair[1].continuation];
            assert_eq!(after.previous_depth, before.depth);
            for row in after.rows.iter().filter(|row| !row.is_new) {
                let old = before.rows.iter().find(|old| old.height == row.height);
                assert!(old.is_none_or(|old| old.text.to_string() == row.text.to_string()), "{source}, {pane}");
            }
        }
    }
}

#[test]
fn only_a_jump_is_called_one() {
    let jumps = |source| {
        scenes(source, "cbv").iter().filter_map(|scene| scene.last.as_ref()).filter(|step| step.is_jump).count()
    };
    assert_eq!(jumps("fact 3"), 0);
    assert_eq!(jumps("μk.⟨rec 3 as { zero → μ_.⟨0 ‖ k⟩ | succ _ → y. succ y } ‖ k⟩"), 1);
}

#[test]
fn read_back_shows_the_result_round_a_hole() {
    let so_far = |source, pane| {
        let mut texts: Vec<_> =
            scenes(source, pane).iter().filter_map(|scene| Some(scene.result_so_far.as_ref()?.to_string())).collect();
        texts.dedup();
        texts
    };
    assert_eq!(so_far("⟨plus ‖ 2 · 3 · α⟩", "cbn"), ["succ □", "succ (succ □)", "5"]);
    assert!(so_far("nats", "cbv").contains(&"0, 1, □, …".to_owned()));
}

#[test]
fn a_cell_waits_is_forced_holds_its_value_and_leaves() {
    let all = scenes("let x = pred 2 in plus x x", "need");
    let first_cell = |scene: &Scene| {
        let mut cells = scene.store.iter().flat_map(|store| &store.rows).filter_map(|row| row.cell.as_ref());
        cells.find(|cell| cell.id == 0).map(|cell| cell.state)
    };
    let mut states: Vec<_> = all.iter().map(first_cell).collect();
    states.dedup();
    assert_eq!(states, [None, Some(CellState::Waiting), Some(CellState::Forced), Some(CellState::Holding), None]);
}

#[test]
fn a_continuation_that_is_entered_twice_gets_copies() {
    let source = "let c = μk.⟨right (λx. μ_.⟨left x ‖ k⟩) ‖ k⟩ in let n = pred 2 in\n  \
                  case c as { left m → plus m n | right back → case n as { zero → 0 | succ _ → back 5 } }";
    let has_copy =
        |scene: &Scene| scene.store.iter().flat_map(|store| &store.rows).any(|row| row.cell.as_ref().unwrap().is_copy);
    assert!(scenes(source, "need").iter().any(has_copy));
    assert!(!scenes("let n = pred 2 in plus n n", "need").iter().any(has_copy));
}

#[test]
fn a_critical_pair_says_which_type_decided() {
    let sentence = |source| scene(&mut written(source, "polarised"), 0).next.unwrap().sentence;
    assert!(sentence("⟨pred 1 ‖ μ̃x.⟨x ‖ α⟩⟩").starts_with("The type Nat is positive"));
    assert!(sentence("⟨always 1 ‖ μ̃x.⟨x ‖ α⟩⟩").starts_with("The type Stream is negative"));
}

#[test]
fn a_search_finds_what_stepping_finds() {
    let mut stepper = written("times 30 40", "cbv");
    let mut calls = Vec::new();
    stepper
        .states(0..=u64::MAX, false, &mut |step, _, state| {
            calls.extend(state.starts_with("⟨plus ‖ 40 ·").then_some(step));
            std::ops::ControlFlow::Continue(())
        })
        .unwrap();
    assert_eq!(calls.len(), 30);
    let search = Search::Call("plus".into());
    for pair in calls.windows(2) {
        assert_eq!(stepper.find_next(&search, pair[0]), Found::At(pair[1]));
        assert_eq!(stepper.find_previous(&search, pair[1]), Found::At(pair[0]));
    }
    assert_eq!(stepper.find_previous(&search, calls[0]), Found::Nowhere);
    assert_eq!(stepper.find_previous(&Search::Rule(Rule::BetaFun), calls[29] + 2), Found::At(calls[29] + 1));
}

#[test]
fn a_call_ends_when_its_value_meets_the_frame_that_waits() {
    let mut stepper = written("succ (plus (fact 6) 1)", "cbv");
    let Found::At(call) = stepper.find_next(&Search::Call("fact".into()), 0) else { panic!("fact is called") };
    let Found::At(end) = stepper.find_next(&Search::Return, call) else { panic!("it returns") };
    assert_eq!(scene(&mut stepper, end).reading.to_string(), "succ (plus 720 1)");
}

#[test]
fn a_search_in_an_unfinished_run_asks_to_wait() {
    let mut stepper = try_stepper("⟨plus ‖ 100000 · 0 · α⟩", "").unwrap();
    stepper.advance(100);
    assert_eq!(stepper.find_next(&Search::Rule(Rule::BetaZero), 0), Found::NotYet);
    stepper.finish();
    assert_eq!(stepper.find_next(&Search::Rule(Rule::BetaZero), 0), Found::At(200_004));
}

#[test]
fn a_comment_changes_no_run_and_a_numeral_does() {
    let run = finished("f x = succ x\nf 1", "");
    assert!(run.runs_like(&finished("-- why\nf y =  succ y\nf 1", "")));
    assert!(!run.runs_like(&finished("f x = succ x\nf 2", "")));
    assert!(!run.runs_like(&finished("f x = succ (succ x)\nf 1", "")));
}
