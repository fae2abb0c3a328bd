//! System T on its three machines.

use super::generate::Dialect;
use super::harness::{SYSTEM_T, UNIFORM, for_all, start};
use cutaway_core::Status;
use std::sync::atomic::{AtomicU32, Ordering};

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
    SYSTEM_T.into_iter().chain(UNIFORM).filter_map(result).collect()
}

/// System T has no effects, so neither the strategy nor an encoding may matter either.
#[test]
fn the_three_machines_agree_on_the_result() {
    let (tried, compared) = (AtomicU32::new(0), AtomicU32::new(0));
    for_all(Dialect::SystemT, 150, |program| {
        tried.fetch_add(1, Ordering::Relaxed);
        let results = results(&program.source());
        if results.len() == SYSTEM_T.len() + UNIFORM.len() {
            compared.fetch_add(1, Ordering::Relaxed);
        }
        assert!(results.windows(2).all(|pair| pair[0].1 == pair[1].1), "{results:?}");
    });
    // Machines that reach the limit give nothing to disagree about.
    let (tried, compared) = (tried.into_inner(), compared.into_inner());
    assert!(10 * compared >= 9 * tried, "all the machines ended on only {compared} of {tried} programs");
}
