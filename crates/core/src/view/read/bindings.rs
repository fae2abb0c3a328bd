//! By need, the cells that a state reaches, as the bindings that they are.
//!
//! Each cell belongs to a scope: the state's own, or that of the innermost frame `μ̃x.H[…]` whose `x` is older than it.
//! Cells are read as they are met, and once all is read each scope gets its own round its body, oldest outermost.

use super::item::Item;
use super::resolve::{Resolved, Site};
use super::{Context, Reader};
use crate::code::{self, Coterm};
use crate::machine::engine::Engine;
use crate::machine::epochs::{Epoch, Epochs};
use crate::machine::heap::{Cell, CellState, Heap, Position, Time, Update};
use crate::notation::{Name, Side};
use crate::sorting::Sorting;
use crate::view::text::{Marks, StackKind};
use crate::view::tree::{Form, Node, TreeId};
use std::collections::HashMap;

/// The default is the state's own.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(usize);

struct Scope {
    /// The position of its frame's cell.
    from: Option<Position>,
    epoch: Epoch,
    outer: ScopeId,
    /// A scope further out, so that the search for a cell's scope takes a logarithmic number of moves.
    skip: ScopeId,
    depth: usize,
    /// What its bindings go round; for the state's own, the root.
    body: Option<TreeId>,
    bindings: Vec<Binding>,
}

struct Binding {
    position: Position,
    binder: TreeId,
    computation: TreeId,
}

pub(super) struct Scopes {
    scopes: Vec<Scope>,
    epochs: Epochs,
    binders: HashMap<(Cell, ScopeId), TreeId>,
}

impl Scopes {
    pub fn new(now: Time) -> Scopes {
        let own = ScopeId::default();
        let scope = Scope {
            from: None,
            epoch: Epoch::PRESENT,
            outer: own,
            skip: own,
            depth: 0,
            body: None,
            bindings: Vec::new(),
        };
        Scopes { scopes: vec![scope], epochs: Epochs::new(now), binders: HashMap::new() }
    }

    /// The scope that holds what stands at `position`, as seen from inside `id`.
    fn holder(&self, heap: &Heap, mut id: ScopeId, position: Position) -> ScopeId {
        let is_newer = |id: ScopeId| self.scopes[id.0].from.is_some_and(|from| heap.order(position, from).is_lt());
        while is_newer(id) {
            let Scope { outer, skip, .. } = self.scopes[id.0];
            id = if is_newer(skip) { skip } else { outer };
        }
        id
    }

    fn add(&mut self, heap: &Heap, around: ScopeId, frame: Update) -> ScopeId {
        let from = heap.position_of_cell(frame.cell);
        let epoch = self.epochs.inside(heap, self.scopes[around.0].epoch, frame);
        let outer = self.holder(heap, around, from);
        let above = &self.scopes[outer.0];
        let skipped = &self.scopes[above.skip.0];
        let spans_match = above.depth - skipped.depth == skipped.depth - self.scopes[skipped.skip.0].depth;
        let skip = if spans_match { skipped.skip } else { outer };
        self.scopes.push(Scope {
            from: Some(from),
            epoch,
            outer,
            skip,
            depth: above.depth + 1,
            body: None,
            bindings: Vec::new(),
        });
        ScopeId(self.scopes.len() - 1)
    }
}

/// The variable of the μ̃ that made a cell, and with `is_numbered` the cell's number under it: `x₁₂`.
pub(crate) fn cell_name(engine: &Engine, cell: Cell, is_numbered: bool) -> Name {
    let code::Form::Coterm(Coterm::MuTilde { variable, .. }) = engine.code.node(engine.heap.node(cell.0)).form else {
        unreachable!("only a μ̃ makes a cell")
    };
    let name = &engine.code[variable].name;
    if !is_numbered {
        return name.clone();
    }
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    let number = (engine.heap.birth(cell) + 1).to_string();
    name.chars().chain(number.chars().filter_map(lowered)).collect::<String>().into()
}

impl Reader<'_> {
    fn row_of(&self, cell: Cell) -> Option<(StackKind, u32)> {
        self.hints.cells.iter().find(|&&(shown, _)| shown == cell).map(|&(_, height)| (StackKind::Store, height))
    }

    fn cell_binder(&mut self, cell: Cell, scope: ScopeId, is_used_once: bool) -> TreeId {
        let name = cell_name(self.engine, cell, self.options.numbers_cells);
        self.bytes += "⟨ ‖ μ̃.⟩".len() + name.len();
        let binder =
            self.add(Node { row: self.row_of(cell), ..Node::new(Form::Binder { name, is_used_once }, Side::Term) });
        self.scopes.binders.insert((cell, scope), binder);
        binder
    }

    /// `Ok` for its value, and `Err` for its variable.
    pub(super) fn cell(&mut self, cell: Cell, site: &mut Site) -> Result<Item, Resolved> {
        let position = self.heap.position_of_cell(cell);
        let scope = self.scopes.holder(self.heap, site.context.scope, position);
        let (state, _) = self.scopes.epochs.read(self.heap, self.scopes.scopes[scope.0].epoch, cell);
        site.context.row = self.row_of(cell).or(site.context.row);
        let binder = match (state, self.scopes.binders.get(&(cell, scope))) {
            (CellState::Holding { value }, _) => {
                site.context.scope = scope;
                return Ok(Item::old(value.0));
            }
            (_, Some(&binder)) => binder,
            (CellState::Waiting { computation }, None) if self.options.shows_bindings => {
                let binder = self.cell_binder(cell, scope, false);
                let context = Context { scope, row: self.row_of(cell), ..Context::default() };
                let computation = self.queue(Item::old(computation.0), Side::Term, context);
                self.scopes.scopes[scope.0].bindings.push(Binding { position, binder, computation });
                binder
            }
            (CellState::Waiting { .. } | CellState::Forced, None) => {
                return Err(Resolved::Leaf(Form::Free(cell_name(self.engine, cell, self.options.numbers_cells))));
            }
        };
        Err(Resolved::Leaf(Form::Bound(binder)))
    }

    /// Opens the scope of a frame, and gives it with the binder of the frame's cell.
    pub fn enter_frame(&mut self, frame: Update, around: ScopeId, is_used_once: bool) -> (ScopeId, TreeId) {
        let scope = self.scopes.add(self.heap, around, frame);
        (scope, self.cell_binder(frame.cell, scope, is_used_once))
    }

    /// Says what a frame's bindings go round.
    pub fn set_body(&mut self, scope: ScopeId, body: TreeId) {
        self.scopes.scopes[scope.0].body = Some(body);
    }

    /// `μ̃x.H[⟨x ‖ E⟩]`.
    pub(super) fn update_frame(&mut self, frame: Update, site: &Site) -> Form {
        let (scope, binder) = self.enter_frame(frame, site.context.scope, false);
        let term = self.add(Node { row: self.row_of(frame.cell), ..site.node(Form::Bound(binder), Side::Term) });
        let coterm = self.queue(Item::old(frame.rest.0), Side::Coterm, Context { scope, ..site.context });
        let body = self.add(site.node(Form::Cut { term, coterm }, Side::Coterm));
        self.set_body(scope, body);
        Form::Bind { binder, sign: None, body }
    }

    /// Round a command a binding is `⟨computation ‖ μ̃x.□⟩`, and round a term `let x = computation in □`.
    pub(super) fn place_bindings(&mut self) {
        for scope in std::mem::take(&mut self.scopes.scopes) {
            let Scope { body, mut bindings, .. } = scope;
            let slot = body.unwrap_or(self.tree.root);
            bindings.order_by(|one, other| self.heap.order(other.position, one.position));
            for Binding { binder, computation, .. } in bindings {
                let under = self.tree.add(self.tree[slot].clone());
                let form = match self.tree[under].form {
                    Form::Cut { .. } => {
                        let coterm =
                            self.tree.add(Node::new(Form::Bind { binder, sign: None, body: under }, Side::Coterm));
                        Form::Cut { term: computation, coterm }
                    }
                    _ => Form::Let { variable: binder, bound: computation, body: under },
                };
                let Node { rank, row, .. } = self.tree[computation];
                let rank =
                    if matches!(self.tree[computation].form, Form::Elided) { self.expanded as u32 } else { rank };
                self.tree[slot] =
                    Node { rank, row, under: Some(under), marks: Marks::NONE, ..Node::new(form, Side::Term) };
            }
        }
    }
}
