//! Rewrites a program between its ASCII and Unicode spellings, token by token, so comments and layout stay.

use super::broken::is_declaration;
use super::characters::latex_command;
use super::items;
use super::normalise::Clean;
use super::scan::{self, Bracket, Kind};
use crate::notation::{lowered, superscript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Ascii,
    Unicode,
}

const SYMBOLS: [(&str, &str); 9] =
    [("\\", "λ"), ("mu", "μ"), ("mu~", "μ̃"), ("<", "⟨"), (">", "⟩"), ("||", "‖"), ("::", "·"), ("->", "→"), ("*", "×")];
const SIGNS: [(&str, &str); 2] = [("+", "⁺"), ("-", "⁻")];
const TYPE_WORDS: [(&str, &str); 2] = [("Top", "⊤"), ("Bot", "⊥")];
const GREEK: [(&str, &str); 5] = [("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("kappa", "κ")];

pub fn respell(source: &str, spelling: Spelling) -> String {
    let clean = Clean::new(source);
    let tokens = scan::tokens(&clean.text);
    let word = |index: usize| tokens.get(index).map_or("", |token| &clean.text[token.span.range()]);
    let names = || (0..tokens.len()).filter(|&index| tokens[index].kind == Kind::Name).map(word);
    // A Greek name changes only where its other spelling is not in use, so that no two names merge.
    let greek: Vec<_> = GREEK
        .into_iter()
        .map(|pair| from_to(pair, spelling))
        .filter(|(_, to)| !names().any(|name| name.starts_with(to)))
        .collect();

    let mut out = String::new();
    let mut copied = 0;
    let mut index = 0;
    let mut in_declaration = false;
    let mut item_starts = items::split(&clean.text, &tokens).into_iter().map(|item| item.span().start).peekable();
    let mut brackets = Vec::new();
    // The number of open brackets at the `:` of the type being read.
    let mut type_depth = None;
    while let Some(token) = tokens.get(index) {
        let mut typed = clean.typed(token.span);
        let found = word(index);
        index += 1;
        if item_starts.next_if_eq(&token.span.start).is_some() {
            brackets.clear();
            type_depth = None;
            in_declaration = is_declaration(&clean.text, &tokens[index - 1..]);
        }
        match token.kind {
            Kind::Open(bracket) => brackets.push(bracket),
            Kind::Close(_) => {
                brackets.pop();
            }
            Kind::Colon => type_depth = Some(brackets.len()),
            Kind::Dot | Kind::Equals => type_depth = None,
            _ => {}
        }
        type_depth = type_depth.filter(|&depth| depth <= brackets.len());
        let is_field = in_declaration && !brackets.is_empty() && !matches!(word(index - 2), "{" | "|");
        let swap = |pairs: &[(&'static str, &'static str)]| {
            pairs.iter().map(|&pair| from_to(pair, spelling)).find(|pair| pair.0 == found).map(|pair| pair.1.to_owned())
        };
        let replacement = match (token.kind, spelling) {
            (Kind::Bar, Spelling::Unicode) if brackets.last() == Some(&Bracket::Angle) => Some("‖".to_owned()),
            (Kind::Power, Spelling::Ascii) if found != "^" => {
                Some(format!("^{}", found.chars().filter_map(lowered).collect::<String>()))
            }
            (Kind::Power, Spelling::Unicode) if found == "^" => raised(word(index)).inspect(|_| {
                typed = typed.to(clean.typed(tokens[index].span));
                index += 1;
            }),
            (Kind::Sign, _) => swap(&SIGNS),
            _ if (type_depth.is_some() || is_field) && swap(&TYPE_WORDS).is_some() => swap(&TYPE_WORDS),
            (Kind::Name, _) => {
                let (stem, suffix) = stem_and_suffix(found);
                greek.iter().find(|pair| pair.0 == stem).map(|pair| format!("{}{suffix}", pair.1))
            }
            _ => swap(&SYMBOLS),
        };
        let text = replacement.as_deref().unwrap_or(found);
        let gap = source.get(copied..typed.start as usize).unwrap_or_default();
        let after_mu = out.trim_end_matches(['⁺', '⁻']).trim_end_matches('\u{303}').ends_with('μ');
        if !(after_mu && gap == " ") {
            out.push_str(gap);
        }
        if would_join(&out, text) {
            out.push(' ');
        }
        out.push_str(text);
        copied = copied.max(typed.end as usize);
    }
    out + &source[copied..]
}

fn stem_and_suffix(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit()).len())
}

/// A name's stem and suffix, which are the same for `alpha'` as for `α'`.
pub(crate) fn in_greek(name: &str) -> (&str, &str) {
    let (stem, suffix) = stem_and_suffix(name);
    (GREEK.iter().find(|pair| pair.0 == stem).map_or(stem, |pair| pair.1), suffix)
}

fn from_to((ascii, unicode): (&'static str, &'static str), spelling: Spelling) -> (&'static str, &'static str) {
    if spelling == Spelling::Unicode { (ascii, unicode) } else { (unicode, ascii) }
}

fn raised(exponent: &str) -> Option<String> {
    if exponent == "n" { Some("ⁿ".to_owned()) } else { exponent.parse().ok().map(superscript) }
}

/// Whether two tokens with nothing between them would read as one.
fn would_join(before: &str, next: &str) -> bool {
    let ends_in_mu = ["mu~", "mu+", "mu-", "mu~+", "mu~-"].iter().any(|mu| before.ends_with(mu));
    let starts_word = next.starts_with(scan::continues_name);
    starts_word && (before.ends_with(scan::continues_name) && !before.ends_with("μ̃") || ends_in_mu)
        || before.ends_with(['=', '-']) && next.starts_with('>')
        || before.ends_with('-') && next.starts_with('-')
        || before.ends_with('\\') && latex_command(next).is_some()
        || before.ends_with([':', '|']) && next.starts_with([':', '|'])
}
