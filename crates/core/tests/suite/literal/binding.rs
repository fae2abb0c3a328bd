//! Making binders, capture-avoiding substitution, and equality up to bound names.

use super::expr::{Expr, Form, Name};
use cutaway_core::Side;
use std::sync::atomic::{AtomicU64, Ordering};

/// No source can spell it, and it is never given twice.
pub fn fresh(side: Side) -> Name {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    (side, format!("#{}", COUNT.fetch_add(1, Ordering::Relaxed)).into())
}

/// `x. body(x)`, with a fresh `x`.
pub fn binder(side: Side, body: impl FnOnce(&Expr) -> Expr) -> Expr {
    let name = fresh(side);
    Form::Binder(name.clone()).of([&body(&Form::Var(name).of([]))])
}

/// `x…. body(x…)`, with `count` fresh variables.
pub fn binders(count: usize, body: impl FnOnce(&[Expr]) -> Expr) -> Expr {
    let names: Vec<Name> = (0..count).map(|_| fresh(Side::Term)).collect();
    let variables: Vec<Expr> = names.iter().map(|name| Form::Var(name.clone()).of([])).collect();
    names.into_iter().rfold(body(&variables), |body, name| Form::Binder(name).of([&body]))
}

pub fn cut(term: &Expr, coterm: &Expr) -> Expr {
    Form::Cut.of([term, coterm])
}

pub fn mu(command: impl FnOnce(&Expr) -> Expr) -> Expr {
    Form::Mu.of([&binder(Side::Coterm, command)])
}

pub fn mu_tilde(command: impl FnOnce(&Expr) -> Expr) -> Expr {
    Form::MuTilde.of([&binder(Side::Term, command)])
}

impl Expr {
    /// For `x. body`, this is `body[value/x]`.
    pub fn open(&self, value: &Expr) -> Expr {
        let (Form::Binder(name), [body]) = self.shape() else { panic!("{self:?} binds nothing") };
        body.substitute(name, value)
    }

    /// For `x…. body`, this is `body[values/x…]`.
    pub fn open_all<'a>(&self, values: impl IntoIterator<Item = &'a Expr>) -> Expr {
        values.into_iter().fold(self.clone(), |body, value| body.open(value))
    }

    /// `self[value/name]`.
    pub fn substitute(&self, name: &Name, value: &Expr) -> Expr {
        match &self.form {
            _ if !self.free.contains(name) => self.clone(),
            Form::Var(_) => value.clone(),
            Form::Binder(bound) if value.free.contains(bound) => {
                binder(bound.0, |renamed| self.open(renamed).substitute(name, value))
            }
            _ => self.map(|part| part.substitute(name, value)),
        }
    }
}

/// Up to bound names.
impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        are_alike(self, other, &mut Vec::new())
    }
}

fn are_alike<'a>(one: &'a Expr, other: &'a Expr, binders: &mut Vec<[&'a Name; 2]>) -> bool {
    match (&one.form, &other.form) {
        (Form::Var(this), Form::Var(that)) => match binders.iter().rfind(|pair| pair[0] == this || pair[1] == that) {
            Some(pair) => *pair == [this, that],
            None => this == that,
        },
        (Form::Binder(this), Form::Binder(that)) => {
            binders.push([this, that]);
            let alike = this.0 == that.0 && are_alike(&one.parts[0], &other.parts[0], binders);
            binders.pop();
            alike
        }
        (this, that) => {
            let has_same_top = this == that && one.sign == other.sign && one.parts.len() == other.parts.len();
            has_same_top && one.parts.iter().zip(&other.parts).all(|(a, b)| are_alike(a, b, binders))
        }
    }
}
