//! Times the engine alone, without a process's start-up or the checker. `bench/programs.js` calls it.
//!
//! Usage: measure PROGRAM STRATEGY nothing|history. Prints the steps, read-back included, and the seconds of one run.

use cutaway_core::{Keep, Program, Semantics, Setup, Stepper, Strategy};
use std::rc::Rc;
use std::time::Instant;

/// A short run is repeated until the clock can measure it.
const LEAST_SECONDS: f64 = 0.02;

fn main() {
    let [_, source, strategy, keep] = &std::env::args().collect::<Vec<_>>()[..] else { panic!("three arguments") };
    let mut setup = Setup::new(source);
    setup.limit = u64::MAX;
    let program = Rc::new(Program::new(source, &[]));
    let semantics = Semantics::new(Strategy::from_id(strategy).expect("a strategy"));
    let keep = if keep == "history" { Keep::History } else { Keep::Nothing };
    let (mut seconds, mut runs, mut steps) = (0.0, 0.0, 0);
    while seconds < LEAST_SECONDS {
        let mut run = Stepper::new(&program, &setup, semantics, keep).expect("a sound program");
        let start = Instant::now();
        run.finish();
        (seconds, runs) = (seconds + start.elapsed().as_secs_f64(), runs + 1.0);
        assert!(run.result().is_some(), "the run must reach its result");
        steps = run.steps() + run.readback_steps();
    }
    println!("{steps} {}", seconds / runs);
}
