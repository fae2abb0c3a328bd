//! Arms, and the patterns in them.

use super::Translator;
use crate::code::{self, Arms, CorecArm, Method, RecArm, RecArmsId, TypeHead, Variable};
use crate::notation::Side;
use crate::resolve::tree::{self, Binder, Pattern};

impl Translator<'_> {
    pub(super) fn arms<Written, Arm>(
        &self,
        written: &tree::Arms<Written>,
        head: TypeHead,
        arms: Vec<Arm>,
    ) -> Arms<Arm> {
        let tree::Arms { row, scheme, sign, span, .. } = *written;
        Arms { row, scheme, sign, head, span: self.place(span), is_encoded: false, arms, captures: Box::default() }
    }

    pub(super) fn method(&mut self, parameters: &[Binder], body: &tree::Term) -> Method {
        Method { parameters: self.bind_all(parameters), body: self.term(body) }
    }

    pub(super) fn rec_arms(&mut self, written: &tree::Arms<tree::RecArm>, result: TypeHead) -> RecArmsId {
        let arms = written.arms.iter().map(|arm| self.rec_arm(arm, result)).collect();
        let arms = self.arms(written, result, arms);
        self.code.add_rec_arms(arms)
    }

    fn rec_arm(&mut self, arm: &tree::RecArm, result: TypeHead) -> RecArm {
        let fields = self.bind_all(&arm.fields);
        let patterns: Vec<_> = arm.results.iter().map(|pattern| self.pattern(Side::Term, pattern)).collect();
        let mut body = self.term(&arm.body);
        let mut results = Vec::new();
        let mut pattern = None;
        for bound in patterns.into_iter().rev() {
            match bound {
                Bound::Name(variable) => results.push(variable),
                Bound::Pair { first, second } => {
                    pattern = (arm.results.len() == 1).then_some(code::PairPattern { first, second, body: body.0 });
                    let (whole, expansion) = self.code.pair_pattern(first, second, body, result);
                    results.push(whole);
                    body = expansion;
                }
            }
        }
        results.reverse();
        RecArm { fields, results, body, pattern, recursion: None }
    }

    pub(super) fn corec_arms(&mut self, written: &tree::Arms<tree::CorecArm>, seed: TypeHead) -> code::CorecArmsId {
        let arms = written.arms.iter().map(|arm| self.corec_arm(arm, seed)).collect();
        let arms = self.arms(written, seed, arms);
        self.code.add_corec_arms(arms)
    }

    fn corec_arm(&mut self, arm: &tree::CorecArm, seed: TypeHead) -> CorecArm {
        let arguments = self.bind_all(&arm.arguments);
        let covariable = self.bind(Side::Coterm, &arm.covariable);
        let bound = arm.next_seed.as_ref().map(|pattern| self.pattern(Side::Coterm, pattern));
        let body = self.coterm(&arm.body);
        let plain = CorecArm { arguments, covariable, next_seed: None, body, pattern: None, corecursion: None };
        match bound {
            None => plain,
            Some(Bound::Name(next_seed)) => CorecArm { next_seed: Some(next_seed), ..plain },
            Some(Bound::Pair { first, second }) => {
                let (whole, expansion) = self.code.copair_pattern(first, second, body, seed);
                let pattern = Some(code::PairPattern { first, second, body: body.0 });
                CorecArm { next_seed: Some(whole), body: expansion, pattern, ..plain }
            }
        }
    }

    fn pattern(&mut self, side: Side, pattern: &Pattern) -> Bound {
        match pattern {
            Pattern::Name(binder) => Bound::Name(self.bind(side, binder)),
            Pattern::Pair { first, second, .. } => {
                Bound::Pair { first: self.bind(side, first), second: self.bind(side, second) }
            }
        }
    }
}

/// A pattern whose names have their variables.
enum Bound {
    Name(Variable),
    Pair { first: Variable, second: Variable },
}
