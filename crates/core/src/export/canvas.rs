//! An SVG whose letters are outlines, so that it looks the same whatever fonts a machine has.

use super::ink;
use super::marks::trimmed_marks;
use crate::view::text::{Line, Marks, Piece, cells};
use std::collections::BTreeMap;

/// The size of type in a cost plot, in the drawing's units.
const PLOT_TYPE: i32 = 16;

/// The shapes of our font's letters: on each line a character, a space and an SVG path in 1000 units to the em.
#[derive(Clone, Copy)]
pub struct Outlines<'a>(pub &'a str);

impl Outlines<'_> {
    /// The page fetches this as a file instead, when it is first needed.
    pub const BUILT_IN: Outlines<'static> = Outlines(include_str!("outlines.txt"));
}

pub(super) struct Canvas<'a> {
    outlines: BTreeMap<char, (&'a str, bool)>,
    body: String,
}

pub(super) fn escaped(text: &str) -> String {
    let printable = text.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ");
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl<'a> Canvas<'a> {
    pub fn new(outlines: Outlines<'a>) -> Canvas<'a> {
        let mut canvas = Canvas { outlines: BTreeMap::new(), body: String::new() };
        for (letter, path) in outlines.0.lines().filter_map(|line| line.split_once(' ')) {
            canvas.outlines.insert(letter.chars().next().unwrap_or_default(), (path, false));
        }
        canvas
    }

    pub fn add(&mut self, element: &str) {
        self.body += element;
        self.body.push('\n');
    }

    /// Text of a plot, with its baseline at `y`.
    pub fn text(&mut self, x: i32, y: i32, text: &str, colour: &str) {
        self.words(x, y, PLOT_TYPE, text, colour);
    }

    /// Text in type of `size` units.
    pub fn words(&mut self, x: i32, y: i32, size: i32, text: &str, colour: &str) {
        self.letters(x, y, size, text, colour);
        self.selectable(x, y, size, width_at(size, text), text);
    }

    fn letters(&mut self, x: i32, y: i32, size: i32, text: &str, colour: &str) {
        let (mut shapes, mut pen) = (String::new(), 0);
        for c in text.chars() {
            match self.outlines.get_mut(&c) {
                _ if c == ' ' => {}
                Some(outline) => {
                    outline.1 = true;
                    shapes += &format!("<use xlink:href=\"#g{:x}\" x=\"{pen}\"/>", c as u32);
                }
                None => {
                    shapes += &format!(
                        "<text x=\"{pen}\" font-size=\"830\" font-family=\"monospace\">{}</text>",
                        escaped(&c.to_string())
                    )
                }
            }
            pen += 500 * cells(c.encode_utf8(&mut [0; 4]));
        }
        if !shapes.is_empty() {
            self.add(&format!("<g fill=\"#{colour}\" transform=\"translate({x} {y}) scale(.{size:03})\">{shapes}</g>"));
        }
    }

    /// Invisible text over the outlines, for searching, copying and screen readers.
    pub fn selectable(&mut self, x: i32, y: i32, size: i32, width: i32, text: &str) {
        if !text.is_empty() {
            let size = format!("font-size=\"{}\" textLength=\"{width}\"", size * 5 / 6);
            self.add(&format!("<text x=\"{x}\" y=\"{y}\" {size} fill-opacity=\"0\">{}</text>", escaped(text)));
        }
    }

    pub fn rectangle(&mut self, x: i32, y: i32, width: i32, height: i32, paint: &str) {
        self.add(&format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" {paint}/>"));
    }

    /// Code with its marks, in one colour or else in those of its sides.
    pub fn code(&mut self, left: i32, y: i32, size: i32, line: &Line, colour: Option<&str>) {
        let (start, pieces) = (left + size * line.indent as i32 / 2, trimmed_marks(line));
        // Each mark's top from the baseline and its height, in hundredths of the type's size.
        let paints = [
            (Marks::FOCUS, -95, 122, ink::PRODUCER_WASH),
            (Marks::FOCUS, 20, 8, ink::PRODUCER),
            (Marks::FRESH, -95, 122, ink::FRESH),
            (Marks::RESULT, -95, 122, ink::RESULT),
            (Marks::RESULT, -95, 4, ink::RESULT_EDGE),
            (Marks::REDEX, 23, 7, ink::TEXT),
        ];
        let joined = |run: &[Piece]| run.iter().map(|piece| &*piece.text).collect::<String>();
        for (mark, top, height, fill) in paints {
            let mut x = start;
            for run in pieces.chunk_by(|one, next| one.marks.has(mark) == next.marks.has(mark)) {
                let width = width_at(size, &joined(run));
                if run[0].marks.has(mark) {
                    self.rectangle(x, y + top * size / 100, width, height * size / 100, &format!("fill=\"#{fill}\""));
                }
                x += width;
            }
        }
        let ink_of = |piece: &Piece| match colour {
            _ if piece.marks.has(Marks::FOCUS) => ink::PRODUCER,
            Some(colour) => colour,
            None if piece.marks.has(Marks::CONTEXT) => ink::CONSUMER,
            None => ink::of(piece.side),
        };
        let mut x = start;
        for run in pieces.chunk_by(|one, next| ink_of(one) == ink_of(next)) {
            self.letters(x, y, size, &joined(run), ink_of(&run[0]));
            x += width_at(size, &joined(run));
        }
        self.selectable(start, y, size, x - start, &joined(&pieces));
    }

    /// A drawing of one unit to the pixel.
    pub fn finish(self, title: &str, width: i32, height: i32) -> String {
        self.finish_scaled(title, [width, height], [width, height])
    }

    pub fn finish_scaled(self, title: &str, [width, height]: [i32; 2], pixels: [i32; 2]) -> String {
        let used = self.outlines.iter().filter(|(_, outline)| outline.1);
        let definitions: String =
            used.map(|(&c, (path, _))| format!("<path id=\"g{:x}\" d=\"{}\"/>\n", c as u32, escaped(path))).collect();
        let spaces = "xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"";
        let size = format!("width=\"{}\" height=\"{}\"", pixels[0], pixels[1]);
        let paper = format!("<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>");
        let head = format!(
            "<svg {spaces} {size} viewBox=\"0 0 {width} {height}\" role=\"img\">\n<title>{}</title>",
            escaped(title)
        );
        format!("{head}\n<defs>\n{definitions}</defs>\n{paper}\n{}</svg>\n", self.body)
    }
}

/// Of text in a plot.
pub(super) fn width_of(text: &str) -> i32 {
    width_at(PLOT_TYPE, text)
}

pub(super) fn width_at(size: i32, text: &str) -> i32 {
    size * cells(text) as i32 / 2
}
