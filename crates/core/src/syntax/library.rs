//! The item `use "basics"`. It decides which words are reserved, so it is found before anything is parsed.

use super::scan::Token;
use crate::diagnostic::{Diagnostic, Outcome};

pub(crate) const USE_BASICS: &str = "use \"basics\"";

pub(super) fn starts_use(text: &str, tokens: &[Token]) -> bool {
    matches!(tokens, [word, quote, ..] if word.text(text) == "use" && quote.text(text) == "\"")
}

/// A misspelt library counts, so that the rest of the program is not blamed for it.
pub(super) fn is_used(text: &str, tokens: &[Token]) -> bool {
    tokens.windows(2).any(|pair| pair[0].indent.is_some() && starts_use(text, pair))
}

pub(super) fn check(text: &str, tokens: &[Token]) -> Outcome<()> {
    let words: Vec<&str> = tokens.iter().map(|token| token.text(text)).take(5).collect();
    let first_line = tokens.iter().skip(1).take_while(|token| token.indent.is_none());
    let line = tokens[0].span.to(first_line.last().unwrap_or(&tokens[0]).span);
    Err(match words[2..] {
        ["basics", "\""] => return Ok(()),
        ["basics", "\"", _] => {
            let hint = "start the next item on a line of its own, in the same column as `use`";
            Diagnostic::error(tokens[4].span, "nothing may follow `use \"basics\"` in its item", hint)
        }
        ["basics"] => Diagnostic::error(line, "this `\"` is never closed", "add another").with_replacement(USE_BASICS),
        _ => {
            Diagnostic::error(line, "there is no such library", "the only one is `basics`").with_replacement(USE_BASICS)
        }
    })
}
