//! The legend under the Steps view.

use cutaway_ui::draw::controls::{tag, text};
use yew::Html;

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
