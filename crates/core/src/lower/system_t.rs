//! System T needs no focusing, only to know which of its terms are values.

use crate::code::{Code, Form, Term};
use crate::setup::Strategy;

pub(super) fn classify(code: &mut Code, strategy: Strategy) {
    for id in code.parts_first() {
        let Form::Term(term) = &code.node(id).form else { continue };
        let computes = match *term {
            Term::Apply { .. } | Term::RecAs { .. } => true,
            Term::Definition(instance) => code.computes(code[instance].body),
            // By value, the machines reduce under `succ`.
            Term::Construct { power, ref fields, .. } if strategy == Strategy::ByValue && code.computes(fields[0]) => {
                code.node_mut(id).form = Form::Term(Term::SuccOf { power, operand: fields[0] });
                true
            }
            _ => false,
        };
        code.node_mut(id).computes = computes;
    }
}
