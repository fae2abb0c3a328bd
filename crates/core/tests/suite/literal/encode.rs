//! `rec` as `iter`, and `corec` as `coiter`.

use super::binding::binder;
use super::expr::{Expr, Form::*, Op::*, Word};
use cutaway_core::Encodings;
use cutaway_core::Side::{Coterm, Term};

impl Expr {
    pub fn encoded(&self, encodings: Encodings) -> Expr {
        let expr = self.map(|part| part.encoded(encodings));
        match expr.shape() {
            // iter {zero p → (zero p, v) | succ → (x,y). (succ x, w)} with snd E
            (Rec(Word::Rec | Word::Case), [v, w, e]) if encodings.rec_as_iter => {
                let base = match &v.form {
                    Binder((_, payload)) if payload.is_empty() => v.map(|v| Pair.of([&Zero.of(&Unit.of([])), v])),
                    _ => binder(Term, |p| Pair.of([&Zero.of(p), &v.open(p)])),
                };
                let both = binder(Term, |x| binder(Term, |y| Pair.of([&Succ.of(x), &w.open(x).open(y)])));
                let step = binder(Term, |_| Pattern(Term).of([&both]).without_sugar());
                Rec(Word::Iter).of([&base, &step, &Snd.of(e)]).signed(expr.sign)
            }
            // coiter {head α → [head α, e] | tail → [β,γ]. [tail β, f]} with right V
            (Corec(Word::Rec | Word::Case), [e, f, seed]) if encodings.corec_as_coiter => {
                let base = binder(Coterm, |alpha| Copair.of([&Head.of(alpha), &e.open(alpha)]));
                let both = binder(Coterm, |beta| {
                    binder(Coterm, |gamma| Copair.of([&Tail.of(beta), &f.open(beta).open(gamma)]))
                });
                let step = binder(Coterm, |_| Pattern(Coterm).of([&both]).without_sugar());
                Corec(Word::Iter).of([&base, &step, &Right.of(seed)]).signed(expr.sign)
            }
            _ => expr.clone(),
        }
    }
}
