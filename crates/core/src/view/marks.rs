//! Finds the redex in a tree, and what the last step did to a state.

use super::read::{Growth, Hints, Item, Made};
use super::text::Marks;
use super::tree::{Form, Tree, TreeId};
use crate::code::{self, Coterm, Term};
use crate::machine::engine::Engine;
use crate::machine::heap::{CellState, CotermView, Object, TermRef, TermView};
use crate::machine::replay::{Moment, Step};
use crate::machine::rule::Rule;
use crate::notation::Side;
use crate::setup::MachineKind;
use crate::table::MemberId;

/// The two sides of a state, each knowing what the last step did to it.
pub(super) struct Sides {
    pub term: Item,
    pub coterm: Item,
    pub hints: Hints,
}

pub(super) fn sides(engine: &mut Engine, moment: Moment) -> Sides {
    // In read-back, a state that is on another part of the result is not what the last step made.
    let last = moment.last.filter(|step| step.from.level == moment.state.level);
    let ([term, coterm], substituted) = last.map_or(([Made::Earlier; 2], None), |step| what_it_made(engine, step));
    Sides {
        term: Item::Object(moment.state.term.0, term),
        coterm: Item::Object(moment.state.coterm.0, coterm),
        hints: Hints { substituted, ..Hints::default() },
    }
}

/// For each side of the cut; and the variable that the step substituted for.
fn what_it_made(engine: &mut Engine, step: Step) -> ([Made; 2], Option<code::Variable>) {
    const LEFT: [Made; 2] = [Made::Placed, Made::Earlier];
    const RIGHT: [Made; 2] = [Made::Earlier, Made::Placed];
    let (term, coterm) = engine.exposed(step.from);
    let opened = match step.rule {
        _ if engine.semantics.machine == MachineKind::SystemT => return (LEFT, None),
        Rule::MuTilde if matches!(engine.heap.coterm(coterm), CotermView::Update(_)) => return (LEFT, None),
        Rule::Mu => forced(engine, step, term).unwrap_or(term).0,
        Rule::MuTilde => coterm.0,
        Rule::BetaFun => term.0,
        Rule::BetaZero | Rule::BetaSucc | Rule::BetaTail | Rule::BetaPair | Rule::BetaData | Rule::ReturnSucc => {
            return (LEFT, None);
        }
        Rule::BetaHead | Rule::BetaSum | Rule::BetaCodata => return (RIGHT, None),
        Rule::PushArg | Rule::PushRec | Rule::PushSucc | Rule::EvalArg | Rule::ReturnArg => {
            return ([Made::Earlier; 2], None);
        }
    };
    match engine.code.node(engine.heap.node(opened)).form {
        code::Form::Term(Term::Mu { covariable: bound, body, .. })
        | code::Form::Coterm(Coterm::MuTilde { variable: bound, body, .. }) => {
            ([Made::From(body.term.0), Made::From(body.coterm.0)], Some(bound))
        }
        code::Form::Term(Term::Lambda { parameter, body }) => ([Made::From(body.0), Made::Earlier], Some(parameter)),
        code::Form::Term(_) | code::Form::Coterm(_) => ([Made::Earlier; 2], None),
    }
}

/// The μ that runs, if the step forces a cell.
pub(super) fn forced(engine: &mut Engine, step: Step, term: TermRef) -> Option<TermRef> {
    let TermView::Cell(cell) = engine.heap.term(term) else { return None };
    let CellState::Waiting { computation } = engine.heap.cell_state(cell, step.from.store.now) else { return None };
    Some(engine.exposed(crate::machine::state::State { term: computation, ..step.from }).0)
}

/// The top part of a stack that was not in the `previous` one.
pub(super) fn growth(engine: &mut Engine, top: Object, previous: Option<Object>) -> Option<Growth> {
    let kept = previous.map_or(0, |previous| engine.shared_depth(top, previous));
    let mut first_old = Some(top);
    while let Some(row) = first_old.filter(|&row| engine.depth(row) > kept) {
        first_old = engine.below(row);
    }
    (first_old != Some(top)).then_some(Growth { down_to: first_old })
}

/// Whether the rule looks at this side of the cut.
pub(super) fn inspects(rule: Rule, side: Side) -> bool {
    match rule {
        Rule::Mu | Rule::PushArg | Rule::PushRec | Rule::PushSucc => side == Side::Term,
        Rule::MuTilde | Rule::EvalArg | Rule::ReturnArg | Rule::ReturnSucc => side == Side::Coterm,
        _ => true,
    }
}

impl Tree {
    pub(super) fn mark_all(&mut self, root: TreeId, mark: Marks) {
        for id in self.subtree(root) {
            let mut owned = vec![id];
            self[id].form.each_part(&mut |binders, _| owned.extend(binders));
            owned.into_iter().for_each(|id| self[id].marks |= mark);
        }
    }

    /// Marks the outermost form at one side of a cut, which is all that a machine's rule matches on. Sugar has no
    /// sign of its own for that form, so all of it is marked.
    pub(super) fn mark_head(&mut self, id: TreeId) {
        let id = self.shown(id);
        self[id].marks |= Marks::REDEX;
        match self[id].form {
            _ if self[id].is_sugar => self.mark_all(id, Marks::REDEX),
            Form::Lambda { parameter: binder, .. } | Form::Bind { binder, .. } => self[binder].marks |= Marks::REDEX,
            Form::Call { argument: term, .. } | Form::Compose { function: term, .. } => {
                self.mark_all(term, Marks::REDEX)
            }
            _ => {}
        }
    }

    /// System T: follows the evaluation context down to the redex, and marks both.
    pub(super) fn mark_redex_in_context(&mut self, by_value: bool) {
        let mut id = self.shown(self.root);
        loop {
            let inner = match &self[id].form {
                Form::Context(inner) => *inner,
                Form::Construct { fields, .. } if self.computes(fields[0], by_value) => fields[0],
                Form::Apply { function, .. } if self.computes(*function, by_value) => *function,
                Form::Apply { argument, .. } if by_value && self.computes(*argument, by_value) => *argument,
                Form::RecAs { subject, .. } if self.computes(*subject, by_value) => *subject,
                _ => break,
            };
            id = self.shown(inner);
        }
        self.mark_all(id, Marks::REDEX);
        for node in self.nodes.iter_mut().filter(|node| !node.marks.has(Marks::REDEX)) {
            node.marks |= Marks::CONTEXT;
        }
    }

    /// In System T, whether a term is no value.
    fn computes(&self, mut id: TreeId, by_value: bool) -> bool {
        loop {
            match &self[self.shown(id)].form {
                Form::Construct { constructor: MemberId::SUCC, fields, .. } if by_value => id = fields[0],
                Form::Definition { computes, .. } => return *computes,
                form => return matches!(form, Form::Apply { .. } | Form::RecAs { .. } | Form::Context(_)),
            }
        }
    }
}
