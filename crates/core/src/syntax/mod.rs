//! Text to surface trees: decode, normalise, scan, split into items, parse each.

mod broken;
mod characters;
mod decode;
mod habits;
mod haskell;
mod items;
mod library;
mod nesting;
mod normalise;
mod parse;
mod place;
mod respell;
mod scan;
mod stray;
pub(crate) mod surface;

pub use decode::decode;
pub(crate) use habits::{foreign_word, means_nat};
pub(crate) use haskell::Translator;
pub(crate) use library::USE_BASICS;
pub(crate) use respell::in_greek;
pub use respell::{Spelling, respell};

use crate::diagnostic::{Diagnostic, Outcome, Span};
use crate::limits;
use items::Chunk;
use normalise::Clean;
use surface::{Item, ItemKind};

/// Parses every item. One that fails becomes `Broken…`, so that the others still count. `under_basics` says whether
/// that library is in scope whatever the source says.
pub(crate) fn parse_items(source: &str, under_basics: bool, diagnostics: &mut Vec<Diagnostic>) -> Vec<Item> {
    if source.len() > limits::SOURCE_BYTES {
        diagnostics.push(source_too_large());
        return Vec::new();
    }
    let clean = Clean::new(source);
    let mut tokens = scan::tokens(&clean.text);
    let under_basics = under_basics || library::is_used(&clean.text, &tokens);
    if under_basics {
        scan::reserve_if(&clean.text, &mut tokens);
    }
    let mut parsed = Vec::new();
    for chunk in items::split(&clean.text, &tokens) {
        let kind = parse_chunk(&clean, &chunk, under_basics).unwrap_or_else(|error| {
            diagnostics.push(error);
            broken::item(&clean, chunk.tokens)
        });
        parsed.push(Item { span: clean.typed(chunk.span()), kind });
    }
    parsed
}

/// An item's text on one line, without its comments.
pub(crate) fn one_line(item: &str) -> String {
    Clean::new(item).text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Each name and keyword of a text, with its place.
pub(crate) fn words(source: &str) -> Vec<(Span, String)> {
    let clean = Clean::new(source);
    let words = scan::tokens(&clean.text)
        .into_iter()
        .filter(|token| matches!(token.kind, scan::Kind::Name | scan::Kind::Keyword));
    words.map(|token| (clean.typed(token.span), token.text(&clean.text).to_owned())).collect()
}

pub(crate) fn source_too_large() -> Diagnostic {
    Diagnostic::general("this program is larger than the limit of 1 MiB of source", "keep only what the entry uses")
}

fn parse_chunk(clean: &Clean, chunk: &Chunk, under_basics: bool) -> Outcome<ItemKind> {
    let retarget = |error| clean.retarget(error);
    if library::starts_use(&clean.text, chunk.tokens) {
        return library::check(&clean.text, chunk.tokens).map(|()| ItemKind::Use).map_err(retarget);
    }
    characters::check(&clean.text, chunk.tokens).map_err(retarget)?;
    nesting::check(&clean.text, chunk.tokens).map_err(retarget)?;
    chunk.check_brackets(&clean.text).map_err(retarget)?;
    parse::item(clean, chunk, under_basics)
}
