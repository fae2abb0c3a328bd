//! A program in one to four panes: their runs, and where the reader stands in each.
//!
//! A `pane` is an id of `Setup::pane_ids`. A position counts a run's steps, and then read-back's where that is stepped.

mod lecture;
mod moves;
mod position;
mod runs;
mod search;
mod state;
mod steps;
mod terms;

pub use state::Session;
pub use terms::{Arrival, Move, Panes, Venue};
