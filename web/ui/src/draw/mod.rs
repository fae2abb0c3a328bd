//! Components that draw the model. None of them knows a rule.

mod code;
pub mod controls;
mod cost;
pub mod glossary;
mod pane_settings;
mod proof;
mod quiz;
mod steps;
mod translation;
mod transport;

pub use code::{message, rule_label};
pub use pane_settings::{encoding_boxes, machine_select};
pub use transport::transport;

use crate::Ui;
use crate::model::Content;
use yew::Html;

/// What the open tab shows.
pub fn content(ui: &Ui) -> Html {
    match &ui.model.content {
        Content::Steps(view) => steps::steps_tab(ui, view),
        Content::Cost => cost::cost_lab(ui),
        Content::Types(derivation) => proof::types_tab(ui, derivation),
        Content::Translation(panes) => translation::translation_tab(ui, panes),
    }
}
