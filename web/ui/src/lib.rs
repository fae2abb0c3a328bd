//! What the page and the embed share: a model that actions change, and functions that draw it.

pub mod draw;
mod host;
mod model;
mod ready;

pub use cutaway_wasm::Panes;
pub use host::Host;
pub use model::{Action, Demand, Model, Ui};
pub use ready::Ready;
