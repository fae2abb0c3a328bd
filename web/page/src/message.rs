//! What the page can be asked to do, by its own controls and by its script.

use cutaway_ui::Action;
use cutaway_wasm::{Fix, Format};

const FIRST_EXAMPLE: &str = "add";

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Share,
    Export,
    Reference,
}

/// What Share can copy.
#[derive(Clone, Copy)]
pub enum Snippet {
    Link,
    Iframe,
    Element,
}

/// What Export can save.
#[derive(Clone, Copy)]
pub enum Export {
    Trace(Format),
    Json,
    SingleFile,
    PowerPoint,
    /// The stage on show, for the clipboard.
    Picture,
    CostSvg,
    CostCsv,
    Derivation,
}

/// What opening a program does to the browser's history.
#[derive(Clone, Copy, PartialEq)]
pub enum History {
    Replace,
    Push,
}

/// Something that went wrong outside the program, for a banner.
#[derive(Clone)]
pub struct Notice {
    pub message: String,
    pub hint: String,
}

#[derive(Clone)]
pub enum Message {
    Act(Action),
    Edit(String),
    OpenLink(String),
    OpenText {
        settings: String,
        source: String,
        history: History,
    },
    OpenFile(String),
    OpenExample(String),
    OpenDraft(usize),
    Notify(Notice),
    /// Offers the reader's own draft beside someone else's program.
    OfferDraft,
    CloseBanner,
    Toggle(Panel),
    ClosePanel,
    Copy(Snippet),
    Copied(String),
    Export(Export),
    ExportFrom(u64),
    ExportTo(u64),
    Outlines(String),
    /// Goes to a page of the tour, counted from 0.
    Tour(usize),
    LeaveTour,
    /// Selects a stretch of the editor's text, in UTF-16.
    Select {
        start: u32,
        end: u32,
    },
    Fix(Fix),
    AddCaption,
    /// Scrolls to the element with this id.
    Reveal(String),
    SwitchTheme,
    Present,
    /// The rest of the wasm has come.
    Whole,
}

impl Message {
    pub fn parse(command: &str, argument: &str) -> Option<Message> {
        let text = argument.to_owned();
        Some(match command {
            "edit" => Message::Edit(text),
            "link" => Message::OpenLink(text),
            "restore" => Message::open_text(argument, History::Replace),
            "open" => Message::open_text(argument, History::Push),
            "file" => Message::OpenFile(text),
            "example" => Message::OpenExample(FIRST_EXAMPLE.to_owned()),
            "notice" => {
                let (message, hint) = argument.split_once('\n')?;
                Message::Notify(Notice { message: message.to_owned(), hint: hint.to_owned() })
            }
            "whole" => Message::Whole,
            "offer-draft" => Message::OfferDraft,
            "reference" => Message::Toggle(Panel::Reference),
            "dismiss" => Message::ClosePanel,
            "copied" => Message::Copied(text),
            "outlines" => Message::Outlines(text),
            _ => Message::Act(Action::parse(command, argument)?),
        })
    }

    /// Whether it can be carried out and drawn with the first part of the wasm alone.
    pub fn is_basic(&self) -> bool {
        match self {
            Message::Act(action) => !matches!(action, Action::Change(_)),
            Message::Notify(_) | Message::OfferDraft | Message::CloseBanner | Message::ClosePanel => true,
            Message::SwitchTheme | Message::Present | Message::Reveal(_) => true,
            _ => false,
        }
    }

    /// `text` is a line of settings, and then the source.
    fn open_text(text: &str, history: History) -> Message {
        let (settings, source) = text.split_once('\n').unwrap_or(("", text));
        Message::OpenText { settings: settings.to_owned(), source: source.to_owned(), history }
    }
}
