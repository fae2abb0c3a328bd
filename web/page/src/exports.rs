//! The Export menu.

use crate::message::{Export, Message};
use crate::page::{Page, View};
use cutaway_ui::Panes;
use cutaway_ui::draw::controls::{button, number, tag, text, when};
use cutaway_wasm::{Derivation, Diagnostic, Format, MOST_EXPORTED_STEPS, Outlines, Tab, export, json_trace};
use std::ops::{ControlFlow, RangeInclusive};
use yew::Html;

/// Cells for the subject of one judgment in an exported derivation.
const SUBJECT_CELLS: usize = 48;

fn chosen_steps(page: &Page) -> RangeInclusive<u64> {
    let last = page.exports.to.unwrap_or(u64::MAX).min(page.model.length(Panes::All));
    let first = page.exports.from.unwrap_or(0).min(last);
    first..=last.min(first + MOST_EXPORTED_STEPS)
}

pub fn save(page: &mut Page, wanted: Export) {
    let needs_outlines = matches!(wanted, Export::Trace(Format::Svg) | Export::CostSvg);
    if needs_outlines && page.exports.outlines.is_none() {
        page.exports.waiting = Some(wanted);
        page.host.fetch_outlines();
        return;
    }
    let (file_name, document) = match wanted {
        Export::SingleFile => return page.host.download_single_file(&page.model.fragment()),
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
    let steps = chosen_steps(page);
    let outlines = Outlines(page.exports.outlines.as_deref().unwrap_or_default());
    export(format, &mut page.model.session.shown_runs(), steps, false, outlines)
}

fn json(page: &mut Page) -> Result<String, Diagnostic> {
    let steps = chosen_steps(page);
    let mut lines = String::new();
    for run in page.model.session.shown_runs() {
        json_trace(run, steps.clone(), false, &mut |text| {
            lines += text;
            ControlFlow::Continue(())
        })?;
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
        ("LaTeX", Export::Trace(Format::Latex)),
        ("Beamer", Export::Trace(Format::Beamer)),
        ("SVG", Export::Trace(Format::Svg)),
        ("Markdown", Export::Trace(Format::Markdown)),
        ("JSON", Export::Json),
    ];
    let tab = model.setup().tab;
    let runs = model.setup().shown_panes().iter().all(|&pane| model.session.error(pane).is_none());
    let trace = || {
        group(
            &format!("The trace, up to {MOST_EXPORTED_STEPS} steps at a time"),
            tag("div", "options", range),
            &formats,
        )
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
            when(runs, || {
                group("For a hall with no network", Html::default(), &[("One HTML file", Export::SingleFile)])
            }),
        ],
    )
}
