//! The objects that states are made of, in one vector of words.
//!
//! An object is a header, a word that `measure.rs` fills in, and its fields. Only this module knows which field is
//! which: everyone else builds with the methods here, and reads through [`TermView`] and [`CotermView`].
//!
//! Fields never change, so a state is a few words that can be copied and kept, and a million frames are dropped at
//! once. The exception is a cell of call-by-need, for which see `cells.rs`.

mod cells;
mod collect;
mod header;
mod levels;
mod view;
mod words;

pub(crate) use cells::{Cell, CellState, Place, Position, Store, Time, Update};
pub(super) use collect::{Collected, Generations, NURSERY, Visitor};
pub(super) use header::{CotermKind, Header, Kind, TermKind};
pub(crate) use levels::Part;
pub(super) use levels::{Job, Level, Parts};
pub(super) use view::Layers;
pub(crate) use view::{Closure, CotermView, TermView};

use crate::code::{Code, NodeId};
use crate::notation::Side;
use crate::table::MemberId;
use words::Words;

/// One word: the address of an object, a number, or code that has not been made into an object yet.
///
/// The last kind is the header that the object would have. It lives only in an `Activation`, never in the heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Object(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TermRef(pub Object);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CotermRef(pub Object);

impl Object {
    const NUMBER: u32 = 1 << 31;
    pub(super) const LARGEST_NUMBER: u32 = Object::NUMBER - 1;
    /// `()`, the first object of every heap. It also ends a list, and fills a field that holds nothing.
    pub(super) const UNIT: Object = Object(0);

    #[inline(always)]
    pub const fn number(value: u32) -> Object {
        Object(value | Object::NUMBER)
    }

    #[inline(always)]
    pub(in crate::machine) fn as_number(self) -> Option<u32> {
        if self.0 >= Object::NUMBER { Some(self.count()) } else { None }
    }

    /// The value of a field that is always a number.
    #[inline(always)]
    fn count(self) -> u32 {
        self.0 & Object::LARGEST_NUMBER
    }

    pub(super) fn unbuilt(header: Header) -> Object {
        Object(header.0)
    }

    #[inline(always)]
    pub(super) fn as_unbuilt(self) -> Option<Header> {
        // Read as signed, a number is negative.
        if self.0.cast_signed() >= header::IS_HEADER.cast_signed() { Some(Header(self.0)) } else { None }
    }

    #[inline(always)]
    fn address(self) -> usize {
        self.0 as usize
    }
}

const MEMO: usize = 1;
const FIELDS: usize = 2;
const UNMEASURED: Object = Object(0);

#[derive(Default)]
pub(crate) struct Heap {
    /// The first `length` are in use.
    words: Words,
    length: usize,
    /// For each node, how many captures or operands its objects have.
    widths: Box<[u32]>,
    /// An update to a cell below this address is logged in `overwritten`.
    watched: usize,
    overwritten: Vec<cells::Overwritten>,
}

/// A point to which the heap can be taken back, with every update since then undone.
pub(super) struct Mark {
    length: usize,
    watched: usize,
    overwritten: usize,
}

/// A declared constructor or destructor whose operands are still to be filled in.
pub(super) struct Blank {
    object: Object,
    first_operand: usize,
}

impl Blank {
    pub fn finish(self) -> Object {
        self.object
    }
}

/// A set of objects, for a walk over the heap.
pub(super) struct Visited(Vec<u64>);

impl Visited {
    pub fn new(heap: &Heap) -> Visited {
        Visited(vec![0; heap.len().div_ceil(64)])
    }

    /// Whether it is new to the set. A number never is, since there is nothing in it to visit.
    #[inline(always)]
    pub fn insert(&mut self, object: Object) -> bool {
        let Some(bits) = self.0.get_mut(object.address() / 64) else { return false };
        let bit = 1 << (object.address() % 64);
        let is_new = *bits & bit == 0;
        *bits |= bit;
        is_new
    }
}

impl Heap {
    pub(super) fn new(widths: Box<[u32]>) -> Heap {
        let mut heap = Heap { widths, ..Heap::default() };
        heap.leaf(Header::new(Kind::Term(TermKind::Unit), Code::NOWHERE));
        heap
    }

    /// In words.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    pub(super) fn mark(&mut self) -> Mark {
        let watched = std::mem::replace(&mut self.watched, self.length);
        Mark { length: self.length, watched, overwritten: self.overwritten.len() }
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        while self.overwritten.len() > mark.overwritten {
            self.undo_update();
        }
        self.length = mark.length;
        self.watched = mark.watched;
    }

    /// A new object, and its fields to fill in.
    #[inline(always)]
    fn blank(&mut self, header: Header, width: usize) -> (Object, &mut [Object]) {
        let object = Object(self.length as u32);
        let end = object.address() + FIELDS + width as u32 as usize;
        self.length = end;
        if end > self.words.len() {
            self.words.grow_to(end);
        }
        let [first, memo, fields @ ..] = &mut self.words[object.address()..end] else { unreachable!() };
        *first = Object(header.0);
        *memo = UNMEASURED;
        (object, fields)
    }

    #[inline(always)]
    fn allocate<const WIDTH: usize>(&mut self, header: Header, values: [Object; WIDTH]) -> Object {
        let (object, fields) = self.blank(header, WIDTH);
        if let Some(fields) = fields.first_chunk_mut() {
            *fields = values;
        }
        object
    }

    /// `()`, `[]` or a free name.
    pub(super) fn leaf(&mut self, header: Header) -> Object {
        self.allocate(header, [])
    }

    /// A definition's name. `define` gives it its body, once that has been built.
    pub(super) fn definition(&mut self, header: Header) -> Object {
        self.allocate(header, [Object::UNIT])
    }

    pub(super) fn define(&mut self, definition: TermRef, body: TermRef) {
        self.words[definition.0.address() + FIELDS] = body.0;
    }

    /// A μ, μ̃, λ, pair, `[e, f]` or application, and room for the values of its free variables.
    #[inline(always)]
    pub(super) fn closure(&mut self, header: Header, captures: usize) -> (Object, &mut [Object]) {
        self.blank(header, captures)
    }

    /// `rec {…} with operand`, `corec {…} with operand` or `rec operand as {…}`, and room for what its arms capture.
    #[inline(always)]
    pub(super) fn with_arms(&mut self, header: Header, operand: Object, captures: usize) -> (Object, &mut [Object]) {
        let (object, [first, captures @ ..]) = self.blank(header, 1 + captures) else { unreachable!() };
        *first = operand;
        (object, captures)
    }

    /// The same arms round another operand: System T's `rec M as {…}` as the frame `rec {…} with E`.
    pub(super) fn same_arms(&mut self, recursion: TermRef, rest: CotermRef) -> CotermRef {
        let header = Header::new(Kind::Coterm(CotermKind::Rec), self.header(recursion.0).node());
        let fields = self.field_range(recursion.0);
        let (frame, _) = self.with_arms(header, rest.0, fields.len() - 1);
        self.words.copy_within(fields.start + 1..fields.end, frame.address() + FIELDS + 1);
        CotermRef(frame)
    }

    /// `term · rest`, or the CEK machine's `term ∘ rest`.
    #[inline(always)]
    pub(super) fn frame(&mut self, header: Header, term: TermRef, rest: CotermRef) -> CotermRef {
        CotermRef(self.allocate(header, [term.0, rest.0]))
    }

    /// Gives a call that is still being built its rest. A long call stack is built from the top down.
    #[inline(always)]
    pub(super) fn link(&mut self, call: CotermRef, rest: CotermRef) {
        self.words[call.0.address() + FIELDS + 1] = rest.0;
    }

    #[inline(always)]
    pub(super) fn construct(&mut self, header: Header, constructor: MemberId, fields: usize) -> Blank {
        let (object, [member, ..]) = self.blank(header, 1 + fields) else { unreachable!() };
        *member = Object::number(constructor.0);
        Blank { object, first_operand: self.length - fields }
    }

    #[inline(always)]
    pub(super) fn destruct(
        &mut self,
        header: Header,
        destructor: MemberId,
        arguments: usize,
        rest: CotermRef,
    ) -> Blank {
        let (object, [member, continuation, ..]) = self.blank(header, 2 + arguments) else { unreachable!() };
        *member = Object::number(destructor.0);
        *continuation = rest.0;
        Blank { object, first_operand: self.length - arguments }
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, blank: &Blank, index: usize, operand: Object) {
        self.words[blank.first_operand + index] = operand;
    }

    /// `count` layers of one kind round `operand`, such as `tail³ E`: as a numeral where it is one, and joined to a
    /// like run inside it.
    #[inline(always)]
    pub(super) fn run(&mut self, header: Header, count: u32, operand: Object) -> Object {
        let is_succ = header.is(Kind::Term(TermKind::Succ));
        match operand.as_number() {
            _ if count == 0 => operand,
            Some(value) if is_succ && value + count <= Object::LARGEST_NUMBER => Object::number(value + count),
            _ => self.run_object(header, count, operand),
        }
    }

    fn run_object(&mut self, header: Header, count: u32, operand: Object) -> Object {
        if operand == Object::UNIT && count == 1 && header.is(Kind::Term(TermKind::Zero)) {
            return Object::number(0);
        }
        let has_powers = header.is(Kind::Coterm(CotermKind::Tail))
            || header.is(Kind::Term(TermKind::Succ))
            || header.is(Kind::Coterm(CotermKind::SuccFrame));
        if has_powers && operand.as_number().is_none() && self.header(operand).is_like(header) {
            let [inner_count, inner] = self.fields(operand);
            let total = count + inner_count.count();
            if total <= Object::LARGEST_NUMBER {
                return self.allocate(header, [Object::number(total), inner]);
            }
        }
        self.allocate(header, [Object::number(count), operand])
    }

    /// What is inside the outermost layer of a run or a numeral.
    #[inline(always)]
    pub(crate) fn peel(&mut self, run: Object) -> Object {
        match run.as_number() {
            Some(0) => Object::UNIT,
            Some(value) => Object::number(value - 1),
            None => match self.fields(run) {
                [count, operand] if count.count() == 1 => operand,
                [count, operand] => self.run_object(self.header(run), count.count() - 1, operand),
            },
        }
    }

    #[inline(always)]
    pub(super) fn header(&self, object: Object) -> Header {
        const ZERO: Header = Header::new(Kind::Term(TermKind::Zero), Code::NOWHERE);
        const SUCC: Header = Header::new(Kind::Term(TermKind::Succ), Code::NOWHERE);
        // Numbers and unbuilt code lie past the end of any heap, so the bounds check tells them from addresses.
        match self.words.get(object.address()) {
            Some(header) => Header(header.0),
            None if object.0 < Object::NUMBER => Header(object.0),
            None if object.0 == Object::NUMBER => ZERO,
            None => SUCC,
        }
    }

    pub fn side(&self, object: Object) -> Side {
        if self.header(object).is_coterm() { Side::Coterm } else { Side::Term }
    }

    /// The node of code that an object came from.
    #[inline(always)]
    pub fn node(&self, object: Object) -> NodeId {
        self.header(object).node()
    }

    /// An object's first fields.
    #[inline(always)]
    fn fields<const WIDTH: usize>(&self, object: Object) -> [Object; WIDTH] {
        let start = object.address() + FIELDS;
        let Some(fields) = self.words[start..start + WIDTH].first_chunk() else { unreachable!() };
        *fields
    }

    #[inline(always)]
    fn field_range(&self, object: Object) -> std::ops::Range<usize> {
        let header = Header(self.words[object.address()].0);
        let width = header.width();
        let varying = if width.varies { self.widths[header.node().0 as usize] } else { 0 };
        let start = object.address() + FIELDS;
        start..start + width.fixed as usize + varying as usize
    }

    /// Everything that an object holds, whatever it means. A number holds nothing.
    #[inline(always)]
    pub(super) fn references(&self, object: Object) -> &[Object] {
        if object.as_number().is_some() { &[] } else { &self.words[self.field_range(object)] }
    }

    /// A like object that holds these in the place of its `references`.
    pub(super) fn with_references(&mut self, object: Object, references: &[Object]) -> Object {
        let (copy, fields) = self.blank(self.header(object), references.len());
        fields.copy_from_slice(references);
        copy
    }

    /// What `measure.rs` has noted on an object that is not a number; 0 at first.
    #[inline(always)]
    pub(super) fn memo(&self, object: Object) -> u32 {
        self.words[object.address() + MEMO].0
    }

    pub(super) fn set_memo(&mut self, object: Object, memo: u32) {
        self.words[object.address() + MEMO] = Object(memo);
    }
}
