//! Code before it runs: the translation for one strategy, and the dual.

use super::Stepper;
use super::states::in_full;
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::{Purpose, Subject, library_offset, lower};
use crate::machine::engine::Engine;
use crate::notation::Side;
use crate::program::Program;
use crate::setup::{MachineKind, Semantics, Setup, Strategy};
use crate::view::read::{Item, ReadOptions, Source};
use crate::view::text::{Line, Piece, Text, Token};
use crate::view::tree::{Form, Node, Tree};
use serde::Serialize;

const MOST_DEFINITIONS: usize = 40;
const MOST_INSTANCES: usize = 4;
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
pub(crate) fn entry_tree(engine: &Engine, options: ReadOptions, as_term: bool) -> Tree {
    let source = Source::of_code(engine, options);
    let term = Item::closed(engine.code.entry.term);
    if as_term { source.item(term, Side::Term) } else { source.command(term, Item::closed(engine.code.entry.coterm)) }
}

impl Stepper {
    /// The definitions that the entry uses, then the entry, with what focusing and the encodings added marked.
    /// Polarised, a definition comes once for each choice of signs that it is used with.
    pub fn translation(&self, width: usize) -> Vec<Translated> {
        let (program, semantics) = (&self.program, self.semantics());
        let entry = program.runnable_entry(self.entry, true).expect("the entry is running");
        let code = lower(program, Subject::Entry(entry), semantics, Purpose::Translate).expect("the entry is running");
        let engine = &Engine::new(semantics, code);
        let options = ReadOptions { mark_origins: true, ..ReadOptions::within(600) };
        let row = |name: Option<&str>, tree: Tree, text: &str, span: Span, offset: u32| {
            let source = linked_source(&text[span.range()], span.start + offset, &tree);
            Translated { name: name.map(str::to_owned), source, code: tree.whole().layout(width) }
        };
        let mut rows = Vec::new();
        for id in program.reachable(&entry.uses).into_iter().rev().take(MOST_DEFINITIONS).rev() {
            let definition = &program.definitions[id];
            let text = definition.library.unwrap_or(program.source());
            let offset = definition.library.map_or(0, |library| library_offset(id, library));
            let instances = engine.code.instances.iter().filter(|instance| instance.definition == id);
            for instance in instances.filter(|instance| instance.is_folded && !semantics.dual).take(MOST_INSTANCES) {
                let tree = Source::of_code(engine, options).item(Item::closed(instance.body), Side::Term);
                rows.push(row(Some(&definition.name), tree, text, definition.span, offset));
            }
        }
        let tree = entry_tree(engine, options, semantics.machine != MachineKind::Uniform);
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
    let semantics = Semantics { dual: true, strategy: Strategy::ByName, ..setup.pane(0).semantics };
    let entry = program.runnable_entry(setup.entry, setup.unchecked)?;
    let engine = Engine::new(semantics, lower(program, Subject::Entry(entry), semantics, Purpose::Print)?);
    let mut tree = entry_tree(&engine, ReadOptions::FULL, false);
    free_from_prelude(&mut tree);
    in_full(&tree, "the dual")
}

/// A covariable called `plus` becomes a variable, which the prelude would capture.
fn free_from_prelude(tree: &mut Tree) {
    let has_name = |node: &Node, wanted: &str| matches!(&node.form, Form::Free(name) | Form::Binder { name, .. } if **name == *wanted);
    for (name, _) in Program::new("", &[]).definitions_in_scope() {
        let is_captured =
            |node: &Node| node.side == Side::Term && matches!(node.form, Form::Free(_)) && has_name(node, &name);
        let mut unused = (1..).map(|number| format!("{name}{number}"));
        if tree.nodes.iter().any(is_captured)
            && let Some(fresh) = unused.find(|fresh| !tree.nodes.iter().any(|node| has_name(node, fresh)))
        {
            tree.nodes
                .iter_mut()
                .filter(|node| is_captured(node))
                .for_each(|node| node.form = Form::Free(fresh.as_str().into()));
        }
    }
}
