//! Code as HTML. Hovering is left to a script, which reads the `data-` attributes.

use super::controls::{tag, text};
use super::glossary::meaning;
use cutaway_wasm::{Diagnostic, Fold, Line, Marks, Piece, Rule, Side, Text, Token};
use yew::virtual_dom::VTag;
use yew::{Callback, Html, html};

/// Marks that wrap a stretch of pieces, outermost first, so that a highlight has no seams.
const WRAPPERS: [(Marks, &str); 7] = [
    (Marks::FOCUS, "in-hand"),
    (Marks::SEED, "seed"),
    (Marks::FRESH, "fresh"),
    (Marks::FOCUSING, "focusing"),
    (Marks::ENCODING, "encoding"),
    (Marks::RESULT, "result"),
    (Marks::REDEX, "redex"),
];

/// Screen readers drop its tilde, and say the same as for μ.
const MU_TILDE: &str = "μ̃";

/// A click on something folded.
#[derive(Clone, Copy)]
pub(super) struct Unfolding {
    pub fold: Fold,
    /// Whether it is a definition's name, and not something left out.
    pub is_name: bool,
}

/// With `unfold`, what is folded is a button.
pub(super) fn code(code: &Text, unfold: Option<&Callback<Unfolding>>) -> Html {
    let line =
        |line: &Line| tag("span", "line", [Html::from(" ".repeat(line.indent)), wrapped(&line.pieces, 0, unfold)]);
    html! { <code class="code" translate="no">{ code.lines.iter().map(line).collect::<Html>() }</code> }
}

fn wrapped(pieces: &[Piece], layer: usize, unfold: Option<&Callback<Unfolding>>) -> Html {
    let Some(&(mark, class)) = WRAPPERS.get(layer) else {
        return pieces.chunk_by(look_alike).map(|run| piece(run, unfold)).collect();
    };
    if !pieces.iter().any(|piece| piece.marks.has(mark)) {
        return wrapped(pieces, layer + 1, unfold);
    }
    let draw = |run: &[Piece]| match wrapped(run, layer + 1, unfold) {
        inside if run[0].marks.has(mark) && mark == Marks::REDEX => {
            html! { <span {class} role="group" aria-label={class}>{ inside }</span> }
        }
        inside if run[0].marks.has(mark) => tag("span", class, [inside]),
        inside => inside,
    };
    pieces.chunk_by(|one, next| one.marks.has(mark) == next.marks.has(mark)).map(draw).collect()
}

fn class(piece: &Piece) -> &'static str {
    let side = if piece.marks.has(Marks::CONTEXT) { Some(Side::Coterm) } else { piece.side };
    match (side, piece.token) {
        (_, Token::Type) => "type",
        (Some(Side::Term), _) => "term",
        (Some(Side::Coterm), _) => "coterm",
        (None, _) => "cut",
    }
}

fn look_alike(one: &Piece, next: &Piece) -> bool {
    let looks = |piece: &Piece| {
        (
            class(piece),
            piece.binder,
            piece.source,
            piece.fold,
            piece.row,
            piece.text.contains(MU_TILDE),
            piece.token == Token::Hole,
        )
    };
    looks(one) == looks(next)
}

fn piece(run: &[Piece], unfold: Option<&Callback<Unfolding>>) -> Html {
    let (first, content) = (&run[0], run.iter().map(|piece| &*piece.text).collect::<String>());
    let mut span = VTag::new("span");
    span.add_attribute("class", class(first));
    if let Some(binder) = first.binder {
        span.add_attribute(if first.token == Token::Binder { "data-binds" } else { "data-bound" }, binder.to_string());
    }
    if let Some(source) = first.source {
        span.add_attribute("data-source", format!("{} {}", source.start, source.end));
    }
    if let Some((kind, height)) = first.row {
        span.add_attribute("data-of", format!("{} {height}", kind.id()));
    }
    if content.contains(MU_TILDE) {
        span.add_attribute("role", "img");
        span.add_attribute("aria-label", content.replace(MU_TILDE, "mu tilde "));
    }
    if let Some(hole) = (first.token == Token::Hole).then(|| meaning("□")).flatten() {
        span.add_attribute("data-meaning", hole);
    }
    let is_name = first.token == Token::Definition;
    span.add_child(match first.fold.zip(unfold) {
        Some((fold, unfold)) => html! {
            <button type="button" class="fold" title="Unfold" onclick={unfold.reform(move |_| Unfolding { fold, is_name })}>{ content }</button>
        },
        None => content.into(),
    });
    span.into()
}

pub fn rule_label(rule: Rule) -> Html {
    let (symbol, subscript) = rule.label_parts();
    label(symbol, subscript)
}

/// A rule's name, such as β with `cons` under it.
pub(super) fn label(symbol: &str, subscript: &str) -> Html {
    let spoken = symbol.contains(MU_TILDE).then_some("mu tilde");
    html! {
        <span class="rule" translate="no" role={spoken.map(|_| "img")} aria-label={spoken}>
            { symbol.to_owned() }{ text("sub", "", subscript) }
        </span>
    }
}

/// Prose in which `backticks` hold code.
pub fn message(prose: &str) -> Html {
    prose
        .split('`')
        .enumerate()
        .map(|(index, part)| if index % 2 == 1 { text("code", "", part) } else { part.to_owned().into() })
        .collect()
}

pub(super) fn problem(error: &Diagnostic) -> Html {
    tag("p", "problem", [tag("strong", "", [message(&error.message)]), tag("span", "hint", [message(&error.hint)])])
}
