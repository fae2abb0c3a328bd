//! A whole state as one tree, with its marks.

use super::marks::{Sides, growth, inspects, sides};
use super::read::{Context, Growth, Hints, Item, ReadOptions, Source};
use super::reading::{Spine, frames_within};
use super::text::{Fold, Text};
use super::tree::{Form, Tree};
use crate::machine::engine::Engine;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::machine::state::State;
use crate::notation::Side;
use crate::setup::{MachineKind, Strategy};
use serde::Serialize;

/// Compound nodes read to find the arms that a state has in use.
const FAMILIAR_BUDGET: usize = 40;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TraceLine {
    pub step: u64,
    pub rule: Option<Rule>,
    pub text: Text,
    /// Steps of read-back so far.
    pub readback: u64,
    /// The rule's symbol and subscript: β and `cons`.
    pub label: Option<(String, String)>,
    pub result_so_far: Option<Text>,
}

pub(crate) fn source<'a>(engine: &'a Engine, state: State, options: ReadOptions<'a>) -> Source<'a> {
    Source { engine, now: state.store.now, options }
}

/// What the last step added to the seed.
pub(super) fn seed_growth(engine: &mut Engine, moment: Moment) -> Option<Growth> {
    let previous = engine.seed(moment.last?.from);
    let seed = engine.seed(moment.state)?;
    growth(engine, seed.0, previous.map(|seed| seed.0))
}

pub(super) fn continuation_growth(engine: &mut Engine, moment: Moment) -> Option<Growth> {
    growth(engine, moment.state.coterm.0, Some(moment.last?.from.coterm.0))
}

/// The arms that were already in use a step ago, and so need not be spelt out again.
pub(super) fn familiar_arms(engine: &Engine, moment: Moment, options: ReadOptions) -> Vec<Fold> {
    let Some(step) = moment.last.filter(|_| options.fold_arms) else { return Vec::new() };
    let options = ReadOptions { budget: FAMILIAR_BUDGET, open: &[], ..options };
    let [term, coterm] = [step.from.term.0, step.from.coterm.0].map(Item::old);
    let read = |reader: &mut super::read::Reader| reader.command(term.clone(), coterm.clone(), Context::default());
    source(engine, step.from, options).unfinished(&mut Hints::default(), read).live_arms
}

pub(crate) fn whole_state(engine: &mut Engine, moment: Moment, options: ReadOptions, shows_next: bool) -> Tree {
    let next = shows_next.then(|| engine.after(moment.state)).flatten().map(|(rule, _)| rule);
    let Sides { term, coterm, mut hints } = sides(engine, moment);
    hints.seen_arms = familiar_arms(engine, moment, options);
    if engine.semantics.machine == MachineKind::SystemT {
        let spine = Spine::of(engine, moment.state.coterm, frames_within(options.budget));
        let mut tree = source(engine, moment.state, options).term_in_context(&mut hints, &term, &spine);
        if next.is_some() {
            tree.mark_redex_in_context(engine.semantics.strategy == Strategy::ByValue);
        }
        return tree;
    }
    hints.seed_growth = seed_growth(engine, moment);
    let context = Context { growth: continuation_growth(engine, moment), ..Context::default() };
    let source = source(engine, moment.state, options);
    let mut tree = source.read(&mut hints, |reader| reader.command(term.clone(), coterm.clone(), context));
    let mut cut = tree.root;
    while let Some(under) = tree[cut].under {
        cut = under;
    }
    if let (Some(rule), &Form::Cut { term, coterm }) = (next, &tree[cut].form) {
        for (id, side) in [(term, Side::Term), (coterm, Side::Coterm)] {
            if inspects(rule, side) {
                tree.mark_head(id);
            }
        }
    }
    tree
}

/// The state as one ordinary expression.
pub(crate) fn whole_reading(engine: &mut Engine, state: State, options: ReadOptions) -> Tree {
    let spine = Spine::of(engine, state.coterm, frames_within(options.budget));
    source(engine, state, options).reading(&mut Hints::default(), &Item::old(state.term.0), &spine)
}

/// The term that a state of System T's machines plugs back into.
pub(crate) fn plugged_term(engine: &mut Engine, state: State, options: ReadOptions) -> Tree {
    let spine = Spine::of(engine, state.coterm, frames_within(options.budget));
    source(engine, state, options).term_in_context(&mut Hints::default(), &Item::old(state.term.0), &spine)
}
