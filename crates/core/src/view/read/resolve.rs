//! Fills in one node of the tree: sees through whatever stands for something else, and hands what is left to
//! `objects.rs` or `code.rs`.

use super::item::{Env, Item, Made};
use super::{Context, Reader, Role, Task};
use crate::code::{self, Annotation, CorecArmsId, Coterm, InstanceId, NodeId, Origin, RecArmsId, Term};
use crate::diagnostic::Span;
use crate::machine::heap::{Closure, CotermRef, CotermView, Object, TermRef, TermView};
use crate::notation::Side;
use crate::table::MemberId;
use crate::view::text::{Fold, Marks, StackKind};
use crate::view::tree::{Form, Node, TreeId};
use std::rc::Rc;

/// An item with its outermost form showing.
pub(super) enum Resolved {
    Leaf(Form),
    /// An object whose parts are objects: a constructor, a frame, or arms with their operand.
    Data(Object, Made),
    Code(NodeId, Env),
    RecArms(RecArmsId, Env),
    CorecArms(CorecArmsId, Env),
    /// As written, `memberⁿ operand`.
    Power {
        member: MemberId,
        count: u32,
        operand: Item,
    },
}

/// The node that is being filled in.
pub(super) struct Site {
    pub side: Side,
    /// For its parts.
    pub context: Context,
    pub role: Role,
    /// On this node alone.
    pub marks: Marks,
    pub span: Option<Span>,
    pub is_sugar: bool,
    /// The first object that was met on the way.
    object: Option<Object>,
    origin: Origin,
    annotations: Vec<Annotation>,
}

impl Reader<'_> {
    pub(super) fn expand(&mut self, Task { mut slot, item, side, context }: Task) {
        let mut site = Site {
            side,
            context: Context { role: Role::Inner, ..context },
            role: context.role,
            marks: Marks::NONE,
            span: None,
            is_sugar: false,
            object: None,
            origin: Origin::Source,
            annotations: Vec::new(),
        };
        let resolved = self.resolve(item, &mut site);
        self.settle_marks(&mut site);

        let is_folded_stack =
            context.folds_stacks && site.role == Role::Inner && side == Side::Coterm && site.object.is_some();
        let mut rank = 0;
        let form = match resolved {
            Resolved::Leaf(form) => form,
            _ if self.expanded >= self.options.budget || is_folded_stack => {
                self.tree.is_partial = true;
                self.folded_arms(&resolved, Fold::MORE).unwrap_or(Form::Elided)
            }
            compound => {
                self.expanded += 1;
                rank = self.expanded as u32;
                self.compound(compound, &mut site)
            }
        };
        self.bytes += least_bytes(&form);
        if self.is_measuring {
            return;
        }
        for annotation in std::mem::take(&mut site.annotations).into_iter().rev() {
            let inner = self.add(Node::new(Form::Elided, side));
            self.fill(slot, Form::Annotated { inner, annotation });
            slot = inner;
        }
        // A nullary constructor is no larger than the `…` that would hide it.
        if matches!(&form, Form::Construct { fields, .. } if fields.is_empty()) || matches!(form, Form::Bare { .. }) {
            rank = 0;
        }
        self.tree[slot] = Node { rank, is_sugar: site.is_sugar, ..site.node(form, side) };
    }

    fn compound(&mut self, resolved: Resolved, site: &mut Site) -> Form {
        match resolved {
            Resolved::Leaf(form) => form,
            Resolved::Data(object, made) => self.data(object, made, site),
            Resolved::Code(node, env) => self.sugar(node, &env, site).unwrap_or_else(|| self.code(node, &env, site)),
            Resolved::RecArms(..) | Resolved::CorecArms(..) => self.arms(resolved, site),
            Resolved::Power { member, count, operand } => {
                site.is_sugar = true;
                let power = count.into();
                let operand = self.queue(operand, site.side, site.context);
                match (self.code.table[member].is_constructor(), site.side) {
                    (true, _) => Form::Construct { constructor: member, power, fields: vec![operand] },
                    (false, Side::Term) => {
                        Form::Observe { destructor: member, power, subject: operand, arguments: Vec::new() }
                    }
                    (false, Side::Coterm) => {
                        Form::Destruct { destructor: member, power, arguments: Vec::new(), rest: operand }
                    }
                }
            }
        }
    }

    fn settle_marks(&self, site: &mut Site) {
        let context = &mut site.context;
        match context.growth {
            Some(growth) if growth.down_to.is_some() && growth.down_to == site.object => {
                context.growth = None;
                context.marks = context.marks.without(Marks::FRESH);
            }
            Some(_) => context.marks |= Marks::FRESH,
            None => {}
        }
        // A substituted continuation may be the whole rest of the state, so only its top is marked.
        if site.side == Side::Term {
            context.marks |= site.marks;
        }
        if context.marks.has(Marks::SEED) {
            let layer = self.hints.layers.iter().find(|&&(layer, _)| Some(layer) == site.object);
            context.row = layer.map(|&(_, height)| (StackKind::Seed, height)).or(context.row);
        }
        match site.origin {
            Origin::Focusing if self.options.mark_origins => site.marks |= Marks::FOCUSING,
            Origin::Encoding if self.options.mark_origins => site.marks |= Marks::ENCODING,
            _ => {}
        }
    }

    fn resolve(&mut self, mut item: Item, site: &mut Site) -> Resolved {
        let mut may_be_hole = !matches!(site.role, Role::Row | Role::Layer);
        loop {
            let next = match item {
                Item::Hole => Err(Resolved::Leaf(Form::Hole(self.hints.foot.clone()))),
                Item::Bound(binder) => Err(Resolved::Leaf(Form::Bound(binder))),
                Item::RecArms(id, env) => {
                    site.span = self.code[id].span;
                    Err(Resolved::RecArms(id, env))
                }
                Item::CorecArms(id, env) => {
                    site.span = self.code[id].span;
                    Err(Resolved::CorecArms(id, env))
                }
                Item::Layers { node, count, operand } => self.layers(node, count, operand, site),
                Item::Code(node, env) => self.through_code(node, env, site),
                Item::Object(object, made) => {
                    if self.is_placed(made) {
                        site.marks = Marks::RESULT;
                    }
                    site.object.get_or_insert(object);
                    if may_be_hole && site.context.hole == Some(object) {
                        Ok(Item::Hole)
                    } else {
                        self.through_object(object, made, site)
                    }
                }
            };
            match next {
                Ok(inner) => item = inner,
                Err(resolved) => return resolved,
            }
            may_be_hole = true;
        }
    }

    fn note(&self, node: NodeId, site: &mut Site) {
        let note = &self.code.node(node).note;
        site.span = note.span;
        site.origin = note.origin;
    }

    /// `Ok` for what it stands for, and `Err` for what it is.
    fn through_code(&mut self, node: NodeId, env: Env, site: &mut Site) -> Result<Item, Resolved> {
        self.note(node, site);
        if let Some(annotations) = self.code.annotations.get(&node) {
            site.annotations.splice(0..0, annotations.iter().cloned());
        }
        let layers =
            |count, operand: NodeId| Item::Layers { node, count, operand: Rc::new(Item::Code(operand, env.clone())) };
        let leaf = match &self.code.node(node).form {
            code::Form::Term(Term::Variable(variable)) | code::Form::Coterm(Coterm::Covariable(variable)) => {
                return Ok(env.get(*variable));
            }
            code::Form::Term(Term::Repeat(repeat)) => return Ok(layers(repeat.count, repeat.operand.0)),
            code::Form::Coterm(Coterm::Repeat(repeat)) => return Ok(layers(repeat.count, repeat.operand.0)),
            code::Form::Term(Term::Definition(instance)) => return self.definition(*instance),
            code::Form::Coterm(Coterm::Free(_))
                if site.context.hole == Some(self.engine.covariable(code::CotermId(node)).0) =>
            {
                return Ok(Item::Hole);
            }
            code::Form::Term(Term::Free(name)) | code::Form::Coterm(Coterm::Free(name)) => Form::Free(name.clone()),
            code::Form::Term(Term::Numeral(value)) => Form::Numeral((*value).into()),
            code::Form::Term(Term::Unit) | code::Form::Coterm(Coterm::Empty) => Form::Unit,
            code::Form::Term(_) | code::Form::Coterm(_) => return Err(Resolved::Code(node, env)),
        };
        Err(Resolved::Leaf(leaf))
    }

    /// A recursive definition unfolds once for a click, and never of itself.
    fn definition(&mut self, id: InstanceId) -> Result<Item, Resolved> {
        let instance = &self.code[id];
        let fold = Fold::definition(instance.definition);
        let is_open = self.options.open.contains(&fold);
        let unfolds = if instance.is_recursive {
            is_open && !self.hints.seen_arms.contains(&fold)
        } else {
            is_open || self.options.unfold_all || !instance.is_folded
        };
        if unfolds {
            self.hints.seen_arms.extend(instance.is_recursive.then_some(fold));
            return Ok(Item::closed(instance.body));
        }
        let computes = self.code.computes(instance.body);
        Err(Resolved::Leaf(Form::Definition { name: instance.name.clone(), fold, computes }))
    }

    fn layers(&self, node: NodeId, count: u32, operand: Rc<Item>, site: &mut Site) -> Result<Item, Resolved> {
        let (member, hole, layer) = match self.code.node(node).form {
            code::Form::Term(Term::Repeat(repeat)) => (repeat.member, repeat.hole, repeat.layer.0),
            code::Form::Coterm(Coterm::Repeat(repeat)) => (repeat.member, repeat.hole, repeat.layer.0),
            code::Form::Term(_) | code::Form::Coterm(_) => unreachable!("only a repeat has layers"),
        };
        if count == 0 {
            return Ok((*operand).clone());
        }
        if self.is_written() && site.role != Role::Unsugared && self.code.node(node).note.written.is_some() {
            return Err(Resolved::Power { member, count, operand: (*operand).clone() });
        }
        let inner = Item::Layers { node, count: count - 1, operand };
        Ok(Item::Code(layer, Env::new([(hole, inner)].into_iter())))
    }

    fn through_object(&mut self, object: Object, made: Made, site: &mut Site) -> Result<Item, Resolved> {
        let node = self.heap.node(object);
        self.note(node, site);
        let layers = |count, operand| Item::Layers { node, count, operand: Rc::new(Item::old(operand)) };
        let closure = match site.side {
            Side::Term => match self.heap.term(TermRef(object)) {
                TermView::Number(value) => return Err(Resolved::Leaf(Form::Numeral(value.into()))),
                TermView::Unit => return Err(Resolved::Leaf(Form::Unit)),
                TermView::Free(node) | TermView::Definition { node, .. } => return Ok(Item::closed(node)),
                TermView::Repeat { count, operand, .. } => return Ok(layers(count, operand.0)),
                TermView::Cell(cell) => return self.cell(cell, site),
                TermView::Corec { arms, .. } if self.is_written() && self.code.node(node).note.written.is_some() => {
                    arms
                }
                TermView::Lambda(closure)
                | TermView::Mu(closure)
                | TermView::Pair(closure)
                | TermView::Apply(closure) => closure,
                TermView::Run { .. }
                | TermView::Construct { .. }
                | TermView::Corec { .. }
                | TermView::RecAs { .. }
                | TermView::SuccOf { .. } => return Err(Resolved::Data(object, made)),
            },
            Side::Coterm => match self.heap.coterm(CotermRef(object)) {
                CotermView::Empty => return Err(Resolved::Leaf(Form::Unit)),
                CotermView::Covariable(node) => return Ok(Item::closed(node)),
                CotermView::Level => {
                    let binder = self.levels.iter().find(|&&(level, _)| level == object);
                    return Err(Resolved::Leaf(
                        binder.map_or(Form::Free("κ".into()), |&(_, binder)| Form::Bound(binder)),
                    ));
                }
                CotermView::Repeat { count, operand, .. } => return Ok(layers(count, operand.0)),
                CotermView::MuTilde(closure) | CotermView::Copair(closure) => closure,
                CotermView::Run { .. }
                | CotermView::Destruct { .. }
                | CotermView::Call { .. }
                | CotermView::Rec { .. }
                | CotermView::Update(_)
                | CotermView::Compose { .. }
                | CotermView::SuccFrame { .. } => return Err(Resolved::Data(object, made)),
            },
        };
        Err(Resolved::Code(node, self.captured(closure, made)))
    }

    pub(super) fn captured(&self, closure: Closure, made: Made) -> Env {
        let is_new = self.is_made_from(made, closure.node);
        let captures = self.code.node(closure.node).captures.iter().zip(closure.captures);
        Env::new(captures.map(|(&variable, &object)| {
            let is_placed = is_new && Some(variable) == self.hints.substituted;
            (variable, Item::Object(object, if is_placed { Made::Placed } else { Made::Earlier }))
        }))
    }

    /// Whether the last step built an object from this node. A closed one was built before the run.
    pub(super) fn is_made_from(&self, made: Made, node: NodeId) -> bool {
        made == Made::From(node) && !self.code.node(node).is_closed
    }

    fn is_placed(&self, made: Made) -> bool {
        let Made::From(mut node) = made else { return made == Made::Placed };
        // `succ x` with a numeral for x is one numeral, so the mark falls on all of it.
        if let code::Form::Term(Term::Construct { constructor: MemberId::SUCC, fields, .. }) =
            &self.code.node(node).form
        {
            node = fields[0].0;
        }
        match self.code.node(node).form {
            code::Form::Term(Term::Variable(variable)) | code::Form::Coterm(Coterm::Covariable(variable)) => {
                Some(variable) == self.hints.substituted
            }
            code::Form::Term(_) | code::Form::Coterm(_) => false,
        }
    }

    /// A binder that belongs to the node at `site`.
    pub(super) fn binder(&mut self, variable: code::Variable, site: &Site) -> (code::Variable, TreeId) {
        let info = &self.code[variable];
        self.bytes += info.name.len();
        let form = Form::Binder { name: info.name.clone(), is_used_once: info.mentions == 1 };
        (variable, self.add(site.node(form, info.side)))
    }
}

impl Site {
    pub fn node(&self, form: Form, side: Side) -> Node {
        Node { marks: self.context.marks | self.marks, span: self.span, row: self.context.row, ..Node::new(form, side) }
    }
}

/// No more than the node's own share of the printed text.
fn least_bytes(form: &Form) -> usize {
    match form {
        Form::Free(name) | Form::Definition { name, .. } => name.len(),
        Form::Bind { .. } => "μ.⟨ ‖ ⟩".len(),
        Form::With { .. } | Form::RecAs { .. } => "rec  as ".len(),
        Form::Arms { arms, .. } => arms.len() * "k → ".len(),
        Form::Let { .. } => "let  =  in ".len(),
        Form::Pair { .. } | Form::Call { .. } | Form::Lambda { .. } => 3,
        _ => 1,
    }
}
