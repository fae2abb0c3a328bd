//! One moment of a run, as the stage draws it.
//!
//! A *position* counts the run's steps and then read-back's: the final state is at `steps()`, and the end of
//! read-back at `steps() + readback_steps()`.

pub use super::text::StackKind;
use super::text::{Fold, Text};
pub use crate::machine::history::Gauge;
use crate::machine::rule::Rule;
use crate::machine::run::Status;
pub use crate::machine::search::Search;
use crate::notation::Side;
use serde::Serialize;
use std::ops::RangeInclusive;

/// How much of a moment to print.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SceneOptions {
    /// In cells: for the reading and the rule's parts; for the producer; for a row of a stack.
    pub width: usize,
    pub producer_width: usize,
    pub row_width: usize,
    /// For the label of a row, and for the text of a cell of the store.
    pub label_width: usize,
    pub cell_width: usize,
    /// The most lines for the producer, for a row and for the reading. Inner parts give way to `…` first.
    pub producer_lines: usize,
    pub row_lines: usize,
    pub reading_lines: usize,
    /// How many of the newest rows of each stack to print.
    pub rows: usize,
    /// Further stretches to print, by height.
    pub stretches: Vec<(StackKind, RangeInclusive<u32>)>,
    /// The folds that have been clicked, each once a click.
    pub open: Vec<Fold>,
    /// False leaves out everything that gives the next step away.
    pub shows_next: bool,
}

impl SceneOptions {
    pub fn new(width: usize) -> SceneOptions {
        SceneOptions {
            width,
            producer_width: width,
            row_width: width,
            label_width: width,
            cell_width: width,
            producer_lines: 6,
            row_lines: 1,
            reading_lines: 1,
            rows: 8,
            stretches: Vec::new(),
            open: Vec::new(),
            shows_next: true,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scene {
    /// As at the final state, all through read-back.
    pub step: u64,
    pub status: Status,
    /// The rule of that step.
    pub step_rule: Option<Rule>,
    /// Steps of read-back so far.
    pub readback: u64,
    /// The step that led here.
    pub last: Option<LastStep>,
    /// The left of the cut; on `system-t`, the whole term.
    pub producer: Text,
    /// The whole state as one ordinary expression. `Marks::FOCUS` is on the part in hand, and `Piece::row` names the
    /// row that a piece comes from.
    pub reading: Text,
    pub continuation: Stack,
    /// Of depth 0, with no foot, where there is no seed.
    pub seed: Stack,
    /// Whether the seed is the □ of the producer, rather than the last one or part of a folded name.
    pub seed_in_producer: bool,
    /// By need only.
    pub store: Option<Stack>,
    /// In read-back: the result so far, round the □ that the machine is working on. Whole at the last position.
    pub result_so_far: Option<Text>,
    pub next: Option<NextStep>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stack {
    pub kind: StackKind,
    /// Frames, layers or cells.
    pub depth: u32,
    /// The depth one step earlier, and how many rows from the foot up are the same objects as then.
    /// So `previous_depth - kept` went, and `depth - kept` are new.
    pub previous_depth: u32,
    pub kept: u32,
    /// What it stands on: the covariable, `[]` or κ; a seed's free variable or folded name.
    pub foot: Option<Text>,
    /// The newest rows and the stretches asked for, top first.
    pub rows: Vec<StackRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StackRow {
    /// From 1 at the foot: the depth of the stack that has this row on top.
    pub height: u32,
    /// More than 1 for a row such as `succ⁵ □`, which takes the heights `height - thickness + 1 ..= height`.
    pub thickness: u32,
    /// As code, with □ for the row under it. For a cell, its computation or its value.
    pub text: Text,
    /// Its piece of the reading: `times 3 □`. For a cell, its name.
    pub label: Text,
    pub is_new: bool,
    pub cell: Option<Cell>,
}

/// A binding of the store.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cell {
    /// The same at every step of a run.
    pub id: u32,
    pub state: CellState,
    /// Whether it was made for a continuation that is entered a second time.
    pub is_copy: bool,
    /// Whether the last step gave it its value.
    pub was_updated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum CellState {
    Waiting,
    Forced,
    Holding,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LastStep {
    pub rule: Rule,
    /// β and `cons`.
    pub label: (String, String),
    /// What it put in the places that have `Marks::RESULT`: a value, or a captured continuation.
    pub substituted: Option<Side>,
    /// Whether the frames that went were thrown away rather than used.
    pub is_jump: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NextStep {
    pub rule: Rule,
    pub label: (String, String),
    /// The rule with its metavariables, as `before ↦ after`.
    pub schema: String,
    pub sentence: String,
    /// What each metavariable is in this state.
    pub parts: Vec<(String, Text)>,
    /// Where the step opens a piece of sugar: that piece as written, and the code that it stands for.
    pub opens: Option<(Text, Text)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    At(u64),
    /// The run is still being computed: advance it and ask again.
    NotYet,
    Nowhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ReadbackEnd {
    Whole,
    /// Too large to show, and marked so.
    Cut,
    Blocked,
    Stuck,
    Limit,
}

/// A state as source, with the rest of what a JSON trace holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Record {
    pub step: u64,
    pub readback: u64,
    pub rule: Option<Rule>,
    pub label: Option<String>,
    pub state: String,
    pub reading: String,
    pub result_so_far: Option<String>,
}
