//! One state: its reading, and under that `⟨`, the producer and its seed, `‖`, the continuation, `⟩` and the store.

use super::tower::tower;
use crate::draw::code::{Unfolding, code};
use crate::draw::controls::{tag, when};
use crate::draw::glossary::{labelled, meaning};
use crate::model::sheet::Subject;
use crate::model::{PaneView, StepsView};
use crate::{Action, Ui};
use cutaway_wasm::stage::{CELL, clipped};
use cutaway_wasm::{Part, Rule, Scene, Side, StackKind};
use yew::{Callback, Html, html};

/// The state on show and, over it, any that is flashing by on the way there.
pub(super) fn picture(ui: &Ui, view: &StepsView, pane: &PaneView, scene: &Scene) -> Html {
    let draw = |scene, is_on_show| [reading(ui, view, pane, scene), stage(ui, view, pane, scene, is_on_show)];
    let passing = pane.passing.as_ref().map_or_else(Html::default, |passing| {
        html! { <div class="passing" aria-hidden="true" inert=true>{ draw(passing, false).into_iter().collect::<Html>() }</div> }
    });
    let class = if pane.passing.is_some() { "picture is-passing" } else { "picture" };
    tag("div", class, [tag("div", "on-show", draw(scene, true)), passing])
}

/// A name opens where it stands. What was left out for want of room opens on a sheet.
fn unfolding(ui: &Ui, pane: usize, subject: Subject) -> Callback<Unfolding> {
    ui.act.reform(
        move |Unfolding { fold, is_name }| {
            if is_name { Action::Unfold(pane, fold) } else { Action::OpenSheet(pane, subject, Some(fold)) }
        },
    )
}

fn reading(ui: &Ui, view: &StepsView, pane: &PaneView, scene: &Scene) -> Html {
    let has_readings = ui.model.shows(Part::Reading) && view.plan.panes.iter().any(|columns| columns.has_cut);
    let columns = &view.plan.panes[pane.place];
    let index = pane.index;
    let unfold = ui.act.reform(move |click: Unfolding| Action::OpenSheet(index, Subject::Reading, Some(click.fold)));
    let mut text = clipped(&scene.reading, (columns.width / CELL) as usize);
    // Names stay folded in a reading: only what is left out can be opened.
    for piece in text.lines.iter_mut().flat_map(|line| &mut line.pieces) {
        piece.fold = piece.fold.filter(|_| piece.token == cutaway_wasm::Token::Ellipsis);
    }
    // On System T the state is an ordinary expression already.
    let content =
        [when(!ui.model.is_compact, || labelled("caption", "reading", "reads as")), code(&text, Some(&unfold))];
    when(has_readings, || tag("div", "reading-line", [when(columns.has_cut, || content.into_iter().collect())]))
}

/// A bracket as tall as the stage. Its character is there for copying and for screen readers.
fn bracket(class: &'static str, character: &'static str, path: &'static str) -> Html {
    html! {
        <span {class} data-meaning={meaning("cut")}>
            <span class="unseen">{ character }</span>
            <svg viewBox="0 0 10 10" preserveAspectRatio="none" aria-hidden="true"><path d={path} /></svg>
        </span>
    }
}

fn stage(ui: &Ui, view: &StepsView, pane: &PaneView, scene: &Scene, is_on_show: bool) -> Html {
    let columns = &view.plan.panes[pane.place];
    let stack = |kind| {
        view.plan
            .tower(pane.place, scene, kind)
            .map_or_else(Html::default, |found| tower(ui, pane.index, scene, &found, is_on_show))
    };
    let text = clipped(&scene.producer, view.plan.scene_options(pane.place).producer_width);
    let producer = tag("div", "producer", [code(&text, Some(&unfolding(ui, pane.index, Subject::Producer)))]);
    let state = [
        when(columns.has_cut, || bracket("bracket opens", "⟨", "M8 0 2 5l6 5")),
        tag("div", "side of-seed", [producer, stack(StackKind::Seed)]),
        if columns.has_cut {
            bracket("bracket wall", "‖", "M3.8 0v10M6.2 0v10")
        } else {
            tag("span", "bracket wall", [])
        },
        tag("div", "side of-continuation", [stack(StackKind::Continuation)]),
        when(columns.has_cut, || bracket("bracket closes", "⟩", "m2 0 6 5-6 5")),
        when(columns.store > 0, || tag("div", "side of-store", [stack(StackKind::Store)])),
    ];
    // Where what the last step substituted came from, for the motion that shows it.
    let origin = scene.last.as_ref().and_then(|last| {
        last.substituted.map(|side| match side {
            Side::Coterm => "continuation",
            Side::Term if last.rule == Rule::BetaFun => "frame",
            Side::Term => "producer",
        })
    });
    html! {
        <div class="stage" data-position={(scene.step + scene.readback).to_string()} data-origin={origin}>
            { tag("div", "state", state) }
        </div>
    }
}
