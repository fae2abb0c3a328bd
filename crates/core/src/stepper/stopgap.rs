//! Scenes of a machine that has no reading, no store and no stepped read-back: the reading and the labels repeat the
//! state's own text, and the last position is the last step.

use super::Stepper;
use crate::diagnostic::Diagnostic;
use crate::machine::heap::{Ref, Tag};
use crate::machine::measure;
use crate::machine::rule::Rule;
use crate::machine::run::{Moment, Status, Store};
use crate::notation::Side;
use crate::setup::{MachineKind, Notation};
use crate::view::explain;
use crate::view::marks::{inspects, sides};
use crate::view::read::{Item, ReadOptions, Reader};
use crate::view::scene::*;
use crate::view::state::{TraceLine, familiar_arms, whole_state};
use std::ops::{ControlFlow, RangeInclusive};

/// How far down a stack a scene looks, and how many steps a search by replay covers.
const REACH: usize = 2000;
const HORIZON: u64 = 20_000;

impl Stepper {
    /// For every view, state, trace and export from now on.
    pub fn set_notation(&mut self, notation: Notation) {
        self.notation = notation;
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// Runs on, into read-back if need be, and gives the nearest position that exists.
    pub fn reach_position(&mut self, position: u64) -> u64 {
        self.reach(position)
    }

    pub fn scene(&mut self, position: u64, options: &SceneOptions) -> Scene {
        let step = self.reach(position);
        let status = if step == self.run.steps { self.run.status } else { Status::Running };
        self.at(step, |store, moment| scene(store, moment, status, options))
    }

    /// Depths over the run so far: at every position of a short run, sampled in a long one.
    pub fn gauges(&mut self) -> Vec<Gauge> {
        let gauge = |sample: crate::Sample| Gauge {
            position: sample.step,
            continuation: sample.depths.continuation,
            seed: sample.depths.seed,
            store: 0,
        };
        self.samples().into_iter().map(gauge).collect()
    }

    pub fn peak_store(&self) -> u32 {
        0
    }

    /// The nearest position after `from` that such a step led to.
    pub fn find_next(&mut self, search: &Search, from: u64) -> Found {
        let found = match search {
            Search::Rule(rule) => self.next_firing(*rule, from),
            _ => self.matches(search, from, from + 1..=from + HORIZON, true).first().copied(),
        };
        match found {
            Some(position) => Found::At(position),
            None if self.run.status == Status::Running => Found::NotYet,
            None => Found::Nowhere,
        }
    }

    /// The nearest position before `from` that such a step led to.
    pub fn find_previous(&mut self, search: &Search, from: u64) -> Found {
        let found = self.matches(search, from, from.saturating_sub(HORIZON)..=from.saturating_sub(1), false);
        found.last().filter(|&&position| position < from).map_or(Found::Nowhere, |&position| Found::At(position))
    }

    fn matches(&mut self, search: &Search, from: u64, steps: RangeInclusive<u64>, first_only: bool) -> Vec<u64> {
        let depth = self.at(from, |store, moment| store.depths(moment.state).continuation);
        let mut found = Vec::new();
        self.run.replay(*steps.start(), *steps.end(), &mut |store, moment| {
            let rule = moment.before.map(|before| before.1);
            let left = moment.state.left;
            let is_match = match search {
                Search::Rule(wanted) => rule == Some(*wanted),
                Search::Beta => rule.is_some_and(Rule::is_beta),
                Search::Call(name) => {
                    store.heap.tag(left) == Tag::Definition
                        && **store.code.name(store.heap.node(left)) == **name
                        && store.after(moment.state).is_some_and(|next| next.0.is_beta())
                }
                Search::Return => store.depths(moment.state).continuation < depth,
            };
            found.extend(is_match.then_some(moment.step));
            if is_match && first_only { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found
    }

    /// The definitions that `Search::Call` can find.
    pub fn callable(&self) -> Vec<String> {
        let code = &self.run.store.code;
        let definitions = (0..code.nodes.len() as u32).filter(|&node| code.node(node).tag == Tag::Definition);
        let names: std::collections::BTreeSet<_> = definitions.map(|node| code.name(node).to_string()).collect();
        names.into_iter().collect()
    }

    /// `None` until read-back is over, and for a run that is not final.
    pub fn readback_end(&self) -> Option<ReadbackEnd> {
        let end = if self.run.result.is_some() { ReadbackEnd::Whole } else { ReadbackEnd::Limit };
        (self.run.status == Status::Final && self.is_done()).then_some(end)
    }

    /// Each state of a range of positions as source, with the rest of what a JSON trace holds.
    pub fn records(
        &mut self,
        positions: RangeInclusive<u64>,
        full: bool,
        visit: &mut dyn FnMut(Record) -> ControlFlow<()>,
    ) -> Result<(), Diagnostic> {
        self.states(positions, full, &mut |step, rule, state| {
            let (state, reading) = (state.to_owned(), state.to_owned());
            visit(Record { step, readback: 0, rule, label: rule.map(Rule::label), state, reading, result_so_far: None })
        })
    }

    /// `trace`, over positions.
    pub fn trace_positions(
        &mut self,
        positions: RangeInclusive<u64>,
        width: usize,
        lines: Option<usize>,
        visit: &mut dyn FnMut(TraceLine) -> ControlFlow<()>,
    ) {
        self.trace(positions, width, lines, visit);
    }

    /// Whether the two run the same code, whatever the comments, spacing and places in the source.
    pub fn runs_like(&self, other: &Stepper) -> bool {
        let unfolded = |stepper: &Stepper| {
            let store = &stepper.run.store;
            let entry = Item::Code(store.code.entry, std::rc::Rc::default());
            let options = ReadOptions { unfold_all: true, ..ReadOptions::within(HORIZON as usize) };
            Reader::new(store, options).item(entry, Side::Term).printer(0).flat()
        };
        self.semantics() == other.semantics() && unfolded(self) == unfolded(other)
    }
}

pub(super) fn label(rule: Rule) -> (String, String) {
    let (symbol, subscript) = rule.label_parts();
    (symbol.to_owned(), subscript.to_owned())
}

fn scene(store: &mut Store, moment: Moment, status: Status, options: &SceneOptions) -> Scene {
    let read = |budget| ReadOptions { fold_arms: true, open: &options.open, ..ReadOptions::within(budget) };
    let next = explain::next_rule(store, moment.state, options.width).filter(|_| options.shows_next);
    let is_redex = |side| next.as_ref().is_some_and(|next| inspects(next.rule, side));
    let is_system_t = store.semantics.machine == MachineKind::SystemT;
    let now = store.focused(moment.state);
    let before = moment.before.map_or(now, |before| store.focused(before.0));
    let [left, right] = sides(store, moment);
    let seed = measure::seed(&store.code, &mut store.heap, now);
    let seed_before = measure::seed(&store.code, &mut store.heap, before);
    let seed_in_producer = store.heap.tag(now.left) == Tag::Corec;

    let whole = whole_state(store, moment, read(90), options.shows_next);
    let mut reader = Reader::new(store, read(90));
    reader.seen_arms = familiar_arms(store, moment, read(40));
    let mut producer = reader.row(left, Side::Term, seed.filter(|_| seed_in_producer), None);
    if is_redex(Side::Term) {
        producer.mark_head(0);
    }
    let producer = if is_system_t { &whole } else { &producer };

    let top = (!is_system_t).then_some((right, is_redex(Side::Coterm)));
    let continuation =
        stack(store, moment, StackKind::Continuation, [Some(now.right), Some(before.right)], top, options);
    let last = moment.before.map(|(_, rule)| LastStep {
        rule,
        label: label(rule),
        substituted: match rule {
            Rule::Mu => Some(Side::Coterm),
            Rule::MuTilde | Rule::BetaFun => Some(Side::Term),
            _ => None,
        },
        is_jump: continuation.previous_depth - continuation.kept > u32::from(rule != Rule::Mu) && !is_system_t,
    });
    Scene {
        step: moment.step,
        status,
        readback: 0,
        last,
        producer: producer.printer(0).fit(options.producer_width, options.producer_lines),
        reading: whole.printer(0).fit(options.width, options.reading_lines),
        continuation,
        seed: stack(store, moment, StackKind::Seed, [seed, seed_before], None, options),
        seed_in_producer,
        store: None,
        result_so_far: None,
        next: next.map(|next| NextStep {
            rule: next.rule,
            label: label(next.rule),
            schema: next.schema.to_owned(),
            sentence: next.sentence.to_owned(),
            parts: next.parts.into_iter().map(|(name, text)| (name.to_owned(), text)).collect(),
            opens: None,
        }),
    }
}

fn depth(store: &mut Store, object: Option<Ref>) -> u32 {
    object.map_or(0, |object| measure::depth(&store.code, &mut store.heap, object))
}

fn below(store: &mut Store, object: Ref) -> Option<Ref> {
    measure::below(&store.code, &mut store.heap, object).filter(|_| store.heap.tag(object) != Tag::Definition)
}

/// The depth of what two stacks share.
fn shared(store: &mut Store, [mut now, mut before]: [Option<Ref>; 2]) -> u32 {
    for _ in 0..REACH {
        let (Some(one), Some(other)) = (now, before) else { break };
        let (now_depth, before_depth) = (depth(store, now), depth(store, before));
        let heap = &store.heap;
        let is_run = heap.tag(one) == heap.tag(other) && heap.tag(one).op().is_some();
        if one == other || is_run && heap.field(one, 1) == heap.field(other, 1) {
            return now_depth.min(before_depth);
        }
        if now_depth >= before_depth { now = below(store, one) } else { before = below(store, other) }
    }
    0
}

/// `tops` are this step's and the last one's. `marked` is the top with what the last step did to it, and whether it is
/// the redex.
fn stack(
    store: &mut Store,
    moment: Moment,
    kind: StackKind,
    tops: [Option<Ref>; 2],
    mut marked: Option<(Item, bool)>,
    options: &SceneOptions,
) -> Stack {
    let side = if kind == StackKind::Seed { Side::Term } else { Side::Coterm };
    let read = ReadOptions { fold_arms: true, open: &options.open, ..ReadOptions::within(40) };
    let mut seen_arms = familiar_arms(store, moment, read);
    let (own_depth, previous_depth, kept) = (depth(store, tops[0]), depth(store, tops[1]), shared(store, tops));
    let mut stack = Stack { kind, depth: own_depth, previous_depth, kept, foot: None, rows: Vec::new() };
    let stretches: Vec<_> = options.stretches.iter().filter(|stretch| stretch.0 == kind).map(|s| &s.1).collect();
    let mut next = tops[0];
    while let Some(object) = next {
        let (height, hole) = (depth(store, next), below(store, object));
        let thickness = height - depth(store, hole);
        let is_asked = stretches.iter().any(|range| *range.start() <= height && height - thickness < *range.end());
        next = hole;
        if height > 0 && stack.rows.len() >= options.rows && !is_asked {
            if stretches.iter().all(|range| *range.start() > height) && hole.is_some() {
                next = measure::end_of_like_run(&store.code, &mut store.heap, object).map(|end| end.0);
            }
            continue;
        }
        let (item, is_redex) = marked.take().unwrap_or((Item::old(object), false));
        let mut reader = Reader::new(store, read);
        reader.seen_arms = seen_arms;
        let mut tree = reader.row(item, side, hole, None);
        seen_arms = reader.seen_arms;
        if is_redex {
            tree.mark_head(0);
        }
        let text = tree.printer(0).fit(options.row_width, options.row_lines);
        if height == 0 {
            stack.foot = Some(text);
            break;
        }
        let label = tree.printer(0).fit(options.label_width, 1);
        stack.rows.push(StackRow {
            height,
            thickness: thickness.max(1),
            text,
            label,
            is_new: height > kept,
            cell: None,
        });
    }
    stack
}
