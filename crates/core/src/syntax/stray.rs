//! Words for text that has no place where it stands.

use super::habits;
use super::place::Place;
use super::scan::{Bracket, Kind, Token};
use crate::diagnostic::{Diagnostic, Edit, Topic};
use crate::notation::Op;

const SEPARATE_ARMS: &str = "put `|` between the arms: `{ zero → … | succ x → y. … }`";

/// Explains why reading stopped at `tokens[index]`.
#[inline(never)]
pub(super) fn explain(text: &str, tokens: &[Token], index: usize, place: Place) -> Diagnostic {
    let index = index.min(tokens.len() - 1);
    let word = |token: &Token| token.text(text);
    let token = &tokens[index];
    let before = &tokens[..index];
    let found = word(token);
    let previous = before.last();
    let here = |message: &str, hint: &str| Diagnostic::error(token.span, message, hint);
    let out_of_place = |hint: &str| here(&format!("`{found}` is out of place here"), hint);

    if place == Place::Members {
        return in_members(text, tokens, index);
    }
    if let Some(habit) = habits::explain(text, tokens, index, place).or_else(|| bad_binder(text, tokens, index)) {
        return habit;
    }
    let is_defined = tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Equals);
    if token.kind == Kind::Keyword && is_defined {
        return reserved(text, token);
    }
    let starts_arm = previous.is_some_and(|previous| matches!(previous.kind, Kind::Bar | Kind::Open(Bracket::Curly)));
    if place == Place::Arms && (token.kind == Kind::Bar || starts_arm) {
        let culprit = tokens.get(index + usize::from(token.kind == Kind::Bar)).unwrap_or(token);
        if matches!(culprit.kind, Kind::Close(_)) {
            return here("no arm follows this `|`", "remove it, or add the arm");
        }
        let hint = "an arm starts with `zero` or `succ`, `head` or `tail`, `left` or `right`, or a declared member";
        return Diagnostic::error(culprit.span, format!("an arm cannot start with `{}`", word(culprit)), hint);
    }
    match (token.kind, place) {
        _ if word(&tokens[0]) == "param" => out_of_place("a `param` is a plain number: `param n = 3`"),
        (Kind::Arrow, Place::Arms) => extra_arrow(text, before, token),
        (Kind::Comma | Kind::Semicolon, Place::Arms) => wrong_separator(text, tokens, token),
        (Kind::Dot | Kind::Comma, Place::Item) if splits_digits(text, token) => {
            out_of_place("a number is whole and in plain digits, such as `1000`; a pair needs brackets, `(a, b)`")
        }
        (Kind::Colon, Place::Cut) => {
            out_of_place("a call stack uses `·` or `::`; an annotation needs brackets, `(x : Nat)`")
        }
        (Kind::Arrow, _) => out_of_place("arms go in `{ }`, a function is `λx. …`, and a signature is `f : A → B`"),
        (Kind::Bar, Place::Cut) => here("this command has a second `‖`", "a command has two sides: `⟨term ‖ coterm⟩`"),
        (Kind::Bar, _) => out_of_place("a command needs angle brackets, `⟨v ‖ e⟩`, and arms need `{ }`"),
        (Kind::Comma, Place::Round) => here("a pair has only two components", "nest them: `(a, (b, c))`"),
        (Kind::Comma, Place::Square) => here(
            "`[e, f]` has only two branches",
            "nest them, `[e, [f, g]]`; a list is `cons 1 (cons 2 nil)`, under `use \"basics\"`",
        ),
        (Kind::Comma, Place::Type) => out_of_place("the type of a pair is `A × B`, in ASCII `A * B`"),
        (Kind::Comma, Place::Cut) => out_of_place("separate the two sides with `‖`, and arguments with `·`"),
        (Kind::Comma, _) => out_of_place("a pair needs brackets, `(a, b)`; arguments need only spaces, `f a b`"),
        (Kind::Dot, Place::Arms) => out_of_place("one name goes before the dot, after the arrow: `succ x → y. …`"),
        (Kind::Dot, _) => out_of_place("a `.` only ends the names of λ, μ or μ̃; a call stack uses `·` or `::`"),
        (Kind::Colon, _) => out_of_place("annotate in brackets, `(x : Nat)`, or give a signature a line of its own"),
        (Kind::Equals, Place::Item) => misplaced_equals(text, tokens, index),
        (Kind::Equals, _) => out_of_place("an arm uses `→`; a local name is `let x = … in …`"),
        (Kind::Semicolon, _) => out_of_place("put each item on a line of its own"),
        (Kind::Power, _) => out_of_place("only an op at the head takes a power, so bracket it: `f (tail^3 s)`"),
        (Kind::TypeSymbol, _) if found == "+" => here("there is no `+` on terms", "write `plus a b`"),
        (Kind::TypeSymbol, _) if matches!(found, "*" | "×") => {
            here(&format!("there is no `{found}` on terms"), "write `times a b`")
        }
        (Kind::TypeSymbol, _) => {
            here(&format!("`{found}` is a type"), "the term of `⊤` is `()`, the coterm of `⊥` is `[]`")
        }
        (Kind::Open(Bracket::Curly), _) => {
            here("these arms belong to nothing", "write `rec n as {…}`, `rec {…} with α` or `corec {…} with seed`")
        }
        (Kind::Keyword, _) if found == "with" => {
            out_of_place("`with` belongs to the coterm `rec {…} with α`; the term `rec n as {…}` has none")
        }
        (Kind::Keyword, _) if found == "as" => out_of_place("`as` belongs in `rec n as {…}`; `corec {…}` takes `with`"),
        (Kind::Keyword, _) if matches!(found, "then" | "else") => out_of_place("write `if b then … else …`"),
        (Kind::Keyword, _) => reserved(text, token),
        (_, Place::Type) => out_of_place("a type is made of `Nat`, `Stream`, `Numbered`, `×`, `+` and `→`"),
        _ => out_of_place("check the brackets before it, and that a new item starts at the margin"),
    }
}

/// The fix mends every `;` or `,` of its kind that stands between two arms of the item.
fn wrong_separator(text: &str, tokens: &[Token], culprit: &Token) -> Diagnostic {
    let found = culprit.text(text);
    let mut brackets = Vec::new();
    let mut edits = Vec::new();
    for pair in tokens.windows(2) {
        let (token, next) = (&pair[0], &pair[1]);
        match token.kind {
            Kind::Open(bracket) => brackets.push(bracket),
            Kind::Close(_) => brackets.truncate(brackets.len().saturating_sub(1)),
            kind if kind == culprit.kind && brackets.last() == Some(&Bracket::Curly) => {
                let bar = if text[..token.span.range().start].ends_with(' ') { "|" } else { " |" };
                edits.push(Edit::replace(
                    token.span,
                    if matches!(next.kind, Kind::Bar | Kind::Close(_)) { "" } else { bar },
                ));
            }
            _ => {}
        }
    }
    let is_spare = edits.iter().any(|edit| edit.span == culprit.span && edit.text.is_empty());
    let (hint, label) = if is_spare {
        ("remove it: only `|` goes between the arms".to_owned(), format!("Remove the `{found}`"))
    } else {
        ("write `|` in its place: `{ zero → … | succ x → y. … }`".to_owned(), format!("Write `|` for `{found}`"))
    };
    Diagnostic::error(culprit.span, format!("`{found}` is out of place here"), hint).with_fix(label, edits)
}

fn in_members(text: &str, tokens: &[Token], index: usize) -> Diagnostic {
    let token = &tokens[index];
    let culprit = tokens.get(index + 1).filter(|_| token.kind == Kind::Bar).unwrap_or(token);
    let hint = match culprit.kind {
        Kind::Keyword | Kind::Binding => return reserved(text, culprit),
        Kind::Close(_) => return Diagnostic::error(token.span, "no member follows this `|`", "remove it, or add one"),
        Kind::Comma | Kind::Semicolon => "write `|` in its place between two members, and only a space between fields",
        Kind::TypeSymbol => "bracket a field whose type is compound: `wrap (Nat × Nat)`",
        _ if tokens[0].text(text) == "codata" => {
            "a destructor is its name, its arguments and its result: `add Nat → Counter`"
        }
        _ => "a constructor is its name and its fields' types: `cons A (List A)`",
    };
    Diagnostic::error(culprit.span, format!("`{}` is out of place here", culprit.text(text)), hint)
}

fn reserved(text: &str, token: &Token) -> Diagnostic {
    Diagnostic::error(token.span, format!("`{}` is a reserved word", token.text(text)), "choose another name")
}

fn splits_digits(text: &str, token: &Token) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    text[..token.span.start as usize].ends_with(is_digit) && text[token.span.end as usize..].starts_with(is_digit)
}

/// For a `.` or `=` that ends the names of a λ, μ or `let`: what among them is no name.
fn bad_binder(text: &str, tokens: &[Token], index: usize) -> Option<Diagnostic> {
    let word = |token: &Token| token.text(text);
    let ends_names = |token: &Token| matches!(token.kind, Kind::Dot | Kind::Equals | Kind::Arrow);
    let start = tokens[..index]
        .iter()
        .rposition(|token| ends_names(token) || token.kind == Kind::Binding || word(token) == "let")?;
    let binder = &tokens[start];
    let names = &tokens[start + 1..index];
    let is_let = word(binder) == "let";
    if ends_names(binder) || tokens[index].kind != if is_let { Kind::Equals } else { Kind::Dot } {
        return None;
    }
    let first = names.first()?;
    let culprit = names.iter().find(|token| token.kind != Kind::Name);
    let (span, message, hint) = match culprit {
        Some(culprit) if is_let && word(culprit) == "rec" => {
            (culprit.span, "a `let` cannot be recursive".into(), "give it a line of its own, as `rec f x = …`")
        }
        Some(culprit) if culprit.kind == Kind::Keyword => return Some(reserved(text, culprit)),
        _ => {
            let hint = match culprit {
                _ if names.iter().any(|token| token.kind == Kind::Comma) && word(first) == "(" => {
                    "name the whole pair, and take it apart with `fst` and `snd`"
                }
                None if is_let => "for a function, write `let f = λx. … in …`",
                _ if is_let => "write `let x = … in …`",
                _ => "write `λx y. …`, `μα.⟨…⟩` or `μ̃x.⟨…⟩`",
            };
            let what = if matches!(word(binder), "λ" | "\\") { "only names" } else { "one name" };
            (first.span.to(names.last()?.span), format!("`{}` binds {what}", word(binder)), hint)
        }
    };
    Some(Diagnostic::error(span, message, hint))
}

/// An arrow that no arm can take: either a `|` is missing before its op, or more than a name stands after that op.
fn extra_arrow(text: &str, before: &[Token], arrow: &Token) -> Diagnostic {
    let start = before.iter().rposition(|token| matches!(token.kind, Kind::Bar | Kind::Open(Bracket::Curly)));
    let arm = &before[start.map_or(0, |start| start + 1)..];
    let is_op = |token: &&Token| Op::named(token.text(text)).is_some();
    match arm {
        _ if arm.iter().any(|token| token.kind == Kind::Arrow) => match arm.iter().rev().take(2).find(is_op) {
            Some(op) => Diagnostic::error(op.span, "a `|` is missing before this arm", SEPARATE_ARMS)
                .with_fix("Add the `|`", vec![Edit::insert(op.span.start, "| ")]),
            None => Diagnostic::error(arrow.span, "this arm has a second arrow", SEPARATE_ARMS),
        },
        [_, first, .., last] | [_, first @ last] => {
            let hint = if arm[1..].iter().any(|token| is_op(&token) || token.kind == Kind::Numeral) {
                "write `succ m → …`, and look into `m` with another `case`"
            } else {
                "write `succ m → …`; a recursive result is named after the arrow: `succ m → y. …`"
            };
            Diagnostic::error(first.span.to(last.span), "an arm takes one plain name before its arrow", hint)
        }
        _ => Diagnostic::error(arrow.span, "this arm has a second arrow", SEPARATE_ARMS),
    }
}

fn misplaced_equals(text: &str, tokens: &[Token], index: usize) -> Diagnostic {
    let line_start = tokens[..=index].iter().rposition(|token| token.indent.is_some()).unwrap_or(0);
    let first = tokens[0].text(text);
    let head = if first == "rec" && index > 2 { &tokens[1..] } else { tokens };
    // `zero` and `succ` among the arguments are more likely a pattern than a name.
    let is_reserved = |token: &&Token| {
        let word = token.text(text);
        (token.kind == Kind::Keyword || word == "mu")
            && (token.span == tokens[0].span || !matches!(word, "zero" | "succ"))
    };
    if line_start > 0 {
        let message = "this line is indented, so it continues the item above";
        Diagnostic::error(tokens[line_start].span, message, "start a new definition in the same column as the last")
    } else if let Some(word) = head.iter().find(|token| token.kind != Kind::Name).filter(is_reserved) {
        let is_defined_op = word.span == tokens[0].span && Op::named(first).is_some();
        reserved(text, word).about(if is_defined_op { Topic::NameTaken } else { Topic::Other })
    } else if tokens[..index].iter().any(|token| token.kind == Kind::Equals) {
        Diagnostic::error(tokens[index].span, "this item has a second `=`", "put each definition on a line of its own")
    } else if tokens.get(1).is_some_and(|token| token.kind == Kind::Colon) {
        let hint = format!("write `{first} : …` on one line and `{first} = …` on the next");
        Diagnostic::error(tokens[index].span, "a signature cannot hold a definition", hint)
    } else {
        let hint = if tokens[..index].iter().any(|token| token.kind == Kind::Comma) {
            "separate the names with spaces, `f x y = …`; take a pair apart with `fst` and `snd`"
        } else if tokens[..index]
            .iter()
            .any(|token| matches!(token.kind, Kind::Keyword | Kind::Numeral | Kind::Open(_)))
        {
            "match in the body: `f n = case n as { zero → … | succ m → … }`"
        } else {
            "write `f x y = …`"
        };
        Diagnostic::error(tokens[0].span.to(tokens[index].span), "a definition takes only names before `=`", hint)
    }
}
