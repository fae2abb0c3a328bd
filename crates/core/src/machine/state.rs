//! A state of a machine: a few words, which can be copied and kept.

use super::heap::{CotermRef, Object, Place, Store, TermRef, Time, Visitor};

/// `⟨term ‖ coterm⟩`, under a store.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub term: TermRef,
    pub coterm: CotermRef,
    pub store: Store,
    /// The seed that the last corecursive step started from. No rule reads it; it is there to be shown.
    pub last_seed: TermRef,
    /// In read-back, the fresh covariable that the part in hand was started against.
    pub level: Option<CotermRef>,
}

impl State {
    pub(super) fn first(term: TermRef, coterm: CotermRef) -> State {
        let store = Store { now: Time(0), births: 0, end: Place::LAST };
        State { term, coterm, store, last_seed: TermRef(Object::UNIT), level: None }
    }

    pub(super) fn each_root(&mut self, visit: Visitor) {
        let level = self.level.as_mut().map(|level| &mut level.0);
        let always = [&mut self.term.0, &mut self.coterm.0, &mut self.store.end.0, &mut self.last_seed.0];
        always.into_iter().chain(level).for_each(visit);
    }
}

/// How far a machine may go: this many steps, and until the heap has this length.
#[derive(Clone, Copy)]
pub(super) struct Fuel {
    pub steps: u64,
    pub heap_length: usize,
}

/// How far it went.
pub(super) struct Progress {
    pub steps: u64,
    /// Whether it stopped because no rule applies.
    pub has_halted: bool,
}
