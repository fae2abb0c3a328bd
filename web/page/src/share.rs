//! Share: the link, and the code for an iframe or an element.

use crate::message::{Message, Snippet};
use crate::page::{Page, View};
use cutaway_ui::Action;
use cutaway_ui::draw::controls::{button, tag, text, when};
use cutaway_wasm::{Move, Pane, Panes, Position};
use yew::{Html, html};

pub fn name(snippet: Snippet) -> &'static str {
    match snippet {
        Snippet::Link => "link",
        Snippet::Iframe => "iframe code",
        Snippet::Element => "element code",
    }
}

#[inline(never)]
pub fn content(page: &Page, snippet: Snippet) -> String {
    match snippet {
        Snippet::Link => format!("{}#{}", page.host.base(), page.model.fragment()),
        Snippet::Iframe => iframe_code(page),
        Snippet::Element => element_code(page),
    }
}

fn iframe_code(page: &Page) -> String {
    let address = format!("{}embed.html#{}", escaped(&page.host.base()), page.model.fragment());
    let size = r#"width="960" height="540" style="border: 0; max-width: 100%""#;
    format!(r#"<iframe src="{address}" title="A Cutaway trace" {size}></iframe>"#)
}

fn element_code(page: &Page) -> String {
    let setup = page.model.setup();
    let spot = |pane: Pane| match pane.position {
        Position::FINAL => "end".to_owned(),
        Position { step, readback: 0 } => step.to_string(),
        Position { readback, .. } => format!("end+{readback}"),
    };
    let mut spots: Vec<String> = setup.pane_list().into_iter().map(spot).collect();
    if spots.iter().all(|spot| *spot == spots[0]) {
        spots.truncate(1);
    }
    let step = spots.join(",");
    let options = setup.options();
    let settings = if options.is_empty() { String::new() } else { format!(r#" settings="{}""#, escaped(&options)) };
    let script = format!(r#"<script type="module" src="{}cut-away.js"></script>"#, escaped(&page.host.base()));
    let element = format!("<cut-away step=\"{step}\"{settings}>\n{}\n</cut-away>", as_element_text(&setup.source));
    // Markdown leaves alone whatever is in a `pre`, blank lines and all.
    format!("{script}\n<pre style=\"all: unset; display: contents\">{element}</pre>")
}

/// Also hides what a deck would take for the end of a slide or the start of its notes, and the tabs that it would widen.
fn as_element_text(source: &str) -> String {
    let line = |line: &str| {
        let mut text = escaped(line).replace('\t', "&#9;");
        if text.trim().chars().all(|letter| letter == '-') {
            text = text.replacen('-', "&#45;", 1);
        }
        if text.to_ascii_lowercase().contains("note") {
            text = text.replace(':', "&#58;");
        }
        text
    };
    source.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[inline(never)]
pub fn card(view: &View) -> Html {
    if view.ui.model.setup().source.len() > cutaway_wasm::limits::SOURCE_BYTES {
        return tag(
            "div",
            "card",
            [text("p", "", "This program is larger than the limit of 1 MiB, so it has no link.")],
        );
    }
    let field = |(snippet, title): (Snippet, &str)| {
        let copy = button("", &format!("Copy {}", name(snippet)), view.on_click(Message::Copy(snippet)));
        let area = html! { <textarea readonly=true rows="2" aria-label={name(snippet)} value={content(view.page, snippet)} /> };
        tag("div", "snippet", [text("span", "", title), copy, area])
    };
    let fields = [
        (Snippet::Link, "This program at this step"),
        (Snippet::Iframe, "For any slide or page"),
        (Snippet::Element, "For reveal.js, with our plugin"),
    ];
    let outcome = html! { <p class="outcome" role="status">{ view.page.copied.clone() }</p> };
    let session = &view.ui.model.session;
    // After the last caption has been added, the reader is far from where a talk begins.
    let rewind = when(session.has_previous(Panes::All) && !session.captioned().is_empty(), || {
        let to_start = button("quiet", "Open at the start", view.ui.on_click(Action::Go(Panes::All, Move::Start)));
        tag("p", "rewind", ["These open at the step on show, past any earlier captions. ".into(), to_start])
    });
    tag("div", "card share", [outcome, fields.into_iter().map(field).collect(), rewind])
}
