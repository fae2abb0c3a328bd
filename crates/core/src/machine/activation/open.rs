//! Opening: an object's captures go back in their registers, and its binders and bodies are given by name.

use super::keep::Member;
use super::{Activation, Consumer, Producer, Seen, SeenCoterm, SeenTerm, parts};
use crate::machine::heap::{CotermRef, Object, TermRef};
use crate::machine::recipes::{
    Arms, CodataArm, Copair, Corecursion, DataArm, Lambda, Mu, MuTilde, NumberArms, Pair, Parts, Recipe, Recursion,
    Slot, StreamArms,
};

impl<'a> Activation<'a> {
    #[inline(always)]
    pub fn open<Form>(&mut self, closure: Seen<Form>) -> &'a Recipe {
        let recipe = self.recipe(closure.header);
        if closure.object.as_unbuilt().is_none() {
            load(self.registers, &recipe.captures, self.heap.captures(closure.object, recipe.captures.len()));
        }
        recipe
    }

    #[inline(always)]
    pub fn open_mu(&mut self, term: SeenTerm) -> Mu {
        parts!(self.open(term), Parts::Mu(mu) => *mu)
    }

    #[inline(always)]
    pub fn open_mu_tilde(&mut self, coterm: SeenCoterm) -> MuTilde {
        parts!(self.open(coterm), Parts::MuTilde(mu_tilde) => *mu_tilde)
    }

    #[inline(always)]
    pub fn open_lambda(&mut self, term: SeenTerm) -> Lambda {
        parts!(self.open(term), Parts::Lambda(lambda) => *lambda)
    }

    #[inline(always)]
    pub fn open_pair(&mut self, term: SeenTerm) -> Pair {
        parts!(self.open(term), Parts::Pair(pair) => *pair)
    }

    #[inline(always)]
    pub fn open_copair(&mut self, coterm: SeenCoterm) -> Copair {
        parts!(self.open(coterm), Parts::Copair(copair) => *copair)
    }

    /// The arms, and what follows `with`.
    #[inline(always)]
    pub fn open_arms<Form>(&mut self, with: Seen<Form>) -> (&'a Arms, Object) {
        let recipe = self.recipe(with.header);
        let (arms, operand) = parts!(recipe, Parts::With { arms, operand } => (arms, *operand));
        if with.object.as_unbuilt().is_some() {
            return (arms, self.keep_slot(operand));
        }
        let (operand, captures) = self.heap.operand_and_captures(with.object, recipe.captures.len());
        load(self.registers, &recipe.captures, captures);
        (arms, operand)
    }

    #[inline(always)]
    pub fn open_rec(&mut self, coterm: SeenCoterm) -> (&'a NumberArms, CotermRef) {
        let (Arms::Numbers(arms), rest) = self.open_arms(coterm) else { unreachable!("its kind says so") };
        (arms, CotermRef(rest))
    }

    #[inline(always)]
    pub fn open_corec(&mut self, term: SeenTerm) -> (&'a StreamArms, TermRef) {
        let (Arms::Streams(arms), seed) = self.open_arms(term) else { unreachable!("its kind says so") };
        (arms, TermRef(seed))
    }

    /// The arm for a constructor, and the recursor's E. `None`, with nothing opened, if it has no such arm.
    #[inline(always)]
    pub fn open_data_rec(&mut self, coterm: SeenCoterm, constructor: Member) -> Option<(&'a DataArm, CotermRef)> {
        let arms = parts!(self.recipe(coterm.header), Parts::With { arms: Arms::Data(arms), .. } => arms);
        let arm = arms.of(self.heap.member(constructor.0))?;
        Some((arm, CotermRef(self.open_arms(coterm).1)))
    }

    /// The arm for a destructor, and the corecursor's seed, likewise.
    #[inline(always)]
    pub fn open_codata_corec(&mut self, term: SeenTerm, destructor: Member) -> Option<(&'a CodataArm, TermRef)> {
        let arms = parts!(self.recipe(term.header), Parts::With { arms: Arms::Codata(arms), .. } => arms);
        let arm = arms.of(self.heap.member(destructor.0))?;
        Some((arm, TermRef(self.open_arms(term).1)))
    }

    /// `[V…/x…]`, for the fields of `K V…`.
    #[inline(always)]
    pub fn substitute_fields(&mut self, constructor: Member, variables: &[Slot]) {
        load(self.registers, variables, self.heap.constructor_fields(constructor.0, variables.len()));
    }

    /// `[W…/x…]`, for the arguments of `d W… E`.
    #[inline(always)]
    pub fn substitute_arguments(&mut self, destructor: Member, variables: &[Slot]) {
        load(self.registers, variables, self.heap.destructor_arguments(destructor.0, variables.len()));
    }

    /// The E of `d W… E`.
    #[inline(always)]
    pub fn rest_of(&self, destructor: Member) -> CotermRef {
        self.heap.destructor_rest(destructor.0)
    }
}

/// The new code on the right of the recursive rules, which `lower/unroll.rs` has made for each arm.
impl Activation<'_> {
    /// Once the fields have been substituted.
    #[inline(always)]
    pub fn first_recursive_field(&self, arm: Recursion) -> TermRef {
        TermRef(self.register(arm.field))
    }

    /// `μα.⟨field ‖ rec {…} with α⟩`.
    #[inline(always)]
    pub fn recursive_call(&mut self, arm: Recursion, field: TermRef) -> Producer {
        self.substitute(field, arm.field);
        self.term(arm.call)
    }

    /// `μ̃z.⟨w ‖ rest⟩`.
    #[inline(always)]
    pub fn body_returning_to(&mut self, arm: Recursion, rest: CotermRef) -> Consumer {
        self.substitute(rest, arm.rest);
        self.coterm(arm.resume)
    }

    /// `μγ.⟨seed ‖ f⟩`.
    #[inline(always)]
    pub fn next_seed_from(&mut self, arm: Corecursion, seed: TermRef) -> Producer {
        self.last_seed = seed;
        self.substitute(seed, arm.seed);
        self.term(arm.next_seed)
    }

    /// `μ̃x.⟨corec {…} with x ‖ rest⟩`.
    #[inline(always)]
    pub fn corecursive_call(&mut self, arm: Corecursion, rest: CotermRef) -> Consumer {
        self.substitute(rest, arm.rest);
        self.coterm(arm.resume)
    }
}

#[inline(always)]
fn load(registers: &mut [Object], slots: &[Slot], values: &[Object]) {
    for index in 0..slots.len() {
        registers[slots[index].0 as usize] = values[index];
    }
}
