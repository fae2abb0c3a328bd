//! What each message does to the page.

use crate::message::{History, Message, Notice, Panel, Snippet};
use crate::page::{Page, Tour};
use crate::{exports, share, tour};
use cutaway_ui::Action;
use cutaway_wasm::{Example, Setup};
use serde::Serialize;

/// A diagnostic as the editor underlines it: `Problem` in `static/scripts/editor/surface.ts`.
#[derive(Serialize)]
struct Problem<'a> {
    from: u32,
    to: u32,
    severity: &'static str,
    message: &'a str,
    hint: &'a str,
}

impl Page {
    /// Carries out a message, and tells whether to draw again.
    pub fn receive(&mut self, message: Message) -> bool {
        match message {
            Message::Act(action) => return self.act(action),
            Message::Edit(source) => self.edit(source),
            Message::OpenLink(link) => self.open_link(&link),
            Message::OpenText { settings, source, history } => self.open_text(&settings, &source, history),
            Message::OpenFile(text) => self.open_file(&text),
            Message::OpenExample(name) => self.open_example(&name),
            Message::OpenDraft(index) => self.host.open_draft(index),
            Message::Notify(notice) => self.notice = Some(notice),
            Message::OfferDraft => self.offers_draft = true,
            Message::CloseBanner => self.close_banners(),
            Message::Toggle(panel) => self.toggle(panel),
            Message::ClosePanel => return self.panel.take().is_some(),
            Message::Copy(snippet) => self.copy(snippet),
            Message::Copied(outcome) => self.copied = outcome,
            Message::Export(export) => exports::save(self, export),
            Message::ExportFrom(step) => self.exports.from = Some(step),
            Message::ExportTo(step) => self.exports.to = Some(step),
            Message::Outlines(outlines) => {
                self.exports.outlines = Some(outlines);
                if let Some(export) = self.exports.waiting.take() {
                    exports::save(self, export);
                }
            }
            Message::Tour(lesson) => self.show_lesson(lesson),
            Message::LeaveTour => {
                if let Some(tour) = self.tour.take() {
                    self.open(tour.before, History::Replace);
                }
            }
            Message::Select { start, end } => self.host.select(start, end),
            Message::SwitchTheme => self.host.switch_theme(),
        }
        true
    }

    fn act(&mut self, action: Action) -> bool {
        let changes_settings = matches!(action, Action::Change(_) | Action::OpenPoint(..));
        if matches!(action, Action::OpenPoint(..)) {
            self.history = History::Push;
        }
        if !matches!(action, Action::Resize(..) | Action::Work) {
            self.keeps_address = false;
        }
        let redraws = self.model.update(action);
        if changes_settings {
            self.show_problems();
        }
        redraws
    }

    fn edit(&mut self, source: String) {
        self.model.edit(source);
        self.notice = None;
        self.keeps_address = false;
        self.show_problems();
    }

    fn open(&mut self, setup: Setup, history: History) {
        self.host.show_source(&setup.source);
        self.model.open(setup);
        self.close_banners();
        self.keeps_address = false;
        self.history = history;
        self.tour = None;
        self.exports.from = None;
        self.exports.to = None;
        self.show_problems();
    }

    fn open_link(&mut self, link: &str) {
        match Setup::from_link(link) {
            Ok(setup) => self.open(setup, History::Replace),
            Err(error) => {
                let mut hint = error.hint().to_owned();
                if !self.model.setup().source.is_empty() {
                    hint += ". The program below is not the link's";
                }
                self.notice = Some(Notice { message: error.to_string(), hint });
                self.keeps_address = true;
            }
        }
    }

    /// Whatever becomes of its settings, a draft's text opens.
    fn open_text(&mut self, settings: &str, source: &str, history: History) {
        let mut setup = Setup::new(source);
        let applied = setup.apply_options(settings);
        self.open(setup, history);
        if let Err(error) = applied {
            self.report(error);
        }
    }

    /// A file with a gallery header opens under that header's settings.
    fn open_file(&mut self, text: &str) {
        match Example::parse("", text) {
            Some(Ok(example)) => self.open(example.setup, History::Push),
            Some(Err(error)) => {
                self.open(Setup::new(text), History::Push);
                self.report(error);
            }
            None => self.open(Setup::new(text), History::Push),
        }
    }

    fn open_example(&mut self, name: &str) {
        let Some(example) = self.gallery.iter().find(|example| example.name == name) else { return };
        let history = if self.model.setup().source.is_empty() { History::Replace } else { History::Push };
        self.open(example.setup.clone(), history);
    }

    fn show_lesson(&mut self, lesson: usize) {
        let (before, history) = match self.tour.take() {
            Some(tour) => (tour.before, History::Replace),
            None => (self.model.setup().clone(), History::Push),
        };
        self.open(tour::setup(lesson), history);
        self.tour = Some(Tour { lesson, before });
        self.panel = None;
    }

    fn close_banners(&mut self) {
        self.notice = None;
        self.offers_draft = false;
    }

    /// Share stays open, since each press copies the link again.
    fn toggle(&mut self, panel: Panel) {
        if panel == Panel::Share {
            self.panel = Some(panel);
            self.copy(Snippet::Link);
        } else if self.panel == Some(panel) {
            self.panel = None;
        } else {
            self.panel = Some(panel);
        }
    }

    fn copy(&mut self, snippet: Snippet) {
        self.copied.clear();
        self.host.copy(share::name(snippet), &share::content(self, snippet));
    }

    fn show_problems(&self) {
        let source = &self.model.setup().source;
        let mut underlined = Vec::new();
        for problem in self.problems() {
            let Some(span) = problem.span else { continue };
            let units = span.in_utf16(source);
            underlined.push(Problem {
                from: units.start,
                to: units.end,
                severity: if problem.is_error() { "error" } else { "warning" },
                message: &problem.message,
                hint: &problem.hint,
            });
        }
        self.host.show_problems(&serde_json::to_string(&underlined).expect("problems are plain data"));
    }
}
