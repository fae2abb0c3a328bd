//! Expressions. Each construct has a function of its own, which keeps the frames of the recursion small.

use super::{Builder, Pair, Parts, Rule, lambdas};
use crate::diagnostic::{Outcome, Span, fail};
use crate::notation::{Op, Side, lowered};
use crate::syntax::place::Place;
use crate::syntax::surface::{Expr, Form, Power, Word};

impl Builder<'_> {
    pub(super) fn expr(&self, pair: Pair) -> Outcome<Expr> {
        let span = self.span(&pair);
        let mut parts = Parts::of(pair);
        let mut arguments = Vec::new();
        let mut last_dot = span;
        loop {
            let hint = "a call stack ends in a coterm: `2 · 3 · α`";
            let link = self.app(parts.need(Rule::app, last_dot, "nothing follows this `·`", hint)?)?;
            match parts.take(Rule::push) {
                Some(dot) => last_dot = self.span(&dot),
                None if arguments.is_empty() => return Ok(link),
                None => return Ok(Expr::new(span, Form::Chain { arguments, rest: Box::new(link) })),
            }
            arguments.push(link);
        }
    }

    pub(super) fn app(&self, pair: Pair) -> Outcome<Expr> {
        let span = self.span(&pair);
        let mut parts = Parts::of(pair);
        let prefixes: Vec<Pair> = std::iter::from_fn(|| parts.take(Rule::prefix)).collect();
        let mut head = parts.pairs.next().map(|atom| self.atom(atom)).transpose()?;
        for prefix in prefixes.into_iter().rev() {
            head = Some(self.prefixed(prefix, head)?);
        }
        let Some(head) = head else { return fail(span, "something is missing here", "write a term") };
        let mut arguments = Vec::new();
        for atom in parts.pairs {
            arguments.push(self.atom(atom)?);
        }
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(Expr::new(span, Form::Apply { function: Box::new(head), arguments }))
    }

    #[inline(never)]
    fn prefixed(&self, prefix: Pair, operand: Option<Expr>) -> Outcome<Expr> {
        let start = self.span(&prefix);
        let mut parts = Parts::of(prefix);
        let op = op_of(parts.take(Rule::op));
        let power = parts.take(Rule::power).map_or(Ok(Power::Count(1)), |power| self.power(power))?;
        let span = operand.as_ref().map_or(start, |operand| start.to(operand.span));
        Ok(Expr::new(span, Form::Op { op, power, operand: operand.map(Box::new) }))
    }

    fn power(&self, pair: Pair) -> Outcome<Power> {
        let whole = self.span(&pair);
        let Some(exponent) = pair.into_inner().next() else {
            return fail(whole, "this `^` has no exponent", "write a number or a `param`, as in `tail^3 (head α)`");
        };
        let text: String = exponent.as_str().chars().map(|c| lowered(c).unwrap_or(c)).collect();
        let span = self.span(&exponent);
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            self.number(&text, span).map(Power::Count)
        } else {
            Ok(Power::Param(Word { text: text.into(), span }))
        }
    }

    fn atom(&self, pair: Pair) -> Outcome<Expr> {
        let span = self.span(&pair);
        let form = match pair.as_rule() {
            Rule::name => Ok(Form::Name(pair.as_str().into())),
            Rule::numeral => self.number(pair.as_str(), span).map(Form::Numeral),
            Rule::op => Ok(Form::Op { op: op_of(Some(pair)), power: Power::Count(1), operand: None }),
            Rule::lambda => self.lambda(pair, span),
            Rule::bind => self.bind(pair, span),
            Rule::let_in => self.let_in(pair, span),
            Rule::if_then => self.if_then(pair, span),
            Rule::cut => self.cut(pair, span),
            Rule::round => return self.round(pair, span),
            Rule::square => self.square(pair, span),
            Rule::corecursor => self.corecursor(pair, span),
            _ => self.recursor(pair, span),
        };
        form.map(|form| Expr::new(span, form))
    }

    #[inline(never)]
    fn lambda(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let mut parts = Parts::of(pair);
        let parameters = self.parameters(&mut parts)?;
        let Some(last) = parameters.last() else {
            return fail(span, "this λ binds no name", "write `λx. …`; words such as `head` and `in` are reserved");
        };
        if parts.take(Rule::dot).or_else(|| parts.take(Rule::arrow)).is_none() {
            let hint = format!("end the names with a dot, as in `λ{}. …`", parameters[0].name.text);
            return fail(span.to(last.name.span), "this λ is missing its `.`", hint);
        }
        let hint = "put a term after the `.`; one on the next line must be indented";
        let body = self.app(parts.need(Rule::app, span, "this λ has no body", hint)?)?;
        Ok(lambdas(parameters, body).form)
    }

    #[inline(never)]
    fn bind(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let mut parts = Parts::of(pair);
        let side = parts.take(Rule::mu).map_or(Side::Coterm, |_| Side::Term);
        parts.take(Rule::mu_tilde);
        let sign = parts.sign();
        let hint = side.pick("write `μα.⟨… ‖ …⟩`", "write `μ̃x.⟨… ‖ …⟩`");
        let no_name = side.pick("this μ binds no name", "this μ̃ binds no name");
        let name = self.word(&parts.need(Rule::name, span, no_name, hint)?);
        let no_dot = side.pick("this μ is missing its `.`", "this μ̃ is missing its `.`");
        parts.need(Rule::dot, span.to(name.span), no_dot, hint)?;
        let Some(body) = parts.pairs.next() else { return fail(span, "a command is missing after the `.`", hint) };
        let body = Box::new(self.atom(body)?);
        Ok(match side {
            Side::Term => Form::Mu { covariable: name, sign, body },
            Side::Coterm => Form::MuTilde { variable: name, sign, body },
        })
    }

    #[inline(never)]
    fn if_then(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let hint = "write `if b then … else …`";
        let mut parts = Parts::of(pair);
        parts.take(Rule::if_word);
        let condition = Box::new(self.app(parts.need(Rule::app, span, "this `if` has no condition", hint)?)?);
        parts.need(Rule::then_word, span, "this `if` is missing its `then`", hint)?;
        let if_true = Box::new(self.app(parts.need(Rule::app, span, "this `if` has no term after `then`", hint)?)?);
        parts.need(Rule::else_word, span, "this `if` is missing its `else`", hint)?;
        let if_false =
            Box::new(self.app(parts.need(Rule::app, span, "this `if` has no term after `else`", hint)?)?);
        Ok(Form::If { condition, if_true, if_false })
    }

    #[inline(never)]
    fn let_in(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let hint = "write `let x = … in …`; for a function, `let f = λx. … in …`";
        let mut parts = Parts::of(pair);
        parts.take(Rule::let_word);
        let name = self.word(&parts.need(Rule::name, span, "this `let` binds no name", hint)?);
        parts.need(Rule::equals, span.to(name.span), "this `let` needs `=` after its name", hint)?;
        let bound = self.app(parts.need(Rule::app, span, "this `let` has no term after `=`", hint)?)?;
        let top_level = "write `let x = … in …`, or drop `let` to make a definition";
        parts.need(Rule::in_word, span, "this `let` is missing its `in`", top_level)?;
        let hint = "put one there; one on the next line must be indented";
        let body = self.app(parts.need(Rule::app, span, "this `let` has no term after `in`", hint)?)?;
        Ok(Form::Let { variable: name, bound: Box::new(bound), body: Box::new(body) })
    }

    #[inline(never)]
    fn cut(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let hint = "a command is `⟨term ‖ coterm⟩`, in ASCII `<term || coterm>`";
        let mut parts = self.inside(pair, Place::Cut)?;
        let term = self.expr(parts.need(Rule::expr, span, "this command has no term before `‖`", hint)?)?;
        parts.need(Rule::bar, span, "this command is missing its `‖`", hint)?;
        let coterm = self.expr(parts.need(Rule::expr, span, "this command has no coterm after `‖`", hint)?)?;
        Ok(Form::Cut { term: Box::new(term), coterm: Box::new(coterm) })
    }

    #[inline(never)]
    fn round(&self, pair: Pair, span: Span) -> Outcome<Expr> {
        let hint = "a pair is `(a, b)`";
        let mut parts = self.inside(pair, Place::Round)?;
        if parts.pairs.peek().is_none() {
            return Ok(Expr::new(span, Form::Unit));
        }
        let first = self.expr(parts.need(Rule::expr, span, "these brackets start with no term", hint)?)?;
        let form = if parts.take(Rule::comma).is_some() {
            let second = self.expr(parts.need(Rule::expr, span, "this pair is missing a component", hint)?)?;
            Form::Pair { first: Box::new(first), second: Box::new(second) }
        } else if parts.take(Rule::colon).is_some() {
            let ty = parts.need(Rule::ty, span, "the type is missing after `:`", "write `(x : Nat)`")?;
            Form::Annotated { inner: Box::new(first), annotation: Box::new(self.ty(ty)?) }
        } else {
            return Ok(Expr { span, form: first.form, is_bracketed: true });
        };
        Ok(Expr::new(span, form))
    }

    #[inline(never)]
    fn square(&self, pair: Pair, span: Span) -> Outcome<Form> {
        let message = "square brackets hold two coterms or none";
        let hint = "write `[e, f]`; to group, use `( )`";
        let mut parts = self.inside(pair, Place::Square)?;
        if parts.pairs.peek().is_none() {
            return Ok(Form::Empty);
        }
        let first = self.expr(parts.need(Rule::expr, span, message, hint)?)?;
        parts.need(Rule::comma, span, message, hint)?;
        let second = self.expr(parts.need(Rule::expr, span, message, hint)?)?;
        Ok(Form::Copair { left: Box::new(first), right: Box::new(second) })
    }
}

fn op_of(pair: Option<Pair>) -> Op {
    pair.and_then(|pair| Op::named(pair.as_str())).expect("the grammar puts an op here")
}
