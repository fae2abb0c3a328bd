//! Static forms of traces, derivations and cost plots. Each only draws views.

mod beamer;
mod costs;
mod json;
mod latex;
mod letters;
mod listing;
mod markdown;
mod proof;
mod sheet;
mod svg;
mod tex;
mod words;

pub use json::json_trace;
pub use svg::Outlines;

use crate::captions::{self, MOST_EXPORTED_STEPS};
use crate::diagnostic::Diagnostic;
use crate::setup::{Pace, named};
use crate::stepper::Stepper;
use crate::view::state::{StateView, TraceLine, ViewOptions};
use std::ops::{ControlFlow, RangeInclusive};
use words::{closing, shortened};

named! {
    Format {
        Latex = "latex",
        Beamer = "beamer",
        Markdown = "markdown",
        Svg = "svg",
    }
}

/// Which states a document shows, and whether in full.
#[derive(Clone, Copy)]
struct Excerpt {
    first: u64,
    last: u64,
    full: bool,
}

impl Excerpt {
    fn view(self, pane: &mut Stepper, step: u64, width: usize) -> StateView {
        pane.view(step, &ViewOptions { full: self.full, ..ViewOptions::new(width) })
    }
}

/// A document of every step in a range, for each pane; see [`export_excerpt`].
pub fn export(
    format: Format,
    panes: &mut [&mut Stepper],
    steps: RangeInclusive<u64>,
    full: bool,
    outlines: Outlines,
) -> Result<String, Diagnostic> {
    let excerpt = captions::Excerpt::walk(panes, steps, Pace::EveryRule, false, MOST_EXPORTED_STEPS as usize);
    export_excerpt(format, panes, &excerpt, full, outlines)
}

/// A document of these moments. With `full`, nothing is folded or left out, and a state that is too large for that is
/// an error. Only SVG reads `outlines`.
pub fn export_excerpt(
    format: Format,
    panes: &mut [&mut Stepper],
    excerpt: &captions::Excerpt,
    full: bool,
    outlines: Outlines,
) -> Result<String, Diagnostic> {
    let stops = &excerpt.stops;
    for stop in stops.iter().filter(|_| full) {
        for (pane, &position) in panes.iter_mut().zip(&stop.positions) {
            pane.records(position..=position, true, &mut |_| ControlFlow::Continue(()))?;
        }
    }
    let steps = Excerpt { first: stops[0].lead(), last: stops[stops.len() - 1].lead(), full };
    Ok(match format {
        Format::Latex => latex::document(panes, stops, full),
        Format::Beamer => beamer::document(panes, steps),
        Format::Markdown => markdown::document(panes, stops, full),
        Format::Svg => svg::trace(panes, steps, outlines),
    })
}

/// A pane that ends before the range shows its last state.
fn lines(pane: &mut Stepper, steps: Excerpt, width: usize, most_lines: usize) -> Vec<TraceLine> {
    let mut lines = Vec::new();
    let first = pane.reach(steps.first);
    pane.trace(first..=steps.last, width, (!steps.full).then_some(most_lines), &mut |line| {
        lines.push(line);
        ControlFlow::Continue(())
    });
    lines
}

/// The light theme's colours, as hex digits.
mod ink {
    use crate::notation::Side;

    pub const TEXT: &str = "1F2328";
    pub const MUTED: &str = "5F6368";
    pub const RULE: &str = "D9D4C7";
    pub const PRODUCER: &str = "17519E";
    pub const CONSUMER: &str = "A33A0B";
    pub const FRESH: &str = "FCEBA6";

    pub fn of(side: Option<Side>) -> &'static str {
        side.map_or(TEXT, |side| side.pick(PRODUCER, CONSUMER))
    }
}
