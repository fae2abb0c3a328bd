//! The machine at work: it looks at the two sides of a cut, takes them apart, and substitutes.
//!
//! Substitution is a write to a variable's register. The code under a binder is left unbuilt, and reads its variables
//! from the registers. Only what a rule carries over into another binder's scope is *kept*: built as an object, with the
//! values of its free variables captured. Opening such an object puts those values back in their registers.
//!
//! Opening one side can thus overwrite what the other side would read. So a rule keeps first, and opens afterwards.

use super::heap::{
    Blank, Cell, CellState, CotermKind, CotermRef, Header, Heap, Kind, Object, Store, TermKind, TermRef,
};
use super::recipes::{
    Arms, CodataArm, Command, Copair, Corecursion, DataArm, Lambda, Mu, MuTilde, NumberArms, Pair, Parts, Recipe,
    Recursion, Slot, StreamArms,
};
use super::state::State;

pub(super) struct Activation<'a> {
    pub recipes: &'a [Recipe],
    pub registers: &'a mut [Object],
    /// Moved in for the while, so that the compiler knows that writing a word changes no length.
    pub heap: Heap,
    pub store: Store,
    pub last_seed: TermRef,
    /// `None` unless the strategy is call-by-need.
    pub sharing: Option<Sharing>,
    /// A bit for each definition that has been looked into, by `definition_bit`.
    pub unfolded: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Sharing {
    /// A cell made before this many keeps its computation once forced, since its past may yet be read.
    pub remembered_births: u32,
}

/// A term, built or not.
#[derive(Clone, Copy)]
pub(super) struct Producer(Object);

/// A coterm, built or not.
#[derive(Clone, Copy)]
pub(super) struct Consumer(Object);

/// `⟨term ‖ coterm⟩`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub term: Producer,
    pub coterm: Consumer,
}

/// One side of a cut, with its outermost form showing.
#[derive(Clone, Copy)]
pub(super) struct Seen<Form> {
    pub kind: Form,
    header: Header,
    object: Object,
    /// What a rule passes on. A definition is looked into, but stays folded.
    folded: Object,
}

pub(super) type SeenTerm = Seen<TermKind>;
pub(super) type SeenCoterm = Seen<CotermKind>;

impl SeenTerm {
    #[inline(always)]
    pub fn is_value(self) -> bool {
        !self.header.computes()
    }

    /// For a term that has been kept: itself, or what its name stands for.
    pub fn unfolded(self) -> TermRef {
        TermRef(self.object)
    }

    /// For a term of that kind.
    #[inline(always)]
    pub fn cell(self) -> Cell {
        Cell(self.object)
    }
}

impl SeenCoterm {
    #[inline(always)]
    pub fn is_covalue(self) -> bool {
        !self.header.computes()
    }

    /// For a coterm that has been kept: itself, or the outermost layer of a power.
    pub fn unfolded(self) -> CotermRef {
        CotermRef(self.object)
    }
}

impl<Form> Seen<Form> {
    #[inline(always)]
    pub fn node(self) -> crate::code::NodeId {
        self.header.node()
    }
}

impl From<TermRef> for Producer {
    #[inline(always)]
    fn from(term: TermRef) -> Producer {
        Producer(term.0)
    }
}

impl From<CotermRef> for Consumer {
    #[inline(always)]
    fn from(coterm: CotermRef) -> Consumer {
        Consumer(coterm.0)
    }
}

impl From<TermRef> for Object {
    #[inline(always)]
    fn from(term: TermRef) -> Object {
        term.0
    }
}

impl From<CotermRef> for Object {
    #[inline(always)]
    fn from(coterm: CotermRef) -> Object {
        coterm.0
    }
}

#[inline(always)]
pub(super) fn cut(term: impl Into<Producer>, coterm: impl Into<Consumer>) -> Cut {
    Cut { term: term.into(), coterm: coterm.into() }
}

/// Several definitions share a bit, which only makes a search for one look in more places.
#[inline(always)]
pub(super) fn definition_bit(mention: crate::code::NodeId) -> u64 {
    1 << (mention.0 % u64::BITS)
}

/// The parts of a recipe whose kind a rule has just matched on.
macro_rules! parts {
    ($recipe:expr, $pattern:pat => $parts:expr) => {
        match &$recipe.parts {
            $pattern => $parts,
            _ => unreachable!("an object's kind is that of its recipe"),
        }
    };
}
pub(super) use parts;

/// Looking, and substituting.
impl<'a> Activation<'a> {
    #[inline(always)]
    pub fn recipe(&self, header: Header) -> &'a Recipe {
        &self.recipes[header.node().0 as usize]
    }

    #[inline(always)]
    fn register(&self, slot: Slot) -> Object {
        self.registers[slot.0 as usize]
    }

    /// A part of the code in hand, under the substitutions so far.
    #[inline(always)]
    pub fn term(&self, slot: Slot) -> Producer {
        Producer(self.register(slot))
    }

    #[inline(always)]
    pub fn coterm(&self, slot: Slot) -> Consumer {
        Consumer(self.register(slot))
    }

    #[inline(always)]
    pub fn command(&self, command: Command) -> Cut {
        cut(self.term(command.term), self.coterm(command.coterm))
    }

    /// `[value/variable]`.
    #[inline(always)]
    pub fn substitute(&mut self, value: impl Into<Object>, variable: Slot) {
        self.registers[variable.0 as usize] = value.into();
    }

    /// Sees through a definition's name, a power, and a cell that holds its value. None of these is a step.
    #[inline(always)]
    pub fn look_at_term(&mut self, term: Producer) -> SeenTerm {
        let mut object = term.0;
        let mut folded = object;
        let mut header = self.heap.header(object);
        while header.may_stand_for_another() {
            if header.is(Kind::Term(TermKind::Definition)) {
                self.unfolded |= definition_bit(header.node());
                object = self.heap.body(object).0;
            } else if header.is(Kind::Term(TermKind::Repeat)) {
                object = self.outermost_layer(object);
            } else if let CellState::Holding { value } = self.heap.cell_state(Cell(object), self.store.now) {
                object = value.0;
                folded = object;
            } else {
                break;
            }
            header = self.heap.header(object);
        }
        Seen { kind: header.term_kind(), header, object, folded }
    }

    #[inline(always)]
    pub fn look_at_coterm(&mut self, coterm: Consumer) -> SeenCoterm {
        let mut object = coterm.0;
        let mut header = self.heap.header(object);
        if header.is(Kind::Coterm(CotermKind::Repeat)) {
            object = self.outermost_layer(object);
            header = self.heap.header(object);
        }
        Seen { kind: header.coterm_kind(), header, object, folded: coterm.0 }
    }

    #[cold]
    #[inline(never)]
    fn outermost_layer(&mut self, repeat: Object) -> Object {
        let repeat = self.keep(repeat);
        let (hole, layer) =
            parts!(self.recipe(self.heap.header(repeat)), Parts::Repeat { hole, layer, .. } => (*hole, *layer));
        let inner = self.heap.peel(repeat);
        self.substitute(inner, hole);
        self.keep(self.register(layer))
    }

    /// Puts both sides in the heap, so that the state outlives the registers.
    pub fn settle(&mut self, cut: Cut, state: &mut State) {
        state.term = self.keep_term(cut.term);
        state.coterm = self.keep_coterm(cut.coterm);
        state.store = self.store;
        state.last_seed = self.last_seed;
    }
}

/// Keeping.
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
    fn keep_slot(&mut self, slot: Slot) -> Object {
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
pub(super) struct Member(Object);

/// Opening.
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

    /// `[W…/x…]`, for the arguments of `d W… E`. Gives the E.
    #[inline(always)]
    pub fn substitute_arguments(&mut self, destructor: Member, variables: &[Slot]) -> CotermRef {
        let (arguments, rest) = self.heap.arguments_and_rest(destructor.0, variables.len());
        load(self.registers, variables, arguments);
        rest
    }
}

/// The new code on the right of the recursive rules, which `lower/unroll.rs` has made for each arm.
impl Activation<'_> {
    /// `μα.⟨V ‖ rec {…} with α⟩`, where V has been substituted for the arm's first recursive field.
    #[inline(always)]
    pub fn recursive_call(&self, arm: Recursion) -> Producer {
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

    /// `μ̃x.⟨corec {…} with x ‖ E⟩`, where E has been substituted for the arm's covariable.
    #[inline(always)]
    pub fn corecursive_call(&self, arm: Corecursion) -> Consumer {
        self.coterm(arm.resume)
    }
}

#[inline(always)]
fn capture(registers: &[Object], slots: &[Slot], values: &mut [Object]) {
    for index in 0..slots.len() {
        values[index] = registers[slots[index].0 as usize];
    }
}

#[inline(always)]
fn load(registers: &mut [Object], slots: &[Slot], values: &[Object]) {
    for index in 0..slots.len() {
        registers[slots[index].0 as usize] = values[index];
    }
}
