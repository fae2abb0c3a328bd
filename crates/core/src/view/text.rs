//! Laid-out code: lines of pieces, each with its role.

use crate::diagnostic::Span;
use crate::notation::Side;
use crate::setup::named;
use serde::Serialize;

named! {
    /// What a stack is made of: frames, layers or cells.
    StackKind {
        Continuation = "continuation",
        Seed = "seed",
        Store = "store",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Text {
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Line {
    /// In cells.
    pub indent: usize,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Piece {
    pub text: String,
    pub token: Token,
    /// `None` for the brackets and bar of a command.
    pub side: Option<Side>,
    pub marks: Marks,
    /// The same number on a binder and on its uses, within one `Text`.
    pub binder: Option<u32>,
    /// Where this code was written.
    pub source: Option<Span>,
    /// What a click here opens.
    pub fold: Option<Fold>,
    /// In a reading, the row that this comes from, by height. Also on a variable that is a cell of the store.
    pub row: Option<(StackKind, u32)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Token {
    Keyword,
    Binder,
    Variable,
    Definition,
    Numeral,
    /// A raised count.
    Power,
    Symbol,
    /// A word of a type.
    Type,
    Space,
    /// □, which stands for the next row of a stack.
    Hole,
    /// …, which stands for something left out.
    Ellipsis,
}

bitflags::bitflags! {
    /// A set of highlights. They never change a character.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Marks: u8 {
        /// What the next rule acts on.
        const REDEX = 1;
        /// What the last rule put here.
        const RESULT = 1 << 1;
        /// What the last rule added to the continuation or the seed.
        const FRESH = 1 << 2;
        const SEED = 1 << 3;
        /// System T's evaluation context.
        const CONTEXT = 1 << 4;
        const FOCUSING = 1 << 5;
        const ENCODING = 1 << 6;
        /// In a reading, the part in hand.
        const FOCUS = 1 << 7;
    }
}

impl Marks {
    pub const NONE: Marks = Marks::empty();

    pub fn has(self, other: Marks) -> bool {
        self.intersects(other)
    }

    pub(crate) fn without(self, other: Marks) -> Marks {
        self.difference(other)
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        let names = [
            (Marks::REDEX, "redex"),
            (Marks::RESULT, "result"),
            (Marks::FRESH, "fresh"),
            (Marks::SEED, "seed"),
            (Marks::CONTEXT, "context"),
            (Marks::FOCUSING, "focusing"),
            (Marks::ENCODING, "encoding"),
            (Marks::FOCUS, "focus"),
        ];
        names.into_iter().filter(move |&(mark, _)| self.has(mark)).map(|(_, name)| name)
    }
}

impl Serialize for Marks {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.names())
    }
}

/// Something folded that can be opened. It names the same thing at every step of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Fold(pub u32);

impl Fold {
    /// Whatever the budget left out. Opening it again shows still more.
    pub(crate) const MORE: Fold = Fold(0);

    pub(crate) fn definition(id: usize) -> Fold {
        Fold((id as u32) << 2 | 1)
    }

    pub(crate) fn rec_arms(id: u32) -> Fold {
        Fold(id << 3 | 2)
    }

    pub(crate) fn corec_arms(id: u32) -> Fold {
        Fold(id << 3 | 6)
    }

    /// The folded rows of the stack on `side`.
    pub(crate) fn rows(side: Side) -> Fold {
        Fold((side as u32) << 2 | 3)
    }

    /// Each click quadruples what is shown, up to four clicks.
    pub(crate) fn scale(self, open: &[Fold]) -> usize {
        4usize.pow(self.times_opened(open).min(4) as u32)
    }

    pub(crate) fn times_opened(self, open: &[Fold]) -> usize {
        open.iter().filter(|&&fold| fold == self).count()
    }
}

/// The width of text in the cells of our font, where arrows and boxes take two.
pub fn cells(text: &str) -> usize {
    let width = |c: char| match c {
        '\u{300}'..='\u{36F}' => 0,
        '→' | '↦' | '□' | '…' | '⋮' | '\u{2E80}'.. => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}

impl Piece {
    pub(crate) fn plain(text: impl Into<String>, token: Token, side: Option<Side>) -> Piece {
        Piece { text: text.into(), token, side, marks: Marks::NONE, binder: None, source: None, fold: None, row: None }
    }
}

impl Line {
    pub fn cells(&self) -> usize {
        self.indent + self.pieces.iter().map(|piece| cells(&piece.text)).sum::<usize>()
    }
}

impl Text {
    /// The width of the widest line.
    pub fn cells(&self) -> usize {
        self.lines.iter().map(Line::cells).max().unwrap_or(0)
    }

    pub fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.lines.iter().flat_map(|line| &line.pieces)
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for (index, line) in self.lines.iter().enumerate() {
            if index > 0 {
                out.write_str("\n")?;
            }
            out.write_str(&" ".repeat(line.indent))?;
            line.pieces.iter().try_for_each(|piece| out.write_str(&piece.text))?;
        }
        Ok(())
    }
}
