//! A state as a producer and two lists of rows, with like rows folded together. This is the released `Stepper::view`;
//! the stage draws a `Scene`.

use super::explain::{self, NextRule};
use super::marks::{Sides, inspects, sides};
use super::read::{Context, Growth, Hints, Item, ReadOptions, Role};
use super::stacks::{foot_name, is_corecursor};
use super::state::{TraceLine, continuation_growth, familiar_arms, seed_growth, source, whole_state};
use super::text::{Fold, Text};
use crate::machine::engine::Engine;
use crate::machine::heap::Object;
use crate::machine::measure::Depths;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::machine::run::Status;
use crate::notation::Side;
use crate::setup::{MachineKind, Notation};
use serde::Serialize;

/// Compound nodes read for the producer and for each row.
const PRODUCER_BUDGET: usize = 90;
const ROW_BUDGET: usize = 40;
/// Cells beside a row, for its box and its label.
const ROW_MARGIN: usize = 8;
/// Rows before the rest of a stack is summed up, and how many each click adds.
const ROWS: usize = 7;
const ROWS_A_CLICK: usize = 24;
/// Like frames fold from this many on.
const LONG_RUN: u32 = 4;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ViewOptions {
    /// In cells.
    pub width: usize,
    /// The folds that have been clicked, each once a click.
    pub open: Vec<Fold>,
    /// How many earlier states to list.
    pub earlier: u64,
    /// False leaves out everything that gives the next step away.
    pub shows_next: bool,
    /// Folds nothing, and leaves nothing out.
    pub full: bool,
}

impl ViewOptions {
    pub fn new(width: usize) -> ViewOptions {
        ViewOptions { width, open: Vec::new(), earlier: 0, shows_next: true, full: false }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StateView {
    pub step: u64,
    /// The rule that led here.
    pub rule: Option<Rule>,
    /// `Running` at every step but the last.
    pub status: Status,
    /// The left of the cut; on `system-t`, the whole term.
    pub producer: Text,
    /// The seed, outermost layer first.
    pub seed: Vec<Row>,
    /// Whether the seed is the □ of the producer, rather than the last one or part of a folded name.
    pub seed_in_producer: bool,
    /// The right of the cut, top frame first. Empty on `system-t`.
    pub frames: Vec<Row>,
    pub depths: Depths,
    pub next: Option<NextRule>,
    /// This state and those before it, latest first.
    pub trail: Vec<TraceLine>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Row {
    /// `None` for a gap, which stands for `count` frames that are left out.
    pub text: Option<Text>,
    /// How many equal rows this one stands for.
    pub count: u32,
    /// For a gap: its frames come from the same code as the row above.
    pub like_above: bool,
    pub fresh: bool,
    pub fold: Option<Fold>,
}

enum Slot {
    /// An object, the one that its □ stands for, and how many equal rows it stands for.
    Object {
        object: Object,
        hole: Option<Object>,
        repeat: u32,
        is_fresh: bool,
    },
    Gap {
        count: u32,
        like_above: bool,
    },
}

/// What is under the rows that come from the same code as this one, and whether those are all equal.
fn end_of_like_run(engine: &mut Engine, mut object: Object) -> (Object, bool) {
    let mut is_exact = true;
    while let Some(under) = engine.below(object) {
        let Some(is_equal) = engine.likeness(object, under) else { return (under, is_exact) };
        is_exact &= is_equal;
        object = under;
    }
    (object, is_exact)
}

fn slots(engine: &mut Engine, top: Object, mut growth: Option<Growth>, opened_rows: usize) -> Vec<Slot> {
    let mut slots = Vec::new();
    let mut next = Some(top);
    while let Some(object) = next {
        growth = growth.filter(|growth| growth.down_to != next);
        let is_fresh = growth.is_some();
        let hole = engine.below(object);
        let depth = engine.depth(object);
        if slots.len() >= ROWS + opened_rows && hole.and_then(|hole| engine.below(hole)).is_some() {
            let foot = std::iter::successors(hole, |&row| engine.below(row)).last().unwrap_or(object);
            slots.push(Slot::Gap { count: depth - engine.depth(foot), like_above: false });
            next = Some(foot);
            continue;
        }
        let may_fold = !is_fresh && slots.len() >= opened_rows;
        let (end, is_exact) = if may_fold { end_of_like_run(engine, object) } else { (object, true) };
        let length = depth - engine.depth(end);
        if hole != Some(end) && length >= LONG_RUN {
            let thickness = engine.thickness(object).max(1);
            slots.push(Slot::Object { object, hole, repeat: if is_exact { length / thickness } else { 1 }, is_fresh });
            slots.extend((!is_exact).then_some(Slot::Gap { count: length - thickness, like_above: true }));
            next = Some(end);
        } else {
            slots.push(Slot::Object { object, hole, repeat: 1, is_fresh });
            next = hole;
        }
    }
    slots
}

pub(crate) fn state_view(
    engine: &mut Engine,
    moment: Moment,
    status: Status,
    notation: Notation,
    options: &ViewOptions,
) -> StateView {
    let scale = Fold::MORE.scale(&options.open);
    let read = |budget: usize| {
        let folded = ReadOptions { fold_arms: true, open: &options.open, ..ReadOptions::within(budget * scale) };
        let read = if options.full { ReadOptions::FULL } else { folded };
        ReadOptions { notation, shows_bindings: false, numbers_cells: true, ..read }
    };
    let state = moment.state;
    let next = options.shows_next.then(|| explain::next_rule(engine, state, notation, options.width)).flatten();
    let mut view = StateView {
        step: moment.step,
        rule: moment.rule(),
        status,
        producer: Text::default(),
        seed: Vec::new(),
        seed_in_producer: is_corecursor(engine, state.term),
        frames: Vec::new(),
        depths: engine.depths(state),
        next,
        trail: Vec::new(),
    };
    if engine.semantics.machine == MachineKind::SystemT {
        view.producer =
            whole_state(engine, moment, read(PRODUCER_BUDGET), options.shows_next).whole().layout(options.width);
        return view;
    }

    let Sides { term, coterm, mut hints } = sides(engine, moment);
    hints.seen_arms = familiar_arms(engine, moment, read(ROW_BUDGET));
    let is_redex = |side| view.next.as_ref().is_some_and(|next| inspects(next.rule, side));
    let seed = engine.seed(state).map(|seed| seed.0);
    let own_seed = engine.own_seed(state.term).map(|seed| seed.0).filter(|_| view.seed_in_producer);
    let context = Context { hole: own_seed, role: Role::Row, ..Context::default() };
    let mut producer = source(engine, state, read(PRODUCER_BUDGET))
        .read(&mut hints, |reader| reader.queue(term.clone(), Side::Term, context));
    if is_redex(Side::Term) {
        producer.mark_head(producer.root);
    }

    let rows = |engine: &mut Engine, hints: &mut Hints, top: Object, growth, mut top_item: Option<Item>| -> Vec<Row> {
        let side = engine.heap.side(top);
        let fold = Fold::rows(side);
        let opened_rows = if options.full { usize::MAX / 2 } else { ROWS_A_CLICK * fold.times_opened(&options.open) };
        let folds_stacks = side == Side::Coterm && !options.full && scale == 1;
        let slots = slots(engine, top, growth, opened_rows);
        let row = |slot| match slot {
            Slot::Gap { count, like_above } => Row { text: None, count, like_above, fresh: false, fold: Some(fold) },
            Slot::Object { object, hole, repeat, is_fresh } => {
                let is_top = top_item.is_some();
                let item = top_item.take().unwrap_or(Item::old(object));
                let context = Context { hole, folds_stacks, role: Role::Row, ..Context::default() };
                let mut tree = source(engine, state, read(ROW_BUDGET))
                    .read(hints, |reader| reader.queue(item.clone(), side, context));
                if is_top && is_redex(side) {
                    tree.mark_head(tree.root);
                }
                let text = Some(tree.whole().layout(options.width.saturating_sub(ROW_MARGIN)));
                Row { text, count: repeat, like_above: false, fresh: is_fresh, fold: (repeat > 1).then_some(fold) }
            }
        };
        slots.into_iter().map(row).collect()
    };
    let (grown_seed, grown_frames) = (seed_growth(engine, moment), continuation_growth(engine, moment));
    let seed = seed.map_or(Vec::new(), |seed| rows(engine, &mut hints, seed, grown_seed, None));
    hints.foot = foot_name(engine, state);
    let frames = rows(engine, &mut hints, state.coterm.0, grown_frames, Some(coterm));
    StateView { producer: producer.whole().layout(options.width.saturating_sub(2)), seed, frames, ..view }
}
