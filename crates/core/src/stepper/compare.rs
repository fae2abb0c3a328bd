//! Where two runs of one program part.

use super::Stepper;
use super::difference::first_difference;
use crate::code::{self, Term};
use crate::machine::engine::Engine;
use crate::machine::heap::TermView;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::notation::Side;
use crate::setup::{MachineKind, Semantics, Strategy};
use crate::view::read::{Item, ReadOptions, Source};
use crate::view::state::whole_state;
use crate::view::tree::Tree;
use serde::Serialize;
use std::collections::HashMap;
use std::ops::ControlFlow;

/// How far the two are compared, in two goes, since nearly all part in the first. Any recursion parts them early.
const HORIZONS: [u64; 2] = [64, 1 << 14];
/// Definitions stay folded, so this is far more than any state has that does not double as it runs.
const COMPARED: ReadOptions = ReadOptions::within(100_000);

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Parting {
    /// The first step whose states differ.
    pub step: u64,
    pub explanation: String,
}

/// A step, as far as comparing needs.
#[derive(Clone, Copy)]
struct Taken {
    rule: Rule,
    /// The definition that it looked into.
    unfolded: Option<code::InstanceId>,
    /// By need, whether the store had anything to do with it.
    uses_store: bool,
}

fn taken(engine: &Engine, moment: Moment) -> Option<Taken> {
    let step = moment.last?;
    let unfolded = match engine.heap.term(step.from.term) {
        TermView::Definition { node, .. } => match engine.code.node(node).form {
            code::Form::Term(Term::Definition(instance)) => Some(instance),
            code::Form::Term(_) | code::Form::Coterm(_) => None,
        },
        _ => None,
    };
    Some(Taken { rule: step.rule, unfolded, uses_store: step.from.store.births > 0 })
}

impl Stepper {
    fn steps_taken(&mut self, first: u64, last: u64) -> Vec<Taken> {
        let last = self.reach(last);
        let mut steps = Vec::new();
        self.run.replay(first, last, &mut |engine, moment| {
            steps.extend(taken(engine, moment));
            ControlFlow::Continue(())
        });
        steps
    }

    fn differs_at(&mut self, other: &mut Stepper, step: u64) -> bool {
        let [mine, theirs] =
            [self, other].map(|run| run.at(step, |engine, moment| whole_state(engine, moment, COMPARED, false)));
        first_difference(&mine, &theirs).is_some()
    }

    /// With any definition that it is only a name for unfolded.
    fn body(&self, mut instance: code::InstanceId) -> Tree {
        let engine = &self.run.engine;
        while let Term::Definition(named) = engine.code[engine.code[instance].body] {
            instance = named;
        }
        Source::of_code(engine, COMPARED).item(Item::closed(engine.code[instance].body), Side::Term)
    }

    /// The first step at which two runs on the same machine differ. A run and its dual do not count as differing, and
    /// nor do signs.
    pub fn parting(&mut self, other: &mut Stepper) -> Option<Parting> {
        let (mine, theirs) = (self.semantics(), other.semantics());
        if mine.machine != theirs.machine || mine.dual != theirs.dual || mine == theirs {
            return None;
        }
        if self.differs_at(other, 0) {
            let explanation = if mine.encodings == theirs.encodings {
                "Focusing rewrote the program so that it is legal for each strategy."
            } else {
                "An encoding rewrote the program in one of them."
            };
            return Some(Parting { step: 0, explanation: explanation.to_owned() });
        }
        let mut bodies_differ = HashMap::new();
        let mut first = 1;
        for last in HORIZONS {
            let (these, those) = (self.steps_taken(first, last), other.steps_taken(first, last));
            for (index, step) in (0..these.len().max(those.len())).zip(first..) {
                let (this, that) = (these.get(index), those.get(index));
                let has_parted = match this.zip(that) {
                    Some((this, that)) if this.rule == that.rule => {
                        // One rule takes equal states to equal states, unless it has more than the cut to go by.
                        let may_differ = mine.machine != MachineKind::Uniform
                            || this.uses_store
                            || that.uses_store
                            || this.unfolded.zip(that.unfolded).is_some_and(|(this, that)| {
                                *bodies_differ
                                    .entry((this.0, that.0))
                                    .or_insert_with(|| first_difference(&self.body(this), &other.body(that)).is_some())
                            });
                        may_differ && self.differs_at(other, step)
                    }
                    _ => true,
                };
                if has_parted {
                    return Some(Parting {
                        step,
                        explanation: explanation(mine, theirs, this.copied(), that.copied()),
                    });
                }
            }
            first = last + 1;
        }
        None
    }
}

fn explanation(mine: Semantics, theirs: Semantics, this: Option<Taken>, that: Option<Taken>) -> String {
    let rules = [this, that].map(|step| step.map(|step| step.rule));
    let uses_store = [this, that].into_iter().flatten().any(|step| step.uses_store);
    let other_than_need = if mine.strategy == Strategy::ByNeed { theirs } else { mine }.strategy.phrase();
    match rules {
        _ if mine.encodings != theirs.encodings => {
            "An encoding rewrote the code that runs here in one pane.".to_owned()
        }
        _ if mine.machine != MachineKind::Uniform => {
            "By value an argument or a recursive result is evaluated first; by name it is passed on as it is."
                .to_owned()
        }
        _ if uses_store => format!(
            "At ⟨μ ‖ μ̃⟩ one side goes first {other_than_need}. By need neither does: the term waits in the store until its variable is needed."
        ),
        [Some(this), Some(that)] if this == that => {
            "Focusing rewrote the code that runs here, so that it is legal for each strategy.".to_owned()
        }
        [Some(this @ (Rule::Mu | Rule::MuTilde)), Some(Rule::Mu | Rule::MuTilde)] => {
            let [left, right] =
                if this == Rule::Mu { [mine, theirs] } else { [theirs, mine] }.map(|pane| pane.strategy.phrase());
            format!("At ⟨μ ‖ μ̃⟩ either side could go first: {left} the left does, {right} the right.")
        }
        [this, that] => {
            let does = |rule: Option<Rule>| rule.map_or("stops".to_owned(), |rule| format!("takes {}", rule.label()));
            format!(
                "The machine {} {}, but {} {}.",
                does(this),
                mine.strategy.phrase(),
                does(that),
                theirs.strategy.phrase()
            )
        }
    }
}
