//! The rules in words.

use crate::machine::rule::Rule;
use crate::setup::{MachineKind, Semantics, Strategy};

impl Semantics {
    /// The rules of this machine under this strategy. `Stepper::rules` adds those for a program's declared types.
    pub fn rules(self) -> &'static [Rule] {
        use Rule::*;
        match (self.machine, self.strategy) {
            (MachineKind::Uniform, _) => {
                &[Mu, MuTilde, BetaFun, BetaZero, BetaSucc, BetaHead, BetaTail, BetaPair, BetaSum]
            }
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
            (Rule::Mu, _) => (
                "⟨μα.c ‖ E⟩ ↦ c[E/α]",
                "The computation starts: its covariable now stands for the frames that wait for it.",
            ),
            (Rule::MuTilde, _) => {
                ("⟨V ‖ μ̃x.c⟩ ↦ c[V/x]", "The top frame was waiting for this value, which replaces its variable.")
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
                "The recursion on the predecessor comes into hand, and the step arm waits for its result.",
            ),
            (Rule::BetaHead, _) => (
                "⟨corec {head α → e | …} with V ‖ head E⟩ ↦ ⟨V ‖ e[E/α]⟩",
                "The stream is asked for its first element, so its seed goes to the head arm.",
            ),
            (Rule::BetaTail, _) => (
                "⟨corec {… | tail β → γ. f} with V ‖ tail E⟩ ↦ ⟨μγ.⟨V ‖ f[E/β]⟩ ‖ μ̃x.⟨corec {…} with x ‖ E⟩⟩",
                "The work that makes the next seed comes into hand, and the rest of the stream waits for it.",
            ),
            (Rule::BetaPair, _) => {
                ("⟨(v, w) ‖ fst E⟩ ↦ ⟨v ‖ E⟩, and snd gives w", "The pair gives the component that is asked for.")
            }
            (Rule::BetaSum, _) => {
                ("⟨left V ‖ [e, f]⟩ ↦ ⟨V ‖ e⟩, and right gives f", "The value goes to the branch that its tag names.")
            }
            (Rule::BetaData, _) => (
                "⟨K V… ‖ rec {… | K x… → y…. w} with E⟩ ↦ ⟨w[V…/x…] ‖ E⟩, after a call for each y",
                "The constructor picks its arm, and its fields replace the arm's names.",
            ),
            (Rule::BetaCodata, _) => (
                "⟨corec {… | d x… β → γ. f} with V ‖ d W… E⟩ ↦ ⟨V ‖ f[W…/x…, E/β]⟩, and γ takes any next seed",
                "The destructor picks its arm, which is given the seed.",
            ),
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
