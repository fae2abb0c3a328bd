//! Keeping: unbuilt code becomes an object, with the values of its free variables.

use super::{Activation, Consumer, Producer, Seen, SeenCoterm, SeenTerm, parts};
use crate::machine::heap::{Blank, CotermKind, CotermRef, Header, Kind, Object, TermRef};
use crate::machine::recipes::{Parts, Recipe, Slot};

impl Activation<'_> {
    /// The whole term, as a rule's V.
    #[inline(always)]
    pub fn value(&mut self, term: SeenTerm) -> TermRef {
        TermRef(self.keep(term.folded))
    }

    /// The whole coterm, as a rule's E.
    #[inline(always)]
    pub fn covalue(&mut self, coterm: SeenCoterm) -> CotermRef {
        CotermRef(self.keep(coterm.folded))
    }

    #[inline(always)]
    pub fn keep_term(&mut self, term: Producer) -> TermRef {
        TermRef(self.keep_elsewhere(term.0))
    }

    #[inline(always)]
    pub fn keep_coterm(&mut self, coterm: Consumer) -> CotermRef {
        CotermRef(self.keep_elsewhere(coterm.0))
    }

    #[inline(always)]
    pub fn keep(&mut self, object: Object) -> Object {
        match object.as_unbuilt() {
            Some(header) => self.build(header),
            None => object,
        }
    }

    /// An operand is nearly always a variable or a constant, so this is kept small.
    #[inline(always)]
    pub(super) fn keep_slot(&mut self, slot: Slot) -> Object {
        let operand = self.register(slot);
        if operand.as_unbuilt().is_some() { self.keep_elsewhere(operand) } else { operand }
    }

    #[inline(never)]
    fn keep_elsewhere(&mut self, object: Object) -> Object {
        self.keep(object)
    }

    /// Closures and runs are most of what is built, and are simple enough to be built in line.
    #[inline(always)]
    fn build(&mut self, header: Header) -> Object {
        let recipe = self.recipe(header);
        if recipe.is_closure {
            let (closure, values) = self.heap.closure(header, recipe.captures.len());
            capture(self.registers, &recipe.captures, values);
            return closure;
        }
        if let Parts::Run { count, operand } = recipe.parts {
            let operand = self.keep_slot(operand);
            return self.heap.run(header, count, operand);
        }
        self.build_with_operands(header, recipe)
    }

    /// This recurses only through constructors and frames that the source nests, so its depth is bounded.
    #[inline(never)]
    fn build_with_operands(&mut self, header: Header, recipe: &Recipe) -> Object {
        match &recipe.parts {
            Parts::Mu(_)
            | Parts::MuTilde(_)
            | Parts::Lambda(_)
            | Parts::Pair(_)
            | Parts::Copair(_)
            | Parts::Apply { .. }
            | Parts::Run { .. } => {
                unreachable!("`build` has made these")
            }
            Parts::With { operand, .. } => {
                let operand = self.keep_slot(*operand);
                let (with, values) = self.heap.with_arms(header, operand, recipe.captures.len());
                capture(self.registers, &recipe.captures, values);
                with
            }
            Parts::Repeat { count, operand, .. } => {
                let operand = self.keep_slot(*operand);
                self.heap.run(header, *count, operand)
            }
            Parts::Call { .. } => self.build_call_stack(header),
            Parts::Construct { constructor, fields } => {
                let construction = self.heap.construct(header, *constructor, fields.len());
                self.fill(construction, fields)
            }
            Parts::Destruct { destructor, arguments, rest } => {
                let rest = CotermRef(self.keep_slot(*rest));
                let destruction = self.heap.destruct(header, *destructor, arguments.len(), rest);
                self.fill(destruction, arguments)
            }
            Parts::Leaf => self.heap.leaf(header),
        }
    }

    #[inline(always)]
    fn fill(&mut self, object: Blank, operands: &[Slot]) -> Object {
        for (index, &operand) in operands.iter().enumerate() {
            let operand = self.keep_slot(operand);
            self.heap.fill(&object, index, operand);
        }
        object.finish()
    }

    /// A `·` chain may be far longer than the stack is deep, so it is built in a loop, from the top down.
    fn build_call_stack(&mut self, mut header: Header) -> Object {
        let mut top = None;
        let mut last: Option<CotermRef> = None;
        loop {
            let (argument, rest) = parts!(self.recipe(header), Parts::Call { argument, rest } => (*argument, *rest));
            let argument = TermRef(self.keep_slot(argument));
            let next = self.register(rest).as_unbuilt().filter(|next| next.is(Kind::Coterm(CotermKind::Call)));
            let rest = CotermRef(if next.is_some() { Object::UNIT } else { self.keep_slot(rest) });
            let call = self.heap.frame(header, argument, rest);
            if let Some(last) = last.replace(call) {
                self.heap.link(last, call);
            }
            let top = *top.get_or_insert(call);
            match next {
                Some(next) => header = next,
                None => return top.0,
            }
        }
    }

    /// The V of `zero V`, `succ V`, `left V` or `right V`.
    #[inline(always)]
    pub fn operand(&mut self, term: SeenTerm) -> TermRef {
        TermRef(self.inside(term.object))
    }

    /// The E of `head E`, `tail E`, `fst E` or `snd E`.
    #[inline(always)]
    pub fn rest(&mut self, coterm: SeenCoterm) -> CotermRef {
        CotermRef(self.inside(coterm.object))
    }

    #[inline(always)]
    fn inside(&mut self, run: Object) -> Object {
        let Some(header) = run.as_unbuilt() else { return self.heap.peel(run) };
        let (count, operand) = parts!(self.recipe(header), Parts::Run { count, operand } => (*count, *operand));
        let operand = self.keep_slot(operand);
        self.heap.run(header, count - 1, operand)
    }

    /// The V and E of `V · E`.
    #[inline(always)]
    pub fn argument_and_rest(&mut self, call: SeenCoterm) -> (TermRef, CotermRef) {
        if call.object.as_unbuilt().is_none() {
            return self.heap.argument_and_rest(call.object);
        }
        let (argument, rest) = parts!(self.recipe(call.header), Parts::Call { argument, rest } => (*argument, *rest));
        (TermRef(self.keep_slot(argument)), CotermRef(self.keep_slot(rest)))
    }

    /// A declared `K V…` or `d V… E`, built, so that its operands can be substituted once the arms are open.
    #[inline(always)]
    pub fn member<Form>(&mut self, seen: Seen<Form>) -> Member {
        Member(self.keep(seen.object))
    }
}

/// A declared constructor or destructor, with its operands.
#[derive(Clone, Copy)]
pub(in crate::machine) struct Member(pub(super) Object);

#[inline(always)]
fn capture(registers: &[Object], slots: &[Slot], values: &mut [Object]) {
    for index in 0..slots.len() {
        values[index] = registers[slots[index].0 as usize];
    }
}
