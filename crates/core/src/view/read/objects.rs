//! Objects whose parts are objects.

use super::item::{Item, Made};
use super::resolve::Site;
use super::{Context, Reader, Role};
use crate::code::{self, Coterm, Term};
use crate::machine::heap::{Closure, CotermRef, CotermView, Object, TermRef, TermView};
use crate::notation::Side;
use crate::table::MemberId;
use crate::view::text::{Fold, Marks};
use crate::view::tree::{Form, TreeId};

/// Reads the parts of one object, in the order of `Code::parts` for its node.
struct Parts<'r, 'a> {
    reader: &'r mut Reader<'a>,
    context: Context,
    /// The row's □, which stands for its own part and for nothing else that happens to equal it.
    hole: Option<Object>,
    /// If the last step made the object, the code of the parts that are still to be read.
    made_from: std::vec::IntoIter<code::NodeId>,
}

impl Parts<'_, '_> {
    fn part(&mut self, object: Object, side: Side) -> TreeId {
        let made = self.made_from.next().map_or(Made::Earlier, Made::From);
        let is_hole = self.hole == Some(object);
        self.reader.queue(
            Item::Object(object, made),
            side,
            Context { hole: self.context.hole.or(is_hole.then_some(object)), ..self.context },
        )
    }

    fn term(&mut self, term: TermRef) -> TreeId {
        self.part(term.0, Side::Term)
    }

    fn terms(&mut self, terms: &[Object]) -> Vec<TreeId> {
        terms.iter().map(|&term| self.part(term, Side::Term)).collect()
    }

    fn coterm(&mut self, coterm: CotermRef) -> TreeId {
        self.part(coterm.0, Side::Coterm)
    }

    fn arms(&mut self, arms: Closure, made: Made) -> TreeId {
        let reader = &mut *self.reader;
        let env = reader.captured(arms, made);
        let (item, side, fold, count) = match reader.code.node(arms.node).form {
            code::Form::Term(Term::Corec { arms: id, .. }) => {
                (Item::CorecArms(id, env), Side::Term, Fold::corec_arms(id.0), reader.code[id].arms.len())
            }
            code::Form::Term(Term::RecAs { arms: id, .. }) | code::Form::Coterm(Coterm::Rec { arms: id, .. }) => {
                (Item::RecArms(id, env), Side::Coterm, Fold::rec_arms(id.0), reader.code[id].arms.len())
            }
            code::Form::Term(_) | code::Form::Coterm(_) => unreachable!("nothing else has arms"),
        };
        reader.live_arms.push(fold);
        self.made_from.by_ref().take(count).for_each(drop);
        reader.queue(item, side, self.context)
    }
}

impl Reader<'_> {
    pub(super) fn data(&mut self, object: Object, made: Made, site: &mut Site) -> Form {
        let heap = self.heap;
        let node = heap.node(object);
        let made_from = if self.is_made_from(made, node) { self.code.parts(node) } else { Vec::new() };
        let mut context = site.context;
        let hole = if site.role == Role::Inner { None } else { context.hole.take() };
        let seed_growth = self.hints.seed_growth;
        let power = |count: u32| if site.role == Role::Layer { 1 } else { u64::from(count) };
        let mut parts = Parts { reader: self, context, hole, made_from: made_from.into_iter() };
        match site.side {
            Side::Term => match heap.term(TermRef(object)) {
                TermView::Run { constructor, count, operand } => {
                    Form::Construct { constructor, power: power(count), fields: vec![parts.term(operand)] }
                }
                TermView::SuccOf { count, operand } => Form::Construct {
                    constructor: MemberId::SUCC,
                    power: count.into(),
                    fields: vec![parts.term(operand)],
                },
                TermView::Construct { constructor, fields } => {
                    Form::Construct { constructor, power: 1, fields: parts.terms(fields) }
                }
                TermView::Corec { arms, seed } => {
                    let arms = parts.arms(arms, made);
                    if site.role == Role::Producer {
                        parts.context = Context { marks: context.marks | Marks::SEED, growth: seed_growth, ..context };
                    }
                    Form::With { arms, operand: parts.term(seed) }
                }
                TermView::RecAs { arms, subject } => {
                    Form::RecAs { arms: parts.arms(arms, made), subject: parts.term(subject) }
                }
                TermView::Number(_)
                | TermView::Unit
                | TermView::Free(_)
                | TermView::Definition { .. }
                | TermView::Repeat { .. }
                | TermView::Cell(_)
                | TermView::Lambda(_)
                | TermView::Mu(_)
                | TermView::Pair(_)
                | TermView::Apply(_) => unreachable!("`resolve` has seen through these"),
            },
            Side::Coterm => match heap.coterm(CotermRef(object)) {
                CotermView::Run { destructor, count, rest } => {
                    let power = if destructor == MemberId::TAIL { count.into() } else { power(count) };
                    Form::Destruct { destructor, power, arguments: Vec::new(), rest: parts.coterm(rest) }
                }
                CotermView::Destruct { destructor, arguments, rest } => {
                    Form::Destruct { destructor, power: 1, arguments: parts.terms(arguments), rest: parts.coterm(rest) }
                }
                CotermView::Call { argument, rest } => {
                    Form::Call { argument: parts.term(argument), rest: parts.coterm(rest) }
                }
                CotermView::Rec { arms, rest } => {
                    Form::With { arms: parts.arms(arms, made), operand: parts.coterm(rest) }
                }
                CotermView::Compose { function, rest } => {
                    Form::Compose { function: parts.term(function), rest: parts.coterm(rest) }
                }
                CotermView::SuccFrame { count, rest } => {
                    Form::SuccFrame { count: power(count), rest: parts.coterm(rest) }
                }
                CotermView::Update(frame) => self.update_frame(frame, site),
                CotermView::Empty
                | CotermView::Covariable(_)
                | CotermView::Level
                | CotermView::Repeat { .. }
                | CotermView::MuTilde(_)
                | CotermView::Copair(_) => unreachable!("`resolve` has seen through these"),
            },
        }
    }
}
