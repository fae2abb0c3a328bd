//! The machine at work: it looks at the two sides of a cut, takes them apart, and substitutes.
//!
//! Substitution is a write to a variable's register. The code under a binder is left unbuilt, and reads its variables
//! from the registers. Only what a rule carries over into another binder's scope is *kept*: built as an object, with the
//! values of its free variables captured. Opening such an object puts those values back in their registers.
//!
//! Opening one side can thus overwrite what the other side would read. So a rule keeps first, and opens afterwards.

mod keep;
mod open;

use super::heap::{Cell, CellState, CotermKind, CotermRef, Header, Heap, Kind, Object, Store, TermKind, TermRef};
use super::recipes::{Command, Parts, Recipe, Slot};
use super::state::State;

pub(super) struct Activation<'a> {
    pub recipes: &'a [Recipe],
    pub registers: &'a mut [Object],
    /// Moved in for the while, so that the compiler knows that writing a word changes no length.
    pub heap: Heap,
    pub store: Store,
    pub last_seed: TermRef,
    /// `None` unless the strategy is call-by-need.
    pub sharing: Option<Sharing>,
    /// A bit for each definition that has been looked into, by `definition_bit`.
    pub unfolded: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Sharing {
    /// A cell made before this many keeps its computation once forced, since its past may yet be read.
    pub remembered_births: u32,
}

/// A term, built or not.
#[derive(Clone, Copy)]
pub(super) struct Producer(Object);

/// A coterm, built or not.
#[derive(Clone, Copy)]
pub(super) struct Consumer(Object);

/// `⟨term ‖ coterm⟩`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub term: Producer,
    pub coterm: Consumer,
}

/// One side of a cut, with its outermost form showing.
#[derive(Clone, Copy)]
pub(super) struct Seen<Form> {
    pub kind: Form,
    header: Header,
    object: Object,
    /// What a rule passes on. A definition is looked into, but stays folded.
    folded: Object,
}

pub(super) type SeenTerm = Seen<TermKind>;
pub(super) type SeenCoterm = Seen<CotermKind>;

impl SeenTerm {
    #[inline(always)]
    pub fn is_value(self) -> bool {
        !self.header.computes()
    }

    /// For a term that has been kept: itself, or what its name stands for.
    pub fn unfolded(self) -> TermRef {
        TermRef(self.object)
    }

    /// For a term of that kind.
    #[inline(always)]
    pub fn cell(self) -> Cell {
        Cell(self.object)
    }
}

impl SeenCoterm {
    #[inline(always)]
    pub fn is_covalue(self) -> bool {
        !self.header.computes()
    }

    /// For a coterm that has been kept: itself, or the outermost layer of a power.
    pub fn unfolded(self) -> CotermRef {
        CotermRef(self.object)
    }
}

impl<Form> Seen<Form> {
    #[inline(always)]
    pub fn node(self) -> crate::code::NodeId {
        self.header.node()
    }
}

impl From<TermRef> for Producer {
    #[inline(always)]
    fn from(term: TermRef) -> Producer {
        Producer(term.0)
    }
}

impl From<CotermRef> for Consumer {
    #[inline(always)]
    fn from(coterm: CotermRef) -> Consumer {
        Consumer(coterm.0)
    }
}

impl From<TermRef> for Object {
    #[inline(always)]
    fn from(term: TermRef) -> Object {
        term.0
    }
}

impl From<CotermRef> for Object {
    #[inline(always)]
    fn from(coterm: CotermRef) -> Object {
        coterm.0
    }
}

#[inline(always)]
pub(super) fn cut(term: impl Into<Producer>, coterm: impl Into<Consumer>) -> Cut {
    Cut { term: term.into(), coterm: coterm.into() }
}

/// Several definitions share a bit, which only makes a search for one look in more places.
#[inline(always)]
pub(super) fn definition_bit(mention: crate::code::NodeId) -> u64 {
    1 << (mention.0 % u64::BITS)
}

/// The parts of a recipe whose kind a rule has just matched on.
macro_rules! parts {
    ($recipe:expr, $pattern:pat => $parts:expr) => {
        match &$recipe.parts {
            $pattern => $parts,
            _ => unreachable!("an object's kind is that of its recipe"),
        }
    };
}
pub(super) use parts;

impl<'a> Activation<'a> {
    #[inline(always)]
    pub fn recipe(&self, header: Header) -> &'a Recipe {
        &self.recipes[header.node().0 as usize]
    }

    #[inline(always)]
    fn register(&self, slot: Slot) -> Object {
        self.registers[slot.0 as usize]
    }

    /// A part of the code in hand, under the substitutions so far.
    #[inline(always)]
    pub fn term(&self, slot: Slot) -> Producer {
        Producer(self.register(slot))
    }

    #[inline(always)]
    pub fn coterm(&self, slot: Slot) -> Consumer {
        Consumer(self.register(slot))
    }

    #[inline(always)]
    pub fn command(&self, command: Command) -> Cut {
        cut(self.term(command.term), self.coterm(command.coterm))
    }

    /// `[value/variable]`.
    #[inline(always)]
    pub fn substitute(&mut self, value: impl Into<Object>, variable: Slot) {
        self.registers[variable.0 as usize] = value.into();
    }

    /// Sees through a definition's name, a power, and a cell that holds its value. None of these is a step.
    #[inline(always)]
    pub fn look_at_term(&mut self, term: Producer) -> SeenTerm {
        let mut object = term.0;
        let mut folded = object;
        let mut header = self.heap.header(object);
        while header.may_stand_for_another() {
            if header.is(Kind::Term(TermKind::Definition)) {
                self.unfolded |= definition_bit(header.node());
                object = self.heap.body(object).0;
            } else if header.is(Kind::Term(TermKind::Repeat)) {
                object = self.outermost_layer(object);
            } else if let CellState::Holding { value } = self.heap.cell_state(Cell(object), self.store.now) {
                object = value.0;
                folded = object;
            } else {
                break;
            }
            header = self.heap.header(object);
        }
        Seen { kind: header.term_kind(), header, object, folded }
    }

    #[inline(always)]
    pub fn look_at_coterm(&mut self, coterm: Consumer) -> SeenCoterm {
        let mut object = coterm.0;
        let mut header = self.heap.header(object);
        if header.is(Kind::Coterm(CotermKind::Repeat)) {
            object = self.outermost_layer(object);
            header = self.heap.header(object);
        }
        Seen { kind: header.coterm_kind(), header, object, folded: coterm.0 }
    }

    #[cold]
    #[inline(never)]
    fn outermost_layer(&mut self, repeat: Object) -> Object {
        let repeat = self.keep(repeat);
        let (hole, layer) =
            parts!(self.recipe(self.heap.header(repeat)), Parts::Repeat { hole, layer, .. } => (*hole, *layer));
        let inner = self.heap.peel(repeat);
        self.substitute(inner, hole);
        self.keep(self.register(layer))
    }

    /// Puts both sides in the heap, so that the state outlives the registers.
    #[inline(always)]
    pub fn settle(&mut self, cut: Cut, state: &mut State) {
        state.term = self.keep_term(cut.term);
        state.coterm = self.keep_coterm(cut.coterm);
        state.store = self.store;
        state.last_seed = self.last_seed;
    }
}
