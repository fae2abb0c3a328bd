//! Finds a kind of step. Each checkpoint notes what happens up to the next, so only stretches that can hold a match are
//! replayed.

use super::engine::Engine;
use super::heap::{CotermView, TermView};
use super::history::Events;
use super::replay::Moment;
use super::rule::Rule;
use super::run::Run;
use crate::code::{Form, Term};
use std::ops::{ControlFlow, RangeInclusive};

/// A kind of step to look for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    Rule(Rule),
    /// Any β.
    Beta,
    /// A call of the definition with this name.
    Call(String),
    /// The end of the call in hand.
    Return,
}

impl Search {
    fn events(&self, engine: &Engine) -> Events {
        match self {
            Search::Rule(wanted) => Events::of_rules(|rule| rule == *wanted),
            Search::Beta => Events::of_rules(Rule::is_beta),
            Search::Call(name) => Events::of_definitions(engine.definition_bits(name)),
            Search::Return => Events::default(),
        }
    }

    fn matches(&self, engine: &mut Engine, moment: Moment) -> bool {
        match self {
            Search::Rule(wanted) => moment.rule() == Some(*wanted),
            Search::Beta => moment.rule().is_some_and(Rule::is_beta),
            Search::Call(name) => {
                let term = engine.focused(moment.state).term;
                let TermView::Definition { node, .. } = engine.heap.term(term) else { return false };
                let is_named = matches!(engine.code.node(node).form, Form::Term(Term::Definition(id)) if *engine.code[id].name == **name);
                // μ̃ only passes the name on.
                is_named && engine.after(moment.state).is_some_and(|(rule, _)| rule != Rule::MuTilde)
            }
            Search::Return => false,
        }
    }
}

impl Run {
    /// The stretches that can hold a match, each with the checkpoints at both its ends.
    fn stretches(&mut self, search: &Search) -> Vec<RangeInclusive<u64>> {
        self.history.note(&self.tally);
        let wanted = search.events(&self.engine);
        let checkpoints = &self.history.checkpoints;
        let ends = checkpoints.iter().skip(1).map(|next| next.position).chain([self.position()]);
        let stretches = checkpoints.iter().zip(ends).filter(|(checkpoint, _)| checkpoint.events.meets(wanted));
        stretches.map(|(checkpoint, end)| checkpoint.position..=end).collect()
    }

    /// The first match after `from`, among the positions reached so far.
    pub fn find_next(&mut self, search: &Search, from: u64) -> Option<u64> {
        if *search == Search::Return {
            return self.end_of_call(from);
        }
        self.stretches(search).into_iter().filter(|stretch| *stretch.end() > from).find_map(|stretch| {
            self.first_where((from + 1).max(*stretch.start())..=*stretch.end(), &mut |engine, moment| {
                search.matches(engine, moment)
            })
        })
    }

    pub fn find_previous(&mut self, search: &Search, from: u64) -> Option<u64> {
        self.stretches(search).into_iter().rev().filter(|stretch| *stretch.start() < from).find_map(|stretch| {
            let mut found = None;
            self.replay(*stretch.start(), (from - 1).min(*stretch.end()), &mut |engine, moment| {
                if search.matches(engine, moment) {
                    found = Some(moment.position());
                }
                ControlFlow::Continue(())
            });
            found
        })
    }

    fn first_where(
        &mut self,
        positions: RangeInclusive<u64>,
        test: &mut dyn FnMut(&mut Engine, Moment) -> bool,
    ) -> Option<u64> {
        let mut found = None;
        self.replay(*positions.start(), *positions.end(), &mut |engine, moment| {
            found = test(engine, moment).then_some(moment.position());
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found
    }

    /// The call in hand ends just before the frame that waits for it, under its arguments, is used up. If it has ended
    /// already, this is the end of the call round it. With no frame waiting, it ends with the run.
    fn end_of_call(&mut self, from: u64) -> Option<u64> {
        let mut height = self.at(from, |engine, moment| {
            let mut waiting = engine.focused(moment.state).coterm;
            while let CotermView::Call { rest, .. } = engine.heap.coterm(waiting) {
                waiting = rest;
            }
            engine.depth(waiting.0)
        });
        while height > 0 {
            match self.first_without_frame(from, height)? - 1 {
                end if end > from => return Some(end),
                _ => height -= 1,
            }
        }
        let end = if from < self.steps { self.steps } else { self.position() };
        (end > from && (self.is_done() || end < self.position())).then_some(end)
    }

    /// The first position after `from` at which the frame at this height has gone.
    fn first_without_frame(&mut self, from: u64, height: u32) -> Option<u64> {
        let mut has_gone = |engine: &mut Engine, moment: Moment| {
            let Some(step) = moment.last else { return false };
            let [before, after] = [step.from, moment.state].map(|state| engine.focused(state).coterm.0);
            engine.shared_depth(before, after) < height
        };
        let last = self.position();
        let mut start = from;
        for index in self.history.index_before(from).. {
            let [Some(this), next] = [index, index + 1]
                .map(|at| self.history.checkpoints.get(at).map(|found| (found.position, found.state)))
            else {
                break;
            };
            let end = next.map_or(last, |(position, _)| position);
            let stays = next.filter(|_| this.0 == start).is_some_and(|(_, next)| {
                self.engine.on_trial(|engine| engine.shared_depth(this.1.coterm.0, next.coterm.0) >= height)
            });
            if !stays
                && start < end
                && let Some(found) = self.first_where(start + 1..=end, &mut has_gone)
            {
                return Some(found);
            }
            start = end;
        }
        // The run ended with the frame still there.
        self.is_done().then_some(last + 1).filter(|_| last > from)
    }
}
