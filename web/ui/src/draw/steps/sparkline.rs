//! The depth of each stack over a whole run and its read-back.

use crate::draw::controls::{tag, text, when};
use crate::draw::glossary::labelled;
use crate::model::{PaneView, StepsView};
use crate::{Action, Ui};
use cutaway_wasm::{Gauge, Move, Scene, StackKind, grouped};
use web_sys::Element;
use yew::{Html, MouseEvent, TargetCast, html};

/// The drawing's own units.
const WIDTH: u64 = 600;
const HEIGHT: u64 = 100;

fn peak(gauges: &[Gauge], kind: StackKind) -> u32 {
    gauges.iter().map(|gauge| gauge.depth(kind)).max().unwrap_or(0)
}

pub(super) fn sparklines(ui: &Ui, view: &StepsView, pane: &PaneView, scene: &Scene) -> Html {
    // One scale for all, so that the one that grows is the one that stands out.
    let peaks = view.panes.iter().flat_map(|pane| StackKind::ALL.iter().map(|&kind| peak(&pane.gauges, kind)));
    let highest = peaks.max().unwrap_or(0);
    let kinds = StackKind::ALL.iter().copied().filter(|&kind| peak(&pane.gauges, kind) > 0);
    let lines: Vec<_> = kinds.map(|kind| sparkline(ui, pane, scene, kind, highest.max(3).into())).collect();
    when(highest > 0, || tag("div", "sparklines", lines))
}

fn sparkline(ui: &Ui, pane: &PaneView, scene: &Scene, kind: StackKind, highest: u64) -> Html {
    let slots = pane.gauges.last().map_or(0, |last| last.position) + 1;
    let x = |position: u64| position * WIDTH / slots;
    let mut path = format!("M0 {HEIGHT}");
    for column in pane.gauges.chunk_by(|one, next| x(one.position) / 2 == x(next.position) / 2) {
        let tallest = u64::from(peak(column, kind));
        path += &format!("H{}V{}", x(column[0].position), HEIGHT - (tallest * HEIGHT).div_ceil(highest));
    }
    path += &format!("H{WIDTH}V{HEIGHT}Z");
    let position = scene.step + scene.readback;
    let cursor = format!("M{} 0V{HEIGHT}", x(position).midpoint(x(position + 1)));
    let readback = pane.total.filter(|total| total + 1 < slots).map_or_else(Html::default, |total| {
        let from = format!("--from:{}", (total + 1) * 1000 / slots);
        html! { <span class="readback" data-css={from}>{ text("span", "", "read-back") }</span> }
    });

    let panes = ui.model.session.moving_with(pane.index);
    let scrub = ui.act.reform(move |event: MouseEvent| {
        let width = event.target_unchecked_into::<Element>().client_width().max(1);
        Action::Go(panes, Move::To((event.offset_x().clamp(0, width - 1) as u64 * slots) / width as u64))
    });
    let while_pressed = scrub.filter_reform(|event: MouseEvent| (event.buttons() == 1).then_some(event));
    let drag = move |event| _ = while_pressed.emit(event);
    let plot = html! {
        <div class="plot" aria-hidden="true" onclick={scrub} onmousemove={drag}>
            { readback }
            <svg viewBox="0 0 600 100" preserveAspectRatio="none">
                <path class="area" d={path} /><path class="cursor" d={cursor} />
            </svg>
        </div>
    };

    let now = scene.stack(kind).map_or(0, |stack| stack.depth);
    let about = if pane.gauges.len() < slots as usize { "≈" } else { "" };
    let words = format!("deepest {about}{}", grouped(peak(&pane.gauges, kind).max(now).into()));
    let onclick = ui.on_click(Action::Deepest(pane.index, kind));
    let deepest = html! { <button type="button" class="quiet" {onclick}>{ words }</button> };
    let figures = [labelled("caption", kind.id(), kind.id()), text("b", "", &grouped(now.into())), deepest];
    html! { <div class={format!("sparkline of-{}", kind.id())}>{ tag("div", "figures", figures) }{ plot }</div> }
}
