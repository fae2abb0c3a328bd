//! Breaks printed code into lines, the same way for every back end.

use super::pieces::Event;
use super::print::Printer;
use super::text::{Fold, Line, Piece, Text, Token, cells};
use super::tree::{Form, TreeId};
use pretty::{Arena, Doc, DocAllocator, DocBuilder, Render, RenderAnnotated};

/// `pretty` measures bytes, so it is given filler of each piece's width, and says only where the lines break.
const FILLER: &str = "................................................................................................";

impl Printer<'_> {
    pub fn layout(self, width: usize) -> Text {
        let (arena, mut pieces) = (Arena::<usize>::new(), Vec::new());
        let filler = |cells: usize| {
            DocBuilder(&arena, arena.alloc(Doc::BorrowedText(&FILLER[..cells.clamp(1, FILLER.len())])).into())
        };
        let line = || arena.hardline().flat_alt(filler(1));
        // The finished part of each open group, with its indent.
        let (mut groups, mut current, mut indent) = (Vec::new(), arena.nil(), 0);
        self.events().for_each(|event| {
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
        let highest = self.tree.nodes.iter().map(|node| node.rank).max().unwrap_or(0);
        let mut fitting = if self.fits(highest, width, lines) { highest } else { 0 };
        let mut too_many = highest;
        while fitting + 1 < too_many {
            let middle = fitting.midpoint(too_many);
            if self.fits(middle, width, lines) { fitting = middle } else { too_many = middle }
        }
        let shortened = Printer { last_rank: fitting, ..self };
        if lines == 1 { shortened.unbroken() } else { shortened.layout(width) }
    }

    fn unbroken(self) -> Text {
        let pieces = self.events().filter_map(|event| match event {
            Event::Text(text, token, id) => Some(self.piece(&text, token, id)),
            Event::Break(id) | Event::Fill(id) => Some(self.piece(" ", Token::Space, id)),
            Event::Open(_) | Event::Close => None,
        });
        Text { lines: vec![Line { indent: 0, pieces: pieces.collect() }] }
    }

    /// With the nodes after `last_rank` left out.
    pub fn fits(self, last_rank: u32, width: usize, lines: usize) -> bool {
        let shortened = Printer { last_rank, ..self };
        let mut widths = shortened.events().map(|event| cells(event.on_one_line()));
        let is_short_enough = widths.try_fold(width * lines, usize::checked_sub).is_some();
        is_short_enough && (lines == 1 || shortened.layout(width).lines.len() <= lines)
    }

    fn piece(self, text: &str, token: Token, id: TreeId) -> Piece {
        let node = &self.tree[id];
        let fold = match node.form {
            Form::FoldedArms { fold, .. } | Form::Definition { fold, .. } => Some(fold),
            _ => (token == Token::Ellipsis).then_some(Fold::MORE),
        };
        let binder = match node.form {
            Form::Binder { .. } => Some(id),
            Form::Bound(binder) => Some(binder),
            _ => None,
        };
        let side = (!matches!(node.form, Form::Cut { .. })).then_some(node.side);
        Piece { text: text.to_owned(), token, side, marks: node.marks, binder, source: node.span, fold, row: node.row }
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
