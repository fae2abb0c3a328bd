//! Code that came from sugar and has not begun to run, as it was written.

use super::item::{Env, Item};
use super::resolve::Site;
use super::{Reader, Role};
use crate::code::{Method, NodeId, Written};
use crate::notation::{Scheme, Side};
use crate::table::RowId;
use crate::view::tree::{Arm, Form, Node, TreeId};

impl Reader<'_> {
    /// `None` for code that is shown as it runs.
    pub(super) fn sugar(&mut self, node: NodeId, env: &Env, site: &mut Site) -> Option<Form> {
        let code = self.code;
        let written =
            code.node(node).note.written.as_deref().filter(|_| self.is_written() && site.role != Role::Unsugared)?;
        let form = match written {
            // What an encoding made is the thing to look at.
            Written::RecAs { arms, .. } if code[*arms].is_encoded => return None,
            Written::Power => return None,
            Written::Unfocused(unfocused) => self.code(*unfocused, env, site),
            Written::Apply { function, argument } => {
                Form::Apply { function: self.term(*function, env, site), argument: self.term(*argument, env, site) }
            }
            Written::Let { variable, bound, body } => {
                let binder = self.binder(*variable, site);
                let bound = self.term(*bound, env, site);
                Form::Let { variable: binder.1, bound, body: self.term(*body, &env.under(code, node, &[binder]), site) }
            }
            Written::RecAs { subject, arms, is_if } => match &code[*arms].arms[..] {
                [then, otherwise] if *is_if => Form::If {
                    condition: self.term(*subject, env, site),
                    then: self.term(then.body, env, site),
                    otherwise: self.term(otherwise.body, env, site),
                },
                _ => Form::RecAs {
                    subject: self.term(*subject, env, site),
                    arms: self.queue(Item::RecArms(*arms, env.clone()), Side::Coterm, site.context),
                },
            },
            Written::SumCase { subject, left, right } => {
                let subject = self.term(*subject, env, site);
                Form::RecAs { subject, arms: self.methods(node, RowId::SUM, [left, right].into_iter(), env, site) }
            }
            Written::Object { row, methods } => {
                Form::Object { arms: self.methods(node, *row, methods.iter(), env, site) }
            }
            Written::Observe { destructor, subject, arguments } => Form::Observe {
                destructor: *destructor,
                power: 1,
                subject: self.term(*subject, env, site),
                arguments: self.terms(arguments, env, site),
            },
            Written::Bare { member, power } => Form::Bare { member: *member, power: (*power).into() },
        };
        site.is_sugar = true;
        Some(form)
    }

    fn methods<'m>(
        &mut self,
        node: NodeId,
        row: RowId,
        methods: impl Iterator<Item = &'m Method>,
        env: &Env,
        site: &Site,
    ) -> TreeId {
        let code = self.code;
        let mut arms = Vec::new();
        for (&member, method) in code.table[row].members.iter().zip(methods) {
            let binders: Vec<_> = method.parameters.iter().map(|&parameter| self.binder(parameter, site)).collect();
            let body = self.term(method.body, &env.under(code, node, &binders), site);
            let fields = binders.into_iter().map(|(_, binder)| binder).collect();
            arms.push(Arm { member, fields, covariable: None, results: Vec::new(), is_pattern: false, body });
        }
        self.expanded += 1;
        let arms = site.node(Form::Arms { row, scheme: Scheme::Case, sign: None, arms }, Side::Coterm);
        self.add(Node { rank: self.expanded as u32, ..arms })
    }
}
