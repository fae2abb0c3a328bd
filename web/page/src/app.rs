//! The root component, which lays the page out.

use crate::message::{History, Message, Panel};
use crate::page::{Page, View};
use crate::{header, marks, problems, reference, settings, title, tour};
use cutaway_ui::draw::controls::{button, tag, text, when};
use cutaway_ui::{Ready, Ui, draw};
use cutaway_wasm::{Tab, limits};
use yew::{Component, Context, Html, html};

impl Component for Page {
    type Message = Message;
    type Properties = Ready<Page>;

    fn create(context: &Context<Page>) -> Page {
        context.props().take()
    }

    fn update(&mut self, _: &Context<Page>, message: Message) -> bool {
        self.receive(message)
    }

    fn view(&self, context: &Context<Page>) -> Html {
        let ui = Ui { model: &self.model, act: context.link().callback(Message::Act) };
        let view = &View { page: self, ui, send: context.link().callback(|message| message) };
        let tab = self.model.setup().tab;
        html! {
            <>
                { header::header(view) }
                <main data-tour={self.tour.as_ref().map(|tour| tour::LESSONS[tour.lesson].spotlight)}>
                    { banners(view) }
                    { workbench(view) }
                    <div id="tab-panel" role="tabpanel" aria-labelledby={format!("tab-{}", tab.id())}>
                        { when(matches!(tab, Tab::Steps | Tab::Types), || draw::transport(&view.ui)) }
                        { draw::content(&view.ui) }
                        { when(tab == Tab::Steps && self.model.setup().exercise.is_none(), marks::marks) }
                    </div>
                </main>
                { when(self.panel == Some(Panel::Reference), || reference::reference(view)) }
                { colophon(view) }
            </>
        }
    }

    fn rendered(&mut self, _: &Context<Page>, _: bool) {
        // A program past the limit has no link.
        let has_link = !self.keeps_address && self.model.setup().source.len() <= limits::SOURCE_BYTES;
        let fragment = has_link.then(|| self.model.fragment());
        self.host.drawn(fragment, &self.model.setup().options(), self.history == History::Push);
        self.history = History::Replace;
        // After the address has changed, so that the entry that is left in the history keeps its own title.
        self.host.show_title(&title::title(self));
    }
}

fn workbench(view: &View) -> Html {
    // The script puts the editor into the slot, and Yew leaves it alone.
    let editing = tag("div", "editing", [html! { <div id="editor-slot" /> }, problems::problems(view)]);
    let beside = match &view.page.tour {
        Some(tour) => tour::card(view, tour),
        None => settings::settings(view),
    };
    tag("div", "workbench", [editing, beside])
}

fn banners(view: &View) -> Html {
    let close = || button("quiet", "Dismiss", view.on_click(Message::CloseBanner));
    let notice = view.page.notice.as_ref().map_or_else(Html::default, |notice| {
        let words = tag(
            "p",
            "problem",
            [tag("strong", "", [draw::message(&notice.message)]), tag("span", "hint", [draw::message(&notice.hint)])],
        );
        html! { <div class="banner is-wrong" role="alert">{ words }{ close() }</div> }
    });
    let offer = || {
        let restore = button("", "Open my draft", view.on_click(Message::OpenDraft(0)));
        tag("div", "banner", [text("p", "", "Your own program is kept, under Examples."), restore, close()])
    };
    html! { <>{ notice }{ when(view.page.offers_draft, offer) }</> }
}

fn colophon(view: &View) -> Html {
    let credit = tag(
        "p",
        "",
        [
            "The machines are those of Downen and Ariola, ".into(),
            text("cite", "", "Classical (Co)Recursion: Mechanics"),
            ".".into(),
        ],
    );
    let lecture = html! { <a href="lecture/index.html">{ "A short lecture" }</a> };
    tag(
        "footer",
        "colophon",
        [credit, lecture, button("quiet", "Words, rules and keys", view.on_click(Message::Toggle(Panel::Reference)))],
    )
}
