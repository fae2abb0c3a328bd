//! Breaks printed code into lines, the same way for every back end.

use super::print::{Event, Printer};
use super::text::{Fold, Line, Piece, Text, Token, cells};
use super::tree::{Form, TreeId};
use pretty::{Arena, Doc, DocAllocator, DocBuilder, Render, RenderAnnotated};

/// `pretty` measures bytes, so it is given filler of each piece's width, and says only where the lines break.
const FILLER: &str = "................................................................................................";

const UNBROKEN: usize = 1 << 28;

impl Printer<'_> {
    pub fn layout(self, width: usize) -> Text {
        let (arena, mut pieces) = (Arena::<usize>::new(), Vec::new());
        // Not `arena.text` or `arena.line`, which would link Unicode's table of widths into the wasm.
        let filler = |cells: usize| {
            DocBuilder(&arena, arena.alloc(Doc::BorrowedText(&FILLER[..cells.clamp(1, FILLER.len())])).into())
        };
        let line = || arena.hardline().flat_alt(filler(1));
        // The finished part of each open group, with its indent.
        let (mut groups, mut current, mut indent) = (Vec::new(), arena.nil(), 0);
        self.print(&mut |event| {
            let mut add = |text: &str, token, id| {
                pieces.push(Some(self.piece(text, token, id)));
                pieces.len() - 1
            };
            let next = match event {
                Event::Text(text, token, id) => filler(cells(&text)).annotate(add(&text, token, id)),
                Event::Break(id) => line().annotate(add(" ", Token::Space, id)),
                Event::Fill(id) => line().group().annotate(add(" ", Token::Space, id)),
                Event::Open(more) => {
                    // Deep code stops moving right, so that it keeps room on a narrow screen.
                    let more = if indent < width / 3 { more } else { 0 };
                    indent += more;
                    return groups.push((std::mem::replace(&mut current, arena.nil()), more));
                }
                Event::Close => {
                    let (before, more) = groups.pop().expect("groups are balanced");
                    indent -= more;
                    std::mem::replace(&mut current, before).nest(more as isize).group()
                }
            };
            current = std::mem::replace(&mut current, arena.nil()).append(next);
        });
        let mut lines = Lines { pieces, current: None, text: Text { lines: vec![Line::default()] } };
        current.render_raw(width, &mut lines).expect("collecting lines cannot fail");
        lines.text
    }

    /// The most that fits in `lines` lines, leaving out the innermost parts first.
    pub fn fit(self, width: usize, lines: usize) -> Text {
        let ranks = || self.tree.nodes.iter().map(|node| node.rank);
        let (mut fitting, mut too_many) = (0, ranks().max().unwrap_or(0) + 1);
        let at = |last_rank| Printer { last_rank, ..self };
        let fits = |last_rank| {
            cells(&at(last_rank).flat()) <= width * lines
                && (lines == 1 || at(last_rank).layout(width).lines.len() <= lines)
        };
        if fits(too_many - 1) {
            fitting = too_many - 1;
        }
        while fitting + 1 < too_many {
            let middle = fitting.midpoint(too_many);
            if fits(middle) { fitting = middle } else { too_many = middle }
        }
        at(fitting).layout(if lines == 1 { UNBROKEN } else { width })
    }

    fn piece(self, text: &str, token: Token, id: TreeId) -> Piece {
        let node = &self.tree[id];
        let (binder, fold) = match node.form {
            Form::FoldedArms(_, fold) | Form::Definition(_, fold) => (None, Some(fold)),
            _ if token == Token::Ellipsis => (None, Some(Fold::MORE)),
            Form::Binder(_) => (Some(id), None),
            Form::Bound(binder) => (Some(binder), None),
            _ => (None, None),
        };
        let side = (node.form != Form::Cut).then_some(node.side);
        Piece { text: text.to_owned(), token, side, marks: node.marks, binder, source: node.span, fold, row: None }
    }
}

struct Lines {
    pieces: Vec<Option<Piece>>,
    /// The piece whose filler or break is about to be written.
    current: Option<Piece>,
    text: Text,
}

impl Render for Lines {
    type Error = ();

    fn write_str(&mut self, written: &str) -> Result<usize, ()> {
        let (piece, line) = (self.current.take(), self.text.lines.last_mut().ok_or(())?);
        match piece {
            _ if written == "\n" => self.text.lines.push(Line::default()),
            Some(piece) => line.pieces.push(piece),
            None => line.indent += written.len(),
        }
        Ok(written.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, usize> for Lines {
    fn push_annotation(&mut self, index: &usize) -> Result<(), ()> {
        self.current = self.pieces[*index].take();
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
