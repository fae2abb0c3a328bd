//! Everything that decides what a reader sees: the program, its settings and each pane's position. A link stores this.

mod choices;
mod naming;
mod options;
mod pane;
mod pane_list;
mod place;
mod semantics;
mod settings;
mod two_panes;

pub use choices::{Derive, Exercise, Measure, Notation, Pace, Part, Plot, Tab};
pub(crate) use naming::named;
pub use pane::{Pane, Position, Shown};
pub(crate) use place::Spot;
pub use place::{Place, Stops};
pub use semantics::{Encodings, MachineKind, Semantics, Strategy};
pub use settings::Setup;
