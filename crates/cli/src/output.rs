//! Standard output: buffered, coloured only for a terminal, and quiet about a closed pipe.

use anstyle::{AnsiColor, Style};
use cutaway_core::{Line, Marks, Piece, Side, Token};
use std::io::{BufWriter, Error, IsTerminal, Stdout, Write, stdout};
use std::ops::ControlFlow;

pub struct Output {
    writer: BufWriter<Stdout>,
    is_coloured: bool,
    error: Option<Error>,
}

impl Output {
    pub fn new() -> Output {
        let is_coloured = anstream::AutoStream::choice(&stdout()) != anstream::ColorChoice::Never;
        Output { writer: BufWriter::new(stdout()), is_coloured, error: None }
    }

    /// The terminal's width; `None` in a pipe, where a state keeps to one line.
    pub fn width(&self) -> Option<usize> {
        terminal_size::terminal_size().filter(|_| stdout().is_terminal()).map(|(width, _)| width.0.into())
    }

    /// Breaks once nobody is reading, so that a long trace can stop.
    pub fn stream(&mut self, text: &str) -> ControlFlow<()> {
        self.error = self.error.take().or_else(|| self.writer.write_all(text.as_bytes()).err());
        if self.error.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub fn write(&mut self, text: &str) {
        let _ = self.stream(text);
    }

    pub fn line(&mut self, text: &str) {
        self.write(text);
        self.write("\n");
    }

    pub fn flush(&mut self) {
        self.error = self.error.take().or_else(|| self.writer.flush().err());
    }

    /// Why the output stopped, if it did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    pub fn heading(&self, text: &str) -> String {
        self.styled(text, Style::new().bold())
    }

    pub fn dimmed(&self, text: &str) -> String {
        self.styled(text, Style::new().dimmed())
    }

    fn styled(&self, text: &str, style: Style) -> String {
        if self.is_coloured { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub fn code(&self, line: &Line) -> String {
        let mut painted = " ".repeat(line.indent);
        for run in line.pieces.chunk_by(|one, next| style(one) == style(next)) {
            let text: String = run.iter().map(|piece| &*piece.text).collect();
            painted += &self.styled(&text, style(&run[0]));
        }
        painted
    }
}

/// Producers are blue and consumers yellow; the redex is underlined, the seed italic, and growth bold.
fn style(piece: &Piece) -> Style {
    let colour = piece.side.map(|side| if side == Side::Term { AnsiColor::BrightBlue } else { AnsiColor::Yellow });
    let mut style = Style::new().fg_color(colour.map(Into::into));
    if piece.marks.has(Marks::REDEX) {
        style = style.underline();
    }
    if piece.marks.has(Marks::SEED) {
        style = style.italic();
    }
    if piece.marks.has(Marks::FRESH) {
        style = style.bold();
    }
    if piece.token == Token::Ellipsis {
        style = style.dimmed();
    }
    style
}
