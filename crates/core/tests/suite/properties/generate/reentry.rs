//! Bindings whose continuations are entered twice, or out of order. By need, these tell the store from a mutable heap.

use super::Generator;
use crate::literal::types::Type;
use cutaway_core::Side::Term;

const NAMES: [&str; 12] = ["b", "c", "d", "e", "g", "h", "m", "n", "q", "r", "s", "t"];

/// A number, or a way back to the moment at which it was asked for.
fn choice_type() -> Type {
    Type::read("Nat + (Nat → Nat)")
}

impl Generator {
    /// The result may have several parts, so that read-back jumps too.
    pub fn reentrant_entry(&mut self) -> String {
        let bindings = 2 + self.below(4);
        self.under_bindings(bindings, 2, |this| match this.below(8) {
            4 => format!("(both {} {})", this.tangled(2), this.tangled(2)),
            5 => format!("(cons {} (cons {} nil))", this.tangled(2), this.tangled(2)),
            6 => format!("({}, {})", this.tangled(2), this.tangled(2)),
            7 => this.tangled(3),
            _ => format!("(plus {} {})", this.tangled(2), this.tangled(2)),
        })
    }

    fn under_bindings(&mut self, count: usize, fuel: u32, body: impl FnOnce(&mut Self) -> String) -> String {
        let Some(fewer) = count.checked_sub(1) else { return body(self) };
        let has_choice = self.scope.iter().any(|binding| binding.ty == choice_type());
        let (bound, ty) = match if has_choice { self.below(7) } else { 0 } {
            0 | 1 => (self.choice(fuel), choice_type()),
            2 => {
                let function = self.with_name(&Type::nat(), |this, name| format!("(λ{name}. {})", this.tangled(fuel)));
                (function, Type::read("Nat → Nat"))
            }
            _ => (self.tangled(fuel), Type::nat()),
        };
        self.with_name(&ty, |this, name| {
            format!("(let {name} = {bound} in {})", this.under_bindings(fewer, fuel, body))
        })
    }

    fn with_name(&mut self, ty: &Type, build: impl FnOnce(&mut Self, &str) -> String) -> String {
        let name = NAMES[self.scope.len() % NAMES.len()];
        self.scoped(|this| {
            this.assume(Term, name, ty);
            build(this, name)
        })
    }

    fn choice(&mut self, fuel: u32) -> String {
        let lesser = fuel.saturating_sub(1);
        match self.below(5) {
            0 | 1 => "(μk.⟨right (λv. μ_.⟨left v ‖ k⟩) ‖ k⟩)".to_owned(),
            // The way back holds a binding that is older than the update.
            2 => format!("(μk.⟨let w = {} in right (λv. μ_.⟨left (plus w v) ‖ k⟩) ‖ k⟩)", self.tangled(lesser)),
            // The outer binding is updated while `w` is being forced, and `w` only later.
            _ => format!(
                "(μk.⟨let w = μj.⟨right (λv. μ_.⟨v ‖ j⟩) ‖ k⟩ in let u = plus w {} in \
                 case w as {{zero → left u | succ _ → left (plus u w)}} ‖ k⟩)",
                self.tangled(lesser)
            ),
        }
    }

    /// A number.
    fn tangled(&mut self, fuel: u32) -> String {
        let Some(fuel) = fuel.checked_sub(1) else { return self.term(&Type::nat(), 0) };
        let choice = self.name_of_type(Term, &choice_type());
        match (self.below(13), choice, self.name_of_type(Term, &Type::read("Nat → Nat"))) {
            (0, ..) => self.term(&Type::nat(), 0),
            (1..=6, Some(choice), _) => {
                let chosen = self.with_name(&Type::nat(), |this, name| format!("left {name} → {}", this.tangled(fuel)));
                let argument = self.tangled(fuel);
                let otherwise = if self.one_in(4) { argument } else { format!("back {argument}") };
                format!("(case {choice} as {{{chosen} | right back → {otherwise}}})")
            }
            (7, _, Some(function)) => format!("({function} {})", self.tangled(fuel)),
            (8, ..) => self.under_bindings(1, fuel, |this| this.tangled(fuel)),
            (9, ..) => format!("(succ {})", self.tangled(fuel)),
            _ => format!("(plus {} {})", self.tangled(fuel), self.tangled(fuel)),
        }
    }
}
