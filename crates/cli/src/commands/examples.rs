use crate::output::Output;
use crate::report::{Outcome, Report};
use cutaway_core::gallery;

pub fn examples(name: Option<&str>, out: &mut Output, report: &mut Report) -> Outcome {
    let examples = gallery();
    if let Some(name) = name {
        let Some(example) = examples.iter().find(|example| example.name == name) else {
            return Err(report.usage(&format!("there is no example `{name}`"), "`cutaway examples` lists them"));
        };
        out.line(&format!("-- {}. {}\n{}", example.title, example.watch, example.setup.source));
        return Ok(());
    }
    let width = examples.iter().map(|example| example.name.len()).max().unwrap_or(0);
    for section in examples.chunk_by(|one, next| one.section == next.section) {
        out.line(&out.heading(&section[0].section));
        for example in section {
            out.line(&format!("  {:width$}  {}", example.name, example.title));
        }
    }
    Ok(())
}
