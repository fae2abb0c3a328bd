//! Polarised, each μ, μ̃, recursor and corecursor has a sign: the one that is written, or else its type's.
//! The other strategies have none.

use crate::code::{Code, Coterm, Form, Term, TypeHead};
use crate::notation::Sign;
use crate::setup::Strategy;

pub(super) fn assign(code: &mut Code, strategy: Strategy) {
    let Code { table, nodes, variables, rec_arms, corec_arms, .. } = code;
    let settle = |sign: &mut Option<Sign>, head: TypeHead| {
        *sign = (strategy == Strategy::Polarised).then(|| sign.unwrap_or(head.sign(table)));
    };
    for node in nodes {
        if let Form::Term(Term::Mu { covariable: bound, sign, .. })
        | Form::Coterm(Coterm::MuTilde { variable: bound, sign, .. }) = &mut node.form
        {
            settle(sign, variables[bound.0 as usize].head);
        }
    }
    rec_arms.iter_mut().for_each(|arms| settle(&mut arms.sign, arms.head));
    corec_arms.iter_mut().for_each(|arms| settle(&mut arms.sign, arms.head));
}
