//! The message for an item that is written as in Haskell.

use super::Adviser;
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::syntax::{USE_BASICS, one_line, parse_items};

/// A longer translation is only in the fix.
const QUOTED_CHARACTERS: usize = 400;

impl Adviser<'_> {
    pub(super) fn translated(&self, message: &Diagnostic, span: Span) -> Option<Diagnostic> {
        let translation = self.translator.translate(span.start)?;
        let mut better = message.clone();
        // An error was found by reading the item in our way, so its place and words may be beside the point.
        let mut reason = String::new();
        match translation.habit {
            Some((_, words)) if !message.is_error() => reason = words + "; ",
            Some((span, words)) => {
                better.span = Some(span);
                better.message = words;
            }
            None => {}
        }
        if let Some(name) = &translation.synonym {
            let ty = self.spelled(&translation.text);
            let mut edits = self.renamed(Span::new(0, self.program.source.len()), name, &ty);
            edits.retain(|edit| !translation.span.holds(edit.span.start));
            edits.push(Edit::replace(translation.span, translation.comments.join("\n")));
            better.hint = format!("remove this line, and write `{ty}` for `{name}`");
            return Some(better.with_fix(format!("Write `{ty}` for `{name}`"), edits));
        }
        if translation.text.is_empty() {
            better.hint = "remove this line".to_owned();
            return Some(better.with_fix("Remove this line", vec![Edit::replace(translation.span, "")]));
        }
        let mut errors = Vec::new();
        let items = parse_items(&translation.text, true, &mut errors);
        if !errors.is_empty() {
            return None;
        }
        let is_partial = translation.globals.contains("undefined");
        let missing = self.missing_lines(translation.globals);
        let quoted: Vec<_> = items
            .iter()
            .map(|item| format!("`{}`", self.spelled(&one_line(&translation.text[item.span.range()]))))
            .collect();
        let quoted = quoted.join(" and ");
        better.hint = if quoted.chars().count() <= QUOTED_CHARACTERS {
            format!("{reason}write {quoted}")
        } else {
            "write one equation that takes its arguments apart with `case`, and calls such as `plus a b` for operators"
                .to_owned()
        };
        let lines: Vec<_> = missing.iter().map(|line| format!("`{line}`")).collect();
        if !lines.is_empty() {
            better.hint +=
                &format!(", and add the {} {}", if lines.len() == 1 { "line" } else { "lines" }, lines.join(" and "));
        }
        if is_partial {
            better.hint += "; every case needs an arm, and one that has no answer runs for ever";
        }
        let text = [translation.comments, vec![self.spelled(&translation.text)]].concat().join("\n");
        let replacement =
            Edit::replace(translation.span, text.replace('\n', &self.program.line_break_at(translation.span.start)));
        let label = if missing.iter().any(|line| line == USE_BASICS) {
            "Rewrite it, and add `use \"basics\"`"
        } else {
            "Rewrite it"
        };
        Some(better.with_fix(label, self.at_top(&missing).into_iter().chain([replacement]).collect()))
    }
}
