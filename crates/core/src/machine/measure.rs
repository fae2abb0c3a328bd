//! What grows: the depth of the continuation and of the seed. Each object is measured once, when first asked about.
//!
//! A frame stands on the deepest continuation that it holds, and a layer is round the deepest term. A variable of the
//! store counts as nothing even once it holds its value, so that no depth ever changes.

use super::engine::Engine;
use super::heap::{Cell, CellState, Closure, CotermRef, CotermView, Kind, Object, TermKind, TermRef, TermView};
use super::state::State;
use crate::code::{Form, Origin, Term};
use crate::notation::Side;
use crate::table::MemberId;
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Depths {
    pub continuation: u32,
    pub seed: u32,
}

impl Depths {
    pub(crate) fn max(self, other: Depths) -> Depths {
        Depths { continuation: self.continuation.max(other.continuation), seed: self.seed.max(other.seed) }
    }
}

/// A memo holds the depth plus one, and this bit if some frame waits for a corecursor's next seed.
const AWAITS_SEED: u32 = 1 << 31;
const DEEPEST: u32 = AWAITS_SEED - 1;

/// One object as a row of a stack.
struct Outline<'heap> {
    /// How many frames or layers it is.
    thickness: u32,
    rests_on: Footing<'heap>,
}

enum Footing<'heap> {
    Nothing,
    This(Object),
    /// The deepest of these that is on its own side.
    OneOf(&'heap [Object]),
}

impl Engine {
    #[inline(always)]
    fn outline(&self, object: Object) -> Outline<'_> {
        let on = |thickness, under: Object| Outline { thickness, rests_on: Footing::This(under) };
        let among = |candidates| Outline { thickness: 1, rests_on: Footing::OneOf(candidates) };
        let foot = Outline { thickness: 0, rests_on: Footing::Nothing };
        match self.heap.side(object) {
            Side::Term => match self.heap.term(TermRef(object)) {
                TermView::Number(_) => among(&[]),
                TermView::Unit | TermView::Free(_) | TermView::Cell(_) => foot,
                TermView::Definition { body: operand, .. } | TermView::Repeat { operand, .. } => on(0, operand.0),
                TermView::Run { count, operand, .. } => on(count, operand.0),
                TermView::Corec { seed: operand, .. }
                | TermView::RecAs { subject: operand, .. }
                | TermView::SuccOf { operand, .. } => on(1, operand.0),
                TermView::Construct { fields, .. } => among(fields),
                TermView::Lambda(Closure { captures, .. })
                | TermView::Mu(Closure { captures, .. })
                | TermView::Pair(Closure { captures, .. })
                | TermView::Apply(Closure { captures, .. }) => among(captures),
            },
            Side::Coterm => match self.heap.coterm(CotermRef(object)) {
                CotermView::Empty | CotermView::Covariable(_) | CotermView::Level => foot,
                CotermView::Repeat { operand, .. } => on(0, operand.0),
                CotermView::Run { destructor: MemberId::TAIL, rest, .. } => on(1, rest.0),
                CotermView::Run { count, rest, .. } | CotermView::SuccFrame { count, rest } => on(count, rest.0),
                CotermView::Destruct { rest, .. }
                | CotermView::Call { rest, .. }
                | CotermView::Rec { rest, .. }
                | CotermView::Compose { rest, .. } => on(1, rest.0),
                CotermView::Update(update) => on(1, update.rest.0),
                CotermView::MuTilde(Closure { captures, .. }) | CotermView::Copair(Closure { captures, .. }) => {
                    among(captures)
                }
            },
        }
    }

    /// The objects that `object` may rest on.
    #[inline(always)]
    fn candidates<'a>(&'a self, object: Object, footing: &'a Footing) -> impl Iterator<Item = Object> + 'a {
        let side = self.heap.side(object);
        let all = match footing {
            Footing::Nothing => &[],
            Footing::This(under) => std::slice::from_ref(under),
            Footing::OneOf(candidates) => *candidates,
        };
        all.iter().copied().filter(move |&candidate| self.heap.side(candidate) == side)
    }

    /// 0 if not measured yet.
    #[inline(always)]
    fn known(&self, object: Object) -> u32 {
        if object.as_number().is_some() { 2 } else { self.heap.memo(object) }
    }

    fn memo(&mut self, root: Object) -> u32 {
        let mut pending = Vec::new();
        let mut object = root;
        while self.known(root) == 0 {
            let Outline { thickness, rests_on } = self.outline(object);
            let (mut deepest, mut flags, mut unmeasured) = (1, 0, None);
            for candidate in self.candidates(object, &rests_on) {
                let memo = self.known(candidate);
                deepest = deepest.max(memo & DEEPEST);
                flags |= memo & AWAITS_SEED;
                if memo == 0 {
                    unmeasured = Some(candidate);
                }
            }
            if let Some(candidate) = unmeasured {
                pending.push(object);
                object = candidate;
                continue;
            }
            if self.heap.side(object) == Side::Coterm
                && self.code.node(self.heap.node(object)).note.origin == Origin::AwaitsSeed
            {
                flags |= AWAITS_SEED;
            }
            self.heap.set_memo(object, deepest.saturating_add(thickness).min(DEEPEST) | flags);
            object = pending.pop().unwrap_or(root);
        }
        self.known(root)
    }

    pub fn depth(&mut self, object: Object) -> u32 {
        (self.memo(object) & DEEPEST) - 1
    }

    /// How many frames or layers the object itself is.
    pub fn thickness(&self, object: Object) -> u32 {
        self.outline(object).thickness
    }

    /// The frame under this one, or the layer inside it: what its □ stands for. A folded name ends its stack.
    pub fn below(&mut self, object: Object) -> Option<Object> {
        self.memo(object);
        let node = self.code.node(self.heap.node(object));
        let Outline { thickness, rests_on } = self.outline(object);
        // A λ loses a tie: it is more often the function that makes the next seed than the seed before.
        let is_lambda = |candidate| self.heap.header(candidate).kind() == Kind::Term(TermKind::Lambda);
        let rank = |candidate| (self.known(candidate) & DEEPEST, !is_lambda(candidate));
        let deepest =
            self.candidates(object, &rests_on).reduce(|best, next| if rank(next) > rank(best) { next } else { best });
        match (deepest, self.heap.side(object)) {
            (Some(_), _) if self.is_folded_name(object) => None,
            // A name that is not shown, or a power, is the same row as what it stands for.
            (Some(inner), _) if thickness == 0 => self.below(inner),
            (None, Side::Coterm) if thickness > 0 => node.exit.map(|exit| self.covariable(exit).0),
            (deepest, _) => deepest,
        }
    }

    fn is_folded_name(&self, object: Object) -> bool {
        let form = &self.code.node(self.heap.node(object)).form;
        matches!(form, Form::Term(Term::Definition(instance)) if self.code[*instance].is_folded)
    }

    /// The seed of the corecursor on the left of the cut, or the last one while the next is being computed.
    pub fn seed(&mut self, state: State) -> Option<TermRef> {
        let seed = match self.own_seed(state.term) {
            Some(seed) => seed,
            None if self.memo(state.coterm.0) & AWAITS_SEED != 0 => state.last_seed,
            None => return None,
        };
        Some(self.value_of(seed, state))
    }

    pub fn own_seed(&self, term: TermRef) -> Option<TermRef> {
        if let TermView::Corec { seed, .. } = self.heap.term(self.unfolded(term)) { Some(seed) } else { None }
    }

    /// A cell's value, if it has one by now, and otherwise the term itself.
    #[inline(always)]
    pub fn value_of(&self, term: TermRef, state: State) -> TermRef {
        if self.heap.header(term.0).is(Kind::Term(TermKind::Cell))
            && let CellState::Holding { value } = self.heap.cell_state(Cell(term.0), state.store.now)
        {
            return value;
        }
        term
    }

    pub fn depths(&mut self, state: State) -> Depths {
        let focused = self.focused(state);
        let seed = self.seed(focused).map_or(0, |seed| self.depth(seed.0));
        Depths { continuation: self.depth(focused.coterm.0), seed }
    }

    /// How many rows, from the foot up, two stacks have in common.
    pub fn shared_depth(&mut self, mut one: Object, mut other: Object) -> u32 {
        loop {
            let (mine, theirs) = (self.depth(one), self.depth(other));
            if one == other || self.is_same_run(one, other) {
                return mine.min(theirs);
            }
            let deeper = if mine >= theirs { &mut one } else { &mut other };
            match self.below(*deeper) {
                Some(under) => *deeper = under,
                None => return 0,
            }
        }
    }

    /// Whether they differ only in their counts, as `tail⁵ E` and `tail⁴ E` do.
    fn is_same_run(&self, one: Object, other: Object) -> bool {
        let run = |object| match self.heap.side(object) {
            Side::Term => match self.heap.term(TermRef(object)) {
                TermView::Run { constructor, operand, .. } => Some((constructor, operand.0)),
                _ => None,
            },
            Side::Coterm => match self.heap.coterm(CotermRef(object)) {
                CotermView::Run { destructor, rest, .. } => Some((destructor, rest.0)),
                CotermView::SuccFrame { rest, .. } => Some((MemberId::SUCC, rest.0)),
                _ => None,
            },
        };
        run(one).is_some_and(|mine| Some(mine) == run(other))
    }

    /// Whether a row comes from the same code as the one under it, and if so whether they are equal but for their □.
    pub fn likeness(&self, row: Object, under: Object) -> Option<bool> {
        (self.heap.header(row) == self.heap.header(under)).then(|| {
            let mut pairs = self.heap.references(row).iter().zip(self.heap.references(under));
            pairs.all(|(&mine, &theirs)| mine == theirs || mine == under)
        })
    }
}
