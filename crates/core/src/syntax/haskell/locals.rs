//! The bindings of a `let` or `where`. Ours binds one name and is not recursive, so they are put in order, and a
//! recursive function becomes a definition that takes the variables that it used as further parameters.

use super::tree::{Binding, Clause, Expr, Pattern};
use super::writer::{Code, LINE, Meaning, Writer};
use crate::graph;
use std::collections::BTreeSet;

fn mentions<'a>(binding: &Binding<'a>) -> BTreeSet<&'a str> {
    binding.clauses.iter().flat_map(|clause| clause.mentions.iter().copied()).collect()
}

/// The equations of a binding that is a function, whether it has parameters or is a λ.
fn equations<'a>(binding: &'a Binding<'a>) -> Option<&'a [Clause<'a>]> {
    let first = &binding.clauses[0];
    match &first.branches[0].body {
        _ if !first.patterns.is_empty() => Some(&binding.clauses),
        Expr::Lambda(clause) if first.locals.is_empty() && first.branches[0].guard.is_none() => {
            Some(std::slice::from_ref(clause))
        }
        _ => None,
    }
}

impl<'a> Writer<'a> {
    pub fn with_locals(
        &mut self,
        bindings: &'a [Binding<'a>],
        body: &mut dyn FnMut(&mut Self) -> Option<Code>,
    ) -> Option<Code> {
        let names: Vec<_> = bindings.iter().map(|binding| binding.pattern.names()).collect();
        let used_by = |binding: &Binding| {
            let mentions = mentions(binding);
            (0..names.len()).filter(|&index| names[index].iter().any(|name| mentions.contains(name))).collect()
        };
        let uses: Vec<Vec<usize>> = bindings.iter().map(used_by).collect();
        self.piece(|this| {
            let mut lines = Vec::new();
            for group in graph::components(&uses) {
                let first = &bindings[group[0]];
                // In `let x = succ x`, ours means the outer `x`, and Haskell's would never end.
                let is_recursive = uses[group[0]].contains(&group[0]) && equations(first).is_some();
                if is_recursive || group.len() > 1 {
                    this.lift(&group.iter().map(|&index| &bindings[index]).collect::<Vec<_>>())?;
                    continue;
                }
                let (parameters, bound) = this.function(&first.clauses)?;
                let name = this.binder_for(&[&first.pattern]);
                this.bind_irrefutable(&first.pattern, Meaning::variable(&name))?;
                lines.push(format!("let {name} = {} in", Code::lambda(&parameters, bound).text));
            }
            let body = body(this)?;
            if lines.is_empty() {
                return Some(body);
            }
            lines.push(body.text);
            let is_long = lines.iter().map(String::len).sum::<usize>() > LINE;
            Some(Code::open(lines.join(if is_long { "\n  " } else { " " })))
        })
    }

    fn lift(&mut self, cycle: &[&'a Binding<'a>]) -> Option<()> {
        let outer = cycle.iter().flat_map(|binding| mentions(binding)).filter_map(|name| self.meaning(name));
        let captured: BTreeSet<String> = outer.flat_map(|meaning| meaning.variables.iter().cloned()).collect();
        let captured: Vec<String> = captured.into_iter().collect();
        let arguments: Vec<Code> = captured.iter().map(Code::atom).collect();
        let first = self.lifted.len();
        for binding in cycle {
            let Pattern::Named { name: local, .. } = binding.pattern else { return None };
            let mut name = local.to_owned();
            while self.defined.contains(&name)
                || self.bound.contains(&name)
                || self.lifted.iter().any(|(taken, _)| *taken == name)
            {
                name.push('\'');
            }
            self.scope
                .push((local, Meaning { code: Code::atom(&name).applied(&arguments), variables: captured.clone() }));
            self.lifted.push((name, String::new()));
        }
        for (index, binding) in (first..).zip(cycle) {
            let bound = std::mem::replace(&mut self.bound, captured.clone());
            let function = equations(binding).and_then(|clauses| self.function(clauses));
            self.bound = bound;
            let (parameters, body) = function?;
            let (name, text) = &mut self.lifted[index];
            *text = format!("rec {name} {} = {}", [&captured[..], &parameters].concat().join(" "), body.text);
        }
        Some(())
    }
}
