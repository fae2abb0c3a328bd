use super::ending;
use crate::arguments::Plain;
use crate::input::Input;
use crate::output::Output;
use crate::report::{Outcome, Report};
use cutaway_core::Keep;

pub fn run(arguments: &Plain, out: &mut Output, report: &mut Report) -> Outcome {
    let input = Input::read(&arguments.common, report)?;
    input.report_diagnostics(report);
    let notation = input.notation(&arguments.common, arguments.wants_json());
    for mut stepper in input.steppers(Keep::Nothing, notation, report)? {
        stepper.finish();
        if arguments.wants_json() {
            out.line(&serde_json::to_string(&stepper.summary()).expect("plain data"));
        } else {
            out.line(&format!("{}: {}", out.heading(&stepper.semantics().title()), ending::in_words(&mut stepper)));
        }
        out.flush();
        ending::judge(&mut stepper, &input, report);
    }
    Ok(())
}
