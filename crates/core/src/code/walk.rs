//! The order in which passes visit code.

use super::{Code, Coterm, Form, NodeId, Term};

impl Code {
    /// The nodes directly inside one. A definition's body counts as inside each mention of it.
    pub fn parts(&self, id: NodeId) -> Vec<NodeId> {
        match &self.node(id).form {
            Form::Term(term) => match term {
                Term::Variable(_) | Term::Free(_) | Term::Numeral(_) | Term::Unit => Vec::new(),
                Term::Definition(instance) => vec![self[*instance].body.0],
                Term::Construct { fields, .. } => fields.iter().map(|field| field.0).collect(),
                Term::Lambda { body, .. } => vec![body.0],
                Term::Mu { body, .. } => vec![body.term.0, body.coterm.0],
                Term::Pair { first, second } => vec![first.0, second.0],
                Term::Corec { arms, seed } => self[*arms].arms.iter().map(|arm| arm.body.0).chain([seed.0]).collect(),
                Term::Repeat(repeat) => vec![repeat.layer.0, repeat.operand.0],
                Term::Apply { function, argument } => vec![function.0, argument.0],
                Term::RecAs { subject, arms } => {
                    self[*arms].arms.iter().map(|arm| arm.body.0).chain([subject.0]).collect()
                }
                Term::SuccOf { operand, .. } => vec![operand.0],
            },
            Form::Coterm(coterm) => match coterm {
                Coterm::Covariable(_) | Coterm::Free(_) | Coterm::Empty => Vec::new(),
                Coterm::Destruct { arguments, rest, .. } => {
                    arguments.iter().map(|argument| argument.0).chain([rest.0]).collect()
                }
                Coterm::Call { argument, rest } => vec![argument.0, rest.0],
                Coterm::MuTilde { body, .. } => vec![body.term.0, body.coterm.0],
                Coterm::Copair { left, right } => vec![left.0, right.0],
                Coterm::Rec { arms, rest } => self[*arms].arms.iter().map(|arm| arm.body.0).chain([rest.0]).collect(),
                Coterm::Repeat(repeat) => vec![repeat.layer.0, repeat.operand.0],
            },
        }
    }

    /// Every node that the entry reaches, once, after its parts; then the same for the rules' right-hand sides.
    /// The one exception is a recursive definition, whose body comes after the mentions inside it.
    pub fn parts_first(&self) -> Vec<NodeId> {
        let mut roots = vec![self.entry.term.0, self.entry.coterm.0];
        for recursion in self.rec_arms.iter().flat_map(|arms| &arms.arms).filter_map(|arm| arm.recursion) {
            match recursion {
                super::Recursion::Uniform { call, resume, .. } => roots.extend([call.0, resume.0]),
                super::Recursion::SystemT { application, .. } => roots.push(application.0),
            }
        }
        for corecursion in self.corec_arms.iter().flat_map(|arms| &arms.arms).filter_map(|arm| arm.corecursion) {
            roots.extend([corecursion.next_seed.0, corecursion.resume.0]);
        }

        enum Visit {
            Enter(NodeId),
            Leave(NodeId),
        }
        let mut pending: Vec<_> = roots.into_iter().rev().map(Visit::Enter).collect();
        let mut is_seen = vec![false; self.nodes.len()];
        let mut order = Vec::new();
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(id) if is_seen[id.0 as usize] => {}
                Visit::Enter(id) => {
                    is_seen[id.0 as usize] = true;
                    pending.push(Visit::Leave(id));
                    pending.extend(self.parts(id).into_iter().rev().map(Visit::Enter));
                }
                Visit::Leave(id) => order.push(id),
            }
        }
        order
    }
}
