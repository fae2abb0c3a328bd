//! The Steps tab: one to four panes on one scale, with what they share.

mod announcement;
mod outlook;
mod pane;
mod sheet;
mod sparkline;
mod stage;
mod toolbar;
mod tower;
mod trail;

use super::code::message;
use super::controls::{button, ems, tag, text, when};
use super::glossary::explained;
use crate::model::StepsView;
use crate::{Action, Ui};
use cutaway_wasm::stage::Labels;
use cutaway_wasm::{Move, Panes, Part, Strategy, grouped};
use yew::{Html, html};

pub(super) fn steps_tab(ui: &Ui, view: &StepsView) -> Html {
    let (model, plan) = (ui.model, &view.plan);
    // A store takes a third column, so its pane takes more of a row that it does not share with another row.
    let share = |place: usize| {
        let strategy = model.setup().pane(view.panes[place].index).semantics.strategy;
        if strategy == Strategy::ByNeed && view.across == view.panes.len() {
            " minmax(0,4fr)"
        } else {
            " minmax(0,3fr)"
        }
    };
    let geometry = format!(
        "--columns:{};--stage:{};--pitch:{};--reading-lines:{}",
        (0..view.across).map(share).collect::<String>(),
        ems(plan.height),
        ems(plan.pitch()),
        plan.reading_lines,
    );
    let mut panes: Vec<_> = view.panes.iter().map(|pane| pane::pane(ui, view, pane)).collect();
    let rows = view.panes.len().div_ceil(view.across);
    panes.insert(if rows > 1 { view.across } else { 1 }, parting(ui));
    html! {
        <div
            class={if model.is_compact { "steps is-hall" } else { "steps" }}
            data-count={view.panes.len().to_string()}
            data-across={view.across.to_string()}
            data-rows={rows.to_string()}
            data-labels={(plan.labels == Labels::Above).then_some("above")}
            data-motions={model.player.motions.to_string()}
            data-delay={model.player.is_playing.then(|| model.player.delay.to_string())}
            data-ems-across={view.demand.across.to_string()}
            data-ems-down={view.demand.down.to_string()}
            data-css={geometry}
        >
            <div class="steps-body">
                { when(!model.is_compact, || toolbar::toolbar(ui, view)) }
                { caption(view) }
                { tag("div", "panes", panes) }
            </div>
            <div class="headroom" />
            // The script draws what is in motion here, and Yew leaves it alone.
            <div class="motion" aria-hidden="true" inert=true />
            { announcement::announcement(ui, view) }
        </div>
    }
}

fn caption(view: &StepsView) -> Html {
    let words = view.caption.as_deref().unwrap_or_default();
    when(!view.longest_caption.is_empty(), || {
        html! {
            <p class="caption-line" data-longest={view.longest_caption.clone()}>
                <span>{ message(words) }</span>
            </p>
        }
    })
}

/// The way to the step at which the panes first differ, and at that step, why they do.
fn parting(ui: &Ui) -> Html {
    let model = ui.model;
    let is_shown = model.shows(Part::Parting) && model.setup().exercise.is_none();
    let Some(parting) = model.session.parting().filter(|_| is_shown) else { return Html::default() };
    let parted = model.session.parting_panes().unwrap_or_default();
    let positions = parted.map(|pane| model.session.position(pane));
    // A pane that has ended stays at its last step while the other goes on.
    let is_here = positions.into_iter().max() == Some(parting.step);
    let subject = match parted.map(|pane| model.setup().pane(pane).semantics.strategy.title()) {
        [one, other] if model.setup().pane_ids().len() > 2 && one != other => format!("{one} and {other} part here. "),
        _ => "The panes part here. ".to_owned(),
    };
    let longest = format!("{subject}{}", parting.explanation);
    let content = if is_here {
        tag("p", "parting", [text("strong", "", &subject), explained(&parting.explanation)])
    } else {
        let go = ui.on_click(Action::Go(Panes::All, Move::To(parting.step)));
        when(!model.is_compact, || button("quiet", &format!("They part at step {}", grouped(parting.step)), go))
    };
    html! { <div class="between" data-longest={longest}>{ content }</div> }
}
