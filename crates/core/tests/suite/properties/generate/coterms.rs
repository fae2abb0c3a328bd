//! Coterms of a given type, and commands.

use super::Generator;
use crate::literal::types::Type;
use cutaway_core::Side;

impl Generator {
    pub fn command(&mut self, fuel: u32) -> String {
        let variable = if fuel > 0 && self.one_in(2 + fuel as usize * 2) { self.any_name(Side::Term) } else { None };
        if let Some((name, ty)) = variable {
            return format!("⟨{name} ‖ {}⟩", self.coterm(&ty, fuel));
        }
        if fuel > 0 && self.below(1 << fuel) > 0 {
            let ty = self.redex_type();
            return format!("⟨{} ‖ {}⟩", self.term(&ty, fuel), self.coterm(&ty, fuel));
        }
        let (name, ty) = self.any_name(Side::Coterm).expect("a covariable is in scope");
        format!("⟨{} ‖ {name}⟩", self.term(&ty, fuel))
    }

    pub fn coterm(&mut self, ty: &Type, fuel: u32) -> String {
        match if fuel == 0 { 0 } else { self.below(12) } {
            0 => self.name_of_type(Side::Coterm, ty).unwrap_or_else(|| self.mu_tilde(ty, 0)),
            1..=2 => self.mu_tilde(ty, fuel - 1),
            3 => format!("({} : {ty})", self.coterm(ty, fuel - 1)),
            _ => self.consume(ty, fuel - 1),
        }
    }

    fn mu_tilde(&mut self, ty: &Type, fuel: u32) -> String {
        self.scoped(|this| format!("(μ̃{}.{})", this.bind(Side::Term, ty), this.command(fuel)))
    }

    /// A coterm whose outermost form is that of its type.
    fn consume(&mut self, ty: &Type, fuel: u32) -> String {
        match ty {
            Type::Top | Type::Variable(_) => self.coterm(ty, fuel),
            Type::Bottom => "[]".to_owned(),
            Type::Numbered(payload) => {
                let result = self.useful_type(Side::Coterm);
                let (word, arms) = self.arms(Side::Term, ty, payload, &result, fuel);
                format!("({word} {arms} with {})", self.coterm(&result, fuel))
            }
            Type::Stream(_) if self.one_in(2) => format!("({} {})", self.raised("tail"), self.coterm(ty, fuel)),
            Type::Stream(element) => format!("(tail^{} (head {}))", self.below(4), self.coterm(element, fuel)),
            Type::Product(_, second) if self.one_in(2) => format!("(snd {})", self.coterm(second, fuel)),
            Type::Product(first, _) => format!("(fst {})", self.coterm(first, fuel)),
            Type::Sum(first, second) => format!("[{}, {}]", self.coterm(first, fuel), self.coterm(second, fuel)),
            Type::Function(from, to) => format!("({} · {})", self.term(from, fuel), self.coterm(to, fuel)),
            Type::Declared(..) => self.consume_declared(ty, fuel),
        }
    }

    /// A coterm that makes a `to` of a `from` and hands it to the covariable `answer`, with no jump.
    pub fn passing_on(&mut self, from: &Type, to: &Type, answer: &str, fuel: u32) -> String {
        match from {
            _ if from == to && (fuel == 0 || !self.one_in(2)) => answer.to_owned(),
            Type::Product(first, _) if **first == *to => format!("fst {answer}"),
            Type::Numbered(payload) if fuel > 0 && !self.one_in(3) => {
                let (word, arms) = self.arms(Side::Term, from, payload, to, fuel - 1);
                format!("{word} {arms} with {answer}")
            }
            _ => self.scoped(|this| format!("μ̃{}.⟨{} ‖ {answer}⟩", this.bind(Side::Term, from), this.term(to, fuel))),
        }
    }
}
