//! How a finished run ended, for `run` and `trace`.

use crate::input::Input;
use crate::report::Report;
use cutaway_core::{ReadbackEnd, Status, Stepper, counted};

/// On one line.
pub fn in_words(stepper: &mut Stepper) -> String {
    let status = stepper.status();
    let readback = match stepper.readback_steps() {
        0 => String::new(),
        more => format!(" and {} of read-back", counted(more, "step")),
    };
    let outcome = match stepper.result() {
        Some(result) => format!(", result {result}"),
        None if status == Status::Blocked => format!(": {}", stepper.obstacle().unwrap_or_default()),
        None => String::new(),
    };
    format!("{} after {}{readback}{outcome}", status.id(), counted(stepper.steps(), "step"))
}

/// Reports what stands between the run and a whole result. Being blocked on a free variable is no fault.
pub fn judge(stepper: &mut Stepper, input: &Input, report: &mut Report) {
    let Some(obstacle) = stepper.obstacle() else { return };
    let message = format!("{}, {obstacle}", stepper.semantics().strategy.phrase());
    match (stepper.status(), stepper.readback_end()) {
        (Status::Blocked, _) | (_, Some(ReadbackEnd::Whole | ReadbackEnd::Blocked)) => {}
        (_, Some(ReadbackEnd::Cut)) => report.note(&message, "show fewer elements with --take, or run a part of it"),
        (Status::Stuck, _) | (_, Some(ReadbackEnd::Stuck)) => {
            report.unfinished(&message, "a program that `cutaway check` passes without a message never gets stuck");
        }
        _ if stepper.wants_more_steps() => report.unfinished(&message, &hint_at_the_limit(input)),
        _ => report.unfinished(&message, "choose smaller numbers"),
    }
}

pub fn hint_at_the_limit(input: &Input) -> String {
    match input.program.may_not_end(input.setup.entry) {
        Some(why) => format!("{why}, so the run may not end; if it should, allow more steps with --limit"),
        None => "allow more steps with --limit".to_owned(),
    }
}
