//! The messages under the editor, each with its place and, where there is one right edit, the button that makes it.

use crate::message::Message;
use crate::page::View;
use cutaway_ui::draw::controls::{button, tag, text, when};
use cutaway_ui::draw::message;
use cutaway_wasm::{Diagnostic, Position, Severity};
use yew::{Html, html};

const MOST_LISTED: usize = 8;

pub fn problems(view: &View) -> Html {
    let session = &view.ui.model.session;
    let own = session.program().diagnostics();
    // What one pane refuses is said in that pane, and listed here only for the sake of its fix.
    let mut listed = view.page.problems();
    listed.retain(|found| own.contains(found) || session.warnings().contains(found) || found.fix.is_some());
    let more = listed.len().saturating_sub(MOST_LISTED);
    html! {
        <div class="messages" aria-live="polite">
            { for listed.iter().take(MOST_LISTED).map(|found| problem(view, found)) }
            { when(more > 0, || text("p", "legend", &format!("and {more} more, underlined in the program"))) }
            { run_anyway(view) }
            { may_not_end(view) }
        </div>
    }
}

fn problem(view: &View, problem: &Diagnostic) -> Html {
    let source = &view.ui.model.setup().source;
    let place = problem.span.map_or_else(Html::default, |span| {
        let (line, column) = span.line_and_column(source);
        let units = span.in_utf16(source);
        let select = Message::Select { start: units.start, end: units.end };
        button("place", &format!("{line}:{column}"), view.on_click(select))
    });
    let fix = problem.fix.as_deref().map_or_else(Html::default, |fix| {
        let onclick = view.on_click(Message::Fix(fix.clone()));
        html! { <button type="button" class="fix" {onclick}>{ message(&fix.label) }</button> }
    });
    let words = [tag("strong", "", [message(&problem.message)]), tag("span", "hint", [message(&problem.hint)]), fix];
    let class = if problem.is_error() { "message is-wrong" } else { "message is-warning" };
    tag("div", class, [place, tag("p", "problem", words)])
}

fn run_anyway(view: &View) -> Html {
    let session = &view.ui.model.session;
    let mut refusals = session.setup().pane_ids().into_iter().filter_map(|pane| session.error(pane));
    let only_types_object = !session.setup().unchecked && refusals.any(|error| error.severity == Severity::TypeError);
    let run = view.ui.on_change(|setup, _| {
        setup.unchecked = true;
        setup.set_positions(Position::START);
    });
    when(only_types_object, || button("", "Run anyway", run))
}

fn may_not_end(view: &View) -> Html {
    let session = &view.ui.model.session;
    let Some(reason) = session.program().may_not_end(session.setup().entry) else { return Html::default() };
    tag("p", "legend may-not-end", [message(&format!("This program may not end: {reason}."))])
}
