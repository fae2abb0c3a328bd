//! How declared types, recursive definitions and signs are read and typed.

use crate::support::try_stepper;
use cutaway_core::{Derive, Program, Setup, Severity, Spelling, derive, respell};

const BASICS: &str = "use \"basics\"\n";
const COUNTER: &str = "codata Counter { count → Nat | add Nat → Counter }\n";

#[track_caller]
fn checked(source: &str) -> Program {
    let program = Program::new(source, &[]);
    assert_eq!(program.diagnostics(), [], "{source}");
    program
}

#[track_caller]
fn types(source: &str) -> Vec<String> {
    checked(source).items().into_iter().map(|item| item.ty.unwrap()).collect()
}

#[test]
fn the_new_words_are_not_reserved() {
    assert_eq!(
        types("data T = T\nuse = 2\ncodata = use\nif then else = then\ndata (if 1 2)"),
        ["A → A", "Nat", "Nat", "A → B → A", "Nat"]
    );
    assert_eq!(types("f : List → List\nf x = x"), ["List → List"]);
}

#[test]
fn items_come_in_any_order_and_else_continues_its_item() {
    assert_eq!(
        types("f x = if x\nthen a\nelse b (c a)\ndata A { a | b B }\ndata B { c A }\nuse \"basics\""),
        ["Bool → A"]
    );
}

#[test]
fn a_member_takes_fewer_or_more_operands() {
    let source = format!(
        "{BASICS}{COUNTER}cons\ncons 1\n(cons 1) nil\n(cons) 1 nil\nadd\nadd c\nforce (cocase {{ force → succ }}) 1"
    );
    let wanted = [
        "A → List A → List A",
        "List Nat → List Nat",
        "List Nat",
        "List Nat",
        "Counter → Nat → Counter",
        "Nat → Counter, given c : Counter",
        "Nat",
    ];
    assert_eq!(types(&source), wanted);
}

#[test]
fn a_binder_shadows_a_member_in_a_term_and_not_in_a_coterm() {
    assert_eq!(types(&format!("{COUNTER}λcount c. μα.⟨c ‖ add (count 1) (count α)⟩")), ["(Nat → Nat) → Counter → Nat"]);
}

#[test]
fn a_program_shadows_a_librarys_definitions() {
    assert_eq!(types(&format!("{BASICS}data Op {{ plus | sum }}\nlength = plus\nlength")), ["Op", "Op"]);
}

#[test]
fn every_form_of_arm_is_typed() {
    let source = format!(
        "{BASICS}{COUNTER}\
         a t = rec t as {{ node l x _ → _ r. cons (l, x) r | leaf → nil }}\n\
         b t = iter t as {{ leaf → (0, 1) | node x → (p, _) (_, q). (q, plus p x) }}\n\
         c t = rec t as {{ leaf → 0 | node _ x _ → x }}\n\
         d = corec {{ count α → α | add n β → γ. μ̃s.⟨plus n s ‖ γ⟩ }} with 0\n\
         e s = coiter {{ add _ → γ. γ | count α → fst α }} with s\n\
         f o = cocase {{ count α → count α | add n β → add n β }} with o\n\
         g x = cocase {{ force → x }}"
    );
    let wanted = [
        "Tree A → List (Tree A × A)",
        "Tree Nat → Nat × Nat",
        "Tree Nat → Nat",
        "Counter",
        "Nat × A → Counter",
        "Counter → Counter",
        "A → Lazy A",
    ];
    assert_eq!(types(&source), wanted);
}

#[test]
fn only_the_type_with_its_own_parameters_is_recursive() {
    let source = "data Alt A B { end | more A (Alt B A) }\nf x = iter x as { end → 0 | more _ rest → 1 }";
    assert_eq!(types(source), ["Alt A B → Nat"]);
}

#[test]
fn a_recursive_definition_has_one_type_inside_its_cycle_and_any_outside() {
    assert_eq!(types("rec f x = g x\nrec g x = f x\n(f 1, f nats)"), ["A → B", "A → B", "A × B"]);
    assert_eq!(types("rec f x = fst (x, f 1)"), ["Nat → Nat"]);
    assert_eq!(types("f : X → X\nrec f x = g x\ng : Y → Y\nrec g y = f y"), ["X → X", "Y → Y"]);
}

#[test]
fn a_program_that_may_not_end_says_why() {
    let why = |source: &str| checked(source).may_not_end(None);
    assert_eq!(why("rec f x = f x\ng x = f x\ng 1").unwrap(), "`f` calls itself");
    assert_eq!(why("rec f x = f x\n1"), None);
    assert_eq!(why("rec f x = x\nf 1"), None);
    for source in [
        "data D { d (D → Nat) }\nd",
        "codata D { d D → Nat }\nd",
        "data D { d (E → Nat) }\ndata E { e D }\nd",
        "data D { d (Test D) }\ndata Test A { test (A → Nat) }\nd",
    ] {
        assert!(why(source).unwrap().starts_with("the type `D`"), "{source}");
        assert_eq!(checked(source).termination_notes().len(), 1, "{source}");
    }
    for source in ["data D { d (Nat → D) }\nd", "use \"basics\"\ndata D { d (List D) (Bool → Nat) }\nd"] {
        assert_eq!(why(source), None, "{source}");
        assert_eq!(checked(source).termination_notes(), [], "{source}");
    }
}

#[test]
fn hover_and_completion_know_members() {
    let source =
        format!("{BASICS}data Box {{ box Nat }}\nf ys = iter ys as {{ nil → nil | cons y → zs. cons (box y) zs }}");
    let program = checked(&source);
    let hover = |at: &str| program.type_at(source.find(at).unwrap()).unwrap().2;
    assert_eq!(
        ["box Nat", "box y", "cons y", "y →", "zs.", "iter"].map(hover),
        ["Nat → Box", "Nat → Box", "A → List A → List A", "Nat", "List Box", "List Box"]
    );
    let force = program.members_in_scope().into_iter().find(|member| member.name == "force").unwrap();
    assert_eq!((&*force.ty, force.is_destructor), ("Lazy A → A", true));
    assert!(program.types_in_scope().contains(&("List".into(), "data List A { nil | cons A (List A) }".into())));
    assert!(program.definitions_in_scope().contains(&("length".into(), Some("List A → Nat".into()))));
    assert!(program.keywords_in_scope().contains(&"else") && !checked("1").keywords_in_scope().contains(&"else"));
}

#[test]
fn signs_and_declarations_change_spelling_both_ways() {
    let unicode = "data T { Top ⊤ | t (T → ⊥) }\n⟨μ⁺α.⟨1 ‖ α⟩ ‖ μ̃⁺x.⟨rec⁻ x as { zero → succ | succ _ → pred } ‖ β⟩⟩";
    let ascii = respell(unicode, Spelling::Ascii);
    assert!(ascii.is_ascii() && ascii.contains("mu~+ x") && ascii.contains("rec- x"), "{ascii}");
    assert_eq!(respell(&ascii, Spelling::Unicode), unicode);
    checked(&ascii);
}

#[test]
fn what_uses_a_faulty_definition_has_no_type() {
    let source = "bad = fst 1\nuser x = (x, bad)\nfurther = user 1\nfurther";
    let program = Program::new(source, &[]);
    assert_eq!(program.diagnostics().len(), 1);
    assert!(program.items().iter().all(|item| item.ty.is_none()));
    assert_eq!(program.type_at(source.find("user").unwrap()), None);
}

#[test]
fn a_derivation_does_not_pass_over_a_faulty_signature() {
    let setup = Setup::new("f : Top\nf = 1\nf");
    let program = Program::new(&setup.source, &[]);
    match derive(&program, &setup, setup.panes[0], 80) {
        Ok(derivation) => assert!(!derivation.holds()),
        Err(error) => assert_eq!(error, program.diagnostics()[0]),
    }
}

#[test]
fn a_name_with_two_meanings_is_refused_in_either_order() {
    let meanings = ["param n = 1", "n = 2", "data T { n }"];
    for (first, second) in meanings.iter().flat_map(|first| meanings.map(|second| (first, second))) {
        for entry in ["n", "succ^n 0"] {
            let source = format!("{first}\n{}\n{entry}", second.replace('T', "U"));
            let error = try_stepper(&source, "unchecked=1").err().unwrap_or_else(|| panic!("{source} runs"));
            assert_eq!(error.severity, Severity::Error, "{source}");
        }
    }
}

#[test]
fn a_faulty_declaration_is_reported_once_and_its_members_do_not_run() {
    for declaration in ["data T { a | b Nut }", "data T { a | b (Nat }", "data T = a | b Nat"] {
        let source = format!("{declaration}\nf : T → Nat\nf t = case t as {{ a → 0 | b n → n }}\n1\nf a");
        assert_eq!(Program::new(&source, &[]).diagnostics().len(), 1, "{source}");
        assert!(try_stepper(&source, "unchecked=1").is_err() && try_stepper(&source, "entry=1").is_ok(), "{source}");
    }
}

#[test]
fn a_derivation_has_a_rule_for_each_member() {
    let entry = "⟨cons 1 nil ‖ case { nil → 0 | cons x _ → count (add c x) } with α⟩";
    let counter = "c = coiter { count α → α | add _ → γ. γ } with 0";
    let mut setup = Setup::new(format!("{BASICS}{COUNTER}{counter}\n{entry}"));
    let program = checked(&setup.source);
    let mut labels = Vec::new();
    for subject in [Derive::Entry, Derive::Definition("c".into())] {
        setup.derive = subject;
        let derivation = derive(&program, &setup, setup.panes[0], 80).unwrap();
        assert!(derivation.holds());
        labels.extend(derivation.inferences.iter().map(|inference| inference.label()));
    }
    for rule in ["ListR cons", "ListR nil", "ListL", "CounterL count", "CounterL add", "CounterR"] {
        assert!(labels.iter().any(|label| label == rule), "no {rule} in {labels:?}");
    }
}
