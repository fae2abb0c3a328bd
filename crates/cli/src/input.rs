//! The program that a command works on, with the flags laid over the settings that came with it.

use crate::arguments::{Common, Viewing};
use crate::report::{Outcome, Report, Stopped};
use crate::source::{self, Source};
use cutaway_core::{
    Diagnostic, Encodings, Example, Keep, Landmarks, Notation, Program, Semantics, Setup, Severity, Stepper, Strategy,
};
use std::rc::Rc;

pub struct Input {
    /// What messages call it.
    name: String,
    pub setup: Setup,
    pub program: Rc<Program>,
}

impl Input {
    pub fn read(flags: &Common, report: &mut Report) -> Outcome<Input> {
        let Source { name, setup, .. } = source::read(&flags.file, report)?;
        Input::new(name, setup, flags, report)
    }

    /// As `read`, but a gallery file's header gives the settings, as it does on the page. Messages still count the
    /// header's lines, so the program without it comes second.
    pub fn read_for_page(flags: &Common, report: &mut Report) -> Outcome<(Input, String)> {
        let Source { name, setup, is_link } = source::read(&flags.file, report)?;
        let example = Example::parse(&name, &setup.source).filter(|_| !is_link).transpose();
        let example = example.map_err(|error| report.diagnostic(&name, &setup.source, &error))?;
        let whole_file = setup.source.clone();
        let mut setup = example.map_or(setup, |example| example.setup);
        let program_alone = std::mem::replace(&mut setup.source, whole_file);
        Ok((Input::new(name, setup, flags, report)?, program_alone))
    }

    /// The same file as the page would open it, if it has a gallery header.
    pub fn under_its_header(&self) -> Option<Input> {
        let mut setup = Example::parse(&self.name, &self.setup.source)?.ok()?.setup;
        setup.source.clone_from(&self.setup.source);
        Some(Input { name: self.name.clone(), program: Rc::new(Program::new(&setup.source, &setup.params)), setup })
    }

    fn new(name: String, mut setup: Setup, flags: &Common, report: &mut Report) -> Outcome<Input> {
        apply(flags, &mut setup, report)?;
        let input = Input { name, program: Rc::new(Program::new(&setup.source, &setup.params)), setup };
        for (name, _) in &flags.set {
            input.require_param(name, report)?;
        }
        // After an error the entry may be there but unreadable, and the error is the better message.
        if let Some(entry) = flags.entry.filter(|_| !input.has_unreadable_items()) {
            let entries = input.program.entry_types().len();
            if entries > 0 && entry as usize > entries {
                let hint = format!("choose one from 1 to {entries}");
                return Err(report.usage(&format!("there is no entry {entry}"), &hint));
            }
        }
        Ok(input)
    }

    fn has_unreadable_items(&self) -> bool {
        self.program.diagnostics().iter().any(|found| found.severity == Severity::Error)
    }

    pub fn require_param(&self, name: &str, report: &mut Report) -> Outcome {
        let declared: Vec<_> = self.program.params().iter().map(|param| &*param.name).collect();
        let mentions_it =
            |line: &str| line.split([' ', '\t', '=']).filter(|word| !word.is_empty()).take(2).eq(["param", name]);
        let may_be_unreadable = self.has_unreadable_items() && self.setup.source.split(['\n', '\r']).any(mentions_it);
        if declared.contains(&name) || may_be_unreadable {
            return Ok(());
        }
        let hint = if declared.is_empty() {
            format!("declare it with the line `param {name} = 3`")
        } else {
            format!("its params are: {}", declared.join(", "))
        };
        Err(report.usage(&format!("the program has no param `{name}`"), &hint))
    }

    /// Reports the program's errors and warnings. Type errors do not count in an unchecked run.
    pub fn report_diagnostics(&self, report: &mut Report) {
        for found in self.program.diagnostics() {
            if !(self.setup.unchecked && found.severity == Severity::TypeError) {
                self.report(found, report);
            }
        }
    }

    /// Says where the program allows a run that does not end.
    pub fn note_termination(&self, report: &Report) {
        for remark in self.program.termination_notes() {
            report.note_at(&self.name, &self.setup.source, &remark);
        }
    }

    pub fn report(&self, diagnostic: &Diagnostic, report: &mut Report) -> Stopped {
        report.diagnostic(&self.name, &self.setup.source, diagnostic)
    }

    /// In the order of `Strategy::ALL`.
    pub fn panes(&self) -> Vec<Semantics> {
        let mut panes: Vec<_> = self.setup.pane_list().iter().map(|pane| pane.semantics).collect();
        panes.sort_by_key(|pane| Strategy::ALL.iter().position(|&strategy| strategy == pane.strategy));
        panes
    }

    /// A run for each pane that has one. A pane that is refused is reported, and does not hold up the others.
    pub fn steppers(&self, keep: Keep, notation: Notation, report: &mut Report) -> Outcome<Vec<Stepper>> {
        let mut steppers = Vec::new();
        for pane in self.panes() {
            match Stepper::new(&self.program, &self.setup, pane, keep) {
                Ok(mut stepper) => {
                    stepper.set_notation(notation);
                    steppers.push(stepper);
                }
                Err(error) => {
                    self.report(&error, report);
                }
            }
        }
        if steppers.is_empty() { Err(Stopped) } else { Ok(steppers) }
    }

    /// The flag decides. Without it, output for programs is in machine notation, and output for people follows a link.
    pub fn notation(&self, flags: &Common, is_for_programs: bool) -> Notation {
        let usual = if is_for_programs { Notation::Machine } else { self.setup.notation.unwrap_or(Notation::Written) };
        flags.notation.unwrap_or(usual)
    }

    /// Places the captions and stops, and warns of those that do not exist.
    pub fn landmarks(&self, runs: &mut [&mut Stepper], report: &mut Report) -> Landmarks {
        let mut landmarks = Landmarks::new(&self.setup, runs, false);
        landmarks.complete(runs);
        for warning in landmarks.warnings() {
            self.report(warning, report);
        }
        landmarks
    }

    pub fn apply_viewing(&mut self, flags: &Viewing) {
        self.setup.pace = flags.pace.unwrap_or(self.setup.pace);
        self.setup.readback |= flags.readback;
        if let Some(stops) = &flags.stops {
            self.setup.stops = stops.clone();
        }
    }
}

pub fn encodings(ids: &[String]) -> Encodings {
    let mut encodings = Encodings::default();
    for id in ids {
        encodings.set(id, true);
    }
    encodings
}

fn apply(flags: &Common, setup: &mut Setup, report: &mut Report) -> Outcome {
    if let Some(strategies) = &flags.strategy {
        setup.set_strategies(&strategies.0);
    }
    for id in 0..setup.stored_panes() {
        let pane = setup.semantics_mut(id);
        pane.machine = flags.machine.unwrap_or(pane.machine);
        if !flags.encode.is_empty() {
            pane.encodings = encodings(&flags.encode);
        }
    }
    if flags.strategy.is_some() || flags.machine.is_some() || !flags.encode.is_empty() {
        for pane in setup.pane_list() {
            pane.semantics.validate().map_err(|error| report.usage(&error.message, &error.hint))?;
        }
    }
    for (name, value) in &flags.set {
        setup.set_param(name, *value);
    }
    setup.entry = flags.entry.map(|entry| entry as usize).or(setup.entry);
    setup.limit = flags.limit.unwrap_or(setup.limit);
    setup.take = flags.take.unwrap_or(setup.take);
    setup.unchecked |= flags.unchecked;
    setup.notation = flags.notation.or(setup.notation);
    Ok(())
}
