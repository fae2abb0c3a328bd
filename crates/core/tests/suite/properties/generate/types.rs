//! Types that have terms in the current scope.

use super::scope::{EXIT, WITNESS};
use super::{Dialect, Generator};
use crate::literal::types::Type;
use cutaway_core::Side;

impl Generator {
    pub fn any_type(&mut self, depth: u32) -> Type {
        if self.has_declarations() && self.one_in(if depth == 0 { 8 } else { 3 }) {
            return self.declared_type(depth);
        }
        let part = |this: &mut Self| Box::new(this.any_type(depth - 1));
        match self.below(if depth == 0 { 6 } else { 16 }) {
            11.. if self.is_system_t() => Type::Function(part(self), part(self)),
            _ if self.is_system_t() => Type::nat(),
            3 if self.has(WITNESS) => Type::read("A"),
            4 if self.has(EXIT) && self.one_in(2) => Type::Bottom,
            5 => Type::Top,
            6 => Type::Numbered(part(self)),
            7..=9 => Type::Stream(part(self)),
            10 | 11 => Type::Product(part(self), part(self)),
            12 | 13 => Type::Sum(part(self), part(self)),
            14 | 15 if self.dialect != Dialect::FunctionFree => Type::Function(part(self), part(self)),
            _ => Type::nat(),
        }
    }

    /// A type that some β rule takes apart, with each such rule about as likely.
    pub fn redex_type(&mut self) -> Type {
        if self.has_declarations() && self.one_in(2) {
            return self.declared_type(1);
        }
        let part = |this: &mut Self| Box::new(this.any_type(1));
        match self.below(13) {
            3.. if self.is_system_t() => self.any_type(2),
            3 => Type::Numbered(part(self)),
            4..=6 => Type::Stream(part(self)),
            7 | 8 => Type::Product(part(self), part(self)),
            9 | 10 if self.dialect != Dialect::FunctionFree => Type::Function(part(self), part(self)),
            9.. => Type::Sum(part(self), part(self)),
            _ => Type::nat(),
        }
    }

    fn declared_type(&mut self, depth: u32) -> Type {
        let names = ["List", "Bool", "Shape", "Gadget", "Tree", "Shape", "Gadget", "Maybe", "Both", "Gadget", "Lazy"];
        let name = self.pick(&names).filter(|&name| self.vocabulary.types.contains_key(name)).unwrap_or("List");
        let count = self.vocabulary.types[name].parameters.len();
        let arguments = (0..count).map(|_| if depth == 0 { Type::nat() } else { self.any_type(depth - 1) });
        Type::Declared(name.to_owned(), arguments.collect())
    }

    /// Often the type of a name on `side`, so that the name gets used.
    pub fn useful_type(&mut self, side: Side) -> Type {
        let known = if self.one_in(2) { None } else { self.any_name(side) };
        known.map_or_else(|| self.any_type(1), |(_, ty)| ty)
    }

    /// A generic type has the one variable `A`.
    pub fn instance(&mut self, generic: &Type) -> Type {
        let chosen = self.any_type(1);
        generic.instantiated(&|_| chosen.clone())
    }
}
