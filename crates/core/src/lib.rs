//! The abstract machines of Downen and Ariola's *Classical (Co)Recursion: Mechanics*, behind one small [`Stepper`].
//!
//! ```
//! use cutaway_core::{Keep, Program, Semantics, Setup, Stepper, Strategy};
//! use std::rc::Rc;
//!
//! let setup = Setup::new("⟨plus ‖ 2 · 3 · α⟩");
//! let program = Rc::new(Program::new(&setup.source, &setup.params));
//! let mut stepper = Stepper::new(&program, &setup, Semantics::new(Strategy::ByValue), Keep::History)?;
//! stepper.finish();
//! assert_eq!((stepper.steps(), stepper.result().as_deref()), (10, Some("5")));
//! assert_eq!(stepper.state(9, false)?, "⟨4 ‖ μ̃z.⟨succ z ‖ α⟩⟩");
//! # Ok::<(), cutaway_core::Diagnostic>(())
//! ```

#![forbid(unsafe_code)]
#![deny(clippy::print_stdout, clippy::print_stderr)]

mod captions;
mod check;
mod code;
mod cost;
mod derive;
mod diagnostic;
mod export;
mod gallery;
mod graph;
pub mod limits;
mod link;
mod lower;
mod machine;
mod notation;
mod program;
mod resolve;
mod setup;
mod sorting;
pub mod stage;
mod stepper;
mod syntax;
mod table;
mod view;

pub use captions::{
    Caption, CaptionEdit, Excerpt, Landmarks, Located, MOST_EXPORTED_STEPS, Selection, Stop, captions, earliest_parting,
};
pub use cost::{Chart, Curve, Dot, Failure, Growth, Point, Series, Sweep, Tick};
pub use derive::{Assumption, Derivation, Inference, derive};
pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span, counted, grouped};
pub use export::{Format, Outlines, export, export_excerpt, json_trace, stage_picture_text, stage_pictures};
pub use gallery::{Example, gallery};
pub use link::LinkError;
pub use machine::history::Sample;
pub use machine::measure::Depths;
pub use machine::rule::Rule;
pub use machine::run::{Keep, Status};
pub use notation::Side;
pub use program::{ItemType, MemberInfo, Param, Program};
pub use setup::{
    Derive, Encodings, Exercise, MachineKind, Measure, Notation, Pace, Pane, Part, Place, Plot, Position, Semantics,
    Setup, Shown, Stops, Strategy, Tab,
};
pub use stepper::{Parting, Stepper, Summary, Translated, Verdict, dual};
pub use syntax::{Spelling, decode, respell};
pub use view::explain::NextRule;
pub use view::rows::{Row, StateView, ViewOptions};
pub use view::scene::{
    Cell, CellState, Found, Gauge, LastStep, NextStep, ReadbackEnd, Record, Scene, SceneOptions, Search, Stack,
    StackKind, StackRow,
};
pub use view::state::TraceLine;
pub use view::text::{Fold, Line, Marks, Piece, Text, Token, cells};
