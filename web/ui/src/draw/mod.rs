//! Components that draw the model. None of them knows a rule.

mod code;
pub mod controls;
mod cost;
pub mod glossary;
mod pane;
mod pane_settings;
mod proof;
mod quiz;
mod sparkline;
mod state;
mod translation;
mod transport;

pub use code::{message, rule_label};
pub use pane_settings::{encoding_boxes, machine_select};
pub use transport::transport;

use crate::Ui;
use crate::model::Content;
use yew::{Html, html};

/// What the open tab shows.
pub fn content(ui: &Ui) -> Html {
    match &ui.model.content {
        Content::Steps(panes) => html! {
            <>
                <div class="panes" data-count={panes.len().to_string()}>
                    { panes.iter().map(|view| pane::pane(ui, view, panes)).collect::<Html>() }
                </div>
                { pane::announcement(ui, panes) }
            </>
        },
        Content::Cost => cost::cost_lab(ui),
        Content::Types(derivation) => proof::types_tab(ui, derivation),
        Content::Translation(panes) => translation::translation_tab(ui, panes),
    }
}
