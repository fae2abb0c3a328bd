//! The page's switches for the Steps tab, and its searches.

use crate::draw::controls::{button, checkbox, menu, option, switch, tag, when};
use crate::model::StepsView;
use crate::{Action, Ui};
use cutaway_wasm::{Move, Notation, Pace, Panes, Rule, Search, limits};
use yew::{Callback, Html, html};

#[inline(never)]
pub(super) fn toolbar(ui: &Ui, view: &StepsView) -> Html {
    let setup = ui.model.setup();
    let notations = [(Notation::Written, "As written"), (Notation::Machine, "Machine code")];
    // Written is what a link means by saying nothing.
    let set_notation =
        ui.on_change(|setup, notation| setup.notation = Some(notation).filter(|&to| to != Notation::Written));
    let paces = [(Pace::EveryRule, "Every rule"), (Pace::Beta, "β steps only")];
    let pace = || switch("Pace", &paces, setup.pace, ui.on_change(|setup, pace| setup.pace = pace));
    let together = || checkbox("together", !setup.apart, ui.on_change(|setup, together: bool| setup.apart = !together));
    let add = || button("quiet", "Add a pane", ui.on_change(|setup, _| setup.add_pane()));
    let is_free = setup.exercise.is_none();
    let searches = || {
        let back = search_menu(ui, view, "Back to the previous", Move::FindPrevious);
        tag("div", "searches", [back, search_menu(ui, view, "Run to the next", Move::FindNext)])
    };
    let panes = [when(is_free && view.panes.len() > 1, together), when(view.panes.len() < limits::PANES, add)];
    let tools = [
        switch("Notation", &notations, ui.model.session.notation(), set_notation),
        when(is_free, pace),
        when(is_free, searches),
        tag("div", "pane-tools", panes),
    ];
    tag("div", "shortcuts", tools)
}

/// Rules by their ids, calls as `call:` and a name, and the end of the call in hand.
fn search_menu(ui: &Ui, view: &StepsView, title: &str, search: fn(Search) -> Move) -> Html {
    let is_used = |rule: &&Rule| view.panes.iter().any(|pane| pane.rules.contains(rule));
    let rules = Rule::ALL.iter().filter(is_used).map(|rule| option(rule.id().to_owned(), rule.label()));
    let calls = view.callable.iter().map(|name| option(format!("call:{name}"), format!("call of {name}")));
    let is_forward = matches!(search(Search::Return), Move::FindNext(_));
    let group = |label: &'static str, options: Vec<Html>| {
        when(!options.is_empty(), || html! { <optgroup {label}>{ options }</optgroup> })
    };
    let options = vec![
        option(String::new(), format!("{title}…")),
        when(is_forward, || option("return".to_owned(), "end of the call in hand".to_owned())),
        group("Rules", rules.collect()),
        group("Calls", calls.collect()),
    ];
    let act = ui.act.clone();
    let choose = Callback::from(move |id: String| {
        let chosen = match id.strip_prefix("call:") {
            Some(name) => Some(Search::Call(name.to_owned())),
            None if id == "return" => Some(Search::Return),
            None => Rule::from_id(&id).map(Search::Rule),
        };
        if let Some(chosen) = chosen {
            act.emit(Action::Go(Panes::All, search(chosen)));
        }
    });
    menu(&format!("{title} rule or call"), options, "", choose)
}
