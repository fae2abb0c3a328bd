//! The Translation tab: each item's source beside its machine code for each pane.

use super::code::{code, problem};
use super::controls::{tag, text};
use super::pane_settings::title;
use crate::Ui;
use cutaway_wasm::{Diagnostic, Translated};
use yew::Html;

#[inline(never)]
pub(super) fn translation_tab(ui: &Ui, panes: &[(usize, Result<Vec<Translated>, Diagnostic>)]) -> Html {
    let heading = |(pane, translated): &(usize, Result<_, Diagnostic>)| {
        tag(
            "div",
            "",
            [
                title(ui.model.setup().pane(*pane).semantics),
                tag("div", "ruler", []),
                translated.as_ref().err().map(problem).unwrap_or_default(),
            ],
        )
    };
    let headings: Vec<_> =
        [tag("div", "", [text("h2", "", "Source")])].into_iter().chain(panes.iter().map(heading)).collect();
    let items = panes.iter().filter_map(|pane| pane.1.as_ref().ok()).max_by_key(|items| items.len());
    let row = |item: &Translated| {
        let cell = |(pane, translated): &(usize, Result<Vec<Translated>, _>)| {
            let same = translated.iter().flatten().find(|other| other.name == item.name);
            let caption = text("span", "caption", ui.model.setup().pane(*pane).semantics.strategy.phrase());
            tag("div", "", [caption, same.map(|same| code(&same.code, None)).unwrap_or_default()])
        };
        let source = tag("div", "written", [code(&item.source, None)]);
        tag("div", "translated", [source].into_iter().chain(panes.iter().map(cell)).collect::<Vec<_>>())
    };
    let legend = [
        "Point at code to see where it comes from. ".into(),
        text("span", "focusing", "Focusing added this"),
        ", so that the code is legal for the strategy, and ".into(),
        text("span", "encoding", "an encoding added this"),
        ".".into(),
    ];
    let rows = items.into_iter().flatten().map(row).collect();
    tag("div", "translation", [tag("div", "translated headings", headings), rows, tag("p", "legend", legend)])
}
