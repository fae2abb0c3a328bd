//! The one step that turns pasted text into the two spellings that the grammar knows.
//!
//! It drops comments, fences and invisible characters, and replaces look-alikes. Spans map back to the typed text.

use crate::diagnostic::{Diagnostic, Span};

const TILDES: [char; 4] = ['~', '˜', '∼', '\u{303}'];
const DASHES: [char; 6] = ['-', '‐', '‑', '−', '–', '—'];

pub(super) struct Clean<'a> {
    pub source: &'a str,
    pub text: String,
    /// In order.
    changes: Vec<Change>,
}

/// A stretch of text that was rewritten.
#[derive(Clone, Copy)]
struct Change {
    clean: Span,
    typed: Span,
}

impl Clean<'_> {
    pub fn new(source: &str) -> Clean<'_> {
        let mut clean = Clean { source, text: String::with_capacity(source.len()), changes: Vec::new() };
        let mut at = 0;
        let mut line_is_blank = true;
        while at < source.len() {
            let start = clean.text.len();
            let length = rewrite(&source[at..], line_is_blank, &mut clean.text);
            let written = &clean.text[start..];
            line_is_blank = written == "\n" || line_is_blank && written.trim().is_empty();
            if *written != source[at..at + length] {
                clean
                    .changes
                    .push(Change { clean: Span::new(start, clean.text.len()), typed: Span::new(at, at + length) });
            }
            at += length;
        }
        clean
    }

    /// Where a span of the clean text stands in the text as typed.
    pub fn typed(&self, span: Span) -> Span {
        let last_change = |count: usize| count.checked_sub(1).map(|last| self.changes[last]);
        let start = match last_change(self.changes.partition_point(|change| change.clean.start <= span.start)) {
            Some(Change { clean, typed }) if span.start < clean.end => typed.start,
            Some(Change { clean, typed }) => typed.end + span.start - clean.end,
            None => span.start,
        };
        let end = match last_change(self.changes.partition_point(|change| change.clean.start < span.end)) {
            Some(Change { clean, typed }) => typed.end + span.end.saturating_sub(clean.end),
            None => span.end,
        };
        Span { start: start.min(end), end }
    }

    /// The comments within a span of the text as typed.
    pub fn comments(&self, within: Span) -> Vec<String> {
        let later = &self.changes[self.changes.partition_point(|change| change.typed.start < within.start)..];
        let inside = later.iter().take_while(|change| change.typed.end <= within.end);
        let dropped = inside
            .filter(|change| change.clean.start == change.clean.end)
            .map(|change| &self.source[change.typed.range()]);
        dropped.filter(|text| text.chars().nth(1).is_some()).map(str::to_owned).collect()
    }

    /// Makes a message about the clean text point at, and quote, what was typed.
    pub fn retarget(&self, mut error: Diagnostic) -> Diagnostic {
        let Some(span) = error.span else { return error };
        let typed = self.typed(span);
        let clean_quote = format!("`{}`", &self.text[span.range()]);
        let message = error.message.replace(&clean_quote, &format!("`{}`", &self.source[typed.range()]));
        for edit in error.fix.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.span = self.typed(edit.span);
        }
        Diagnostic { span: Some(typed), message, ..error }
    }
}

/// Writes the clean form of what `rest` starts with, and gives the number of bytes that it stands for.
fn rewrite(rest: &str, line_is_blank: bool, out: &mut String) -> usize {
    let mut chars = rest.chars();
    let first = chars.next().unwrap_or_default();
    let second = chars.next().unwrap_or_default();
    let this = plain(first);
    let next = plain(second);
    let first_length = first.len_utf8();
    let both_lengths = first_length + second.len_utf8();
    let rest_of_line = || rest.find(is_line_break).unwrap_or(rest.len());
    let (text, length) = match this {
        '\r' if next == '\n' => ("\n", both_lengths),
        _ if is_line_break(this) => ("\n", first_length),
        '`' if rest.starts_with("```") => ("", fence(rest, line_is_blank)),
        '~' if line_is_blank && rest.starts_with("~~~") => ("", fence(rest, true)),
        '=' if next == '>' => ("->", both_lengths),
        _ if DASHES.contains(&this) && next == '>' => ("->", both_lengths),
        _ if DASHES.contains(&this) && DASHES.contains(&next) => ("", rest_of_line()),
        '–' | '—' | '#' => ("", rest_of_line()),
        '/' if next == '/' => ("", rest_of_line()),
        'μ' if TILDES.contains(&next) => ("μ̃", both_lengths),
        // PDF viewers copy the accent apart from its letter.
        'μ' if next == ' ' && rest[both_lengths..].starts_with('\u{303}') => {
            ("μ̃", both_lengths + '\u{303}'.len_utf8())
        }
        _ if TILDES.contains(&this) && !out.ends_with("mu") => match tilde_then_mu(&rest[first_length..]) {
            Some(length) => ("μ̃", first_length + length),
            None => (&rest[..first_length], first_length),
        },
        _ if TILDES.contains(&this) => ("~", first_length),
        '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => ("", first_length),
        '\u{AD}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{1A}' => ("", first_length),
        'ﬀ'..='ﬆ' => {
            out.push_str(LIGATURES[this as usize - 'ﬀ' as usize]);
            return first_length;
        }
        '−' | '‐' | '‑' if out.ends_with(['μ', '\u{303}', '~']) => ("-", first_length),
        '“' | '”' | '„' => ("\"", first_length),
        '″' => ("''", first_length),
        _ => {
            out.push(this);
            return first_length;
        }
    };
    out.push_str(text);
    length
}

/// The length of a Markdown fence. One word after it names a language; more is code, as chat windows allow.
fn fence(rest: &str, starts_line: bool) -> usize {
    let after_marks = rest.trim_start_matches(['`', '~']);
    let after_word = after_marks.trim_start_matches(' ').trim_start_matches(|c: char| c.is_ascii_graphic() && c != '`');
    let ends_line = after_word.trim_start_matches(' ').chars().next().is_none_or(is_line_break);
    rest.len() - if starts_line && ends_line { after_word.len() } else { after_marks.len() }
}

/// The length of the `μ` or `mu` that a tilde stands before, with one space between them if there is one.
fn tilde_then_mu(rest: &str) -> Option<usize> {
    let after_space = rest.strip_prefix(' ').unwrap_or(rest);
    let letter = after_space.chars().next().filter(|&letter| plain(letter) == 'μ').map(char::len_utf8);
    let word = after_space.starts_with("mu ").then_some(2);
    Some(rest.len() - after_space.len() + letter.or(word)?)
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

const LIGATURES: [&str; 7] = ["ff", "fi", "fl", "ffi", "ffl", "st", "st"];

/// Bold, italic and wide letters and digits, in order, each with the plain one that NFKC gives.
const STYLED: &[(char, char)] = include!(concat!(env!("OUT_DIR"), "/styled.rs"));

/// The character that `c` looks like.
fn plain(c: char) -> char {
    match c {
        '\0'..='\u{7F}' => c,
        '\u{2329}' | '\u{3008}' | '‹' | '❬' | '❮' | '⧼' => '⟨',
        '\u{232A}' | '\u{3009}' | '›' | '❭' | '❯' | '⧽' => '⟩',
        '∥' | 'ǁ' | '║' => '‖',
        '∣' | '│' | 'ǀ' => '|',
        '⋅' | '∙' | '•' | '・' | '\u{387}' | '‧' | '∷' => '·',
        '′' | '’' | '‘' | 'ʹ' | 'ʼ' | '´' => '\'',
        '⟶' | '⇒' | '⟹' | '➔' | '➝' => '→',
        '⨯' | '✕' | '∗' => '×',
        '⟙' => '⊤',
        '⟂' | '⟘' => '⊥',
        '∶' => ':',
        'ˆ' => '^',
        _ if c.is_whitespace() && !is_line_break(c) => ' ',
        _ => STYLED.binary_search_by_key(&c, |&(styled, _)| styled).map_or(c, |found| STYLED[found].1),
    }
}

#[test]
fn styled_letters_are_folded_and_raised_ones_are_not() {
    assert_eq!(Clean::new("𝜇⁺𝛼. ﬁx₁ tail³ µ").text, "μ⁺α. fix1 tail³ μ");
}
