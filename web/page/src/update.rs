//! What each message does to the page.

use crate::message::{History, Message, Notice, Panel, Snippet};
use crate::page::{Page, Tour};
use crate::{editing, exports, share, tour};
use cutaway_ui::Action;
use cutaway_wasm::{Example, Setup};

impl Page {
    /// Carries out a message unless it must wait, and tells whether to draw again.
    pub fn receive(&mut self, message: Message) -> bool {
        // A step that follows an edit is a step of the new program.
        let is_in_line = !self.held.is_empty() && matches!(&message, Message::Act(action) if !action.is_automatic());
        if !self.host.is_whole() && (is_in_line || !message.is_basic()) {
            self.held.push(message);
            self.host.fetch_rest();
            return false;
        }
        let mut redraws = false;
        if self.host.is_whole() {
            for held in std::mem::take(&mut self.held) {
                redraws |= self.carry_out(held);
            }
        }
        self.carry_out(message) || redraws
    }

    pub fn carry_out(&mut self, message: Message) -> bool {
        match message {
            Message::Act(action) => return self.act(action),
            Message::Edit(source) => {
                self.edit(source);
                return false;
            }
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
            Message::Export(export) => exports::start(self, export),
            Message::ExportFrom(step) => self.exports.from = Some(step),
            Message::ExportTo(step) => self.exports.to = Some(step),
            Message::Outlines(outlines) => {
                self.exports.outlines = Some(outlines);
                if let Some(export) = self.exports.waiting.take() {
                    exports::save(self, export);
                }
            }
            Message::Tour(lesson) => self.show_lesson(lesson),
            Message::LeaveTour => self.leave_tour(),
            Message::Select { start, end } => self.host.select(start, end),
            Message::Fix(fix) => editing::apply_fix(self, &fix),
            Message::AddCaption => editing::add_caption(self),
            Message::Reveal(id) => self.host.reveal(&id),
            Message::Present => self.host.present(&self.model.fragment()),
            Message::SwitchTheme => self.host.switch_theme(),
            Message::Whole => return false,
        }
        true
    }

    fn act(&mut self, action: Action) -> bool {
        let changes_settings = matches!(action, Action::Change(_) | Action::OpenPoint(..));
        if matches!(action, Action::OpenPoint(..)) {
            self.history = History::Push;
        }
        if !action.is_automatic() {
            self.keeps_address = false;
        }
        // A long run shows only at its end that a caption's step does not exist.
        let warnings = self.model.session.warnings().len();
        let redraws = self.model.update(action);
        if changes_settings || warnings != self.model.session.warnings().len() {
            editing::show_analysis(self);
        }
        redraws
    }

    fn edit(&mut self, source: String) {
        self.model.edit(source);
        self.notice = None;
        self.keeps_address = false;
        editing::show_analysis(self);
    }

    fn open(&mut self, setup: Setup, history: History) {
        self.host.show_source(&setup.source);
        self.model.open(setup);
        self.close_banners();
        self.keeps_address = false;
        self.history = history;
        self.tour = None;
        self.panel = None;
        self.exports.from = None;
        self.exports.to = None;
        editing::show_analysis(self);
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
        if history == History::Push {
            self.host.reveal(tour::CARD_ID);
        }
    }

    /// A program that the reader has changed during the tour stays open.
    fn leave_tour(&mut self) {
        let Some(tour) = self.tour.take() else { return };
        if self.model.setup().source == tour::LESSONS[tour.lesson].source {
            self.open(tour.before, History::Replace);
        }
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
            self.copied.clear();
        }
    }

    fn copy(&mut self, snippet: Snippet) {
        self.copied.clear();
        self.host.copy(share::name(snippet), &share::content(self, snippet));
    }
}
