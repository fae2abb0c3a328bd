//! Characters and pairs of them that are wrong wherever they stand.

use super::scan::{Kind, Token};
use crate::diagnostic::{Diagnostic, Edit, Outcome, Span, fail};

const COMMENTS: &str = "a comment starts with `--` and runs to the end of its line";

pub(super) fn check(text: &str, tokens: &[Token]) -> Outcome<()> {
    for (index, token) in tokens.iter().enumerate() {
        let found = token.text(text);
        let next = tokens.get(index + 1).filter(|next| next.span.start == token.span.end);
        let follows = next.map_or("", |next| next.text(text));
        if let Some(next) = next.filter(|_| found == "\\")
            && let Some(ours) = latex_command(follows)
        {
            let hint = format!("write {ours}, with no LaTeX: `μα.⟨v ‖ e⟩` is `mu a. <v || e>` in ASCII");
            return fail(token.span.to(next.span), format!("`\\{follows}` is LaTeX"), hint);
        }
        if let Some(next) = next.filter(|next| token.kind == Kind::Numeral && next.kind == Kind::Name) {
            let hint = "write a number in plain digits, and start a name with a letter";
            return fail(token.span.to(next.span), "this is neither a number nor a name", hint);
        }
        if let Some(next) = next.filter(|_| matches!((found, follows), ("(", "*") | ("{", "-") | ("/", "*"))) {
            let message = format!("`{found}{follows}` does not start a comment here");
            let opener = token.span.to(next.span);
            let error = Diagnostic::error(opener, message, COMMENTS);
            return Err(match as_line_comments(text, opener, tokens[tokens.len() - 1].span.end) {
                Some(edits) => error.with_fix("Start each of its lines with `--`", edits),
                None => error,
            });
        }
        let is_name = |token: Option<&Token>| token.is_some_and(|token| token.kind == Kind::Name);
        if found == "-" && is_name(next) && is_name(tokens[..index].last().filter(|it| it.span.end == token.span.start))
        {
            return fail(
                token.span,
                "a name cannot hold a `-`",
                "write `countDown` or `count_down`; subtract with `pred`",
            );
        }
        if token.kind == Kind::Unknown {
            let (message, hint) = unknown_character(found);
            return fail(token.span, message, hint);
        }
    }
    Ok(())
}

/// The edits for a block comment that closes before `item_end`, with nothing after it on its line.
#[inline(never)]
fn as_line_comments(text: &str, opener: Span, item_end: u32) -> Option<Vec<Edit>> {
    let closer = match &text[opener.range()] {
        "{-" => "-}",
        "(*" => "*)",
        _ => "*/",
    };
    let start = opener.range().end;
    let end = start + text[start..item_end as usize].find(closer)?;
    if !matches!(text[end + closer.len()..].trim_start_matches([' ', '\t']).chars().next(), None | Some('\n')) {
        return None;
    }
    let mut edits = vec![Edit::replace(opener, "--")];
    edits.extend(text[start..end].match_indices('\n').map(|(at, _)| Edit::insert((start + at + 1) as u32, "-- ")));
    edits.push(Edit::replace(Span::new(end, end + closer.len()), ""));
    Some(edits)
}

pub(super) fn latex_command(word: &str) -> Option<&'static str> {
    Some(match word {
        "mu" => "`μ` or `mu`",
        "mu~" | "tilde" | "tmu" | "widetilde" => "`μ̃` or `mu~`",
        "lambda" => "`λ` or `\\`",
        "langle" | "rangle" => "`⟨ ⟩` or `< >`",
        "cdot" => "`·` or `::`",
        "|" | "Vert" | "parallel" => "`‖` or `||`",
        _ => return None,
    })
}

#[inline(never)]
fn unknown_character(found: &str) -> (String, &'static str) {
    let hint = match found {
        "\u{FFFD}" => {
            return (
                "this character was not saved as UTF-8".into(),
                "save the file as UTF-8, or use the ASCII spelling",
            );
        }
        "…" | "⋮" | "□" => "it marks a part that was folded away; `cutaway trace --full` prints states whole",
        "-" | "−" => "numbers are natural: subtract with `pred`; a comment starts with `--`",
        "/" | "%" => COMMENTS,
        "\"" | "'" | "`" => "remove the quotes round the code; there are no strings",
        "~" | "˜" | "\u{303}" => "the tilde belongs to a μ: write `μ̃` or `mu~`",
        "⁺" | "⁻" => return ("this sign stands alone".into(), "a sign touches its keyword: `μ⁺α.⟨…⟩`, `rec⁻ {…}`"),
        "↦" => "paste one state, without the arrow to the next; an arm's arrow is `→` or `->`",
        "∘" => "the frames of the CEK machine have no source syntax; write `μ̃x.⟨f ‖ x · α⟩`",
        "$" => "remove the dollar signs; to apply a function, write `f (g x)`",
        "\u{1B}" => "it starts a terminal's colour code; copy the text without colours",
        "∀" => "type variables need no quantifier: write `A → A`",
        _ => "remove it; a comment starts with `--`",
    };
    match found.chars().next().filter(|c| c.is_control() || ('\u{300}'..='\u{36F}').contains(c)) {
        Some(unseen) => (format!("the character U+{:04X} has no meaning here", unseen as u32), hint),
        None if found == "`" => ("a backtick is not part of the language".into(), hint),
        None => (format!("`{found}` is not part of the language"), hint),
    }
}
