//! The settings of the run, beside the editor, and what to watch for in an example.

use crate::message::Message;
use crate::page::View;
use cutaway_ui::draw::controls::{button, checkbox, number, select, slider, tag, text, when};
use cutaway_ui::draw::glossary::explained;
use cutaway_ui::{Ui, draw};
use cutaway_wasm::{Exercise, Pane, Param, Semantics, Strategy, Tab, limits};
use yew::Html;

const MOST_SLIDERS: usize = 12;
const MOST_ENTRIES_LISTED: usize = 500;
const MOST_STREAM_ELEMENTS: u64 = 10_000;

pub fn settings(view: &View) -> Html {
    let ui = &view.ui;
    let setup = ui.model.setup();
    let program = ui.model.session.program();
    let entries = program.entry_types();
    let chosen = setup.entry.unwrap_or(entries.len());
    let verdict = match chosen.checked_sub(1).and_then(|index| entries.get(index)).map(|entry| &entry.ty) {
        Some(Some(ty)) => tag("p", "typing is-right", [text("code", "", ty)]),
        Some(None) if setup.unchecked => text("p", "typing is-wrong", "ill typed, and running anyway"),
        _ => Html::default(),
    };
    let picker = || {
        let listed = entries.iter().rev().take(MOST_ENTRIES_LISTED).rev();
        let options = listed
            .map(|entry| (entry.entry.unwrap_or(0).to_string(), entry.label.chars().take(60).collect()))
            .collect();
        select(
            "Entry",
            options,
            &chosen.to_string(),
            ui.on_change(|setup, entry: String| setup.entry = entry.parse().ok()),
        )
    };
    let modes = [("", "off"), (Exercise::Rule.id(), "pick the rule"), (Exercise::State.id(), "type the state")];
    let set_exercise = ui.on_change(|setup, id: String| {
        setup.exercise = Exercise::from_id(&id);
        setup.tab = Tab::Steps;
    });
    let exercise = select("Predict", pairs(&modes), setup.exercise.map_or("", Exercise::id), set_exercise);
    let sliders = program.params().iter().take(MOST_SLIDERS).map(|found| param(ui, found)).collect();
    let rows = [
        tag("div", "options", [sliders, when(entries.len() > 1, picker), verdict, caption_button(view)]),
        tag("div", "options", [draw::machine_select(ui, setup.pane_ids()), exercise, more_settings(ui)]),
        watch(view),
    ];
    tag("div", "settings", rows)
}

fn caption_button(view: &View) -> Html {
    let session = &view.ui.model.session;
    let runs = session.setup().pane_ids().into_iter().any(|pane| session.error(pane).is_none());
    when(runs && session.setup().tab == Tab::Steps, || {
        button("quiet add-caption", "Add a caption", view.on_click(Message::AddCaption))
    })
}

fn watch(view: &View) -> Html {
    let Some(example) = view.page.example() else { return Html::default() };
    tag("p", "watch", [text("strong", "", &format!("{}. ", example.title)), explained(&example.watch)])
}

fn pairs(options: &[(&str, &str)]) -> Vec<(String, String)> {
    options.iter().map(|&(value, label)| (value.to_owned(), label.to_owned())).collect()
}

fn param(ui: &Ui, param: &Param) -> Html {
    let name = param.name.clone();
    let value = u64::from(param.value);
    let set = ui.on_change(move |setup, value: u64| setup.set_param(&name, value.min(limits::NUMERAL.into()) as u32));
    // The range follows what was written, so that it does not move under the thumb.
    let most = (2 * u64::from(param.written)).max(12).max(value).min(limits::NUMERAL.into());
    tag(
        "div",
        "param",
        [
            text("code", "", &param.name),
            slider(&param.name, value, most, set.clone()),
            number("", &format!("Value of {}", param.name), value, set),
        ],
    )
}

fn more_settings(ui: &Ui) -> Html {
    let setup = ui.model.setup();
    let mirror = ui.on_change(|setup, on| {
        let mut by_name = Semantics::new(Strategy::ByName);
        by_name.dual = on;
        setup.set_pane_list(&[Pane::new(Semantics::new(Strategy::ByValue)), Pane::new(by_name)]);
        setup.apart = false;
    });
    let is_mirrored = setup.pane_list().iter().any(|pane| pane.semantics.dual);
    let fields = [
        draw::encoding_boxes(ui, setup.pane_ids()),
        checkbox("mirror: the dual by name on the right", is_mirrored, mirror),
        number("Limit on steps", "Limit on steps", setup.limit, ui.on_change(|setup, limit| setup.limit = limit)),
        number(
            "Elements of a stream",
            "Elements of a stream",
            setup.take.into(),
            ui.on_change(|setup, take: u64| setup.take = take.clamp(1, MOST_STREAM_ELEMENTS) as u32),
        ),
    ];
    tag("details", "popover", [text("summary", "", "More settings"), tag("div", "card", fields)])
}
