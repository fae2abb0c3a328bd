//! How a message looks on standard error.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};
use cutaway_core::{Diagnostic, Fix, Severity, Span};
use std::io::Write;
use std::ops::Range;

/// A longer stretch of source is named by its place and not quoted.
const LONGEST_QUOTE: usize = 2000;
const MOST_QUOTED_LINES: usize = 4;

fn print(group: Group) {
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}

fn hint_level() -> Level<'static> {
    Level::HELP.with_name("hint")
}

/// A message with no place. Its hint is printed apart, since the renderer would draw a margin between the two.
pub fn plain(level: Level, message: &str, hint: &str) {
    print(Group::with_title(level.primary_title(message)));
    print(Group::with_title(hint_level().secondary_title(hint)));
}

pub fn diagnostic(name: &str, source: &str, diagnostic: &Diagnostic) {
    let level = if diagnostic.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
    match diagnostic.span {
        Some(span) => placed(level, name, source, span, diagnostic),
        None => plain(level, &format!("{name}: {}", diagnostic.message), &diagnostic.hint),
    }
    if let Some(fix) = &diagnostic.fix {
        show_fix(source, fix);
    }
}

/// A message under the source that it points at.
pub fn placed(level: Level, name: &str, source: &str, span: Span, diagnostic: &Diagnostic) {
    let (line, column) = span.line_and_column(source);
    let marked = span.range();
    let quoted = lines_round(source, &marked);
    let quote = with_plain_line_ends(&source[quoted.clone()]);
    let title = level.primary_title(&diagnostic.message);
    let group = if quote.len() > LONGEST_QUOTE {
        title.element(Origin::path(name).line(line).char_column(column))
    } else {
        let mark = AnnotationKind::Primary.span(marked.start - quoted.start..marked.end.min(quoted.end) - quoted.start);
        title.element(Snippet::source(&quote).path(name).line_start(line).fold(false).annotation(mark))
    };
    print(group.element(hint_level().message(&diagnostic.hint)));
}

/// The lines that the fix changes, as it leaves them. Of a large change, only what it does.
fn show_fix(source: &str, fix: &Fix) {
    let title = Level::HELP.with_name("fix").secondary_title(&fix.label);
    let (Some(first), Some(last)) = (fix.edits.first(), fix.edits.last()) else { return };
    let changed = first.span.range().start..last.span.range().end;
    let quoted = lines_round(source, &changed);
    let added: usize = fix.edits.iter().map(|edit| edit.text.len()).sum();
    if quoted.end < changed.end || quoted.len() + added > LONGEST_QUOTE {
        return print(Group::with_title(title));
    }
    let quote = with_plain_line_ends(&source[quoted.clone()]);
    let patches = fix.edits.iter().map(|edit| {
        let range = edit.span.range();
        Patch::new(range.start - quoted.start..range.end - quoted.start, &edit.text)
    });
    let (line, _) = first.span.line_and_column(source);
    print(title.element(Snippet::source(&quote).line_start(line).patches(patches)));
}

/// The whole lines that `range` touches, up to `MOST_QUOTED_LINES`.
fn lines_round(source: &str, range: &Range<usize>) -> Range<usize> {
    let start = source[..range.start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
    let mut end = start;
    let line_ends = source[start..].match_indices(['\n', '\r']).map(|(at, _)| start + at).chain([source.len()]);
    for line_end in line_ends.take(MOST_QUOTED_LINES) {
        end = line_end;
        if end >= range.end {
            break;
        }
    }
    start..end
}

/// Each replacement has the same length, so that spans still fit.
fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", " \n").replace('\r', "\n")
}
