//! Judges a student's prediction of the next step.

use super::Stepper;
use super::difference::first_difference;
use super::translation::entry_tree;
use crate::diagnostic::Diagnostic;
use crate::lower::{Purpose, Subject, lower};
use crate::machine::engine::Engine;
use crate::machine::heap::TermView;
use crate::machine::replay::Moment;
use crate::machine::rule::Rule;
use crate::machine::state::State;
use crate::setup::{MachineKind, Semantics, Strategy};
use crate::view::read::ReadOptions;
use crate::view::state::whole_state;
use crate::view::tree::{Form, Tree, TreeId};
use crate::view::words::Words;
use serde::Serialize;

/// No one types a state larger than this.
const COMPARED: ReadOptions = ReadOptions { unfold_all: true, ..ReadOptions::within(100_000) };

/// The most characters that are quoted of a wrong answer.
const QUOTE: usize = 40;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    pub correct: bool,
    pub explanation: String,
}

impl Stepper {
    /// Whether `guess` is the rule that fires at `step`.
    pub fn judge_rule(&mut self, step: u64, guess: Rule) -> Verdict {
        self.at(step, |engine, moment| {
            let fires = engine.after(moment.state).map(|(rule, _)| rule);
            let explanation = match fires {
                None => "No rule applies: the run has ended.".to_owned(),
                Some(rule) if rule == guess => engine.semantics.describe(guess).1.to_owned(),
                Some(rule) => why_not(engine, moment.state, guess, rule),
            };
            Verdict { correct: fires == Some(guess), explanation }
        })
    }

    /// Whether `text` is the state at `step`, in either notation, up to bound names, signs and folding. It is an error
    /// if `text` cannot be read, or if the machine's states have no syntax.
    pub fn judge_state(&mut self, step: u64, text: &str) -> Result<Verdict, Diagnostic> {
        let semantics = Semantics { dual: false, ..self.semantics() };
        if semantics.machine == MachineKind::KrivineCek {
            return Err(Diagnostic::general(
                "Krivine and CEK states have no source syntax",
                "predict the rule instead",
            ));
        }
        let typed = self.program.extended(text);
        if typed.entries.is_empty() && typed.diagnostics().is_empty() {
            return Err(Diagnostic::general("there is no state here", "type the whole of the next state"));
        }
        let code = lower(&typed, Subject::Entry(typed.runnable_entry(None, true)?), semantics, Purpose::Compare)?;
        let guess = if semantics.strategy == Strategy::ByNeed {
            // As the machine would hold it, which leaves out the bindings that nothing reaches.
            let mut engine = Engine::new(semantics, code);
            let state = engine.with_bindings_made(engine.first_state());
            whole_state(&mut engine, Moment { step: 0, readback: 0, state, last: None }, COMPARED, false)
        } else {
            entry_tree(&Engine::new(semantics, code), COMPARED, semantics.machine == MachineKind::SystemT)
        };
        let (actual, rule) =
            self.at(step, |engine, moment| (whole_state(engine, moment, COMPARED, false), moment.rule()));
        if actual.is_partial || guess.is_partial {
            return Err(Diagnostic::general("this state is too large to compare", "choose smaller numbers"));
        }
        let (schema, sentence) = rule.map_or(("", ""), |rule| semantics.describe(rule));
        let Some(wrong) = first_difference(&guess, &actual) else {
            return Ok(Verdict { correct: true, explanation: sentence.to_owned() });
        };
        let place = match guess[guess.root].form {
            Form::Cut { term, .. } if guess.subtree(term).contains(&wrong) => "On the left of the cut",
            Form::Cut { .. } => "The left of the cut is right. On the right",
            _ => "In your term",
        };
        let advice = rule.map_or(String::new(), |rule| format!(" The rule is {}: {schema}", rule.label()));
        let quote = as_typed(&guess, wrong, text).unwrap_or_else(|| guess.printer(wrong).fit(QUOTE, 1).to_string());
        Ok(Verdict { correct: false, explanation: format!("{place}, `{quote}` is not what the machine has.{advice}") })
    }
}

fn why_not(engine: &mut Engine, state: State, guess: Rule, fires: Rule) -> String {
    let Words { term, coterm } = Words::of(engine, state);
    let Semantics { strategy, machine, .. } = engine.semantics;
    let focused = engine.focused(state);
    let number = match engine.heap.term(engine.unfolded(focused.term)) {
        TermView::Number(value) => value.to_string(),
        _ => "this number".to_owned(),
    };
    let strategy_says = match strategy {
        Strategy::ByValue => "By value,",
        Strategy::ByName => "By name,",
        Strategy::Polarised => "With this sign,",
        Strategy::ByNeed => "By need,",
    };
    match (guess, fires) {
        (Rule::Mu, Rule::MuTilde) if term.starts_with("a μ") => {
            format!("{strategy_says} μ̃ is not a covalue, so μ cannot fire.")
        }
        (Rule::MuTilde, Rule::Mu) if coterm.starts_with("a μ̃") => {
            format!("{strategy_says} μ is not a value, so μ̃ cannot fire.")
        }
        (Rule::BetaZero, Rule::BetaSucc) => {
            format!("βzero needs zero to meet a recursor, but {number} is not zero: it is a successor.")
        }
        (Rule::BetaSucc, Rule::BetaZero) => {
            "βsucc needs a successor to meet a recursor, but this number is zero.".to_owned()
        }
        (Rule::BetaFun, Rule::EvalArg) => {
            "By value, β→ needs an argument that is a value, and this one is not yet.".to_owned()
        }
        (Rule::EvalArg, Rule::BetaFun) => {
            "The argument is a value already, so there is nothing to evaluate.".to_owned()
        }
        _ if machine == MachineKind::SystemT => {
            format!(
                "{} needs {}, but {}, the next redex is where {term} meets {coterm}.",
                guess.label(),
                needs(guess),
                strategy.phrase()
            )
        }
        _ => format!("{} needs {}, but here {term} meets {coterm}.", guess.label(), needs(guess)),
    }
}

/// The student's own words for the smallest part round `node`, which may have come from sugar or a definition.
fn as_typed(guess: &Tree, node: TreeId, text: &str) -> Option<String> {
    let mut places = vec![None; guess.nodes.len()];
    for id in guess.subtree(guess.root) {
        places[id as usize] = guess[id].span.or(places[id as usize]);
        guess.parts(id).into_iter().for_each(|part| places[part as usize] = places[id as usize]);
    }
    let words = text.get(places[node as usize]?.range())?;
    Some(words.char_indices().nth(QUOTE).map_or(words.to_owned(), |(end, _)| format!("{}…", &words[..end])))
}

fn needs(rule: Rule) -> &'static str {
    match rule {
        Rule::Mu => "a μ on the left",
        Rule::MuTilde => "a μ̃ on the right",
        Rule::BetaFun => "a λ to meet an argument",
        Rule::BetaZero => "zero to meet a recursor",
        Rule::BetaSucc => "a successor to meet a recursor",
        Rule::BetaHead => "a corec to meet head",
        Rule::BetaTail => "a corec to meet tail",
        Rule::BetaPair => "a pair to meet fst or snd",
        Rule::BetaSum => "left or right to meet [e, f]",
        Rule::BetaData => "a declared constructor to meet a recursor",
        Rule::BetaCodata => "an object to meet a declared destructor",
        Rule::PushArg => "an application on the left",
        Rule::PushRec => "a rec … as on the left",
        Rule::PushSucc => "succ of a non-value on the left",
        Rule::EvalArg => "a value to meet an argument that is not one",
        Rule::ReturnArg => "a value to meet a waiting function",
        Rule::ReturnSucc => "a value to meet a waiting succ",
    }
}
