//! Reads a result out of a final state, by running each part against a κ that holds the result so far.
//!
//! A κ is a coterm like any other. So a jump to it finds the result as it stood, and an update by need reaches it.

use super::binding::cut;
use super::declared::{self, Declaration};
use super::expr::{Expr, Form::*, Op::*};
use super::machine::Machine;
use super::store::plugged;
use cutaway_core::{Side, Status};
use std::rc::Rc;

const MOST_CONSTRUCTORS: usize = 1000;
const DEEPEST_OBJECT: usize = 3;

pub struct Readback {
    /// A stream is `(a, (b, more))`, and `more` is also what is left out elsewhere.
    pub result: Expr,
    pub rules: Vec<&'static str>,
}

enum Progress {
    Run(Expr),
    Done(Expr),
}

impl Machine {
    /// Runs to the end of the run, or for `limit` steps, and gives the rules that fired.
    pub fn run(&mut self, limit: u64) -> Vec<&'static str> {
        std::iter::from_fn(|| self.step()).take(limit as usize).collect()
    }

    /// From a final state, with `take` elements of each stream. `None` if the result holds a function or a blocked
    /// part, or needs more than `limit` steps.
    pub fn read_back(mut self, take: usize, limit: u64) -> Option<Readback> {
        let mut rules = Vec::new();
        loop {
            rules.extend(self.run(limit - rules.len() as u64));
            let (bindings, command) = self.parts();
            let (value, level) = (&command.parts[0], &command.parts[1]);
            if self.status() != Status::Final || prints_as_code(value) {
                return None;
            }
            let earlier = if let Level { held } = level.form { held } else { 0 };
            let held = earlier + usize::from(matches!(value.form, Member(_)));
            match proceed(value, &[], level, held, take) {
                Progress::Run(command) => self.state = plugged(&bindings, command),
                Progress::Done(result) => return Some(Readback { result, rules }),
            }
        }
    }
}

/// Goes on with `value`, whose first parts read as `done`, and whose own reading goes to `outer`.
fn proceed(value: &Expr, done: &[Expr], outer: &Expr, held: usize, take: usize) -> Progress {
    let level = Level { held }.of([value].into_iter().chain(done).chain([outer]));
    let index = done.len();
    let more = Var((Side::Term, "more".into())).of([]);
    let deliver = |whole: Expr| deliver(whole, outer, held, take);
    let command = match value.shape() {
        (Op(_) | Member(_), fields) if index < fields.len() => cut(&fields[index], &level),
        (Pair, _) if index < 2 => cut(value, &[Fst, Snd][index].of(&level)),
        (Corec(_), _) if index < take => cut(value, &(0..index).fold(Head.of(&level), |rest, _| Tail.of(&rest))),
        (Corec(_), _) => return deliver(done.iter().rfold(more, |rest, element| Pair.of([element, &rest]))),
        (Comatch(..), _) if objects_round(outer) == DEEPEST_OBJECT => return deliver(more),
        (Comatch(_, owner), _) => match observations(owner).get(index) {
            Some(destructor) => cut(value, &Member(destructor.clone()).of([&level])),
            None => return deliver(Observed(owner.clone()).of(done)),
        },
        _ => return deliver(value.form.clone().of(done)),
    };
    if held < MOST_CONSTRUCTORS { Progress::Run(command) } else { self::deliver(more, &level, held, take) }
}

fn deliver(part: Expr, level: &Expr, held: usize, take: usize) -> Progress {
    match level.shape() {
        (Level { .. }, [value, done @ .., outer]) => proceed(value, &[done, &[part]].concat(), outer, held, take),
        _ => Progress::Done(part),
    }
}

/// A function, or an object that answers nothing without arguments.
fn prints_as_code(value: &Expr) -> bool {
    match &value.form {
        Comatch(_, owner) => observations(owner).is_empty(),
        form => matches!(form, Lambda | Recursive(_)),
    }
}

fn observations(owner: &Rc<Declaration>) -> Vec<declared::Member> {
    owner.members().into_iter().filter(|destructor| destructor.fields.is_empty()).collect()
}

fn objects_round(level: &Expr) -> usize {
    match level.shape() {
        (Level { .. }, [value, .., outer]) => usize::from(matches!(value.form, Comatch(..))) + objects_round(outer),
        _ => 0,
    }
}
