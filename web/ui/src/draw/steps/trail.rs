//! The last few states, a line each.

use crate::draw::code::{code, label};
use crate::draw::controls::tag;
use crate::model::PaneView;
use crate::{Action, Ui};
use cutaway_wasm::{Marks, Move, TraceLine, grouped};
use std::rc::Rc;
use yew::{Html, html};

pub(super) fn trail(ui: &Ui, pane: &PaneView) -> Html {
    let is_exercise = ui.model.setup().exercise.is_some();
    let parts_at = ui.model.session.parting().filter(|_| !is_exercise).map(|parting| parting.step);
    let row = |(index, line): (usize, &Rc<TraceLine>)| {
        let position = line.step + line.readback;
        let onclick = ui.on_click(Action::Go(ui.model.session.moving_with(pane.index), Move::To(position)));
        let words = if line.readback > 0 { format!("+{}", grouped(line.readback)) } else { grouped(line.step) };
        let number = html! { <button type="button" class="step-number" {onclick}>{ words }</button> };
        let rule = line.label.as_ref().map(|(symbol, subscript)| label(symbol, subscript)).unwrap_or_default();
        let mut text = line.text.clone();
        // The redex of the state on show would give an exercise's answer away.
        if is_exercise && index == 0 {
            for piece in text.lines.iter_mut().flat_map(|line| &mut line.pieces) {
                piece.marks = Marks::NONE;
            }
        }
        // With keys, a step adds one row and drops one, and the browser lays out no other.
        html! {
            <li key={position} class={(parts_at == Some(position)).then_some("parts-here")}>
                { number }{ tag("span", "", [rule]) }{ code(&text, None) }
            </li>
        }
    };
    tag("ol", "trail", pane.trail.iter().enumerate().map(row).collect::<Vec<_>>())
}
