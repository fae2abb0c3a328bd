//! Rewrites machine code as an ordinary expression, by plugging each term into the coterm that waits for it.
//!
//! | `μα.⟨M ‖ e⟩`, where `e` is | Reads as |
//! | --- | --- |
//! | `α` | `M` |
//! | `N · e'` | `M N`, plugged into `e'` |
//! | `head e'`, `rec {…} with e'` | `head M`, `rec M as {…}`, likewise |
//! | `[e₁, e₂]` | `case M as {left x → … \| right y → …}` |
//! | `μ̃x.c` | `c` with `M` in the place of `x`, if `x` is used just once and at once; otherwise `let x = M in c` |
//! | another covariable `β` | `μ_.⟨M ‖ β⟩`: a jump has no ordinary form |

use super::tree::{Arm, Form, Tree, TreeId};
use crate::notation::{Scheme, Side};
use crate::table::{MemberId, RowId};
use std::collections::{HashMap, HashSet};

/// How a binder is used.
#[derive(Default)]
struct Uses {
    count: u32,
    /// How many of those only return a μ's own result.
    returns: u32,
    last: TreeId,
    /// How many λs, pairs and arms the binder and its last use are under. What is inside those may run later, or often.
    binder_delay: u32,
    use_delay: u32,
}

/// `⟨term ‖ coterm⟩` inside the μ that binds `answer`, to be written into `slot` as a term.
struct Plug {
    term: TreeId,
    coterm: TreeId,
    answer: TreeId,
    slot: TreeId,
}

struct Rewriter<'a> {
    tree: &'a mut Tree,
    uses: HashMap<TreeId, Uses>,
    pending: Vec<Plug>,
    jumps: HashSet<TreeId>,
}

impl Tree {
    pub(super) fn make_ordinary(&mut self) {
        let is_mu = |&id: &TreeId| self[id].side == Side::Term && matches!(self[id].form, Form::Bind { .. });
        let mus: Vec<_> = self.subtree(self.root).into_iter().filter(is_mu).collect();
        let mut rewriter = Rewriter { uses: count_uses(self), tree: self, pending: Vec::new(), jumps: HashSet::new() };
        rewriter.inline_bindings();
        for mu in mus {
            rewriter.rewrite(mu);
        }
        self.apply_bare_succ();
    }

    /// A state must tell the call `(succ) M` from `succ M`, as their steps differ. A reading need not.
    fn apply_bare_succ(&mut self) {
        for id in self.subtree(self.root) {
            let Form::Apply { function, argument } = self[id].form else { continue };
            let shown = self.shown(function);
            let is_in_hand = [function, shown].iter().any(|&part| self[part].marks != self[id].marks);
            if let (Form::Bare { member: MemberId::SUCC, power }, false) = (&self[shown].form, is_in_hand) {
                self[id].form = Form::Construct { constructor: MemberId::SUCC, power: *power, fields: vec![argument] };
            }
        }
    }
}

fn count_uses(tree: &Tree) -> HashMap<TreeId, Uses> {
    let mut uses: HashMap<TreeId, Uses> = HashMap::new();
    let mut pending = vec![(tree.root, 0)];
    while let Some((id, delay)) = pending.pop() {
        let form = &tree[id].form;
        if let Form::Bound(binder) = *form {
            let uses = uses.entry(binder).or_default();
            uses.count += 1;
            uses.last = id;
            uses.use_delay = delay;
        }
        form.each_part(&mut |binders, part| {
            let is_delayed = match *form {
                Form::If { condition, .. } => part != condition,
                _ => matches!(form, Form::Lambda { .. } | Form::Pair { .. } | Form::Arms { .. }),
            };
            let delay = delay + u32::from(is_delayed);
            binders.iter().for_each(|&binder| uses.entry(binder).or_default().binder_delay = delay);
            pending.push((part, delay));
        });
    }
    uses
}

impl Rewriter<'_> {
    /// By need, a binding of the store that is used once reads as it did before it was made.
    fn inline_bindings(&mut self) {
        for id in self.tree.subtree(self.tree.root) {
            if let (Form::Let { variable, bound, body }, Some(_)) = (self.tree[id].form.clone(), self.tree[id].under)
                && let Some(place) = self.only_use_in_tree(variable).filter(|_| !self.tree.is_partial)
            {
                self.tree[place].form = Form::Same(bound);
                self.tree[id].form = Form::Same(body);
            }
        }
    }

    fn rewrite(&mut self, mu: TreeId) {
        let Form::Bind { binder, body, .. } = self.tree[mu].form else { return };
        let slot = self.slot_for(body, binder);
        while let Some(plug) = self.pending.pop() {
            self.plug(plug);
        }
        let uses = &self.uses[&binder];
        if uses.count == uses.returns {
            self.tree[mu].form = Form::Same(slot);
            return;
        }
        // Something jumps to this μ, so it stays.
        let inner = self.tree.shown(slot);
        self.tree[body].form = match self.tree[inner].form {
            Form::Bind { body: jump, .. } if self.jumps.contains(&inner) => self.tree[jump].form.clone(),
            _ => Form::Cut { term: slot, coterm: self.tree.add_like(body, Form::Bound(binder), Side::Coterm) },
        };
        self.tree[body].under = None;
    }

    /// A node that will hold a command's reading.
    fn slot_for(&mut self, command: TreeId, answer: TreeId) -> TreeId {
        let slot = self.tree.add_like(command, Form::Elided, Side::Term);
        if let Form::Cut { term, coterm } = self.tree[command].form {
            self.pending.push(Plug { term, coterm, answer, slot });
        }
        slot
    }

    fn plug(&mut self, Plug { term, coterm, answer, slot }: Plug) {
        let coterm = self.tree.shown(coterm);
        let (around, rest) = match self.tree[coterm].form.clone() {
            Form::Call { argument, rest } => (Form::Apply { function: term, argument }, Some(rest)),
            Form::Compose { function, rest } => (Form::Apply { function, argument: term }, Some(rest)),
            Form::SuccFrame { count, rest } => {
                (Form::Construct { constructor: MemberId::SUCC, power: count, fields: vec![term] }, Some(rest))
            }
            Form::Destruct { destructor, power, arguments, rest } => {
                (Form::Observe { destructor, power, subject: term, arguments }, Some(rest))
            }
            Form::With { arms, operand } => (Form::RecAs { subject: term, arms }, Some(operand)),
            Form::Pair { first, second } => {
                let arms =
                    vec![self.branch(MemberId::LEFT, first, answer), self.branch(MemberId::RIGHT, second, answer)];
                let arms = self.tree.add_like(
                    coterm,
                    Form::Arms { row: RowId::SUM, scheme: Scheme::Case, sign: None, arms },
                    Side::Coterm,
                );
                (Form::RecAs { subject: term, arms }, None)
            }
            Form::Bind { binder, body, .. } => {
                let body = self.slot_for(body, answer);
                match self.only_use(binder) {
                    Some(place) => {
                        self.tree[place].form = Form::Same(term);
                        (Form::Same(body), None)
                    }
                    None => (Form::Let { variable: binder, bound: term, body }, None),
                }
            }
            Form::Bound(covariable) if covariable == answer => {
                self.uses.entry(answer).or_default().returns += 1;
                (Form::Same(term), None)
            }
            Form::Elided => (Form::Context(term), None),
            _ => {
                let binder =
                    self.tree.add_like(coterm, Form::Binder { name: "_".into(), is_used_once: false }, Side::Coterm);
                let body = self.tree.add_like(coterm, Form::Cut { term, coterm }, Side::Term);
                (Form::Bind { binder, sign: None, body }, None)
            }
        };
        let is_jump = matches!(around, Form::Bind { .. });
        let term = self.tree.add_like(coterm, around, Side::Term);
        self.jumps.extend(is_jump.then_some(term));
        match rest {
            Some(coterm) => self.pending.push(Plug { term, coterm, answer, slot }),
            None => self.tree[slot].form = Form::Same(term),
        }
    }

    fn only_use_in_tree(&self, binder: TreeId) -> Option<TreeId> {
        let uses = self.uses.get(&binder)?;
        (uses.count == 1 && uses.use_delay == uses.binder_delay).then_some(uses.last)
    }

    /// The tree may leave a use out, so the code's own count must agree.
    fn only_use(&self, binder: TreeId) -> Option<TreeId> {
        self.only_use_in_tree(binder)
            .filter(|_| matches!(self.tree[binder].form, Form::Binder { is_used_once: true, .. }))
    }

    fn branch(&mut self, member: MemberId, coterm: TreeId, answer: TreeId) -> Arm {
        let coterm = self.tree.shown(coterm);
        let (binder, body) = if let Form::Bind { binder, body, .. } = self.tree[coterm].form {
            (binder, self.slot_for(body, answer))
        } else {
            let binder = self.tree.add_like(coterm, Form::Binder { name: "x".into(), is_used_once: true }, Side::Term);
            let term = self.tree.add_like(coterm, Form::Bound(binder), Side::Term);
            let slot = self.tree.add_like(coterm, Form::Elided, Side::Term);
            self.pending.push(Plug { term, coterm, answer, slot });
            (binder, slot)
        };
        Arm { member, fields: vec![binder], covariable: None, results: Vec::new(), is_pattern: false, body }
    }
}
