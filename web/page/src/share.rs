//! Share: the link, and the code for an iframe or an element.

use crate::message::{Message, Snippet};
use crate::page::{Page, View};
use cutaway_ui::draw::controls::{button, tag, text};
use yew::{Html, html};

pub fn name(snippet: Snippet) -> &'static str {
    match snippet {
        Snippet::Link => "link",
        Snippet::Iframe => "iframe code",
        Snippet::Element => "element code",
    }
}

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
    let left = page.model.session.position(0);
    let right = page.model.session.position(1);
    let step = if left == right { left.to_string() } else { format!("{left},{right}") };
    let options = setup.options();
    let settings = if options.is_empty() { String::new() } else { format!(r#" settings="{}""#, escaped(&options)) };
    let script = format!(r#"<script type="module" src="{}cut-away.js"></script>"#, escaped(&page.host.base()));
    format!("{script}\n<cut-away step=\"{step}\"{settings}>\n{}\n</cut-away>", escaped(&setup.source))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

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
    tag("div", "card share", [outcome, fields.into_iter().map(field).collect()])
}
