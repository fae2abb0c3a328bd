//! Markdown. Everything that the user wrote stands in code blocks, so none of it is read as markup.

use super::listing::{Listed, listing};
use super::words::{closing, position_label};
use crate::captions::Stop;
use crate::stepper::Stepper;

const WIDTH: usize = 80;
const MOST_LINES: usize = 12;

pub(super) fn document(panes: &mut [&mut Stepper], stops: &[Stop], full: bool) -> String {
    let mut out = panes.first().map_or(String::new(), |pane| fenced(pane.program.source().trim_end()));
    for (index, pane) in panes.iter_mut().enumerate() {
        let states = listing(pane, index, stops, WIDTH, (!full).then_some(MOST_LINES));
        let usual_labels = pane.semantics().rules().iter().map(|rule| columns(&rule.label())).max().unwrap_or(0);
        let label_columns = states.iter().map(|listed| columns(&label(listed))).fold(usual_labels, usize::max);
        let number_columns = states.iter().map(|listed| number(listed).len()).fold(4, usize::max);
        let indent = " ".repeat(number_columns + label_columns + 4);
        let mut body = String::new();
        for listed in &states {
            let label = label(listed);
            let padding = " ".repeat(label_columns - columns(&label));
            let mut lines = listed.state.text.to_string();
            if let Some(result) = &listed.new_result {
                lines += &format!("\nresult so far: {result}");
            }
            for caption in &listed.captions {
                lines += &format!("\n-- {caption}");
            }
            let lines = lines.replace('\n', &format!("\n{indent}"));
            body += &format!("{:>number_columns$}  {label}{padding}  {lines}\n", number(listed));
        }
        body += &format!("\n{}", closing(pane, states.last().map_or(0, Listed::position)));
        out += &format!("\n**{}**\n\n{}", pane.semantics().title(), fenced(&body));
    }
    out
}

fn number(listed: &Listed) -> String {
    position_label(listed.state.step, listed.state.readback)
}

fn label(listed: &Listed) -> String {
    listed.state.label.as_ref().map_or(String::new(), |(symbol, subscript)| format!("{symbol}{subscript}"))
}

/// Unlike the page's font, an ordinary one gives an arrow one column. The tilde of μ̃ has none.
fn columns(text: &str) -> usize {
    text.chars().filter(|&c| c != '\u{303}').count()
}

/// The fence is longer than any run of backticks inside, so nothing can close it early.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}text\n{text}\n{fence}\n")
}
