//! What the printer writes with: tokens, groups and possible line breaks.

use super::text::Token;
use super::tree::{Tree, TreeId};
use crate::notation::{Sign, superscript};
use std::borrow::Cow;

pub(super) enum Event<'a> {
    /// Text that belongs to a node.
    Text(Cow<'a, str>, Token, TreeId),
    /// Starts a group, whose breaks are taken together, and indents them by so much.
    Open(usize),
    Close,
    /// A space, or a new line if its group does not fit.
    Break(TreeId),
    /// A space, or a new line if what comes next does not fit.
    Fill(TreeId),
}

impl Event<'_> {
    pub fn on_one_line(&self) -> &str {
        match self {
            Event::Text(text, ..) => text,
            Event::Break(_) | Event::Fill(_) => " ",
            Event::Open(_) | Event::Close => "",
        }
    }
}

/// How much a position lets stand without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Room {
    Atom,
    /// The function of an application.
    Head,
    /// Left of `·`, or between `rec` and `as`.
    Operand,
    Anything,
}

pub(super) enum Work<'a> {
    Emit(Event<'a>),
    Node(TreeId, Room),
}

/// The pieces of one node, in order.
pub(super) struct Pieces<'a, 'b> {
    pub id: TreeId,
    pub work: &'b mut Vec<Work<'a>>,
}

impl<'a> Pieces<'a, '_> {
    fn emit(&mut self, event: Event<'a>) -> &mut Self {
        self.work.push(Work::Emit(event));
        self
    }

    pub fn text(&mut self, text: impl Into<Cow<'a, str>>, token: Token) -> &mut Self {
        self.emit(Event::Text(text.into(), token, self.id))
    }

    pub fn symbol(&mut self, text: &'a str) -> &mut Self {
        self.text(text, Token::Symbol)
    }

    pub fn keyword(&mut self, text: &'a str) -> &mut Self {
        self.text(text, Token::Keyword)
    }

    pub fn space(&mut self) -> &mut Self {
        self.text(" ", Token::Space)
    }

    pub fn ellipsis(&mut self) -> &mut Self {
        self.text("…", Token::Ellipsis)
    }

    pub fn sign(&mut self, sign: Option<Sign>) -> &mut Self {
        match sign {
            Some(sign) => self.symbol(sign.raised()),
            None => self,
        }
    }

    pub fn binder(&mut self, tree: &'a Tree, binder: TreeId) -> &mut Self {
        self.emit(Event::Text(tree.binder_name(binder).into(), Token::Binder, binder))
    }

    pub fn node(&mut self, id: TreeId, room: Room) -> &mut Self {
        self.work.push(Work::Node(id, room));
        self
    }

    pub fn open(&mut self, indent: usize) -> &mut Self {
        self.emit(Event::Open(indent))
    }

    pub fn close(&mut self) -> &mut Self {
        self.emit(Event::Close)
    }

    pub fn line(&mut self) -> &mut Self {
        self.emit(Event::Break(self.id))
    }

    pub fn fill(&mut self) -> &mut Self {
        self.emit(Event::Fill(self.id))
    }

    pub fn power(&mut self, word: &'a str, count: u64) -> &mut Self {
        self.keyword(word);
        if count == 1 { self } else { self.text(superscript(count), Token::Power) }
    }
}
