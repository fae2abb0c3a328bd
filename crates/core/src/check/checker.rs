//! What the typing rules work with: the types so far, and what each name and node has.

use super::mismatch::{Mismatch, Why};
use super::scheme::TypeScheme;
use super::types::{TypeId, Types, Variables};
use super::typing::{Notes, Place};
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span};
use crate::limits;
use crate::notation::{Name, Side, Sign};
use crate::resolve::tree::{Binder, BinderId, Coterm, DefinitionId, NodeId, Term};
use crate::table::{Type, TypeTable};
use std::collections::{BTreeMap, HashMap};

/// What an item is checked against.
#[derive(Clone, Copy)]
pub(crate) struct Environment<'a> {
    pub table: &'a TypeTable,
    /// `None` for a faulty definition, which then fits any use, so that one fault is reported once.
    pub scheme_of: &'a dyn Fn(DefinitionId) -> Option<&'a TypeScheme>,
}

/// A term or coterm, as far as a message needs it.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub node: NodeId,
    pub span: Span,
    pub side: Side,
}

impl Site {
    pub fn of_term(term: &Term) -> Site {
        Site { node: term.id, span: term.span, side: Side::Term }
    }

    pub fn of_coterm(coterm: &Coterm) -> Site {
        Site { node: coterm.id, span: coterm.span, side: Side::Coterm }
    }
}

/// The type that a place needs, and the reason.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub ty: TypeId,
    pub why: Why,
}

impl Expected {
    pub fn new(ty: TypeId, why: Why) -> Expected {
        Expected { ty, why }
    }

    /// For a part of the expression, which has the type `ty`.
    pub fn inside(self, ty: TypeId) -> Expected {
        Expected { ty, why: self.why.inside() }
    }
}

/// A rule gives one type where another is needed.
#[derive(Clone, Copy)]
pub(crate) struct Clash {
    pub found: TypeId,
    pub expected: TypeId,
}

/// A sign in the source, and the type that would decide it otherwise.
pub(super) struct WrittenSign {
    pub span: Span,
    pub sign: Sign,
    pub ty: TypeId,
}

pub(super) struct Checker<'a> {
    pub table: &'a TypeTable,
    pub scheme_of: &'a dyn Fn(DefinitionId) -> Option<&'a TypeScheme>,
    pub types: Types,
    /// The recursive definitions being checked together, each with its one type.
    pub cycle: HashMap<DefinitionId, TypeId>,
    pub free: BTreeMap<(Side, Name), TypeId>,
    pub variables: Variables,
    pub notes: Notes,
    pub signs: Vec<WrittenSign>,
    /// The functions in scope that `let` bound before their argument's type was known.
    pub open_lets: Vec<BinderId>,
    /// Arguments in `·` chains. The arrows that they spell out do not count against the limit on a type's size.
    pub stacked: u64,
    /// If present, a clash is recorded here and checking goes on. Otherwise it is an error.
    pub clashes: Option<HashMap<NodeId, Clash>>,
}

impl<'a> Checker<'a> {
    /// `work` is what the program's earlier items have used.
    pub fn new(environment: Environment<'a>, work: u64) -> Checker<'a> {
        let mut types = Types::default();
        types.work = work;
        Checker {
            table: environment.table,
            scheme_of: environment.scheme_of,
            types,
            cycle: HashMap::new(),
            free: BTreeMap::new(),
            variables: Variables::default(),
            notes: Notes::default(),
            signs: Vec::new(),
            open_lets: Vec::new(),
            stacked: 0,
            clashes: None,
        }
    }

    #[inline(never)]
    pub fn enter(&mut self, site: Site, ty: TypeId) -> Outcome<()> {
        if self.types.work > limits::TYPE_WORK {
            let message = "the types of this program together are past the limit of 15 million nodes";
            let error = Diagnostic::error(site.span, message, "use smaller types, or run unchecked");
            return Err(error.with_severity(Severity::TypeError));
        }
        self.notes.nodes.insert(site.node, ty);
        self.notes.places.push(Place { span: site.span, side: site.side, ty });
        Ok(())
    }

    pub fn bind(&mut self, binder: &Binder, side: Side, ty: TypeId) {
        self.notes.binders.insert(binder.id, ty);
        self.notes.places.push(Place { span: binder.span, side, ty });
    }

    pub fn bind_variables(&mut self, binders: &[Binder], types: &[TypeId]) {
        for (binder, &ty) in binders.iter().zip(types) {
            self.bind(binder, Side::Term, ty);
        }
    }

    pub fn bound(&self, binder: BinderId) -> TypeId {
        self.notes.binders[&binder]
    }

    pub fn free_name(&mut self, side: Side, name: &Name) -> TypeId {
        *self.free.entry((side, name.clone())).or_insert_with(|| self.types.unknown())
    }

    pub fn annotation(&mut self, ty: &Type) -> TypeId {
        self.variables.annotation(&mut self.types, ty)
    }

    pub fn note_sign(&mut self, sign: Option<Sign>, span: Span, ty: TypeId) {
        self.signs.extend(sign.map(|sign| WrittenSign { span, sign, ty }));
    }

    pub fn agree(&mut self, site: Site, found: TypeId, expected: Expected) -> Outcome<()> {
        match self.types.unify(found, expected.ty) {
            Ok(()) => Ok(()),
            Err(_) => self.clash(site, found, expected),
        }
    }

    #[cold]
    pub fn clash(&mut self, site: Site, found: TypeId, expected: Expected) -> Outcome<()> {
        if let Some(clashes) = &mut self.clashes {
            clashes.insert(site.node, Clash { found, expected: expected.ty });
            return Ok(());
        }
        let mismatch = Mismatch { span: site.span, side: site.side, found, expected: expected.ty, why: expected.why };
        Err(mismatch.explain(&mut self.types, self.table))
    }

    /// Checks a form whose type has the outline `whole`. If that does not fit, its parts are still inferred, so that
    /// the message can name `Nat → Nat` rather than `A → B`.
    pub fn shaped(
        &mut self,
        site: Site,
        whole: TypeId,
        expected: Expected,
        parts: impl FnOnce(&mut Self) -> Outcome<()>,
    ) -> Outcome<()> {
        let fits = self.types.unify(whole, expected.ty).is_ok();
        parts(self)?;
        if fits { Ok(()) } else { self.agree(site, whole, expected) }
    }
}

pub(super) fn too_large(span: Span) -> Diagnostic {
    let hint =
        "a type grows with each argument and `left`, and doubles with each `(x, x)`; run unchecked to step it anyway";
    Diagnostic::error(span, "a type here is larger than the limit of 10,000 nodes", hint)
        .with_severity(Severity::TypeError)
}
