//! Cuts text into tokens, each in its Unicode spelling.

pub const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
pub const SIGNED: [&str; 8] = ["μ", "μ\u{303}", "rec", "iter", "case", "corec", "coiter", "cocase"];

pub fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !"λμ".contains(c)
}

fn continues(token: &str, next: char) -> bool {
    let first = token.chars().next().expect("a token is not empty");
    match first {
        _ if [("μ", '\u{303}'), ("mu", '~'), ("|", '|'), (":", ':'), ("-", '>')].contains(&(token, next)) => true,
        _ if token == "mu~" => false,
        '0'..='9' => next.is_ascii_digit(),
        _ if RAISED_DIGITS.contains(first) => RAISED_DIGITS.contains(next),
        _ => starts_name(first) && (starts_name(next) || next.is_ascii_digit() || next == '\''),
    }
}

fn in_unicode(token: &str) -> &str {
    match token {
        "\\" => "λ",
        "mu" => "μ",
        "mu~" => "μ\u{303}",
        "<" => "⟨",
        ">" => "⟩",
        "||" => "‖",
        "::" => "·",
        "->" => "→",
        "*" => "×",
        "Top" => "⊤",
        "Bot" => "⊥",
        _ => token,
    }
}

pub fn tokens(text: &str) -> Vec<String> {
    let mut chars = text.chars().peekable();
    let mut tokens = Vec::new();
    while let Some(first) = chars.find(|c| !c.is_whitespace()) {
        let mut token = first.to_string();
        while let Some(next) = chars.next_if(|&next| continues(&token, next)) {
            token.push(next);
        }
        let token = in_unicode(&token);
        tokens.push(token.to_owned());
        if let Some(sign) = chars.next_if(|&next| "+-".contains(next) && SIGNED.contains(&token)) {
            tokens.push(if sign == '+' { "⁺" } else { "⁻" }.to_owned());
        }
    }
    tokens
}
