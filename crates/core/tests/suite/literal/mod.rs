//! A second uniform machine, which substitutes literally and can be read beside the paper.
//!
//! It starts from source text, with its own reader, sugar, encodings, types and focusing. From core it takes only a
//! few plain types, such as `Side` and `Status`.

mod binding;
mod cases;
pub mod declared;
mod depth;
mod dual;
mod encode;
pub mod expr;
mod focus;
mod machine;
mod program;
pub mod read;
mod readback;
mod signs;
mod store;
mod strategy;
mod sugar;
pub mod types;
mod unfold;

pub use expr::Expr;
pub use machine::Machine;
pub use program::Program;
pub use strategy::Strategy;
pub use unfold::expanded;

/// Runs `work` with room for this machine, which recurses on the depth of a state.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    let outcome = std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join());
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
