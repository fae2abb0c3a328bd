//! Small cases for the statements of `docs/language.md` that the conformance cases leave out.

use crate::support::{finished, read, try_stepper};
use cutaway_core::{Program, Setup, Severity, Spelling, Status, dual, respell};

#[track_caller]
fn gives(source: &str, expected: &str) {
    for options in ["left=cbv", "left=cbn"] {
        assert_eq!(finished(source, options).result().as_deref(), Some(expected), "{source} with {options}");
    }
}

/// Whether two sources are the same code, up to bound names.
#[track_caller]
fn means(source: &str, spelt_out: &str, options: &str) {
    let options = format!("unchecked=1 {options}");
    let expected = try_stepper(spelt_out, &options).unwrap().state(0, true).unwrap();
    let verdict = try_stepper(source, &options).unwrap().judge_state(0, &expected).unwrap();
    assert!(verdict.correct, "{source}: {}", verdict.explanation);
}

/// The type of the last item.
#[track_caller]
fn has_type(source: &str, expected: &str) {
    let program = Program::new(source, &[]);
    assert_eq!(program.diagnostics(), [], "{source}");
    assert_eq!(program.items().pop().unwrap().ty.unwrap(), expected, "{source}");
}

#[track_caller]
fn is_refused(source: &str, options: &str, culprit: &str) -> Severity {
    let error = try_stepper(source, options).err().unwrap_or_else(|| panic!("{source} runs"));
    assert_eq!(&source[error.span.unwrap().range()], culprit, "{source}: {error}");
    error.severity
}

#[test]
fn an_item_goes_on_while_indented_or_bracketed() {
    gives("plus\n  1\n\n  -- a gap\n 2", "3");
    gives("(plus\n1\n2)", "3");
    gives("  pred\n  2", "2");
    gives("f n = case n\nas { zero → 1\n| succ m → m\n}\nf 0", "1");
}

#[test]
fn the_last_entry_is_the_default() {
    gives("1\n2\nf = 3", "2");
    assert_eq!(finished("1\n2", "entry=1").result().unwrap(), "1");
    assert_eq!(try_stepper("1\n2", "entry=3").err().unwrap().message, "there is no entry 3");
    assert_eq!(try_stepper("f = 1", "").err().unwrap().message, "this program has no entry");
}

#[test]
fn a_term_runs_against_a_covariable_that_is_not_free_in_it() {
    assert_eq!(finished("1", "").state(0, false).unwrap(), "⟨1 ‖ α⟩");
    assert_eq!(finished("μ_.⟨1 ‖ α⟩", "").state(0, false).unwrap(), "⟨μ_.⟨1 ‖ α⟩ ‖ β⟩");
}

#[test]
fn names_take_any_letter_and_words_are_reserved_only_whole() {
    for name in ["é", "数", "_x", "x_1'", "α", "mux", "zeros", "inner", "letter", "record", "params", "as'"] {
        gives(&format!("{name} = 4\nsucc {name}"), "5");
    }
    for word in Program::keywords().iter().filter(|&&word| !matches!(word, "param" | "let")) {
        let program = Program::new(&format!("{word} = 4"), &[]);
        assert_eq!(program.diagnostics()[0].message, format!("`{word}` is a reserved word"));
    }
    gives("(λf.fλx.x) (λg. g 1)", "1");
}

#[test]
fn definitions_come_in_any_order_and_are_polymorphic() {
    gives("(id 1, id ())\nid x = same x\nsame x = x", "(1, ())");
}

#[test]
fn a_definition_is_closed_and_not_recursive() {
    assert_eq!(is_refused("f = succ x\nf", "unchecked=1", "x"), Severity::Error);
    let hint = try_stepper("f = g\ng = f\nf", "unchecked=1").err().unwrap().hint;
    assert!(hint.contains("`rec`") && hint.contains("`corec`"));
}

#[test]
fn a_definition_stays_folded_and_costs_no_step() {
    let mut stepper = finished("one = 1\nalias = one\nalias", "");
    assert_eq!((stepper.steps(), stepper.state(0, false).unwrap()), (0, "⟨alias ‖ α⟩".into()));
}

#[test]
fn a_definition_is_a_value_when_its_focused_body_is() {
    let first_rule = |body: &str| {
        let mut stepper = finished(&format!("d = {body}\n⟨d ‖ μ̃x.⟨x ‖ α⟩⟩"), "");
        stepper.view(1, &cutaway_core::ViewOptions::new(80)).rule.unwrap().id()
    };
    assert_eq!(["succ 1", "pred 1", "succ (pred 1)", "(pred 1, 2)"].map(first_rule), ["mu~", "mu", "mu", "mu~"]);
}

#[test]
fn a_shadowed_prelude_name_prints_unfolded() {
    let mentions_plus = |source: &str| {
        let mut stepper = finished(source, "");
        (0..=stepper.steps()).any(|step| stepper.state(step, false).unwrap().contains("plus"))
    };
    assert!(mentions_plus("times 1 1"));
    assert!(!mentions_plus("plus = 0\ntimes 1 1"));
}

#[test]
fn the_prelude_is_frozen() {
    let names: Vec<_> = Program::new("", &[]).definitions_in_scope().into_iter().map(|found| found.0).collect();
    let frozen = "plus times pred fact always repeat zeroes nats countDown countDown' scons countNow \
                  safeScons safeCountNow safeCountDown";
    assert_eq!(names.join(" "), frozen, "a new name would capture a free variable in some old link");
}

#[test]
fn variables_and_covariables_do_not_clash() {
    gives("(λx. μx.⟨x ‖ x⟩) 1", "1");
    gives("⟨1 ‖ μ̃α.⟨α ‖ x⟩⟩", "1");
}

#[test]
fn a_free_variable_is_warned_of_unless_it_is_one_letter() {
    let severities = |source| Program::new(source, &[]).diagnostics().iter().map(|it| it.severity).collect::<Vec<_>>();
    assert_eq!(severities("⟨scons ‖ x · s · tail (head α)⟩"), []);
    assert_eq!(severities("⟨f x1 y' alpha ‖ out⟩"), []);
    assert_eq!(severities("add 2 3"), [Severity::Warning]);
    assert_eq!(severities("pluss 1 2"), [Severity::Warning]);
    assert_eq!(finished("pluss 1 2", "").status(), Status::Blocked);
}

#[test]
fn a_param_is_a_numeral_or_a_power() {
    let source = "param n = 2\nf = n\n(f, (succ^n 1, succⁿ 2))";
    gives(source, "(2, (3, 4))");
    assert_eq!(finished(source, "set=n:0").result().unwrap(), "(0, (1, 2))");
}

#[test]
fn an_op_takes_an_operand_only_at_the_head() {
    means("succ zero x", "succ (zero x)", "");
    means("head f x", "(head f) x", "");
    means("f succ x", "(f (succ)) x", "");
    means("⟨s ‖ tail³ head α⟩", "⟨s ‖ tail (tail (tail (head α)))⟩", "");
    is_refused("f tail^2 s", "", "^");
}

#[test]
fn a_lambda_ends_at_a_dot_of_the_call_stack_and_a_recursor_does_not() {
    means("⟨f ‖ λx. g x · α⟩", "⟨f ‖ (λx. (g x)) · α⟩", "");
    let arms = "{ zero → f | succ _ → g. g }";
    means(&format!("⟨1 ‖ rec {arms} with 2 · α⟩"), &format!("⟨1 ‖ rec {arms} with (2 · α)⟩"), "");
}

#[test]
fn arms_come_in_either_order() {
    gives("rec 3 as { succ _ → y. succ (succ y) | zero → 1 }", "7");
    gives("head (corec { tail _ → γ. γ | head α → α } with 4)", "4");
    gives("case left 1 as { right y → 0 | left x → x }", "1");
}

#[test]
fn sugar_captures_no_name() {
    gives("(λx. λy. y x) 1 succ", "2");
    gives("μα.⟨succ (let x = μ_.⟨1 ‖ α⟩ in x) ‖ α⟩", "1");
    means("x y", "μa.⟨x ‖ μ̃f.⟨y ‖ μ̃v.⟨f ‖ v · a⟩⟩⟩", "");
    gives("(λz. iter 1 as { zero → (1, 2) | succ → (x, y). (z, x) }) 7", "(7, 1)");
}

#[test]
fn bare_ops_are_functions() {
    means("left", "λx.μα.⟨left x ‖ α⟩", "");
    means("snd", "λx.μα.⟨x ‖ snd α⟩", "");
}

#[test]
fn annotations_are_erased_before_focusing() {
    means("succ ((λ(x : Nat) y:Nat. x) 1 2 : Nat)", "succ ((λx y. x) 1 2)", "");
    means("⟨nats ‖ head (μ̃x.⟨x ‖ α⟩ : Nat)⟩", "⟨nats ‖ head (μ̃x.⟨x ‖ α⟩)⟩", "left=cbn");
}

#[test]
fn type_operators_bind_in_order_and_to_the_right() {
    let reads_as = |written: &str, expected: &str| {
        has_type(&format!("⟨x ‖ (α : {written})⟩"), &format!("x : {expected}, α : {expected}"))
    };
    reads_as("(((Stream A) * B) + C) -> D", "Stream A × B + C → D");
    reads_as("A * (B * C) + (D + E) -> (Top -> Bot)", "A × B × C + D + E → ⊤ → ⊥");
    reads_as("((A * B) * C -> D) -> Stream (A + B)", "((A × B) × C → D) → Stream (A + B)");
    reads_as("Numbered ⊤", "Nat");
    has_type("f : Nat × ⊤ + ⊥ → Nat\nf s = case s as { left p → fst p | right _ → 0 }", "Nat × ⊤ + ⊥ → Nat");
}

#[test]
fn a_zero_arm_without_a_binder_takes_nat() {
    has_type("f n = case n as { zero → 0 | succ _ → 1 }", "Nat → Nat");
    has_type("f n = case n as { zero _ → 0 | succ _ → 1 }", "Numbered A → Nat");
    has_type("f n = rec n as { zero x → x | succ _ → y. y }", "Numbered A → A");
}

#[test]
fn a_payload_that_only_succ_mentions_is_unit_unless_signed() {
    has_type("f x = succ x", "Nat → Nat");
    has_type("f x = succ (zero x)", "A → Numbered A");
    has_type("f : Numbered A → Numbered A\nf x = succ x\nf (zero 1)", "Numbered Nat");
    assert_eq!(is_refused("f x = succ x\nf (zero 1)", "", "1"), Severity::TypeError);
}

#[test]
fn let_is_monomorphic() {
    assert_eq!(is_refused("let id = λx. x in (id 1, id ())", "", "()"), Severity::TypeError);
}

#[test]
fn type_variables_are_rigid_in_signatures_and_flexible_in_annotations() {
    is_refused("f : A → A\nf x = 1\nf", "", "1");
    has_type("f : Nat → Nat\nf x = x", "Nat → Nat");
    has_type("λ(x : A). succ x", "Nat → Nat");
    has_type("λ(x : A) (y : A). x", "A → A → A");
}

#[test]
fn results_read_by_their_shape() {
    gives("(left 1, right ())", "(left 1, right ())");
    gives("nats", "0, 1, 2, 3, 4, 5, 6, 7, …");
    gives("succ (succ x)", "succ² x");
    gives("succ x", "succ x");
    gives("succ (succ (zero 1))", "succ² (zero 1)");
    gives("λx. x", "λx.x");
    gives("plus", "plus");
    assert_eq!(finished("(nats, 1)", "take=2").result().unwrap(), "((0, 1, …), 1)");
}

#[test]
fn a_blocked_part_of_a_result_is_shown_as_code() {
    gives("(1, μα.⟨f ‖ 2 · α⟩)", "(1, μκ.⟨f ‖ 2 · κ⟩)");
}

#[test]
fn a_jump_during_read_back_drops_the_levels_inside_it() {
    gives("μα.⟨succ (succ (μ_.⟨5 ‖ α⟩)) ‖ α⟩", "5");
}

#[test]
fn final_is_tried_before_blocked() {
    assert_eq!(
        ["⟨x ‖ α⟩", "⟨x ‖ head α⟩"].map(|source| finished(source, "").status()),
        [Status::Final, Status::Blocked]
    );
}

#[test]
fn read_back_shares_the_limit() {
    let ending = |options| {
        let stepper = finished("⟨plus ‖ 2 · 3 · α⟩", options);
        (stepper.status(), stepper.result())
    };
    assert_eq!(ending("left=cbn limit=10"), (Status::Final, Some("5".into())));
    assert_eq!(ending("left=cbn limit=9"), (Status::Final, None));
}

#[test]
fn system_t_points_at_what_it_lacks() {
    for options in ["left=cbv,system-t", "left=cbn,krivine-cek"] {
        is_refused("(λx. 1) (2, 3)", options, "(2, 3)");
        is_refused("succ (μα.⟨1 ‖ α⟩)", options, "(μα.⟨1 ‖ α⟩)");
        is_refused("(λx. 1) nats", options, "nats");
        assert!(try_stepper("1", &format!("{options},rec-as-iter")).is_err());
        assert_eq!(finished("let s = succ in s 1", options).result().unwrap(), "2");
    }
}

#[test]
fn the_dual_keeps_names_and_points_at_a_function() {
    let dual_of = |source: &str| dual(&Program::new(source, &[]), &Setup::new(source));
    assert_eq!(dual_of("⟨(left x, ()) ‖ fst α⟩").unwrap(), "⟨left α ‖ [fst x, []]⟩");
    assert_eq!(dual_of("⟨1 ‖ μ̃x.⟨x ‖ α⟩⟩").unwrap(), "⟨μx.⟨α ‖ x⟩ ‖ tail (head [])⟩");
    assert_eq!(dual_of("(1, λx. x)").unwrap_err().span.unwrap().range(), 4..10);
}

const UNICODE: &str =
    "-- λ and -> stay\nf : ⊤ × ⊥ → ⊤\nf = λp. μα.⟨p ‖ fst α⟩  # ⟨here⟩ too\n⟨always ‖ 1 · tail³ (head μ̃x.⟨x ‖ β⟩)⟩\n";
const ASCII: &str = "-- λ and -> stay\nf : Top * Bot -> Top\nf = \\p. mu alpha.<p || fst alpha>  # ⟨here⟩ too\n\
                     <always || 1 :: tail^3 (head mu~ x.<x || beta>)>\n";

#[test]
fn respelling_keeps_comments_and_layout() {
    assert_eq!(respell(UNICODE, Spelling::Ascii), ASCII);
    assert_eq!(respell(ASCII, Spelling::Unicode), UNICODE);
}

#[test]
fn respelling_merges_no_names() {
    gives(&respell("(λα. λalpha. α) 1 2", Spelling::Ascii), "1");
    gives(&respell("(λα. λalpha. α) 1 2", Spelling::Unicode), "1");
}

#[test]
fn respelling_makes_no_name_into_something_else() {
    gives(&respell("  Top : Nat\n  Top = 1\n  Top", Spelling::Unicode), "1");
    gives(&respell("(λlambda. lambda) 1", Spelling::Ascii), "1");
}

#[test]
fn respelling_keeps_the_meaning_of_every_generated_case() {
    for line in read("tests/cases/generated.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let source = case["source"].as_str().unwrap();
        let rules = |source: &str| finished(source, "unchecked=1 limit=2000").summary().rules;
        let ascii = respell(source, Spelling::Ascii);
        assert!(ascii.is_ascii(), "{ascii}");
        assert_eq!(rules(&ascii), rules(source), "{ascii}");
        assert_eq!(rules(&respell(&ascii, Spelling::Unicode)), rules(source), "{ascii}");
    }
}
