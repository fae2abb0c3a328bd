use crate::arguments::Link;
use crate::input::Input;
use crate::output::Output;
use crate::report::{Outcome, Report, Stopped};
use cutaway_core::{Keep, Located, Place, Setup, Stepper};
use serde_json::json;

pub fn link(arguments: &Link, out: &mut Output, report: &mut Report) -> Outcome {
    let (mut input, program_alone) = Input::read_for_page(&arguments.plain.common, report)?;
    input.apply_viewing(&arguments.viewing);
    if let Some(parts) = &arguments.parts {
        input.setup.apply_option("parts", parts).map_err(|error| report.usage(&error.message, &error.hint))?;
    }
    let place = place(&arguments.step, &input.setup, report)?;
    input.report_diagnostics(report);

    // A link with a pane that cannot run is not worth sending.
    let start = |semantics| Stepper::new(&input.program, &input.setup, semantics, Keep::History);
    let started: Vec<_> = input.setup.pane_list().iter().map(|pane| start(pane.semantics)).collect();
    let mut steppers: Vec<Stepper> =
        started.into_iter().collect::<Result<_, _>>().map_err(|error| input.report(&error, report))?;
    let runs = &mut steppers.iter_mut().collect::<Vec<_>>();
    let mut landmarks = input.landmarks(runs, report);

    let setup = &mut input.setup;
    if let Some(steps) = place.as_ref().and_then(Place::steps) {
        setup.open_at_steps(&steps);
    } else if let Some(place) = place {
        runs.iter_mut().for_each(|run| run.finish());
        match landmarks.locate(&place, runs) {
            Located::At { positions, .. } => setup.stand_at(&positions, runs),
            Located::Nowhere(reason) => return Err(report.usage(&format!("there is no step `{place}`"), &reason)),
            Located::NotYet => unreachable!("the runs are finished"),
        }
    }
    setup.source = program_alone;
    let base = arguments.base.split('#').next().unwrap_or_default();
    let link = format!("{base}#{}", setup.to_fragment());
    out.line(&if arguments.plain.wants_json() { json!({ "link": link }).to_string() } else { link });
    Ok(())
}

fn place(words: &[String], setup: &Setup, report: &mut Report) -> Result<Option<Place>, Stopped> {
    if words.is_empty() {
        return Ok(None);
    }
    let panes = setup.stored_panes();
    if words.len() != 1 && words.len() != panes {
        let each: Vec<_> = ["7", "5", "9", "3"].into_iter().take(panes).collect();
        let hint = format!("write --step 7, or --step {}", each.join(","));
        return Err(report.usage("--step takes one place, or one for each pane", &hint));
    }
    let written = words.join(",");
    let place = Place::parse(&written).filter(|_| !written.contains('/'));
    let refuse = || report.usage(&format!("--step does not take `{written}`"), &format!("write {}", Place::FORMS));
    place.map(Some).ok_or_else(refuse)
}
