//! One pane of the Steps tab, and its heading.

use super::{outlook, sheet, sparkline, stage, trail};
use crate::draw::code::problem;
use crate::draw::controls::{button, ems, tag, text, when};
use crate::draw::glossary::labelled;
use crate::draw::pane_settings::{pane_settings, title};
use crate::model::{PaneView, StepsView};
use crate::{Action, Ui};
use cutaway_wasm::{Move, Panes, Part, Scene, grouped};
use yew::{Html, KeyboardEvent, html};

/// The lines of the grid from one row of panes to the next. See `static/styles/pane.css`.
const GRID_ROWS: usize = 4;

pub(super) fn pane(ui: &Ui, view: &StepsView, pane: &PaneView) -> Html {
    let (model, scene) = (ui.model, pane.scene.as_deref());
    let error = model.session.error(pane.index);
    // An error in the program is shown by the editor; only one that is this pane's own is shown here.
    let own_error = error.filter(|error| model.is_compact || !model.session.program().diagnostics().contains(error));
    let is_stale = error.is_some() && scene.is_some();
    let front = [
        when(model.shows(Part::Title), || heading(ui, pane, is_stale)),
        own_error.map(problem).unwrap_or_default(),
        tag("div", "width", []),
        scene.map(|scene| stage::picture(ui, view, pane, scene)).unwrap_or_default(),
    ];
    let back = scene.map_or_else(Html::default, |scene| {
        let parts = [
            outlook::outlook(ui, pane, scene, is_stale),
            when(model.shows(Part::Sparklines), || sparkline::sparklines(ui, view, pane, scene)),
            when(!model.is_compact, || trail::trail(ui, pane)),
        ];
        tag("div", "pane-back", parts)
    });
    let columns = &view.plan.panes[pane.place];
    let (row, column) = (pane.place / view.across, pane.place % view.across);
    let geometry = format!(
        "grid-area:{}/{}/span 3;--left-side:{};--right-side:{};--store-side:{};--producer-bottom:{}",
        row * GRID_ROWS + 1,
        column + 1,
        ems(columns.left),
        ems(columns.right),
        ems(columns.store),
        ems(columns.producer_bottom),
    );
    let act = ui.act.clone();
    let close_sheet = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            act.emit(Action::CloseSheet);
        }
    };
    html! {
        <section
            class={if is_stale { "pane is-stale" } else { "pane" }}
            aria-label={name(ui, pane.index)}
            data-step={scene.map(|scene| scene.step.to_string())}
            data-rule={scene.map(|scene| scene.step_rule.map_or("", |rule| rule.id()))}
            data-status={scene.map(|scene| scene.status.id())}
            data-readback={scene.map(|scene| scene.readback.to_string())}
            data-column={column.to_string()}
            data-css={geometry}
            onkeydown={close_sheet}
        >
            { tag("div", "pane-front", front) }
            { sheet::sheet(ui, pane) }
            { back }
        </section>
    }
}

/// Which pane this is, in words: "left", "right", "third".
fn whereabouts(ui: &Ui, index: usize) -> &'static str {
    let is_pair = ui.model.setup().pane_ids().len() <= 2;
    if is_pair { ["left", "right"][index] } else { ["first", "second", "third", "fourth"][index] }
}

/// The strategy alone, unless another pane has the same one.
pub(super) fn name(ui: &Ui, index: usize) -> String {
    let setup = ui.model.setup();
    let own = setup.pane(index).semantics;
    let others =
        || setup.pane_ids().into_iter().filter(|&other| other != index).map(|other| setup.pane(other).semantics);
    if others().any(|other| other == own) {
        format!("{}, {}", own.title(), whereabouts(ui, index))
    } else if others().any(|other| other.strategy == own.strategy) {
        own.title()
    } else {
        own.strategy.title().to_owned()
    }
}

fn heading(ui: &Ui, pane: &PaneView, is_stale: bool) -> Html {
    let (model, index) = (ui.model, pane.index);
    let nudge = |symbol: &'static str, name: &str, to| {
        let name = format!("{name} state, {} pane", whereabouts(ui, index));
        let onclick = ui.on_click(Action::Go(Panes::Only(index), to));
        html! { <button type="button" class="nudge" aria-label={name} {onclick}>{ symbol }</button> }
    };
    let nudges = || tag("span", "nudges", [nudge("←", "Previous", Move::Previous), nudge("→", "Next", Move::Next)]);
    let parts = [
        title(model.setup().pane(index).semantics),
        when(!model.is_compact, || pane_settings(ui, index)),
        when(!model.is_compact && pane.scene.is_some(), || {
            button("quiet copy", "Copy state", ui.on_click(Action::CopyState(index)))
        }),
        when(!model.open[index].is_empty(), || button("quiet", "Fold again", ui.on_click(Action::Refold(index)))),
        pane.scene.as_ref().map(|scene| count(pane, scene, is_stale)).unwrap_or_default(),
        when(model.setup().apart, nudges),
    ];
    tag("div", "pane-heading", parts)
}

fn count(pane: &PaneView, scene: &Scene, is_stale: bool) -> Html {
    if is_stale {
        return tag("span", "count", [text("span", "status is-earlier", "earlier program")]);
    }
    let place = if scene.readback > 0 {
        let so_far = format!(" {} of {}", grouped(scene.readback), grouped(pane.readback_steps));
        tag("span", "where", [labelled("", "read-back", "read-back"), text("span", "", &so_far)])
    } else {
        let total = pane.total.map_or(String::new(), |total| format!(" of {}", grouped(total)));
        text("span", "where", &format!("step {}{total}", grouped(scene.step)))
    };
    let status = outlook::verdict(pane, scene).map(|verdict| text("span", verdict.class, verdict.word));
    tag("span", "count", [status.unwrap_or_default(), place])
}
