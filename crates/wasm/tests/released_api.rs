//! A program written against release 0.1.0 of the core and the facade, with the answers that it got there.
//! It must go on compiling and passing as it stands, so it names every field and variant of the types that are closed.

use cutaway_wasm::{
    Depths, Derive, Encodings, Example, Format, ItemType, Keep, MachineKind, Measure, Outlines, Param, Program, Rule,
    Sample, Semantics, Session, Setup, Severity, Shown, Side, Span, Status, Stepper, Strategy, Sweep, Tab, Tick,
    ViewOptions, counted, decode, derive, dual, export, json_trace, limits,
};
use std::ops::ControlFlow;
use std::rc::Rc;

const SOURCE: &str = "param n = 2\nsquare x = times x x\nsquare n\n⟨plus ‖ n · 3 · α⟩";

fn start(setup: &Setup, semantics: Semantics) -> Stepper {
    let program = Rc::new(Program::new(&setup.source, &setup.params));
    Stepper::new(&program, setup, semantics, Keep::History).unwrap()
}

#[test]
fn a_program_is_checked() {
    let program = Program::new(&decode(SOURCE.as_bytes()).unwrap(), &[("n".to_owned(), 5)]);
    assert_eq!(program.params(), [Param { name: "n".to_owned(), value: 5, written: 2 }]);
    let square =
        ItemType { label: "square".to_owned(), entry: None, ty: Some("Nat → Nat".to_owned()), is_command: false };
    assert!(program.items().contains(&square));

    let faulty = Program::new("succ plus", &[]);
    let found = &faulty.diagnostics()[0];
    let exit = match found.severity {
        Severity::Error | Severity::TypeError => 1,
        Severity::Warning => 0,
    };
    assert_eq!((exit, found.span), (1, Some(Span { start: 5, end: 9 })));
}

#[test]
fn a_run_is_stepped_and_shown() {
    let mut run = start(&Setup::new(SOURCE), Semantics::new(Strategy::ByValue));
    assert!(run.advance(limits::DEFAULT_STEPS));
    let has_ended = match run.status() {
        Status::Running => false,
        Status::Final | Status::Blocked | Status::Stuck | Status::Limit => true,
    };
    assert!(has_ended);
    assert_eq!((counted(run.steps(), "step"), run.result()), ("10 steps".to_owned(), Some("5".to_owned())));
    assert_eq!(run.summary().rules["beta-succ"], 2);
    assert_eq!(run.state(9, false).unwrap(), "⟨4 ‖ μ̃z.⟨succ z ‖ α⟩⟩");
    assert_eq!(run.samples()[6], Sample { step: 6, depths: Depths { continuation: 2, seed: 0 } });
    assert_eq!((run.deepest(Side::Coterm), run.next_firing(Rule::BetaSucc, 4)), (7, Some(6)));
    let view = run.view(9, &ViewOptions::new(60));
    assert_eq!((view.producer.to_string(), view.next.map(|next| next.rule)), ("4".to_owned(), Some(Rule::MuTilde)));
    assert!(run.judge_rule(0, Rule::BetaFun).correct);
    assert!(run.judge_state(9, "⟨4 ‖ μ̃y.⟨succ y ‖ α⟩⟩").unwrap().correct);
}

#[test]
fn sugar_prints_as_machine_code() {
    let mut setup = Setup::new(SOURCE);
    setup.entry = Some(1);
    let expected = "⟨μα.⟨square ‖ μ̃x.⟨2 ‖ μ̃y.⟨x ‖ y · α⟩⟩⟩ ‖ α⟩";
    assert_eq!(start(&setup, setup.panes[0]).state(0, false).unwrap(), expected);
    assert_eq!(Session::new(setup).run(0).unwrap().state(0, false).unwrap(), expected);
}

#[test]
fn a_run_is_exported_step_by_step() {
    let mut run = start(&Setup::new("-- @1 Only a comment.\n⟨pred ‖ 1 · α⟩"), Semantics::new(Strategy::ByName));
    run.finish();
    let mut line = String::new();
    json_trace(&mut run, 3..=u64::MAX, false, &mut |text| {
        line += text;
        ControlFlow::Continue(())
    })
    .unwrap();
    assert!(line.contains(r#"{"step":4,"rule":"mu~","state":"⟨0 ‖ α⟩""#), "{line}");
    let markdown = export(Format::Markdown, &mut [&mut run], 0..=9, false, Outlines::BUILT_IN).unwrap();
    assert!(markdown.ends_with("   4  μ̃      ⟨0 ‖ α⟩\n\nFinal in 4 steps. Result 0.\n```\n"), "{markdown}");
}

#[test]
fn two_panes_are_set_through_their_fields() {
    let mut setup = Setup::new("pred 2");
    setup.panes[1].machine = MachineKind::KrivineCek;
    setup.panes[0].encodings.set(Encodings::IDS[0], true);
    setup.shown = Shown::Right;
    setup.steps = [3, 1000];
    setup.derive_right = true;
    assert_eq!(setup.shown_panes(), [1]);
    assert_eq!(setup.options(), "left=cbv,rec-as-iter right=cbn,krivine-cek show=right derive-right=1");
    assert_eq!(setup.to_fragment(), Setup::fragment_of(&setup.packed(), [3, 1000]));
    assert_eq!(Setup::from_link(&setup.to_fragment()).as_ref(), Ok(&setup));
    let by_name = Setup::from_link("#1.K87IL7ctykzPKOEqKEpNUTDiAgA.3.3.77a5c907").unwrap();
    assert_eq!((by_name.shown_panes(), by_name.steps, by_name.tab), (&[1][..], [3, 3], Tab::Steps));
}

#[test]
fn a_session_has_two_panes_and_stops_at_the_final_state() {
    let mut session = Session::new(Setup::new(SOURCE));
    session.seek(0, 7);
    session.seek(1, u64::MAX);
    assert_eq!((session.setup().steps, session.length(1), session.is_busy()), ([7, 5], 5, false));
    assert_eq!(session.parting().map(|parting| parting.step), Some(5));
    let mut setup = session.setup().clone();
    setup.shown = Shown::Left;
    session.change(setup);
    assert_eq!((session.shown_runs().len(), session.position(1)), (1, 5));
    session.edit("succ (".to_owned());
    assert_eq!((session.error(0).is_some(), session.position(0)), (true, 7));
    session.edit("pred 1".to_owned());
    assert_eq!(session.setup().steps, [0, 0]);
}

#[test]
fn costs_duals_derivations_and_headers() {
    let mut setup = Setup::new(SOURCE);
    setup.plot.to = 8;
    let mut sweep = Sweep::new(&setup, &setup.panes, 1).unwrap();
    while !sweep.advance(1000).unwrap() {}
    assert_eq!(sweep.series().iter().map(|series| series.growth(Measure::Steps).id()).collect::<Vec<_>>(), ["n", "1"]);
    let Tick { at: _, label } = &sweep.chart(Measure::Total, false, [600, 400], 100).y_ticks[0];
    assert_eq!(label, "0");
    assert!(
        sweep.to_csv().starts_with("strategy,machine,encode,param,n,steps,readback_steps,continuation,seed,status,mu,")
    );

    assert_eq!(dual(&Program::new("⟨x ‖ fst α⟩", &[]), &Setup::new("")).unwrap(), "⟨left α ‖ x⟩");
    setup.derive = match setup.derive {
        Derive::State | Derive::Entry | Derive::Definition(_) => Derive::Definition("square".to_owned()),
    };
    let derivation = derive(&Program::new(SOURCE, &[]), &setup, setup.panes[0], 100).unwrap();
    assert!(derivation.to_text(false).contains("Nat → Nat"));

    let example = Example::parse("one", "-- title: T\n-- section: S\n-- expect: 1 | blocked\n\n1").unwrap().unwrap();
    let [left, right] = example.expected;
    assert_eq!([left, right, example.setup.source], ["1", "blocked", "1"]);
}
