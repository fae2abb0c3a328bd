//! What has gone wrong so far. Every message passes through here, and so the exit code is decided here alone.

use crate::messages;
use annotate_snippets::Level;
use cutaway_core::Diagnostic;
use std::collections::HashSet;
use std::ops::Range;
use std::process::ExitCode;

/// Of several, the one listed last decides the exit code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Unfinished,
    InProgram,
    Usage,
}

/// A command cannot go on, and the reason has been reported.
pub struct Stopped;

pub type Outcome<T = ()> = Result<T, Stopped>;

#[derive(Default)]
pub struct Report {
    worst: Option<Fault>,
    /// Several panes or entries can fail for one reason, which is given once.
    printed: HashSet<(Option<Range<usize>>, String)>,
}

impl Report {
    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(match self.worst {
            None => 0,
            Some(Fault::InProgram) => 1,
            Some(Fault::Usage) => 2,
            Some(Fault::Unfinished) => 3,
        })
    }

    fn record(&mut self, fault: Fault) -> Stopped {
        self.worst = self.worst.max(Some(fault));
        Stopped
    }

    pub fn usage(&mut self, message: &str, hint: &str) -> Stopped {
        messages::plain(Level::ERROR, message, hint);
        self.record(Fault::Usage)
    }

    /// An error or a warning about the program that `name` holds.
    pub fn diagnostic(&mut self, name: &str, source: &str, diagnostic: &Diagnostic) -> Stopped {
        if self.printed.insert((diagnostic.span.map(|span| span.range()), diagnostic.message.clone())) {
            messages::diagnostic(name, source, diagnostic);
        }
        if diagnostic.is_error() { self.record(Fault::InProgram) } else { Stopped }
    }

    /// A run that is stuck, or that reached a limit.
    pub fn unfinished(&mut self, message: &str, hint: &str) {
        self.note(message, hint);
        self.record(Fault::Unfinished);
    }

    /// A state that is too large to print in full.
    pub fn too_large(&mut self, error: &Diagnostic) -> Stopped {
        messages::plain(Level::ERROR, &error.message, &error.hint);
        self.record(Fault::Unfinished)
    }

    /// A remark about a place in the program, where nothing is wrong.
    pub fn note_at(&self, name: &str, source: &str, remark: &Diagnostic) {
        match remark.span {
            Some(span) => messages::placed(Level::NOTE, name, source, span, remark),
            None => self.note(&remark.message, &remark.hint),
        }
    }

    /// A remark that leaves the exit code alone.
    pub fn note(&self, message: &str, hint: &str) {
        messages::plain(Level::NOTE, message, hint);
    }
}
