//! Turns a shown state back into a resolved tree, so that the one checker can type it.
//!
//! A node or binder takes the number of the shown node that it comes from, and so finds its text again. The tree is
//! within the derivation's budget, which bounds the recursion.

use crate::code::Annotation;
use crate::diagnostic::Span;
use crate::limits;
use crate::program::Program;
use crate::resolve::parts::Part;
use crate::resolve::tree::{
    Arms, Binder, BinderId, Command, CorecArm, Coterm, CotermForm, EntryBody, NodeId, Pattern, RecArm, Term, TermForm,
};
use crate::table::MemberId;
use crate::view::text::Text;
use crate::view::tree::{Arm, Form, Tree, TreeId};
use std::collections::HashMap;

pub(super) struct Reified<'a> {
    pub body: EntryBody,
    tree: &'a Tree,
    /// A command has no number, so it is known by its term's.
    commands: HashMap<NodeId, TreeId>,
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

pub(super) fn reify<'a>(program: &Program, tree: &'a Tree, is_dual: bool) -> Reified<'a> {
    let mut reifier =
        Reifier { program, tree, is_dual, commands: HashMap::new(), next_unshown: tree.nodes.len() as u32 };
    let body = if matches!(tree[tree.root].form, Form::Cut { .. }) {
        EntryBody::Command(*reifier.command(tree.root))
    } else {
        EntryBody::Term(*reifier.term(tree.root))
    };
    Reified { body, tree, commands: reifier.commands }
}

struct Reifier<'a> {
    program: &'a Program,
    tree: &'a Tree,
    /// A dual has no annotations: they were written for the original.
    is_dual: bool,
    commands: HashMap<NodeId, TreeId>,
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

    fn binder(&self, id: TreeId) -> Binder {
        Binder { id: BinderId(id), name: self.tree.binder_name(id).into(), span: NOWHERE }
    }

    fn binders(&self, ids: &[TreeId]) -> Vec<Binder> {
        ids.iter().map(|&id| self.binder(id)).collect()
    }

    fn command(&mut self, id: TreeId) -> Box<Command> {
        let command = if let Form::Cut { term, coterm } = self.tree[id].form {
            Command { span: NOWHERE, term: *self.term(term), coterm: *self.coterm(coterm) }
        } else {
            let coterm = Coterm { id: NodeId(self.unshown()), span: NOWHERE, form: CotermForm::Omitted };
            Command { span: NOWHERE, term: self.stand_in(), coterm }
        };
        self.commands.insert(command.term.id, id);
        Box::new(command)
    }

    fn terms(&mut self, ids: &[TreeId]) -> Vec<Term> {
        ids.iter().map(|&id| *self.term(id)).collect()
    }

    /// States are derived in machine notation, so the only sugar here is System T's.
    fn term(&mut self, id: TreeId) -> Box<Term> {
        let form = match &self.tree[id].form {
            Form::Same(inner) => return self.term(*inner),
            Form::Annotated { inner, annotation } => return self.annotated_term(id, *inner, annotation),
            Form::Bound(binder) => TermForm::Variable(BinderId(*binder)),
            Form::Free(name) => TermForm::Free(name.clone()),
            Form::Definition { name, .. } => {
                self.program.definition_named(name).map_or(TermForm::Omitted, TermForm::Definition)
            }
            Form::Numeral(value) => TermForm::Numeral(u32::try_from(*value).unwrap_or(u32::MAX)),
            Form::Unit => TermForm::Unit,
            Form::Construct { constructor, power, fields } => TermForm::Construct {
                constructor: *constructor,
                power: typed_power(*constructor, *power),
                fields: self.terms(fields),
            },
            Form::Lambda { parameter, body } => {
                TermForm::Lambda { parameter: self.binder(*parameter), annotation: None, body: self.term(*body) }
            }
            Form::Bind { binder, body, .. } => {
                TermForm::Mu { covariable: self.binder(*binder), sign: None, body: self.command(*body) }
            }
            Form::Pair { first, second } => TermForm::Pair { first: self.term(*first), second: self.term(*second) },
            Form::With { arms, operand } => TermForm::Corec { arms: self.corec_arms(*arms), seed: self.term(*operand) },
            Form::RecAs { subject, arms } => {
                TermForm::RecAs { subject: self.term(*subject), arms: self.rec_arms(*arms), is_if: false }
            }
            Form::Apply { function, argument } => {
                TermForm::Apply { function: self.term(*function), arguments: self.terms(&[*argument]) }
            }
            // What is left out round it may do anything with it.
            Form::Context(inner) => {
                TermForm::Let { variable: self.binder(id), bound: self.term(*inner), body: Box::new(self.stand_in()) }
            }
            _ => TermForm::Omitted,
        };
        Box::new(Term { id: NodeId(id), span: NOWHERE, form })
    }

    fn coterm(&mut self, id: TreeId) -> Box<Coterm> {
        let form = match &self.tree[id].form {
            Form::Annotated { inner, .. } if self.is_dual => return self.coterm(*inner),
            Form::Annotated { inner, annotation } => {
                CotermForm::Annotated { coterm: self.coterm(*inner), annotation: annotation.ty.clone() }
            }
            Form::Bound(binder) => CotermForm::Covariable(BinderId(*binder)),
            Form::Free(name) => CotermForm::Free(name.clone()),
            Form::Unit => CotermForm::Empty,
            Form::Destruct { destructor, power, arguments, rest } => CotermForm::Destruct {
                destructor: *destructor,
                power: typed_power(*destructor, *power),
                arguments: self.terms(arguments),
                rest: self.coterm(*rest),
            },
            Form::Bind { binder, body, .. } => {
                CotermForm::MuTilde { variable: self.binder(*binder), sign: None, body: self.command(*body) }
            }
            Form::Call { argument, rest } => {
                CotermForm::Call { arguments: self.terms(&[*argument]), rest: self.coterm(*rest) }
            }
            Form::Pair { first, second } => {
                CotermForm::Copair { left: self.coterm(*first), right: self.coterm(*second) }
            }
            Form::With { arms, operand } => CotermForm::Rec { arms: self.rec_arms(*arms), rest: self.coterm(*operand) },
            _ => CotermForm::Omitted,
        };
        Box::new(Coterm { id: NodeId(id), span: NOWHERE, form })
    }

    fn annotated_term(&mut self, id: TreeId, inner: TreeId, written: &Annotation) -> Box<Term> {
        let mut term = self.term(inner);
        match &mut term.form {
            _ if self.is_dual => {}
            TermForm::Lambda { annotation, .. } if written.on_parameter => *annotation = Some(written.ty.clone()),
            _ if written.on_parameter => {}
            _ => {
                let form = TermForm::Annotated { term, annotation: written.ty.clone() };
                return Box::new(Term { id: NodeId(id), span: NOWHERE, form });
            }
        }
        term
    }

    /// Arms that are folded or left out become no arms.
    fn arms<Reified>(&mut self, id: TreeId, reify: impl Fn(&mut Self, &Arm) -> Reified) -> Box<Arms<Reified>> {
        let tree = self.tree;
        let (row, scheme, shown) = match &tree[id].form {
            Form::Arms { row, scheme, arms, .. } => (*row, *scheme, &arms[..]),
            Form::FoldedArms { row, scheme, .. } => (*row, *scheme, &[][..]),
            _ => unreachable!("arms are shown as arms, or folded"),
        };
        let arms = shown.iter().map(|arm| reify(self, arm)).collect();
        Box::new(Arms { row, scheme, sign: None, span: NOWHERE, arms })
    }

    fn rec_arms(&mut self, id: TreeId) -> Box<Arms<RecArm>> {
        self.arms(id, |this, arm| RecArm {
            fields: this.binders(&arm.fields),
            results: this.binders(&arm.results).into_iter().map(Pattern::Name).collect(),
            body: *this.term(arm.body),
        })
    }

    fn corec_arms(&mut self, id: TreeId) -> Box<Arms<CorecArm>> {
        self.arms(id, |this, arm| CorecArm {
            arguments: this.binders(&arm.fields),
            covariable: this.binder(arm.covariable.expect("a corecursor's arm has a covariable")),
            next_seed: this.binders(&arm.results).pop().map(Pattern::Name),
            body: *this.coterm(arm.body),
        })
    }
}

/// A run of `left` makes a type as deep as it is long, so only so much of it is typed.
fn typed_power(member: MemberId, power: u64) -> u32 {
    let most = if matches!(member, MemberId::SUCC | MemberId::TAIL) { u32::MAX.into() } else { limits::TYPE_NODES };
    power.min(most) as u32
}
