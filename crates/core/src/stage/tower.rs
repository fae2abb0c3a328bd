//! One stack at one step: which rows are legible, where each stands, and what stands for the rest.

use super::plan::{Labels, Plan, cells_in, label_room};
use super::scale::are_bars;
use super::{CELL, LABEL_SIZE, PADDING};
use crate::diagnostic::counted;
use crate::view::scene::{Cell, CellState, Gauge, Scene, Stack, StackKind, StackRow};
use crate::view::text::{Fold, Line, Marks, Piece, Text, Token, cells};

/// Heights count from the top of the foot.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tower {
    pub kind: StackKind,
    pub depth: u32,
    /// How many rows from the foot up the last step left alone.
    pub kept: u32,
    pub height: u32,
    /// Top first, each `Plan::pitch` high.
    pub rows: Vec<Placed>,
    pub older: Option<Older>,
    pub gone: Option<Gone>,
    pub foot: Option<Text>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placed {
    /// From 1 at the foot.
    pub number: u32,
    pub bottom: u32,
    pub text: Text,
    /// `None` where it has no room.
    pub label: Option<Text>,
    pub is_new: bool,
    pub cell: Option<Cell>,
}

/// The rows under the legible ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Older {
    pub count: u32,
    pub height: u32,
    /// A bar for each, or else one band with the count.
    pub are_bars: bool,
}

/// The rows that the last step took away, as an outline from the top of the tower up to where they reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gone {
    pub count: u32,
    /// 0 where new rows took their place.
    pub height: u32,
    /// Whether a jump threw them away.
    pub are_discarded: bool,
}

impl StackKind {
    /// What one of its rows is called.
    pub fn noun(self) -> &'static str {
        match self {
            StackKind::Continuation => "frame",
            StackKind::Seed => "layer",
            StackKind::Store => "cell",
        }
    }
}

impl Scene {
    /// `None` for the store of a strategy that has none.
    pub fn stack(&self, kind: StackKind) -> Option<&Stack> {
        match kind {
            StackKind::Continuation => Some(&self.continuation),
            StackKind::Seed => Some(&self.seed),
            StackKind::Store => self.store.as_ref(),
        }
    }
}

impl Gauge {
    pub fn depth(&self, kind: StackKind) -> u32 {
        match kind {
            StackKind::Continuation => self.continuation,
            StackKind::Seed => self.seed,
            StackKind::Store => self.store,
        }
    }
}

impl Placed {
    /// Whether the last step made it, or gave it its value.
    pub fn is_fresh(&self) -> bool {
        self.is_new || self.cell.as_ref().is_some_and(|cell| cell.was_updated)
    }

    /// What is written on its corner.
    pub fn badge(&self) -> Option<&'static str> {
        match &self.cell {
            Some(cell) if cell.was_updated => Some("updated"),
            Some(cell) if cell.state == CellState::Forced => Some("being forced"),
            Some(cell) if cell.is_copy => Some("copy"),
            _ => self.is_new.then_some("new"),
        }
    }
}

impl Tower {
    /// What is written at its foot: its depth, or what a jump has just done to it.
    pub fn note(&self) -> String {
        match self.gone {
            Some(gone) if gone.are_discarded => format!("{} discarded", counted(gone.count.into(), self.kind.noun())),
            _ if self.depth == 0 => String::new(),
            _ => counted(self.depth.into(), self.kind.noun()),
        }
    }
}

impl Plan {
    /// `None` for a seed or a store that the pane never has.
    pub fn tower(&self, pane: usize, scene: &Scene, kind: StackKind) -> Option<Tower> {
        let columns = &self.panes[pane];
        let (stack, column) = match kind {
            StackKind::Continuation => (&scene.continuation, columns.right),
            StackKind::Seed => (Some(&scene.seed).filter(|_| columns.has_seed)?, columns.left),
            StackKind::Store => (scene.store.as_ref().filter(|_| columns.store > 0)?, columns.store),
        };
        let height = self.scale.height(stack.depth);
        let oldest_legible = stack.depth - self.scale.legible(stack.depth) + 1;
        let place = |row: &StackRow| {
            let bottom = height - (stack.depth - row.height + 1) * self.scale.pitch;
            self.placed(row, bottom, column, columns.has_cut)
        };
        let rows: Vec<Placed> = stack.rows.iter().filter(|row| row.height >= oldest_legible).map(place).collect();
        let count = stack.depth - rows.len() as u32;
        let under = rows.last().map_or(height, |row| row.bottom);
        let older = Older { count, height: under, are_bars: are_bars(count, under) };
        let gone = Gone {
            count: stack.previous_depth.saturating_sub(stack.kept),
            height: self.scale.height(stack.previous_depth).saturating_sub(height),
            are_discarded: kind == StackKind::Continuation && scene.last.as_ref().is_some_and(|last| last.is_jump),
        };
        let foot = stack.foot.as_ref().filter(|_| columns.has_cut);
        Some(Tower {
            kind,
            depth: stack.depth,
            kept: stack.kept,
            height,
            rows,
            older: Some(older).filter(|older| older.count > 0),
            gone: Some(gone).filter(|gone| gone.count > 0 && kind == StackKind::Continuation),
            foot: foot.map(|foot| clipped(&without(foot, Marks::RESULT), cells_in(column) as usize)),
        })
    }

    fn placed(&self, row: &StackRow, bottom: u32, column: u32, has_cut: bool) -> Placed {
        // The row as a whole is boxed and tinted, and one that the step left alone has no news.
        let mut unwanted = Marks::SEED | Marks::FRESH;
        if !row.is_new && row.cell.is_none() {
            unwanted |= Marks::RESULT;
        }
        let label = row.label.clone();
        let is_named_beside = row.cell.is_some() && self.labels != Labels::Above;
        let name_room = if is_named_beside { (label.cells() as u32 + 2) * CELL } else { 0 };
        let text = without(if has_cut { &row.text } else { &label }, unwanted);
        let text = clipped(&text, cells_in(column.saturating_sub(name_room)) as usize);
        let spare = column.saturating_sub(2 * PADDING + text.cells() as u32 * CELL);
        let label = match self.labels {
            _ if row.cell.is_some() => Some(label),
            // A label that repeats its code, as `tail □` does, says nothing.
            _ if !has_cut || label.to_string() == text.to_string() => None,
            Labels::Above => Some(clipped(&label, (cells_in(column) * 100 / LABEL_SIZE) as usize)),
            Labels::Beside => Some(label).filter(|label| label_room(label.cells() as u32) <= spare),
            Labels::Hidden => None,
        };
        let label = label.map(|label| without(&label, Marks::REDEX | Marks::RESULT | Marks::FOCUS | unwanted));
        Placed { number: row.height, bottom, text, label, is_new: row.is_new, cell: row.cell.clone() }
    }
}

fn without(text: &Text, marks: Marks) -> Text {
    let mut text = text.clone();
    for piece in text.lines.iter_mut().flat_map(|line| &mut line.pieces) {
        piece.marks = piece.marks.without(marks);
    }
    text
}

/// A line that is wider than `width` cells gives up its indent. If that is not enough, it is cut and ends in `…`.
pub fn clipped(text: &Text, width: usize) -> Text {
    let clip = |line: &Line| {
        let excess = line.cells().saturating_sub(width);
        if excess <= line.indent {
            return Line { indent: line.indent - excess, pieces: line.pieces.clone() };
        }
        let mut left = width.saturating_sub(cells("…"));
        let mut pieces = Vec::new();
        for piece in &line.pieces {
            let mut kept = String::new();
            for character in piece.text.chars() {
                let Some(rest) = left.checked_sub(cells(character.encode_utf8(&mut [0; 4]))) else { break };
                left = rest;
                kept.push(character);
            }
            let is_whole = kept.len() == piece.text.len();
            pieces.push(Piece { text: kept, ..piece.clone() });
            if !is_whole {
                break;
            }
        }
        pieces.retain(|piece| !piece.text.is_empty());
        pieces.push(Piece { fold: Some(Fold::MORE), ..Piece::plain("…", Token::Ellipsis, None) });
        Line { indent: 0, pieces }
    };
    Text { lines: text.lines.iter().map(clip).collect() }
}
