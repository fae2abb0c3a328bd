//! Turns a shown state back into a resolved tree, so that the one checker can type it.
//!
//! A node or binder takes the number of the shown node that it comes from, and so finds its text again. The tree is
//! within the derivation's budget, which bounds the recursion.

use crate::diagnostic::Span;
use crate::limits;
use crate::machine::run::Store;
use crate::notation::{Op, Scheme};
use crate::program::Program;
use crate::resolve::parts::Part;
use crate::resolve::tree::{
    Arms, Binder, BinderId, Command, CorecArm, Coterm, CotermForm, EntryBody, NodeId, Pattern, RecArm, Term, TermForm,
};
use crate::table::{MemberId, RowId, Type};
use crate::view::text::Text;
use crate::view::tree::{Form, Tree, TreeId};
use std::collections::BTreeMap;
use std::rc::Rc;

pub(super) struct Reified<'a> {
    pub body: EntryBody,
    tree: &'a Tree,
    /// A command has no number, so it is known by its term's.
    commands: BTreeMap<NodeId, TreeId>,
}

impl Reified<'_> {
    /// `None` for a part that only stands in for something left out.
    pub fn subject(&self, part: Part, width: usize) -> Option<Text> {
        let shown = match part {
            Part::Command(command) => self.commands[&command.term.id],
            Part::Term(Term { id, .. }) | Part::Coterm(Coterm { id, .. }) => id.0,
        };
        ((shown as usize) < self.tree.nodes.len()).then(|| self.tree.printer(shown).fit(width, 1))
    }
}

pub(super) fn reify<'a>(program: &Program, store: &Store, tree: &'a Tree) -> Reified<'a> {
    let mut reifier =
        Reifier { program, store, tree, commands: BTreeMap::new(), next_unshown: tree.nodes.len() as u32 };
    let body = if tree[0].form == Form::Cut {
        EntryBody::Command(*reifier.command(0))
    } else {
        EntryBody::Term(*reifier.term(0))
    };
    Reified { body, tree, commands: reifier.commands }
}

struct Reifier<'a> {
    program: &'a Program,
    store: &'a Store,
    tree: &'a Tree,
    commands: BTreeMap<NodeId, TreeId>,
    /// Numbers for nodes that are not shown start after those that are.
    next_unshown: u32,
}

const NOWHERE: Span = Span { start: 0, end: 0 };

impl Reifier<'_> {
    fn unshown(&mut self) -> u32 {
        self.next_unshown += 1;
        self.next_unshown - 1
    }

    fn stand_in(&mut self) -> Term {
        Term { id: NodeId(self.unshown()), span: NOWHERE, form: TermForm::Omitted }
    }

    /// A binder, and the node under it.
    fn binder(&self, id: TreeId) -> (Binder, TreeId) {
        (Binder { id: BinderId(id), name: self.tree.binder_name(id).into(), span: NOWHERE }, self.tree[id].kids[0])
    }

    fn command(&mut self, id: TreeId) -> Box<Command> {
        let [left, right] = self.tree[id].kids;
        let command = if self.tree[id].form == Form::Cut {
            Command { span: NOWHERE, term: *self.term(left), coterm: *self.coterm(right) }
        } else {
            let coterm = Coterm { id: NodeId(self.unshown()), span: NOWHERE, form: CotermForm::Omitted };
            Command { span: NOWHERE, term: self.stand_in(), coterm }
        };
        self.commands.insert(command.term.id, id);
        Box::new(command)
    }

    fn term(&mut self, id: TreeId) -> Box<Term> {
        let [first, second] = self.tree[id].kids;
        let form = match &self.tree[id].form {
            Form::Bound(binder) => TermForm::Variable(BinderId(*binder)),
            Form::Free(name) => TermForm::Free(name.clone()),
            Form::Definition(name, _) => {
                self.program.definition_named(name).map_or(TermForm::Omitted, TermForm::Definition)
            }
            Form::Numeral(value) => TermForm::Numeral(u32::try_from(*value).unwrap_or(u32::MAX)),
            Form::Unit => TermForm::Unit,
            Form::Op(op, count) => TermForm::Construct {
                constructor: MemberId::of_op(*op),
                power: power(*op, *count),
                fields: vec![*self.term(first)],
            },
            Form::Lambda => {
                let (parameter, body) = self.binder(first);
                TermForm::Lambda { parameter, annotation: None, body: self.term(body) }
            }
            Form::Bind => {
                let (covariable, body) = self.binder(first);
                TermForm::Mu { covariable, sign: None, body: self.command(body) }
            }
            Form::Pair => TermForm::Pair { first: self.term(first), second: self.term(second) },
            Form::With => TermForm::Corec { arms: self.corec_arms(first), seed: self.term(second) },
            Form::RecAs => TermForm::RecAs { subject: self.term(second), arms: self.rec_arms(first), is_if: false },
            Form::Apply => TermForm::Apply { function: self.term(first), arguments: vec![*self.term(second)] },
            Form::Annotated(index) => return self.annotated_term(id, *index),
            // What is left out round the child may do anything with it.
            Form::Context => {
                let variable = Binder { id: BinderId(id), name: "_".into(), span: NOWHERE };
                TermForm::Let { variable, bound: self.term(first), body: Box::new(self.stand_in()) }
            }
            _ => TermForm::Omitted,
        };
        Box::new(Term { id: NodeId(id), span: NOWHERE, form })
    }

    fn coterm(&mut self, id: TreeId) -> Box<Coterm> {
        let [first, second] = self.tree[id].kids;
        let form = match &self.tree[id].form {
            Form::Bound(binder) => CotermForm::Covariable(BinderId(*binder)),
            Form::Free(name) => CotermForm::Free(name.clone()),
            Form::Unit => CotermForm::Empty,
            Form::Op(op, count) => {
                let power = power(*op, *count);
                CotermForm::Destruct {
                    destructor: MemberId::of_op(*op),
                    power,
                    arguments: Vec::new(),
                    rest: self.coterm(first),
                }
            }
            Form::Bind => {
                let (variable, body) = self.binder(first);
                CotermForm::MuTilde { variable, sign: None, body: self.command(body) }
            }
            Form::Push => CotermForm::Call { arguments: vec![*self.term(first)], rest: self.coterm(second) },
            Form::Pair => CotermForm::Copair { left: self.coterm(first), right: self.coterm(second) },
            Form::With => CotermForm::Rec { arms: self.rec_arms(first), rest: self.coterm(second) },
            Form::Annotated(index) => match self.annotation(*index) {
                Some(annotation) => CotermForm::Annotated { coterm: self.coterm(first), annotation },
                None => return self.coterm(first),
            },
            _ => CotermForm::Omitted,
        };
        Box::new(Coterm { id: NodeId(id), span: NOWHERE, form })
    }

    /// A dual has none: they were written for the original.
    fn annotation(&self, index: u32) -> Option<Rc<Type>> {
        (!self.store.semantics.dual).then(|| self.store.code.annotations[index as usize].ty.clone())
    }

    fn annotated_term(&mut self, id: TreeId, index: u32) -> Box<Term> {
        let mut term = self.term(self.tree[id].kids[0]);
        let Some(ty) = self.annotation(index) else { return term };
        if !self.store.code.annotations[index as usize].on_parameter {
            return Box::new(Term {
                id: NodeId(id),
                span: NOWHERE,
                form: TermForm::Annotated { term, annotation: ty },
            });
        }
        if let TermForm::Lambda { annotation, .. } = &mut term.form {
            *annotation = Some(ty);
        }
        term
    }

    /// Arms that are folded or left out become no arms.
    fn rec_arms(&mut self, id: TreeId) -> Box<Arms<RecArm>> {
        let mut arms = Vec::new();
        if let Form::Arms(_, binds_payload) = self.tree[id].form {
            let [zero, succ] = self.tree[id].kids;
            let (payload, body) = self.binder(zero);
            let fields = if binds_payload { vec![payload] } else { Vec::new() };
            arms.push(RecArm { fields, results: Vec::new(), body: *self.term(body) });
            let (predecessor, inside) = self.binder(succ);
            let (result, body) = self.binder(inside);
            arms.push(RecArm {
                fields: vec![predecessor],
                results: vec![Pattern::Name(result)],
                body: *self.term(body),
            });
        }
        Box::new(Arms { row: RowId::NUMBERED, scheme: Scheme::Rec, sign: None, span: NOWHERE, arms })
    }

    fn corec_arms(&mut self, id: TreeId) -> Box<Arms<CorecArm>> {
        let mut arms = Vec::new();
        if let Form::Arms(..) = self.tree[id].form {
            let [head, tail] = self.tree[id].kids;
            let (covariable, body) = self.binder(head);
            arms.push(CorecArm { arguments: Vec::new(), covariable, next_seed: None, body: *self.coterm(body) });
            let (covariable, inside) = self.binder(tail);
            let (next_seed, body) = self.binder(inside);
            let next_seed = Some(Pattern::Name(next_seed));
            arms.push(CorecArm { arguments: Vec::new(), covariable, next_seed, body: *self.coterm(body) });
        }
        Box::new(Arms { row: RowId::STREAM, scheme: Scheme::Rec, sign: None, span: NOWHERE, arms })
    }
}

/// A run of `left` makes a type as deep as it is long, so only so much of it is typed.
fn power(op: Op, count: u64) -> u32 {
    let most = if matches!(op, Op::Succ | Op::Tail) { u32::MAX.into() } else { limits::TYPE_NODES };
    count.min(most) as u32
}
