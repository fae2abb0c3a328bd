//! The uniform machine: one `match`, with an arm for each rule of `docs/language.md`.
//!
//! The rules are the same under every strategy. A strategy says only which `μα.c` is a value and which `μ̃x.c` a
//! covalue; every other term and coterm is one, a variable of the store included.
//!
//! | | by value | by name | polarised | by need |
//! | --- | --- | --- | --- | --- |
//! | `μα.c` is a value | never | always | if its sign is − | never |
//! | `μ̃x.c` is a covalue | always | never | if its sign is + | if `c` asks for `x` |
//!
//! The names are the rules' own: V is a value, E a covalue, `c` a command; `v` and `w` are terms, `e` and `f` coterms.
//! Focusing has made sure that what stands inside `succ V`, `V · E` and their like is a value or a covalue, so no arm
//! checks that. Every arm has the same three parts:
//!
//! 1. Take the left-hand side apart. `m.value` and `m.covalue` give a whole side; `m.operand` and `m.rest` give what is
//!    inside `succ V`, `tail E` and their like; `m.open_…` gives the binders and bodies of a μ, a λ or some arms.
//! 2. Substitute. `m.substitute(V, x)` is `[V/x]`, for every body that is read after it.
//! 3. Build the right-hand side, `cut(term, coterm)`. `m.term`, `m.coterm` and `m.command` read a body. The recursive
//!    rules wrap an arm's body in new code, which these four give; `lower/unroll.rs` has made it for each arm:
//!
//! | Of the arm `K x… → z.w` or `d x… β → γ.f` | Is |
//! | --- | --- |
//! | `m.recursive_call(arm, V)` | `μα.⟨V ‖ rec {…} with α⟩` |
//! | `m.body_returning_to(arm, E)` | `μ̃z.⟨w ‖ E⟩`; with results `y₁ y₂`, the call for `y₂` is inside the μ̃ of `y₁` |
//! | `m.next_seed_from(arm, V)` | `μγ.⟨V ‖ f⟩` |
//! | `m.corecursive_call(arm, E)` | `μ̃x.⟨corec {…} with x ‖ E⟩` |

#![allow(non_snake_case)]

use super::activation::{Activation, Cut, SeenCoterm, SeenTerm, cut};
use super::heap::{CotermKind as Coterm, TermKind as Term};
use super::recipes::{CodataArm, Copair, DataArm, Lambda, Mu, MuTilde, NumberArms, Pair, StreamArms};
use super::rule::Rule;

pub(super) enum Move {
    /// A step, by this rule, to this cut.
    Step(Rule, Cut),
    /// By need, a binding has joined the store, and this is the cut under it. That is no step.
    Bound(Cut),
}

/// `None` if no rule applies.
#[inline(always)]
pub(super) fn next_move(m: &mut Activation, state: Cut) -> Option<Move> {
    // Looking sees through a definition's name, and through a variable of the store that has its value already.
    let term = m.look_at_term(state.term);
    let coterm = m.look_at_coterm(state.coterm);
    Some(match (term.kind, coterm.kind) {
        // mu: ⟨μα.c ‖ E⟩ ↦ c[E/α]
        (Term::Mu, _) if coterm.is_covalue() => {
            let E = m.covalue(coterm);
            let Mu { alpha, c } = m.open_mu(term);
            m.substitute(E, alpha);
            Move::Step(Rule::Mu, m.command(c))
        }

        // By need, mu also forces: if the store binds x to μα.c, then ⟨x ‖ E⟩ ↦ c[μ̃x.H[⟨x ‖ E⟩]/α], where H is the
        // bindings that are newer than x. A variable that the store binds is a `Cell`, and that μ̃ is an `Update`.
        // `force` makes it, and moves H out of the store and into it.
        (Term::Cell, _) if coterm.is_covalue() => {
            let E = m.covalue(coterm);
            let (computation, update) = m.force(term.cell(), E);
            let Mu { alpha, c } = m.open_mu(computation);
            m.substitute(update, alpha);
            Move::Step(Rule::Mu, m.command(c))
        }

        // mu~: ⟨V ‖ μ̃x.c⟩ ↦ c[V/x]
        (_, Coterm::MuTilde) if term.is_value() => {
            let V = m.value(term);
            let MuTilde { x, c } = m.open_mu_tilde(coterm);
            m.substitute(V, x);
            Move::Step(Rule::MuTilde, m.command(c))
        }

        // By need, mu~ also updates: ⟨V ‖ μ̃x.H[⟨x ‖ E⟩]⟩ ↦ H[⟨V ‖ E⟩][V/x]. An `Update` is a covalue, so the first two
        // arms have left only values here. `update` gives x its value, puts H back in the store, and gives E. If this μ̃
        // has been entered before, it does so on a copy of H and E.
        (_, Coterm::Update) => {
            let V = m.value(term);
            let E = m.update(coterm, V);
            Move::Step(Rule::MuTilde, cut(V, E))
        }

        // beta-fun: ⟨λx.v ‖ V · E⟩ ↦ ⟨v[V/x] ‖ E⟩
        (Term::Lambda, Coterm::Call) => {
            let (V, E) = m.argument_and_rest(coterm);
            let Lambda { x, v } = m.open_lambda(term);
            m.substitute(V, x);
            Move::Step(Rule::BetaFun, cut(m.term(v), E))
        }

        // beta-zero: ⟨zero V ‖ rec {zero x → v …} with E⟩ ↦ ⟨v[V/x] ‖ E⟩
        (Term::Zero, Coterm::Rec) => {
            let V = m.operand(term);
            let (&NumberArms { x, v, .. }, E) = m.open_rec(coterm);
            m.substitute(V, x);
            Move::Step(Rule::BetaZero, cut(m.term(v), E))
        }

        // beta-succ: ⟨succ V ‖ rec {… succ y → z.w} with E⟩ ↦ ⟨μα.⟨V ‖ rec {…} with α⟩ ‖ μ̃z.⟨w[V/y] ‖ E⟩⟩
        (Term::Succ, Coterm::Rec) => {
            let V = m.operand(term);
            let (&NumberArms { y, succ, .. }, E) = m.open_rec(coterm);
            m.substitute(V, y);
            let left = m.recursive_call(succ, V);
            let right = m.body_returning_to(succ, E);
            Move::Step(Rule::BetaSucc, cut(left, right))
        }

        // beta-head: ⟨corec {head α → e …} with V ‖ head E⟩ ↦ ⟨V ‖ e[E/α]⟩
        (Term::Corec, Coterm::Head) => {
            let E = m.rest(coterm);
            let (&StreamArms { alpha, e, .. }, V) = m.open_corec(term);
            m.substitute(E, alpha);
            Move::Step(Rule::BetaHead, cut(V, m.coterm(e)))
        }

        // beta-tail: ⟨corec {… tail β → γ.f} with V ‖ tail E⟩ ↦ ⟨μγ.⟨V ‖ f[E/β]⟩ ‖ μ̃x.⟨corec {…} with x ‖ E⟩⟩
        (Term::Corec, Coterm::Tail) => {
            let E = m.rest(coterm);
            let (&StreamArms { beta, tail, .. }, V) = m.open_corec(term);
            m.substitute(E, beta);
            let left = m.next_seed_from(tail, V);
            let right = m.corecursive_call(tail, E);
            Move::Step(Rule::BetaTail, cut(left, right))
        }

        // beta-pair: ⟨(v, w) ‖ fst E⟩ ↦ ⟨v ‖ E⟩, and snd gives w
        (Term::Pair, Coterm::Fst | Coterm::Snd) => {
            let E = m.rest(coterm);
            let Pair { v, w } = m.open_pair(term);
            let component = if coterm.kind == Coterm::Fst { v } else { w };
            Move::Step(Rule::BetaPair, cut(m.term(component), E))
        }

        // beta-sum: ⟨left V ‖ [e, f]⟩ ↦ ⟨V ‖ e⟩, and right gives f
        (Term::Left | Term::Right, Coterm::Copair) => {
            let V = m.operand(term);
            let Copair { e, f } = m.open_copair(coterm);
            let branch = if term.kind == Term::Left { e } else { f };
            Move::Step(Rule::BetaSum, cut(V, m.coterm(branch)))
        }

        // beta-data: ⟨K V… ‖ rec {… K x… → y₁ y₂. w} with E⟩
        //     ↦ ⟨μα.⟨Vᵢ ‖ rec {…} with α⟩ ‖ μ̃y₁.⟨μα.⟨Vⱼ ‖ rec {…} with α⟩ ‖ μ̃y₂.⟨w[V…/x…] ‖ E⟩⟩⟩,
        // where Vᵢ and Vⱼ are the recursive fields; with none, ⟨w[V…/x…] ‖ E⟩
        (Term::Constructor, Coterm::DataRec) => {
            let K_Vs = m.member(term);
            // With no arm for K, the state is stuck.
            let (DataArm { xs, w, recursion }, E) = m.open_data_rec(coterm, K_Vs)?;
            m.substitute_fields(K_Vs, xs);
            let next = match *recursion {
                Some(arm) => {
                    let Vi = m.first_recursive_field(arm);
                    let left = m.recursive_call(arm, Vi);
                    let right = m.body_returning_to(arm, E);
                    cut(left, right)
                }
                None => cut(m.term(*w), E),
            };
            Move::Step(Rule::BetaData, next)
        }

        // beta-codata: ⟨corec {… d x… β → γ.f} with V ‖ d W… E⟩
        //     ↦ ⟨μγ.⟨V ‖ f[W…/x…, E/β]⟩ ‖ μ̃s.⟨corec {…} with s ‖ E⟩⟩;
        // where the result is not recursive, ⟨V ‖ f[W…/x…, E/β]⟩
        (Term::CodataCorec, Coterm::Destructor) => {
            let d_Ws_E = m.member(coterm);
            let E = m.rest_of(d_Ws_E);
            let (CodataArm { xs, beta, f, corecursion }, V) = m.open_codata_corec(term, d_Ws_E)?;
            m.substitute_arguments(d_Ws_E, xs);
            m.substitute(E, *beta);
            let next = match *corecursion {
                Some(arm) => {
                    let left = m.next_seed_from(arm, V);
                    let right = m.corecursive_call(arm, E);
                    cut(left, right)
                }
                None => cut(V, m.coterm(*f)),
            };
            Move::Step(Rule::BetaCodata, next)
        }

        // What is left of ⟨μα.c ‖ μ̃x.c'⟩ has no value and no covalue. By need it is a binding.
        // Polarised, it is ⟨μ⁺ ‖ μ̃⁻⟩, which is stuck.
        (Term::Mu, Coterm::MuTilde) if m.is_by_need() => Move::Bound(under_binding(m, term, coterm)),

        _ => return None,
    })
}

/// `⟨μα.c ‖ μ̃x.c'⟩` as a binding: the store gains a cell for `x` that holds the μ, and this is `c'`.
#[inline(always)]
pub(super) fn under_binding(m: &mut Activation, term: SeenTerm, coterm: SeenCoterm) -> Cut {
    let cell = m.bind(term, coterm);
    let MuTilde { x, c } = m.open_mu_tilde(coterm);
    m.substitute(cell, x);
    m.command(c)
}
