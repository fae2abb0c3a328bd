//! The question that stands where the next rule would.

use super::code::{message, rule_label};
use super::controls::{button, tag, text};
use crate::model::PaneView;
use crate::{Action, Ui};
use cutaway_wasm::{Exercise, MachineKind, Rule};
use web_sys::HtmlTextAreaElement;
use yew::{Html, InputEvent, KeyboardEvent, TargetCast, html};

pub(super) fn question(ui: &Ui, pane: &PaneView) -> Html {
    let (index, semantics) = (pane.index, ui.model.setup().pane(pane.index).semantics);
    let reveal = button("quiet", "Reveal", ui.on_click(Action::Reveal(index)));
    // Krivine and CEK states have no syntax to type.
    if ui.model.setup().exercise == Some(Exercise::Rule) || semantics.machine == MachineKind::KrivineCek {
        let choice = |&rule: &Rule| {
            html! {
                <button type="button" aria-label={rule.label()} data-choice={rule.id()} onclick={ui.on_click(Action::GuessRule(index, rule))}>
                    { rule_label(rule) }
                </button>
            }
        };
        let choices: Vec<_> = semantics.rules().iter().map(choice).chain([reveal]).collect();
        return tag("div", "question", [text("p", "", "Which rule fires next?"), tag("div", "choices", choices)]);
    }
    let value = ui.model.quiz.typed[index].clone().unwrap_or_else(|| pane.as_source.clone());
    let oninput = ui.act.reform(move |event: InputEvent| {
        Action::TypeGuess(index, event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    let act = ui.act.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.shift_key() {
            event.prevent_default();
            act.emit(Action::GuessState(index));
        }
    };
    let field = html! {
        <textarea aria-label="Next state" rows="3" spellcheck="false" autocapitalize="off" {value} {oninput} {onkeydown} />
    };
    let prompt = tag("p", "", [message("Edit this into the next state. ASCII will do: `<mu a. <1 || a> || alpha>`.")]);
    tag(
        "div",
        "question",
        [prompt, field, tag("div", "choices", [button("", "Check", ui.on_click(Action::GuessState(index))), reveal])],
    )
}

pub(super) fn feedback(ui: &Ui, index: usize) -> Html {
    let (class, words) = match &ui.model.quiz.feedback[index] {
        _ if ui.model.setup().exercise.is_none() => return Html::default(),
        Some((true, words)) => ("feedback is-right", &**words),
        Some((false, words)) => ("feedback is-wrong", &**words),
        None => ("feedback", ""),
    };
    html! { <p {class} role="status">{ message(words) }</p> }
}
