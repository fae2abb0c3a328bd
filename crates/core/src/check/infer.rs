//! Checks an expression against the type that its place expects, so that an error lands on the smallest culprit.

use super::checker::{Checker, Expected, Site};
use super::mismatch::Why;
use super::types::TypeId;
use crate::diagnostic::Outcome;
use crate::notation::Side;
use crate::resolve::tree::{Binder, Branch, Command, Coterm, CotermForm, DefinitionId, NodeId, Term, TermForm};
use crate::table::{RowId, Type};

impl Checker<'_> {
    /// ```text
    /// v : A    e ÷ A
    /// ──────────────
    ///    ⟨v ‖ e⟩
    /// ```
    pub(super) fn command(&mut self, command: &Command) -> Outcome<()> {
        let ty = self.types.unknown();
        // A covariable that is already typed says more about the term than the term about it.
        if matches!(command.coterm.form, CotermForm::Covariable(_)) {
            self.coterm(&command.coterm, Expected::new(ty, Why::Use))?;
            return self.term(&command.term, Expected::new(ty, Why::Cut));
        }
        self.term(&command.term, Expected::new(ty, Why::Use))?;
        self.coterm(&command.coterm, Expected::new(ty, Why::Cut))
    }

    pub(super) fn infer(&mut self, term: &Term) -> Outcome<TypeId> {
        let ty = self.types.unknown();
        self.term(term, Expected::new(ty, Why::Use)).map(|()| ty)
    }

    pub(super) fn term(&mut self, term: &Term, expected: Expected) -> Outcome<()> {
        let site = Site::of_term(term);
        self.enter(site, expected.ty)?;
        let found = match &term.form {
            TermForm::Variable(binder) => self.bound(*binder),
            TermForm::Free(name) => self.free_name(Side::Term, name),
            TermForm::Definition(definition) => self.definition(term.id, *definition).unwrap_or(expected.ty),
            TermForm::Numeral(_) => self.types.nat(),
            TermForm::Unit => self.types.known(RowId::TOP, &[]),
            TermForm::Omitted => expected.ty,
            TermForm::Bare { member, power } => self.bare(site, *member, *power)?,
            TermForm::Apply { function, arguments } => self.apply(term.id, function, arguments)?,
            TermForm::Observe { destructor, power, subject, arguments } => {
                self.observe(site, *destructor, *power, subject, arguments)?
            }
            TermForm::Annotated { term: inner, annotation } => {
                let ty = self.annotation(annotation);
                self.term(inner, Expected::new(ty, Why::Annotation))?;
                ty
            }
            TermForm::Construct { constructor, power, fields } => {
                return self.construct(site, *constructor, *power, fields, expected);
            }
            TermForm::Lambda { parameter, annotation, body } => {
                return self.lambda(site, parameter, annotation.as_deref(), body, expected);
            }
            TermForm::Mu { covariable, sign, body } => {
                self.note_sign(*sign, term.span, expected.ty);
                self.bind(covariable, Side::Coterm, expected.ty);
                return self.command(body);
            }
            TermForm::Pair { first, second } => return self.pair(site, first, second, expected),
            TermForm::Corec { arms, seed } => return self.corec(site, arms, seed, expected),
            TermForm::Object { arms } => return self.object(site, arms, expected),
            TermForm::Let { variable, bound, body } => return self.let_in(variable, bound, body, expected),
            TermForm::RecAs { subject, arms, is_if } => return self.rec_as(subject, arms, *is_if, expected),
            TermForm::SumCase { subject, left, right } => return self.sum_case(subject, left, right, expected),
        };
        self.agree(site, found, expected)
    }

    pub(super) fn coterm(&mut self, coterm: &Coterm, expected: Expected) -> Outcome<()> {
        let site = Site::of_coterm(coterm);
        self.enter(site, expected.ty)?;
        let found = match &coterm.form {
            CotermForm::Covariable(binder) => self.bound(*binder),
            CotermForm::Free(name) => self.free_name(Side::Coterm, name),
            CotermForm::Empty => self.types.known(RowId::BOTTOM, &[]),
            CotermForm::Omitted => expected.ty,
            CotermForm::Annotated { coterm: inner, annotation } => {
                let ty = self.annotation(annotation);
                self.coterm(inner, Expected::new(ty, Why::Annotation))?;
                ty
            }
            CotermForm::MuTilde { variable, sign, body } => {
                self.note_sign(*sign, coterm.span, expected.ty);
                self.bind(variable, Side::Term, expected.ty);
                return self.command(body);
            }
            CotermForm::Call { arguments, rest } => return self.call(site, arguments, rest, expected),
            CotermForm::Destruct { destructor, power, arguments, rest } => {
                return self.destruct(site, *destructor, *power, arguments, rest, expected);
            }
            CotermForm::Copair { left, right } => return self.copair(site, left, right, expected),
            CotermForm::Rec { arms, rest } => return self.rec(site, arms, rest, expected),
        };
        self.agree(site, found, expected)
    }

    /// A recursive definition has one type inside its cycle. Any other use gets a copy of the definition's.
    #[inline(never)]
    fn definition(&mut self, node: NodeId, definition: DefinitionId) -> Option<TypeId> {
        if let Some(&ty) = self.cycle.get(&definition) {
            self.notes.instances.insert(node, None);
            return Some(ty);
        }
        let (ty, instance) = self.types.instantiate((self.scheme_of)(definition)?);
        self.notes.instances.insert(node, Some(instance));
        Some(ty)
    }

    /// ```text
    /// x : A ⊢ v : B
    /// ─────────────
    /// λx.v : A → B
    /// ```
    #[inline(never)]
    fn lambda(
        &mut self,
        site: Site,
        parameter: &Binder,
        annotation: Option<&Type>,
        body: &Term,
        expected: Expected,
    ) -> Outcome<()> {
        let argument = match annotation {
            Some(ty) => self.annotation(ty),
            None => self.types.unknown(),
        };
        let result = self.types.unknown();
        let whole = self.types.function(argument, result);
        self.bind(parameter, Side::Term, argument);
        self.shaped(site, whole, expected, |this| this.term(body, expected.inside(result)))
    }

    /// The argument and result types of `ty`, if it can be a function.
    fn as_function(&mut self, ty: TypeId) -> Option<[TypeId; 2]> {
        if let (Some(RowId::FUNCTION), &[from, to]) = (self.types.row(ty), self.types.arguments(ty)) {
            return Some([from, to]);
        }
        let (function, halves) = self.fresh_binary(RowId::FUNCTION);
        self.types.unify(function, ty).ok().map(|()| halves)
    }

    /// ```text
    /// v : A    e ÷ B
    /// ──────────────
    /// v · e ÷ A → B
    /// ```
    #[inline(never)]
    fn call(&mut self, site: Site, arguments: &[Term], rest: &Coterm, expected: Expected) -> Outcome<()> {
        self.stacked += arguments.len() as u64;
        let mut ty = expected.ty;
        let mut stages = Vec::new();
        for argument in arguments {
            if let Some([from, to]) = self.as_function(ty) {
                self.term(argument, Expected::new(from, Why::Argument))?;
                ty = to;
            } else {
                let why = match argument.form {
                    TermForm::Bare { member, .. } if !self.table[member].is_constructor() => Why::PushedObservation,
                    _ if stages.is_empty() => expected.why,
                    _ => Why::ExtraArgument,
                };
                let (found, to) = self.function_taking(argument)?;
                self.clash(Site { span: argument.span.to(site.span), ..site }, found, Expected::new(ty, why))?;
                ty = to;
            }
            stages.push(ty);
        }
        self.notes.stages.insert(site.node, stages);
        self.coterm(rest, Expected::new(ty, Why::Cut))
    }

    /// ```text
    /// M : A → B    N : A
    /// ──────────────────
    ///      M N : B
    /// ```
    #[inline(never)]
    fn apply(&mut self, node: NodeId, function: &Term, arguments: &[Term]) -> Outcome<TypeId> {
        let mut ty = self.infer(function)?;
        let mut applied = Site::of_term(function);
        let mut stages = Vec::new();
        let is_let = matches!(function.form, TermForm::Variable(binder) if self.open_lets.contains(&binder));
        for argument in arguments {
            if let Some([from, to]) = self.as_function(ty) {
                let why = if is_let && stages.is_empty() { Why::LetArgument } else { Why::Argument };
                self.term(argument, Expected::new(from, why))?;
                ty = to;
            } else {
                let why = match function.form {
                    TermForm::Construct { constructor: member, .. } | TermForm::Observe { destructor: member, .. }
                        if member.is_declared() =>
                    {
                        Why::ExtraOperand(member)
                    }
                    _ if stages.is_empty() => Why::Applied,
                    _ => Why::ExtraArgument,
                };
                let (wanted, to) = self.function_taking(argument)?;
                self.clash(applied, ty, Expected::new(wanted, why))?;
                ty = to;
            }
            applied.span = applied.span.to(argument.span);
            stages.push(ty);
        }
        self.notes.stages.insert(node, stages);
        Ok(ty)
    }

    /// `A → B`, where `A` is the type of `argument`, and then `B`.
    fn function_taking(&mut self, argument: &Term) -> Outcome<(TypeId, TypeId)> {
        let from = self.infer(argument)?;
        let to = self.types.unknown();
        Ok((self.types.function(from, to), to))
    }

    /// ```text
    ///  v : A    w : B
    /// ────────────────
    ///  (v, w) : A × B
    /// ```
    #[inline(never)]
    fn pair(&mut self, site: Site, first: &Term, second: &Term, expected: Expected) -> Outcome<()> {
        let (whole, [first_type, second_type]) = self.fresh_binary(RowId::PRODUCT);
        self.shaped(site, whole, expected, |this| {
            this.term(first, expected.inside(first_type))?;
            this.term(second, expected.inside(second_type))
        })
    }

    /// ```text
    ///  e ÷ A    f ÷ B
    /// ────────────────
    ///  [e, f] ÷ A + B
    /// ```
    #[inline(never)]
    fn copair(&mut self, site: Site, left: &Coterm, right: &Coterm, expected: Expected) -> Outcome<()> {
        let (whole, [left_type, right_type]) = self.fresh_binary(RowId::SUM);
        self.shaped(site, whole, expected, |this| {
            this.coterm(left, expected.inside(left_type))?;
            this.coterm(right, expected.inside(right_type))
        })
    }

    #[inline(never)]
    fn let_in(&mut self, variable: &Binder, bound: &Term, body: &Term, expected: Expected) -> Outcome<()> {
        let ty = self.infer(bound)?;
        self.bind(variable, Side::Term, ty);
        if self.types.row(ty) == Some(RowId::FUNCTION) && self.types.row(self.types.arguments(ty)[0]).is_none() {
            self.open_lets.push(variable.id);
        }
        let checked = self.term(body, expected);
        self.open_lets.pop_if(|open| *open == variable.id);
        checked
    }

    #[inline(never)]
    fn sum_case(&mut self, subject: &Term, left: &Branch, right: &Branch, expected: Expected) -> Outcome<()> {
        let (sum, [left_type, right_type]) = self.fresh_binary(RowId::SUM);
        self.term(subject, Expected::new(sum, Why::Matched))?;
        self.bind(&left.variable, Side::Term, left_type);
        self.term(&left.body, expected)?;
        self.bind(&right.variable, Side::Term, right_type);
        self.term(&right.body, Expected::new(expected.ty, Why::OtherArm))
    }
}
