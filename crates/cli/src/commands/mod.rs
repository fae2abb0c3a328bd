//! One function a command. Each looks for wrong usage before it can stop for an error in the program.

mod check;
mod cost;
mod dual;
mod ending;
mod examples;
mod link;
mod run;
mod trace;
mod trace_text;

pub use check::check;
pub use cost::cost;
pub use dual::dual;
pub use examples::examples;
pub use link::link;
pub use run::run;
pub use trace::trace;
