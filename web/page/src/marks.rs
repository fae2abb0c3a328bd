//! The legend under the Steps view.

use cutaway_ui::draw::controls::tag;
use cutaway_ui::draw::glossary::explained;
use yew::Html;

/// What the colours and marks of a state mean, each drawn in its own style.
pub fn marks() -> Html {
    let marks = [
        ("term", "producer"),
        ("coterm", "continuation"),
        ("redex", "the redex, which the next step rewrites"),
        ("result", "what the last step rewrote"),
        ("fresh", "what the last step added"),
        ("was-here", "where a used frame stood"),
        ("folded-name", "folded: click to open"),
        ("", "In the list, the latest state is first, beside the rule that led to it."),
    ];
    tag("p", "marks", marks.map(|(class, meaning)| tag("span", class, [explained(meaning)])))
}
