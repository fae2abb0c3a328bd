//! The editor's surroundings: its messages, and the settings of the run.

use crate::message::Message;
use crate::page::View;
use cutaway_ui::draw::controls::{button, checkbox, number, select, slider, tag, text, when};
use cutaway_ui::{Ui, draw};
use cutaway_wasm::{Diagnostic, Exercise, Param, Semantics, Severity, Shown, Strategy, Tab, limits};
use yew::{Html, html};

const MOST_PROBLEMS_LISTED: usize = 8;
const MOST_SLIDERS: usize = 12;
const MOST_ENTRIES_LISTED: usize = 500;

pub fn workbench(view: &View) -> Html {
    let example = view.page.example().filter(|_| view.page.tour.is_none());
    let caption = example.map_or_else(Html::default, |example| {
        tag("p", "watch", [text("strong", "", &format!("{}. ", example.title)), draw::message(&example.watch)])
    });
    // The script puts the editor into the slot, and Yew leaves it alone.
    let editing = tag("div", "editing", [html! { <div id="editor-slot" /> }, messages(view)]);
    tag("div", "workbench", [editing, settings(&view.ui, caption)])
}

fn messages(view: &View) -> Html {
    let model = view.ui.model;
    let setup = model.setup();
    let all = model.session.program().diagnostics();
    let item = |problem: &Diagnostic| {
        let place = problem.span.map_or_else(Html::default, |span| {
            let (line, column) = span.line_and_column(&setup.source);
            let units = span.in_utf16(&setup.source);
            button(
                "place",
                &format!("{line}:{column}"),
                view.on_click(Message::Select { start: units.start, end: units.end }),
            )
        });
        let words =
            [tag("strong", "", [draw::message(&problem.message)]), tag("span", "hint", [draw::message(&problem.hint)])];
        tag(
            "div",
            if problem.is_error() { "message is-wrong" } else { "message is-warning" },
            [place, tag("p", "problem", words)],
        )
    };
    let more = all.len().saturating_sub(MOST_PROBLEMS_LISTED);
    let only_types_object =
        (0..2).any(|pane| model.session.error(pane).is_some_and(|error| error.severity == Severity::TypeError));
    let run_anyway = view.ui.on_change(|setup, _| {
        setup.unchecked = true;
        setup.steps = [0, 0];
    });
    html! {
        <div class="messages" aria-live="polite">
            { all.iter().take(MOST_PROBLEMS_LISTED).map(item).collect::<Html>() }
            { when(more > 0, || text("p", "legend", &format!("and {more} more, underlined in the program"))) }
            { when(only_types_object, || button("", "Run anyway", run_anyway)) }
        </div>
    }
}

fn settings(ui: &Ui, caption: Html) -> Html {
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
        tag("div", "options", [sliders, when(entries.len() > 1, picker), verdict]),
        tag("div", "options", [draw::machine_select(ui, 0..2), exercise, more_settings(ui)]),
        caption,
    ];
    tag("div", "settings", rows)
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
        setup.panes = [Strategy::ByValue, Strategy::ByName].map(Semantics::new);
        setup.panes[1].dual = on;
        setup.shown = Shown::Both;
        setup.apart = false;
    });
    let panes = [(Shown::Both.id(), "both"), (Shown::Left.id(), "left only"), (Shown::Right.id(), "right only")];
    let fields = [
        draw::encoding_boxes(ui, 0..2),
        checkbox("mirror: the dual by name on the right", setup.panes[1].dual, mirror),
        select(
            "Panes",
            pairs(&panes),
            setup.shown.id(),
            ui.on_change(|setup, id: String| setup.shown = Shown::from_id(&id).unwrap_or(Shown::Both)),
        ),
        number("Limit on steps", "Limit on steps", setup.limit, ui.on_change(|setup, limit| setup.limit = limit)),
        number(
            "Elements of a stream",
            "Elements of a stream",
            setup.take.into(),
            ui.on_change(|setup, take: u64| setup.take = take.clamp(1, 10_000) as u32),
        ),
    ];
    tag("details", "popover", [text("summary", "", "More settings"), tag("div", "card", fields)])
}
