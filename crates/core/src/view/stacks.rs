//! Builds a `Scene`: the producer, the reading, and the three stacks.

use super::marks::{Sides, inspects, sides};
use super::read::{Context, Hints, Item, ReadOptions, Role, Source, cell_name};
use super::reading::{Frame, OUTLINE_RANK, Spine};
use super::scene::{self, LastStep, Scene, SceneOptions, Stack, StackKind, StackRow};
use super::state::{familiar_arms, source, whole_state};
use super::text::{Fold, Line, Piece, Text, Token};
use super::tree::{Form, Tree};
use super::{answer, explain, words};
use crate::code::{self, Coterm};
use crate::machine::engine::Engine;
use crate::machine::heap::{Cell, CellState, CotermView, Object, TermRef, TermView};
use crate::machine::replay::{Ahead, Moment, Step};
use crate::machine::rule::Rule;
use crate::machine::run::Status;
use crate::machine::state::State;
use crate::notation::{Name, Side};
use crate::setup::{MachineKind, Notation, Strategy};
use crate::sorting::Sorting;

/// Compound nodes read for the producer, for the reading and for each row.
const PRODUCER_BUDGET: usize = 90;
const READING_BUDGET: usize = 160;
const ROW_BUDGET: usize = 30;
/// The reading shows the most of these numbers of frames that fits.
const READING_FRAMES: [usize; 7] = [24, 12, 8, 5, 3, 2, 1];
/// How far down a stack to look for its foot, where that is all but known.
const REACH: usize = 2000;
/// A store larger than this is not compared cell by cell with the one before.
const COMPARED_CELLS: usize = 10_000;

/// What a scene needs to know of its run.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub status: Status,
    pub notation: Notation,
    pub take: u32,
    /// Whether this is the final state, and read-back has steps to take from it.
    pub reads_back_next: bool,
}

pub(crate) fn scene(engine: &mut Engine, moment: Moment, setting: Setting, options: &SceneOptions) -> Scene {
    let Setting { status, notation, take, .. } = setting;
    let ready = match setting.reads_back_next.then(|| engine.ahead(moment.state, take)) {
        Some(Ahead::Step(ready)) => ready,
        Some(Ahead::Done(_)) | None => moment.state,
    };
    let next = options.shows_next.then(|| explain::next_step(engine, ready, notation, options.width)).flatten();
    let fires = next.as_ref().map(|next| next.rule).filter(|_| !setting.reads_back_next);
    let result_so_far = (moment.readback > 0).then(|| {
        let tree = answer::so_far(engine, moment.state, take, notation);
        tree.whole().fit(options.width, options.reading_lines)
    });

    let Sides { term, coterm, hints } = sides(engine, moment);
    let scale = Fold::MORE.scale(&options.open);
    let focused = engine.focused(moment.state);
    let mut builder = Builder { engine, moment, focused, notation, options, scale, hints, fires };
    let store = builder.store();
    let seed = builder.seed();
    let producer = builder.producer(&term);
    let reading = builder.reading();
    let continuation = builder.continuation(coterm);
    Scene {
        step: moment.step,
        step_rule: moment.rule(),
        status,
        readback: moment.readback,
        last: moment.last.map(|step| last_step(engine, step, moment.state, &continuation)),
        producer,
        reading,
        continuation,
        seed,
        seed_in_producer: is_corecursor(engine, moment.state.term),
        store,
        result_so_far,
        next,
    }
}

fn last_step(engine: &mut Engine, step: Step, state: State, continuation: &Stack) -> LastStep {
    let gone = continuation.previous_depth - continuation.kept;
    let is_update = matches!(engine.heap.coterm(step.from.coterm), CotermView::Update(_));
    let is_same_part = step.from.level == state.level;
    LastStep {
        rule: step.rule,
        label: words::label(engine, step.from, step.rule),
        substituted: match step.rule {
            Rule::Mu => Some(Side::Coterm),
            Rule::MuTilde | Rule::BetaFun => Some(Side::Term),
            _ => None,
        },
        // μ uses up no frame, and μ̃ only its own.
        is_jump: is_same_part
            && (step.rule == Rule::Mu && gone > 0 || step.rule == Rule::MuTilde && gone > 1 && !is_update),
    }
}

/// A folded name does not count: its seed is no part of what is shown.
pub(super) fn is_corecursor(engine: &Engine, term: TermRef) -> bool {
    matches!(engine.heap.term(term), TermView::Corec { .. })
}

/// The last object of a continuation.
fn foot(engine: &mut Engine, state: State) -> Object {
    let mut object = state.coterm.0;
    for looked_at in 0.. {
        if let (REACH, Some(exit)) = (looked_at, engine.only_exit) {
            return state.level.unwrap_or(exit).0;
        }
        match engine.below(object) {
            Some(under) => object = under,
            None => break,
        }
    }
    object
}

/// The free covariable that a continuation ends in.
pub(super) fn foot_name(engine: &mut Engine, state: State) -> Option<Name> {
    let foot = foot(engine, state);
    match &engine.code.node(engine.heap.node(foot)).form {
        code::Form::Coterm(Coterm::Free(name)) => Some(name.clone()),
        code::Form::Term(_) | code::Form::Coterm(_) => None,
    }
}

struct Builder<'a> {
    engine: &'a mut Engine,
    moment: Moment,
    /// On `system-t`, the frames are those round the next redex.
    focused: State,
    notation: Notation,
    options: &'a SceneOptions,
    /// How much more has been asked for, by clicking `…`.
    scale: usize,
    hints: Hints,
    fires: Option<Rule>,
}

impl<'a> Builder<'a> {
    fn read_options(&self, budget: usize) -> ReadOptions<'a> {
        let within = ReadOptions::within(budget * self.scale);
        ReadOptions {
            notation: self.notation,
            open: &self.options.open,
            shows_bindings: false,
            numbers_cells: true,
            ..within
        }
    }

    fn source(&self, budget: usize) -> Source<'_> {
        source(self.engine, self.moment.state, self.read_options(budget))
    }

    /// The wanted heights of a stack, top first.
    fn wanted(&self, kind: StackKind, depth: u32) -> Vec<u32> {
        let newest = depth.saturating_sub(self.options.rows.try_into().unwrap_or(u32::MAX)) + 1..=depth;
        let stretches = self.options.stretches.iter().filter(|(of, _)| *of == kind);
        let stretches = stretches.map(|(_, heights)| *heights.start().max(&1)..=depth.min(*heights.end()));
        let mut heights: Vec<_> = stretches.chain([newest]).flatten().collect();
        heights.order_by(|one, other| other.cmp(one));
        heights.dedup();
        heights
    }

    /// A run such as `succ⁵ □` is a row for each of its layers.
    fn frames(&mut self, kind: StackKind, top: Object) -> Vec<Frame> {
        let depth = self.engine.depth(top);
        let mut object = top;
        let mut frames = Vec::new();
        for height in self.wanted(kind, depth) {
            let mut below = self.engine.below(object);
            while let Some(under) = below.filter(|&under| self.engine.depth(under) >= height) {
                object = under;
                below = self.engine.below(object);
            }
            frames.push(Frame { object, below, height });
        }
        frames
    }

    fn stack(&mut self, kind: StackKind, top: Option<Object>, previous: Option<Object>) -> Stack {
        let [depth, previous_depth] = [top, previous].map(|top| top.map_or(0, |top| self.engine.depth(top)));
        let kept = top.zip(previous).map_or(0, |(top, previous)| self.engine.shared_depth(top, previous));
        match self.moment.last {
            Some(_) => Stack { kind, depth, previous_depth, kept, foot: None, rows: Vec::new() },
            None => Stack { kind, depth, previous_depth: depth, kept: depth, foot: None, rows: Vec::new() },
        }
    }

    fn code(&self, item: Item, side: Side, context: Context, budget: usize) -> Tree {
        let mut tree =
            self.source(budget).read(&mut self.hints.clone(), |reader| reader.queue(item.clone(), side, context));
        tree.keep_in_view(|tree, id| matches!(tree[id].form, Form::Hole(_)));
        tree
    }

    fn row(&self, stack: &Stack, frame: Frame, code: &Tree, label: &Tree) -> StackRow {
        StackRow {
            height: frame.height,
            thickness: 1,
            text: code.whole().fit(self.options.row_width, self.options.row_lines * self.scale),
            label: label.whole().fit(self.options.label_width, 1),
            is_new: frame.height > stack.kept,
            cell: None,
        }
    }

    fn foot_text(&self, foot: Object, side: Side) -> Text {
        self.code(Item::old(foot), side, Context::default(), ROW_BUDGET).whole().fit(self.options.row_width, 1)
    }

    fn continuation(&mut self, top: Item) -> Stack {
        let previous = self.moment.last.map(|step| self.engine.focused(step.from).coterm.0);
        let mut stack = self.stack(StackKind::Continuation, Some(self.focused.coterm.0), previous);
        if self.engine.semantics.machine == MachineKind::SystemT {
            stack.kept = self.frames_round_the_last_result().min(stack.previous_depth).min(stack.depth);
        }
        self.hints.foot = foot_name(self.engine, self.focused);
        for frame in self.frames(StackKind::Continuation, self.focused.coterm.0) {
            let is_top = frame.height == stack.depth && self.engine.semantics.machine != MachineKind::SystemT;
            let item = if is_top { top.clone() } else { Item::old(frame.object) };
            let context =
                Context { hole: frame.below, folds_stacks: self.scale == 1, role: Role::Layer, ..Context::default() };
            let mut code = self.code(item, Side::Coterm, context, ROW_BUDGET);
            if is_top && self.fires.is_some_and(|rule| inspects(rule, Side::Coterm)) {
                code.mark_head(code.root);
            }
            let label = self.source(ROW_BUDGET).frame_label(&mut self.hints.clone(), frame);
            stack.rows.push(self.row(&stack, frame, &code, &label));
        }
        let foot = foot(self.engine, self.focused);
        if self.engine.depth(foot) == 0 {
            stack.foot = Some(self.foot_text(foot, Side::Coterm));
        }
        stack
    }

    /// The search for a redex makes its frames anew each time, so on `system-t` the old ones are known by this.
    fn frames_round_the_last_result(&mut self) -> u32 {
        match self.moment.last {
            Some(_) => self.engine.shared_depth(self.moment.state.coterm.0, self.focused.coterm.0),
            None => u32::MAX,
        }
    }

    fn seed(&mut self) -> Stack {
        let previous = self.moment.last.and_then(|step| self.engine.seed(step.from)).map(|seed| seed.0);
        let top = self.engine.seed(self.focused).map(|seed| seed.0);
        let mut stack = self.stack(StackKind::Seed, top, previous);
        let Some(top) = top else { return stack };
        // The layers of a folded name are those of its body.
        let top = self.engine.unfolded(TermRef(top)).0;
        for mut layer in self.frames(StackKind::Seed, top) {
            while self.engine.below(layer.object).is_none()
                && self.engine.unfolded(TermRef(layer.object)).0 != layer.object
            {
                let body = self.engine.unfolded(TermRef(layer.object)).0;
                layer.object = self.layer_at(body, layer.height);
                layer.below = self.engine.below(layer.object);
            }
            let context = Context { hole: layer.below, role: Role::Layer, ..Context::default() };
            let code = self.code(Item::old(layer.object), Side::Term, context, ROW_BUDGET);
            let label = self.source(ROW_BUDGET).layer_label(&mut self.hints.clone(), layer);
            stack.rows.push(self.row(&stack, layer, &code, &label));
            self.hints.layers.push((layer.object, layer.height));
        }
        let inner = std::iter::successors(Some(top), |&layer| self.engine.below(layer)).take(REACH).last();
        if let Some(foot) = inner.filter(|&inner| self.engine.depth(inner) == 0) {
            stack.foot = Some(self.foot_text(foot, Side::Term));
        }
        stack
    }

    fn layer_at(&mut self, mut layer: Object, height: u32) -> Object {
        while let Some(inner) = self.engine.below(layer).filter(|&inner| self.engine.depth(inner) >= height) {
            layer = inner;
        }
        layer
    }

    fn store(&mut self) -> Option<Stack> {
        if self.engine.semantics.strategy != Strategy::ByNeed {
            return None;
        }
        let state = self.moment.state;
        let cells = self.engine.cells_in_order(state);
        let before = self.moment.last.map_or(state, |step| step.from);
        let is_old = |cell: &&Cell| self.engine.heap.birth(**cell) < before.store.births;
        let (previous_depth, kept) = if cells.len() <= COMPARED_CELLS {
            let previous = self.engine.cells_in_order(before);
            (previous.len(), previous.iter().zip(&cells).take_while(|(old, new)| old == new).count())
        } else {
            (cells.iter().filter(is_old).count(), cells.iter().take_while(is_old).count())
        };
        let depth = cells.len() as u32;
        let shown: Vec<_> = self
            .wanted(StackKind::Store, depth)
            .into_iter()
            .map(|height| (cells[height as usize - 1], height))
            .collect();
        self.hints.cells.clone_from(&shown);
        let rows = shown.into_iter().map(|(cell, height)| self.cell_row(cell, height, before)).collect();
        Some(Stack {
            kind: StackKind::Store,
            depth,
            previous_depth: previous_depth as u32,
            kept: kept as u32,
            foot: None,
            rows,
        })
    }

    fn cell_row(&self, cell: Cell, height: u32, before: State) -> StackRow {
        let heap = &self.engine.heap;
        let (state, content) = match heap.cell_state(cell, self.moment.state.store.now) {
            CellState::Waiting { computation } => (scene::CellState::Waiting, Item::old(computation.0)),
            CellState::Forced => (scene::CellState::Forced, Item::Hole),
            CellState::Holding { value } => (scene::CellState::Holding, Item::old(value.0)),
        };
        let was_holding = matches!(heap.cell_state(cell, before.store.now), CellState::Holding { .. });
        let name = Piece {
            row: Some((StackKind::Store, height)),
            ..Piece::plain(&*cell_name(self.engine, cell, true), Token::Binder, Some(Side::Term))
        };
        StackRow {
            height,
            thickness: 1,
            text: self
                .code(content, Side::Term, Context::default(), ROW_BUDGET)
                .whole()
                .fit(self.options.cell_width, 1),
            label: Text { lines: vec![Line { indent: 0, pieces: vec![name] }] },
            is_new: heap.birth(cell) >= before.store.births,
            cell: Some(scene::Cell {
                id: heap.birth(cell),
                state,
                is_copy: heap.is_copy(cell),
                was_updated: state == scene::CellState::Holding && !was_holding,
            }),
        }
    }

    fn producer(&mut self, term: &Item) -> Text {
        let options = ReadOptions { fold_arms: true, ..self.read_options(PRODUCER_BUDGET) };
        let tree = if self.engine.semantics.machine == MachineKind::SystemT {
            whole_state(self.engine, self.moment, options, self.fires.is_some())
        } else {
            let state = self.moment.state;
            let mut hints = Hints { seen_arms: familiar_arms(self.engine, self.moment, options), ..self.hints.clone() };
            let seed = self.engine.own_seed(state.term).filter(|_| is_corecursor(self.engine, state.term));
            let context = Context { hole: seed.map(|seed| seed.0), role: Role::Row, ..Context::default() };
            let mut tree = source(self.engine, state, options)
                .read(&mut hints, |reader| reader.queue(term.clone(), Side::Term, context));
            if self.fires.is_some_and(|rule| inspects(rule, Side::Term)) {
                tree.mark_head(tree.root);
            }
            tree
        };
        tree.whole().fit(self.options.producer_width, self.options.producer_lines * self.scale)
    }

    /// As many frames as fit with what is in hand still legible; the store's bindings go first.
    fn reading(&mut self) -> Text {
        let (width, lines) = (self.options.width, self.options.reading_lines * self.scale);
        let whole = Spine::of(self.engine, self.focused.coterm, READING_FRAMES[0]);
        let producer = Item::old(self.focused.term.0);
        let options = ReadOptions { shows_bindings: true, ..self.read_options(READING_BUDGET) };
        let fewer = READING_FRAMES.into_iter().skip(1).filter(|&count| count < whole.frames.len());
        let mut counts = std::iter::once(whole.frames.len()).chain(fewer).peekable();
        while let Some(count) = counts.next() {
            let tree = source(self.engine, self.focused, options).reading(
                &mut self.hints.clone(),
                &producer,
                &whole.top(count),
            );
            if counts.peek().is_none() || tree.whole().fits(OUTLINE_RANK, width, lines) {
                return tree.whole().fit(width, lines);
            }
        }
        Text::default()
    }
}
