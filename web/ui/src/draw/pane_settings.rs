//! The machine, strategy and encodings, for one pane or for several.

use super::controls::{button, checkbox, select, tag, text, when};
use crate::{Action, Ui};
use cutaway_wasm::{Encodings, MachineKind, Semantics, Strategy};
use yew::{Html, html};

pub(super) fn title(semantics: Semantics) -> Html {
    tag("h2", "", [text("span", "", semantics.strategy.title()), text("span", "details", &semantics.details())])
}

#[inline(never)]
pub(super) fn pane_settings(ui: &Ui, index: usize) -> Html {
    let semantics = ui.model.setup().pane(index).semantics;
    let strategies =
        Strategy::ALL.iter().map(|strategy| (strategy.id().to_owned(), strategy.phrase().to_owned())).collect();
    let set_strategy = ui.on_change(move |setup, id: String| {
        setup.semantics_mut(index).strategy = Strategy::from_id(&id).unwrap_or(Strategy::ByValue);
    });
    let set_dual = ui.on_change(move |setup, dual| {
        let semantics = setup.semantics_mut(index);
        semantics.dual = dual;
        semantics.machine = MachineKind::Uniform;
    });
    let remove = || button("", "Remove this pane", ui.on_change(move |setup, _| setup.remove_pane(index)));
    let fields = [
        select("Strategy", strategies, semantics.strategy.id(), set_strategy),
        machine_select(ui, vec![index]),
        encoding_boxes(ui, vec![index]),
        checkbox("run the dual", semantics.dual, set_dual),
        button("copy", "Copy state", ui.on_click(Action::CopyState(index))),
        when(ui.model.setup().pane_ids().len() > 1, remove),
    ];
    // The key closes the card when a pane is removed, or it would stay open on the pane that moves into its place.
    let count = ui.model.setup().pane_ids().len();
    html! { <div><details key={count} class="popover">{ text("summary", "", "change") }{ tag("div", "card", fields) }</details></div> }
}

/// `panes` are ids, and there is at least one.
pub fn machine_select(ui: &Ui, panes: Vec<usize>) -> Html {
    let machines: Vec<_> = panes.iter().map(|&pane| ui.model.setup().pane(pane).semantics.machine).collect();
    let is_shared = machines.iter().all(|&machine| machine == machines[0]);
    let option = |machine: &MachineKind| (machine.id().to_owned(), machine.title().to_owned());
    let mut options: Vec<_> = MachineKind::ALL.iter().map(option).collect();
    options.extend((!is_shared).then(|| (String::new(), "one for each pane".to_owned())));
    let set = ui.on_change(move |setup, id: String| {
        let Some(machine) = MachineKind::from_id(&id) else { return };
        for &pane in &panes {
            let semantics = setup.semantics_mut(pane);
            // The other machines have no encodings and no dual.
            if machine != MachineKind::Uniform {
                *semantics = Semantics::new(semantics.strategy);
            }
            semantics.machine = machine;
        }
    });
    select("Machine", options, if is_shared { machines[0].id() } else { "" }, set)
}

/// The encodings belong to the uniform machine, so switching one on goes back to that.
pub fn encoding_boxes(ui: &Ui, panes: Vec<usize>) -> Html {
    let switch = |id: &'static str| {
        let is_on = panes.iter().all(|&pane| ui.model.setup().pane(pane).semantics.encodings.ids().contains(&id));
        let panes = panes.clone();
        let set = ui.on_change(move |setup, on| {
            for &pane in &panes {
                let semantics = setup.semantics_mut(pane);
                semantics.encodings.set(id, on);
                semantics.machine = MachineKind::Uniform;
            }
        });
        checkbox(id, is_on, set)
    };
    Encodings::IDS.into_iter().map(switch).collect()
}
