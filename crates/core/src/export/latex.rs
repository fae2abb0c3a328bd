//! A trace as `align*`, in a document that compiles by itself. Each block can also be pasted into another.

use super::listing::{Listed, listing};
use super::tex;
use super::words::{closing, position_label};
use crate::captions::Stop;
use crate::stepper::Stepper;
use crate::view::text::Line;

/// TeX holds a whole `align*` in memory.
const STEPS_A_BLOCK: usize = 100;
/// The most lines of a folded state. One that is longer, being shown in full, may break across pages.
const MOST_LINES: usize = 10;
/// The room for a state, in cells and in tenths of an em.
const WIDTH: usize = 76;
const ROOM: usize = 420;

pub(super) const ARTICLE: &str =
    "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\setlength{\\parindent}{0pt}\n\\raggedright\n";

pub(super) fn document(panes: &mut [&mut Stepper], stops: &[Stop], full: bool) -> String {
    let mut out = format!("{ARTICLE}{}{}\\allowdisplaybreaks\n\\begin{{document}}\n", tex::PACKAGES, tex::FIT);
    for (index, pane) in panes.iter_mut().enumerate() {
        let states = listing(pane, index, stops, WIDTH, (!full).then_some(MOST_LINES));
        let mut title = pane.semantics().title();
        if let Some(first) = states.first().filter(|first| first.position() > 0) {
            title += &format!(", from step {}", position_label(first.state.step, first.state.readback));
        }
        out += &format!("\n\\subsection*{{{}}}\n", tex::prose(&title));
        for passage in states.chunk_by(|one, next| one.captions.is_empty() && !starts_readback(next)) {
            out += if starts_readback(&passage[0]) { "Read-back:\n" } else { "" };
            for block in passage.chunks(STEPS_A_BLOCK) {
                let rows: Vec<_> = block.iter().map(row).collect();
                out += &format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n"));
            }
            for caption in &passage[passage.len() - 1].captions {
                out += &format!("\\emph{{{}}}\\par\n", tex::prose(caption));
            }
        }
        out += &format!("{}\n", tex::prose(&closing(pane, states.last().map_or(0, Listed::position))));
    }
    out + "\\end{document}\n"
}

fn starts_readback(listed: &Listed) -> bool {
    (1..=listed.steps_taken).contains(&listed.state.readback)
}

fn row(listed: &Listed) -> String {
    let state = &listed.state;
    let mut text: Vec<_> = state.text.lines.iter().map(|line| format!("& {}", fitted(line))).collect();
    if let Some(label) = state.label.as_ref().filter(|_| listed.steps_taken > 0) {
        text[0] = match listed.steps_taken {
            1 => format!("\\mapsto{{}} {} && ({})", text[0], tex::label(label)),
            steps => format!("\\mapsto^{{{steps}}}{{}} {} && (\\dots, {})", text[0], tex::label(label)),
        };
    }
    if let Some(result) = &listed.new_result {
        text.push("& \\text{\\footnotesize result so far:}".to_owned());
        text.extend(result.lines.iter().map(|line| format!("& \\quad {}", fitted(line))));
    }
    // The lines of one state stand closer together than two states do.
    text.join(if text.len() > MOST_LINES { " \\\\[-\\jot]\n" } else { " \\\\*[-\\jot]\n" })
}

/// Only a line that may be too wide, for its long names, needs the preamble's macro.
fn fitted(line: &Line) -> String {
    if tex::width_at_most(line) > ROOM {
        format!("\\cutfit{{{}em}}{{\\textheight}}{{${}$}}", ROOM / 10 - 2, tex::line(line))
    } else {
        tex::line(line)
    }
}
