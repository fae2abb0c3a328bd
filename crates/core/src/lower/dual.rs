//! Turns code into its dual, node by node. Every node keeps its id and changes its side.

use crate::code::{
    Arms, Code, Command, CorecArm, CorecArmsId, Coterm, CotermId, Form, RecArm, RecArmsId, Repeat, Term, TermId,
    TypeHead,
};
use crate::notation::Side;
use crate::table::MemberId;

#[inline(never)]
pub(super) fn flip(code: &mut Code) {
    code.stamp = Default::default();
    for id in code.parts_first() {
        code.stamp.span = code.node(id).note.span;
        let flipped = match code.node(id).form.clone() {
            // A name would be a term, so the dual has the body in its place. That has been flipped already.
            Form::Term(Term::Definition(instance)) => {
                *code.node_mut(id) = code.node(code[instance].body).clone();
                continue;
            }
            Form::Term(term) => Form::Coterm(dual_of_term(code, term)),
            Form::Coterm(coterm) => Form::Term(dual_of_coterm(coterm)),
        };
        code.node_mut(id).form = flipped;
        code.node_mut(id).note.written = None;
    }
    code.entry = command(code.entry);
    code.variables.iter_mut().for_each(|variable| variable.side = variable.side.dual());

    let rec_arms = std::mem::take(&mut code.rec_arms);
    let corec_arms = std::mem::take(&mut code.corec_arms);
    code.rec_arms = corec_arms.into_iter().map(|arms| dual_arms(arms, dual_of_corec_arm)).collect();
    for arms in rec_arms {
        let flipped = dual_arms(arms, |arm| dual_of_rec_arm(code, arm));
        code.corec_arms.push(flipped);
    }
}

fn term(id: CotermId) -> TermId {
    TermId(id.0)
}

fn coterm(id: TermId) -> CotermId {
    CotermId(id.0)
}

fn command(command: Command) -> Command {
    Command { term: term(command.coterm), coterm: coterm(command.term) }
}

fn member(member: MemberId) -> MemberId {
    MemberId::of_op(member.op().expect("declared types have been refused").dual())
}

fn repeat<From, To>(repeat: Repeat<From>, flip: fn(From) -> To) -> Repeat<To> {
    let Repeat { count, hole, layer, operand, .. } = repeat;
    Repeat { member: member(repeat.member), count, hole, layer: flip(layer), operand: flip(operand) }
}

fn dual_of_term(code: &mut Code, original: Term) -> Coterm {
    let destruct = |destructor, power, rest| Coterm::Destruct { destructor, power, arguments: Box::default(), rest };
    match original {
        Term::Variable(variable) => Coterm::Covariable(variable),
        Term::Free(name) => Coterm::Free(name),
        Term::Unit => Coterm::Empty,
        Term::Numeral(0) => destruct(MemberId::HEAD, 1, code.coterm(Coterm::Empty)),
        Term::Numeral(value) => {
            let zero = dual_of_term(code, Term::Numeral(0));
            destruct(MemberId::TAIL, value, code.coterm(zero))
        }
        Term::Construct { constructor, power, fields } => destruct(member(constructor), power, coterm(fields[0])),
        Term::Mu { covariable, sign, body } => Coterm::MuTilde { variable: covariable, sign, body: command(body) },
        Term::Pair { first, second } => Coterm::Copair { left: coterm(first), right: coterm(second) },
        Term::Corec { arms, seed } => Coterm::Rec { arms: RecArmsId(arms.0), rest: coterm(seed) },
        Term::Repeat(layers) => Coterm::Repeat(repeat(layers, coterm)),
        Term::Definition(_) | Term::Lambda { .. } | Term::Apply { .. } | Term::RecAs { .. } | Term::SuccOf { .. } => {
            unreachable!("functions and System T have been refused")
        }
    }
}

fn dual_of_coterm(original: Coterm) -> Term {
    match original {
        Coterm::Covariable(covariable) => Term::Variable(covariable),
        Coterm::Free(name) => Term::Free(name),
        Coterm::Empty => Term::Unit,
        Coterm::Destruct { destructor, power, rest, .. } => {
            Term::Construct { constructor: member(destructor), power, fields: [term(rest)].into() }
        }
        Coterm::MuTilde { variable, sign, body } => Term::Mu { covariable: variable, sign, body: command(body) },
        Coterm::Copair { left, right } => Term::Pair { first: term(left), second: term(right) },
        Coterm::Rec { arms, rest } => Term::Corec { arms: CorecArmsId(arms.0), seed: term(rest) },
        Coterm::Repeat(layers) => Term::Repeat(repeat(layers, term)),
        Coterm::Call { .. } => unreachable!("calls have been refused"),
    }
}

fn dual_arms<From, To>(original: Arms<From>, flip: impl FnMut(From) -> To) -> Arms<To> {
    let Arms { row, scheme, sign, head, span, is_encoded, arms, captures } = original;
    let row = row.dual().expect("declared types have been refused");
    Arms { row, scheme, sign, head, span, is_encoded, arms: arms.into_iter().map(flip).collect(), captures }
}

/// `zero → v` becomes `head _ → e`.
fn dual_of_rec_arm(code: &mut Code, arm: RecArm) -> CorecArm {
    let covariable = arm.fields.first().copied().unwrap_or_else(|| code.fresh(Side::Coterm, "_", TypeHead::Open));
    let next_seed = arm.results.first().copied();
    CorecArm { arguments: Vec::new(), covariable, next_seed, body: coterm(arm.body), pattern: None, corecursion: None }
}

fn dual_of_corec_arm(arm: CorecArm) -> RecArm {
    let results = arm.next_seed.into_iter().collect();
    RecArm { fields: vec![arm.covariable], results, body: term(arm.body), pattern: None, recursion: None }
}
