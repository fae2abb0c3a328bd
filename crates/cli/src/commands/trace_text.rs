//! A trace for a terminal or a pipe: each state after its number and the rule that led to it.

use super::ending;
use crate::arguments::Trace;
use crate::output::Output;
use cutaway_core::{Diagnostic, Pace, Selection, Stepper, Stops, counted};
use std::ops::ControlFlow;

/// In a pipe, the budget alone shortens a state.
const UNLIMITED_WIDTH: usize = 1 << 24;
const LINES_ON_A_TERMINAL: usize = 12;
const NARROWEST: usize = 20;

struct Row {
    step: u64,
    readback: u64,
    label: String,
    lines: Vec<String>,
    result_so_far: Option<String>,
}

struct Table<'a> {
    selection: &'a Selection,
    number_columns: usize,
    label_columns: usize,
    shows_captions: bool,
    counts_passed_steps: bool,
    previous_position: Option<u64>,
}

pub fn print(run: &mut Stepper, selection: &Selection, arguments: &Trace, out: &mut Output) -> Result<(), Diagnostic> {
    out.line(&out.heading(&run.semantics().title()));
    let last = selection.last_stretch().map_or(0, |stretch| *stretch.end());
    let last_step = last.min(run.steps());
    let has_stops = !matches!(arguments.viewing.stops, None | Some(Stops::All));
    let mut table = Table {
        selection,
        number_columns: number(last_step, 0).len().max(number(last_step, last - last_step).len()),
        label_columns: run.semantics().rules().iter().map(|rule| columns(&rule.label())).max().unwrap_or(0),
        shows_captions: arguments.viewing.stops.is_some(),
        counts_passed_steps: arguments.viewing.pace == Some(Pace::Beta) && !has_stops,
        previous_position: None,
    };
    if arguments.full {
        selection.records(run, true, &mut |record| {
            let row = Row {
                step: record.step,
                readback: record.readback,
                label: record.label.unwrap_or_default(),
                lines: vec![record.state],
                result_so_far: record.result_so_far,
            };
            table.print(row, out)
        })?;
    } else {
        let (width, lines) = match out.width() {
            Some(width) => (width.saturating_sub(table.margin_columns()).max(NARROWEST), LINES_ON_A_TERMINAL),
            None => (UNLIMITED_WIDTH, 1),
        };
        selection.trace(run, width, Some(lines), &mut |state| {
            let row = Row {
                step: state.step,
                readback: state.readback,
                label: state.label.map_or(String::new(), |(symbol, subscript)| symbol + &subscript),
                lines: state.text.lines.iter().map(|line| out.code(line)).collect(),
                result_so_far: state.result_so_far.map(|text| text.to_string()),
            };
            table.print(row, out)
        });
    }
    out.line(&ending::in_words(run));
    Ok(())
}

impl Table<'_> {
    fn margin_columns(&self) -> usize {
        self.number_columns + self.label_columns + 4
    }

    fn print(&mut self, mut row: Row, out: &mut Output) -> ControlFlow<()> {
        let position = row.step + row.readback;
        // A declared type's member can have a longer name than any rule.
        self.label_columns = self.label_columns.max(columns(&row.label));
        let mut remarks = Vec::new();
        if let Some(previous) = self.previous_position.replace(position).filter(|_| self.counts_passed_steps) {
            let passed = position - previous - 1;
            remarks.extend((passed > 0).then(|| format!("by way of {}", counted(passed, "other step"))));
        }
        remarks.extend(row.result_so_far.map(|result| format!("result so far: {result}")));
        // As comments, so that a state can be copied with what follows it.
        if let Some(last_line) = row.lines.last_mut().filter(|_| !remarks.is_empty()) {
            *last_line += &out.dimmed(&format!("   -- {}", remarks.join("; ").replace('\n', " ")));
        }
        if let Some(caption) = self.selection.caption(position).filter(|_| self.shows_captions) {
            row.lines.push(format!("-- {}", caption.replace(char::is_control, " ")));
        }
        let padding = " ".repeat(self.label_columns - columns(&row.label));
        let number = number(row.step, row.readback);
        let margin = out.dimmed(&format!("{number:>width$}  {}{padding}  ", row.label, width = self.number_columns));
        let code = row.lines.join(&format!("\n{}", " ".repeat(self.margin_columns())));
        out.stream(&format!("{margin}{code}\n"))
    }
}

/// As `--stops` and a caption write it.
fn number(step: u64, readback: u64) -> String {
    if readback == 0 { step.to_string() } else { format!("end+{readback}") }
}

/// A terminal gives the tilde of μ̃ no column, and an arrow one.
fn columns(text: &str) -> usize {
    text.chars().filter(|&c| c != '\u{303}').count()
}
