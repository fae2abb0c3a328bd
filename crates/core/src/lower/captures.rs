//! Finds the free variables of everything that has a body. A closure keeps exactly those, so what a state holds on
//! to is what it shows.

use crate::code::{Code, Coterm, CotermId, Form, NodeId, Term, Variable};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::limits;
use crate::sorting::Sorting;

pub(super) fn find(code: &mut Code) -> Outcome<()> {
    let mut captured = 0;
    for id in code.parts_first() {
        check_size(code, captured)?;
        let captures = captures(code, id);
        captured += captures.len();
        let is_closed = captures.is_empty() && operands(code, id).into_iter().all(|part| code.node(part).is_closed);
        let exit = match code.node(id).form {
            Form::Coterm(Coterm::Free(_)) => Some(CotermId(id)),
            _ => code.parts(id).into_iter().rev().find_map(|part| code.node(part).exit),
        };
        match code.node(id).form {
            Form::Term(Term::Corec { arms, .. }) => code.corec_arms[arms.0 as usize].captures = captures.clone(),
            Form::Term(Term::RecAs { arms, .. }) | Form::Coterm(Coterm::Rec { arms, .. }) => {
                code.rec_arms[arms.0 as usize].captures = captures.clone();
            }
            _ => {}
        }
        let node = code.node_mut(id);
        node.captures = captures;
        node.is_closed = is_closed;
        node.exit = exit;
    }
    Ok(())
}

pub(super) fn check_size(code: &Code, captured: usize) -> Outcome<()> {
    // A captured variable takes a quarter of the room of a node.
    if code.nodes.len() + captured / 4 <= limits::CODE_NODES {
        return Ok(());
    }
    let message = "with its sugar expanded, this program is past the limit of 2 million nodes of code";
    Err(Diagnostic::general(message, "name repeated parts with definitions"))
}

/// The free variables of a node's bodies, or the variable that it is.
fn captures(code: &Code, id: NodeId) -> Box<[Variable]> {
    let mut free = Vec::new();
    let mut add = |bodies: &[NodeId], bound: &[Variable]| {
        let mut pending = bodies.to_vec();
        while let Some(inner) = pending.pop() {
            free.extend(code.node(inner).captures.iter().filter(|variable| !bound.contains(variable)));
            pending.extend(operands(code, inner).into_iter().filter(|&operand| !code.node(operand).is_closed));
        }
    };
    match &code.node(id).form {
        Form::Term(Term::Variable(variable)) | Form::Coterm(Coterm::Covariable(variable)) => return [*variable].into(),
        Form::Term(Term::Lambda { parameter, body }) => add(&[body.0], &[*parameter]),
        Form::Term(Term::Mu { covariable: bound, body, .. })
        | Form::Coterm(Coterm::MuTilde { variable: bound, body, .. }) => add(&[body.term.0, body.coterm.0], &[*bound]),
        Form::Term(Term::Pair { .. } | Term::Apply { .. }) | Form::Coterm(Coterm::Copair { .. }) => {
            add(&code.parts(id), &[]);
        }
        Form::Term(Term::Corec { arms, .. }) => {
            for arm in &code[*arms].arms {
                add(&[arm.body.0], &[&arm.arguments[..], &[arm.covariable], arm.next_seed.as_slice()].concat());
            }
        }
        Form::Term(Term::RecAs { arms, .. }) | Form::Coterm(Coterm::Rec { arms, .. }) => {
            for arm in &code[*arms].arms {
                add(&[arm.body.0], &[&arm.fields[..], &arm.results[..]].concat());
            }
        }
        Form::Term(
            Term::Free(_)
            | Term::Definition(_)
            | Term::Numeral(_)
            | Term::Unit
            | Term::Construct { .. }
            | Term::Repeat(_)
            | Term::SuccOf { .. },
        )
        | Form::Coterm(
            Coterm::Free(_) | Coterm::Empty | Coterm::Destruct { .. } | Coterm::Call { .. } | Coterm::Repeat(_),
        ) => {}
    }
    free.order();
    free.dedup();
    free.into()
}

/// The parts of a node that are not under its binders, and are built along with it.
fn operands(code: &Code, id: NodeId) -> Vec<NodeId> {
    match &code.node(id).form {
        Form::Term(Term::Construct { .. } | Term::SuccOf { .. })
        | Form::Coterm(Coterm::Destruct { .. } | Coterm::Call { .. }) => code.parts(id),
        Form::Term(Term::Corec { seed: operand, .. } | Term::RecAs { subject: operand, .. }) => vec![operand.0],
        Form::Term(Term::Repeat(repeat)) => vec![repeat.operand.0],
        Form::Coterm(Coterm::Rec { rest, .. }) => vec![rest.0],
        Form::Coterm(Coterm::Repeat(repeat)) => vec![repeat.operand.0],
        Form::Term(
            Term::Variable(_)
            | Term::Free(_)
            | Term::Definition(_)
            | Term::Numeral(_)
            | Term::Unit
            | Term::Lambda { .. }
            | Term::Mu { .. }
            | Term::Pair { .. }
            | Term::Apply { .. },
        )
        | Form::Coterm(
            Coterm::Covariable(_) | Coterm::Free(_) | Coterm::Empty | Coterm::MuTilde { .. } | Coterm::Copair { .. },
        ) => Vec::new(),
    }
}
