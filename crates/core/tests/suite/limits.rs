//! Each limit, just under and just past.

use crate::support::{finished, try_stepper};
use cutaway_core::limits::{DEFAULT_STEPS, SOURCE_BYTES};
use cutaway_core::{Program, Spelling, Status, ViewOptions, decode, respell};

#[track_caller]
fn assert_refused(source: &str, limit: &str) {
    let program = Program::new(source, &[]);
    let error = program.diagnostics().first().unwrap_or_else(|| panic!("{source:.80} is accepted"));
    assert!(error.message.contains(&format!("limit of {limit}")), "{error}");
}

/// Takes a program through every stage that could recurse on its depth or length.
fn exercise(source: &str) {
    let program = Program::new(source, &[]);
    assert_eq!(program.diagnostics(), [], "{source:.80}");
    assert!(program.items().iter().all(|item| item.ty.is_some()));
    respell(source, Spelling::Ascii);
    for options in ["left=cbv take=1", "left=cbn,rec-as-iter,corec-as-coiter take=1"] {
        let mut stepper = finished(source, options);
        assert!(matches!(stepper.status(), Status::Final | Status::Blocked), "{source:.80}");
        stepper.result();
        stepper.state(0, true).unwrap();
        stepper.view(stepper.steps() / 2, &ViewOptions::new(80));
    }
}

/// What opens a level, what stands innermost, what closes a level, and the program round the whole.
const NESTINGS: [(&str, &str, &str, &str); 16] = [
    ("(", "1", ")", "@"),
    ("succ (", "1", ")", "@"),
    ("succ ", "1", "", "@"),
    ("left ", "1", "", "@"),
    ("pred (", "1", ")", "@"),
    ("(1, ", "1", ")", "@"),
    ("(", "1", " : Nat)", "@"),
    ("λx. ", "1", "", "@"),
    ("x ", "", "", "λ@. 1"),
    ("x ", "", "", "f @= 1\nf"),
    ("μα.⟨", "1", " ‖ α⟩", "@"),
    ("let x = 1 in ", "x", "", "@"),
    ("let x = ", "1", " in x", "@"),
    ("case 0 as { zero → (", "1", ") | succ n → n }", "@"),
    ("corec { head α → α | tail _ → γ. γ } with ", "1", "", "@"),
    ("succ^n ", "1", "", "param n = 2\n@"),
];

fn nested((open, core, close, whole): (&str, &str, &str, &str), depth: usize) -> String {
    whole.replace('@', &format!("{}{core}{}", open.repeat(depth), close.repeat(depth)))
}

#[test]
fn nesting_of_500_fits_the_stack_that_the_page_has() {
    std::thread::Builder::new().stack_size(4 << 20).spawn(exercise_each_nesting).unwrap().join().unwrap();
}

fn exercise_each_nesting() {
    NESTINGS.into_iter().for_each(|kind| exercise(&nested(kind, 500)));
    exercise(&nested(("μ̃x.⟨x ‖ ", "α", "⟩", "⟨1 ‖ @⟩"), 499));
    exercise(&nested(("[α, ", "α", "]", "⟨x ‖ @⟩"), 499));
    exercise(&nested(("Stream ", "Nat", "", "(s : @)"), 499));
    exercise(&nested(("Nat → ", "Nat", "", "(f : @)"), 499));
}

#[test]
fn nesting_past_500_is_refused() {
    for kind in NESTINGS.into_iter().chain([("Stream ", "Nat", "", "s : @"), ("Nat → ", "Nat", "", "f : @")]) {
        assert_refused(&nested(kind, 502), "500");
        assert_refused(&nested(kind, 20_000), "500");
    }
    assert_refused(&nested(NESTINGS[0], 501), "500");
}

#[test]
fn unclosed_brackets_cost_no_backtracking() {
    for opener in ["(", "[", "⟨", "rec 1 as {", "λx.("] {
        assert!(try_stepper(&opener.repeat(200), "").err().unwrap().message.contains("never closed"));
    }
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|index| line(index) + "\n").collect()
}

#[test]
fn ten_thousand_definitions_in_a_chain_run() {
    let forward = lines(10_000, |n| format!("d{n} = succ d{}", n - 1)) + "d0 = 0\nd10000";
    let backward = lines(10_000, |n| format!("f{n} x = f{} (succ x)", n + 1)) + "f10001 x = x\nf1 0";
    for source in [forward, backward] {
        exercise(&source);
        assert_eq!(finished(&source, "").result().unwrap(), "10000");
    }
}

#[test]
fn a_cycle_of_ten_thousand_definitions_is_one_error() {
    let source = lines(10_000, |n| format!("d{n} = d{}", n % 10_000 + 1));
    assert_eq!(Program::new(&source, &[]).diagnostics().len(), 1);
}

#[test]
fn a_call_stack_of_ten_thousand_is_not_nesting() {
    exercise(&format!("⟨f ‖ {}α⟩", "1 · ".repeat(10_000)));
    exercise(&format!("⟨f ‖ {}α⟩", "pred 1 · ".repeat(10_000)));
    exercise(&format!("⟨f ‖ {}α⟩", "succ x · ".repeat(10_000)));
}

#[test]
fn arguments_side_by_side_are_not_nesting() {
    exercise(&format!("f {}", "zero succ (pred 1) ".repeat(1000)));
}

#[test]
fn a_type_has_at_most_a_thousand_members_and_a_member_a_hundred_fields() {
    let members =
        |count| format!("data T {{ {} }}\nm1", (1..=count).map(|n| format!("m{n}")).collect::<Vec<_>>().join(" | "));
    let fields = |count| format!("data T {{ t {}}}\nt {}", "Nat ".repeat(count), "1 ".repeat(count));
    let parameters =
        |count| format!("data T {} {{ t }}\nt", (1..=count).map(|n| format!("A{n}")).collect::<Vec<_>>().join(" "));
    for source in [members(1000), fields(100), parameters(100)] {
        assert_eq!(Program::new(&source, &[]).diagnostics(), [], "{source:.80}");
    }
    assert_refused(&members(1001), "1000");
    assert_refused(&fields(101), "100");
    assert_refused(&parameters(101), "100");
}

#[test]
fn declared_forms_nest_500_deep_and_no_deeper() {
    let kinds = [
        ("cons 1 (", "nil", ")", "use \"basics\"\n@"),
        ("if true then 1 else ", "1", "", "use \"basics\"\n@"),
        ("if ", "true", " then true else true", "use \"basics\"\n@"),
        ("cocase { force → (", "1", ") }", "use \"basics\"\n@"),
        ("force (", "α", ")", "use \"basics\"\n⟨x ‖ @⟩"),
        ("List (", "Nat", ")", "use \"basics\"\ndata T { t (@) }"),
        ("μ⁺α.⟨", "1", " ‖ α⟩", "@"),
    ];
    let check = move || {
        for kind in kinds {
            assert_eq!(Program::new(&nested(kind, 498), &[]).diagnostics(), [], "{kind:?}");
            assert_refused(&nested(kind, 502), "500");
            assert_refused(&nested(kind, 20_000), "500");
        }
    };
    std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn ten_thousand_recursive_definitions_in_a_cycle_check() {
    let program = Program::new(&lines(10_000, |n| format!("rec d{n} x = d{} (succ x)", n % 10_000 + 1)), &[]);
    assert_eq!(program.diagnostics(), []);
    assert_eq!(program.items()[9999].ty.as_deref(), Some("Nat → A"));
}

#[test]
fn the_limit_on_messages_says_so_and_hides_no_error() {
    let source = lines(100, |n| format!("a{n} = fst 1")) + "b = (\n1";
    let program = Program::new(&source, &[]);
    let last = program.diagnostics().last().unwrap();
    assert_eq!(last.message, "this `(` is never closed");
    assert!(last.hint.contains("1 more message not shown"), "{last}");
    let hidden = lines(200, |n| format!("a{n} = fst 1")) + "a200";
    assert_eq!(try_stepper(&hidden, "").err().unwrap().span.unwrap().line_and_column(&hidden).0, 200);
}

#[test]
fn numerals_and_powers_go_up_to_a_billion() {
    assert_eq!(finished("pred (succ 1000000000)", "left=cbn").result().unwrap(), "1000000000");
    assert_eq!(finished("succ^1000000000 1000000000", "").result().unwrap(), "2000000000");
    assert_eq!(finished("⟨s ‖ tail^1000000000 α⟩", "").state(0, true).unwrap(), "⟨s ‖ tail¹⁰⁰⁰⁰⁰⁰⁰⁰⁰ α⟩");
    for source in ["1000000001", "succ^1000000001 0", "param n = 1000000001", "99999999999999999999999"] {
        assert_refused(source, "1,000,000,000");
    }
}

#[test]
fn a_type_has_at_most_ten_thousand_nodes() {
    // Each `left` adds a sum and its other side, and `Nat` is one node.
    exercise("left^4999 1");
    assert_refused("left^5000 1", "10,000 nodes");
    assert_refused("left^1000000000 1", "10,000 nodes");
}

#[test]
fn types_that_double_thirty_times_are_refused_and_run_unchecked() {
    let doubling =
        |count| lines(count, |n| format!("p{n} = (p{0}, p{0})", n - 1)) + &format!("p0 = 1\nfst^{count} p{count}");
    assert_eq!(finished(&doubling(12), "").result().unwrap(), "1");
    assert_refused(&doubling(13), "10,000 nodes");
    assert_refused(&doubling(30), "10,000 nodes");
    assert_eq!(finished(&doubling(30), "unchecked=1").result().unwrap(), "1");
    assert_refused(&(lines(30, |n| format!("f{n} x = f{0} (f{0} x)", n - 1)) + "f0 x = (x, x)\nf30"), "10,000 nodes");
    assert_refused(&format!("let x = 1 in {}x", "let x = (x, x) in ".repeat(30)), "10,000 nodes");
}

#[test]
fn many_large_types_together_are_refused() {
    assert_eq!(Program::new(&"left^4000 1\n".repeat(20), &[]).diagnostics(), []);
    assert_refused(&"left^4000 1\n".repeat(1000), "15 million nodes");
}

#[test]
fn a_seed_that_doubles_thirty_times_shows_within_a_budget() {
    let source = "⟨corec { head α → μ̃_.⟨0 ‖ α⟩ | tail _ → γ. μ̃f.⟨λx. f (f x) ‖ γ⟩ } with succ ‖ tail^30 (head α)⟩";
    let mut stepper = finished(source, "");
    let late = stepper.steps() - 2;
    let folded = stepper.state(late, false).unwrap();
    assert!(folded.contains('…') && folded.len() < 20_000);
    assert!(stepper.view(late, &ViewOptions::new(80)).depths.seed >= 30);
    assert!(stepper.state(late, true).unwrap_err().message.contains("limit of 16 MiB"));
    assert!(!stepper.state(20, true).unwrap().contains('…'));
}

#[test]
fn source_goes_up_to_one_mebibyte() {
    let largest = format!("1 --{}", "x".repeat(SOURCE_BYTES - 4));
    assert_eq!(finished(&decode(largest.as_bytes()).unwrap(), "").result().unwrap(), "1");
    let larger = largest + "x";
    assert_refused(&larger, "1 MiB");
    assert!(decode(larger.as_bytes()).unwrap_err().message.contains("limit of 1 MiB"));
}

#[test]
fn a_run_stops_at_ten_million_steps_and_can_go_on() {
    let mut stepper = finished("⟨nats ‖ tail^3000000 (head α)⟩", "");
    assert_eq!((stepper.status(), stepper.steps()), (Status::Limit, 10_000_000));
    assert!(stepper.obstacle().unwrap().contains("limit of 10,000,000 steps"));
    stepper.raise_limit(2 * DEFAULT_STEPS);
    stepper.finish();
    assert_eq!(stepper.result().unwrap(), "3000000");
}

#[test]
fn a_hundred_messages_are_kept_and_errors_come_before_warnings() {
    let program = Program::new(&("pluss\n".repeat(500) + "f = ("), &[]);
    assert_eq!(program.diagnostics().len(), 100);
    assert!(program.diagnostics()[99].is_error());
}

#[test]
fn a_large_state_below_the_limit_prints_whole() {
    for (options, frame) in [("left=cbv", "succ z ‖"), ("left=cbv,system-t", "(λz.succ z)")] {
        let mut stepper = crate::support::finished("plus 20000 0", options);
        let deepest = stepper.deepest(cutaway_core::Side::Coterm);
        assert_eq!(stepper.state(deepest, true).unwrap().matches(frame).count(), 20_000, "{options}");
    }
}
