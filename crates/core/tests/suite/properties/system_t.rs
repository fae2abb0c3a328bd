//! System T on its three machines.

use super::generate::Dialect;
use super::harness::{ENCODED, STRATEGIES, SYSTEM_T, Tally, for_all, start};
use cutaway_core::Status;

/// The number that each pane computes, unless it takes too long.
fn results(source: &str) -> Vec<(&'static str, u64)> {
    let result = |pane: &'static str| {
        let mut stepper = start(source, pane, 50_000);
        stepper.finish();
        if stepper.wants_more_steps() {
            return None;
        }
        assert_eq!(stepper.status(), Status::Final, "{pane}");
        Some((pane, stepper.result().unwrap().parse().unwrap()))
    };
    SYSTEM_T.into_iter().chain(STRATEGIES).chain(ENCODED).filter_map(result).collect()
}

/// System T has no effects, so neither the strategy nor an encoding may matter either.
#[test]
fn the_three_machines_agree_on_the_result() {
    // Machines that reach the limit give nothing to disagree about.
    let all_ended = Tally::default();
    for_all(Dialect::SystemT, 100, |program| {
        let results = results(&program.source());
        all_ended.note(results.len() == SYSTEM_T.len() + STRATEGIES.len() + ENCODED.len());
        assert!(results.windows(2).all(|pair| pair[0].1 == pair[1].1), "{results:?}");
    });
    all_ended.require(90);
}
