use crate::arguments::Plain;
use crate::input::Input;
use crate::output::Output;
use crate::report::{Outcome, Report};
use serde_json::json;

pub fn dual(arguments: &Plain, out: &mut Output, report: &mut Report) -> Outcome {
    let input = Input::read(&arguments.common, report)?;
    input.report_diagnostics(report);
    let dual = cutaway_core::dual(&input.program, &input.setup).map_err(|error| input.report(&error, report))?;
    out.line(&if arguments.wants_json() { json!({ "dual": dual }).to_string() } else { dual });
    Ok(())
}
