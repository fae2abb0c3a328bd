//! System T's own machines: Krivine's by name, the CEK-style one by value, and small steps.
//!
//! For small steps a term is held as the last result in its evaluation context, so the search for the next redex starts
//! from there and not from the root. That search is the abstract machine's, uncounted.

#![allow(non_snake_case)]

use super::activation::{Activation, SeenTerm, parts};
use super::heap::{CotermKind, CotermRef, CotermView, Header, Kind, TermKind, TermRef, TermView};
use super::recipes::{Arms, Lambda, Parts, SystemTArms};
use super::rule::Rule;

/// `⟨term ‖ coterm⟩`.
pub(super) type Focus = (TermRef, CotermRef);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stride {
    /// `succⁿ` is crossed one layer a step.
    Layer,
    WholeRun,
}

pub(super) fn machine_step(m: &mut Activation, state: Focus, by_value: bool) -> Option<(Rule, Focus)> {
    if let Some(step) = search(m, state, by_value, Stride::Layer) {
        return Some(step);
    }
    contract(m, state, |m, SystemTArms { z, w, call, function, .. }, E| {
        if by_value {
            // ⟨succ V ‖ rec {…} with E⟩ ↦ ⟨V ‖ rec {…} with (λz.w[V/y]) ∘ E⟩
            let function = m.keep_term(m.term(function));
            let waiting = m.heap.frame(frame_header(m, CotermKind::Compose, function), function, E);
            let call = m.keep_term(m.term(call));
            push_rec(m, call, waiting)
        } else {
            // ⟨succ M ‖ rec {…} with E⟩ ↦ ⟨w[M/y, rec M as {…}/z] ‖ E⟩
            let call = m.keep_term(m.term(call));
            m.substitute(call, z);
            (m.keep_term(m.term(w)), E)
        }
    })
}

pub(super) fn small_step(m: &mut Activation, state: Focus, by_value: bool) -> Option<(Rule, Focus)> {
    let redex = find_redex(m, state, by_value);
    // rec succ V as {… succ y → z.w} ↦ (λz.w[V/y]) (rec V as {…})
    contract(m, redex, |m, SystemTArms { application, .. }, E| (m.keep_term(m.term(application)), E))
}

/// The same term, with its next redex on the cut.
pub(super) fn find_redex(m: &mut Activation, mut state: Focus, by_value: bool) -> Focus {
    while let Some((_, next)) = search(m, state, by_value, Stride::WholeRun) {
        state = next;
    }
    state
}

/// The rules that reduce. The machines differ on βsucc, so the caller gives its right-hand side, with V substituted.
fn contract(
    m: &mut Activation,
    (term, coterm): Focus,
    beta_succ: impl FnOnce(&mut Activation, SystemTArms, CotermRef) -> Focus,
) -> Option<(Rule, Focus)> {
    let term = m.look_at_term(term.into());
    let coterm = m.look_at_coterm(coterm.into());
    match (term.kind, coterm.kind) {
        // ⟨λx.v ‖ V · E⟩ ↦ ⟨v[V/x] ‖ E⟩
        (TermKind::Lambda, CotermKind::Call) => {
            let (V, E) = m.argument_and_rest(coterm);
            let Lambda { x, v } = m.open_lambda(term);
            m.substitute(V, x);
            Some((Rule::BetaFun, (m.keep_term(m.term(v)), E)))
        }
        (TermKind::Zero | TermKind::Succ, CotermKind::Rec) => {
            let V = m.operand(term);
            let (&Arms::SystemT(arms), E) = m.open_arms(coterm) else { unreachable!("System T has no other arms") };
            if term.kind == TermKind::Zero {
                // ⟨zero ‖ rec {zero → v …} with E⟩ ↦ ⟨v ‖ E⟩
                return Some((Rule::BetaZero, (m.keep_term(m.term(arms.v)), CotermRef(E))));
            }
            m.substitute(V, arms.y);
            Some((Rule::BetaSucc, beta_succ(m, arms, CotermRef(E))))
        }
        _ => None,
    }
}

/// The rules that look for the redex.
fn search(m: &mut Activation, (V, E): Focus, by_value: bool, stride: Stride) -> Option<(Rule, Focus)> {
    let term = m.look_at_term(V.into());
    let unfolded = term.unfolded();
    Some(match (m.heap.term(unfolded), m.heap.coterm(E)) {
        // ⟨M N ‖ E⟩ ↦ ⟨M ‖ N · E⟩
        (TermView::Apply(_), _) => {
            let (M, N) = open_application(m, term);
            (Rule::PushArg, (M, m.heap.frame(frame_header(m, CotermKind::Call, unfolded), N, E)))
        }
        // ⟨rec M as {…} ‖ E⟩ ↦ ⟨M ‖ rec {…} with E⟩
        (TermView::RecAs { .. }, _) => (Rule::PushRec, push_rec(m, unfolded, E)),
        // ⟨succ R ‖ E⟩ ↦ ⟨R ‖ succ ∘ E⟩
        (TermView::SuccOf { count, operand }, _) => {
            let (count, R) = if stride == Stride::WholeRun { (count, operand) } else { (1, m.operand(term)) };
            let waiting = m.heap.run(frame_header(m, CotermKind::SuccFrame, unfolded), count, E.0);
            (Rule::PushSucc, (R, CotermRef(waiting)))
        }
        // ⟨V ‖ R · E⟩ ↦ ⟨R ‖ V ∘ E⟩
        (_, CotermView::Call { argument: R, rest }) if by_value && m.heap.header(R.0).computes() => {
            let header = Header::new(Kind::Coterm(CotermKind::Compose), m.heap.node(E.0));
            (Rule::EvalArg, (R, m.heap.frame(header, V, rest)))
        }
        // ⟨V ‖ W ∘ E⟩ ↦ ⟨W ‖ V · E⟩
        (_, CotermView::Compose { function: W, rest }) => {
            let header = Header::new(Kind::Coterm(CotermKind::Call), m.heap.node(E.0));
            (Rule::ReturnArg, (W, m.heap.frame(header, V, rest)))
        }
        // ⟨V ‖ succ ∘ E⟩ ↦ ⟨succ V ‖ E⟩
        (_, CotermView::SuccFrame { count, rest }) => {
            let (count, rest) =
                if stride == Stride::WholeRun { (count, rest) } else { (1, CotermRef(m.heap.peel(E.0))) };
            let header = Header::new(Kind::Term(TermKind::Succ), m.heap.node(E.0));
            (Rule::ReturnSucc, (TermRef(m.heap.run(header, count, V.0)), rest))
        }
        _ => return None,
    })
}

fn open_application(m: &mut Activation, application: SeenTerm) -> (TermRef, TermRef) {
    let (function, argument) =
        parts!(m.open(application), Parts::Apply { function, argument } => (*function, *argument));
    (m.keep_term(m.term(function)), m.keep_term(m.term(argument)))
}

fn push_rec(m: &mut Activation, recursion: TermRef, rest: CotermRef) -> Focus {
    let TermView::RecAs { subject, .. } = m.heap.term(recursion) else { unreachable!("only a recursion is pushed") };
    (subject, m.heap.same_arms(recursion, rest))
}

/// A frame belongs to the code of the term that pushed it.
fn frame_header(m: &Activation, kind: CotermKind, pushed_by: TermRef) -> Header {
    Header::new(Kind::Coterm(kind), m.heap.node(pushed_by.0))
}
