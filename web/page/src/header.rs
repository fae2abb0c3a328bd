//! The bar across the top: the gallery, the tabs, Share and Export.

use crate::message::{Message, Panel};
use crate::page::View;
use crate::{exports, share};
use cutaway_ui::draw::controls::{button, menu, option, tag, when};
use cutaway_wasm::{Example, Tab};
use yew::{Html, html};

const TABS: [(Tab, &str); 4] =
    [(Tab::Steps, "Steps"), (Tab::Cost, "Cost"), (Tab::Types, "Types"), (Tab::Translation, "Translation")];

pub fn header(view: &View) -> Html {
    let icon = |name: &'static str, path: &'static str, message| {
        html! {
            <button type="button" class="icon" aria-label={name} title={name} onclick={view.on_click(message)}>
                <svg viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg>
            </button>
        }
    };
    let panel = |name: &'static str, panel: Panel, contents: fn(&View) -> Html| {
        let is_open = view.page.panel == Some(panel);
        let opener = html! { <button type="button" aria-expanded={is_open.to_string()} onclick={view.on_click(Message::Toggle(panel))}>{ name }</button> };
        tag("div", "anchor", [opener, when(is_open, || contents(view))])
    };
    let tools = [
        button("quiet invitation", "Take the tour", view.on_click(Message::Tour(0))),
        icon("Reference", "M7 7.5a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1.1-1.5 2.4M10 15v.5", Message::Toggle(Panel::Reference)),
        icon("Light or dark", "M16 12.5A6.5 6.5 0 0 1 7.5 4a6.5 6.5 0 1 0 8.5 8.5z", Message::SwitchTheme),
        button("present", "Present", view.on_click(Message::Present)),
        panel("Share", Panel::Share, share::card),
        panel("Export", Panel::Export, exports::card),
    ];
    let brand = html! { <h1><span aria-hidden="true" class="logo">{ "⟨" }</span>{ "cutaway" }<span aria-hidden="true" class="logo">{ "⟩" }</span></h1> };
    tag("header", "masthead", [brand, examples(view), tabs(view), tag("div", "tools", tools)])
}

fn examples(view: &View) -> Html {
    let group = |label: &str, options: Vec<Html>| html! { <optgroup label={label.to_owned()}>{ options }</optgroup> };
    let section = |examples: &[Example]| {
        group(
            &examples[0].section,
            examples.iter().map(|example| option(example.name.clone(), example.title.clone())).collect(),
        )
    };
    let drafts: Vec<_> = view
        .page
        .host
        .draft_titles()
        .into_iter()
        .enumerate()
        .map(|(index, title)| option(index.to_string(), title))
        .collect();
    let options = vec![
        option(String::new(), "Examples".to_owned()),
        view.page.gallery.chunk_by(|one, next| one.section == next.section).map(section).collect(),
        when(!drafts.is_empty(), || group("Your drafts", drafts)),
    ];
    let open = view.send.reform(|value: String| value.parse().map_or(Message::OpenExample(value), Message::OpenDraft));
    tag("div", "gallery", [menu("Examples", options, view.page.example().map_or("", |example| &example.name), open)])
}

fn tabs(view: &View) -> Html {
    let tab = |(tab, name): (Tab, &'static str)| {
        let is_open = view.ui.model.setup().tab == tab;
        html! {
            <button type="button" role="tab" id={format!("tab-{}", tab.id())} aria-selected={is_open.to_string()} aria-controls="tab-panel"
                onclick={view.ui.on_change(move |setup, _| setup.tab = tab)}>{ name }</button>
        }
    };
    html! { <div role="tablist" aria-label="Views">{ for TABS.into_iter().map(tab) }</div> }
}
