//! What people bring from other languages, and our spelling of it.

use super::place::Place;
use super::scan::{Kind, Token};
use crate::diagnostic::{Diagnostic, Topic};

/// The hint for a keyword of another language. Here each is an ordinary name, so it is blamed only after an error.
pub(crate) fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "fun" | "fn" | "lambda" | "function" => "a function is `λx. x`, in ASCII `\\x. x`",
        "if" => "`if … then … else …` comes with a library: add the line `use \"basics\"`",
        "match" | "of" => "choose with `case n as { zero → … | succ m → … }`",
        "def" | "val" | "define" => "a definition needs no keyword: `f x = …`",
        "where" => "name a part with `let x = … in …`, or with a definition of its own",
        "data" | "type" | "newtype" => "declare a type by its constructors: `data Shape { dot | box Nat Nat }`",
        "use" | "import" => "the library's name goes in quotes: `use \"basics\"`",
        _ => return None,
    })
}

/// Whether a name that is only a type variable here is what other languages call their numbers.
pub(crate) fn means_nat(word: &str) -> bool {
    matches!(word, "Int" | "Integer" | "Natural" | "int" | "nat")
}

/// The habit, if any, that made reading stop at `tokens[index]`.
pub(super) fn explain(text: &str, tokens: &[Token], index: usize, place: Place) -> Option<Diagnostic> {
    let word = |token: &Token| token.text(text);
    let token = &tokens[index];
    let is_bound = |name: &str| {
        let mut binders = tokens.iter().skip(1).take_while(|token| token.kind == Kind::Name);
        binders.any(|token| word(token) == name) && tokens.iter().any(|token| token.kind == Kind::Equals)
    };
    let foreign = tokens[..index]
        .iter()
        .rev()
        .find_map(|token| Some((token, foreign_word(word(token)).filter(|_| token.kind == Kind::Name)?)));
    if let Some((habit, hint)) = foreign.filter(|found| place != Place::Arms && !is_bound(word(found.0))) {
        let error = Diagnostic::error(habit.span, format!("`{}` is not a keyword here", word(habit)), hint);
        return Some(error.about(Topic::UnknownName));
    }
    if let Some(colons) = tokens.get(1).filter(|second| word(second) == "::" && place == Place::Item) {
        return (token.kind == Kind::Arrow)
            .then(|| Diagnostic::error(colons.span, "a signature has one colon", "write `f : Nat → Nat`"));
    }
    // Reading stops at either half of a two-character operator.
    tokens[index.saturating_sub(1)..].windows(2).take(2).find_map(|pair| {
        let span = pair[0].span.to(pair[1].span);
        let hint = match &text[span.range()] {
            ":=" => "define with `=` alone: `f x = …`",
            "==" => "define with one `=`; test a number with `case n as { zero → … | succ m → … }`",
            _ => return None,
        };
        Some(Diagnostic::error(span, format!("`{}` is not part of the language", &text[span.range()]), hint))
    })
}
