//! The store of call-by-need: cells, the frames that update them, and the order that they stand in.
//!
//! A cell is the one object that changes. It is forced at most once and updated at most once, and it keeps the time of
//! each. So it is read *as of* a time, and an old state still sees it as it was: history stays checkpoints and replay.
//! An update can make an old object point to a new one, so updates are logged, for the collector and for `restore`.

use super::header::RecordKind;
use super::{CotermKind, CotermRef, FIELDS, Header, Heap, Kind, Object, TermKind, TermRef};
use crate::code::{Code, NodeId};
use std::cmp::Ordering;

/// How many times a cell has been forced or updated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(pub u32);

impl Time {
    pub(in crate::machine) const NEVER: Time = Time(Object::LARGEST_NUMBER);
}

/// The cells are in the heap. This says how to read them, and where the next one goes.
#[derive(Clone, Copy)]
pub(crate) struct Store {
    pub now: Time,
    /// How many have been made.
    pub births: u32,
    /// Every cell of the store stands before this.
    pub end: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell(pub Object);

#[derive(Clone, Copy)]
pub(crate) enum CellState {
    Waiting { computation: TermRef },
    Forced,
    Holding { value: TermRef },
}

/// `μ̃x.H[⟨x ‖ rest⟩]`: the μ̃ of a cell `x` that is being forced, with the newer bindings H inside it.
#[derive(Clone, Copy)]
pub(crate) struct Update {
    pub cell: Cell,
    pub rest: CotermRef,
    /// The cell's own place. H is what stands after it, and before `end`.
    pub place: Place,
    /// Where the store ended when the cell was forced.
    pub end: Place,
}

/// A point in the order of the store, just before which new cells can be put.
///
/// While `x` is forced, new cells go just before `x`. So cells form a tree, each a child of the one that was being
/// forced at its birth, and the store's order is children before parent, and elder before younger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place(pub(in crate::machine) Object);

impl Place {
    /// After every cell.
    pub const LAST: Place = Place(Object::UNIT);
}

/// Where a cell or a place stands.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    parent: Place,
    /// How many cells were made before it; no two have the same.
    pub birth: u32,
    depth: u32,
}

pub(super) struct Overwritten {
    pub cell: Cell,
    previous: Object,
}

// A cell's fields.
const COMPUTATION: usize = FIELDS;
pub(super) const VALUE: usize = FIELDS + 1;
const FORCED_AT: usize = FIELDS + 2;
const UPDATED_AT: usize = FIELDS + 3;
const CELL_PARENT: usize = FIELDS + 4;
const CELL_BIRTH: usize = FIELDS + 5;
const PLACE_BIRTH: usize = FIELDS + 3;

const IS_COPY: usize = FIELDS + 6;

struct PlaceFields {
    parent: Place,
    /// A further ancestor, spaced so that any one is a logarithmic number of moves away.
    skip: Place,
    depth: u32,
    birth: u32,
}

impl Heap {
    /// `binder` is the μ̃ that names it.
    #[inline(always)]
    pub(in crate::machine) fn cell(&mut self, binder: NodeId, computation: TermRef, parent: Place, birth: u32) -> Cell {
        let never = Object::number(Time::NEVER.0);
        let fields = [computation.0, Object::UNIT, never, never, parent.0, Object::number(birth), Object::number(0)];
        Cell(self.allocate(Header::new(Kind::Term(TermKind::Cell), binder), fields))
    }

    #[inline(always)]
    fn number_at(&self, object: Object, offset: usize) -> u32 {
        self.words[object.address() + offset].count()
    }

    #[inline(always)]
    pub fn cell_state(&self, cell: Cell, now: Time) -> CellState {
        let [computation, value, forced_at, updated_at] = self.fields(cell.0);
        if updated_at.count() < now.0 {
            CellState::Holding { value: TermRef(value) }
        } else if forced_at.count() < now.0 {
            CellState::Forced
        } else {
            CellState::Waiting { computation: TermRef(computation) }
        }
    }

    /// The time just after a cell was forced, as of which its frame holds the newer bindings.
    pub fn after_forcing(&self, cell: Cell) -> Time {
        Time(self.number_at(cell.0, FORCED_AT) + 1)
    }

    #[inline(always)]
    pub fn birth(&self, cell: Cell) -> u32 {
        self.number_at(cell.0, CELL_BIRTH)
    }

    pub fn is_copy(&self, cell: Cell) -> bool {
        self.number_at(cell.0, IS_COPY) == 1
    }

    /// Makes the frame that waits for a cell's value, and gives it with the store's new end.
    #[inline(always)]
    pub(in crate::machine) fn force(&mut self, cell: Cell, store: Store, rest: CotermRef) -> (CotermRef, Place) {
        self.words[cell.0.address() + FORCED_AT] = Object::number(store.now.0);
        let parent = Place(self.words[cell.0.address() + CELL_PARENT]);
        // Even the newest cell needs a place: its value may name the cells made meanwhile, so those must stand before it.
        let place = self.place(parent, self.birth(cell));
        (self.new_update_frame(Update { cell, rest, place, end: store.end }), place)
    }

    /// Lets go of a forced cell's computation, where no earlier time will be asked about.
    #[inline(always)]
    pub(in crate::machine) fn forget_computation(&mut self, cell: Cell) {
        self.words[cell.0.address() + COMPUTATION] = Object::UNIT;
    }

    #[inline(always)]
    pub(in crate::machine) fn update(&mut self, cell: Cell, now: Time, value: TermRef) {
        let previous = std::mem::replace(&mut self.words[cell.0.address() + VALUE], value.0);
        self.words[cell.0.address() + UPDATED_AT] = Object::number(now.0);
        if cell.0.address() < self.watched {
            self.overwritten.push(Overwritten { cell, previous });
        }
    }

    /// The times stay, since a run that gets there again writes the same ones.
    pub(super) fn undo_update(&mut self) {
        if let Some(Overwritten { cell, previous }) = self.overwritten.pop() {
            self.words[cell.0.address() + VALUE] = previous;
        }
    }

    #[inline(always)]
    pub(in crate::machine) fn new_update_frame(&mut self, update: Update) -> CotermRef {
        let header = Header::new(Kind::Coterm(CotermKind::Update), self.node(update.cell.0));
        CotermRef(self.allocate(header, [update.cell.0, update.rest.0, update.place.0, update.end.0]))
    }

    #[inline(always)]
    pub(in crate::machine) fn update_frame(&self, frame: CotermRef) -> Update {
        let [cell, rest, place, end] = self.fields(frame.0);
        Update { cell: Cell(cell), rest: CotermRef(rest), place: Place(place), end: Place(end) }
    }

    /// A cell like `original`, under `parent`. With no computation it counts as forced just before `now`.
    /// Its birth is still to be set.
    pub(in crate::machine) fn copy_cell(
        &mut self,
        original: Cell,
        computation: Option<TermRef>,
        parent: Place,
        now: Time,
    ) -> Cell {
        let copy = self.cell(self.node(original.0), computation.unwrap_or(TermRef(Object::UNIT)), parent, 0);
        self.words[copy.0.address() + IS_COPY] = Object::number(1);
        if computation.is_none() {
            self.words[copy.0.address() + FORCED_AT] = Object::number(now.0 - 1);
        }
        copy
    }

    /// For a cell or a place that has just been copied.
    pub(in crate::machine) fn set_birth(&mut self, copy: Object, birth: u32) {
        let offset = if self.header(copy).kind() == Kind::Term(TermKind::Cell) { CELL_BIRTH } else { PLACE_BIRTH };
        self.words[copy.address() + offset] = Object::number(birth);
    }

    pub(in crate::machine) fn place(&mut self, parent: Place, birth: u32) -> Place {
        let above = self.place_fields(parent);
        let skipped = self.place_fields(above.skip);
        let spans_match = above.depth - skipped.depth == skipped.depth - self.place_fields(skipped.skip).depth;
        let skip = if spans_match { skipped.skip } else { parent };
        let fields = [parent.0, skip.0, Object::number(above.depth + 1), Object::number(birth)];
        Place(self.allocate(Header::new(Kind::Record(RecordKind::Place), Code::NOWHERE), fields))
    }

    #[inline(always)]
    fn place_fields(&self, place: Place) -> PlaceFields {
        if place == Place::LAST {
            return PlaceFields { parent: place, skip: place, depth: 0, birth: Object::LARGEST_NUMBER };
        }
        let [parent, skip, depth, birth] = self.fields(place.0);
        PlaceFields { parent: Place(parent), skip: Place(skip), depth: depth.count(), birth: birth.count() }
    }

    pub fn position_of_cell(&self, cell: Cell) -> Position {
        let parent = Place(self.words[cell.0.address() + CELL_PARENT]);
        Position { parent, birth: self.birth(cell), depth: self.place_fields(parent).depth + 1 }
    }

    pub fn position_of_place(&self, place: Place) -> Position {
        let PlaceFields { parent, depth, birth, .. } = self.place_fields(place);
        Position { parent, birth, depth }
    }

    /// The ancestor of a position at a depth, or itself.
    fn ancestor(&self, position: Position, depth: u32) -> Position {
        if position.depth == depth {
            return position;
        }
        let mut place = position.parent;
        loop {
            let fields = self.place_fields(place);
            if fields.depth == depth {
                return self.position_of_place(place);
            }
            place = if self.place_fields(fields.skip).depth >= depth { fields.skip } else { fields.parent };
        }
    }

    #[inline(never)]
    pub(in crate::machine) fn is_no_later(&self, one: Place, other: Place) -> bool {
        self.order(self.position_of_place(one), self.position_of_place(other)).is_le()
    }

    /// Which stands first in the store.
    pub fn order(&self, one: Position, other: Position) -> Ordering {
        let depth = one.depth.min(other.depth);
        let mut mine = self.ancestor(one, depth);
        let mut theirs = self.ancestor(other, depth);
        if mine.birth == theirs.birth {
            return other.depth.cmp(&one.depth);
        }
        // Up to the two children of the nearest common ancestor. Births name places, since a replay remakes them.
        loop {
            let [my_parent, their_parent] = [mine, theirs].map(|position| self.place_fields(position.parent));
            if my_parent.birth == their_parent.birth {
                return mine.birth.cmp(&theirs.birth);
            }
            let [my_skip, their_skip] = [my_parent.skip, their_parent.skip].map(|skip| self.position_of_place(skip));
            if my_skip.birth == their_skip.birth {
                mine = self.position_of_place(mine.parent);
                theirs = self.position_of_place(theirs.parent);
            } else {
                mine = my_skip;
                theirs = their_skip;
            }
        }
    }
}
