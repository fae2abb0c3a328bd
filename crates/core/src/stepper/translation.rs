//! Code before it runs: the translation for one strategy, and the dual.

use super::{Stepper, too_large_to_print};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::lower::code::Node;
use crate::lower::{PRELUDE_START, Purpose, Subject, lower};
use crate::machine::heap::Tag;
use crate::machine::run::Store;
use crate::notation::Side;
use crate::program::Program;
use crate::setup::{MachineKind, Semantics, Setup, Strategy};
use crate::view::read::{Item, ReadOptions, Reader};
use crate::view::text::{Line, Piece, Text, Token};
use crate::view::tree::{Form, Tree};
use serde::Serialize;
use std::rc::Rc;

const MOST_DEFINITIONS: usize = 40;
const MOST_SOURCE_CHARACTERS: usize = 4000;

/// The machine code of the entry, or of one definition that it uses.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Translated {
    /// `None` for the entry.
    pub name: Option<String>,
    /// As written. Its pieces and those of `code` have spans in common; the prelude's lie past the end of the program.
    pub source: Text,
    pub code: Text,
}

/// The entry as code, so that even a variable or a numeral keeps its place in the source.
pub(crate) fn entry_tree(store: &Store, reader: &mut Reader, as_term: bool) -> Tree {
    let [left, right, _] = store.code.node(store.code.entry).kids.map(|kid| Item::Code(kid, Rc::default()));
    if as_term { reader.item(left, Side::Term) } else { reader.command(left, right) }
}

impl Stepper {
    /// The definitions that the entry uses, then the entry, with what focusing and the encodings added marked.
    pub fn translation(&self, width: usize) -> Vec<Translated> {
        let (program, semantics) = (&self.program, self.semantics());
        let entry = program.runnable_entry(self.entry, true).expect("the entry is running");
        let lowered =
            lower(program, Subject::Entry(entry), semantics, Purpose::Translate).expect("the entry is running");
        let store = &Store::new(semantics, lowered);
        let mut reader = Reader::new(store, ReadOptions { mark_origins: true, ..ReadOptions::within(600) });
        let row = |name: Option<&str>, tree: Tree, text: &str, span: Span, offset: u32| {
            let source = linked_source(&text[span.range()], span.start + offset, &tree);
            Translated { name: name.map(str::to_owned), source, code: tree.printer(0).layout(width) }
        };
        let mut rows = Vec::new();
        for id in program.reachable(&entry.uses).into_iter().rev().take(MOST_DEFINITIONS).rev() {
            let definition = &program.definitions[id];
            let is_use =
                |node: &&Node| node.tag == Tag::Definition && store.code.names[node.data as usize] == definition.name;
            if let Some(folded) = store.code.nodes.iter().find(is_use).filter(|_| program.is_visible(id)) {
                let tree = reader.item(Item::Code(folded.kids[0], Rc::default()), Side::Term);
                let (text, offset) =
                    definition.library.map_or((program.source(), 0), |library| (library, PRELUDE_START));
                rows.push(row(Some(&definition.name), tree, text, definition.span, offset));
            }
        }
        let tree = entry_tree(store, &mut reader, semantics.machine != MachineKind::Uniform);
        rows.push(row(None, tree, program.source(), entry.span, 0));
        rows
    }
}

/// Source that starts at `start`, in pieces that each name the smallest node of `tree` round them.
fn linked_source(text: &str, start: u32, tree: &Tree) -> Text {
    let spans: Vec<Span> = tree.nodes.iter().filter_map(|node| node.span).collect();
    let mut lines = vec![Line::default()];
    for (at, c) in text.char_indices().take(MOST_SOURCE_CHARACTERS).filter(|found| found.1 != '\r') {
        let round = spans.iter().copied().filter(|span| span.range().contains(&(start as usize + at)));
        let (source, last_line) = (round.min_by_key(|span| span.end - span.start), lines.len() - 1);
        match lines[last_line].pieces.last_mut() {
            _ if c == '\n' => lines.push(Line::default()),
            Some(piece) if piece.source == source => piece.text.push(c),
            _ => lines[last_line].pieces.push(Piece { source, ..Piece::plain(c, Token::Symbol, None) }),
        }
    }
    Text { lines }
}

/// The dual of the entry as one command: definitions unfolded, sugar expanded, unfocused.
pub fn dual(program: &Program, setup: &Setup) -> Result<String, Diagnostic> {
    let semantics = Semantics { dual: true, strategy: Strategy::ByName, ..setup.panes[0] };
    let entry = program.runnable_entry(setup.entry, setup.unchecked)?;
    let store = Store::new(semantics, lower(program, Subject::Entry(entry), semantics, Purpose::Print)?);
    let mut tree = entry_tree(&store, &mut Reader::new(&store, ReadOptions::FULL), false);
    free_from_prelude(&mut tree);
    let text = tree.printer(0).flat();
    if tree.is_partial || text.len() > limits::FULL_STATE_BYTES {
        Err(too_large_to_print("the dual"))
    } else {
        Ok(text)
    }
}

/// A covariable called `plus` becomes a variable, which the prelude would capture.
fn free_from_prelude(tree: &mut Tree) {
    for (name, _) in Program::new("", &[]).definitions_in_scope() {
        let is =
            |form: &Form, wanted: &str| matches!(form, Form::Free(found) | Form::Binder(found) if **found == *wanted);
        let mut unused = (1..).map(|number| format!("{name}{number}"));
        if tree.nodes.iter().any(|node| is(&node.form, &name))
            && let Some(fresh) = unused.find(|fresh| !tree.nodes.iter().any(|node| is(&node.form, fresh)))
        {
            let captured = |node: &&mut crate::view::tree::Node| {
                node.side == Side::Term && node.form == Form::Free(name.as_str().into())
            };
            tree.nodes.iter_mut().filter(captured).for_each(|node| node.form = Form::Free(fresh.as_str().into()));
        }
    }
}
