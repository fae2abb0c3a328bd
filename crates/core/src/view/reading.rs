//! The reading: a whole state as one ordinary expression, the producer plugged into its frames.
//!
//! Each frame F is read by itself, and put round what is inside it as `μκ.⟨inside ‖ F[κ]⟩`. `ordinary.rs` then does
//! the plugging. So a frame's piece of the reading is the same as its label, where what is inside is □.

use super::read::{Context, Hints, Item, ReadOptions, Reader, Role, ScopeId, Source};
use super::text::{Marks, StackKind};
use super::tree::{Form, Node, Tree, TreeId};
use crate::machine::engine::Engine;
use crate::machine::heap::{CotermRef, CotermView, Object};
use crate::notation::Side;
use crate::setup::Notation;

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub object: Object,
    /// What its □ stands for.
    pub below: Option<Object>,
    pub height: u32,
}

/// The top of a continuation.
#[derive(Clone)]
pub(crate) struct Spine {
    /// Top first.
    pub frames: Vec<Frame>,
    pub end: End,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End {
    Covariable,
    /// `[]`.
    Empty,
    /// There are more frames.
    Cut,
}

impl Spine {
    pub fn of(engine: &mut Engine, top: CotermRef, most: usize) -> Spine {
        let mut frames = Vec::new();
        let mut next = Some(top.0);
        while let Some(object) = next {
            let height = engine.depth(object);
            match engine.heap.coterm(CotermRef(object)) {
                CotermView::Covariable(_) | CotermView::Level => break,
                CotermView::Empty => return Spine { frames, end: End::Empty },
                _ if frames.len() == most => return Spine { frames, end: End::Cut },
                _ => {}
            }
            next = engine.below(object);
            frames.push(Frame { object, below: next, height });
        }
        Spine { frames, end: End::Covariable }
    }

    pub fn top(&self, most: usize) -> Spine {
        if self.frames.len() <= most {
            self.clone()
        } else {
            Spine { frames: self.frames[..most].to_vec(), end: End::Cut }
        }
    }
}

/// At this rank a reading has every frame's piece and the top of what is in hand, with their small parts.
pub(crate) const OUTLINE_RANK: u32 = 1;
/// A part of at most this many nodes is small.
const SMALL_PART: u32 = 6;
/// The large parts of frames open this many levels later than those of what is in hand would.
const FRAME_DELAY: u32 = 4;
/// More ranks than a reading has nodes read.
const RANKS_A_LEVEL: u32 = 256;

/// How many frames go with a budget of nodes.
pub(crate) fn frames_within(budget: usize) -> usize {
    (budget / 8).clamp(4, crate::limits::FULL_STATE_BYTES / 4)
}

impl<'a> Source<'a> {
    fn as_ordinary(self) -> Source<'a> {
        Source { options: ReadOptions { notation: Notation::Written, shows_signs: false, ..self.options }, ..self }
    }

    /// `Marks::FOCUS` is on the producer, and each frame's piece has that frame's row.
    pub fn reading(self, hints: &mut Hints, producer: &Item, spine: &Spine) -> Tree {
        let focus = Context { marks: Marks::FOCUS, role: Role::Producer, ..Context::default() };
        let mut tree = self.as_ordinary().plugged(hints, producer, focus, spine, Role::Row).finished();
        tree.put_small_parts_first();
        tree
    }

    /// System T: the term that a focus makes in its evaluation context.
    pub fn term_in_context(self, hints: &mut Hints, focus: &Item, spine: &Spine) -> Tree {
        let mut tree = self.plugged(hints, focus, Context::default(), spine, Role::Row).tree;
        tree.nodes.iter_mut().for_each(|node| node.row = None);
        Plugged { tree }.joined()
    }

    /// One frame's piece of the reading: `times 3 □`.
    pub fn frame_label(self, hints: &mut Hints, frame: Frame) -> Tree {
        let spine = Spine { frames: vec![frame], end: End::Covariable };
        let mut tree =
            self.as_ordinary().plugged(hints, &Item::Hole, Context::default(), &spine, Role::Layer).finished();
        tree.put_small_parts_first();
        tree
    }

    /// One layer of a seed, likewise.
    pub fn layer_label(self, hints: &mut Hints, layer: Frame) -> Tree {
        let context = Context { hole: layer.below, role: Role::Layer, ..Context::default() };
        let spine = Spine { frames: Vec::new(), end: End::Covariable };
        self.as_ordinary().plugged(hints, &Item::old(layer.object), context, &spine, Role::Row).finished()
    }

    fn plugged(self, hints: &mut Hints, inside: &Item, context: Context, spine: &Spine, role: Role) -> Plugged {
        // For the roots of the frames, and the binder κ of each.
        let frames = std::cell::RefCell::new(Vec::new());
        let focus = std::cell::Cell::new(0);
        let mut tree = self
            .unfinished(hints, |reader| {
                focus.set(reader.queue(inside.clone(), Side::Term, context));
                let (root, read) = reader.frames_round(focus.get(), spine, role);
                frames.replace(read);
                root
            })
            .tree;
        if tree.nodes.len() > 1 {
            tree.is_partial |= spine.end == End::Cut;
            tree.join_runs();
            for (frame, answer) in frames.into_inner() {
                for id in tree.subtree(frame) {
                    if matches!(tree[id].form, Form::Hole(_)) {
                        tree[id].form = Form::Bound(answer);
                    }
                }
            }
            tree.make_ordinary();
            tree.keep_in_view(|tree, id| id == focus.get() || matches!(tree[id].form, Form::Hole(_)));
        }
        Plugged { tree }
    }
}

struct Plugged {
    tree: Tree,
}

impl Plugged {
    fn finished(mut self) -> Tree {
        self.tree.avoid_capture();
        self.tree
    }

    /// With `succ □` round a numeral as one numeral.
    fn joined(mut self) -> Tree {
        self.tree.join_runs();
        self.finished()
    }
}

impl Reader<'_> {
    /// Gives the whole, and for each frame its root and the covariable that its □ is to be.
    fn frames_round(&mut self, mut inside: TreeId, spine: &Spine, role: Role) -> (TreeId, Vec<(TreeId, TreeId)>) {
        let mut frames = Vec::new();
        let mut scope = ScopeId::default();
        // By need, the frames under `μ̃x.H[⟨x ‖ □⟩]` are inside that binder, so they are put in its body.
        let mut body_in_hand = self.add(Node::new(Form::Elided, Side::Term));
        let root = body_in_hand;
        for frame in &spine.frames {
            let row = Some((StackKind::Continuation, frame.height));
            let add = |reader: &mut Self, form, side| reader.add(Node { row, ..Node::new(form, side) });
            let answer = add(self, Form::Binder { name: "κ".into(), is_used_once: false }, Side::Coterm);
            let mu_round = |reader: &mut Self, term, coterm| {
                let body = add(reader, Form::Cut { term, coterm }, Side::Term);
                add(reader, Form::Bind { binder: answer, sign: None, body }, Side::Term)
            };
            if let CotermView::Update(update) = self.coterm_view(frame.object) {
                let binder;
                (scope, binder) = self.enter_frame(update, scope, role == Role::Row);
                let body = add(self, Form::Elided, Side::Term);
                self.set_body(scope, body);
                let returns = add(self, Form::Bound(answer), Side::Coterm);
                let cut = add(self, Form::Cut { term: body, coterm: returns }, Side::Coterm);
                let waiting = add(self, Form::Bind { binder, sign: None, body: cut }, Side::Coterm);
                let whole = mu_round(self, inside, waiting);
                self.fill(body_in_hand, Form::Same(whole));
                body_in_hand = body;
                inside = add(self, Form::Bound(binder), Side::Term);
            } else {
                let context = Context { row, scope, role, hole: frame.below, ..Context::default() };
                let coterm = self.queue(Item::old(frame.object), Side::Coterm, context);
                frames.push((coterm, answer));
                inside = mu_round(self, inside, coterm);
            }
        }
        let whole = match spine.end {
            End::Covariable => Form::Same(inside),
            End::Cut => Form::Context(inside),
            End::Empty => {
                let binder = self.add(Node::new(Form::Binder { name: "_".into(), is_used_once: false }, Side::Coterm));
                let coterm = self.add(Node::new(Form::Unit, Side::Coterm));
                Form::Bind {
                    binder,
                    sign: None,
                    body: self.add(Node::new(Form::Cut { term: inside, coterm }, Side::Term)),
                }
            }
        };
        self.fill(body_in_hand, whole);
        (root, frames)
    }
}

impl Tree {
    /// A small part is shown as soon as its parent is, and a large one a level later. So with little room the reading
    /// is `times 3 (rec 1 as {…})`, and not `… (rec 1 as {zero → … | succ _ → z. …})`.
    fn put_small_parts_first(&mut self) {
        let parents_first = self.subtree(self.root);
        let mut sizes = vec![0; self.nodes.len()];
        for &id in parents_first.iter().rev() {
            let mut size = u32::from(!matches!(self[id].form, Form::Same(_)));
            self[id].form.each_part(&mut |_, part| size += sizes[part as usize]);
            sizes[id as usize] = size;
        }
        let mut levels = vec![0; self.nodes.len()];
        for id in parents_first {
            let level = levels[id as usize];
            self[id].form.each_part(&mut |_, part| {
                let is_in_hand = self[part].marks.has(Marks::FOCUS) && !self[id].marks.has(Marks::FOCUS);
                let is_kept_in_view = self[part].rank == 0 || self[part].under.is_some();
                let is_large = sizes[part as usize] > SMALL_PART || matches!(self[part].form, Form::Arms { .. });
                let is_late = is_large && !is_in_hand && !is_kept_in_view;
                let delay = if self[part].marks.has(Marks::FOCUS) { 1 } else { FRAME_DELAY };
                levels[part as usize] = level + if is_late { delay } else { 0 };
            });
            // The store's bindings come after the outline.
            let level = level + u32::from(self[id].under.is_some());
            if self[id].rank > 0 {
                self[id].rank = if level == 0 { OUTLINE_RANK } else { level * RANKS_A_LEVEL + self[id].rank };
            }
        }
    }

    /// However little room there is, the way to these nodes is not hidden.
    pub(super) fn keep_in_view(&mut self, is_wanted: impl Fn(&Tree, TreeId) -> bool) {
        let mut leads_there = vec![false; self.nodes.len()];
        for id in self.subtree(self.root).into_iter().rev() {
            let mut is_on_the_way = false;
            self[id].form.each_part(&mut |_, part| is_on_the_way |= leads_there[part as usize]);
            leads_there[id as usize] = is_on_the_way || is_wanted(self, id);
            // A binding of the store can be hidden and still leave what is under it.
            if is_on_the_way && self[id].under.is_none() {
                self[id].rank = 0;
            }
        }
    }
}
