//! Start, Back, Step, Play, End and the scrubber.

use super::controls::{button, menu, number, option, slider, tag, text, when};
use crate::model::{Content, USUAL_DELAY};
use crate::{Action, Ui};
use cutaway_wasm::{Move, Panes, Place, grouped};
use yew::{Html, html};

/// Play's speeds, and the milliseconds of a step at each.
const SPEEDS: [(&str, u32); 5] = [
    ("0.5×", USUAL_DELAY * 2),
    ("1×", USUAL_DELAY),
    ("2×", USUAL_DELAY / 2),
    ("4×", USUAL_DELAY / 4),
    ("10×", USUAL_DELAY / 10),
];

/// The scrubber's own units across.
const TRACK: u64 = 1000;

pub fn transport(ui: &Ui) -> Html {
    let model = ui.model;
    let extras = match model.setup().exercise {
        Some(_) => text("span", "score", &format!("Score {} of {}", model.quiz.right, model.quiz.asked)),
        None => {
            tag("div", "beside-scrubber", [single_steps(ui), when(!model.is_compact, || go_to_step(ui)), speed(ui)])
        }
    };
    let remark = html! { <span class="remark" role="status">{ model.remark.clone() }</span> };
    tag("div", "transport", [buttons(ui), tag("div", "getting-about", [scrubber(ui), progress(ui), extras]), remark])
}

fn buttons(ui: &Ui) -> Html {
    let model = ui.model;
    let (at_start, at_end) = (model.position(Panes::All) == 0, model.is_at_end());
    let is_playing = model.player.is_playing;
    // A button with nothing to do is dimmed but stays enabled, so that it keeps the keyboard's focus.
    let control = |name: &'static str, icon: &'static str, is_idle: bool, action: Action| {
        let pressed = matches!(action, Action::Play).then_some(if is_playing { "true" } else { "false" });
        let class = format!("control {}{}", name.to_ascii_lowercase(), if is_idle { " is-idle" } else { "" });
        html! {
            <button type="button" {class} aria-label={name} aria-pressed={pressed} onclick={ui.on_click(action)}>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg>{ text("span", "", name) }
            </button>
        }
    };
    let go = |to| Action::Go(Panes::All, to);
    let play_icon = if is_playing { "M4 3h3v10H4zM9 3h3v10H9z" } else { "M4 2.5v11L13 8z" };
    let buttons = [
        control("Start", "M3 3h2v10H3zM13 3v10L6 8z", at_start, go(Move::Start)),
        control("Back", "M10.6 2.6 12 4 8 8l4 4-1.4 1.4L5.2 8z", at_start, go(Move::Previous)),
        control("Step", "M5.4 2.6 4 4l4 4-4 4 1.4 1.4L10.8 8z", at_end, go(Move::Next)),
        control("Play", play_icon, at_start && at_end, Action::Play),
        control("End", "M11 3h2v10h-2zM3 3v10l7-5z", at_end, go(Move::End)),
    ];
    tag("div", "controls", buttons)
}

/// Where Step goes from stop to stop, these reach the steps between.
fn single_steps(ui: &Ui) -> Html {
    let nudge = |symbol: &'static str, name: &'static str, to| {
        let onclick = ui.on_click(Action::Go(Panes::All, to));
        html! { <button type="button" class="nudge" aria-label={name} title={name} {onclick}>{ symbol }</button> }
    };
    when(!ui.model.session.stops().is_empty(), || {
        tag(
            "span",
            "nudges",
            [nudge("-1", "One rule back", Move::PreviousRule), nudge("+1", "One rule on", Move::NextRule)],
        )
    })
}

/// The slider, over a track that marks read-back and the captions.
fn scrubber(ui: &Ui) -> Html {
    let model = ui.model;
    let length = model.length(Panes::All);
    let seek = ui.act.reform(|position| Action::Go(Panes::All, Move::To(position)));
    let at = |position: u64| position.min(length) * TRACK / length.max(1);
    let last_final = match &model.content {
        Content::Steps(view) => {
            view.panes.iter().filter(|pane| pane.scene.is_some()).map(|pane| pane.total.unwrap_or(length)).max()
        }
        _ => None,
    };
    let readback = last_final.filter(|&last| last < length).map_or_else(Html::default, |last| {
        html! { <span class="readback" data-css={format!("--from:{}", at(last))}>{ text("span", "", "read-back") }</span> }
    });
    let captioned = model.session.captioned().into_iter().filter(|_| model.setup().exercise.is_none());
    let ticks: String = captioned
        .filter_map(|stop| stop.positions.into_iter().max())
        .map(|position| format!("M{} 0v1", at(position)))
        .collect();
    let track = html! {
        <span class="track" aria-hidden="true">
            { readback }<svg viewBox="0 0 1000 1" preserveAspectRatio="none"><path d={ticks} /></svg>
        </span>
    };
    tag("div", "scrubber", [track, slider("Position", model.position(Panes::All), length, seek)])
}

fn go_to_step(ui: &Ui) -> Html {
    let steps = ui
        .model
        .setup()
        .pane_ids()
        .into_iter()
        .map(|pane| ui.model.setup().pane(pane).position.step.min(ui.model.session.position(pane)));
    let go =
        ui.act.filter_reform(|step: u64| Some(Action::Go(Panes::All, Move::ToPlace(Place::parse(&step.to_string())?))));
    number("Go to step", "Go to step", steps.max().unwrap_or(0), yew::Callback::from(move |step| _ = go.emit(step)))
}

fn speed(ui: &Ui) -> Html {
    let options = SPEEDS.iter().map(|(name, delay)| option(delay.to_string(), (*name).to_owned())).collect();
    let set = ui.act.reform(|delay: String| Action::SetDelay(delay.parse().unwrap_or(USUAL_DELAY)));
    tag("span", "speed", [menu("Speed", options, &ui.model.player.delay.to_string(), set)])
}

fn progress(ui: &Ui) -> Html {
    let model = ui.model;
    let computed = model.setup().pane_ids().into_iter().map(|pane| model.session.length(pane)).max().unwrap_or(0);
    when(model.has_work(), || working(ui, computed, model.setup().limit, &format!("{} steps", grouped(computed))))
}

/// How far a long job has come, and the button that stops it.
pub(super) fn working(ui: &Ui, done: u64, total: u64, label: &str) -> Html {
    let bar = html! { <progress aria-label="Progress" max={total.to_string()} value={done.to_string()} /> };
    let toggle = button("", if ui.model.is_stopped { "Resume" } else { "Stop" }, ui.on_click(Action::StopOrResume));
    tag("div", "working", [bar, text("span", "", label), toggle])
}
