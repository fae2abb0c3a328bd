//! Call-by-need's context of bindings, `H ::= □ | ⟨μα.c ‖ μ̃x.H⟩`.

use super::expr::{Expr, Form::*, Name};
use super::strategy::Strategy;

impl Expr {
    /// For `⟨μα.c ‖ μ̃x.rest⟩`, this is `x` and `rest`.
    pub fn as_binding(&self) -> Option<(&Name, &Expr)> {
        let (Cut, [term, coterm]) = self.shape() else { return None };
        let (Mu, (MuTilde, [binder])) = (&term.form, coterm.shape()) else { return None };
        let (Binder(name), [rest]) = binder.shape() else { return None };
        Some((name, rest))
    }

    /// For `H[c]` with H as long as it can be: the cut of each binding, oldest first, and `c`.
    pub fn under_bindings(&self) -> (Vec<&Expr>, &Expr) {
        let mut bindings = Vec::new();
        let mut command = self;
        while let Some((_, rest)) = command.as_binding() {
            bindings.push(command);
            command = rest;
        }
        (bindings, command)
    }

    /// For `⟨x ‖ E⟩`, this is `x`.
    pub fn demanded(&self) -> Option<&Name> {
        let Var(name) = &self.parts[0].form else { return None };
        self.parts[1].is_covalue(Strategy::ByNeed).then_some(name)
    }

    /// Whether this μ̃ is `μ̃x.H[⟨x ‖ E⟩]`, where H does not bind x.
    pub fn asks_for_its_variable(&self) -> bool {
        let (Binder(name), [body]) = self.parts[0].shape() else { panic!("{self:?} binds nothing") };
        let (bindings, command) = body.under_bindings();
        binding_of(&bindings, name).is_none() && command.demanded() == Some(name)
    }

    pub fn without_unreached_bindings(&self) -> Expr {
        let expr = self.map(Expr::without_unreached_bindings);
        match expr.as_binding() {
            Some((name, rest)) if !rest.free.contains(name) => rest.clone(),
            _ => expr,
        }
    }
}

pub fn binding_of(bindings: &[&Expr], name: &Name) -> Option<usize> {
    bindings.iter().rposition(|binding| binding.as_binding().is_some_and(|(bound, _)| bound == name))
}

/// `H[command]`, without the bindings that nothing reaches.
pub fn plugged(bindings: &[&Expr], command: Expr) -> Expr {
    bindings.iter().rfold(command, |rest, binding| {
        let (name, _) = binding.as_binding().expect("it is a binding");
        let coterm = &binding.parts[1];
        if rest.free.contains(name) { binding.around(&coterm.around(&coterm.parts[0].around(&rest))) } else { rest }
    })
}
