//! Hints and fixes that need the whole program: a library that is missing, a name to change everywhere, or an item
//! that is written as in Haskell.

mod familiar;
mod names;
mod translation;

use super::Program;
use crate::diagnostic::{Diagnostic, Edit, Severity, Span, Topic};
use crate::syntax::surface::{Item, ItemKind};
use crate::syntax::{Spelling, Translator, USE_BASICS, respell, words};
use std::collections::BTreeSet;

/// Improves each of `messages` where it can. `basics` is that library, whether the program uses it or not.
#[inline(never)]
pub(super) fn advise(program: &Program, basics: &Program, items: &[Item], messages: &mut [&mut Diagnostic]) {
    let globals = program.globals.terms.keys().chain(basics.globals.terms.keys()).map(|name| name.to_string());
    let translator = Translator::new(&program.source, &[&basics.table, &program.table], globals);
    let adviser = Adviser { program, basics, items, translator, words: words(&program.source) };
    for message in messages {
        if let Some(better) = message.span.and_then(|span| adviser.better(message, span)) {
            **message = better;
        }
    }
}

struct Adviser<'a> {
    program: &'a Program,
    basics: &'a Program,
    items: &'a [Item],
    translator: Translator<'a>,
    /// Each name or keyword of the source, in order.
    words: Vec<(Span, String)>,
}

impl Adviser<'_> {
    fn better(&self, message: &Diagnostic, span: Span) -> Option<Diagnostic> {
        let may_be_haskell =
            message.severity == Severity::Error || matches!(message.topic, Topic::Pattern | Topic::UnknownName);
        let translated = || self.translated(message, span).filter(|_| may_be_haskell);
        match message.topic {
            Topic::NameTaken => self.name_taken(message, span),
            Topic::UnknownName => translated().or_else(|| self.unknown_name(message, span)),
            Topic::MeantNat => self.meant_nat(message),
            Topic::ListForStream => self.list_for_stream(message, span),
            Topic::Pattern | Topic::Other => translated(),
        }
    }

    fn is_defined(&self, name: &str) -> bool {
        self.program.globals.terms.contains_key(name) || self.program.globals.types.contains_key(name)
    }

    fn is_in_basics(&self, name: &str) -> bool {
        name == "if" || self.basics.globals.terms.contains_key(name) || self.basics.globals.types.contains_key(name)
    }

    /// The lines that the program lacks for these names to be defined.
    fn missing_lines(&self, names: impl IntoIterator<Item = String>) -> Vec<String> {
        let mut lines = BTreeSet::new();
        let mut needs_basics = false;
        let mut pending: Vec<String> = names.into_iter().collect();
        while let Some(name) = pending.pop() {
            if self.is_defined(&name) {
                continue;
            }
            needs_basics |= self.is_in_basics(&name) && !self.program.uses_basics;
            if let Some(line) = familiar::definition(&name).filter(|line| lines.insert(*line)) {
                pending.extend(words(line).into_iter().map(|(_, word)| word));
            }
        }
        let library = needs_basics.then_some(USE_BASICS);
        library.into_iter().chain(lines).map(|line| self.spelled(line)).collect()
    }

    /// In ASCII, if the program is.
    fn spelled(&self, text: &str) -> String {
        if self.program.source.is_ascii() { respell(text, Spelling::Ascii) } else { text.to_owned() }
    }

    /// Puts lines before the first item that is no `use`.
    fn at_top(&self, lines: &[String]) -> Option<Edit> {
        let first = self.items.iter().find(|item| !matches!(item.kind, ItemKind::Use)).filter(|_| !lines.is_empty())?;
        let line_break = self.program.line_break_at(first.span.start);
        Some(Edit::insert(first.span.start, lines.join(&line_break) + &line_break))
    }

    fn item_at(&self, offset: u32) -> Option<&Item> {
        self.items[..self.items.partition_point(|item| item.span.start <= offset)].last()
    }

    fn words_in(&self, span: Span) -> &[(Span, String)] {
        let before = |offset: u32| self.words.partition_point(|(word, _)| word.start < offset);
        &self.words[before(span.start)..before(span.end)]
    }
}
