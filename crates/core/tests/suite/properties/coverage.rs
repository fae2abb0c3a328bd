//! The properties mean little unless the generated programs reach every rule, and mostly run to their ends.

use super::derivations::derivation_of;
use super::generate::{Dialect, Generated};
use super::harness::{STRATEGIES, SYSTEM_T, for_all, start};
use super::history;
use crate::literal::Machine;
use cutaway_core::{Derive, Rule, Semantics, Strategy};
use std::collections::BTreeMap;
use std::sync::Mutex;

/// Requires each of `wanted` among what `observe` gives for at least `percent` of the programs.
fn often_seen(dialect: Dialect, percent: usize, wanted: &[&str], observe: impl Fn(&Generated) -> Vec<String> + Sync) {
    let observations = Mutex::new(Vec::new());
    let cases = if dialect == Dialect::Looping { 5 } else { 100 };
    for_all(dialect, cases, |program| {
        let seen = observe(program);
        observations.lock().unwrap().push(seen);
    });
    let observations = observations.into_inner().unwrap();
    let count = |thing: &str| observations.iter().filter(|seen| seen.iter().any(|found| found == thing)).count();
    let shares: BTreeMap<_, _> = wanted.iter().map(|&thing| (thing, 100 * count(thing) / observations.len())).collect();
    assert!(shares.values().all(|&share| share >= percent), "some are under {percent}%: {shares:?}");
}

fn fired(program: &Generated, pane: &str) -> Vec<String> {
    let mut stepper = start(&program.source(), pane, 60);
    stepper.finish();
    stepper.summary().rules.into_keys().chain([stepper.status().id()]).map(str::to_owned).collect()
}

#[test]
fn generated_programs_fire_every_rule() {
    let declared = ["beta-data", "beta-codata"];
    let ids: Vec<_> = Rule::ALL.iter().map(|rule| rule.id()).filter(|id| !declared.contains(id)).collect();
    let of_uniform: Vec<_> = Semantics::new(Strategy::ByValue).rules().iter().map(|rule| rule.id()).collect();
    let (uniform, searching): (Vec<_>, Vec<_>) = ids.iter().copied().partition(|id| of_uniform.contains(id));
    let with_duals: Vec<_> =
        Rule::ALL.iter().filter_map(|rule| rule.dual()).map(Rule::id).filter(|id| ids.contains(id)).collect();
    for pane in STRATEGIES {
        often_seen(Dialect::Whole, 4, &uniform, |program| fired(program, pane));
        often_seen(Dialect::Whole, 1, &["final", "blocked", "limit"], |program| fired(program, pane));
        often_seen(Dialect::Declared, 4, &declared, |program| fired(program, pane));
        often_seen(Dialect::JumpFree, 4, &declared, |program| fired(program, pane));
    }
    for pane in ["cbv", "cbn"] {
        often_seen(Dialect::FunctionFree, 5, &with_duals, |program| fired(program, pane));
    }
    let of_cek = [&searching[..], &["beta-fun", "beta-zero", "beta-succ"]].concat();
    often_seen(Dialect::SystemT, 10, &of_cek, |program| fired(program, "cbv,krivine-cek"));
}

#[test]
fn programs_with_declarations_use_all_their_sugar() {
    let items = ["data Shape", "codata Gadget", "rec walk", "rec stroll", "rec walk a"];
    let wanted = [&items[..], &["(if ", "((cons", "(cocase {peek", "(coiter {peek", "with (", "μ̃just"]].concat();
    often_seen(Dialect::Declared, 1, &wanted, |program| {
        wanted.iter().filter(|text| program.source().contains(**text)).map(|&text| text.into()).collect()
    });
}

#[test]
fn some_recursive_definitions_are_polymorphic() {
    often_seen(Dialect::Declared, 10, &["true", "false"], |program| {
        vec![program.has_polymorphic_recursion.to_string()]
    });
}

#[test]
fn by_need_continuations_are_often_entered_twice_and_out_of_order() {
    often_seen(Dialect::Reentrant, 15, &["twice", "out of order"], |program| {
        let mut machine = Machine::new(&program.source(), "need");
        machine.run(200);
        let mut seen = Vec::new();
        for (at, update) in machine.updates.iter().enumerate() {
            let earlier = &machine.updates[..at];
            if earlier.iter().any(|other| other.forcing == update.forcing) {
                seen.push("twice".to_owned());
            } else if earlier.iter().any(|other| (other.forcing..other.started).contains(&update.forcing)) {
                seen.push("out of order".to_owned());
            }
        }
        seen
    });
}

#[test]
fn generated_programs_use_every_typing_rule() {
    let labels = |program: &Generated, pane| {
        let derivation = derivation_of(&program.source(), pane, Derive::Entry);
        derivation.inferences.iter().map(|found| found.label().split(" × ").next().unwrap().to_owned()).collect()
    };
    let uniform = "Cut,VarR,VarL,ActR,ActL,Def,→R,→L,NatR zero,NatR succ,NatL,NumberedR zero,NumberedR succ,NumberedL,\
                   StreamR,StreamL head,StreamL tail,×R,×L₁,×L₂,+R₁,+R₂,+L,⊤R,⊥L";
    often_seen(Dialect::Whole, 1, &uniform.split(',').collect::<Vec<_>>(), |program| labels(program, "cbv"));
    let system_t = ["Var", "Def", "→I", "→E", "NatI zero", "NatI succ", "NatE"];
    often_seen(Dialect::SystemT, 10, &system_t, |program| labels(program, SYSTEM_T[0]));
}

#[test]
fn generated_programs_use_all_the_sugar_and_force_renaming() {
    let sugar = ["(let ", " as {", "left x →", "(iter ", "(case ", "(coiter ", "(cocase ", "(succ)", "). ", "]. ", "^"];
    let wanted = [&sugar[..], &["param ", "plus = ", " a = ", "λ(", "renamed"]].concat();
    often_seen(Dialect::Whole, 1, &wanted, |program| {
        let source = program.source();
        let mut seen: Vec<_> = wanted.iter().filter(|text| source.contains(**text)).map(|&text| text.into()).collect();
        // The generator never writes this name, so only a binder that would have captured has it.
        let mut stepper = start(&source, "cbn", 10);
        seen.extend((1..10).any(|step| stepper.state(step, false).unwrap().contains("α''")).then(|| "renamed".into()));
        seen
    });
}

#[test]
fn few_programs_are_passed_over() {
    often_seen(Dialect::Looping, 80, &STRATEGIES, |program| {
        let is_long = |pane: &&str| start(&program.source(), pane, history::LONG).reach(u64::MAX) == history::LONG;
        STRATEGIES.into_iter().filter(is_long).map(str::to_owned).collect()
    });
    often_seen(Dialect::Whole, 75, &["whole"], |program| {
        let is_whole = !derivation_of(&program.source(), "cbv", Derive::Entry).to_text(false).contains('…');
        is_whole.then(|| "whole".to_owned()).into_iter().collect()
    });
}
