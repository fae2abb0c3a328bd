//! Properties of generated, well-typed programs.
//!
//! Every run tries the same programs. `CUTAWAY_EFFORT=50` tries fifty times as many, and `CUTAWAY_SEED=7` tries others.

mod coverage;
mod derivations;
mod duality;
mod exercise;
mod generate;
mod harness;
mod history;
mod large;
mod printing;
mod proof;
mod reading;
mod regressions;
mod rows;
mod safety;
mod stepping;
mod strategies;
mod system_t;
