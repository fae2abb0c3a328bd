//! One expression grammar for terms, coterms and commands.

use super::Reader;
use super::tokens::starts_name;
use crate::literal::binding::fresh;
use crate::literal::expr::{Expr, Form, Op};
use crate::literal::types::Type;
use cutaway_core::Side;

fn op_named(word: &str) -> Option<Op> {
    let words = ["zero", "succ", "left", "right", "head", "tail", "fst", "snd"];
    let ops = [Op::Zero, Op::Succ, Op::Left, Op::Right, Op::Head, Op::Tail, Op::Fst, Op::Snd];
    words.iter().position(|&found| found == word).map(|index| ops[index])
}

fn repeated(op: Op, count: usize, operand: Expr) -> Expr {
    (0..count).fold(operand, |inner, _| op.of(&inner))
}

fn without_operand(op: Op) -> Expr {
    if op == Op::Zero { op.of(&Form::Unit.of([])) } else { Form::Bare(op).of([]) }
}

pub(super) fn bind(side: Side, name: &str, body: &Expr) -> Expr {
    Form::Binder((side, name.into())).of([body])
}

impl Reader {
    pub(super) fn expr(&mut self) -> Expr {
        let first = self.app();
        if self.eat("·") { Form::Push.of([&first, &self.expr()]) } else { first }
    }

    pub(super) fn app(&mut self) -> Expr {
        let mut applied = self.prefixed();
        while self.is_at_atom() {
            applied = Form::Apply.of([&applied, &self.atom()]);
        }
        applied
    }

    fn is_at_atom(&self) -> bool {
        let next = self.peek(0);
        next.starts_with(|c: char| starts_name(c) || c.is_ascii_digit() || "λμ⟨([{".contains(c))
            && !["with", "as", "in"].contains(&next)
            && !(self.vocabulary.has_if && ["then", "else"].contains(&next))
    }

    fn prefixed(&mut self) -> Expr {
        let Some(op) = op_named(self.peek(0)) else { return self.atom() };
        self.take();
        match self.power() {
            count if self.is_at_atom() => repeated(op, count, self.prefixed()),
            1 => without_operand(op),
            _ => panic!("a power needs an operand here"),
        }
    }

    fn atom(&mut self) -> Expr {
        if let Some(name) = self.name() {
            return Form::Var((Side::Term, name.into())).of([]);
        }
        match self.take().as_str() {
            "λ" => self.function(),
            "μ" => self.abstraction(Form::Mu, Side::Coterm),
            "μ\u{303}" => self.abstraction(Form::MuTilde, Side::Term),
            "{" => self.observed(),
            "if" => self.conditional(),
            "let" => {
                let name = self.before("=", Reader::take);
                Form::Let.of([&self.before("in", Reader::app), &bind(Side::Term, &name, &self.app())])
            }
            "⟨" => {
                let term = self.expr();
                assert!(self.eat("‖") || self.eat("|"), "a cut has no bar before `{}`", self.peek(0));
                Form::Cut.of([&term, &self.before("⟩", Reader::expr)])
            }
            "(" if self.eat(")") => Form::Unit.of([]),
            "(" => Form::Bracket.of([&self.before(")", Reader::round)]),
            "[" if self.eat("]") => Form::Empty.of([]),
            "[" => Form::Copair.of([&self.before(",", Reader::expr), &self.before("]", Reader::expr)]),
            token => match (token.parse(), op_named(token)) {
                (Ok(count), _) => repeated(Op::Succ, count, without_operand(Op::Zero)),
                (_, Some(op)) => without_operand(op),
                _ => self.recursor(token),
            },
        }
    }

    fn abstraction(&mut self, form: Form, bound: Side) -> Expr {
        let sign = self.sign();
        form.of([&bind(bound, &self.before(".", Reader::take), &self.atom())]).signed(sign)
    }

    /// `(a, b, c)` is `(a, (b, c))`, so that the elements of a stream can be read.
    pub(super) fn round(&mut self) -> Expr {
        let first = self.expr();
        if self.eat(":") {
            return Form::Annotated(self.ty()).of([&first]);
        }
        if self.eat(",") { Form::Pair.of([&first, &self.round()]) } else { first }
    }

    fn function(&mut self) -> Expr {
        let is_bracketed = self.eat("(");
        let name = self.take();
        let annotation = self.eat(":").then(|| self.ty());
        if is_bracketed {
            self.expect(")");
        }
        let body = if self.eat(".") { self.app() } else { self.function() };
        let function = Form::Lambda.of([&bind(Side::Term, &name, &body)]);
        let Some(from) = annotation else { return function };
        let unknown = Type::Variable(fresh(Side::Term).1.to_string());
        Form::Annotated(Type::function(&from, &unknown)).of([&function])
    }
}
