//! The geometry of the stage, as plain data, so that the page, SVG and Beamer all draw the same one.
//!
//! ```text
//!  ╱  corec {…} with □  ‖                       ╲
//! ⟨   ┌ succ □ ───────┐ ‖ ┌ tail □ ───────────┐  ⟩   ┌ x₂ = fact 3 ┐
//!  ╲  └ 0 ────────────┘ ‖ └ head □ ───────────┘ ╱    └ x₁ = 6 ─────┘
//!     seed              ‖ α            2 frames      store
//! ```
//!
//! [`Needs`] looks over a run once, a [`Plan`] shares out the room for all its steps, and [`Plan::tower`] says where
//! the rows of one stack stand at one step. Lengths are in hundredths of an em of the code's type; heights count up
//! from the floor.

mod needs;
mod plan;
mod scale;
mod tower;

pub use needs::{Needs, Samples, sampled_positions};
pub use plan::{Columns, Labels, Plan, Room};
pub use tower::{Gone, Older, Placed, Tower, clipped};

/// The width of a character.
pub const CELL: u32 = 50;
/// The height of a line of code.
pub const LINE: u32 = 130;
/// The height of what a stack stands on.
pub const FOOT: u32 = 160;
/// The widths of `⟨` or `⟩`, of `‖`, and of the gap before the store.
pub const BRACKET: u32 = 65;
pub const WALL: u32 = 80;
pub const STORE_GAP: u32 = 30;
/// Between two rows, and on either side of the code in a row or in the producer.
pub const ROW_GAP: u32 = 15;
pub const PADDING: u32 = 35;
/// The size of a row's label, as a percentage of the code's.
pub const LABEL_SIZE: u32 = 76;
