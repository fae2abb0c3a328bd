//! Infers the types of unfolded code, which needs no polymorphism, and gives each part its sign.

use super::declared::{self, Declaration};
use super::expr::{Expr, Form::*, Name, Op::*, Sign, Word};
use super::read::Vocabulary;
use super::types::Type;
use super::unfold::Code;
use cutaway_core::Side;
use std::collections::BTreeMap;

/// An index into `Inference::slots`.
type Slot = usize;

#[derive(Clone)]
enum Known {
    Nothing,
    SameAs(Slot),
    Applied(String, Vec<Slot>),
}

/// The types of an expression and of its parts.
struct Typed {
    ty: Slot,
    /// The type that decides its sign, if it has one.
    decider: Option<Slot>,
    parts: Vec<Typed>,
}

/// What is asked of a part: the types of its binders, and that of its body.
type Demand = (Vec<Slot>, Slot);

struct Inference<'a> {
    vocabulary: &'a Vocabulary,
    /// The first are the types of the copies of recursive definitions.
    slots: Vec<Known>,
    bound: Vec<(Name, Slot)>,
    free: BTreeMap<Name, Slot>,
    type_variables: BTreeMap<String, Slot>,
}

impl Code {
    /// Panics if two types clash.
    pub fn with_signs(&self, vocabulary: &Vocabulary) -> Code {
        let slots = vec![Known::Nothing; self.copies.len()];
        let mut inference =
            Inference { vocabulary, slots, bound: Vec::new(), free: BTreeMap::new(), type_variables: BTreeMap::new() };
        let copies: Vec<Typed> = (0..).zip(&self.copies).map(|(ty, body)| inference.check(body, &[], ty)).collect();
        let unused = inference.unknown();
        let command = inference.check(&self.command, &[], unused);
        Code {
            command: inference.signed(&self.command, &command),
            copies: self.copies.iter().zip(&copies).map(|(body, typed)| inference.signed(body, typed)).collect(),
        }
    }
}

impl Inference<'_> {
    /// A term gives `ty`, a coterm takes it, and a command ignores it.
    fn check(&mut self, expr: &Expr, binders: &[Slot], ty: Slot) -> Typed {
        if let (Binder(name), [body]) = expr.shape() {
            self.bound.push((name.clone(), binders[0]));
            let body = self.check(body, &binders[1..], ty);
            self.bound.pop();
            return Typed { ty, decider: None, parts: vec![body] };
        }
        let demands = self.demands(expr, ty);
        let decider = match expr.form {
            Mu | MuTilde => Some(ty),
            // What follows `with` has the type of the result, or of the seed.
            Rec(_) | Corec(_) | Match(..) | Comatch(..) => demands.last().map(|(_, ty)| *ty),
            _ => None,
        };
        let parts = expr.parts.iter().zip(demands).map(|(part, (binders, ty))| self.check(part, &binders, ty));
        Typed { ty, decider, parts: parts.collect() }
    }

    /// The typing rules.
    fn demands(&mut self, expr: &Expr, ty: Slot) -> Vec<Demand> {
        let plain = |types: &[Slot]| types.iter().map(|&ty| (Vec::new(), ty)).collect();
        let other = self.unknown();
        match &expr.form {
            Var(name) => {
                let bound = self.bound.iter().rfind(|(found, _)| found == name).map(|(_, ty)| *ty);
                let known = bound.unwrap_or_else(|| *self.free.entry(name.clone()).or_insert(ty));
                self.unify(known, ty);
                Vec::new()
            }
            Recursive(reference) => {
                self.unify(reference.copy, ty);
                Vec::new()
            }
            Annotated(written) => {
                let written = self.import(written, &BTreeMap::new());
                self.unify(written, ty);
                plain(&[ty])
            }
            Cut => plain(&[other, other]),
            Mu | MuTilde => vec![(vec![ty], other)],
            Lambda => {
                let function = self.split(ty, "→", 2);
                vec![(vec![function[0]], function[1])]
            }
            Push => plain(&self.split(ty, "→", 2)),
            Unit => plain(&self.split(ty, "⊤", 0)),
            Empty => plain(&self.split(ty, "⊥", 0)),
            Pair => plain(&self.split(ty, "×", 2)),
            Copair => plain(&self.split(ty, "+", 2)),
            Op(op) => {
                let (name, count) = match op {
                    Zero | Succ => ("Numbered", 1),
                    Head | Tail => ("Stream", 1),
                    Left | Right => ("+", 2),
                    Fst | Snd => ("×", 2),
                };
                let arguments = self.split(ty, name, count);
                plain(&[match op {
                    Succ | Tail => ty,
                    Zero | Head | Left | Fst => arguments[0],
                    Right | Snd => arguments[1],
                }])
            }
            Rec(_) | Corec(_) => {
                let carried = self.split(ty, if matches!(expr.form, Rec(_)) { "Numbered" } else { "Stream" }, 1);
                vec![(carried, other), (vec![ty, other], other), (vec![], other)]
            }
            Member(member) => {
                let parameters = self.parameters(ty, &member.owner);
                plain(&self.operands(member, &parameters))
            }
            Match(word, owner) | Comatch(word, owner) => {
                let parameters = self.parameters(ty, owner);
                let arm = |member: declared::Member| {
                    let mut binders = self.operands(&member, &parameters);
                    let calls = match owner.side {
                        _ if *word == Word::Case => 0,
                        Side::Term => member.recursive_fields().len(),
                        Side::Coterm => usize::from(member.has_recursive_result()),
                    };
                    binders.extend(vec![other; calls]);
                    (binders, other)
                };
                owner.members().into_iter().map(arm).chain([(vec![], other)]).collect()
            }
            form => panic!("{form:?} is not machine code"),
        }
    }

    fn parameters(&mut self, ty: Slot, owner: &Declaration) -> BTreeMap<String, Slot> {
        owner.parameters.iter().cloned().zip(self.split(ty, &owner.name, owner.parameters.len())).collect()
    }

    /// The types of a member's fields, then that of a destructor's result.
    fn operands(&mut self, member: &declared::Member, parameters: &BTreeMap<String, Slot>) -> Vec<Slot> {
        member.fields.iter().chain(&member.result).map(|ty| self.import(ty, parameters)).collect()
    }

    fn import(&mut self, ty: &Type, parameters: &BTreeMap<String, Slot>) -> Slot {
        let slot = self.unknown();
        if let Type::Variable(name) = ty {
            return *parameters.get(name).unwrap_or_else(|| self.type_variables.entry(name.clone()).or_insert(slot));
        }
        let (name, arguments) = ty.split();
        let arguments = arguments.into_iter().map(|argument| self.import(argument, parameters)).collect();
        self.slots[slot] = Known::Applied(name.to_owned(), arguments);
        slot
    }

    fn unknown(&mut self) -> Slot {
        self.slots.push(Known::Nothing);
        self.slots.len() - 1
    }

    /// Requires `ty` to be `name` applied to `count` types, and gives those.
    fn split(&mut self, ty: Slot, name: &str, count: usize) -> Vec<Slot> {
        let arguments: Vec<Slot> = (0..count).map(|_| self.unknown()).collect();
        self.slots.push(Known::Applied(name.to_owned(), arguments.clone()));
        self.unify(self.slots.len() - 1, ty);
        arguments
    }

    fn root(&self, slot: Slot) -> Slot {
        if let Known::SameAs(other) = self.slots[slot] { self.root(other) } else { slot }
    }

    fn unify(&mut self, one: Slot, other: Slot) {
        let (one, other) = (self.root(one), self.root(other));
        match (self.slots[one].clone(), self.slots[other].clone()) {
            _ if one == other => {}
            (Known::Applied(this, these), Known::Applied(that, those)) => {
                assert_eq!(this, that, "the program is ill typed");
                self.slots[one] = Known::SameAs(other);
                these.into_iter().zip(those).for_each(|(this, that)| self.unify(this, that));
            }
            (Known::Nothing, _) => self.slots[one] = Known::SameAs(other),
            _ => self.slots[other] = Known::SameAs(one),
        }
    }

    fn sign(&self, ty: Slot) -> Sign {
        let Known::Applied(name, _) = &self.slots[self.root(ty)] else { return Sign::Plus };
        let is_codata = self.vocabulary.types.get(name).is_some_and(|declared| declared.side == Side::Coterm);
        if is_codata || ["→", "×", "Stream", "⊥"].contains(&name.as_str()) { Sign::Minus } else { Sign::Plus }
    }

    fn signed(&self, expr: &Expr, typed: &Typed) -> Expr {
        let parts: Vec<Expr> = expr.parts.iter().zip(&typed.parts).map(|(part, ty)| self.signed(part, ty)).collect();
        let mut signed = expr.with_parts(&parts).signed(expr.sign.or(typed.decider.map(|ty| self.sign(ty))));
        signed.polarity = Some(self.sign(typed.ty));
        signed
    }
}
