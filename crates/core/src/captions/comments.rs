//! Captions as they stand in the source: comments such as `-- @9 The stack is at its deepest.`

use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::limits;
use crate::setup::Place;

/// What the language takes for a hyphen, since word processors swap them.
const DASHES: [char; 6] = ['-', '‐', '‑', '−', '–', '—'];
const LINE_BREAKS: [char; 7] = ['\n', '\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caption {
    pub place: Place,
    pub text: String,
    /// The place as written, with its `@`.
    pub span: Span,
    pub(super) words: Span,
}

/// Replace `span` of the source with `text`. Then `words` is where the caption's own words stand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CaptionEdit {
    pub span: Span,
    pub text: String,
    pub words: Span,
}

impl CaptionEdit {
    /// A new last line, so that no message changes its line number.
    pub(super) fn adding(source: &str, place: &Place, words: &str) -> CaptionEdit {
        let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_on_new_line = source.is_empty() || source.ends_with(LINE_BREAKS);
        let opening = format!("{}-- @{place} ", if is_on_new_line { "" } else { "\n" });
        let start = source.len() + opening.len();
        CaptionEdit {
            span: Span::new(source.len(), source.len()),
            text: format!("{opening}{words}{}", if is_on_new_line { "\n" } else { "" }),
            words: Span::new(start, start + words.len()),
        }
    }

    /// No change, for a moment that has its caption already.
    pub(super) fn selecting(words: Span) -> CaptionEdit {
        CaptionEdit { span: Span { start: words.end, end: words.end }, text: String::new(), words }
    }
}

/// The program's captions, in source order.
pub fn captions(source: &str) -> Vec<Caption> {
    read(source).captions
}

#[derive(Default)]
pub(super) struct Comments {
    pub captions: Vec<Caption>,
    /// About comments that were meant as captions.
    pub warnings: Vec<Diagnostic>,
}

pub(super) fn read(source: &str) -> Comments {
    let mut found = Comments::default();
    let mut line_start = 0;
    for line in source.split_inclusive(LINE_BREAKS) {
        let content = line.trim_end();
        let end = line_start + content.len();
        line_start += line.len();
        let Some(comment) = comment_of(content).filter(|comment| comment.starts_with('@')) else { continue };
        let (label, words) = comment.split_once(char::is_whitespace).unwrap_or((comment, ""));
        let words = words.trim_start();
        let span = Span::new(end - comment.len(), end - comment.len() + label.len());
        let written = label[1..].trim_end_matches([':', '.', ',']);
        if found.captions.len() + found.warnings.len() == limits::STOPS {
            let message = format!("there are more captions than the limit of {}", limits::STOPS);
            found.warnings.push(warning(span, message, "this one and the later ones are not shown".to_owned()));
            break;
        }
        match Place::parse(written) {
            Some(place) => {
                found.captions.push(Caption {
                    place,
                    text: words.to_owned(),
                    span,
                    words: Span::new(end - words.len(), end),
                });
            }
            None if resembles_a_place(written) => {
                let message = "this caption's place is not understood".to_owned();
                let hint = format!("write {}; for each pane its own, as in `@9,5`", Place::FORMS);
                found.warnings.push(warning(span, message, hint));
            }
            None => {}
        }
    }
    found
}

/// The words of a line's comment, if dashes start it.
fn comment_of(line: &str) -> Option<&str> {
    line.match_indices(DASHES).find_map(|(at, dash)| {
        let after = &line[at + dash.len()..];
        let is_comment = after.starts_with(DASHES) || matches!(dash, "–" | "—") && !after.starts_with('>');
        is_comment.then(|| after.trim_start_matches(DASHES).trim_start())
    })
}

/// `@9a`, `@End` and `@deepst` are slips. `@author` is an ordinary comment.
fn resembles_a_place(word: &str) -> bool {
    let first = word.split([',', '/', '+', '-']).next().unwrap_or_default().to_ascii_lowercase();
    let is_near = |known: &str| first.len() <= 2 * known.len() && strsim::damerau_levenshtein(&first, known) <= 1;
    word.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        || ["end", "part", "deepest", "result"].into_iter().any(is_near)
}

pub(super) fn warning(span: Span, message: String, hint: String) -> Diagnostic {
    Diagnostic::error(span, message, hint).with_severity(Severity::Warning)
}
