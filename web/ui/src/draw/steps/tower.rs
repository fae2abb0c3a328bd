//! One stack on its foot: legible rows over bars or a band.

use crate::draw::code::{Unfolding, code};
use crate::draw::controls::{ems, tag, text, when};
use crate::draw::glossary::{labelled, meaning};
use crate::model::sheet::{STRETCH, Subject};
use crate::{Action, Ui};
use cutaway_wasm::stage::{Gone, Older, Placed, Tower};
use cutaway_wasm::{Cell, CellState, Scene, StackKind, Token, counted};
use web_sys::Element;
use yew::{Html, MouseEvent, TargetCast, html};

/// Only the state on show has the attributes that scripts look for.
pub(super) fn tower(ui: &Ui, pane: usize, scene: &Scene, tower: &Tower, is_on_show: bool) -> Html {
    let kind = tower.kind;
    let rows = tower.rows.iter().map(|placed| row(ui, pane, kind, placed));
    let older = tower.older.map(|older| older_rows(ui, pane, kind, older));
    let is_held = kind == StackKind::Seed && !scene.seed_in_producer;
    let name = when(kind != StackKind::Continuation, || labelled("name", kind.id(), kind.id()));
    let is_jump = tower.gone.is_some_and(|gone| gone.are_discarded);
    let base = tower.foot.as_ref().map_or_else(Html::default, |foot| {
        let is_covariable =
            kind == StackKind::Continuation && foot.pieces().all(|piece| piece.token == Token::Variable);
        html! { <span data-meaning={meaning("covariable").filter(|_| is_covariable)}>{ code(foot, None) }</span> }
    });
    let note = text("span", if is_jump { "note is-jump" } else { "note" }, &tower.note());
    html! {
        <>
            <div
                class={if is_held { "stack is-held" } else { "stack" }}
                role="group"
                aria-label={if is_held { "latest seed" } else { kind.id() }}
                data-stack={is_on_show.then_some(kind.id())}
                data-depth={is_on_show.then(|| tower.depth.to_string())}
                data-kept={tower.kept.to_string()}
                data-jump={is_jump.then_some("")}
            >
                { tag("ol", "rows", rows.chain(older).collect::<Vec<_>>()) }
                { tag("div", "foot", [base, tag("span", "tally", [name, note])]) }
            </div>
            { tower.gone.map(|gone| outline(tower, gone)).unwrap_or_default() }
        </>
    }
}

pub(super) fn cell_state(cell: &Cell) -> &'static str {
    match cell.state {
        CellState::Waiting => "waiting",
        CellState::Forced => "forced",
        CellState::Holding => "holding",
    }
}

fn row(ui: &Ui, pane: usize, kind: StackKind, placed: &Placed) -> Html {
    let subject = Subject::Rows(kind, placed.number);
    let unfold = ui.act.reform(move |click: Unfolding| Action::OpenSheet(pane, subject, Some(click.fold)));
    let cell = placed.cell.as_ref();
    let class = format!("row is-{}{}", kind.noun(), if placed.is_fresh() { " is-fresh" } else { "" });
    // The reading says all that the labels do, so a screen reader is spared them. A cell's name is no label.
    let label = placed.label.as_ref().map_or_else(Html::default, |label| match cell {
        Some(_) => tag("span", "cell-name", [code(label, None)]),
        None => html! { <span class="row-label" aria-hidden="true">{ code(label, None) }</span> },
    });
    let text = code(&placed.text, Some(&unfold));
    let content = if cell.is_some() { [label, text] } else { [text, label] };
    html! {
        <li
            {class}
            data-row={format!("{} {}", kind.id(), placed.number)}
            data-key={cell.map_or(placed.number, |cell| cell.id).to_string()}
            data-badge={placed.badge()}
            data-cell={cell.map(cell_state)}
            title={cell.map(cell_state)}
        >
            { content.into_iter().collect::<Html>() }
        </li>
    }
}

fn older_rows(ui: &Ui, pane: usize, kind: StackKind, older: Older) -> Html {
    let open = ui.act.reform(move |event: MouseEvent| {
        // A click opens the stretch round the place clicked, and the keyboard the newest.
        let height = event.target_unchecked_into::<Element>().client_height().max(1);
        let from_top = if event.detail() == 0 { 0 } else { event.offset_y().clamp(0, height) };
        let clicked = (u64::from(older.count) * (height - from_top) as u64 / height as u64) as u32;
        Action::OpenSheet(pane, Subject::Rows(kind, (clicked + STRETCH / 2).max(STRETCH).min(older.count)), None)
    });
    let words = counted(older.count.into(), &format!("more {}", kind.noun()));
    let class = format!("older {}", if older.are_bars { "is-bars" } else { "is-band" });
    html! {
        <li {class} data-count={older.count.to_string()} data-css={format!("height:{};--bars:{}", ems(older.height), older.count)}>
            <button type="button" aria-label={words.clone()} title={format!("Open {words}")} data-words={words} onclick={open} />
        </li>
    }
}

/// Where the rows stood that the last step took away.
fn outline(tower: &Tower, gone: Gone) -> Html {
    let class = if gone.are_discarded { "gone is-discarded" } else { "gone" };
    when(
        gone.height > 0,
        || html! { <div {class} data-css={format!("--on:{};height:{}", ems(tower.height), ems(gone.height))} /> },
    )
}
