//! Whole programs: definitions, then an entry.

use super::declarations::USE_BASICS;
use super::scope::{Binding, EXIT, WITNESS};
use super::{Dialect, Generated, Generator};
use crate::literal::types::Type;
use cutaway_core::Side;

const SYSTEM_T_PRELUDE: [(&str, &str); 4] =
    [("fact", "Nat → Nat"), ("times", "Nat → Nat → Nat"), ("pred", "Nat → Nat"), ("plus", "Nat → Nat → Nat")];
const STREAM_PRELUDE: [(&str, &str); 8] = [
    ("repeat", "(A → A) → A → Stream A"),
    ("scons", "A → Stream A → Stream A"),
    ("safeScons", "A → Stream A → Stream A"),
    ("always", "A → Stream A"),
    ("countDown'", "Nat → Stream Nat"),
    ("safeCountDown", "Nat → Stream Nat"),
    ("countNow", "Nat → Stream Nat"),
    ("nats", "Stream Nat"),
];
const JUMP_FREE_STREAMS: [&str; 3] = ["repeat", "always", "nats"];
const BASICS: [(&str, &str); 8] = [
    ("length", "List A → Nat"),
    ("append", "List A → List A → List A"),
    ("map", "(Nat → A) → List Nat → List A"),
    ("filter", "(A → Bool) → List A → List A"),
    ("reverse", "List A → List A"),
    ("downFrom", "Nat → List Nat"),
    ("take", "Nat → Stream A → List A"),
    ("leq", "Nat → Nat → Bool"),
];

impl Generator {
    pub fn program(mut self) -> Generated {
        let spare = self.below(256);
        self.shadows_members = self.has_declarations() && self.one_in(3);
        let mut definitions = if self.dialect == Dialect::Reentrant { USE_BASICS.into() } else { self.definitions() };
        let mut has_polymorphic_recursion = false;
        let is_recursive = self.has_declarations() && self.one_in(2);
        if is_recursive {
            let (text, is_polymorphic) = self.recursive_definitions();
            definitions += &text;
            has_polymorphic_recursion = is_polymorphic;
        }
        let globals = self.scope.len();
        let starts_recursively = is_recursive && !self.one_in(3);
        let entry = match self.dialect {
            Dialect::SystemT => self.term(&Type::nat(), 4),
            Dialect::Looping => self.loops(),
            Dialect::Reentrant => self.reentrant_entry(),
            Dialect::Declared | Dialect::JumpFree if starts_recursively => self.recursive_call(),
            Dialect::JumpFree => {
                let ty = self.shown_type();
                self.term(&ty, 3)
            }
            Dialect::Whole | Dialect::Declared | Dialect::FunctionFree => self.open_entry(),
        };
        let free = self.scope.drain(globals..).map(|Binding { side, name, ty, .. }| (side, name, ty)).collect();
        Generated { definitions, entry, free, has_polymorphic_recursion, shadows_members: self.shadows_members, spare }
    }

    fn definitions(&mut self) -> String {
        let mut items = if self.has_declarations() { self.declarations() } else { Vec::new() };
        let names: Vec<_> = ["f", "y", "plus", "always"].into_iter().filter(|_| self.one_in(4)).collect();
        let prelude = match self.dialect {
            Dialect::FunctionFree => Vec::new(),
            Dialect::SystemT => SYSTEM_T_PRELUDE.to_vec(),
            Dialect::Declared => [&SYSTEM_T_PRELUDE[..], &STREAM_PRELUDE, &BASICS].concat(),
            Dialect::JumpFree => {
                let streams = STREAM_PRELUDE.into_iter().filter(|(name, _)| JUMP_FREE_STREAMS.contains(name));
                SYSTEM_T_PRELUDE.into_iter().chain(streams).chain(BASICS).collect()
            }
            Dialect::Whole | Dialect::Looping | Dialect::Reentrant => [&SYSTEM_T_PRELUDE[..], &STREAM_PRELUDE].concat(),
        };
        for (name, ty) in prelude {
            if !names.contains(&name) && self.one_in(3) {
                self.scope.push(Binding { side: Side::Term, name, ty: self.read_type(ty), is_generic: true });
            }
        }
        items.extend(names.into_iter().map(|name| self.definition(name)));
        if self.one_in(8) {
            items.push(format!("param p = {}\n", self.below(4)));
            self.assume(Side::Term, "p", &Type::nat());
        }
        if self.one_in(2) {
            items.reverse();
        }
        items.concat()
    }

    fn definition(&mut self, name: &'static str) -> String {
        let is_generic = self.dialect != Dialect::FunctionFree && self.one_in(3);
        let variable = Type::read("A");
        let (ty, equation) = self.scoped(|this| {
            if is_generic {
                this.assume(Side::Term, WITNESS, &variable);
            }
            let ty = this.any_type(2);
            match this.term(&ty, 2) {
                body if is_generic => (Type::function(&variable, &ty), format!("{name} {WITNESS} = {body}\n")),
                body => (ty, format!("{name} = {body}\n")),
            }
        });
        // Unsigned, a payload that only `succ` mentions would default to ⊤.
        let is_signed = ty.to_string().contains("Numbered") || self.one_in(2);
        let signature = if is_signed { format!("{name} : {ty}\n") } else { String::new() };
        self.scope.push(Binding { side: Side::Term, name, ty, is_generic });
        signature + &equation
    }

    /// A type whose results can mostly be compared.
    fn shown_type(&mut self) -> Type {
        let ty = self.any_type(1);
        if let Type::Function(_, to) = ty { *to } else { ty }
    }

    /// An entry that starts from the recursive definition, which is the newest name.
    fn recursive_call(&mut self) -> String {
        let Binding { name, ty, .. } = self.scope.last().cloned().unwrap();
        let (found, wanted) = (self.instance(&ty), self.shown_type());
        let call = self.eliminate(name, &found, &wanted, 1);
        self.assume(Side::Coterm, "α", &wanted);
        call
    }

    /// Its free names are also the names of binders, which is what makes a capture possible.
    fn open_entry(&mut self) -> String {
        self.assume(Side::Coterm, EXIT, &Type::nat());
        for (side, name) in [(Side::Term, "x"), (Side::Term, "x'"), (Side::Coterm, "β"), (Side::Coterm, "α'")] {
            if self.one_in(3) {
                let ty = self.any_type(1);
                self.assume(side, name, &ty);
            }
        }
        let ty = self.any_type(1);
        if self.one_in(4) {
            let term = self.term(&ty, 3);
            self.assume(Side::Coterm, "α", &ty);
            return term;
        }
        self.assume(Side::Coterm, "α", &ty);
        self.command(4)
    }

    /// Applies a step up to 20⁴ times. The loops are nested so that the states stay small.
    fn loops(&mut self) -> String {
        let first = self.term(&Type::nat(), 2);
        let step = self.scoped(|this| {
            this.assume(Side::Term, "z", &Type::nat());
            this.term(&Type::nat(), 3)
        });
        // Looking at `z` makes the earlier rounds run by name too.
        let mut body = format!("case z as {{zero → let z = 1 in {step} | succ → let z = 2 in {step}}}");
        for _ in 0..4 {
            body = if self.one_in(2) {
                format!("head (tail^20 (coiter {{head α → α | tail → γ. μ̃z.⟨{body} ‖ γ⟩}} with z))")
            } else {
                format!("iter 20 as {{zero → z | succ → z. {body}}}")
            };
        }
        format!("let z = {first} in {body}")
    }
}
