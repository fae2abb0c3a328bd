//! One screen of keys, syntax and rules.

use crate::message::Message;
use crate::page::View;
use cutaway_ui::draw::controls::{button, tag, text};
use cutaway_ui::draw::{message, rule_label};
use yew::{Html, html};

const KEYS: &[(&str, &str)] = &[
    ("← →", "back, and step"),
    ("Home End", "the first state, and the last"),
    ("Space", "play or pause"),
    ("?", "this reference"),
    ("Esc", "close it, or leave the editor"),
    ("\\mu Space", "in the editor, `μ`; also `\\mut`, `\\alpha`, `\\to`"),
];

const SYNTAX: &[(&str, &str)] = &[
    ("⟨v ‖ e⟩", "a command: a term meets a coterm"),
    ("μα.c  μ̃x.c", "name the continuation; name the value"),
    ("λx.v  v · e", "a function; a call stack"),
    ("0  succ v", "numbers; `succ³ v` repeats"),
    ("rec {…} with e", "`{zero → v | succ y → z. w}`"),
    ("head e  tail e", "observations of a stream"),
    ("corec {…} with v", "`{head α → e | tail β → γ. f}`"),
    ("(v, w)  fst e", "pairs; also `snd`"),
    ("left v  [e, f]", "sums; also `right`"),
    ("f a  let  rec n as", "sugar, for terms"),
    ("f x = v  f : A", "a definition, a signature"),
    ("param n = 3", "a number with a slider"),
    ("\\ mu mu~ < || > :: ->", "ASCII for `λ μ μ̃ ⟨ ‖ ⟩ · →`"),
];

pub fn reference(view: &View) -> Html {
    let row = |name: Html, meaning: Html| tag("div", "", [tag("dt", "", [name]), tag("dd", "", [meaning])]);
    let table = |rows: &[(&str, &str)]| {
        tag(
            "dl",
            "",
            rows.iter().map(|(name, meaning)| row(text("code", "", name), message(meaning))).collect::<Vec<_>>(),
        )
    };
    let semantics = view.ui.model.setup().panes[view.ui.model.setup().shown_panes()[0]];
    let rules: Vec<_> = semantics
        .rules()
        .iter()
        .map(|&rule| row(rule_label(rule), text("code", "", semantics.describe(rule).0)))
        .collect();
    let strategies = "By value, `μα.c` is no value V, so it cannot be substituted and runs first. \
        By name, `μ̃x.c` is no covalue E, so it runs first. Nothing else differs.";
    html! {
        <dialog class="reference" aria-label="Reference">
            { button("close", "Close", view.on_click(Message::ClosePanel)) }
            { tag("section", "", [text("h2", "", "Syntax"), table(SYNTAX)]) }
            { tag("section", "", [
                text("h2", "", "Rules"), tag("dl", "rules", rules), tag("p", "", [message(strategies)]), text("h2", "", "Keys"), table(KEYS),
            ]) }
        </dialog>
    }
}

/// What the colours and marks of a state mean, each drawn in its own style.
pub fn marks() -> Html {
    let marks = [
        ("term", "producer"),
        ("coterm", "consumer"),
        ("redex", "the next redex"),
        ("result", "what the last redex became"),
        ("fresh", "what the last step added"),
        ("seed", "a seed"),
    ];
    tag("p", "marks", marks.map(|(class, meaning)| text("span", class, meaning)))
}
