//! The facade through which everything in a browser reaches core.
//!
//! The Yew front end uses [`Session`] and the views as Rust values. The `js` feature adds the JavaScript API.

#[cfg(feature = "js")]
mod js;
mod session;

pub use cutaway_core::*;
pub use session::{Arrival, Move, Panes, Session, Venue};
