//! Tidies the marks of a line for print.

use crate::view::text::{Line, Marks, Piece};

/// The line with no mark on a space at either end of a marked stretch, where it would stick out.
pub(super) fn trimmed_marks(line: &Line) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for piece in &line.pieces {
        let start = piece.text.len() - piece.text.trim_start().len();
        let end = piece.text.trim_end().len().max(start);
        let parts = [&piece.text[..start], &piece.text[start..end], &piece.text[end..]];
        let parts = parts.into_iter().filter(|part| !part.is_empty());
        pieces.extend(parts.map(|part| Piece { text: part.to_owned(), ..piece.clone() }));
    }
    for mark in [Marks::REDEX, Marks::FRESH, Marks::SEED, Marks::RESULT, Marks::FOCUS] {
        for run in pieces.chunk_by_mut(|one, next| one.marks.has(mark) == next.marks.has(mark)) {
            for end in [0, run.len() - 1] {
                if run[end].text.trim().is_empty() {
                    run[end].marks = run[end].marks.without(mark);
                }
            }
        }
    }
    pieces
}
