//! The Export menu.

use crate::message::{Export, Message};
use crate::page::{Page, View};
use crate::powerpoint;
use cutaway_ui::Panes;
use cutaway_ui::draw::controls::{button, checkbox, number, tag, text, when};
use cutaway_wasm::{
    Derivation, Diagnostic, Excerpt, Format, Landmarks, MOST_EXPORTED_STEPS, Notation, Outlines, Selection, Stops, Tab,
    export_excerpt,
};
use std::ops::{ControlFlow, RangeInclusive};
use yew::{Html, html};

/// Cells for the subject of one judgment in an exported derivation.
const SUBJECT_CELLS: usize = 48;

/// Whether a document shows chosen moments, and not each step of a range.
fn follows_stops(page: &Page) -> bool {
    match page.model.setup().stops {
        Stops::All => false,
        Stops::Listed(_) => true,
        _ => !page.model.session.captioned().is_empty(),
    }
}

/// What the two fields show. Read-back is left out unless the reader asks for it.
fn chosen_steps(page: &Page) -> RangeInclusive<u64> {
    let model = &page.model;
    let usual_last = if model.setup().readback { u64::MAX } else { model.session.steps() };
    let last = page.exports.to.unwrap_or(usual_last).min(model.length(Panes::All));
    let first = page.exports.from.unwrap_or(0).min(last);
    first..=if follows_stops(page) { last } else { last.min(first + MOST_EXPORTED_STEPS) }
}

fn excerpt(page: &mut Page) -> Excerpt {
    let mut steps = chosen_steps(page);
    // A stop may lie in read-back, or where the run has not got to yet.
    if follows_stops(page) && page.exports.to.is_none() {
        steps = *steps.start()..=u64::MAX;
    }
    page.model.session.excerpt(steps)
}

#[inline(never)]
pub fn start(page: &mut Page, wanted: Export) {
    page.copied.clear();
    if matches!(wanted, Export::Picture) {
        page.host.copy_picture();
    }
    save(page, wanted);
}

#[inline(never)]
pub fn save(page: &mut Page, wanted: Export) {
    let needs_outlines =
        matches!(wanted, Export::Trace(Format::Svg) | Export::CostSvg | Export::PowerPoint | Export::Picture);
    if needs_outlines && page.exports.outlines.is_none() {
        page.exports.waiting = Some(wanted);
        page.host.fetch_outlines();
        return;
    }
    let (file_name, document) = match wanted {
        Export::SingleFile => return page.host.download_single_file(&page.model.fragment()),
        Export::PowerPoint => {
            let stops = excerpt(page).stops;
            let deck = powerpoint::deck(page, stops);
            return page.host.download_powerpoint(&deck);
        }
        Export::Picture => {
            let svg = powerpoint::picture(page);
            return page.host.picture_drawn(&svg);
        }
        Export::Trace(format) => (trace_file_name(format), trace(page, format)),
        Export::Json => ("trace.json", json(page)),
        Export::CostSvg => ("cost.svg", Ok(cost_plot(page))),
        Export::CostCsv => ("cost.csv", Ok(page.model.sweep().map(|sweep| sweep.to_csv()).unwrap_or_default())),
        Export::Derivation => ("derivation.tex", derivation(page)),
    };
    match document {
        Ok(document) => page.host.download(file_name, &document),
        Err(error) => page.report(error),
    }
}

fn trace_file_name(format: Format) -> &'static str {
    match format {
        Format::Latex => "trace.tex",
        Format::Beamer => "slides.tex",
        Format::Svg => "trace.svg",
        _ => "trace.md",
    }
}

fn trace(page: &mut Page, format: Format) -> Result<String, Diagnostic> {
    let excerpt = excerpt(page);
    let outlines = Outlines(page.exports.outlines.as_deref().unwrap_or_default());
    export_excerpt(format, &mut page.model.session.shown_runs(), &excerpt, false, outlines)
}

/// As in the CLI, captions alone do not thin it out, and it is machine code unless a notation was chosen.
fn json(page: &mut Page) -> Result<String, Diagnostic> {
    let setup = page.model.setup().clone();
    let chosen = chosen_steps(page);
    let last = match setup.stops {
        Stops::Listed(_) | Stops::Captions => *chosen.end(),
        _ => (chosen.start() + MOST_EXPORTED_STEPS).min(*chosen.end()),
    };
    let runs = &mut page.model.session.shown_runs();
    runs.iter_mut().for_each(|run| run.finish());
    let mut landmarks = Landmarks::new(&setup, runs, false);
    landmarks.complete(runs);
    let mut lines = String::new();
    for (selection, run) in Selection::new(&setup, runs, &landmarks, *chosen.start()..=last).iter().zip(runs) {
        let on_show = run.notation();
        run.set_notation(setup.notation.unwrap_or(Notation::Machine));
        let written = selection.json(run, false, &mut |text| {
            lines += text;
            ControlFlow::Continue(())
        });
        run.set_notation(on_show);
        written?;
    }
    Ok(lines)
}

fn cost_plot(page: &Page) -> String {
    let plot = &page.model.setup().plot;
    let outlines = Outlines(page.exports.outlines.as_deref().unwrap_or_default());
    page.model.sweep().map(|sweep| sweep.to_svg(plot.measure, plot.log, outlines)).unwrap_or_default()
}

fn derivation(page: &mut Page) -> Result<String, Diagnostic> {
    let derivation = page.model.derivation(SUBJECT_CELLS)?;
    Ok(Derivation::latex_document(&[("Derivation".to_owned(), derivation)], page.model.setup().two_sided))
}

#[inline(never)]
pub fn card(view: &View) -> Html {
    let model = view.ui.model;
    let steps = chosen_steps(view.page);
    let group = |title: &str, settings: Html, choices: &[(&str, Export)]| {
        let buttons: Vec<_> =
            choices.iter().map(|&(name, export)| button("", name, view.on_click(Message::Export(export)))).collect();
        tag("div", "group", [text("p", "", title), settings, tag("div", "choices", buttons)])
    };
    let range = [
        number("from step", "First step", *steps.start(), view.send.reform(Message::ExportFrom)),
        number("to", "Last step", *steps.end(), view.send.reform(Message::ExportTo)),
    ];
    let formats = [
        ("PowerPoint", Export::PowerPoint),
        ("LaTeX", Export::Trace(Format::Latex)),
        ("Beamer", Export::Trace(Format::Beamer)),
        ("SVG", Export::Trace(Format::Svg)),
        ("Markdown", Export::Trace(Format::Markdown)),
        ("JSON", Export::Json),
    ];
    let tab = model.setup().tab;
    let runs = model.setup().pane_ids().into_iter().all(|pane| model.session.error(pane).is_none());
    let trace = || {
        let title = match model.setup().stops {
            _ if !follows_stops(view.page) => format!("The trace, up to {MOST_EXPORTED_STEPS} steps at a time"),
            Stops::Listed(_) => "The trace, at its stops".to_owned(),
            _ => "The trace, at its captions".to_owned(),
        };
        let every_step = when(!model.session.captioned().is_empty(), || {
            let choose = view.ui.on_change(|setup, is_on| setup.stops = if is_on { Stops::All } else { Stops::Usual });
            checkbox("every step", model.setup().stops == Stops::All, choose)
        });
        let [from, to] = range;
        group(&title, tag("div", "options", [from, to, every_step]), &formats)
    };
    tag(
        "div",
        "card export",
        [
            when(tab == Tab::Cost && model.sweep().is_some(), || {
                group("The costs", Html::default(), &[("Plot as SVG", Export::CostSvg), ("CSV", Export::CostCsv)])
            }),
            when(tab == Tab::Types, || {
                group("The derivation", Html::default(), &[("Proof tree as LaTeX", Export::Derivation)])
            }),
            if runs { trace() } else { text("p", "", "There is no trace to export until the program runs.") },
            when(runs, || group("This step", Html::default(), &[("Copy as a picture", Export::Picture)])),
            when(runs, || {
                group("For a hall with no network", Html::default(), &[("One HTML file", Export::SingleFile)])
            }),
            button("present", "Present", view.on_click(Message::Present)),
            html! { <p class="outcome" role="status">{ view.page.copied.clone() }</p> },
        ],
    )
}
