//! Turns equations with nested patterns and guards into `case`s that each look at one constructor.

use super::constructors::Constructor;
use super::tree::{Branch, Clause, Expr, Pattern};
use super::writer::{Code, Meaning, Shape, Writer};

/// A clause that may still apply: what is left of its patterns, one for each subject, and what it has bound so far.
#[derive(Clone)]
struct Candidate<'a> {
    patterns: Vec<&'a Pattern<'a>>,
    names: Vec<(&'a str, Meaning)>,
    clause: &'a Clause<'a>,
}

impl<'a> Candidate<'a> {
    fn new(clause: &'a Clause<'a>) -> Candidate<'a> {
        Candidate { patterns: clause.patterns.iter().collect(), names: Vec::new(), clause }
    }

    fn take_names(&mut self, subjects: &[Meaning]) {
        for (pattern, subject) in self.patterns.iter_mut().zip(subjects) {
            while let Pattern::Named { name, inner } = pattern {
                self.names.push((name, subject.clone()));
                *pattern = inner;
            }
        }
    }

    fn with_parts(&self, column: usize, parts: Vec<&'a Pattern<'a>>) -> Candidate<'a> {
        Candidate { patterns: spliced(&self.patterns, column, parts), ..self.clone() }
    }
}

fn spliced<T: Clone>(all: &[T], column: usize, parts: Vec<T>) -> Vec<T> {
    [&all[..column], &parts, &all[column + 1..]].concat()
}

fn projections(pair: &Meaning) -> [Meaning; 2] {
    ["fst", "snd"].map(|op| Meaning {
        code: Code::atom(op).applied(std::slice::from_ref(&pair.code)),
        variables: pair.variables.clone(),
    })
}

impl<'a> Writer<'a> {
    /// The parameters and the body.
    pub fn function(&mut self, clauses: &'a [Clause<'a>]) -> Option<(Vec<String>, Code)> {
        let arity = clauses[0].patterns.len();
        if clauses.iter().any(|clause| clause.patterns.len() != arity) {
            return None;
        }
        self.piece(|this| {
            let candidates: Vec<_> = clauses.iter().map(Candidate::new).collect();
            let parameters = this.binders_for(&candidates, 0..arity);
            let subjects: Vec<_> = parameters.iter().map(|name| Meaning::variable(name)).collect();
            Some((parameters, this.matching(&subjects, candidates)?))
        })
    }

    pub fn case(&mut self, subject: &'a Expr<'a>, clauses: &'a [Clause<'a>]) -> Option<Code> {
        let code = self.expr(subject)?;
        let candidates: Vec<_> = clauses.iter().map(Candidate::new).collect();
        let is_looked_at_once =
            clauses.iter().all(|clause| matches!(clause.patterns[0], Pattern::Constructor { .. } | Pattern::Any));
        if is_looked_at_once || code.shape == Shape::Atom && self.bound.contains(&code.text) {
            return self.matching(&[Meaning { variables: vec![code.text.clone()], code }], candidates);
        }
        let name = self.binders_for(&candidates, 0..1).remove(0);
        let body = self.matching(&[Meaning::variable(&name)], candidates)?;
        Some(Code::open(format!("let {name} = {} in {}", code.text, body.text)))
    }

    /// Binds the names of a pattern that is made only of pairs.
    pub fn bind_irrefutable(&mut self, pattern: &'a Pattern<'a>, subject: Meaning) -> Option<()> {
        match pattern {
            Pattern::Any => Some(()),
            Pattern::Named { name, inner } => {
                self.scope.push((name, subject.clone()));
                self.bind_irrefutable(inner, subject)
            }
            Pattern::Pair { first, second } => {
                let [first_subject, second_subject] = projections(&subject);
                self.bind_irrefutable(first, first_subject)?;
                self.bind_irrefutable(second, second_subject)
            }
            Pattern::Constructor { .. } => None,
        }
    }

    /// A name for what these patterns all match: the first that one of them gives it, if any does.
    pub fn binder_for(&mut self, patterns: &[&Pattern]) -> String {
        let written = patterns
            .iter()
            .find_map(|pattern| if let Pattern::Named { name, .. } = pattern { Some(*name) } else { None });
        if let Some(name) = written {
            return self.bind(name);
        }
        match patterns.iter().find(|pattern| !matches!(pattern, Pattern::Any)) {
            None => "_".to_owned(),
            Some(Pattern::Constructor { name, .. }) if name == "nil" || name == "cons" => {
                self.invent(&["xs", "ys", "zs", "list"])
            }
            Some(Pattern::Constructor { name, .. }) if name == "zero" || name == "succ" => {
                self.invent(&["n", "m", "k"])
            }
            Some(Pattern::Pair { .. }) => self.invent(&["p", "q"]),
            Some(_) => self.invent(&["t", "u", "v"]),
        }
    }

    fn binders_for(&mut self, candidates: &[Candidate], columns: std::ops::Range<usize>) -> Vec<String> {
        let in_column =
            |column: usize| candidates.iter().map(|candidate| candidate.patterns[column]).collect::<Vec<_>>();
        columns.map(|column| self.binder_for(&in_column(column))).collect()
    }

    fn matching(&mut self, subjects: &[Meaning], mut candidates: Vec<Candidate<'a>>) -> Option<Code> {
        candidates.iter_mut().for_each(|candidate| candidate.take_names(subjects));
        let Some(first) = candidates.first() else { return self.failure() };
        let column = first.patterns.iter().position(|pattern| !matches!(pattern, Pattern::Any));
        self.piece(|this| match column.map(|column| (column, first.patterns[column])) {
            None => {
                let can_fail = first.clause.branches.iter().all(|branch| branch.guard.is_some());
                let otherwise = if can_fail { Some(this.matching(subjects, candidates[1..].to_vec())?) } else { None };
                this.scope.extend(first.names.iter().cloned());
                this.with_locals(&first.clause.locals, &mut |this| {
                    this.guarded(&first.clause.branches, otherwise.as_ref())
                })
            }
            Some((column, Pattern::Constructor { name, .. })) => {
                let family = this.constructors.family(name)?;
                let arm =
                    |constructor| this.piece(|this| this.constructor_arm(constructor, subjects, column, &candidates));
                let arms: Option<Vec<String>> = family.iter().map(arm).collect();
                Some(Code::recursor("case", &subjects[column].code, &arms?))
            }
            Some((column, _)) => {
                let split = |candidate: &Candidate<'a>| match candidate.patterns[column] {
                    Pattern::Pair { first, second } => Some(candidate.with_parts(column, vec![first, second])),
                    any @ Pattern::Any => Some(candidate.with_parts(column, vec![any, any])),
                    _ => None,
                };
                let subjects = spliced(subjects, column, projections(&subjects[column]).into());
                this.matching(&subjects, candidates.iter().map(split).collect::<Option<_>>()?)
            }
        })
    }

    fn constructor_arm(
        &mut self,
        constructor: &Constructor,
        subjects: &[Meaning],
        column: usize,
        candidates: &[Candidate<'a>],
    ) -> Option<String> {
        let mut remaining = Vec::new();
        for candidate in candidates {
            match candidate.patterns[column] {
                Pattern::Constructor { name, fields } if *name == constructor.name => {
                    remaining.push(candidate.with_parts(
                        column,
                        Some(fields).filter(|fields| fields.len() == constructor.fields)?.iter().collect(),
                    ));
                }
                Pattern::Constructor { name, .. }
                    if self.constructors.family(name)?.iter().any(|other| other.name == constructor.name) => {}
                any @ Pattern::Any => remaining.push(candidate.with_parts(column, vec![any; constructor.fields])),
                _ => return None,
            }
        }
        let fields = self.binders_for(&remaining, column..column + constructor.fields);
        let subjects = spliced(subjects, column, fields.iter().map(|field| Meaning::variable(field)).collect());
        self.globals.insert(constructor.name.clone());
        let heading = [std::slice::from_ref(&constructor.name), &fields].concat().join(" ");
        Some(format!("{heading} → {}", self.matching(&subjects, remaining)?.text))
    }

    fn guarded(&mut self, branches: &'a [Branch<'a>], otherwise: Option<&Code>) -> Option<Code> {
        let Some((first, later)) = branches.split_first() else { return otherwise.cloned() };
        let body = self.expr(&first.body)?;
        let Some(guard) = &first.guard else { return Some(body) };
        let guard = self.expr(guard)?;
        let later = self.piece(|this| this.guarded(later, otherwise))?;
        Some(self.if_then(&guard, &body, &later))
    }
}
