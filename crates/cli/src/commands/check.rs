use crate::arguments::{Check, DerivationFormat};
use crate::input::Input;
use crate::output::Output;
use crate::report::{Outcome, Report};
use cutaway_core::{Derivation, Derive, ItemType, Keep, MachineKind, Stepper, Strategy, derive};

pub fn check(arguments: &Check, out: &mut Output, report: &mut Report) -> Outcome {
    let derivation = arguments.derivation.or(arguments.two_sided.then_some(DerivationFormat::Text));
    if derivation.is_some() && arguments.plain.wants_json() {
        return Err(report.usage("a derivation has no JSON form", "use --derivation text or --derivation latex"));
    }
    let mut input = Input::read(&arguments.plain.common, report)?;
    input.setup.unchecked = false;
    input.report_diagnostics(report);
    let mut items = input.program.items();
    items.retain(|item| arguments.plain.common.entry.is_none_or(|entry| item.entry == Some(entry as usize)));
    match derivation {
        Some(format) => derivations(&input, &items, format, arguments.two_sided, out, report),
        None => types(&items, arguments.plain.wants_json(), out),
    }
    out.flush();
    input.note_termination(report);
    check_machines(&input, &items, report);
    check_captions(input.under_its_header().as_ref().unwrap_or(&input), report);
    Ok(())
}

fn types(items: &[ItemType], as_json: bool, out: &mut Output) {
    for item in items {
        match &item.ty {
            _ if as_json => out.line(&serde_json::to_string(item).expect("plain data")),
            Some(ty) if ty == "well typed" => out.line(&format!("{}   is well typed", item.label)),
            Some(ty) if item.is_command => out.line(&format!("{}   with {ty}", item.label)),
            Some(ty) => out.line(&format!("{} : {ty}", item.label)),
            None => {}
        }
    }
}

/// System T's machines take fewer programs than the checker does, and polarised evaluation has limits of its own.
fn check_machines(input: &Input, items: &[ItemType], report: &mut Report) {
    let mut panes = input.panes();
    panes.retain(|pane| pane.machine != MachineKind::Uniform || pane.strategy == Strategy::Polarised);
    let mut setup = input.setup.clone();
    for entry in items.iter().filter(|item| item.ty.is_some()).filter_map(|item| item.entry) {
        setup.entry = Some(entry);
        for &pane in &panes {
            if let Err(error) = Stepper::new(&input.program, &setup, pane, Keep::Nothing) {
                input.report(&error, report);
            }
        }
    }
}

/// Only a run shows whether a caption's place exists. A program with no captions is not run.
fn check_captions(input: &Input, report: &mut Report) {
    if !input.setup.source.contains('@') {
        return;
    }
    let start = |pane| Stepper::new(&input.program, &input.setup, pane, Keep::History);
    if let Ok(mut steppers) = input.panes().into_iter().map(start).collect::<Result<Vec<_>, _>>() {
        input.landmarks(&mut steppers.iter_mut().collect::<Vec<_>>(), report);
    }
}

fn derivations(
    input: &Input,
    items: &[ItemType],
    format: DerivationFormat,
    two_sided: bool,
    out: &mut Output,
    report: &mut Report,
) {
    let mut setup = input.setup.clone();
    let mut for_latex = Vec::new();
    let width = if format == DerivationFormat::Latex { 48 } else { 100 };
    for item in items {
        setup.entry = item.entry;
        setup.derive = if item.entry.is_some() { Derive::Entry } else { Derive::Definition(item.label.clone()) };
        match derive(&input.program, &setup, input.panes()[0], width) {
            Ok(derivation) if format == DerivationFormat::Text => {
                out.line(&format!("{}\n{}", out.heading(&item.label), derivation.to_text(two_sided)));
            }
            Ok(derivation) => for_latex.push((item.label.clone(), derivation)),
            Err(error) => {
                input.report(&error, report);
            }
        }
    }
    if !for_latex.is_empty() {
        out.write(&Derivation::latex_document(&for_latex, two_sided));
    }
}
