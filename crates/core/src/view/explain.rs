//! The rules in words: what fires next and on which parts, and why a run has ended.

use super::read::{Item, ReadOptions, Reader};
use super::text::Text;
use crate::machine::State;
use crate::machine::heap::{Ref, Tag};
use crate::machine::instantiate::{unfold, unfold_definition};
use crate::machine::rule::Rule;
use crate::machine::run::Store;
use crate::machine::uniform::{Number, take_apart};
use crate::notation::Side;
use crate::setup::{MachineKind, Semantics, Strategy};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NextRule {
    pub rule: Rule,
    /// The rule with its metavariables, as `before ↦ after`.
    pub schema: &'static str,
    /// What each metavariable is in this state.
    pub parts: Vec<(&'static str, Text)>,
    pub sentence: &'static str,
}

impl Semantics {
    /// The rules of this machine under this strategy.
    pub fn rules(self) -> &'static [Rule] {
        use Rule::*;
        match (self.machine, self.strategy) {
            (MachineKind::Uniform, _) => &Rule::ALL[..=BetaSum as usize],
            (MachineKind::SystemT, _) => &[BetaFun, BetaZero, BetaSucc],
            (MachineKind::KrivineCek, Strategy::ByName) => &[PushArg, PushRec, BetaFun, BetaZero, BetaSucc],
            (MachineKind::KrivineCek, Strategy::ByValue | Strategy::Polarised | Strategy::ByNeed) => {
                &[PushArg, PushRec, PushSucc, EvalArg, ReturnArg, ReturnSucc, BetaFun, BetaZero, BetaSucc]
            }
        }
    }

    /// A rule with its metavariables, and one sentence on what it does.
    pub fn describe(self, rule: Rule) -> (&'static str, &'static str) {
        const CALL: &str = "The function takes its argument, which replaces the parameter in the body.";
        const BASE: &str = "The number is zero, so the recursor gives its base case.";
        use MachineKind::{KrivineCek, SystemT};
        match (rule, self.machine) {
            (Rule::Mu, _) => {
                ("⟨μα.c ‖ E⟩ ↦ c[E/α]", "The term captures its continuation, which replaces the covariable.")
            }
            (Rule::MuTilde, _) => {
                ("⟨V ‖ μ̃x.c⟩ ↦ c[V/x]", "The coterm receives its value, which replaces the variable.")
            }
            (Rule::BetaFun, SystemT) => ("(λx.v) V ↦ v[V/x]", CALL),
            (Rule::BetaFun, _) => ("⟨λx.v ‖ V · E⟩ ↦ ⟨v[V/x] ‖ E⟩", CALL),
            (Rule::BetaZero, SystemT) => ("rec zero as {zero → v | …} ↦ v", BASE),
            (Rule::BetaZero, KrivineCek) => ("⟨zero ‖ rec {zero → v | …} with E⟩ ↦ ⟨v ‖ E⟩", BASE),
            (Rule::BetaZero, _) => ("⟨zero V ‖ rec {zero x → v | …} with E⟩ ↦ ⟨v[V/x] ‖ E⟩", BASE),
            (Rule::BetaSucc, SystemT) => (
                "rec succ V as {… | succ y → z. w} ↦ (λz.w[V/y]) (rec V as {…})",
                "The step arm becomes a function, applied to the recursion on the predecessor.",
            ),
            (Rule::BetaSucc, KrivineCek) if self.strategy == Strategy::ByName => (
                "⟨succ V ‖ rec {… | succ y → z. w} with E⟩ ↦ ⟨w[V/y, rec V as {…}/z] ‖ E⟩",
                "The step arm runs at once, with the recursion on the predecessor put off until it is needed.",
            ),
            (Rule::BetaSucc, KrivineCek) => (
                "⟨succ V ‖ rec {… | succ y → z. w} with E⟩ ↦ ⟨V ‖ rec {…} with (λz.w[V/y]) ∘ E⟩",
                "The recursion on the predecessor runs first, while the step arm waits in a new frame.",
            ),
            (Rule::BetaSucc, _) => (
                "⟨succ V ‖ rec {… | succ y → z. w} with E⟩ ↦ ⟨μα.⟨V ‖ rec {…} with α⟩ ‖ μ̃z.⟨w[V/y] ‖ E⟩⟩",
                "The recursion on the predecessor goes left and the step arm right; the strategy picks which runs first.",
            ),
            (Rule::BetaHead, _) => (
                "⟨corec {head α → e | …} with V ‖ head E⟩ ↦ ⟨V ‖ e[E/α]⟩",
                "The stream is asked for its first element, so its seed goes to the head arm.",
            ),
            (Rule::BetaTail, _) => (
                "⟨corec {… | tail β → γ. f} with V ‖ tail E⟩ ↦ ⟨μγ.⟨V ‖ f[E/β]⟩ ‖ μ̃x.⟨corec {…} with x ‖ E⟩⟩",
                "The next seed goes left and the rest of the stream right; the strategy picks which runs first.",
            ),
            (Rule::BetaPair, _) => {
                ("⟨(v, w) ‖ fst E⟩ ↦ ⟨v ‖ E⟩, and snd gives w", "The pair gives the component that is asked for.")
            }
            (Rule::BetaSum, _) => {
                ("⟨left V ‖ [e, f]⟩ ↦ ⟨V ‖ e⟩, and right gives f", "The value goes to the branch that its tag names.")
            }
            (Rule::PushArg, _) => {
                ("⟨M N ‖ E⟩ ↦ ⟨M ‖ N · E⟩", "The argument waits on the stack while the function is evaluated.")
            }
            (Rule::PushRec, _) => (
                "⟨rec M as {…} ‖ E⟩ ↦ ⟨M ‖ rec {…} with E⟩",
                "The arms wait on the stack while the number is evaluated.",
            ),
            (Rule::PushSucc, _) => {
                ("⟨succ R ‖ E⟩ ↦ ⟨R ‖ succ ∘ E⟩", "The succ waits on the stack while its operand is evaluated.")
            }
            (Rule::EvalArg, _) => {
                ("⟨V ‖ R · E⟩ ↦ ⟨R ‖ V ∘ E⟩", "The function is ready, so it waits while its argument is evaluated.")
            }
            (Rule::ReturnArg, _) => {
                ("⟨V ‖ W ∘ E⟩ ↦ ⟨W ‖ V · E⟩", "The argument is ready, so the waiting function comes back.")
            }
            (Rule::ReturnSucc, _) => {
                ("⟨V ‖ succ ∘ E⟩ ↦ ⟨succ V ‖ E⟩", "The operand is ready, so the waiting succ wraps it.")
            }
        }
    }
}

/// A metavariable: its name, an object, and the path from there to the part.
type Part = (&'static str, Ref, &'static [usize]);

pub(crate) fn next_rule(store: &mut Store, state: State, width: usize) -> Option<NextRule> {
    let (rule, _) = store.after(state)?;
    let (schema, sentence) = store.semantics.describe(rule);
    let mut parts = parts(store, state, rule);
    parts.retain(|part| schema.contains(part.0));
    let mut reader = Reader::new(store, ReadOptions::within(30));
    let text = |(name, object, path): Part| {
        let side = crate::machine::measure::side(&store.code, &store.heap, object);
        let tree = reader.item(Item::old(object), side);
        (name, tree.printer(tree.descend(0, path)).fit(width.saturating_sub(6), 1))
    };
    Some(NextRule { rule, schema, parts: parts.into_iter().map(text).collect(), sentence })
}

fn parts(store: &mut Store, state: State, rule: Rule) -> Vec<Part> {
    let focused = store.focused(state);
    let Store { code, heap, .. } = store;
    let (left, right) = (unfold(code, heap, focused.left), unfold(code, heap, focused.right));
    match rule {
        Rule::Mu => vec![("c", left, &[0, 0]), ("E", focused.right, &[])],
        Rule::MuTilde => vec![("V", focused.left, &[]), ("c", right, &[0, 0])],
        Rule::BetaFun => vec![("v", left, &[0, 0]), ("V", right, &[0]), ("E", right, &[1])],
        Rule::BetaZero | Rule::BetaSucc => match take_apart(heap, left) {
            Number::Zero(Ref::UNIT) => vec![("v", right, &[0, 0, 0]), ("E", right, &[1])],
            Number::Zero(payload) => vec![("V", payload, &[]), ("v", right, &[0, 0, 0]), ("E", right, &[1])],
            Number::Succ(smaller) => vec![("V", smaller, &[]), ("w", right, &[0, 1, 0, 0]), ("E", right, &[1])],
        },
        Rule::BetaHead => vec![("V", left, &[1]), ("e", left, &[0, 0, 0]), ("E", heap.peel(right), &[])],
        Rule::BetaTail => vec![("V", left, &[1]), ("f", left, &[0, 1, 0, 0]), ("E", heap.peel(right), &[])],
        Rule::BetaPair => vec![("v", left, &[0]), ("w", left, &[1]), ("E", heap.peel(right), &[])],
        Rule::BetaSum => vec![("V", heap.peel(left), &[]), ("e", right, &[0]), ("f", right, &[1])],
        Rule::PushArg => vec![("M", left, &[0]), ("N", left, &[1]), ("E", right, &[])],
        Rule::PushRec => vec![("M", left, &[1]), ("E", right, &[])],
        Rule::PushSucc => vec![("R", heap.peel(left), &[]), ("E", right, &[])],
        Rule::EvalArg => vec![("V", focused.left, &[]), ("R", right, &[0]), ("E", right, &[1])],
        Rule::ReturnArg => vec![("V", focused.left, &[]), ("W", right, &[0]), ("E", right, &[1])],
        Rule::ReturnSucc => vec![("V", focused.left, &[]), ("E", heap.peel(right), &[])],
    }
}

/// What stands on one side of the cut, in words.
pub(crate) fn side_in_words(store: &mut Store, state: State, side: Side) -> String {
    let focused = store.focused(state);
    let object = unfold(&store.code, &mut store.heap, side.pick(focused.left, focused.right));
    let name = || store.code.name(store.heap.node(unfold_definition(&store.heap, object)));
    match store.heap.tag(object) {
        Tag::Free => return format!("the free variable {}", name()),
        Tag::Covariable => return format!("the covariable {}", name()),
        Tag::Number if object.as_number() == Some(0) => "the number zero",
        Tag::Number | Tag::Zero | Tag::Succ => "a number",
        Tag::Left | Tag::Right => "a sum",
        Tag::Lambda => "a function",
        Tag::Pair => "a pair",
        Tag::Corec => "a stream",
        Tag::Mu => "a μ",
        Tag::Apply => "an application",
        Tag::RecAs => "a recursion that has not started",
        Tag::SuccOf => "a succ whose operand is not a value",
        Tag::Head => "a stream's observation, head",
        Tag::Tail => "a stream's observation, tail",
        Tag::Fst | Tag::Snd => "a pair's projection",
        Tag::MuTilde => "a μ̃",
        Tag::Copair => "the two branches for a sum",
        Tag::Push => "an argument",
        Tag::Rec => "a recursor on numbers",
        Tag::Compose => "a function that waits for its argument",
        Tag::SuccFrame => "a succ that waits for its operand",
        Tag::Empty => "the empty coterm",
        _ => "the unit",
    }
    .to_owned()
}
