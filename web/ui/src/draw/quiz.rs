//! The question that stands where the next rule would.

use super::code::rule_label;
use super::controls::{button, tag, text};
use super::glossary::explained;
use crate::model::PaneView;
use crate::{Action, Ui};
use cutaway_wasm::{Exercise, MachineKind, Rule};
use web_sys::HtmlTextAreaElement;
use yew::{Html, InputEvent, KeyboardEvent, TargetCast, html};

#[inline(never)]
pub(super) fn question(ui: &Ui, pane: &PaneView) -> Html {
    let setup = ui.model.setup();
    // Krivine and CEK states have no syntax to type.
    let has_syntax = setup.pane(pane.index).semantics.machine != MachineKind::KrivineCek;
    if setup.exercise == Some(Exercise::State) && has_syntax { next_state(ui, pane) } else { next_rule(ui, pane) }
}

fn reveal(ui: &Ui, pane: usize) -> Html {
    button("quiet", "Reveal", ui.on_click(Action::Reveal(pane)))
}

fn next_rule(ui: &Ui, pane: &PaneView) -> Html {
    let choice = |&rule: &Rule| {
        let onclick = ui.on_click(Action::GuessRule(pane.index, rule));
        html! {
            <button type="button" aria-label={rule.label()} data-choice={rule.id()} {onclick}>{ rule_label(rule) }</button>
        }
    };
    let choices: Vec<_> = pane.rules.iter().map(choice).chain([reveal(ui, pane.index)]).collect();
    tag("div", "question", [text("p", "", "Which rule fires next?"), tag("div", "choices", choices)])
}

fn next_state(ui: &Ui, pane: &PaneView) -> Html {
    let index = pane.index;
    let typed = ui.model.quiz.panes[index].typed_at(ui.model.session.position(index));
    let value = typed.unwrap_or(&pane.as_source).to_owned();
    let oninput = ui.act.reform(move |event: InputEvent| {
        Action::TypeGuess(index, Some(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    let act = ui.act.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() {
            event.prevent_default();
            act.emit(Action::GuessState(index));
        }
    };
    let choices = [
        button("primary", "Check", ui.on_click(Action::GuessState(index))),
        button("quiet", "Start from this state", ui.on_click(Action::TypeGuess(index, None))),
        reveal(ui, index),
    ];
    // A script gives the box its abbreviations, and fills the palette: see `static/scripts/editor`.
    html! {
        <div class="question">
            { text("p", "", "Edit this into the next state, as written or as machine code.") }
            <textarea aria-label="Next state" data-code="" rows="2" spellcheck="false" autocapitalize="off" translate="no"
                {value} {oninput} {onkeydown} />
            <div class="palette" />
            { tag("div", "choices", choices) }
        </div>
    }
}

pub(super) fn feedback(ui: &Ui, pane: usize) -> Html {
    if ui.model.setup().exercise.is_none() {
        return Html::default();
    }
    let (class, words) = match &ui.model.quiz.panes[pane].feedback {
        Some(feedback) if feedback.is_right => ("feedback is-right", feedback.words.as_str()),
        Some(feedback) => ("feedback is-wrong", feedback.words.as_str()),
        None => ("feedback", ""),
    };
    html! { <p {class} role="status">{ explained(words) }</p> }
}
