//! Declared types and recursive definitions, as items.

use super::scope::{Binding, WITNESS};
use super::{Dialect, Generator};
use crate::literal::Program;
use crate::literal::types::Type;
use cutaway_core::Side;

pub const USE_BASICS: &str = "use \"basics\"\n";

impl Generator {
    /// `basics`, and often a type of each kind with members of every shape. A type's first member never mentions
    /// that type, so that each has a smallest term.
    pub fn declarations(&mut self) -> Vec<String> {
        let mut items = vec![USE_BASICS.to_owned()];
        let plain = ["Nat", "A", "Nat", "Bool", "(List A)", "(Nat → A)", "(Nat × A)"];
        if !self.one_in(3) {
            let recursive = [&plain[..], &["(Shape A)"; 5], &["(List (Shape A))"]].concat();
            let members = self.members(&["dot", "Box", "ring", "knot"], |this, is_first| {
                this.fields(if is_first { &plain } else { &recursive }, 4)
            });
            items.push(format!("data Shape A {{{members}}}\n"));
        }
        if !self.one_in(3) {
            let recursive = [&plain[..], &["Gadget A"; 12]].concat();
            let members = self.members(&["peek", "Poke", "turn", "tick"], |this, is_first| {
                let result = this.pick(if is_first { &plain } else { &recursive }).unwrap();
                format!("{} → {result}", this.fields(&plain, 3))
            });
            items.push(format!("codata Gadget A {{{members}}}\n"));
        }
        self.vocabulary = Program::new(&items.concat()).vocabulary;
        items
    }

    fn members(&mut self, names: &[&str], signature: impl Fn(&mut Self, bool) -> String) -> String {
        let count = self.pick(&[2, 3, 4, 1]).unwrap();
        let members: Vec<_> = (0..count).map(|at| format!("{}{}", names[at], signature(self, at == 0))).collect();
        members.join(" | ")
    }

    fn fields(&mut self, choices: &[&str], bound: usize) -> String {
        (0..self.below(bound)).map(|_| format!(" {}", self.pick(choices).unwrap())).collect()
    }

    /// One definition that calls itself, or two that call each other, on a smaller number or list. Gives their text,
    /// and whether they may be polymorphic.
    pub fn recursive_definitions(&mut self) -> (String, bool) {
        let (is_generic, is_signed) = (self.one_in(3), !self.one_in(3));
        let calls: &[_] = match (self.one_in(3), is_generic) {
            (false, false) => &[("walk", "(walk rest)")],
            (false, true) => &[("walk", "(walk a rest)")],
            (true, false) => &[("walk", "(stroll rest)"), ("stroll", "(walk rest)")],
            (true, true) => &[("walk", "(stroll a rest)"), ("stroll", "(walk a rest)")],
        };
        let shapes = [("List Nat", "nil", "cons _"), ("Nat", "zero", "succ")];
        let (subject, base, step) = self.pick(&shapes).unwrap();
        let (subject, variable) = (self.read_type(subject), Type::read("A"));
        let (ty, text) = self.scoped(|this| {
            if is_generic {
                this.assume(Side::Term, WITNESS, &variable);
            }
            let result = this.any_type(1);
            let ty = Type::function(&subject, &result);
            let ty = if is_generic { Type::function(&variable, &ty) } else { ty };
            if this.dialect != Dialect::JumpFree && this.one_in(6) {
                // With this in scope it may not end.
                this.assume(Side::Term, "walk", &ty);
            }
            let mut text = String::new();
            for (name, call) in calls {
                if is_signed || ty.to_string().contains("Numbered") {
                    text += &format!("{name} : {ty}\n");
                }
                let arms = [this.term(&result, 1), this.recursive_arm(call, &result)];
                let witness = if is_generic { WITNESS } else { "" };
                text += &format!(
                    "rec {name} {witness} whole = case whole as {{{base} → {} | {step} rest → {}}}\n",
                    arms[0], arms[1]
                );
            }
            (ty, text)
        });
        self.scope.push(Binding { side: Side::Term, name: "walk", ty, is_generic });
        (text, is_generic || !is_signed)
    }

    fn recursive_arm(&mut self, call: &'static str, result: &Type) -> String {
        self.scoped(|this| {
            this.assume(Side::Term, call, result);
            this.eliminate(call, result, result, 2)
        })
    }
}
