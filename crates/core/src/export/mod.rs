//! Static forms of traces, derivations and cost plots. Each only draws views.

mod beamer;
mod canvas;
mod costs;
mod ink;
mod json;
mod latex;
mod letters;
mod listing;
mod markdown;
mod marks;
mod proof;
mod shapes;
mod stage;
mod storyboard;
mod svg;
mod tex;
mod words;

pub use canvas::Outlines;
pub use json::json_trace;
pub use svg::{stage_picture_text, stage_pictures};

use crate::captions::{Excerpt, MOST_EXPORTED_STEPS};
use crate::diagnostic::Diagnostic;
use crate::setup::{Pace, named};
use crate::stepper::Stepper;
use std::ops::{ControlFlow, RangeInclusive};

named! {
    Format {
        Latex = "latex",
        Beamer = "beamer",
        Markdown = "markdown",
        Svg = "svg",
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
    let excerpt = Excerpt::walk(panes, steps, Pace::EveryRule, false, MOST_EXPORTED_STEPS as usize);
    export_excerpt(format, panes, &excerpt, full, outlines)
}

/// A document of these moments. With `full`, nothing is folded or left out, and a state that is too large for that is
/// an error. Only SVG reads `outlines`.
pub fn export_excerpt(
    format: Format,
    panes: &mut [&mut Stepper],
    excerpt: &Excerpt,
    full: bool,
    outlines: Outlines,
) -> Result<String, Diagnostic> {
    let stops = &excerpt.stops;
    for stop in stops.iter().filter(|_| full) {
        for (pane, &position) in panes.iter_mut().zip(&stop.positions) {
            pane.records(position..=position, true, &mut |_| ControlFlow::Continue(()))?;
        }
    }
    Ok(match format {
        Format::Latex => latex::document(panes, stops, full),
        Format::Beamer => beamer::document(panes, stops, full),
        Format::Markdown => markdown::document(panes, stops, full),
        Format::Svg => svg::trace(panes, stops, full, outlines),
    })
}
