//! The expansions of `docs/language.md`. Each remembers what it was written as.

use crate::code::{
    Arms, Code, Command, CorecArm, Coterm, CotermId, Method, Origin, RecArmsId, Repeat, Term, TermId, TypeHead,
    Variable, Written,
};
use crate::notation::Side;
use crate::table::{MemberId, RowId};

impl Code {
    /// `μα.⟨subject ‖ against(α)⟩`, the outline of most sugar. `head` is that of the whole.
    fn sugar(
        &mut self,
        subject: TermId,
        head: TypeHead,
        against: impl FnOnce(&mut Code, Variable) -> CotermId,
    ) -> TermId {
        self.made_by(Origin::Sugar, |code| {
            let alpha = code.fresh(Side::Coterm, "α", head);
            let coterm = against(code, alpha);
            code.mu(alpha, subject, coterm)
        })
    }

    /// `M N` is `μα.⟨M ‖ μ̃x.⟨N ‖ μ̃y.⟨x ‖ y · α⟩⟩⟩`.
    pub(super) fn application(&mut self, function: TermId, argument: TermId, from: TypeHead, to: TypeHead) -> TermId {
        let expansion = self.sugar(function, to, |code, alpha| {
            let x = code.fresh(Side::Term, "x", TypeHead::Row(RowId::FUNCTION));
            let y = code.fresh(Side::Term, "y", from);
            let callee = code.variable(x);
            let stack = Coterm::Call { argument: code.variable(y), rest: code.covariable(alpha) };
            let stack = code.coterm(stack);
            let call = code.mu_tilde(y, callee, stack);
            code.mu_tilde(x, argument, call)
        });
        self.written_as(expansion, Written::Apply { function, argument })
    }

    /// `let x = M in N` is `μα.⟨M ‖ μ̃x.⟨N ‖ α⟩⟩`.
    pub(super) fn let_in(&mut self, variable: Variable, bound: TermId, body: TermId, head: TypeHead) -> TermId {
        let expansion = self.sugar(bound, head, |code, alpha| code.returning(variable, body, alpha));
        self.written_as(expansion, Written::Let { variable, bound, body })
    }

    /// `rec M as {…}` is `μα.⟨M ‖ rec {…} with α⟩`. A sign that is written on the `rec` is the μ's too.
    pub(super) fn rec_as(&mut self, subject: TermId, arms: RecArmsId, is_if: bool) -> TermId {
        let alpha = self.fresh(Side::Coterm, "α", self[arms].head);
        let rest = self.made_by(Origin::Sugar, |code| code.covariable(alpha));
        let body = Command { term: subject, coterm: self.coterm(Coterm::Rec { arms, rest }) };
        let mu = Term::Mu { covariable: alpha, sign: self[arms].sign, body };
        let expansion = self.made_by(Origin::Sugar, |code| code.term(mu));
        self.written_as(expansion, Written::RecAs { subject, arms, is_if })
    }

    /// `case M as {left x → N | right y → P}` is `μα.⟨M ‖ [μ̃x.⟨N ‖ α⟩, μ̃y.⟨P ‖ α⟩]⟩`.
    pub(super) fn sum_case(&mut self, subject: TermId, left: Method, right: Method, head: TypeHead) -> TermId {
        let expansion = self.sugar(subject, head, |code, alpha| {
            let [left, right] = [&left, &right].map(|arm| code.returning(arm.parameters[0], arm.body, alpha));
            code.coterm(Coterm::Copair { left, right })
        });
        self.written_as(expansion, Written::SumCase { subject, left, right })
    }

    /// `μα.⟨M ‖ dⁿ N… α⟩`.
    fn observed(
        &mut self,
        destructor: MemberId,
        power: u32,
        subject: TermId,
        arguments: &[TermId],
        head: TypeHead,
    ) -> TermId {
        self.sugar(subject, head, |code, alpha| {
            let rest = code.covariable(alpha);
            code.made_by(Origin::Source, |code| code.destruct(destructor, power, arguments, rest))
        })
    }

    /// `d M N…` as a term is `μα.⟨M ‖ d N… α⟩`.
    fn observation(&mut self, destructor: MemberId, subject: TermId, arguments: Vec<TermId>, head: TypeHead) -> TermId {
        let expansion = self.observed(destructor, 1, subject, &arguments, head);
        self.written_as(expansion, Written::Observe { destructor, subject, arguments })
    }

    /// `tailⁿ M` is `tail (… (tail M))`. The innermost layer stands apart because it is measured by `M`, and the
    /// outermost because its type may differ from the others', as in `fst³ p`.
    pub(super) fn observations(
        &mut self,
        destructor: MemberId,
        power: u32,
        mut subject: TermId,
        arguments: Vec<TermId>,
        head: TypeHead,
    ) -> TermId {
        let observable = TypeHead::Row(self.table[destructor].row);
        if power >= 2 {
            subject = self.observation(destructor, subject, Vec::new(), observable);
        }
        if power >= 3 {
            let hole = self.fresh(Side::Term, "_", observable);
            let inner = self.variable(hole);
            let layer = self.observation(destructor, inner, Vec::new(), observable);
            let repeat = Repeat { member: destructor, count: power - 2, hole, layer, operand: subject };
            subject = self.term(Term::Repeat(repeat));
            self.written_as(subject, Written::Power);
        }
        if power == 0 { subject } else { self.observation(destructor, subject, arguments, head) }
    }

    /// A bare constructor is `λx….μα.⟨K x… ‖ α⟩`, and a bare destructor `λx y….μα.⟨x ‖ d y… α⟩`.
    pub(super) fn bare(&mut self, member: MemberId, power: u32, result: TypeHead) -> TermId {
        let is_constructor = self.table[member].is_constructor();
        let count = self.table[member].fields.len() + usize::from(!is_constructor);
        let name = |index: usize| ["x", "y", "z"].get(index).map_or_else(|| format!("x{index}"), |&name| name.into());
        let expansion = self.made_by(Origin::Sugar, |code| {
            let parameters: Vec<_> = (0..count).map(|at| code.fresh(Side::Term, name(at), TypeHead::Open)).collect();
            let operands: Vec<_> = parameters.iter().map(|&parameter| code.variable(parameter)).collect();
            let body = if is_constructor {
                let built = code.made_by(Origin::Source, |code| code.construct(member, power, operands));
                code.sugar(built, result, Code::covariable)
            } else {
                code.observed(member, power, operands[0], &operands[1..], result)
            };
            parameters.into_iter().rfold(body, |body, parameter| code.term(Term::Lambda { parameter, body }))
        });
        self.written_as(expansion, Written::Bare { member, power })
    }

    /// `cocase { d x… → M | … }` is `cocase { d x… α → μ̃_.⟨M ‖ α⟩ | … } with ()`.
    pub(super) fn object(&mut self, outline: Arms<CorecArm>, methods: Vec<Method>) -> TermId {
        let row = outline.row;
        let arm = |code: &mut Code, method: &Method| {
            let covariable = code.fresh(Side::Coterm, "α", TypeHead::Open);
            let seed = code.fresh(Side::Term, "_", TypeHead::Row(RowId::TOP));
            let body = code.returning(seed, method.body, covariable);
            let arguments = method.parameters.clone();
            CorecArm { arguments, covariable, next_seed: None, body, pattern: None, corecursion: None }
        };
        let arms = self.made_by(Origin::Sugar, |code| methods.iter().map(|method| arm(code, method)).collect());
        let corec = Term::Corec { arms: self.add_corec_arms(Arms { arms, ..outline }), seed: self.term(Term::Unit) };
        let expansion = self.term(corec);
        self.written_as(expansion, Written::Object { row, methods })
    }

    /// `(x,y). v` is `z. μα.⟨z ‖ fst (μ̃x.⟨z ‖ snd (μ̃y.⟨v ‖ α⟩)⟩)⟩`. Gives `z` and the μ.
    pub(super) fn pair_pattern(&mut self, x: Variable, y: Variable, v: TermId, head: TypeHead) -> (Variable, TermId) {
        // `z` is mentioned under the binder of `x`, which should not have to change its name.
        let name = if &*self[x].name == "z" { "p" } else { "z" };
        let z = self.fresh(Side::Term, name, TypeHead::Row(RowId::PRODUCT));
        let expansion = self.made_by(self.pattern_origin(), |code| {
            let alpha = code.fresh(Side::Coterm, "α", head);
            let with_both = code.returning(y, v, alpha);
            let take_second = code.destruct(MemberId::SND, 1, &[], with_both);
            let pair = code.variable(z);
            let with_first = code.mu_tilde(x, pair, take_second);
            let take_first = code.destruct(MemberId::FST, 1, &[], with_first);
            let pair = code.variable(z);
            code.mu(alpha, pair, take_first)
        });
        (z, expansion)
    }

    /// `[β,γ]. e` is `α. μ̃x.⟨left (μβ.⟨right (μγ.⟨x ‖ e⟩) ‖ α⟩) ‖ α⟩`. Gives `α` and the μ̃.
    pub(super) fn copair_pattern(
        &mut self,
        beta: Variable,
        gamma: Variable,
        e: CotermId,
        head: TypeHead,
    ) -> (Variable, CotermId) {
        let name = if &*self[beta].name == "α" { "δ" } else { "α" };
        let alpha = self.fresh(Side::Coterm, name, TypeHead::Row(RowId::SUM));
        let expansion = self.made_by(self.pattern_origin(), |code| {
            let x = code.fresh(Side::Term, "x", head);
            let seed = code.variable(x);
            let with_both = code.mu(gamma, seed, e);
            let right = code.construct(MemberId::RIGHT, 1, [with_both]);
            let consumer = code.covariable(alpha);
            let with_first = code.mu(beta, right, consumer);
            let left = code.construct(MemberId::LEFT, 1, [with_first]);
            code.returning(x, left, alpha)
        });
        (alpha, expansion)
    }

    /// The encodings are written with patterns too.
    fn pattern_origin(&self) -> Origin {
        if self.stamp.origin == Origin::Encoding { Origin::Encoding } else { Origin::Sugar }
    }
}
