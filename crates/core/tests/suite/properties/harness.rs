//! Runs a property on many programs, and the ways that properties look at a run.

use super::generate::{Dialect, Generated};
use crate::literal::{self, Expr, Machine, Program, with_deep_stack};
use crate::support::try_stepper;
use cutaway_core::{Record, Rule, Stepper};
use proptest::prelude::{Strategy, any};
use proptest::test_runner::{Config, RngSeed, TestRunner, basic_result_cache};
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::atomic::{AtomicU32, Ordering};

pub const STRATEGIES: [&str; 4] = ["cbv", "cbn", "polarised", "need"];
pub const ENCODED: [&str; 12] = [
    "cbv,rec-as-iter,corec-as-coiter",
    "cbn,rec-as-iter,corec-as-coiter",
    "polarised,rec-as-iter,corec-as-coiter",
    "need,rec-as-iter,corec-as-coiter",
    "cbv,rec-as-iter",
    "cbn,rec-as-iter",
    "polarised,rec-as-iter",
    "need,rec-as-iter",
    "cbv,corec-as-coiter",
    "cbn,corec-as-coiter",
    "polarised,corec-as-coiter",
    "need,corec-as-coiter",
];
pub const SYSTEM_T: [&str; 4] = ["cbv,system-t", "cbn,system-t", "cbv,krivine-cek", "cbn,krivine-cek"];

/// Elements of a stream in a result.
pub const TAKE: usize = 3;
/// Substitution can double a state at each step; one with more nodes than this is not printed in full.
pub const LARGEST_STATE: usize = 3000;
const TAPE_BYTES: usize = 1000;

fn setting(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

/// Fails with the smallest program that it can find for which `property` panics.
pub fn for_all(dialect: Dialect, cases: u32, property: impl Fn(&Generated) + Send) {
    let config = Config {
        cases: cases * setting("CUTAWAY_EFFORT", 1),
        rng_seed: RngSeed::Fixed(setting("CUTAWAY_SEED", 0).into()),
        failure_persistence: None,
        result_cache: basic_result_cache,
        max_shrink_iters: 20_000,
        max_shrink_time: 15_000,
        ..Config::default()
    };
    let run = move || {
        // The length shrinks first, which is the quickest way to a small program.
        let tapes = (0..TAPE_BYTES, proptest::collection::vec(any::<u8>(), TAPE_BYTES));
        let programs = tapes.prop_map(move |(length, tape)| Generated::new(dialect, tape[..length].to_vec()));
        let outcome = TestRunner::new(config).run(&programs, |program| {
            property(&program);
            Ok(())
        });
        outcome.map_err(|failure| failure.to_string())
    };
    if let Err(failure) = with_deep_stack(run) {
        panic!("{failure}");
    }
}

/// Tries `cases` programs in the paper's language and as many with declarations, each on some pane of the uniform
/// machine. Then a third as many that go back into their bindings, by need.
pub fn for_all_runs(cases: u32, property: impl Fn(&Generated, &str) + Sync) {
    for dialect in [Dialect::Whole, Dialect::Declared] {
        for_all(dialect, cases, |program| property(program, any_pane(program)));
    }
    for_all(Dialect::Reentrant, cases.div_ceil(3), |program| property(program, "need"));
}

/// Plain twice as often as encoded.
pub fn any_pane(program: &Generated) -> &'static str {
    program.pick(&[STRATEGIES.repeat(6), ENCODED.to_vec()].concat())
}

/// Counts the programs that a property could not judge, so that it fails rather than pass over too many.
#[derive(Default)]
pub struct Tally {
    tried: AtomicU32,
    judged: AtomicU32,
}

impl Tally {
    pub fn note(&self, was_judged: bool) {
        self.tried.fetch_add(1, Ordering::Relaxed);
        self.judged.fetch_add(was_judged.into(), Ordering::Relaxed);
    }

    pub fn require(self, percent: u32) {
        let (tried, judged) = (self.tried.into_inner(), self.judged.into_inner());
        assert!(judged > 0 && 100 * judged >= percent * tried, "only {judged} of {tried} could be judged");
    }
}

/// A type-checked run that has taken no step yet.
pub fn start(source: &str, pane: &str, limit: u64) -> Stepper {
    try_stepper(source, &format!("left={pane} limit={limit} take={TAKE}"))
        .unwrap_or_else(|error| panic!("{pane} refuses {source}: {error}"))
}

/// The rule of each step, to the end of the run or its limit.
pub fn rules(stepper: &mut Stepper) -> Vec<Rule> {
    let mut rules = Vec::new();
    let mut note = |_, rule, _: &str| {
        rules.extend(rule);
        ControlFlow::Continue(())
    };
    stepper.states(1..=u64::MAX, false, &mut note).unwrap();
    rules
}

pub fn records(stepper: &mut Stepper, positions: RangeInclusive<u64>, full: bool) -> Vec<Record> {
    let mut records = Vec::new();
    let mut note = |record| {
        records.push(record);
        ControlFlow::Continue(())
    };
    stepper.records(positions, full, &mut note).unwrap();
    records
}

/// What two printings of one state of `pane` have in common.
pub fn essence(pane: &str, state: &Expr) -> Expr {
    literal::Strategy::named(pane).essence(state)
}

/// The essence of the state at `step`, printed in full and read by the literal machine's reader.
pub fn full_state(program: &Program, stepper: &mut Stepper, step: u64) -> Expr {
    essence(stepper.semantics().strategy.id(), &program.state(&stepper.state(step, true).unwrap()))
}

/// A result as the literal machine gives it.
pub fn read_result(program: &Program, result: &str) -> Expr {
    program.state(&format!("({})", result.replace('…', "more")))
}

/// The essence of the literal machine's states from step 0, to the end, to `limit`, or to the last before one that is too large.
pub fn literal_states(source: &str, pane: &str, limit: usize) -> Vec<Expr> {
    let mut machine = Machine::new(source, pane);
    let first = machine.state.clone();
    let later = std::iter::from_fn(|| machine.step().map(|_| machine.state.clone())).take(limit);
    [first]
        .into_iter()
        .chain(later)
        .take_while(|state| state.size <= LARGEST_STATE)
        .map(|state| essence(pane, &state))
        .collect()
}
