//! One step of a run, ready to draw.

use super::explain::{self, NextRule};
use super::marks::{inspects, sides};
use super::read::{Growth, Item, ReadOptions, Reader};
use super::stack::{self, Slot};
use super::text::{Fold, Text};
use super::tree::Tree;
use crate::lower::code::NodeId;
use crate::machine::heap::{Ref, Tag};
use crate::machine::measure::{self, Depths};
use crate::machine::rule::Rule;
use crate::machine::run::{Moment, Status, Store};
use crate::notation::Side;
use crate::setup::{MachineKind, Strategy};
use serde::Serialize;

/// Compound nodes read for the producer and for each row. Each click on `…` quadruples them.
const PRODUCER_BUDGET: usize = 90;
const ROW_BUDGET: usize = 40;
const MOST_CLICKS: usize = 4;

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

/// What the last step added to the seed and to the continuation.
fn growths(store: &mut Store, moment: Moment, seed: Option<Ref>) -> [Option<Growth>; 2] {
    let Some((before, _)) = moment.before else { return [None; 2] };
    let seed_before = measure::seed(&store.code, &mut store.heap, before);
    [
        seed.and_then(|seed| stack::growth(store, seed, seed_before)),
        stack::growth(store, moment.state.right, Some(before.right)),
    ]
}

/// The arms that were already in use a step ago, and so need not be spelled out again.
pub(crate) fn familiar_arms(store: &Store, moment: Moment, options: ReadOptions) -> Vec<NodeId> {
    let Some((before, _)) = moment.before.filter(|_| options.fold_arms) else { return Vec::new() };
    let mut reader = Reader::new(store, ReadOptions { budget: ROW_BUDGET, open: &[], ..options });
    reader.command(Item::old(before.left), Item::old(before.right));
    reader.live_arms
}

/// A whole state as one tree, with its marks.
pub(crate) fn whole_state(store: &mut Store, moment: Moment, options: ReadOptions, shows_next: bool) -> Tree {
    let next = store.after(moment.state).filter(|_| shows_next).map(|next| next.0);
    let [left, right] = sides(store, moment);
    let seed = measure::seed(&store.code, &mut store.heap, moment.state);
    let [seed_growth, continuation_growth] = growths(store, moment, seed);
    let mut reader = Reader::new(store, options);
    reader.seen_arms = familiar_arms(store, moment, options);
    if store.semantics.machine == MachineKind::SystemT {
        let mut tree = reader.plugged(left, moment.state.right);
        if next.is_some() {
            tree.mark_redex_in_context(store.semantics.strategy == Strategy::ByValue);
        }
        return tree;
    }
    (reader.seed, reader.continuation_growth) = (seed.map(|_| seed_growth), continuation_growth);
    let mut tree = reader.command(left, right);
    for (id, side) in tree.kids(0).to_vec().into_iter().zip([Side::Term, Side::Coterm]) {
        if next.is_some_and(|rule| inspects(rule, side)) {
            tree.mark_head(id);
        }
    }
    tree
}

pub(crate) fn state_view(store: &mut Store, moment: Moment, status: Status, options: &ViewOptions) -> StateView {
    let scale = 4usize.pow(Fold::MORE.times_opened(&options.open).min(MOST_CLICKS) as u32);
    let folded = |budget| ReadOptions { fold_arms: true, open: &options.open, ..ReadOptions::within(budget * scale) };
    let read = |budget| if options.full { ReadOptions::FULL } else { folded(budget) };
    let next = explain::next_rule(store, moment.state, options.width).filter(|_| options.shows_next);
    let mut view = StateView {
        step: moment.step,
        rule: moment.before.map(|before| before.1),
        status,
        producer: Text::default(),
        seed: Vec::new(),
        seed_in_producer: false,
        frames: Vec::new(),
        depths: store.depths(moment.state),
        next,
        trail: Vec::new(),
    };
    if store.semantics.machine == MachineKind::SystemT {
        view.producer =
            whole_state(store, moment, read(PRODUCER_BUDGET), options.shows_next).printer(0).layout(options.width);
        return view;
    }

    let [left, right] = sides(store, moment);
    let seed = measure::seed(&store.code, &mut store.heap, moment.state);
    let [seed_growth, frame_growth] = growths(store, moment, seed);
    let layers = seed.map_or(Vec::new(), |seed| stack::slots(store, seed, Side::Term, seed_growth, options));
    let frames = stack::slots(store, moment.state.right, Side::Coterm, frame_growth, options);
    let bottom = stack::bottom(store, moment.state.right).filter(|&bottom| store.heap.tag(bottom) == Tag::Covariable);
    let bottom = bottom.map(|covariable| store.code.name(store.heap.node(covariable)).clone());
    view.seed_in_producer = store.heap.tag(moment.state.left) == Tag::Corec;
    let is_redex = |side| view.next.as_ref().is_some_and(|next| inspects(next.rule, side));

    let mut reader = Reader::new(store, read(PRODUCER_BUDGET));
    reader.seen_arms = familiar_arms(store, moment, read(ROW_BUDGET));
    let mut producer = reader.row(left, Side::Term, seed.filter(|_| view.seed_in_producer), None);
    if is_redex(Side::Term) {
        producer.mark_head(0);
    }
    let seen_arms = reader.seen_arms;
    let mut reader = Reader::new(store, read(ROW_BUDGET));
    reader.seen_arms = seen_arms;
    let mut rows = |slots: Vec<Slot>, side: Side, mut top: Option<Item>| -> Vec<Row> {
        let fold = Some(Fold::rows(side));
        let row = |slot| match slot {
            Slot::Gap(count, like_above) => Row { text: None, count, like_above, fresh: false, fold },
            Slot::Object { object, hole, repeat, is_fresh } => {
                let is_top = top.is_some();
                let mut tree = reader.row(
                    top.take().unwrap_or(Item::old(object)),
                    side,
                    hole,
                    bottom.clone().filter(|_| side == Side::Coterm),
                );
                if is_top && is_redex(side) {
                    tree.mark_head(0);
                }
                let text = Some(tree.printer(0).layout(options.width.saturating_sub(ROW_MARGIN)));
                Row { text, count: repeat, like_above: false, fresh: is_fresh, fold: fold.filter(|_| repeat > 1) }
            }
        };
        slots.into_iter().map(row).collect()
    };
    let (seed, frames) = (rows(layers, Side::Term, None), rows(frames, Side::Coterm, Some(right)));
    StateView { producer: producer.printer(0).layout(options.width.saturating_sub(2)), seed, frames, ..view }
}

/// Cells beside a row, for its box and its label.
const ROW_MARGIN: usize = 8;
