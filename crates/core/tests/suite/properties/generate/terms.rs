//! Terms of a given type. Each comes out as an atom, and `fuel` bounds its depth.

use super::scope::EXIT;
use super::{Dialect, Generator};
use crate::literal::types::Type;
use cutaway_core::Side;

impl Generator {
    pub fn term(&mut self, ty: &Type, fuel: u32) -> String {
        let Some(fuel) = fuel.checked_sub(1) else { return self.leaf(ty) };
        match self.below(16) {
            0 => self.leaf(ty),
            1..=3 => self.introduce(ty, fuel),
            4..=7 if self.may_jump() => {
                self.scoped(|this| format!("(μ{}.{})", this.bind(Side::Coterm, ty), this.command(fuel)))
            }
            8 => format!("({} : {ty})", self.term(ty, fuel)),
            9 => {
                let bound = self.any_type(2);
                let subject = self.term(&bound, fuel);
                self.named(&subject, &bound, ty, fuel)
            }
            10..=12 => match self.any_name(Side::Term) {
                Some((name, found)) => self.eliminate(name, &found, ty, fuel),
                None => self.introduce(ty, fuel),
            },
            _ => {
                let found = self.redex_type();
                let subject = self.term(&found, fuel);
                self.eliminate(&subject, &found, ty, fuel)
            }
        }
    }

    fn leaf(&mut self, ty: &Type) -> String {
        let name = if self.one_in(4) { None } else { self.name_of_type(Side::Term, ty) };
        name.unwrap_or_else(|| self.introduce(ty, 0))
    }

    /// A term whose outermost form is that of its type.
    pub fn introduce(&mut self, ty: &Type, fuel: u32) -> String {
        match ty {
            Type::Top => "()".to_owned(),
            Type::Bottom => format!("(μ_.⟨{} ‖ {EXIT}⟩)", self.term(&Type::nat(), fuel)),
            Type::Variable(_) => self.name_of_type(Side::Term, ty).expect("the witness is in scope"),
            Type::Numbered(_) if fuel > 0 && self.below(3) > 0 => {
                format!("({} {})", self.raised("succ"), self.term(ty, fuel))
            }
            Type::Numbered(payload) if **payload != Type::Top || !self.is_system_t() && self.one_in(8) => {
                format!("(succ^{} (zero {}))", self.below(3), self.term(payload, fuel))
            }
            Type::Numbered(_) => self.pick(&["0", "1", "2", "2", "3", "(zero)"]).unwrap().to_owned(),
            Type::Stream(element) if fuel == 0 => {
                format!("(coiter {{head α → α | tail → γ. γ}} with {})", self.term(element, 0))
            }
            Type::Stream(element) if self.dialect == Dialect::JumpFree => {
                let seed = self.any_type(1);
                let arms = [self.passing_on(&seed, element, "α", fuel), self.passing_on(&seed, &seed, "γ", fuel)];
                format!("(corec {{head α → {} | tail _ → γ. {}}} with {})", arms[0], arms[1], self.term(&seed, fuel))
            }
            Type::Declared(..) => self.introduce_declared(ty, fuel),
            Type::Stream(element) => {
                let seed = if self.one_in(2) { self.any_type(1) } else { (**element).clone() };
                let (word, arms) = self.arms(Side::Coterm, ty, element, &seed, fuel);
                format!("(co{word} {arms} with {})", self.term(&seed, fuel))
            }
            Type::Product(first, second) => format!("({}, {})", self.term(first, fuel), self.term(second, fuel)),
            Type::Sum(_, second) if self.one_in(2) => format!("(right {})", self.term(second, fuel)),
            Type::Sum(first, _) => format!("(left {})", self.term(first, fuel)),
            Type::Function(from, to) => match bare_op(from, to) {
                Some(op) if self.one_in(3) => format!("({op})"),
                _ => self.scoped(|this| {
                    let name = this.bind(Side::Term, from);
                    let binder = if this.one_in(6) { format!("({name} : {from})") } else { name.to_owned() };
                    format!("(λ{binder}. {})", this.term(to, fuel))
                }),
            },
        }
    }

    /// Takes apart `subject`, of type `found`, until a term of type `wanted` comes of it.
    pub fn eliminate(&mut self, subject: &str, found: &Type, wanted: &Type, fuel: u32) -> String {
        let (part, ty) = match found {
            _ if found == wanted && !self.one_in(2) => return subject.to_owned(),
            Type::Function(from, to) => (format!("({subject} {})", self.term(from, fuel)), &**to),
            Type::Stream(_) if self.one_in(2) => (format!("({} {subject})", self.raised("tail")), found),
            Type::Stream(element) => (format!("(head {subject})"), &**element),
            Type::Product(_, second) if self.one_in(2) => (format!("(snd {subject})"), &**second),
            Type::Product(first, _) => (format!("(fst {subject})"), &**first),
            Type::Numbered(payload) => {
                let (word, arms) = self.arms(Side::Term, found, payload, wanted, fuel);
                return format!("({word} {subject} as {arms})");
            }
            Type::Sum(first, second) => {
                let arms = [("left", first), ("right", second)].map(|(op, ty)| {
                    self.scoped(|this| format!("{op} {} → {}", this.bind(Side::Term, ty), this.term(wanted, fuel)))
                });
                return format!("(case {subject} as {})", self.in_either_order(arms));
            }
            Type::Declared(..) => return self.eliminate_declared(subject, found, wanted, fuel),
            _ => return self.named(subject, found, wanted, fuel),
        };
        self.eliminate(&part, ty, wanted, fuel)
    }

    fn named(&mut self, subject: &str, found: &Type, wanted: &Type, fuel: u32) -> String {
        self.scoped(|this| format!("(let {} = {subject} in {})", this.bind(Side::Term, found), this.term(wanted, fuel)))
    }
}

/// The op that is by itself a function of this type.
fn bare_op(from: &Type, to: &Type) -> Option<&'static str> {
    match (from, to) {
        (Type::Numbered(_), _) if from == to => Some("succ"),
        (Type::Stream(_), _) if from == to => Some("tail"),
        (Type::Stream(element), _) if **element == *to => Some("head"),
        (Type::Product(first, _), _) if **first == *to => Some("fst"),
        (Type::Product(_, second), _) if **second == *to => Some("snd"),
        (_, Type::Sum(first, _)) if **first == *from => Some("left"),
        (_, Type::Sum(_, second)) if **second == *from => Some("right"),
        _ => None,
    }
}
