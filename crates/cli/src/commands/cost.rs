use super::ending::hint_at_the_limit;
use crate::arguments::Cost;
use crate::input::{Input, encodings};
use crate::output::Output;
use crate::report::{Outcome, Report, Stopped};
use cutaway_core::{Measure, Outlines, Series, Status, Sweep};
use std::collections::BTreeSet;
use std::io::{IsTerminal, Write, stderr};

/// Steps between updates of the progress line.
const SLICE: u64 = 2_000_000;
/// Failing values that a message lists.
const MOST_LISTED: usize = 8;

pub fn cost(arguments: &Cost, out: &mut Output, report: &mut Report) -> Outcome {
    let mut input = Input::read(&arguments.common, report)?;
    if !arguments.compare.is_empty() {
        input.setup.plot.compare = encodings(&arguments.compare);
        for mut pane in input.panes() {
            pane.encodings = input.setup.plot.compare;
            pane.validate().map_err(|error| report.usage(&error.message, "use --compare with the uniform machine"))?;
        }
    }
    if let Some(vary) = &arguments.vary {
        input.require_param(&vary.param, report)?;
        input.setup.plot.param = Some(vary.param.clone());
        input.setup.plot.from = vary.from;
        input.setup.plot.to = vary.to;
    }
    input.report_diagnostics(report);
    let stride = arguments.vary.as_ref().map_or(1, |vary| vary.stride);
    let mut sweep = Sweep::new(&input.setup, &input.panes(), stride).map_err(|error| input.report(&error, report))?;
    finish_with_progress(&mut sweep);
    report_failures(&sweep, &input, report);
    if sweep.series().iter().all(|series| series.points.is_empty()) {
        return Err(Stopped);
    }

    let plot = &input.setup.plot;
    out.write(&match if arguments.common.json { "json" } else { &arguments.format } {
        "json" => sweep.to_json(),
        "csv" => sweep.to_csv(),
        "svg" => sweep.to_svg(arguments.measure.unwrap_or(plot.measure), arguments.log || plot.log, Outlines::BUILT_IN),
        _ => tables(&sweep),
    });
    out.flush();
    let any = |status| sweep.series().iter().flat_map(|series| &series.points).any(|point| point.status == status);
    if any(Status::Limit) {
        report.unfinished("some points reached the limit, and are left out of the fit", &hint_at_the_limit(&input));
    }
    if any(Status::Stuck) {
        report.unfinished("some points are stuck", "`cutaway run` with --set shows why");
    }
    Ok(())
}

fn finish_with_progress(sweep: &mut Sweep) {
    let show = |text: &str| {
        if stderr().is_terminal() {
            let _ = write!(stderr(), "\r{text:32}\r");
        }
    };
    // A point that fails is kept in its series, and reported with the others.
    while sweep.advance(SLICE) != Ok(true) {
        let (finished, total) = sweep.progress();
        show(&format!("{finished} of {total} points"));
    }
    show("");
}

/// The first failure in full, and the other values by number.
fn report_failures(sweep: &Sweep, input: &Input, report: &mut Report) {
    let failures = || sweep.series().iter().flat_map(|series| &series.failures);
    let Some(first) = failures().min_by_key(|failure| failure.n) else { return };
    input.report(&first.error, report);
    let others: BTreeSet<u32> = failures().map(|failure| failure.n).filter(|&n| n != first.n).collect();
    if !others.is_empty() {
        let mut listed = others.iter().take(MOST_LISTED).map(u32::to_string).collect::<Vec<_>>().join(", ");
        if others.len() > MOST_LISTED {
            listed += &format!(" and {} more", others.len() - MOST_LISTED);
        }
        report.note(&format!("it also fails at {} = {listed}", sweep.param()), "those points are left out");
    }
}

fn tables(sweep: &Sweep) -> String {
    let measured = sweep.series().iter().filter(|series| !series.points.is_empty());
    measured.map(|series| table(series, sweep.param())).collect::<Vec<_>>().join("\n")
}

fn table(series: &Series, param: &str) -> String {
    let mut columns = vec![
        (Measure::Steps, "steps"),
        (Measure::Readback, "read-back"),
        (Measure::Continuation, "continuation"),
        (Measure::Seed, "seed"),
    ];
    if series.points.iter().any(|point| point.store.is_some()) {
        columns.push((Measure::Store, "store"));
    }
    let row = |first: &str, cell: &dyn Fn(Measure, &str) -> String| {
        let cells: String = columns.iter().map(|&(measure, title)| format!("{:>14}", cell(measure, title))).collect();
        format!("{first:>10}{cells}")
    };
    let mut lines = vec![format!("{}: growth {}", series.semantics.title(), series.growth(Measure::Total).id())];
    lines.push(row(param, &|_, title| title.to_owned()));
    for point in &series.points {
        let status = if point.status == Status::Final { String::new() } else { format!("  {}", point.status.id()) };
        lines.push(row(&point.n.to_string(), &|measure, _| point.measure(measure).to_string()) + &status);
    }
    lines.push(row("growth", &|measure, _| series.growth(measure).id().to_owned()));
    lines.join("\n") + "\n"
}
