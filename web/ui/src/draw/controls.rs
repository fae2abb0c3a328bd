//! Small controls. Each is built in one place, which also keeps the wasm small.
//!
//! A menu, slider or number field carries its value in `data-value`, which `syncFields` in the host applies after each
//! drawing: by then the options and the range are in place, and half-typed digits can be left alone. Likewise `data-css`
//! stands for `style`, which a strict content policy refuses as an attribute.

use crate::{Action, Ui};
use cutaway_wasm::Setup;
use std::rc::Rc;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::virtual_dom::VTag;
use yew::{AttrValue, Callback, Event, Html, InputEvent, MouseEvent, TargetCast, html};

impl Ui<'_> {
    pub fn on_click(&self, action: Action) -> Callback<MouseEvent> {
        self.act.reform(move |_| action.clone())
    }

    /// A callback that changes the settings according to what a control now holds.
    pub fn on_change<T: Clone + 'static>(&self, change: impl Fn(&mut Setup, T) + 'static) -> Callback<T> {
        changing(&self.act, Rc::new(change))
    }
}

type Change<T> = Rc<dyn Fn(&mut Setup, T)>;

fn changing<T: Clone + 'static>(act: &Callback<Action>, change: Change<T>) -> Callback<T> {
    act.reform(move |value: T| {
        let change = change.clone();
        Action::Change(Rc::new(move |setup| change(setup, value.clone())))
    })
}

/// An element with a class and children.
pub fn tag(name: &'static str, class: &'static str, children: impl Into<Vec<Html>>) -> Html {
    element(name, class, children.into())
}

fn element(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    let mut element = VTag::new(name);
    if !class.is_empty() {
        element.add_attribute("class", class);
    }
    element.add_children(children);
    element.into()
}

/// An element with a class and text.
pub fn text(name: &'static str, class: &'static str, text: &str) -> Html {
    element(name, class, vec![Html::from(text.to_owned())])
}

/// A length in hundredths of an em, for CSS.
pub(crate) fn ems(length: u32) -> String {
    format!("{}.{:02}em", length / 100, length % 100)
}

/// Draws something only if the condition holds.
pub fn when(condition: bool, draw: impl FnOnce() -> Html) -> Html {
    if condition { draw() } else { Html::default() }
}

pub fn button(class: &'static str, label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{ label.to_owned() }</button> }
}

pub fn checkbox(label: &str, checked: bool, changed: Callback<bool>) -> Html {
    let onchange = changed.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    tag("label", "check", [html! { <input type="checkbox" {checked} {onchange} /> }, text("span", "", label)])
}

/// A few choices side by side, of which one is pressed.
pub fn switch<T: Copy + PartialEq + 'static>(
    label: &'static str,
    choices: &[(T, &'static str)],
    chosen: T,
    changed: Callback<T>,
) -> Html {
    let choice = |&(value, words): &(T, &'static str)| {
        let pressed = if value == chosen { "true" } else { "false" };
        html! { <button type="button" aria-pressed={pressed} onclick={changed.reform(move |_| value)}>{ words }</button> }
    };
    html! { <div class="switch" role="group" aria-label={label}>{ choices.iter().map(choice).collect::<Html>() }</div> }
}

/// A labelled menu of (value, text) pairs.
pub fn select(label: &str, options: Vec<(String, String)>, chosen: &str, changed: Callback<String>) -> Html {
    let options = options.into_iter().map(|(value, text)| option(value, text)).collect();
    tag("label", "field", [text("span", "", label), menu(label, options, chosen, changed)])
}

pub fn option(value: String, text: String) -> Html {
    html! { <option {value}>{ text }</option> }
}

pub fn menu(name: &str, options: Vec<Html>, chosen: &str, changed: Callback<String>) -> Html {
    let onchange = changed.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! { <select aria-label={name.to_owned()} data-value={chosen.to_owned()} {onchange}>{ options }</select> }
}

/// Drops what is not a number, so that a field can be empty while it is retyped.
fn numbers<E: TargetCast + 'static>(changed: Callback<u64>) -> Callback<E> {
    Callback::from(move |event: E| {
        let value = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        if value >= 0.0 {
            changed.emit(value as u64);
        }
    })
}

pub fn number(label: &str, name: &str, value: u64, changed: Callback<u64>) -> Html {
    let (name, value) = (AttrValue::from(name.to_owned()), value.to_string());
    let field = html! { <input type="number" min="0" aria-label={name} data-value={value} onchange={numbers::<Event>(changed)} /> };
    tag("label", "field", [text("span", "", label), field])
}

pub fn slider(name: &str, value: u64, most: u64, changed: Callback<u64>) -> Html {
    let (name, value, most) = (name.to_owned(), value.to_string(), most.to_string());
    html! { <input type="range" min="0" max={most} aria-label={name} data-value={value} oninput={numbers::<InputEvent>(changed)} /> }
}
