//! A part of a state that the stage has no room for, opened in full over its pane.

use cutaway_wasm::{Fold, Scene, SceneOptions, StackKind, Stepper};
use std::ops::RangeInclusive;

/// How many rows a sheet lists at once.
pub(crate) const STRETCH: u32 = 20;
const MOST_LINES: usize = 200;
/// Cells for a row's number and the sheet's margins.
const MARGIN: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Reading,
    Producer,
    /// The stretch that has this height at its top.
    Rows(StackKind, u32),
}

pub(crate) struct Sheet {
    pub pane: usize,
    pub subject: Subject,
    pub open: Vec<Fold>,
}

/// The heights on a sheet whose top is asked to be `top`, in a stack of this depth.
pub(crate) fn stretch(top: u32, depth: u32) -> RangeInclusive<u32> {
    let top = top.max(1).min(depth);
    top.saturating_sub(STRETCH) + 1..=top
}

impl Sheet {
    pub fn scene(&self, run: &mut Stepper, position: u64, on_stage: &SceneOptions) -> Scene {
        let mut options = SceneOptions::new(on_stage.width.saturating_sub(MARGIN).max(12));
        options.open = [on_stage.open.as_slice(), &self.open].concat();
        options.shows_next = on_stage.shows_next;
        options.producer_lines = MOST_LINES;
        options.reading_lines = MOST_LINES;
        options.row_lines = MOST_LINES;
        options.rows = 0;
        if let Subject::Rows(kind, top) = self.subject {
            // The newest rows stand in when stepping has left the stack shorter than the stretch.
            options.rows = STRETCH as usize;
            options.stretches = vec![(kind, stretch(top, u32::MAX))];
        }
        run.scene(position, &options)
    }
}
