//! How a run has ended.

use super::Stepper;
use crate::diagnostic::{counted, grouped};
use crate::limits;
use crate::machine::rule::Rule;
use crate::machine::run::{Shortage, Status};
use crate::machine::state::State;
use crate::setup::{MachineKind, Semantics, Strategy};
use crate::view::answer::{Unfinished, answer_tree, result_printer};
use crate::view::scene::ReadbackEnd;
use crate::view::tree::Tree;
use crate::view::words::Words;
use serde::Serialize;
use std::collections::BTreeMap;

/// Where a run stands. As JSON, this is a line of `cutaway run --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    pub strategy: Strategy,
    pub machine: MachineKind,
    pub status: Status,
    pub steps: u64,
    pub readback_steps: u64,
    /// `None` unless the run is final and its read-back has finished.
    pub result: Option<String>,
    /// How often each rule has fired, by id.
    pub rules: BTreeMap<&'static str, u64>,
}

impl Stepper {
    pub(crate) fn rule_counts(&self) -> BTreeMap<&'static str, u64> {
        let counts = Rule::ALL.iter().map(|rule| rule.id()).zip(self.run.counts());
        counts.filter(|&(_, count)| count > 0).collect()
    }

    pub fn summary(&self) -> Summary {
        let Semantics { strategy, machine, .. } = self.semantics();
        Summary {
            strategy,
            machine,
            status: self.status(),
            steps: self.steps(),
            readback_steps: self.readback_steps(),
            result: self.result(),
            rules: self.rule_counts(),
        }
    }

    /// The tree, and whether it is cut.
    fn result_tree(&self) -> Option<(Tree, bool)> {
        let answer = self.run.answer.as_ref()?;
        let tree = answer_tree(&self.run.engine, answer, self.run.take, self.notation, Unfinished::Cut);
        let is_cut = answer.is_cut || tree.is_partial;
        Some((tree, is_cut))
    }

    /// `None` unless the run is final, and its read-back has finished and is not stuck. One that is too large to show
    /// ends by saying that it is cut.
    pub fn result(&self) -> Option<String> {
        if self.run.answer.as_ref()?.stopped.is_some_and(|stopped| stopped.is_stuck) {
            return None;
        }
        let (tree, is_cut) = self.result_tree()?;
        let text = result_printer(&tree).flat();
        Some(if is_cut { format!("{text} (cut: too large to show whole)") } else { text })
    }

    /// `None` until read-back is over, and for a run that is not final. `obstacle` has the words for all but `Whole`.
    pub fn readback_end(&self) -> Option<ReadbackEnd> {
        let Some(answer) = &self.run.answer else {
            return (self.status() == Status::Final && self.run.shortage.is_some()).then_some(ReadbackEnd::Limit);
        };
        Some(match answer.stopped {
            Some(stopped) if stopped.is_stuck => ReadbackEnd::Stuck,
            Some(_) => ReadbackEnd::Blocked,
            None if self.result_tree().is_some_and(|(_, is_cut)| is_cut) => ReadbackEnd::Cut,
            None => ReadbackEnd::Whole,
        })
    }

    /// Why there is no result, or no whole one, for a run that is over.
    pub fn obstacle(&mut self) -> Option<String> {
        let stage = if self.status() == Status::Final { "the read-back of the result" } else { "the run" };
        let limit = match self.run.shortage {
            Some(Shortage::Steps) => counted(self.run.limit, "step"),
            Some(Shortage::Memory) => format!("{} MiB of memory", grouped(limits::HEAP_BYTES as u64 >> 20)),
            Some(Shortage::Cells) => "2 billion bindings and updates".to_owned(),
            None => return self.what_stopped_it(),
        };
        Some(format!("{stage} reached the limit of {limit}"))
    }

    fn what_stopped_it(&mut self) -> Option<String> {
        let stopped = self.run.answer.as_ref().and_then(|answer| answer.stopped);
        let state = stopped.map_or(self.run.state, |stopped| State {
            term: stopped.term,
            coterm: stopped.coterm,
            ..self.run.state
        });
        let (status, end) = (self.status(), self.readback_end());
        let mut meeting = || {
            let Words { term, coterm } = self.run.engine.on_trial(|engine| Words::of(engine, state));
            format!("{term} met {coterm}")
        };
        match (status, end) {
            (Status::Blocked, _) => Some(meeting()),
            (Status::Stuck, _) => Some(format!("{}, and no rule applies", meeting())),
            (_, Some(ReadbackEnd::Stuck)) => {
                Some(format!("the read-back of the result is stuck: {}, and no rule applies", meeting()))
            }
            (_, Some(ReadbackEnd::Blocked)) => Some(format!("a part of the result is blocked: {}", meeting())),
            (_, Some(ReadbackEnd::Cut)) => {
                let limit = grouped(limits::result_parts(self.run.take) as u64);
                Some(format!("the result is larger than the limit of {limit} parts, so it is cut"))
            }
            _ => None,
        }
    }
}
