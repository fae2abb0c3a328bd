//! Code, loaded: its objects, its registers, and the machine that steps it.

use super::activation::{Activation, Sharing, cut, definition_bit};
use super::heap::{CotermKind, CotermRef, Heap, Kind, Mark, Object, TermKind, TermRef};
use super::layers;
use super::load::{self, slot};
use super::recipes::Recipe;
use super::rule::{Rule, RuleCounts};
use super::state::{Fuel, Progress, State};
use super::system_t;
use super::uniform::{self, Move};
use crate::code::{Code, Coterm, CotermId, Form, NodeId, Term};
use crate::setup::{MachineKind, Semantics, Strategy};
use std::collections::HashMap;

pub(crate) struct Engine {
    pub semantics: Semantics,
    pub code: Code,
    pub heap: Heap,
    recipes: Vec<Recipe>,
    registers: Vec<Object>,
    has_jumps: bool,
    /// The foot of every continuation, if the code has just one way out.
    pub only_exit: Option<CotermRef>,
    /// Cells made before this many may be read as they were, by a checkpoint or by the state on show.
    pub(super) remembered_births: u32,
}

pub(super) struct Trial {
    pub mark: Mark,
    remembered_births: u32,
}

/// What has happened over some steps.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub rules: RuleCounts,
    /// See `Activation::unfolded`.
    pub unfolded: u64,
}

impl Engine {
    pub fn new(semantics: Semantics, code: Code) -> Engine {
        // Some nodes are only there to be shown, such as code as it was before focusing.
        let order = code.parts_first();
        let mut recipes: Vec<_> = code.nodes.iter().map(|_| Recipe::default()).collect();
        for &id in &order {
            recipes[id.0 as usize] = load::recipe(&code, id);
        }
        let mut engine = Engine {
            semantics,
            heap: Heap::new(recipes.iter().map(Recipe::width).collect()),
            registers: vec![Object::UNIT; load::slot_count(&code)],
            has_jumps: load::has_jumps(&code),
            only_exit: None,
            remembered_births: u32::MAX,
            recipes,
            code,
        };
        engine.fill_registers(&order);
        let is_exit = |id: &NodeId| matches!(engine.code.node(*id).form, Form::Coterm(Coterm::Free(_) | Coterm::Empty));
        if let [exit] = order.into_iter().filter(is_exit).collect::<Vec<_>>()[..] {
            engine.only_exit = Some(CotermRef(engine.constant(exit)));
        }
        engine
    }

    fn fill_registers(&mut self, order: &[NodeId]) {
        let blank = State::first(TermRef(Object::UNIT), CotermRef(Object::UNIT));
        // One object for each free covariable, so that the foot of a stack is known wherever it is mentioned, and
        // one for each definition.
        let mut covariables = HashMap::new();
        let mut definitions = vec![None; self.code.instances.len()];
        for &id in order {
            let Some(header) = load::header(&self.code, id) else { continue };
            let object = match &self.code.node(id).form {
                _ if !self.code.node(id).is_closed => Object::unbuilt(header),
                Form::Term(Term::Numeral(value)) => Object::number(*value),
                Form::Term(Term::Unit) => Object::UNIT,
                Form::Term(Term::Definition(instance)) => {
                    *definitions[instance.0 as usize].get_or_insert_with(|| self.heap.definition(header))
                }
                Form::Coterm(Coterm::Free(name)) => {
                    *covariables.entry(name.clone()).or_insert_with(|| self.heap.leaf(header))
                }
                Form::Term(_) | Form::Coterm(_) => self.activate(blank, |m| m.keep(Object::unbuilt(header))),
            };
            self.registers[slot(&self.code, id).0 as usize] = object;
        }
        for &id in order {
            if let Form::Term(Term::Definition(instance)) = self.code.node(id).form {
                // A name for a name stands for the same body, which was given to that one earlier in this loop.
                let body = self.unfolded(TermRef(self.constant(self.code[instance].body.0)));
                self.heap.define(TermRef(self.constant(id)), body);
            }
        }
    }

    /// The object of a closed node.
    fn constant(&self, id: NodeId) -> Object {
        self.registers[slot(&self.code, id).0 as usize]
    }

    /// The object of a free covariable.
    pub fn covariable(&self, mention: CotermId) -> CotermRef {
        CotermRef(self.constant(mention.0))
    }

    pub fn first_state(&self) -> State {
        State::first(TermRef(self.constant(self.code.entry.term.0)), CotermRef(self.constant(self.code.entry.coterm.0)))
    }

    /// The bits by which a run notes that it has looked into a definition of this name.
    pub(super) fn definition_bits(&self, name: &str) -> u64 {
        let mentions = (0..).map(NodeId).zip(&self.code.nodes).filter(
            |(_, node)| matches!(node.form, Form::Term(Term::Definition(instance)) if *self.code[instance].name == *name),
        );
        mentions.fold(0, |bits, (id, _)| bits | definition_bit(self.heap.node(self.constant(id))))
    }

    /// A definition's body, or any other term itself.
    #[inline(always)]
    pub fn unfolded(&self, term: TermRef) -> TermRef {
        if self.heap.header(term.0).is(Kind::Term(TermKind::Definition)) { self.heap.body(term.0) } else { term }
    }

    #[inline(always)]
    fn activate<T>(&mut self, state: State, work: impl FnOnce(&mut Activation) -> T) -> T {
        let remembered_births = if self.has_jumps { u32::MAX } else { self.remembered_births };
        let mut m = Activation {
            recipes: &self.recipes,
            registers: &mut self.registers,
            heap: std::mem::take(&mut self.heap),
            store: state.store,
            last_seed: state.last_seed,
            sharing: (self.semantics.strategy == Strategy::ByNeed).then_some(Sharing { remembered_births }),
            unfolded: 0,
        };
        let outcome = work(&mut m);
        self.heap = m.heap;
        outcome
    }

    /// Steps until the fuel is used up, or no rule applies. Read-back goes on through layers of constructors.
    pub(super) fn run(&mut self, state: &mut State, fuel: Fuel, tally: &mut Tally) -> Progress {
        let semantics = self.semantics;
        self.activate(*state, |m| {
            let mut steps = 0;
            loop {
                let progress =
                    take_steps(m, semantics, state, Fuel { steps: fuel.steps - steps, ..fuel }, &mut tally.rules);
                steps += progress.steps;
                if !(progress.has_halted && layers::read(&mut m.heap, state)) {
                    tally.unfolded |= m.unfolded;
                    return Progress { steps, ..progress };
                }
            }
        })
    }

    /// From here until `end_trial`, nothing that the machine does will last.
    pub(super) fn begin_trial(&mut self) -> Trial {
        Trial { mark: self.heap.mark(), remembered_births: std::mem::replace(&mut self.remembered_births, u32::MAX) }
    }

    pub(super) fn end_trial(&mut self, trial: Trial) {
        self.heap.restore(trial.mark);
        self.remembered_births = trial.remembered_births;
    }

    /// Looks ahead, and forgets every object that doing so made.
    pub fn on_trial<T>(&mut self, look: impl FnOnce(&mut Engine) -> T) -> T {
        let trial = self.begin_trial();
        let seen = look(self);
        self.end_trial(trial);
        seen
    }

    /// The next step, if there is one. Only for a trial or a replay.
    pub fn after(&mut self, mut state: State) -> Option<(Rule, State)> {
        let semantics = self.semantics;
        let mut counts = RuleCounts::default();
        let one_step = Fuel { steps: 1, heap_length: self.heap.ceiling() };
        self.activate(state, |m| take_steps(m, semantics, &mut state, one_step, &mut counts));
        let rule = Rule::ALL.iter().zip(counts).find(|(_, count)| *count > 0)?.0;
        Some((*rule, state))
    }

    /// The same state as it is shown: by need, with the store as long as it can be.
    pub fn with_bindings_made(&mut self, mut state: State) -> State {
        if self.semantics.strategy != Strategy::ByNeed {
            return state;
        }
        self.activate(state, |m| make_bindings(m, &mut state));
        state
    }

    /// The same state with its next redex on the cut, for a machine that finds that without stepping.
    pub fn focused(&mut self, state: State) -> State {
        if self.semantics.machine != MachineKind::SystemT {
            return self.with_bindings_made(state);
        }
        let by_value = self.semantics.strategy == Strategy::ByValue;
        let (term, coterm) = self.activate(state, |m| system_t::find_redex(m, (state.term, state.coterm), by_value));
        State { term, coterm, ..state }
    }

    /// Both sides of a state with their outermost forms showing, as a rule sees them.
    pub fn exposed(&mut self, state: State) -> (TermRef, CotermRef) {
        self.activate(state, |m| {
            (m.look_at_term(state.term.into()).unfolded(), m.look_at_coterm(state.coterm.into()).unfolded())
        })
    }

    /// How a state in which no rule applies ends.
    #[inline(always)]
    pub(super) fn ending(&self, halted: State) -> Ending {
        let coterm = self.heap.header(halted.coterm.0).coterm_kind();
        if matches!(coterm, CotermKind::Covariable | CotermKind::Level) {
            Ending::Final
        } else if self.heap.header(self.unfolded(self.value_of(halted.term, halted)).0).term_kind() == TermKind::Free {
            Ending::Blocked
        } else {
            Ending::Stuck
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Final,
    Blocked,
    Stuck,
}

#[inline(always)]
fn take_steps(
    m: &mut Activation,
    semantics: Semantics,
    state: &mut State,
    fuel: Fuel,
    counts: &mut RuleCounts,
) -> Progress {
    match semantics.machine {
        MachineKind::Uniform => run_uniform(m, state, fuel, counts),
        MachineKind::SystemT | MachineKind::KrivineCek => run_system_t(m, semantics, state, fuel, counts),
    }
}

#[inline(never)]
fn run_uniform(m: &mut Activation, state: &mut State, fuel: Fuel, counts: &mut RuleCounts) -> Progress {
    let mut now = cut(state.term, state.coterm);
    let mut steps_left = fuel.steps;
    let mut has_halted = false;
    while steps_left > 0 && m.heap.len() < fuel.heap_length {
        match uniform::next_move(m, now) {
            Some(Move::Step(rule, next)) => {
                counts[rule as usize] += 1;
                steps_left -= 1;
                now = next;
            }
            Some(Move::Bound(under)) => now = under,
            None => {
                has_halted = true;
                break;
            }
        }
    }
    m.settle(now, state);
    Progress { steps: fuel.steps - steps_left, has_halted }
}

fn run_system_t(
    m: &mut Activation,
    semantics: Semantics,
    state: &mut State,
    fuel: Fuel,
    counts: &mut RuleCounts,
) -> Progress {
    let step = if semantics.machine == MachineKind::SystemT { system_t::small_step } else { system_t::machine_step };
    let by_value = semantics.strategy == Strategy::ByValue;
    let mut steps = 0;
    while steps < fuel.steps && m.heap.len() < fuel.heap_length {
        let Some((rule, (term, coterm))) = step(m, (state.term, state.coterm), by_value) else {
            return Progress { steps, has_halted: true };
        };
        *state = State { term, coterm, ..*state };
        counts[rule as usize] += 1;
        steps += 1;
    }
    Progress { steps, has_halted: false }
}

fn make_bindings(m: &mut Activation, state: &mut State) {
    let mut now = cut(state.term, state.coterm);
    let ceiling = m.heap.ceiling();
    loop {
        let term = m.look_at_term(now.term);
        let coterm = m.look_at_coterm(now.coterm);
        if term.is_value() || coterm.is_covalue() || m.heap.len() >= ceiling {
            // A cell that holds its value is that value.
            now.term = m.value(term).into();
            return m.settle(now, state);
        }
        now = uniform::under_binding(m, term, coterm);
    }
}
