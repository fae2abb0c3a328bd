//! Every derivation shown is valid, and is of what it claims to be of.

use super::generate::{Dialect, Generated};
use super::harness::{ENCODED, SYSTEM_T, any_pane, for_all, start};
use super::proof::{Schemes, Sequent, check, schemes};
use crate::literal::Expr;
use crate::literal::types::Type;
use cutaway_core::{Derivation, Derive, MachineKind, Program, Setup, Side, derive};

/// So wide that no subject is cut short.
const WIDTH: usize = 1 << 20;
const LIMIT: u64 = 20;
/// These and the last.
const STEPS: [u64; 4] = [0, 1, 3, 8];

/// The conclusion of a valid derivation; `None` if it is so large that a part is left out.
fn conclusion(derivation: &Derivation, schemes: &Schemes, about: &str) -> Option<Sequent> {
    assert!(derivation.holds(), "{about}:\n{}", derivation.to_text(false));
    let is_whole = !derivation.to_text(false).contains('…');
    is_whole.then(|| check(derivation, schemes).unwrap_or_else(|fault| panic!("{about}: {fault}")))
}

pub fn derivation_of(source: &str, pane: &str, subject: Derive) -> Derivation {
    let mut setup = Setup::new(source);
    setup.derive = subject;
    derive(&Program::new(source, &[]), &setup, start(source, pane, 0).semantics(), WIDTH).unwrap()
}

fn check_source(program: &Generated, pane: &str) {
    let source = program.source();
    let checked = Program::new(&source, &[]);
    let schemes = schemes(&checked);
    let entry = conclusion(&derivation_of(&source, pane, Derive::Entry), &schemes, pane);
    if let Some(entry) = entry.filter(|_| program.definitions.is_empty() && pane == "cbv") {
        let (written, shown) = (Expr::read(&program.entry), entry.subject);
        assert_eq!(shown, written.without_sugar());
    }
    for item in checked.items().into_iter().filter(|item| item.entry.is_none() && !pane.ends_with("dual")) {
        let derivation = derivation_of(&source, pane, Derive::Definition(item.label.clone()));
        if let Some(definition) = conclusion(&derivation, &schemes, &format!("{}, {pane}", item.label)) {
            assert_eq!(
                definition.typed,
                Some((Side::Term, schemes.types[&item.label].clone())),
                "{}, {pane}",
                item.label
            );
            assert!(definition.context.is_empty() && !definition.has_more, "{} is closed", item.label);
        }
    }
}

fn check_states(program: &Generated, pane: &str) {
    let source = program.source();
    let (schemes, mut stepper) = (schemes(&Program::new(&source, &[])), start(&source, pane, LIMIT));
    let mut first_types = None;
    let last = stepper.reach(u64::MAX);
    for step in STEPS.into_iter().filter(|&step| step < last).chain([last]) {
        let about = format!("step {step}, {pane}");
        let Some(state) = conclusion(&stepper.derivation(step, WIDTH), &schemes, &about) else { continue };
        let (semantics, printed) = (stepper.semantics(), stepper.state(step, false).unwrap());
        if semantics.machine != MachineKind::KrivineCek && !printed.contains('…') {
            assert_eq!(state.subject, program.literal().reader(&printed).body(&[]), "{about}");
        }
        let types = (state.context, state.typed);
        assert_eq!(*first_types.get_or_insert_with(|| types.clone()), types, "the type is kept at {about}");
    }
}

/// A premise is read alone, so a variable in it with a constructor's name would be taken for that constructor.
fn for_all_declared(cases: u32, property: impl Fn(&Generated) + Sync) {
    for_all(Dialect::Declared, cases, |program| {
        if !program.shadows_members {
            property(program);
        }
    });
}

#[test]
fn derivations_of_entries_and_definitions_are_valid() {
    for_all(Dialect::Whole, 40, |program| check_source(program, program.pick(&["cbv", ENCODED[1]])));
    for_all_declared(30, |program| check_source(program, "cbv"));
    for_all(Dialect::FunctionFree, 10, |program| check_source(program, "cbn,dual"));
    for_all(Dialect::SystemT, 20, |program| check_source(program, SYSTEM_T[0]));
}

#[test]
fn derivations_of_states_are_valid_and_keep_the_type() {
    for_all(Dialect::Whole, 12, |program| check_states(program, any_pane(program)));
    for_all_declared(12, |program| check_states(program, any_pane(program)));
    for_all(Dialect::FunctionFree, 6, |program| check_states(program, "cbn,dual"));
    for_all(Dialect::SystemT, 8, |program| check_states(program, program.pick(&SYSTEM_T)));
}

#[test]
fn the_checker_notices_any_one_wrong_type_or_rule() {
    let source = "⟨λx. (succ x, nats) ‖ 2 · snd (tail (head (rec {zero → left x | succ y → z. z} with α)))⟩";
    let (valid, schemes) = (derivation_of(source, "cbv", Derive::Entry), schemes(&Program::new(source, &[])));
    assert_eq!(check(&valid, &schemes).unwrap().context[&(Side::Coterm, "α".into())], Type::read("A + B"));
    for index in 0..valid.inferences.len() {
        let mut forgeries = vec![valid.clone()];
        forgeries[0].inferences[index].rule = ("⊤R", "");
        if let Some((side, _)) = valid.inferences[index].typed {
            forgeries.push(valid.clone());
            forgeries.last_mut().unwrap().inferences[index].typed = Some((side, "⊥".to_owned()));
        }
        for assumption in 0..valid.inferences[index].context.len() {
            forgeries.push(valid.clone());
            forgeries.last_mut().unwrap().inferences[index].context[assumption].ty = "⊥".to_owned();
        }
        forgeries.iter().for_each(|forgery| assert!(check(forgery, &schemes).is_err(), "{}", forgery.to_text(false)));
    }
}
