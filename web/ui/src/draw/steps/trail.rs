//! The last few states, a line each.

use crate::draw::code::{code, label};
use crate::draw::controls::tag;
use crate::model::PaneView;
use crate::{Action, Ui};
use cutaway_wasm::{Marks, Move, TraceLine, grouped};
use std::rc::Rc;
use yew::{Component, Context, Html, Properties, html};

#[inline(never)]
pub(super) fn trail(ui: &Ui, pane: &PaneView) -> Html {
    let is_exercise = ui.model.setup().exercise.is_some();
    let parts_at = ui.model.session.parting().filter(|_| !is_exercise).map(|parting| parting.step);
    let row = |(index, line): (usize, &Rc<TraceLine>)| {
        let position = line.step + line.readback;
        let onclick = ui.on_click(Action::Go(ui.model.session.moving_with(pane.index), Move::To(position)));
        let words = if line.readback > 0 { format!("+{}", grouped(line.readback)) } else { grouped(line.step) };
        let number = html! { <button type="button" class="step-number" {onclick}>{ words }</button> };
        let rule = line.label.as_ref().map(|(symbol, subscript)| label(symbol, subscript)).unwrap_or_default();
        // The redex of the state on show would give an exercise's answer away.
        let hides_marks = is_exercise && index == 0;
        // With keys, a step adds one row and drops one, and the browser lays out no other.
        html! {
            <li key={position} class={(parts_at == Some(position)).then_some("parts-here")}>
                { number }{ tag("span", "", [rule]) }<State line={line.clone()} {hides_marks} />
            </li>
        }
    };
    tag("ol", "trail", pane.trail.iter().enumerate().map(row).collect::<Vec<_>>())
}

/// A component, so that a line that stays is neither built nor compared again.
struct State;

#[derive(Properties, PartialEq)]
struct Printed {
    line: Rc<TraceLine>,
    hides_marks: bool,
}

impl Component for State {
    type Message = ();
    type Properties = Printed;

    fn create(_: &Context<State>) -> State {
        State
    }

    fn view(&self, context: &Context<State>) -> Html {
        let Printed { line, hides_marks } = context.props();
        let mut text = line.text.clone();
        if *hides_marks {
            for piece in text.lines.iter_mut().flat_map(|line| &mut line.pieces) {
                piece.marks = Marks::NONE;
            }
        }
        code(&text, None)
    }
}
