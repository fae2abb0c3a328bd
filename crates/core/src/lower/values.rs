//! What a strategy is: a choice of which μ is a value, and which μ̃ a covalue.
//!
//! | Strategy | `μα.c` is a value | `μ̃x.c` is a covalue |
//! | --- | --- | --- |
//! | by value | never | always |
//! | by name | always | never |
//! | polarised | if its sign is − | if its sign is + |
//! | by need | never | if `c` asks for `x` |
//!
//! Every other term is a value, and every other coterm a covalue. Substitution changes none of these answers, so they
//! are decided once, here, and kept in `Node::computes`.

use crate::code::{Code, Command, Coterm, CotermId, Form, NodeId, Term, TermId, Variable};
use crate::notation::Sign;
use crate::setup::Strategy;
use std::collections::HashMap;

pub(super) struct Values {
    strategy: Strategy,
    /// For each μ̃, the variable that its body asks for.
    asked: HashMap<NodeId, Variable>,
}

impl Values {
    pub fn new(strategy: Strategy) -> Values {
        Values { strategy, asked: HashMap::new() }
    }

    /// Call it on a node's parts first.
    pub fn classify(&mut self, code: &mut Code, id: NodeId) {
        let computes = match &code.node(id).form {
            Form::Term(Term::Mu { sign, .. }) => match self.strategy {
                Strategy::ByValue | Strategy::ByNeed => true,
                Strategy::ByName => false,
                Strategy::Polarised => *sign != Some(Sign::Negative),
            },
            Form::Coterm(Coterm::MuTilde { variable, sign, body }) => match self.strategy {
                Strategy::ByValue => false,
                Strategy::ByName => true,
                Strategy::Polarised => *sign == Some(Sign::Negative),
                Strategy::ByNeed => {
                    let asked = self.asked_by(code, *body);
                    self.asked.extend(asked.map(|asked| (id, asked)));
                    asked != Some(*variable)
                }
            },
            Form::Term(Term::Definition(instance)) => code.computes(code[*instance].body),
            Form::Term(Term::Repeat(repeat)) => code.computes(repeat.layer),
            Form::Coterm(Coterm::Repeat(repeat)) => code.computes(repeat.layer),
            Form::Term(_) | Form::Coterm(_) => false,
        };
        code.node_mut(id).computes = computes;
    }

    /// `x`, if the command is `⟨x ‖ E⟩` under any number of bindings `⟨μα.c ‖ μ̃y.□⟩` of other variables.
    fn asked_by(&self, code: &Code, command: Command) -> Option<Variable> {
        match (&code[command.term], &code[command.coterm]) {
            (Term::Variable(variable), _) => (!code.computes(command.coterm)).then_some(*variable),
            (_, Coterm::MuTilde { variable, .. }) if code.computes(command.term) => {
                self.asked.get(&command.coterm.0).copied().filter(|asked| asked != variable)
            }
            _ => None,
        }
    }

    /// `μcovariable.⟨term ‖ coterm⟩`, classified. It has `sign` if the strategy has signs.
    pub fn mu(&mut self, code: &mut Code, sign: Sign, covariable: Variable, term: TermId, coterm: CotermId) -> TermId {
        let mu = code.term(Term::Mu { covariable, sign: self.shown(sign), body: Command { term, coterm } });
        self.classify(code, mu.0);
        mu
    }

    /// `μ̃variable.⟨term ‖ coterm⟩`, likewise.
    pub fn mu_tilde(
        &mut self,
        code: &mut Code,
        sign: Sign,
        variable: Variable,
        term: TermId,
        coterm: CotermId,
    ) -> CotermId {
        let mu_tilde =
            code.coterm(Coterm::MuTilde { variable, sign: self.shown(sign), body: Command { term, coterm } });
        self.classify(code, mu_tilde.0);
        mu_tilde
    }

    /// Moves what is known of a node to the id that now has its form.
    pub fn moved(&mut self, from: NodeId, to: NodeId) {
        if let Some(asked) = self.asked.remove(&from) {
            self.asked.insert(to, asked);
        }
    }

    fn shown(&self, sign: Sign) -> Option<Sign> {
        (self.strategy == Strategy::Polarised).then_some(sign)
    }
}
