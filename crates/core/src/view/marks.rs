//! Finds the redex in a tree, and what the last step placed in a state.

use super::read::{Item, Made};
use super::text::Marks;
use super::tree::{Form, Tree, TreeId};
use crate::machine::instantiate::unfold;
use crate::machine::rule::Rule;
use crate::machine::run::{Moment, Store};
use crate::notation::{Op, Side};
use crate::setup::MachineKind;

/// The two sides of a state, each knowing what the last step did to it.
pub(crate) fn sides(store: &mut Store, moment: Moment) -> [Item; 2] {
    let [left, right] = moment.before.map_or([Made::Earlier; 2], |(before, rule)| {
        let Store { code, heap, semantics, .. } = store;
        let mut bodies = |closure| {
            let closure = unfold(code, heap, closure);
            let kids = code.node(heap.node(closure)).kids;
            [Made::From(kids[0]), Made::From(kids[1])]
        };
        match rule {
            _ if semantics.machine == MachineKind::SystemT => [Made::Placed, Made::Earlier],
            Rule::Mu => bodies(before.left),
            Rule::MuTilde => bodies(before.right),
            Rule::BetaFun => [bodies(before.left)[0], Made::Earlier],
            Rule::BetaZero | Rule::BetaSucc | Rule::BetaTail | Rule::BetaPair | Rule::ReturnSucc => {
                [Made::Placed, Made::Earlier]
            }
            Rule::BetaHead | Rule::BetaSum => [Made::Earlier, Made::Placed],
            _ => [Made::Earlier; 2],
        }
    });
    [Item::Value(moment.state.left, left), Item::Value(moment.state.right, right)]
}

/// Whether the rule looks at this side of the cut.
pub(crate) fn inspects(rule: Rule, side: Side) -> bool {
    match rule {
        Rule::Mu | Rule::PushArg | Rule::PushRec | Rule::PushSucc => side == Side::Term,
        Rule::MuTilde | Rule::EvalArg | Rule::ReturnArg | Rule::ReturnSucc => side == Side::Coterm,
        _ => true,
    }
}

impl Tree {
    fn mark_all(&mut self, root: TreeId, mark: Marks) {
        for id in self.subtree(root) {
            self[id].marks = self[id].marks | mark;
        }
    }

    /// Marks the constructor at one side of a cut, which is all that a machine's rule matches on.
    pub(crate) fn mark_head(&mut self, id: TreeId) {
        let first = self[id].kids[0];
        self[id].marks = self[id].marks | Marks::REDEX;
        match self[id].form {
            Form::Lambda | Form::Bind => self[first].marks = self[first].marks | Marks::REDEX,
            Form::Push | Form::Compose => self.mark_all(first, Marks::REDEX),
            _ => {}
        }
    }

    /// System T: follows the evaluation context down to the redex, and marks both.
    pub(super) fn mark_redex_in_context(&mut self, by_value: bool) {
        let mut id = 0;
        loop {
            let [first, second] = self[id].kids;
            id = match self[id].form {
                Form::Context => first,
                Form::Apply | Form::Op(Op::Succ, _) if self[first].computes => first,
                Form::Apply if by_value && self[second].computes => second,
                Form::RecAs if self[second].computes => second,
                _ => break,
            };
        }
        self.mark_all(id, Marks::REDEX);
        for node in self.nodes.iter_mut().filter(|node| !node.marks.has(Marks::REDEX)) {
            node.marks = node.marks | Marks::CONTEXT;
        }
    }
}
