//! A continuation that is entered twice gets its own copy, unevaluated, of the bindings that it holds.
//!
//! This carries out `H[⟨V ‖ E⟩][V/x]` literally: it copies whatever in E leads to `x` or to a cell of H, and shares
//! the rest. The copies join the end of the store, in the order in which their originals stood.

use super::epochs::{Epoch, Epochs};
use super::heap::{
    Cell, CellState, CotermKind, CotermRef, Heap, Kind, Object, Place, Position, Store, TermKind, TermRef, Update,
};
use crate::sorting::Sorting;
use std::collections::HashMap;

/// Gives the copy of what is under `frame`.
#[cold]
#[inline(never)]
pub(super) fn enter_copy(heap: &mut Heap, store: &mut Store, frame: Update, value: TermRef) -> CotermRef {
    let mut epochs = Epochs::new(store.now);
    let inside = epochs.as_made(heap, Epoch::PRESENT, frame);
    let copies = HashMap::from([((frame.cell.0, inside), value.0)]);
    let mut copier = Copier { heap, store: *store, epochs, copies, positions: Vec::new() };
    let rest = CotermRef(copier.copy((frame.rest.0, inside)));
    let end = copier.place(frame.end, inside);

    let Copier { heap, mut positions, .. } = copier;
    // A cell and its place are one position, and so get one birth.
    positions.order_by(|one, other| heap.order(one.original, other.original).then(one.holder.cmp(&other.holder)));
    let is_same =
        |one: &Copied, other: &Copied| one.original.birth == other.original.birth && one.holder == other.holder;
    for same in positions.chunk_by(is_same) {
        same.iter().for_each(|copied| heap.set_birth(copied.copy, store.births));
        store.births += 1;
    }
    store.end = end;
    rest
}

/// An object, as seen from inside an epoch.
type Seen = (Object, Epoch);

/// A new cell or place, which gets its birth once all are known.
struct Copied {
    original: Position,
    holder: Epoch,
    copy: Object,
}

struct Copier<'a> {
    heap: &'a mut Heap,
    store: Store,
    epochs: Epochs,
    copies: HashMap<Seen, Object>,
    positions: Vec<Copied>,
}

/// What the copy of an object is made from.
enum Plan {
    Share,
    /// The copy of something else: a cell's value, or the same cell as its own epoch sees it.
    Same(Seen),
    Cell {
        cell: Cell,
        computation: Option<Seen>,
    },
    Frame {
        frame: Update,
        inside: Epoch,
    },
    Fields(Vec<Seen>),
}

impl Copier<'_> {
    fn copy(&mut self, root: Seen) -> Object {
        let mut pending = vec![root];
        while let Some(&seen) = pending.last() {
            if self.copies.contains_key(&seen) {
                pending.pop();
                continue;
            }
            let plan = self.plan(seen);
            let needed = match &plan {
                Plan::Share => Vec::new(),
                Plan::Same(other) => vec![*other],
                Plan::Cell { computation, .. } => computation.iter().copied().collect(),
                Plan::Frame { frame, inside } => vec![(frame.cell.0, *inside), (frame.rest.0, *inside)],
                Plan::Fields(fields) => fields.clone(),
            };
            let waiting = pending.len();
            pending.extend(needed.into_iter().filter(|part| !self.copies.contains_key(part)));
            if pending.len() == waiting {
                let copy = self.make(seen, plan);
                self.copies.insert(seen, copy);
            }
        }
        self.copies[&root]
    }

    fn plan(&mut self, (object, epoch): Seen) -> Plan {
        match self.heap.header(object).kind() {
            Kind::Term(TermKind::Definition) => Plan::Share,
            Kind::Term(TermKind::Cell) => match self.epochs.read(self.heap, epoch, Cell(object)) {
                (_, Epoch::PRESENT) => Plan::Share,
                (_, holder) if holder != epoch => Plan::Same((object, holder)),
                (CellState::Holding { value }, _) => Plan::Same((value.0, epoch)),
                (CellState::Forced, _) => Plan::Cell { cell: Cell(object), computation: None },
                (CellState::Waiting { computation }, _) => {
                    Plan::Cell { cell: Cell(object), computation: Some((computation.0, epoch)) }
                }
            },
            Kind::Coterm(CotermKind::Update) => {
                let frame = self.heap.update_frame(CotermRef(object));
                match self.epochs.read(self.heap, epoch, frame.cell) {
                    // Whatever it names is older than its cell, and so older than all that is copied.
                    (_, Epoch::PRESENT) => Plan::Share,
                    (_, holder) if holder != epoch => Plan::Same((object, holder)),
                    _ => Plan::Frame { frame, inside: self.epochs.inside(self.heap, epoch, frame) },
                }
            }
            Kind::Term(_) | Kind::Coterm(_) | Kind::Record(_) => {
                Plan::Fields(self.heap.references(object).iter().map(|&field| (field, epoch)).collect())
            }
        }
    }

    fn make(&mut self, (object, epoch): Seen, plan: Plan) -> Object {
        match plan {
            Plan::Share => object,
            Plan::Same(other) => self.copies[&other],
            Plan::Cell { cell, computation } => {
                let computation = computation.map(|computation| TermRef(self.copies[&computation]));
                let copy = self.heap.copy_cell(cell, computation, self.store.end, self.store.now).0;
                self.positions.push(Copied { original: self.heap.position_of_cell(cell), holder: epoch, copy });
                copy
            }
            Plan::Frame { frame, inside } => {
                let copy = Update {
                    cell: Cell(self.copies[&(frame.cell.0, inside)]),
                    rest: CotermRef(self.copies[&(frame.rest.0, inside)]),
                    place: self.place(frame.place, inside),
                    end: self.place(frame.end, inside),
                };
                self.heap.new_update_frame(copy).0
            }
            Plan::Fields(fields) => {
                let copies: Vec<_> = fields.iter().map(|field| self.copies[field]).collect();
                if copies == self.heap.references(object) { object } else { self.heap.with_references(object, &copies) }
            }
        }
    }

    fn place(&mut self, original: Place, holder: Epoch) -> Place {
        let copy = self.heap.place(self.store.end, 0);
        self.positions.push(Copied { original: self.heap.position_of_place(original), holder, copy: copy.0 });
        copy
    }
}
