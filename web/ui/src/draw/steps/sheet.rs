//! A stretch of a stack, the producer or the reading in full, over its pane.

use super::tower::cell_state;
use crate::draw::code::{Unfolding, code};
use crate::draw::controls::{button, number, tag, text, when};
use crate::model::PaneView;
use crate::model::sheet::{STRETCH, Subject, stretch};
use crate::{Action, Ui};
use cutaway_wasm::{Stack, StackKind, StackRow, grouped};
use yew::{Callback, Html, html};

pub(super) fn sheet(ui: &Ui, pane: &PaneView) -> Html {
    let Some((subject, scene)) = &pane.sheet else { return Html::default() };
    let (index, subject) = (pane.index, *subject);
    let unfold = ui.act.reform(move |click: Unfolding| Action::OpenSheet(index, subject, Some(click.fold)));
    let (heading, content) = match subject {
        Subject::Reading => (text("strong", "", "The reading"), code(&scene.reading, Some(&unfold))),
        Subject::Producer => (text("strong", "", "The producer"), code(&scene.producer, Some(&unfold))),
        Subject::Rows(kind, top) => match scene.stack(kind) {
            Some(stack) => (paging(ui, index, stack, top), rows(stack, top, &unfold)),
            None => Default::default(),
        },
    };
    let close = button("close", "Close", ui.on_click(Action::CloseSheet));
    html! {
        <div class="sheet" role="group" aria-label="In full">
            { tag("div", "sheet-heading", [heading, close]) }
            <div class="sheet-body" tabindex="0">{ content }</div>
        </div>
    }
}

fn paging(ui: &Ui, pane: usize, stack: &Stack, top: u32) -> Html {
    let (kind, shown) = (stack.kind, stretch(top, stack.depth));
    let (lowest, highest) = (*shown.start(), *shown.end());
    let from = move |top: u32| Action::OpenSheet(pane, Subject::Rows(kind, top), None);
    let noun = match kind {
        StackKind::Seed => "Layers",
        StackKind::Store => "Cells",
        _ => "Frames",
    };
    let go = ui.act.reform(move |top: u64| from(top.min(u32::MAX.into()) as u32));
    let parts = [
        number(&format!("{noun} from"), &format!("{noun} from"), highest.into(), go),
        text("span", "legend", &format!("of {}", grouped(stack.depth.into()))),
        when(highest < stack.depth, || button("quiet", "Newer", ui.on_click(from(highest + STRETCH)))),
        when(lowest > 1, || button("quiet", "Older", ui.on_click(from(lowest - 1)))),
    ];
    parts.into_iter().collect()
}

fn rows(stack: &Stack, top: u32, unfold: &Callback<Unfolding>) -> Html {
    let shown = stretch(top, stack.depth);
    let is_shown = |row: &&StackRow| shown.contains(&row.height);
    let row = |row: &StackRow| {
        let state = row.cell.as_ref().map(|cell| text("span", "", cell_state(cell))).unwrap_or_default();
        let has_label = row.label.to_string() != row.text.to_string();
        let label = when(has_label, || tag("span", "row-label", [code(&row.label, None), state]));
        let number = text("span", "number", &grouped(row.height.into()));
        tag("li", "", [number, tag("div", "", [code(&row.text, Some(unfold)), label])])
    };
    tag("ol", "", stack.rows.iter().filter(is_shown).map(row).collect::<Vec<_>>())
}
