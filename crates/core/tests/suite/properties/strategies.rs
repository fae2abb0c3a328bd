//! How the four strategies stand to each other.

use super::generate::{Dialect, Generated};
use super::harness::{STRATEGIES, TAKE, Tally, for_all, literal_states, read_result, rules, start};
use super::history::{finished_in_slices, scattered};
use super::stepping::same_states;
use crate::literal::Machine;
use crate::literal::read::tokens::{RAISED_DIGITS, SIGNED, tokens};

const LIMIT: u64 = 40;

/// `code` with the next of `signs` on each keyword that can take one.
fn with_signs<'a>(code: &str, mut signs: impl Iterator<Item = &'a str>) -> String {
    let mut signed = String::new();
    for token in tokens(code) {
        if !token.starts_with(|c| RAISED_DIGITS.contains(c)) {
            signed.push(' ');
        }
        signed += &token;
        if SIGNED.contains(&token.as_str()) {
            signed += signs.next().unwrap();
        }
    }
    signed.trim_start().to_owned()
}

fn one_sign_gives_one_strategy(program: &Generated) {
    for (pane, sign) in [("cbv", "⁺"), ("cbn", "⁻")] {
        let mut whole = start(&program.source(), pane, LIMIT);
        let all_rules = rules(&mut whole);
        for step in (0..literal_states(&program.source(), pane, 9).len() as u64).step_by(3) {
            let state = with_signs(&whole.state(step, true).unwrap(), std::iter::repeat(sign));
            // A recursive definition prints as its name, so its signs cannot be written.
            if state.contains("walk") || state.contains("stroll") {
                continue;
            }
            let mut polarised = start(&program.with_entry(&state), "polarised", LIMIT - step);
            assert_eq!(rules(&mut polarised), all_rules[step as usize..], "step {step}, {pane}: {state}");
            assert_eq!(polarised.status(), whole.status(), "step {step}, {pane}: {state}");
        }
    }
}

#[test]
fn polarised_is_by_value_with_every_sign_plus_and_by_name_with_every_sign_minus() {
    for_all(Dialect::Whole, 25, one_sign_gives_one_strategy);
    for_all(Dialect::Declared, 25, one_sign_gives_one_strategy);
}

/// Many of these contradict their types, and some runs get stuck.
#[test]
fn a_written_sign_wins_polarised_and_is_ignored_elsewhere() {
    for_all(Dialect::Declared, 60, |program| {
        let signs = ["⁺", "", "⁻", "", "⁻", "⁺", ""].into_iter().cycle().skip(program.entry.len() % 7);
        let source = program.with_entry(&with_signs(&program.entry, signs));
        same_states(&source, program.pick(&["polarised", "polarised,rec-as-iter,corec-as-coiter"]), LIMIT);
        same_states(&source, program.pick(&["cbv", "cbn", "need"]), 5);
    });
}

#[test]
fn without_jumps_every_strategy_gives_one_result() {
    let compared = Tally::default();
    for_all(Dialect::JumpFree, 300, |program| {
        let result = |pane| finished_in_slices(&program.source(), pane, 100_000).result();
        // A function, or an object with only methods, prints as its code, which the strategies do change.
        let is_comparable =
            |result: &String| !["λ", "corec", "coiter", "cocase"].iter().any(|word| result.contains(word));
        let results: Vec<String> = STRATEGIES.into_iter().filter_map(result).filter(is_comparable).collect();
        compared.note(results.len() == STRATEGIES.len());
        assert!(results.windows(2).all(|pair| pair[0] == pair[1]), "{results:?}");
    });
    compared.require(70);
}

/// These mean what the prelude's `plus` means, but take thousands of steps: one under as many forced bindings, and
/// one that leaves garbage first. So the collector runs, and checkpoints fall, between a continuation's entries.
const SLOW_SUMS: [&str; 2] = [
    "plus x y = iter 3000 as {zero → rec x as {zero → y | succ _ → z. succ z} | succ → z. z}\n",
    "plus x y = case iter 9000 as {zero → 0 | succ → z. z} as \
     {zero → rec x as {zero → y | succ _ → z. succ z} | succ _ → 0}\n",
];

#[test]
fn by_need_a_second_entry_is_the_same_after_a_long_wait() {
    let compared = Tally::default();
    for_all(Dialect::Reentrant, 40, |program| {
        let literal = Machine::new(&program.source(), "need").read_back(TAKE, 400);
        compared.note(literal.is_some());
        let Some(literal) = literal else { return };
        let source = program.with_entry(&format!("{}{}", program.pick(&SLOW_SUMS), program.entry));
        let mut seeker = finished_in_slices(&source, "need", 10_000_000);
        assert_eq!(read_result(&program.literal(), &seeker.result().unwrap()), literal.result);

        let mut steps: Vec<u64> = scattered(seeker.steps(), 4).collect();
        steps.sort();
        let mut stepper = start(&source, "need", 10_000_000);
        let stepped: Vec<String> = steps.iter().map(|&step| stepper.state(step, false).unwrap()).collect();
        for (step, state) in steps.into_iter().zip(stepped).rev() {
            assert_eq!(seeker.state(step, false).unwrap(), state, "step {step}");
        }
    });
    compared.require(70);
}
