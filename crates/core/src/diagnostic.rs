//! Messages about a program, and the places that they point at.

use crate::sorting::Sorting;
use serde::Serialize;

/// A range of bytes in the source as it was typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn holds(self, offset: u32) -> bool {
        (self.start..self.end).contains(&offset)
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The line and column of the start, both from 1, with columns counted in characters.
    pub fn line_and_column(self, source: &str) -> (usize, usize) {
        let before = source.get(..self.start as usize).unwrap_or(source);
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        (breaks + 1, line.chars().count() + 1)
    }

    /// The same range in UTF-16 code units, which is how JavaScript indexes a string.
    pub fn in_utf16(self, source: &str) -> Span {
        let units = |end: u32| source.get(..end as usize).unwrap_or(source).encode_utf16().count();
        Span::new(units(self.start), units(self.end))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// The item cannot run.
    Error,
    /// The item is ill typed, and runs only unchecked.
    TypeError,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// `None` where the fault is in no one place, such as a program with no entry.
    pub span: Option<Span>,
    pub message: String,
    pub hint: String,
    /// Where there is one right way to follow the hint.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fix: Option<Box<Fix>>,
    #[serde(skip)]
    pub(crate) topic: Topic,
}

/// What a message is about, where a later look at the whole program can give a better hint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Other,
    /// The span starts with a name that nothing defines.
    UnknownName,
    /// The span is a name that the program may not give.
    NameTaken,
    /// A binder or an annotation that was probably meant as a pattern.
    Pattern,
    /// A type variable such as `Int`.
    MeantNat,
    ListForStream,
}

/// A change to the source that makes one message go.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Fix {
    /// What a button for it says. Code is between backticks, as in a hint.
    pub label: String,
    /// In source order, and never overlapping. Every span is in the source before any edit.
    pub edits: Vec<Edit>,
}

/// Replaces `span` with `text`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    pub(crate) fn insert(at: u32, text: impl Into<String>) -> Edit {
        Edit::replace(Span { start: at, end: at }, text)
    }
}

impl Fix {
    /// The mended program. `source` must be the text that the message is about.
    pub fn apply(&self, source: &str) -> String {
        let mut mended = String::new();
        let mut copied = 0;
        for edit in &self.edits {
            mended.push_str(source.get(copied..edit.span.start as usize).unwrap_or_default());
            mended.push_str(&edit.text);
            copied = edit.span.end as usize;
        }
        mended + source.get(copied..).unwrap_or_default()
    }
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { span: Some(span), ..Diagnostic::general(message, hint) }
    }

    pub(crate) fn general(message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            span: None,
            message: message.into(),
            hint: hint.into(),
            fix: None,
            topic: Topic::Other,
        }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic::error(span, message, hint).with_severity(Severity::Warning)
    }

    pub(crate) fn about(self, topic: Topic) -> Diagnostic {
        Diagnostic { topic, ..self }
    }

    pub(crate) fn with_fix(self, label: impl Into<String>, mut edits: Vec<Edit>) -> Diagnostic {
        edits.order_by_key(|edit| (edit.span.start, edit.span.end));
        Diagnostic { fix: Some(Box::new(Fix { label: label.into(), edits })), ..self }
    }

    /// With the fix that writes `text` in place of what the message points at.
    pub(crate) fn with_replacement(self, text: &str) -> Diagnostic {
        let edits = self.span.map(|span| Edit::replace(span, text));
        self.with_fix(format!("Write `{text}`"), edits.into_iter().collect())
    }

    pub fn is_error(&self) -> bool {
        self.severity != Severity::Warning
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} ({})", self.message, self.hint)
    }
}

impl std::error::Error for Diagnostic {}

pub(crate) type Outcome<T> = Result<T, Diagnostic>;

pub(crate) fn fail<T>(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Outcome<T> {
    Err(Diagnostic::error(span, message, hint))
}

/// A count with its digits in groups: `1,000,000`. Four digits stay together.
pub fn grouped(count: u64) -> String {
    let mut digits = count.to_string();
    if digits.len() > 4 {
        for at in (1..digits.len() - 2).rev().step_by(3) {
            digits.insert(at, ',');
        }
    }
    digits
}

/// A count with its noun: `1 step`, `12,000 steps`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

#[test]
fn groups_digits_from_the_right() {
    assert_eq!([1234, 12345, 123456, 1234567].map(grouped), ["1234", "12,345", "123,456", "1,234,567"]);
}
