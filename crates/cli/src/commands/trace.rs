use super::{ending, trace_text};
use crate::arguments::Trace;
use crate::input::Input;
use crate::output::Output;
use crate::report::{Outcome, Report};
use cutaway_core::{
    Diagnostic, Excerpt, Format, Keep, MOST_EXPORTED_STEPS, Outlines, Pace, Selection, Stepper, Stops, export_excerpt,
};
use std::ops::ControlFlow;

pub fn trace(arguments: &Trace, out: &mut Output, report: &mut Report) -> Outcome {
    let range = arguments.from..=arguments.to.unwrap_or(u64::MAX);
    if range.is_empty() {
        return Err(report.usage("--from is after --to", "put the smaller step first"));
    }
    let format = Format::from_id(&arguments.format);
    let is_json = arguments.common.json || arguments.format == "json";
    let mut input = Input::read(&arguments.common, report)?;
    if format.is_none() {
        // A script that is handed a link can count on getting every step of the run, and no more.
        input.setup.stops = Stops::All;
        input.setup.pace = Pace::EveryRule;
        input.setup.readback = false;
    }
    input.apply_viewing(&arguments.viewing);
    input.report_diagnostics(report);

    let notation = input.notation(&arguments.common, is_json || arguments.full);
    let mut steppers = input.steppers(Keep::History, notation, report)?;
    steppers.iter_mut().for_each(Stepper::finish);
    let runs = &mut steppers.iter_mut().collect::<Vec<_>>();
    let landmarks = input.landmarks(runs, report);
    let selections = Selection::new(&input.setup, runs, &landmarks, range.clone());
    let longest = selections.iter().map(Selection::length).max().unwrap_or(0);
    if arguments.from > longest {
        report.note(&format!("the run ends at step {longest}, before --from"), "choose an earlier step");
    }

    if let Some(format) = format {
        let excerpt = Excerpt::new(&input.setup, runs, range);
        if excerpt.is_cut {
            let message = format!("an export stops at the limit of {MOST_EXPORTED_STEPS} steps");
            report.note(&message, "choose others with --from and --to, or fewer with --pace or --stops");
        }
        let document = export_excerpt(format, runs, &excerpt, arguments.full, Outlines::BUILT_IN);
        out.write(&document.map_err(|error| report.too_large(&error))?);
    } else {
        for (run, selection) in runs.iter_mut().zip(&selections).filter(|_| arguments.full) {
            probe(run, selection).map_err(|error| report.too_large(&error))?;
        }
        for (index, (run, selection)) in runs.iter_mut().zip(&selections).enumerate() {
            let printed = if is_json {
                selection.json(run, arguments.full, &mut |text| out.stream(text))
            } else {
                out.write(if index > 0 { "\n" } else { "" });
                trace_text::print(run, selection, arguments, out)
            };
            printed.map_err(|error| report.too_large(&error))?;
        }
    }
    out.flush();
    for run in runs {
        ending::judge(run, &input, report);
    }
    Ok(())
}

/// States mostly grow, so looking at two late ones refuses a hopeless trace before any of it is printed.
fn probe(run: &mut Stepper, selection: &Selection) -> Result<(), Diagnostic> {
    let Some(stretch) = selection.last_stretch() else { return Ok(()) };
    for position in [*stretch.end(), stretch.start().midpoint(*stretch.end())] {
        run.records(position..=position, true, &mut |_| ControlFlow::Continue(()))?;
    }
    Ok(())
}
