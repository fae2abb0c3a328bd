//! Seeking to a step equals stepping to it.

use super::generate::Dialect;
use super::harness::{STRATEGIES, SYSTEM_T, essence, for_all, for_all_runs, full_state, records, start};
use crate::literal::Machine;
use cutaway_core::{Keep, Program, Rule, SceneOptions, Setup, Stepper, ViewOptions};
use std::ops::ControlFlow;
use std::rc::Rc;

/// Many times the steps after which checkpoints are thinned and the young objects are collected.
pub const LONG: u64 = 20_000;
const VERY_LONG: u64 = 500_000;

/// `count` steps up to `last`, back and forth.
pub fn scattered(last: u64, count: u64) -> impl Iterator<Item = u64> {
    (0..count).map(move |index| last - index * 1_000_003 % (last + 1))
}

/// A run that has gone to its end in slices of uneven sizes.
pub fn finished_in_slices(source: &str, pane: &str, limit: u64) -> Stepper {
    let mut stepper = start(source, pane, limit);
    [1, 2, 7, 1000, 33_333].into_iter().cycle().find(|&slice| stepper.advance(slice));
    stepper
}

fn seeking_equals_stepping(source: &str, pane: &str) {
    let mut stepped = Vec::new();
    let mut note = |_, rule, text: &str| {
        stepped.push((rule, text.to_owned()));
        ControlFlow::Continue(())
    };
    start(source, pane, 80).states(0..=u64::MAX, false, &mut note).unwrap();
    let mut seeker = finished_in_slices(source, pane, 80);
    assert_eq!(seeker.steps() + 1, stepped.len() as u64, "{pane}");
    for step in scattered(seeker.steps(), 12) {
        assert_eq!(seeker.state(step, false).unwrap(), stepped[step as usize].1, "step {step}, {pane}");
        for &rule in Rule::ALL {
            let next = (step + 1..=seeker.steps()).find(|&later| stepped[later as usize].0 == Some(rule));
            assert_eq!(seeker.next_firing(rule, step), next, "{rule:?} after step {step}, {pane}");
        }
    }
}

#[test]
fn seeking_equals_stepping_on_every_machine() {
    for_all_runs(50, |program, pane| seeking_equals_stepping(&program.source(), pane));
    for_all(Dialect::SystemT, 20, |program| {
        SYSTEM_T.iter().for_each(|pane| seeking_equals_stepping(&program.source(), pane));
    });
}

fn seeking_equals_stepping_in_read_back(source: &str, pane: &str) {
    let options = SceneOptions::new(60);
    let mut stepper = start(source, pane, 120);
    let stepped = records(&mut stepper, 0..=u64::MAX, false);
    let mut seeker = finished_in_slices(source, pane, 120);
    let (steps, readback) = (seeker.steps(), seeker.readback_steps());
    assert_eq!(steps + readback + 1, stepped.len() as u64, "{pane}");
    for position in scattered(readback, 8.min(readback + 1)).map(|further| steps + further) {
        let found = records(&mut seeker, position..=position, false);
        assert_eq!(found, stepped[position as usize..][..1], "position {position}, {pane}");
        let first_time = start(source, pane, 120).scene(position, &options);
        assert_eq!(seeker.scene(position, &options), first_time, "position {position}, {pane}");
    }
}

#[test]
fn seeking_equals_stepping_after_the_final_state() {
    for_all_runs(24, |program, pane| seeking_equals_stepping_in_read_back(&program.source(), pane));
    for_all(Dialect::JumpFree, 24, |program| {
        seeking_equals_stepping_in_read_back(&program.source(), program.pick(&STRATEGIES));
    });
    for_all(Dialect::SystemT, 10, |program| {
        seeking_equals_stepping_in_read_back(&program.source(), program.pick(&SYSTEM_T));
    });
}

#[test]
fn seeking_in_a_long_run_finds_the_literal_state() {
    for_all(Dialect::Looping, 2, |program| {
        let source = program.source();
        for pane in STRATEGIES {
            let mut seeker = finished_in_slices(&source, pane, LONG);
            let mut literal = Machine::new(&source, pane);
            let (mut wanted, mut rules) = (Vec::new(), Vec::new());
            for step in 1..=seeker.steps() {
                rules.push(literal.step().expect("the literal run is as long"));
                if step % 2731 == 0 || step == seeker.steps() {
                    wanted.push((step, literal.state.clone()));
                }
            }
            for (step, state) in wanted.into_iter().rev() {
                if state.size < 100_000 {
                    assert_eq!(
                        full_state(&program.literal(), &mut seeker, step),
                        essence(pane, &state),
                        "step {step}, {pane}"
                    );
                }
                for &rule in Rule::ALL {
                    let next = (step + 1..=seeker.steps()).find(|&later| rules[later as usize - 1] == rule.id());
                    assert_eq!(seeker.next_firing(rule, step), next, "{rule:?} after step {step}, {pane}");
                }
            }
        }
    });
}

#[test]
fn walking_to_and_fro_late_in_a_run_that_goes_on_shows_the_same_states() {
    const FIRST: u64 = 200_000;
    let source = "⟨times ‖ 400 · 400 · α⟩";
    for pane in STRATEGIES {
        let expected = records(&mut finished_in_slices(source, pane, VERY_LONG), FIRST..=FIRST + 1500, false);
        let mut walker = start(source, pane, VERY_LONG);
        let there = (0..1500).step_by(37);
        for (count, further) in there.clone().chain(there.rev()).enumerate() {
            let position = FIRST + further as u64;
            assert_eq!(records(&mut walker, position..=position, false), expected[further..][..1], "{pane}");
            if count % 20 == 19 {
                walker.advance(50_000);
            }
        }
        walker.finish();
        assert_eq!(walker.result().as_deref(), Some("160000"), "{pane}");
    }
}

/// Without history every view is replayed from step 0, and the collector runs at other times.
#[test]
fn a_view_from_a_checkpoint_equals_one_replayed_from_the_start() {
    for_all(Dialect::Looping, 2, |program| {
        let mut setup = Setup::new(program.source());
        setup.limit = VERY_LONG;
        let checked = Rc::new(Program::new(&setup.source, &[]));
        for pane in STRATEGIES {
            let mut seeker = finished_in_slices(&setup.source, pane, VERY_LONG);
            let mut forgetful = Stepper::new(&checked, &setup, seeker.semantics(), Keep::Nothing).unwrap();
            forgetful.finish();
            assert_eq!(seeker.summary(), forgetful.summary(), "{pane}");
            for step in (0..=3).map(|third| forgetful.steps() * third / 3).rev().collect::<Vec<_>>() {
                let options = ViewOptions::new(80);
                assert_eq!(seeker.view(step, &options), forgetful.view(step, &options), "step {step}, {pane}");
            }
        }
    });
}
