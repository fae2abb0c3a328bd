//! Where runs part, how results end, and the limits of the two further strategies.

use crate::support::{finished, try_stepper};
use cutaway_core::{ReadbackEnd, Rule, Severity, Status};

fn parting(source: &str, one: &str, other: &str) -> Option<u64> {
    let [mut one, mut other] = [one, other].map(|pane| finished(source, &format!("left={pane}")));
    one.parting(&mut other).map(|parting| parting.step)
}

#[test]
fn runs_part_where_their_states_do_even_under_one_rule() {
    assert_eq!(parting("d = λx. λy. succ (pred 1)\n⟨d ‖ 1 · α⟩", "cbv", "cbn"), Some(1));
    let late = format!("d = λx. λy. succ (pred 1)\n⟨{}d ‖ {}α⟩", "λ_.".repeat(100), "0 · ".repeat(101));
    assert_eq!(parting(&late, "cbv", "cbn"), Some(101));
}

#[test]
fn a_folded_definition_equals_itself_and_a_sign_is_no_difference() {
    assert_eq!(parting("d = λx. succ (pred x)\n⟨λx.x ‖ d · α⟩", "cbv", "cbn"), None);
    assert_eq!(parting("⟨plus ‖ 2 · 3 · α⟩", "cbv", "polarised"), None);
    assert_eq!(parting("⟨plus ‖ 2 · 3 · α⟩", "cbv", "need"), Some(5));
}

#[test]
fn a_stuck_read_back_says_so_and_has_no_result() {
    let mut stepper = finished("succ (μk.⟨1 ‖ head k⟩)", "left=cbn unchecked=1");
    assert_eq!((stepper.status(), stepper.result()), (Status::Final, None));
    assert_eq!(stepper.readback_end(), Some(ReadbackEnd::Stuck));
    assert!(stepper.obstacle().unwrap().contains("is stuck: a number met a stream's observation"));
}

#[test]
fn a_result_that_is_cut_says_so() {
    let mut cut = finished("always (always (always (always (always 1))))", "");
    assert!(cut.result().unwrap().ends_with("(cut: too large to show whole)"));
    assert_eq!(cut.readback_end(), Some(ReadbackEnd::Cut));
    assert!(cut.obstacle().unwrap().contains("limit of 20,032 parts"));
    let whole = finished("always (always (always (always 1)))", "");
    assert_eq!(whole.result().unwrap().matches('1').count(), 8 * 8 * 8 * 8);
    assert_eq!(whole.readback_end(), Some(ReadbackEnd::Whole));
}

#[test]
fn an_endless_list_shows_a_thousand_constructors() {
    let result = finished("use \"basics\"\nrec from n = cons n (from (succ n))\nfrom 0", "left=cbn").result().unwrap();
    assert_eq!(result.matches("cons").count(), 1000);
    assert!(result.trim_end_matches(')').ends_with("cons 998 (cons … …"));
}

#[test]
fn an_object_shows_three_deep() {
    let source = "codata C { now → Nat | next → C | add Nat → C }\n\
                  coiter { now α → α | next → γ. μ̃n.⟨succ n ‖ γ⟩ | add _ → γ. γ } with 0";
    let expected = "{now → 0 | next → {now → 1 | next → {now → 2 | next → …}}}";
    assert_eq!(finished(source, "").result().unwrap(), expected);
}

#[test]
fn by_need_a_blocked_part_ends_the_read_back() {
    let stepper = finished("let x = f 1 in (x, x)", "left=need");
    assert_eq!(stepper.readback_end(), Some(ReadbackEnd::Blocked));
    assert!(stepper.result().unwrap().ends_with(", …)"));
}

#[test]
fn polarised_alone_refuses_an_ill_typed_program() {
    assert!(try_stepper("head 1", "left=need unchecked=1").is_ok());
    let error = try_stepper("head 1", "left=polarised unchecked=1").err().unwrap();
    assert_eq!(error.severity, Severity::TypeError);
    assert!(error.message.starts_with("polarised evaluation takes its signs from types"));
}

#[test]
fn polarised_code_is_shared_by_signs() {
    // Unfolded at each use, this would be 2⁶⁰ copies.
    let doubling: String = (1..=60).map(|n| format!("f{n} x = fst (f{0} x, f{0} (λy. x))\n", n - 1)).collect();
    let stepper = finished(&format!("f0 x = x\n{doubling}f60 1"), "left=polarised");
    assert_eq!(stepper.result().unwrap(), "1");
}

#[test]
fn a_definition_has_at_most_256_choices_of_signs() {
    let source = |choices: u32| {
        let argument = |choice: u32, bit: u32| if choice >> bit & 1 == 1 { " 0" } else { " succ" };
        let call = |choice| format!("(f{})", (0..9).map(|bit| argument(choice, bit)).collect::<String>());
        format!("f a b c d e g h i j = 0\nk{}", (0..choices).map(call).collect::<String>())
    };
    assert!(try_stepper(&source(256), "left=polarised").is_ok());
    assert!(try_stepper(&source(257), "left=polarised").err().unwrap().message.contains("limit of 256"));
}

#[test]
fn a_wrong_rule_on_a_number_names_the_number() {
    let mut stepper = finished("⟨2 ‖ case { zero → 0 | succ n → n } with α⟩", "");
    assert!(stepper.judge_rule(0, Rule::BetaZero).explanation.contains("2 is not zero"));
}
