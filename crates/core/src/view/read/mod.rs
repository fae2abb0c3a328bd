//! Reads the paper's substituted syntax out of closures, breadth first and only as far as a budget.

mod bindings;
mod code;
mod item;
mod objects;
mod resolve;
mod sugar;

use super::text::{Fold, Marks, StackKind};
use super::tree::{Form, Node, Tree, TreeId};
use crate::code::{Code, Variable};
use crate::limits;
use crate::machine::engine::Engine;
use crate::machine::heap::{Cell, CotermRef, CotermView, Heap, Object, Time};
use crate::notation::{Name, Side};
use crate::setup::Notation;
use bindings::Scopes;
pub(crate) use bindings::{ScopeId, cell_name};
pub(crate) use item::{Item, Made};
use std::collections::VecDeque;

/// With no budget, this much is read before the rest is measured.
const UNMEASURED_BYTES: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(crate) struct ReadOptions<'a> {
    /// How many compound nodes to read.
    pub budget: usize,
    pub notation: Notation,
    pub unfold_all: bool,
    /// Folds arms that have been shown before.
    pub fold_arms: bool,
    pub open: &'a [Fold],
    /// Marks what focusing and the encodings added.
    pub mark_origins: bool,
    pub shows_signs: bool,
    /// By need: whether the cells that are met are shown as bindings, or only named.
    pub shows_bindings: bool,
    /// Whether a cell's name has its number, as on the stage. That is no source syntax.
    pub numbers_cells: bool,
}

impl ReadOptions<'_> {
    /// Everything, up to the limit on a printed state.
    pub const FULL: ReadOptions<'static> = ReadOptions { unfold_all: true, ..ReadOptions::within(usize::MAX) };

    pub const fn within(budget: usize) -> ReadOptions<'static> {
        ReadOptions {
            budget,
            notation: Notation::Machine,
            unfold_all: false,
            fold_arms: false,
            open: &[],
            mark_origins: false,
            shows_signs: true,
            shows_bindings: true,
            numbers_cells: false,
        }
    }

    pub fn notation(self, notation: Notation) -> Self {
        ReadOptions { notation, ..self }
    }
}

/// A stretch of a stack that the last step added: from the top down to an object, or to the foot.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Growth {
    pub down_to: Option<Object>,
}

/// What a node hands down to its parts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    pub marks: Marks,
    pub growth: Option<Growth>,
    pub row: Option<(StackKind, u32)>,
    /// The object that is shown as □.
    pub hole: Option<Object>,
    pub scope: ScopeId,
    /// Whether continuations stay folded.
    pub folds_stacks: bool,
    /// How to read this node alone; its parts are `Inner`.
    pub role: Role,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Role {
    #[default]
    Inner,
    /// A row of a stack, which is never itself the hole.
    Row,
    /// The same, but one layer of a run such as `succ⁵ □`.
    Layer,
    /// The left of the cut, whose seed is marked.
    Producer,
    /// Shown as the code that runs, even if it was written as sugar.
    Unsugared,
}

/// What a view knows about the moment that it reads.
#[derive(Clone, Default)]
pub(crate) struct Hints {
    /// The variable that the last step substituted for.
    pub substituted: Option<Variable>,
    /// Arms that count as shown already.
    pub seen_arms: Vec<Fold>,
    /// What the seed of a corecursor on the left of the cut has gained.
    pub seed_growth: Option<Growth>,
    /// The heights of the seed's layers and of the store's cells, for those that are on show.
    pub layers: Vec<(Object, u32)>,
    pub cells: Vec<(Cell, u32)>,
    /// The free covariable that □ ends in.
    pub foot: Option<Name>,
}

struct Task {
    slot: TreeId,
    item: Item,
    side: Side,
    context: Context,
}

pub(crate) struct Reader<'a> {
    engine: &'a Engine,
    code: &'a Code,
    heap: &'a Heap,
    options: ReadOptions<'a>,
    pub hints: Hints,
    /// Arms met as objects, rather than as code that has not run yet.
    pub live_arms: Vec<Fold>,
    pub tree: Tree,
    queue: VecDeque<Task>,
    scopes: Scopes,
    /// Read-back's covariables that have a binder in the tree.
    pub levels: Vec<(Object, TreeId)>,
    expanded: usize,
    /// A lower bound on the printed size so far.
    bytes: usize,
    /// Whether the nodes are only counted, and not kept.
    is_measuring: bool,
}

/// What is read, as of when, and how.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub engine: &'a Engine,
    pub now: Time,
    pub options: ReadOptions<'a>,
}

impl<'a> Source<'a> {
    /// For code that has not run.
    pub fn of_code(engine: &'a Engine, options: ReadOptions<'a>) -> Source<'a> {
        Source { engine, now: Time(0), options }
    }

    /// A finished tree. `start` queues what is to be read, and gives the root.
    pub fn read(self, hints: &mut Hints, start: impl Fn(&mut Reader) -> TreeId) -> Tree {
        let mut tree = self.unfinished(hints, start).tree;
        tree.join_runs();
        tree.avoid_capture();
        tree
    }

    pub fn item(self, item: Item, side: Side) -> Tree {
        self.read(&mut Hints::default(), |reader| reader.queue(item.clone(), side, Context::default()))
    }

    pub fn command(self, term: Item, coterm: Item) -> Tree {
        self.read(&mut Hints::default(), |reader| reader.command(term.clone(), coterm.clone(), Context::default()))
    }

    /// A state that doubles at each level is refused in little memory: past a small size, all is measured depth first
    /// before any more is kept.
    pub fn unfinished(self, hints: &mut Hints, start: impl Fn(&mut Reader) -> TreeId) -> Reader<'a> {
        let attempt = |most_bytes, is_measuring| {
            let mut reader = Reader::new(self, hints.clone(), is_measuring);
            reader.tree.root = start(&mut reader);
            reader.drain(most_bytes).then_some(reader)
        };
        let most = limits::FULL_STATE_BYTES;
        let read = if self.options.budget < usize::MAX {
            attempt(most, false)
        } else {
            attempt(UNMEASURED_BYTES, false).or_else(|| attempt(most, true).and_then(|_| attempt(most, false)))
        };
        let Some(mut reader) = read else {
            let mut reader = Reader::new(self, Hints::default(), false);
            reader.tree.root = reader.add(Node::new(Form::Elided, Side::Term));
            reader.tree.is_partial = true;
            return reader;
        };
        reader.place_bindings();
        hints.seen_arms = std::mem::take(&mut reader.hints.seen_arms);
        reader
    }
}

impl<'a> Reader<'a> {
    fn new(source: Source<'a>, hints: Hints, is_measuring: bool) -> Reader<'a> {
        let Source { engine, now, options } = source;
        Reader {
            engine,
            code: &engine.code,
            heap: &engine.heap,
            options,
            hints,
            live_arms: Vec::new(),
            tree: Tree::new(engine.code.table.clone()),
            queue: VecDeque::new(),
            scopes: Scopes::new(now),
            levels: Vec::new(),
            expanded: 0,
            bytes: 0,
            is_measuring,
        }
    }

    pub fn add(&mut self, node: Node) -> TreeId {
        if self.is_measuring {
            self.tree.nodes.clear();
        }
        self.tree.add(node)
    }

    /// Gives a node that was added earlier its form.
    pub fn fill(&mut self, slot: TreeId, form: Form) {
        if !self.is_measuring {
            self.tree[slot].form = form;
        }
    }

    pub fn coterm_view(&self, coterm: Object) -> CotermView<'a> {
        self.heap.coterm(CotermRef(coterm))
    }

    /// Adds a node that is elided until its turn comes.
    pub fn queue(&mut self, item: Item, side: Side, context: Context) -> TreeId {
        let slot = self.add(Node { marks: context.marks, row: context.row, ..Node::new(Form::Elided, side) });
        self.queue.push_back(Task { slot, item, side, context });
        slot
    }

    /// `context` is the coterm's.
    pub fn command(&mut self, term: Item, coterm: Item, context: Context) -> TreeId {
        let term = self.queue(term, Side::Term, Context { role: Role::Producer, ..Context::default() });
        let coterm = self.queue(coterm, Side::Coterm, context);
        self.add(Node::new(Form::Cut { term, coterm }, Side::Term))
    }

    /// False if there is more than `most_bytes` to print.
    fn drain(&mut self, most_bytes: usize) -> bool {
        while let Some(task) = if self.is_measuring { self.queue.pop_back() } else { self.queue.pop_front() } {
            self.expand(task);
            if self.bytes > most_bytes {
                return false;
            }
        }
        true
    }

    fn is_written(&self) -> bool {
        self.options.notation == Notation::Written && !self.engine.semantics.dual
    }
}
