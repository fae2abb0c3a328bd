//! What is open on the page. `update.rs` changes it, and the other files draw it.

use crate::host::PageHost;
use crate::message::{Export, History, Message, Notice, Panel};
use cutaway_ui::{Model, Ui};
use cutaway_wasm::{Diagnostic, Example, Setup, gallery};
use yew::{Callback, MouseEvent};

pub struct Page {
    pub host: PageHost,
    pub model: Model,
    pub gallery: Vec<Example>,
    pub panel: Option<Panel>,
    pub exports: Exports,
    /// How the last copy went.
    pub copied: String,
    pub tour: Option<Tour>,
    pub notice: Option<Notice>,
    pub offers_draft: bool,
    /// A link that did not open stays in the address bar until the reader does something else.
    pub keeps_address: bool,
    /// What the next drawing does to the browser's history.
    pub history: History,
    /// What waits for the rest of the wasm, oldest first.
    pub held: Vec<Message>,
}

pub struct Tour {
    /// The page on show, counted from 0.
    pub lesson: usize,
    /// What was open before, to be given back at the end.
    pub before: Setup,
}

#[derive(Default)]
pub struct Exports {
    /// The first and last step, where the reader has chosen them.
    pub from: Option<u64>,
    pub to: Option<u64>,
    pub outlines: Option<String>,
    /// An SVG that waits for the outlines.
    pub waiting: Option<Export>,
}

impl Page {
    pub fn new(host: PageHost) -> Page {
        Page {
            model: Model::new(Setup::new(""), host.clone().into(), false),
            host,
            gallery: gallery(),
            panel: None,
            exports: Exports::default(),
            copied: String::new(),
            tour: None,
            notice: None,
            offers_draft: false,
            keeps_address: true,
            history: History::Replace,
            held: Vec::new(),
        }
    }

    /// The gallery's entry for the program, under its own settings if two share the text.
    pub fn example(&self) -> Option<&Example> {
        let setup = self.model.setup();
        let semantics = |setup: &Setup| -> Vec<_> { setup.pane_list().iter().map(|pane| pane.semantics).collect() };
        let likeness = |example: &&Example| {
            let own = &example.setup;
            (semantics(own) == semantics(setup), own.tab == setup.tab, own.entry == setup.entry, own.plot == setup.plot)
        };
        self.gallery.iter().rev().filter(|example| example.setup.source == setup.source).max_by_key(likeness)
    }

    /// The errors and warnings of the program and its captions, and what any pane refuses.
    pub fn problems(&self) -> Vec<&Diagnostic> {
        let session = &self.model.session;
        let mut problems: Vec<_> = session.program().diagnostics().iter().chain(session.warnings()).collect();
        for refusal in session.setup().pane_ids().into_iter().filter_map(|pane| session.error(pane)) {
            if !problems.contains(&refusal) {
                problems.push(refusal);
            }
        }
        problems
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.notice = Some(Notice { message: error.message, hint: error.hint });
    }
}

/// What the page's drawing functions get.
pub struct View<'a> {
    pub page: &'a Page,
    pub ui: Ui<'a>,
    pub send: Callback<Message>,
}

impl View<'_> {
    pub fn on_click(&self, message: Message) -> Callback<MouseEvent> {
        self.send.reform(move |_| message.clone())
    }
}
