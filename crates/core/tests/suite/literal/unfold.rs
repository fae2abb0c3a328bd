//! From an entry to one command with no sugar, in which only recursive definitions are still named.

use super::binding::{cut, fresh};
use super::expr::{Expr, Form, Name, Reference};
use super::program::Program;
use super::types::Type;
use cutaway_core::Side;
use std::collections::{BTreeMap, BTreeSet};

pub struct Code {
    pub command: Expr,
    /// The bodies that references stand for. Each use from outside a cycle has its own copy of that cycle.
    pub copies: Vec<Expr>,
}

impl Code {
    pub fn map(&self, change: impl Fn(&Expr) -> Expr) -> Code {
        Code { command: change(&self.command), copies: self.copies.iter().map(change).collect() }
    }
}

/// The last entry, with no annotations either.
pub fn expanded(source: &str) -> Expr {
    Program::new(source).code().command.without_annotations()
}

impl Program {
    pub fn code(&self) -> Code {
        let mut copies = Vec::new();
        let entry = self.entry.as_ref().expect("there is an entry");
        let entry = self.unfolded(entry, &BTreeMap::new(), &mut copies);
        if entry.form == Form::Cut {
            return Code { command: entry, copies };
        }
        let mut answers = (0..).map(|primes| (Side::Coterm, format!("α{}", "'".repeat(primes)).into()));
        let answer = answers.find(|name| !entry.free.contains(name)).unwrap();
        Code { command: cut(&entry, &Form::Var(answer).of([])), copies }
    }

    /// A state that is printed in full, just as it stands: nothing is unfolded, expanded or focused.
    pub fn state(&self, text: &str) -> Expr {
        self.with_references(&self.reader(text).body(&[]))
    }

    pub fn with_references(&self, expr: &Expr) -> Expr {
        let recursive = self.definitions.iter().filter(|(_, definition)| definition.is_recursive);
        recursive.fold(expr.clone(), |expr, (name, _)| {
            expr.substitute(&(Side::Term, name.as_str().into()), &reference(name, 0))
        })
    }

    /// `cycle` gives the copy of each recursive definition in whose cycle `expr` stands.
    fn unfolded(&self, expr: &Expr, cycle: &BTreeMap<String, usize>, copies: &mut Vec<Expr>) -> Expr {
        let mut unfolded = with_own_type_variables(expr, &fresh(Side::Term).1).without_sugar();
        for name in expr.free.iter().filter(|name| name.0 == Side::Term) {
            let text = &*name.1;
            if let Some(&copy) = cycle.get(text) {
                unfolded = unfolded.substitute(name, &reference(text, copy));
            } else if let Some(owner) = self.owner(text) {
                unfolded = replace_each(&unfolded, name, &mut || owner.one_use(text, copies));
            }
        }
        unfolded
    }

    fn owner(&self, name: &str) -> Option<&Program> {
        if self.definitions.contains_key(name) { Some(self) } else { self.library.as_ref()?.owner(name) }
    }

    fn one_use(&self, name: &str, copies: &mut Vec<Expr>) -> Expr {
        let definition = &self.definitions[name];
        if !definition.is_recursive {
            return self.unfolded(&definition.body, &BTreeMap::new(), copies);
        }
        let members = self.reached_from(name).into_iter().filter(|other| self.reached_from(other).contains(name));
        let cycle: BTreeMap<String, usize> = members.zip(copies.len()..).collect();
        copies.resize(copies.len() + cycle.len(), Form::Unit.of([]));
        for (member, &copy) in &cycle {
            copies[copy] = self.unfolded(&self.definitions[member].body, &cycle, copies);
        }
        reference(name, cycle[name])
    }

    /// `name`, and the definitions of this program that it uses, however indirectly.
    fn reached_from(&self, name: &str) -> BTreeSet<String> {
        let mut reached = BTreeSet::new();
        let mut pending = vec![name];
        while let Some(next) = pending.pop() {
            if let Some(definition) = self.definitions.get(next)
                && reached.insert(next.to_owned())
            {
                pending.extend(definition.body.free.iter().map(|name| &*name.1));
            }
        }
        reached
    }
}

fn reference(name: &str, copy: usize) -> Expr {
    Form::Recursive(Reference { name: name.to_owned(), copy }).of([])
}

/// Substitutes a new closed term at each occurrence.
fn replace_each(expr: &Expr, name: &Name, make: &mut impl FnMut() -> Expr) -> Expr {
    match expr.form {
        _ if !expr.free.contains(name) => expr.clone(),
        Form::Var(_) => make(),
        _ => expr.map(|part| replace_each(part, name, make)),
    }
}

/// Each use of a definition chooses the variables of its annotations afresh.
fn with_own_type_variables(expr: &Expr, suffix: &str) -> Expr {
    let expr = expr.map(|part| with_own_type_variables(part, suffix));
    let Form::Annotated(ty) = &expr.form else { return expr };
    Form::Annotated(ty.instantiated(&|name| Type::Variable(format!("{name}{suffix}")))).of(&expr.parts)
}
