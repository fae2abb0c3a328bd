//! The messages for a name that means nothing, or something else.

use super::{Adviser, familiar};
use crate::diagnostic::{Diagnostic, Edit, Span};
use crate::syntax::surface::ItemKind;
use crate::syntax::{USE_BASICS, means_nat, one_line};

impl Adviser<'_> {
    /// Edits that change each `old` within `span`.
    pub(super) fn renamed(&self, span: Span, old: &str, new: &str) -> Vec<Edit> {
        self.words_in(span).iter().filter(|(_, word)| word == old).map(|&(span, _)| Edit::replace(span, new)).collect()
    }

    pub(super) fn unknown_name(&self, message: &Diagnostic, span: Span) -> Option<Diagnostic> {
        let (name_span, name) = self.words_in(span).first()?;
        let item = self.item_at(span.start)?.span;
        let with_hint = |hint: String| Diagnostic { hint, ..message.clone() };
        if matches!(self.words_in(item), [(_, first), (_, second)] if first == "use" && second == "basics") {
            return Some(message.clone().with_fix("Add the quotes", vec![Edit::replace(item, USE_BASICS)]));
        }
        let lower = name.to_ascii_lowercase();
        let library_name = [name, &lower].into_iter().find(|name| self.is_in_basics(name) && !self.is_defined(name));
        if let Some(ours) = library_name.filter(|_| !self.program.uses_basics) {
            let lines = self.missing_lines([ours.clone()]);
            let mut edits: Vec<Edit> = self.at_top(&lines).into_iter().collect();
            let mut hint = format!("`{ours}` comes with a library: add the line `{}`", lines[0]);
            if ours != name {
                edits.extend(self.renamed(item, name, ours));
                hint += &format!(", and write `{ours}`");
            }
            let words = format!("`{name}` is not defined without `{}`", lines[0]);
            let better = Diagnostic { span: Some(*name_span), message: words, ..with_hint(hint) };
            return Some(better.with_fix(format!("Add `{}`", lines[0]), edits));
        }
        if familiar::definition(name).is_some() {
            let lines = self.missing_lines([name.clone()]);
            let hint = format!("define it: add `{}`", lines.join("` and `"));
            return Some(with_hint(hint).with_fix(format!("Define `{name}`"), vec![self.at_top(&lines)?]));
        }
        if means_nat(name) && matches!(self.item_at(span.start)?.kind, ItemKind::Declaration(_)) {
            return Some(
                with_hint("the numbers are `Nat`".to_owned()).with_fix("Write `Nat`", self.renamed(item, name, "Nat")),
            );
        }
        // A slip is reported once for its item, so it is mended throughout.
        let fix = message.fix.as_ref()?;
        Some(message.clone().with_fix(fix.label.clone(), self.renamed(item, name, &fix.edits.first()?.text)))
    }

    /// The program gives a name that is reserved, or that a library's type or member has.
    pub(super) fn name_taken(&self, message: &Diagnostic, span: Span) -> Option<Diagnostic> {
        let (_, name) = self.words_in(span).first()?;
        let item = self.item_at(span.start)?;
        let squeezed = |text: &str| one_line(text).replace(' ', "");
        let library_row = self.basics.globals.types.get(&**name).copied().flatten();
        if library_row.is_some_and(|row| {
            squeezed(&self.basics.table.declaration_text(row)) == squeezed(&self.program.source[item.span.range()])
        }) {
            let better = Diagnostic {
                hint: "`basics` declares the same type, so remove this one".to_owned(),
                ..message.clone()
            };
            return Some(better.with_fix("Remove this declaration", vec![Edit::replace(item.span, "")]));
        }
        let is_used = |new: &String| self.is_defined(new) || self.words.iter().any(|(_, word)| word == new);
        let first_choice = if name.starts_with(char::is_uppercase) { format!("My{name}") } else { format!("{name}'") };
        let new = (0..3).map(|primes| first_choice.clone() + &"'".repeat(primes)).find(|new| !is_used(new))?;
        let better = Diagnostic { hint: format!("choose another name, such as `{new}`"), ..message.clone() };
        let everywhere = Span::new(0, self.program.source.len());
        Some(better.with_fix(format!("Rename it `{new}` everywhere"), self.renamed(everywhere, name, &new)))
    }

    /// A signature has `Int`, which is only a type variable.
    pub(super) fn meant_nat(&self, message: &Diagnostic) -> Option<Diagnostic> {
        let ItemKind::Definition { name: defined, .. } = &self.item_at(message.span?.start)?.kind else { return None };
        let signature = self
            .items
            .iter()
            .find(|item| matches!(&item.kind, ItemKind::Signature { name, .. } if name.text == defined.text))?;
        let slips = self.words_in(signature.span).iter().skip(1).filter(|(_, word)| means_nat(word));
        let edits: Vec<Edit> = slips.map(|&(span, _)| Edit::replace(span, "Nat")).collect();
        (!edits.is_empty()).then(|| message.clone().with_fix("Write `Nat` in the signature", edits))
    }

    /// Here `head`, `tail` and `take` are for streams. The one to blame is the last before the list.
    pub(super) fn list_for_stream(&self, message: &Diagnostic, span: Span) -> Option<Diagnostic> {
        let before = Span { start: self.item_at(span.start)?.span.start, end: span.end };
        let (place, word, for_lists) = self.words_in(before).iter().rev().find_map(|(place, word)| {
            let for_lists = match &**word {
                "head" => "listHead",
                "tail" => "listTail",
                "take" if self.program.definition_named("take")? < self.program.first_own => "listTake",
                _ => return None,
            };
            Some((*place, word, for_lists))
        })?;
        let lines = self.missing_lines([for_lists.to_owned()]);
        let mut hint = format!("`{word}` is for streams; for a list, write `{for_lists}`");
        if !lines.is_empty() {
            hint += &format!(", and add `{}`", lines.join("` and `"));
        }
        let edits = self.at_top(&lines).into_iter().chain([Edit::replace(place, for_lists)]).collect();
        Some(Diagnostic { hint, ..message.clone() }.with_fix(format!("Use `{for_lists}`"), edits))
    }
}
