//! The machines, and runs of them with history and read-back.
//!
//! Start at `uniform.rs`, which has the rules. `activation` is the vocabulary that they are written in.

mod activation;
pub(crate) mod census;
pub(crate) mod engine;
pub(crate) mod epochs;
pub(crate) mod heap;
pub(crate) mod history;
mod layers;
mod load;
pub(crate) mod measure;
mod need;
pub(crate) mod readback;
mod recipes;
mod reentry;
pub(crate) mod replay;
pub(crate) mod rule;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod state;
mod system_t;
mod uniform;
