//! The table of sugar, one match arm a row. Numerals and powers are expanded as they are read.

use super::binding::{binder, binders, cut, mu, mu_tilde};
use super::declared::{self, Signature};
use super::expr::{Expr, Form::*, Op::*, Word};
use cutaway_core::Side;

impl Expr {
    pub fn without_sugar(&self) -> Expr {
        let expr = self.map(Expr::without_sugar);
        // μ̃x.⟨N ‖ α⟩, from x. N
        let then = |body: &Expr, alpha: &Expr| mu_tilde(|x| cut(&body.open(x), alpha));
        match expr.shape() {
            (Apply, [m, n]) => mu(|alpha| cut(m, &mu_tilde(|x| cut(n, &mu_tilde(|y| cut(x, &Push.of([y, alpha]))))))),
            (Let, [m, n]) => mu(|alpha| cut(m, &then(n, alpha))),
            (RecAs(word), [base, step, m]) => {
                mu(|alpha| cut(m, &Rec(*word).of([base, step, alpha]).signed(expr.sign))).signed(expr.sign)
            }
            (MatchAs(word, ty), [arms @ .., m]) => {
                let recursor = |alpha: &Expr| Match(*word, ty.clone()).of(arms.iter().chain([alpha]));
                mu(|alpha| cut(m, &recursor(alpha).signed(expr.sign))).signed(expr.sign)
            }
            (SumCase, [n, p, m]) => {
                mu(|alpha| cut(m, &Copair.of([&then(n, alpha), &then(p, alpha)]))).signed(expr.sign)
            }
            // cocase { d x… α → μ̃_.⟨M ‖ α⟩ | … } with ()
            (Object(ty), arms) => {
                let answer = |m: &Expr| binder(Side::Coterm, |alpha| mu_tilde(|_| cut(m, alpha)));
                let arm = |(signature, m): (&Signature, &Expr)| {
                    binders(signature.fields.len(), |arguments| answer(&m.open_all(arguments)))
                };
                let parts: Vec<Expr> = ty.signatures.iter().zip(arms).map(arm).chain([Unit.of([])]).collect();
                Comatch(Word::Case, ty.clone()).of(&parts).signed(expr.sign)
            }
            (Ask(destructor), operands) => asked(destructor, operands),
            (BareMember(member), _) => match member.owner.side {
                Side::Term => {
                    function(member.fields.len(), |fields| mu(|alpha| cut(&Member(member.clone()).of(fields), alpha)))
                }
                Side::Coterm => function(1 + member.fields.len(), |operands| asked(member, operands)),
            },
            (Observe(op), [m]) => mu(|alpha| cut(m, &op.of(alpha))),
            (Bare(op), _) => Lambda.of([&binder(Side::Term, |x| match op.side() {
                Side::Term => mu(|alpha| cut(&op.of(x), alpha)),
                Side::Coterm => mu(|alpha| cut(x, &op.of(alpha))),
            })]),
            // z. μα.⟨z ‖ fst (μ̃x.⟨z ‖ snd (μ̃y.⟨v ‖ α⟩)⟩)⟩
            (Pattern(Side::Term), [v]) => binder(Side::Term, |z| {
                mu(|alpha| cut(z, &Fst.of(&mu_tilde(|x| cut(z, &Snd.of(&then(&v.open(x), alpha)))))))
            }),
            // α. μ̃x.⟨left (μβ.⟨right (μγ.⟨x ‖ e⟩) ‖ α⟩) ‖ α⟩
            (Pattern(Side::Coterm), [e]) => binder(Side::Coterm, |alpha| {
                mu_tilde(|x| {
                    let second = |beta: &Expr| Right.of(&mu(|gamma| cut(x, &e.open(beta).open(gamma))));
                    cut(&Left.of(&mu(|beta| cut(&second(beta), alpha))), alpha)
                })
            }),
            _ => expr.clone(),
        }
    }

    /// With `rec` and `corec` for `iter`, `case` and their duals, where they differ from them only on screen.
    pub fn with_plain_words(&self) -> Expr {
        let expr = self.map(Expr::with_plain_words);
        let form = match &expr.form {
            Rec(_) => Rec(Word::Rec),
            Corec(_) => Corec(Word::Rec),
            Match(Word::Iter, ty) => Match(Word::Rec, ty.clone()),
            Comatch(Word::Iter, ty) => Comatch(Word::Rec, ty.clone()),
            _ => return expr,
        };
        form.of(&expr.parts).signed(expr.sign)
    }

    pub fn without_annotations(&self) -> Expr {
        match self.shape() {
            (Annotated(_), [inner]) => inner.without_annotations(),
            _ => self.map(Expr::without_annotations),
        }
    }

    pub fn without_signs(&self) -> Expr {
        self.map(Expr::without_signs).signed(None)
    }
}

/// `μα.⟨M ‖ d N… α⟩`, from `M N…`.
fn asked(destructor: &declared::Member, operands: &[Expr]) -> Expr {
    mu(|alpha| cut(&operands[0], &Member(destructor.clone()).of(operands[1..].iter().chain([alpha]))))
}

/// `λx…. body(x…)`.
fn function(count: usize, body: impl FnOnce(&[Expr]) -> Expr) -> Expr {
    fn with_lambdas(expr: &Expr) -> Expr {
        if matches!(expr.form, Binder(_)) { Lambda.of([&expr.map(with_lambdas)]) } else { expr.clone() }
    }
    with_lambdas(&binders(count, body))
}
