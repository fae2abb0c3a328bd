//! Terms and coterms of declared types.

use super::{Dialect, Generator};
use crate::literal::declared::Member;
use crate::literal::types::Type;
use cutaway_core::Side::{self, Coterm, Term};

/// A member at one instance of its type.
#[derive(Clone)]
struct Instance {
    member: Member,
    fields: Vec<Type>,
    result: Option<Type>,
}

impl Generator {
    fn instances(&self, ty: &Type) -> Vec<Instance> {
        let (name, arguments) = ty.split();
        let owner = &self.vocabulary.types[name];
        let meaning = |name: &str| arguments[owner.parameters.iter().position(|found| found == name).unwrap()].clone();
        let instance = |member: Member| Instance {
            fields: member.fields.iter().map(|field| field.instantiated(&meaning)).collect(),
            result: member.result.as_ref().map(|result| result.instantiated(&meaning)),
            member,
        };
        owner.members().into_iter().map(instance).collect()
    }

    fn is_data(&self, ty: &Type) -> bool {
        self.vocabulary.types[ty.split().0].side == Term
    }

    pub fn introduce_declared(&mut self, ty: &Type, fuel: u32) -> String {
        match self.is_data(ty) {
            true => self.construction(ty, fuel, 2),
            false if self.one_in(2) && fuel > 0 => self.object(ty, fuel),
            false => self.declared_corecursor(ty, fuel),
        }
    }

    /// `depth` bounds the nesting of constructors once there is no fuel.
    fn construction(&mut self, ty: &Type, fuel: u32, depth: u32) -> String {
        let mut choices = self.instances(ty);
        choices.retain(|choice| !self.has(&choice.member.name));
        let index = if depth == 0 { 0 } else { self.below(choices.len()).max(self.below(choices.len())) };
        let Instance { member, fields, .. } = &choices[index];
        let field = |field: &Type| match field {
            Type::Declared(..) if fuel == 0 && self.is_data(field) => {
                self.construction(field, 0, depth.saturating_sub(1))
            }
            _ => self.term(field, fuel),
        };
        let operands: Vec<String> = fields.iter().map(field).collect();
        self.applied(&member.name, &operands)
    }

    /// Now and then a bracket leaves the member short of operands.
    fn applied(&mut self, member: &str, operands: &[String]) -> String {
        if operands.is_empty() || !self.one_in(5) {
            return format!("({member} {})", operands.join(" "));
        }
        let (own, further) = operands.split_at(self.below(operands.len()));
        format!("(({member} {}) {})", own.join(" "), further.join(" "))
    }

    fn object(&mut self, ty: &Type, fuel: u32) -> String {
        let arms = self.each_arm(ty, |this, Instance { fields, result, .. }| {
            format!("{} → {}", this.bind_all(fields), this.term(result.as_ref().unwrap(), fuel - 1))
        });
        format!("(cocase {arms})")
    }

    fn declared_corecursor(&mut self, ty: &Type, fuel: u32) -> String {
        let is_plain = fuel == 0 || self.dialect == Dialect::JumpFree;
        let word = self.pick(if is_plain { &["coiter", "corec"] } else { &["coiter", "corec", "cocase"] }).unwrap();
        let seed = if fuel == 0 { Type::nat() } else { self.any_type(1) };
        let arms = self.each_arm(ty, |this, Instance { member, fields, result }| {
            let (arguments, result) = (this.bind_all(fields), result.as_ref().unwrap());
            let goes_on = member.has_recursive_result() && word != "cocase";
            if is_plain && goes_on {
                let answer = if word == "coiter" { "" } else { "_" };
                return format!("{arguments} {answer} → γ. {}", this.passing_on(&seed, &seed, "γ", fuel));
            } else if is_plain {
                return format!("{arguments} α → {}", this.passing_on(&seed, result, "α", fuel));
            }
            let answer = if goes_on && word == "coiter" { "" } else { this.bind(Coterm, result) };
            let next = if goes_on { format!("{}.", this.bind(Coterm, &seed)) } else { String::new() };
            format!("{arguments} {answer} → {next} {}", this.coterm(&seed, fuel - 1))
        });
        format!("({word} {arms} with {})", self.term(&seed, fuel))
    }

    /// Takes apart `subject`, of type `found`: to a term of type `wanted` if it is data, and otherwise by one step.
    pub fn eliminate_declared(&mut self, subject: &str, found: &Type, wanted: &Type, fuel: u32) -> String {
        if found.split().0 == "Bool" && !self.one_in(3) {
            return format!("(if {subject} then {} else {})", self.term(wanted, fuel), self.term(wanted, fuel));
        }
        if self.is_data(found) {
            let (word, arms) = self.constructor_arms(found, wanted, fuel);
            return format!("({word} {subject} as {arms})");
        }
        let Instance { member, fields, result } = self.pick(&self.instances(found)).unwrap();
        let mut operands = vec![subject.to_owned()];
        operands.extend(fields.iter().map(|field| self.term(field, fuel)));
        let asked = self.applied(&member.name, &operands);
        self.eliminate(&asked, &result.unwrap(), wanted, fuel)
    }

    pub fn consume_declared(&mut self, ty: &Type, fuel: u32) -> String {
        if self.is_data(ty) {
            let result = self.useful_type(Coterm);
            let (word, arms) = self.constructor_arms(ty, &result, fuel);
            return format!("({word} {arms} with {})", self.coterm(&result, fuel));
        }
        let Instance { member, fields, result } = self.pick(&self.instances(ty)).unwrap();
        let arguments: Vec<String> = fields.iter().map(|field| self.term(field, fuel)).collect();
        format!("({} {} ({}))", member.name, arguments.join(" "), self.coterm(&result.unwrap(), fuel))
    }

    fn constructor_arms(&mut self, ty: &Type, result: &Type, fuel: u32) -> (&'static str, String) {
        let word = self.pick(&["rec", "iter", "case"]).unwrap();
        let arms = self.each_arm(ty, |this, Instance { member, fields, .. }| {
            let named = (0..fields.len()).filter(|&field| word != "iter" || !member.is_recursive(field));
            let pattern = this.bind_all(&named.map(|field| fields[field].clone()).collect::<Vec<_>>());
            let calls = if word == "case" || this.one_in(6) { 0 } else { member.recursive_fields().len() };
            let results = this.bind_all(&vec![result.clone(); calls]);
            format!("{pattern} → {results}{} {}", if calls > 0 { "." } else { "" }, this.term(result, fuel))
        });
        (word, arms)
    }

    /// An arm for each member, not always in order. `rest` gives what follows the member's name.
    fn each_arm(&mut self, ty: &Type, rest: impl Fn(&mut Self, &Instance) -> String) -> String {
        let mut instances = self.instances(ty);
        let first = self.below(instances.len());
        instances.rotate_left(first);
        let arm =
            |instance: &Instance| format!("{} {}", instance.member.name, self.scoped(|this| rest(this, instance)));
        format!("{{{}}}", instances.iter().map(arm).collect::<Vec<_>>().join(" | "))
    }

    /// Names that differ, as those of one pattern must.
    fn bind_all(&mut self, types: &[Type]) -> String {
        let mut names = Vec::new();
        for ty in types {
            let name = self.bind(Side::Term, ty);
            if names.contains(&name) {
                self.scope.pop();
                names.push("_");
            } else {
                names.push(name);
            }
        }
        names.join(" ")
    }
}
