//! The names in scope. There are few to choose from, so that they clash.

use super::Generator;
use crate::literal::types::Type;
use cutaway_core::Side;

/// The names that sugar, focusing and renaming bring in, names of definitions, and one from the other side.
const VARIABLES: [&str; 10] = ["x", "y", "z", "x'", "f", "p", "x''", "plus", "α", "x"];
const COVARIABLES: [&str; 8] = ["α", "β", "γ", "α'", "δ", "x", "plus", "α"];
/// Their types have other constructors.
const SHADOWED_MEMBERS: [&str; 3] = ["just", "false", "cons"];

/// A free covariable of type `Nat` that no binder shadows, so that an entry can always jump out.
pub const EXIT: &str = "out";
/// The parameter of a polymorphic definition, which no binder shadows, so that its type has a term.
pub const WITNESS: &str = "a";

#[derive(Clone)]
pub struct Binding {
    pub side: Side,
    pub name: &'static str,
    pub ty: Type,
    /// Whether each use chooses the type's variable afresh.
    pub is_generic: bool,
}

impl Generator {
    pub fn assume(&mut self, side: Side, name: &'static str, ty: &Type) {
        self.scope.push(Binding { side, name, ty: ty.clone(), is_generic: false });
    }

    pub fn has(&self, name: &str) -> bool {
        self.scope.iter().any(|binding| binding.name == name)
    }

    /// The bindings that nothing shadows, innermost first.
    pub fn visible(&self, side: Side) -> Vec<Binding> {
        let mut visible: Vec<Binding> = Vec::new();
        for binding in self.scope.iter().rev().filter(|binding| binding.side == side && binding.name != "_") {
            if !visible.iter().any(|inner| inner.name == binding.name) {
                visible.push(binding.clone());
            }
        }
        visible
    }

    /// Any name in scope with its type, and more often an inner one.
    pub fn any_name(&mut self, side: Side) -> Option<(&'static str, Type)> {
        let visible = self.visible(side);
        let reach = self.below(visible.len());
        let Binding { name, ty, is_generic, .. } = self.pick(visible.get(..=reach)?)?;
        Some((name, if is_generic { self.instance(&ty) } else { ty }))
    }

    pub fn name_of_type(&mut self, side: Side, ty: &Type) -> Option<String> {
        let fitting: Vec<_> = self.visible(side).into_iter().filter(|found| found.ty == *ty).collect();
        self.pick(&fitting).map(|binding| binding.name.to_owned())
    }

    /// Brings a name into scope until the enclosing `scoped` ends.
    pub fn bind(&mut self, side: Side, ty: &Type) -> &'static str {
        // Without a covariable in scope there is no command.
        let may_be_blank = side == Side::Term || !self.visible(side).is_empty();
        let names: &[&str] = if side == Side::Term { &VARIABLES } else { &COVARIABLES };
        let name = if may_be_blank && self.one_in(12) {
            "_"
        } else if self.shadows_members && self.one_in(6) {
            self.pick(&SHADOWED_MEMBERS).unwrap()
        } else {
            self.pick(names).unwrap()
        };
        self.assume(side, name, ty);
        name
    }

    pub fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.scope.len();
        let built = build(self);
        self.scope.truncate(depth);
        built
    }
}
