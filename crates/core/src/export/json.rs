//! A run and its states as one line of JSON, written piece by piece: a trace can be larger than memory.

use crate::captions::Selection;
use crate::diagnostic::Diagnostic;
use crate::machine::rule::Rule;
use crate::stepper::Stepper;
use serde::Serialize;
use std::ops::{ControlFlow, RangeInclusive};

#[derive(Serialize)]
struct Entry<'a> {
    step: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    readback: Option<u64>,
    rule: Option<Rule>,
    /// Only where it says more than the rule does: βcons.
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    state: String,
    reading: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    result_so_far: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    caption: Option<&'a str>,
}

pub(super) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data with string keys")
}

/// Every step of a range; see [`Selection::json`].
pub fn json_trace(
    stepper: &mut Stepper,
    steps: RangeInclusive<u64>,
    full: bool,
    write: &mut dyn FnMut(&str) -> ControlFlow<()>,
) -> Result<(), Diagnostic> {
    let summary = to_json(&stepper.summary());
    write_line(&summary, &Selection::of_steps(stepper, steps), stepper, full, write)
}

impl Selection {
    /// The line is well formed even after an error: its `trace` then stops before the state that is too large.
    pub fn json(
        &self,
        run: &mut Stepper,
        full: bool,
        write: &mut dyn FnMut(&str) -> ControlFlow<()>,
    ) -> Result<(), Diagnostic> {
        write_line(&to_json(&run.summary()), self, run, full, write)
    }
}

fn write_line(
    summary: &str,
    selection: &Selection,
    run: &mut Stepper,
    full: bool,
    write: &mut dyn FnMut(&str) -> ControlFlow<()>,
) -> Result<(), Diagnostic> {
    let unclosed_summary = &summary[..summary.len() - 1];
    let _ = write(&format!("{unclosed_summary},\"trace\":["));
    let mut separator = "";
    let outcome = selection.records(run, full, &mut |record| {
        write(separator)?;
        separator = ",";
        write(&to_json(&Entry {
            step: record.step,
            readback: selection.has_readback().then_some(record.readback),
            rule: record.rule,
            label: record.label.filter(|label| record.rule.is_some_and(|rule| *label != rule.label())),
            state: record.state,
            reading: record.reading,
            result_so_far: record.result_so_far,
            caption: selection.caption(record.step + record.readback),
        }))
    });
    let _ = write("]}\n");
    outcome
}
