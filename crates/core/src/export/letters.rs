//! Any character in LaTeX's maths mode, in ASCII and with pdflatex's standard fonts.

use crate::notation::lowered;

const GREEK: &str = "αβγδεζηθικλμνξπρστυφχψωςϵϑϕΓΔΘΛΞΠΣΥΦΨΩ";
const GREEK_COMMANDS: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma \
    tau upsilon varphi chi psi omega varsigma epsilon vartheta phi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi \
    Omega";

/// TeX has no command for a Greek letter that looks like a Latin one.
const LOOK_ALIKES: (&str, &str) = ("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX");

/// Each accent's command, the letters that carry it, and the same without it.
const ACCENTS: [(&str, &str, &str); 8] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝ", "aeiouycnszAEIOUY"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("v ", "čěňřšžČŘŠŽ", "cenrszCRSZ"),
    ("c ", "çşÇŞ", "csCS"),
    ("r ", "åůÅ", "auA"),
];

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

const LIGATURES: &str = "ßæœøłÆŒØŁ";
const LIGATURE_COMMANDS: &str = "ss ae oe o l AE OE O L";

/// A character that those fonts lack is written as its code point.
pub(super) fn character(c: char) -> String {
    let named = |letters: &str, commands: &'static str| commands.split(' ').nth(position(letters, c)?);
    let replaced = |letters: &str, plain: &str| plain.chars().nth(position(letters, c)?);
    symbol(c)
        .or_else(|| named(GREEK, GREEK_COMMANDS).map(|name| format!("\\{name} ")))
        .or_else(|| replaced(LOOK_ALIKES.0, LOOK_ALIKES.1).map(String::from))
        .or_else(|| lowered(c).map(|plain| format!("{{}}^{{{plain}}}")))
        .or_else(|| position(SUBSCRIPTS, c).map(|digit| format!("{{}}_{{{digit}}}")))
        .or_else(|| latin_letter(c).map(|command| format!("\\textit{{{command}}}")))
        .unwrap_or_else(|| format!("\\text{{\\tiny[U+{:04X}]}}", c as u32))
}

/// A character that has a form in text mode.
pub(super) fn in_text(c: char) -> Option<String> {
    let text = match c {
        _ if c.is_ascii_alphanumeric() || " .,:;()-!?/@".contains(c) => return Some(c.to_string()),
        // In braces, so that two do not join into one sign.
        '\'' | '’' => "{'}",
        '‘' | '`' => "{`}",
        '"' => r"\textup{\texttt{\char34}}",
        '“' => "{``}",
        '”' => "{''}",
        '–' => "{--}",
        '—' => "{---}",
        _ => return latin_letter(c).map(|command| format!("{{{command}}}")),
    };
    Some(text.to_owned())
}

/// The text command for a letter with an accent, or a ligature.
fn latin_letter(c: char) -> Option<String> {
    for (accent, letters, plain) in ACCENTS {
        if let Some(index) = position(letters, c) {
            return Some(format!("\\{accent}{}", plain.chars().nth(index)?));
        }
    }
    LIGATURE_COMMANDS.split(' ').nth(position(LIGATURES, c)?).map(|name| format!("\\{name}"))
}

fn position(letters: &str, c: char) -> Option<usize> {
    letters.chars().position(|letter| letter == c)
}

fn symbol(c: char) -> Option<String> {
    let command = match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '(' | ')' | '[' | ']' => return Some(c.to_string()),
        '.' | ',' | ':' | ';' | '+' | '/' | '*' | '=' | '<' | '>' | '!' | '?' | '@' => return Some(format!("{{{c}}}")),
        '_' | '{' | '}' | '%' | '#' | '&' => return Some(format!("\\{c}")),
        '$' => r"\text{\upshape\char36}",
        '\\' => r"\backslash ",
        '^' => r"\hat{\;}",
        '~' => r"{\sim}",
        '-' => r"\text{-}",
        '\'' => r"{}^{\prime}",
        ' ' => r"\;",
        '|' => r"{\mid}",
        '‖' => r"{\|}",
        '⟨' => r"\langle ",
        '⟩' => r"\rangle ",
        '·' => r"{\cdot}",
        '∘' => r"{\circ}",
        '→' => r"{\to}",
        '↦' => r"{\mapsto}",
        '×' => r"{\times}",
        '÷' => r"{\div}",
        '⊢' => r"{\vdash}",
        '⊤' => r"{\top}",
        '⊥' => r"{\bot}",
        '⁺' => r"{}^{+}",
        '⁻' => r"{}^{-}",
        '−' => r"{-}",
        '≤' => r"{\le}",
        '≥' => r"{\ge}",
        '≠' => r"{\ne}",
        '←' => r"{\leftarrow}",
        '□' => r"{\square}",
        '…' => r"{\dots}",
        '⋮' => r"{\vdots}",
        _ => return None,
    };
    Some(command.to_owned())
}
