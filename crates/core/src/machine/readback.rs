//! Reads the result out of a final state, by running each part against a fresh covariable.
//!
//! Between those runs read-back makes *moves*, which are no steps: it notes the outermost part of the value that came
//! back, lists that value's own parts as jobs, and starts on the next job. `heap/levels.rs` keeps both lists.

use super::engine::{Ending, Engine};
use super::heap::{CotermRef, Header, Job, Kind, Layers, Level, Part, Parts, TermRef, TermView, Time};
use super::layers;
use super::load::destructor_kind;
use super::state::State;
use crate::code::{Code, Form, Term};
use crate::limits;
use crate::setup::{MachineKind, Strategy};
use crate::table::{MemberId, RowId};

/// A result, or as much of one as has been read.
pub(crate) struct Answer {
    /// Outermost first, and left to right.
    pub parts: Vec<Part>,
    /// Whether there were more than can be shown.
    pub is_cut: bool,
    /// The first part that is blocked or stuck.
    pub stopped: Option<Stopped>,
    /// As of when to read the cells that it names.
    pub now: Time,
}

#[derive(Clone, Copy)]
pub(crate) struct Stopped {
    pub term: TermRef,
    pub coterm: CotermRef,
    pub is_stuck: bool,
}

pub(super) enum Next {
    Run(State),
    Done(Parts),
}

impl Engine {
    /// One move, from a state in which no rule applies. A stream shows `take` elements.
    pub(super) fn read_on(&mut self, halted: State, take: u32) -> Next {
        // The machine has made its bindings already, but small steps leave the search for a redex undone.
        let state = if self.semantics.machine == MachineKind::SystemT { self.focused(halted) } else { halted };
        if self.ending(state) == Ending::Final {
            let level = self.heap.level(state.coterm);
            return self.read_value(state, level, take);
        }
        let covariable = state.level.expect("a run that is not final is not read back");
        let mut level = self.heap.level(covariable);
        let stopped = Part::Stopped { term: self.value_of(state.term, state), coterm: state.coterm, level: covariable };
        level.parts = self.heap.push_part(level.parts, stopped);
        // By need, the other parts may name bindings that the stopped one has taken out of the store.
        self.next_job(state, level, take, self.semantics.strategy != Strategy::ByNeed)
    }

    fn read_value(&mut self, state: State, mut level: Level, take: u32) -> Next {
        let shown = self.value_of(state.term, state);
        let value = self.unfolded(shown);
        let mut nesting = level.nesting;
        let (part, jobs) = match self.heap.term(value) {
            TermView::Run { constructor, count, operand } => {
                return Next::Run(layers::inside(&mut self.heap, state, Layers { constructor, count, operand }));
            }
            TermView::Construct { constructor, fields } => {
                level.constructors += 1;
                let jobs = fields.iter().map(|&field| Job::Field(TermRef(field))).collect();
                (Part::Constructor { member: constructor, count: 1 }, jobs)
            }
            TermView::Pair(_) => {
                let jobs = [MemberId::FST, MemberId::SND].map(|destructor| Job::Observe { subject: value, destructor });
                (Part::Pair, jobs.into())
            }
            TermView::Corec { arms, .. } => match row_of_corecursor(&self.code, arms.node) {
                RowId::STREAM => (Part::Stream, vec![Job::Element { stream: value, index: 0 }]),
                row => {
                    let observe = |destructor| Job::Observe { subject: value, destructor };
                    let jobs: Vec<_> = observable(&self.code, row).map(observe).collect();
                    nesting += 1;
                    match jobs.len() {
                        0 => (Part::Leaf(shown), jobs),
                        _ if nesting > limits::RESULT_OBJECTS => (Part::Unread, Vec::new()),
                        _ => (Part::Object(row), jobs),
                    }
                }
            },
            TermView::Lambda(_) => (Part::Leaf(shown), Vec::new()),
            TermView::Number(_) | TermView::Unit | TermView::Free(_) => (Part::Leaf(value), Vec::new()),
            TermView::Definition { .. }
            | TermView::Mu(_)
            | TermView::Repeat { .. }
            | TermView::Cell(_)
            | TermView::Apply(_)
            | TermView::RecAs { .. }
            | TermView::SuccOf { .. } => unreachable!("against a covariable, a rule applies to each of these"),
        };
        level.parts = self.heap.push_part(level.parts, part);
        for job in jobs.into_iter().rev() {
            level.jobs = self.heap.push_job(level.jobs, job, nesting);
        }
        self.next_job(state, level, take, level.constructors < limits::RESULT_CONSTRUCTORS)
    }

    fn next_job(&mut self, state: State, mut level: Level, take: u32, may_run: bool) -> Next {
        while let Some((job, nesting, later)) = self.heap.pop_job(level.jobs) {
            level.jobs = later;
            level.nesting = nesting;
            if !may_run {
                level.parts = self.heap.push_part(level.parts, Part::Unread);
                continue;
            }
            return Next::Run(match job {
                Job::Field(field) => self.against_level(state, field, level, |_, level| level),
                Job::Observe { subject, destructor } => {
                    self.against_level(state, subject, level, |engine, level| engine.observer(destructor, 1, level))
                }
                Job::Element { stream, index } => {
                    if index + 1 < take {
                        level.jobs = self.heap.push_job(later, Job::Element { stream, index: index + 1 }, nesting);
                    }
                    self.against_level(state, stream, level, |engine, level| {
                        let head = engine.observer(MemberId::HEAD, 1, level);
                        engine.observer(MemberId::TAIL, index, head)
                    })
                }
            });
        }
        Next::Done(level.parts)
    }

    /// `⟨term ‖ observe(κ)⟩`, for a fresh κ.
    #[inline(always)]
    fn against_level(
        &mut self,
        state: State,
        term: TermRef,
        level: Level,
        observe: impl FnOnce(&mut Engine, CotermRef) -> CotermRef,
    ) -> State {
        let covariable = self.heap.new_level(level);
        State { term, coterm: observe(self, covariable), level: Some(covariable), ..state }
    }

    fn observer(&mut self, destructor: MemberId, count: u32, rest: CotermRef) -> CotermRef {
        let header = Header::new(Kind::Coterm(destructor_kind(destructor)), Code::NOWHERE);
        if destructor.is_declared() {
            return CotermRef(self.heap.destruct(header, destructor, 0, rest).finish());
        }
        CotermRef(self.heap.run(header, count, rest.0))
    }

    /// What has been read before the part that a state of read-back is working on.
    pub fn answer_so_far(&self, state: State, take: u32) -> Answer {
        self.answer(state.level.map_or(Level::EMPTY, |level| self.heap.level(level)).parts, state.store.now, take)
    }

    pub(super) fn answer(&self, mut newest_first: Parts, now: Time, take: u32) -> Answer {
        let mut parts = Vec::new();
        while let Some((part, earlier)) = self.heap.pop_part(newest_first) {
            parts.push(part);
            newest_first = earlier;
        }
        parts.reverse();
        let stopped = parts.iter().filter_map(|part| match *part {
            Part::Stopped { term, coterm, .. } => {
                let is_stuck = self.ending(State::first(term, coterm)) == Ending::Stuck;
                Some(Stopped { term, coterm, is_stuck })
            }
            _ => None,
        });
        // A stuck part is the worse news.
        let stopped = stopped.min_by_key(|stopped| !stopped.is_stuck);

        let mut room = limits::result_parts(take);
        let mut elements_left = 0;
        let fitting = parts.iter().take_while(|part| {
            let size = match part {
                Part::Stream => {
                    elements_left += take as usize;
                    0
                }
                Part::Leaf(_) | Part::Unread => 0,
                Part::Constructor { .. } | Part::Pair | Part::Object(_) | Part::Stopped { .. } => 1,
            };
            // Each element of a stream counts too, as if it were in a pair with the later ones.
            let size = size + usize::from(elements_left > 0);
            elements_left = elements_left.saturating_sub(1);
            room.checked_sub(size).map(|left| room = left).is_some()
        });
        let length = fitting.count();
        let is_cut = length < parts.len();
        parts.truncate(length);
        Answer { parts, is_cut, stopped, now }
    }
}

/// The destructors of a row that take no arguments, which are what a result shows of it.
pub(crate) fn observable(code: &Code, row: RowId) -> impl Iterator<Item = MemberId> {
    code.table[row].members.iter().copied().filter(|&member| code.table[member].fields.is_empty())
}

fn row_of_corecursor(code: &Code, node: crate::code::NodeId) -> RowId {
    match code.node(node).form {
        Form::Term(Term::Corec { arms, .. }) => code[arms].row,
        Form::Term(_) | Form::Coterm(_) => unreachable!("a corecursor comes from one"),
    }
}
