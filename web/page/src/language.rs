//! What the editor asks about a text. Offsets here are JavaScript's, in UTF-16.

use crate::editing::{Range, json};
use cutaway_wasm::{Program, Side, Span, Spelling};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn respell(source: &str, to_ascii: bool) -> String {
    cutaway_wasm::respell(source, if to_ascii { Spelling::Ascii } else { Spelling::Unicode })
}

/// Throws a message if the file is no text, or too large.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    cutaway_wasm::decode(bytes).map_err(|error| error.to_string())
}

#[derive(Serialize)]
struct Description {
    #[serde(flatten)]
    range: Range,
    text: String,
}

/// The type of what comes after `before`, or a declared type's declaration, as JSON.
#[wasm_bindgen]
pub fn describe(source: &str, before: &str) -> String {
    let program = Program::new(source, &[]);
    let description = match program.type_at(before.len()) {
        Some((span, Side::Term, ty)) => Some(Description { range: Range::of(span, source), text: ty }),
        Some((span, Side::Coterm, ty)) => {
            Some(Description { range: Range::of(span, source), text: format!("consumes {ty}") })
        }
        None => declared_at(&program, before.len()),
    };
    json(&description)
}

/// The declaration of the type that is named at an offset.
fn declared_at(program: &Program, offset: usize) -> Option<Description> {
    let source = program.source();
    let is_in_name = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
    let start = source.get(..offset)?.trim_end_matches(is_in_name).len();
    let end = source.len() - source[offset..].trim_start_matches(is_in_name).len();
    let name = &source[start..end];
    let (_, declaration) = program.types_in_scope().into_iter().find(|(declared, _)| declared == name)?;
    Some(Description { range: Range::of(Span { start: start as u32, end: end as u32 }, source), text: declaration })
}

#[derive(Serialize)]
struct Completion {
    label: String,
    detail: String,
}

/// Each name that can be completed, with its type, as JSON.
#[wasm_bindgen]
pub fn names(source: &str) -> String {
    let program = Program::new(source, &[]);
    let mut names = Vec::new();
    let mut offer =
        |label: &str, detail: &str| names.push(Completion { label: label.to_owned(), detail: detail.to_owned() });
    for (name, ty) in program.definitions_in_scope() {
        offer(&name, &ty.unwrap_or_default());
    }
    for member in program.members_in_scope() {
        offer(&member.name, &member.ty);
    }
    for param in program.params() {
        offer(&param.name, "Nat");
    }
    for (name, _) in program.types_in_scope() {
        offer(&name, "type");
    }
    for name in ["Nat", "Stream", "Numbered"] {
        offer(name, "type");
    }
    for keyword in program.keywords_in_scope() {
        offer(keyword, "keyword");
    }
    json(&names)
}
