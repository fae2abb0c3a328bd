//! The paper's two encodings, on numbers and streams.

use crate::code::{
    Code, CorecArmsId, Coterm, CotermId, Form, NodeId, Note, Origin, PairPattern, RecArm, RecArmsId, Term, TermId,
    TypeHead, Variable,
};
use crate::notation::{Scheme, Side};
use crate::setup::Encodings;
use crate::table::{MemberId, RowId};

pub(super) fn encode(code: &mut Code, encodings: Encodings, is_as_typed: &dyn Fn(NodeId) -> bool) {
    if encodings.is_empty() {
        return;
    }
    for id in code.parts_first().into_iter().filter(|&id| !is_as_typed(id)) {
        code.stamp = Note { span: code.node(id).note.span, origin: Origin::Encoding, written: None };
        let encoded = match code.node(id).form {
            Form::Coterm(Coterm::Rec { arms, rest })
                if encodings.rec_as_iter && code[arms].row == RowId::NUMBERED && code[arms].scheme != Scheme::Iter =>
            {
                Form::Coterm(rec_as_iter(code, arms, rest))
            }
            Form::Term(Term::Corec { arms, seed })
                if encodings.corec_as_coiter
                    && code[arms].row == RowId::STREAM
                    && code[arms].scheme != Scheme::Iter =>
            {
                Form::Term(corec_as_coiter(code, arms, seed))
            }
            _ => continue,
        };
        code.node_mut(id).form = encoded;
    }
}

/// `rec {zero p → v | succ x → y. w} with E` becomes
/// `iter {zero p → (zero p, v) | succ → (x,y). (succ x, w)} with snd E`.
fn rec_as_iter(code: &mut Code, id: RecArmsId, rest: CotermId) -> Coterm {
    let mut arms = code[id].clone();
    let [zero, succ] = &mut arms.arms[..] else { unreachable!("a number has two constructors") };

    let rebuilt = match zero.fields.first() {
        None => code.term(Term::Numeral(0)),
        Some(&p) => {
            let p = named(code, p, "p");
            let payload = code.variable(p);
            code.construct(MemberId::ZERO, 1, [payload])
        }
    };
    zero.body = code.term(Term::Pair { first: rebuilt, second: zero.body });

    let x = named(code, succ.fields[0], "x");
    let y = succ.results[0];
    let predecessor = code.variable(x);
    let rebuilt = code.construct(MemberId::SUCC, 1, [predecessor]);
    let both = code.term(Term::Pair { first: rebuilt, second: succ.body });
    let pair = TypeHead::Row(RowId::PRODUCT);
    let (result, body) = code.pair_pattern(x, y, both, pair);
    let fields = vec![code.fresh(Side::Term, "_", TypeHead::Row(RowId::NUMBERED))];
    let pattern = Some(PairPattern { first: x, second: y, body: both.0 });
    *succ = RecArm { fields, results: vec![result], body, pattern, recursion: None };

    arms.scheme = Scheme::Iter;
    arms.head = pair;
    arms.is_encoded = true;
    code.rec_arms[id.0 as usize] = arms;
    Coterm::Rec { arms: id, rest: code.destruct(MemberId::SND, 1, &[], rest) }
}

/// `corec {head α → e | tail β → γ. f} with V` becomes
/// `coiter {head α → [head α, e] | tail → [β,γ]. [tail β, f]} with right V`.
fn corec_as_coiter(code: &mut Code, id: CorecArmsId, seed: TermId) -> Term {
    let mut arms = code[id].clone();
    let [head, tail] = &mut arms.arms[..] else { unreachable!("a stream has two destructors") };

    let alpha = named(code, head.covariable, "α");
    let alpha = code.covariable(alpha);
    let asked_again = code.destruct(MemberId::HEAD, 1, &[], alpha);
    head.body = code.coterm(Coterm::Copair { left: asked_again, right: head.body });

    let beta = named(code, tail.covariable, "β");
    let gamma = tail.next_seed.expect("a stream's tail arm has a next seed");
    let rest = code.covariable(beta);
    let asked_again = code.destruct(MemberId::TAIL, 1, &[], rest);
    let both = code.coterm(Coterm::Copair { left: asked_again, right: tail.body });
    let sum = TypeHead::Row(RowId::SUM);
    let (next_seed, body) = code.copair_pattern(beta, gamma, both, sum);
    tail.covariable = code.fresh(Side::Coterm, "_", TypeHead::Row(RowId::STREAM));
    tail.next_seed = Some(next_seed);
    tail.body = body;
    tail.pattern = Some(PairPattern { first: beta, second: gamma, body: both.0 });

    arms.scheme = Scheme::Iter;
    arms.head = sum;
    arms.is_encoded = true;
    code.corec_arms[id.0 as usize] = arms;
    Term::Corec { arms: id, seed: code.construct(MemberId::RIGHT, 1, [seed]) }
}

/// A `_` that an encoding must mention gets a name.
fn named(code: &mut Code, variable: Variable, name: &str) -> Variable {
    let written = &mut code.variables[variable.0 as usize].name;
    if &**written == "_" {
        *written = name.into();
    }
    variable
}
