//! What a strategy decides: the values and the covalues.

use super::expr::{Expr, Form::*, Sign};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    ByValue,
    ByName,
    Polarised,
    ByNeed,
}

impl Strategy {
    /// From its id, which is how a pane starts.
    pub fn named(pane: &str) -> Strategy {
        match pane.split(',').next().unwrap() {
            "cbv" => Strategy::ByValue,
            "cbn" => Strategy::ByName,
            "polarised" => Strategy::Polarised,
            "need" => Strategy::ByNeed,
            _ => panic!("`{pane}` has no strategy"),
        }
    }

    /// Without what two printings of one state may differ in: signs that mean nothing, bindings that nothing reaches.
    pub fn essence(self, state: &Expr) -> Expr {
        match self {
            Strategy::ByValue | Strategy::ByName => state.without_signs(),
            Strategy::Polarised => state.clone(),
            Strategy::ByNeed => state.without_signs().without_unreached_bindings(),
        }
    }
}

impl Expr {
    pub fn is_value(&self, strategy: Strategy) -> bool {
        self.form != Mu
            || match strategy {
                Strategy::ByValue | Strategy::ByNeed => false,
                Strategy::ByName => true,
                Strategy::Polarised => self.sign.expect("a μ has a sign") == Sign::Minus,
            }
    }

    pub fn is_covalue(&self, strategy: Strategy) -> bool {
        self.form != MuTilde
            || match strategy {
                Strategy::ByValue => true,
                Strategy::ByName => false,
                Strategy::Polarised => self.sign.expect("a μ̃ has a sign") == Sign::Plus,
                Strategy::ByNeed => self.asks_for_its_variable(),
            }
    }
}
