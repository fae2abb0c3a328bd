//! Tells from its first tokens what an item that cannot be read was meant to be.

use super::library;
use super::normalise::Clean;
use super::scan::{Bracket, Kind, Token};
use super::surface::{ItemKind, Word};

/// Whether the tokens start `data T A… {` or `codata T A… {`.
pub(super) fn is_declaration(text: &str, tokens: &[Token]) -> bool {
    after_type_name(text, tokens) == Some(Kind::Open(Bracket::Curly))
}

/// What follows `data` or `codata` and one or more names.
fn after_type_name(text: &str, tokens: &[Token]) -> Option<Kind> {
    let [keyword, name, rest @ ..] = tokens else { return None };
    if !matches!(keyword.text(text), "data" | "codata") || name.kind != Kind::Name || name.indent.is_some() {
        return None;
    }
    let mut rest = rest.iter();
    let is_parameter = |token: &&Token| token.kind == Kind::Name && token.indent.is_none();
    rest.find(|token| !is_parameter(token)).map(|token| token.kind)
}

pub(super) fn item(clean: &Clean, tokens: &[Token]) -> ItemKind {
    let text = &*clean.text;
    let word = |token: &Token| Word { text: token.text(text).into(), span: clean.typed(token.span) };
    if library::starts_use(text, tokens) {
        return ItemKind::Use;
    }
    if matches!(after_type_name(text, tokens), Some(Kind::Open(Bracket::Curly) | Kind::Equals)) {
        let starts_member = |pair: &&[Token]| {
            matches!(
                pair[0].kind,
                Kind::Open(Bracket::Curly) | Kind::Equals | Kind::Bar | Kind::Comma | Kind::Semicolon
            ) && pair[1].kind == Kind::Name
        };
        let members = tokens.windows(2).filter(starts_member).map(|pair| word(&pair[1])).collect();
        return ItemKind::BrokenDeclaration { name: word(&tokens[1]), members };
    }
    let is_param = tokens[0].text(text) == "param";
    let head = if is_param || tokens[0].text(text) == "rec" { &tokens[1..] } else { tokens };
    let after_names =
        head.iter().find(|token| !matches!(token.kind, Kind::Name | Kind::Keyword)).map(|token| token.kind);
    // After `f (succ n) = …`, a use of `f` must not run as a free variable, or as the prelude's `f`.
    let first_line = head.iter().skip(1).take_while(|token| token.indent.is_none());
    let mut left_side = first_line.take_while(|token| !matches!(token.text(text), "let" | "{" | "<" | "⟨"));
    let defines = is_param || after_names == Some(Kind::Equals) || left_side.any(|token| token.kind == Kind::Equals);
    match head.first() {
        Some(name) if name.kind == Kind::Name && defines => ItemKind::BrokenDefinition { name: word(name) },
        _ if is_param || matches!(after_names, Some(Kind::Colon | Kind::Equals)) => ItemKind::BrokenOther,
        _ => ItemKind::BrokenEntry,
    }
}
