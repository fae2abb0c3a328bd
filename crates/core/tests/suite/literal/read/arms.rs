//! `rec`, `corec` and their kin, with their arms.

use super::Reader;
use super::grammar::bind;
use crate::literal::expr::{Expr, Form, Word};
use cutaway_core::Side;

impl Reader {
    pub(super) fn recursor(&mut self, keyword: &str) -> Expr {
        let word = match keyword.trim_start_matches("co") {
            "rec" => Word::Rec,
            "iter" => Word::Iter,
            "case" => Word::Case,
            _ => panic!("no expression starts with `{keyword}`"),
        };
        let sign = self.sign();
        let subject = (self.peek(0) != "{").then(|| self.before("as", Reader::app));
        let recursor = match self.vocabulary.member(self.peek(1)) {
            Some(member) => self.declared_recursor(word, &member.owner, subject),
            None => self.built_in_recursor(word, subject),
        };
        recursor.signed(sign)
    }

    fn built_in_recursor(&mut self, word: Word, subject: Option<Expr>) -> Expr {
        let (form, [base, step], operand) = if ["head", "tail"].contains(&self.peek(1)) {
            (Form::Corec(word), self.before("with", |this| this.arms(Side::Coterm)), self.app())
        } else if let Some(subject) = subject {
            let form = if ["left", "right"].contains(&self.peek(1)) { Form::SumCase } else { Form::RecAs(word) };
            (form, self.arms(Side::Term), subject)
        } else {
            (Form::Rec(word), self.before("with", |this| this.arms(Side::Term)), self.expr())
        };
        form.of([&base, &step, &operand])
    }

    /// The base arm first, however they are written. `side` is that of their binders and bodies.
    fn arms(&mut self, side: Side) -> [Expr; 2] {
        self.expect("{");
        let is_in_order = ["zero", "head", "left"].contains(&self.peek(0));
        let [first, second] = ["|", "}"].map(|closer| self.before(closer, |this| this.arm(side)));
        if is_in_order { [first, second] } else { [second, first] }
    }

    fn arm(&mut self, side: Side) -> Expr {
        let is_step = ["succ", "tail"].contains(&self.take().as_str());
        let name = self.before("→", Reader::name).unwrap_or_default();
        let body = if is_step { self.step(side) } else { self.expr() };
        bind(side, &name, &body)
    }

    /// `z. w`, `(x,y). w` or just `w`.
    fn step(&mut self, side: Side) -> Expr {
        if matches!([0, 2, 4, 5].map(|ahead| self.peek(ahead)), ["(", ",", ")", "."] | ["[", ",", "]", "."]) {
            let [_, first, _, second, _, _] = std::array::from_fn(|_| self.take());
            return Form::Pattern(side).of([&bind(side, &first, &bind(side, &second, &self.expr()))]);
        }
        let name = if self.peek(1) == "." { self.before(".", Reader::take) } else { String::new() };
        bind(side, &name, &self.expr())
    }
}
