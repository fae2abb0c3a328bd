//! The sentences that every format shares.

use crate::diagnostic::{counted, grouped};
use crate::machine::run::Status;
use crate::stepper::Stepper;
use crate::view::scene::ReadbackEnd;

/// How things stand at `position`: the ending, or that the run or its read-back goes on.
pub(super) fn closing(pane: &mut Stepper, position: u64) -> String {
    if pane.reach(position.saturating_add(1)) > position {
        return format!("The run goes on after step {}.", grouped(position));
    }
    pane.finish();
    let steps = counted(pane.steps(), "step");
    let read_so_far = position - pane.steps();
    if read_so_far > 0 && read_so_far < pane.readback_steps() {
        return format!("Final in {steps}. Read-back goes on after {}.", counted(read_so_far, "step"));
    }
    let readback = match pane.readback_steps() {
        0 => String::new(),
        more => format!(", after {} of read-back", counted(more, "more step")),
    };
    let why = pane.obstacle().unwrap_or_default();
    match (pane.status(), pane.result().map(|result| shortened(&result, 60))) {
        (_, Some(result)) if pane.readback_end() == Some(ReadbackEnd::Whole) => {
            format!("Final in {steps}. Result {result}{readback}.")
        }
        (_, Some(result)) => format!("Final in {steps}. Result {result}{readback}; {why}."),
        (Status::Final, None) => format!("Final in {steps}, but {why}."),
        (Status::Blocked, None) => format!("Blocked after {steps}: {why}."),
        (Status::Running | Status::Stuck | Status::Limit, None) => format!("Stopped after {steps}: {why}."),
    }
}

/// A position as it is written in a caption or a list of stops.
pub(super) fn position_label(step: u64, readback: u64) -> String {
    if readback == 0 { step.to_string() } else { format!("end+{readback}") }
}

pub(super) fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
