//! What a screen reader hears after each move.

use super::outlook::verdict;
use crate::Ui;
use crate::model::{PaneView, StepsView};
use yew::{Html, html};

/// Characters of a result that are read out.
const LONGEST_RESULT: usize = 80;

/// Nothing is said while Play goes on, or while a move waits for a long run.
pub(super) fn announcement(ui: &Ui, view: &StepsView) -> Html {
    let model = ui.model;
    let is_behind = |pane: &PaneView| {
        model.session.is_running(pane.index)
            && model.setup().pane(pane.index).position.step > model.session.length(pane.index)
    };
    let is_moving = model.player.is_playing || model.session.is_waiting() || view.panes.iter().any(is_behind);
    let mut words = String::new();
    if !is_moving {
        words.extend(view.panes.iter().filter_map(|pane| spoken(ui, pane)));
        words.extend(view.caption.as_deref());
    }
    html! { <p class="unseen" role="status" aria-live="polite">{ words }</p> }
}

fn spoken(ui: &Ui, pane: &PaneView) -> Option<String> {
    let scene = pane.scene.as_ref().filter(|_| ui.model.session.error(pane.index).is_none())?;
    let mut words = format!("{}: ", ui.model.setup().pane(pane.index).semantics.strategy.phrase());
    words +=
        &if scene.readback > 0 { format!("read-back step {}", scene.readback) } else { format!("step {}", scene.step) };
    if let Some(last) = &scene.last {
        words += &format!(", rule {}", last.rule.id().replace('~', " tilde").replace('-', " "));
    }
    if let Some(verdict) = verdict(pane, scene) {
        words += &format!(", {}", verdict.word);
        if let Some(result) = pane.ending.as_ref().and_then(|ending| ending.result.as_ref()) {
            words += " with result ";
            words.extend(result.chars().take(LONGEST_RESULT));
        }
    }
    Some(words + ". ")
}
