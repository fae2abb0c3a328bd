//! What a picture of the stage is made of. SVG and Beamer each know how to draw these few shapes.
//!
//! Lengths are in hundredths of an em, from the top left corner.

use crate::view::text::{Line, cells};

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: u32,
    pub y: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Stroke {
    /// One of `ink`.
    pub colour: &'static str,
    pub width: u32,
    pub is_dashed: bool,
}

impl Stroke {
    pub fn solid(colour: &'static str, width: u32) -> Stroke {
        Stroke { colour, width, is_dashed: false }
    }

    pub fn dashed(colour: &'static str) -> Stroke {
        Stroke { colour, width: 5, is_dashed: true }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// Where a line of type stands.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub x: u32,
    pub baseline: u32,
    pub anchor: Anchor,
    /// As a percentage of the code's type.
    pub size: u32,
    /// The most that it may take across, in a font that is wider than ours.
    pub room: u32,
}

pub(super) enum Shape {
    Filled(Area, &'static str),
    Outlined(Area, Stroke),
    Lines(Vec<Point>, Stroke),
    /// In the colours of its sides, or else all in one.
    Code(Setting, Line, Option<&'static str>),
    Words(Setting, String, &'static str),
    /// Prose that wraps in its room, from the first baseline down.
    Paragraph(Setting, String),
    /// Words, and then the name of a rule.
    Rule(Setting, &'static str, (String, String)),
}

/// Breaks prose into lines of at most `width` cells, at spaces where it can.
pub(super) fn wrapped(prose: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in prose.split_whitespace() {
        let last = lines.len() - 1;
        if !lines[last].is_empty() {
            if cells(&lines[last]) + 1 + cells(word) <= width {
                lines[last].push(' ');
            } else {
                lines.push(String::new());
            }
        }
        for character in word.chars() {
            let own = cells(character.encode_utf8(&mut [0; 4]));
            if lines.last().is_some_and(|line| !line.is_empty() && cells(line) + own > width) {
                lines.push(String::new());
            }
            let last = lines.len() - 1;
            lines[last].push(character);
        }
    }
    lines
}
