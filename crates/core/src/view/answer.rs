//! A result as text: `cons 1 (cons 2 nil)`, `0, 1, 2, …`, or on the way there `succ (succ □)`.

use super::print::Printer;
use super::read::{Context, Hints, Item, ReadOptions, Reader, Source};
use super::tree::{Form, Node, Tree, TreeId};
use crate::limits;
use crate::machine::engine::Engine;
use crate::machine::heap::Part;
use crate::machine::readback::{Answer, observable};
use crate::machine::state::State;
use crate::notation::Side;
use crate::setup::{MachineKind, Notation};

/// What stands where the parts run out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unfinished {
    /// □ for the part in hand, and `…` for those after it.
    InHand,
    Cut,
}

pub(crate) fn answer_tree(
    engine: &Engine,
    answer: &Answer,
    take: u32,
    notation: Notation,
    unfinished: Unfinished,
) -> Tree {
    let options = ReadOptions::within(limits::result_parts(take)).notation(notation);
    let source = Source { engine, now: answer.now, options };
    let mut tree =
        source.unfinished(&mut Hints::default(), |reader| build(reader, engine, answer, take, unfinished)).tree;
    tree.join_runs();
    if engine.semantics.machine != MachineKind::Uniform {
        // System T has no μ, so a part that has stopped is shown as the term that it plugs back into.
        tree.make_ordinary();
        tree.join_runs();
    }
    tree.avoid_capture();
    tree
}

/// The result so far, at a state of read-back.
pub(crate) fn so_far(engine: &mut Engine, state: State, take: u32, notation: Notation) -> Tree {
    use crate::machine::replay::Ahead;
    let mut tree = match engine.ahead(state, take) {
        Ahead::Step(ready) => {
            answer_tree(engine, &engine.answer_so_far(ready, take), take, notation, Unfinished::InHand)
        }
        Ahead::Done(answer) => answer_tree(engine, &answer, take, notation, Unfinished::Cut),
    };
    tree.keep_in_view(|tree, id| matches!(tree[id].form, Form::Hole(_)));
    tree
}

pub(crate) fn result_printer(tree: &Tree) -> Printer<'_> {
    Printer { raises_squares: true, ..tree.whole() }
}

/// A place for a part.
enum Open {
    Slot(TreeId),
    /// A stream that has room for this many more elements.
    Elements {
        stream: TreeId,
        left: u32,
    },
}

fn build(reader: &mut Reader, engine: &Engine, answer: &Answer, take: u32, unfinished: Unfinished) -> TreeId {
    let blank = |reader: &mut Reader| reader.add(Node::new(Form::Unread, Side::Term));
    let root = blank(reader);
    let mut open = vec![Open::Slot(root)];
    let hole = (unfinished == Unfinished::InHand && !answer.is_cut).then_some(None);
    for (part, rank) in answer.parts.iter().map(Some).chain(hole).zip(1..) {
        let slot = match open.pop() {
            None => break,
            Some(Open::Slot(slot)) => slot,
            // The stream's own `…` stands for the rest.
            Some(Open::Elements { .. }) if part == Some(&Part::Unread) => continue,
            Some(Open::Elements { stream, left }) => {
                open.extend((left > 1).then_some(Open::Elements { stream, left: left - 1 }));
                let element = blank(reader);
                if let Form::Elements(elements) = &mut reader.tree[stream].form {
                    elements.push(element);
                }
                element
            }
        };
        let mut slots = |reader: &mut Reader, count: usize| {
            let slots: Vec<_> = (0..count).map(|_| blank(reader)).collect();
            open.extend(slots.iter().rev().map(|&slot| Open::Slot(slot)));
            slots
        };
        let form = match part.copied() {
            None => Form::Hole(None),
            Some(Part::Unread) => Form::Unread,
            Some(Part::Leaf(term)) => Form::Same(reader.queue(Item::old(term.0), Side::Term, Context::default())),
            Some(Part::Constructor { member, count }) => {
                let fields = slots(reader, engine.code.table[member].fields.len());
                Form::Construct { constructor: member, power: count.into(), fields }
            }
            Some(Part::Pair) => {
                let halves = slots(reader, 2);
                Form::Pair { first: halves[0], second: halves[1] }
            }
            Some(Part::Object(row)) => {
                let destructors: Vec<_> = observable(&engine.code, row).collect();
                let results = slots(reader, destructors.len());
                Form::Observations(destructors.into_iter().zip(results).collect())
            }
            Some(Part::Stream) => {
                open.push(Open::Elements { stream: slot, left: take });
                Form::Elements(Vec::new())
            }
            Some(Part::Stopped { term, coterm, level }) => {
                let binder =
                    reader.add(Node::new(Form::Binder { name: "κ".into(), is_used_once: false }, Side::Coterm));
                reader.levels.push((level.0, binder));
                let body = reader.command(Item::old(term.0), Item::old(coterm.0), Context::default());
                Form::Bind { binder, sign: None, body }
            }
        };
        let is_compound = matches!(&form, Form::Construct { fields, .. } if !fields.is_empty())
            || matches!(form, Form::Pair { .. } | Form::Observations(_) | Form::Elements(_));
        reader.tree[slot] = Node { rank: if is_compound { rank } else { 0 }, ..Node::new(form, Side::Term) };
    }
    root
}
