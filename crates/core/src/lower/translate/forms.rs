//! Terms, coterms and commands.

use super::Translator;
use crate::code::{Command, Coterm, CotermId, Term, TermId, TypeHead};
use crate::limits;
use crate::notation::Side;
use crate::resolve::tree::{self, CotermForm, TermForm};
use crate::setup::MachineKind;
use crate::table::RowId;

impl Translator<'_> {
    pub(super) fn command(&mut self, command: &tree::Command) -> Command {
        Command { term: self.term(&command.term), coterm: self.coterm(&command.coterm) }
    }

    fn terms(&mut self, terms: &[tree::Term]) -> Vec<TermId> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub(super) fn term(&mut self, term: &tree::Term) -> TermId {
        // Past the limit the code is refused anyway, so it need not grow.
        if self.code.nodes.len() > limits::CODE_NODES {
            return self.code.term(Term::Unit);
        }
        self.at(term.span, |this| this.term_form(term))
    }

    fn term_form(&mut self, term: &tree::Term) -> TermId {
        let is_uniform = self.semantics.machine == MachineKind::Uniform;
        let head = self.head_of(term.id);
        let form = match &term.form {
            TermForm::Variable(binder) => return self.code.variable(self.item.variables[&binder.0]),
            TermForm::Free(name) => Term::Free(name.clone()),
            TermForm::Definition(id) => {
                let heads = self.heads(|typing| typing.instance(term.id));
                let signs = heads.into_iter().map(|head| head.sign(&self.code.table)).collect();
                Term::Definition(self.instance(*id, signs))
            }
            TermForm::Numeral(value) => Term::Numeral(*value),
            TermForm::Unit => Term::Unit,
            TermForm::Construct { constructor, power, fields } => {
                let fields = self.terms(fields);
                return self.code.construct(*constructor, *power, fields);
            }
            TermForm::Lambda { parameter, annotation, body } => {
                let lambda = Term::Lambda { parameter: self.bind(Side::Term, parameter), body: self.term(body) };
                let lambda = self.code.term(lambda);
                annotation.iter().for_each(|ty| self.annotate(lambda.0, ty, true));
                return lambda;
            }
            TermForm::Mu { covariable, sign, body } => {
                Term::Mu { covariable: self.bind(Side::Coterm, covariable), sign: *sign, body: self.command(body) }
            }
            TermForm::Pair { first, second } => Term::Pair { first: self.term(first), second: self.term(second) },
            TermForm::Corec { arms, seed } => {
                Term::Corec { arms: self.corec_arms(arms, self.head_of(seed.id)), seed: self.term(seed) }
            }
            TermForm::Annotated { term, annotation } => {
                let inner = self.term(term);
                self.annotate(inner.0, annotation, false);
                return inner;
            }
            TermForm::Omitted => unreachable!("only a derivation leaves a term out"),

            TermForm::Apply { function, arguments } => return self.apply(term.id, function, arguments),
            TermForm::Let { variable, bound, body } => {
                let bound = self.term(bound);
                let variable = self.bind(Side::Term, variable);
                let body = self.term(body);
                if is_uniform {
                    return self.code.let_in(variable, bound, body, head);
                }
                Term::Apply { function: self.code.term(Term::Lambda { parameter: variable, body }), argument: bound }
            }
            TermForm::Observe { destructor, power, subject, arguments } => {
                let subject = self.term(subject);
                let arguments = self.terms(arguments);
                return self.code.observations(*destructor, *power, subject, arguments, head);
            }
            TermForm::Bare { member, power } if is_uniform => {
                let result = self.heads(|typing| typing.stages(term.id)).pop().unwrap_or(TypeHead::Open);
                return self.code.bare(*member, *power, result);
            }
            TermForm::Bare { member, power } => {
                let parameter = self.code.fresh(Side::Term, "x", TypeHead::Open);
                let operand = self.code.variable(parameter);
                Term::Lambda { parameter, body: self.code.construct(*member, *power, [operand]) }
            }
            TermForm::RecAs { subject, arms, is_if } => {
                let subject = self.term(subject);
                let arms = self.rec_arms(arms, head);
                if is_uniform {
                    return self.code.rec_as(subject, arms, *is_if);
                }
                Term::RecAs { subject, arms }
            }
            TermForm::SumCase { subject, left, right } => {
                let subject = self.term(subject);
                let left = self.method(std::slice::from_ref(&left.variable), &left.body);
                let right = self.method(std::slice::from_ref(&right.variable), &right.body);
                return self.code.sum_case(subject, left, right, head);
            }
            TermForm::Object { arms } => {
                let methods = arms.arms.iter().map(|arm| self.method(&arm.arguments, &arm.body)).collect();
                let outline = self.arms(arms, TypeHead::Row(RowId::TOP), Vec::new());
                return self.code.object(outline, methods);
            }
        };
        self.code.term(form)
    }

    fn apply(&mut self, node: tree::NodeId, function: &tree::Term, arguments: &[tree::Term]) -> TermId {
        let mut results = self.heads(|typing| typing.stages(node)).into_iter();
        let mut applied = self.term(function);
        for argument in arguments {
            let argument_head = self.head_of(argument.id);
            let result_head = results.next().unwrap_or(TypeHead::Open);
            let translated = self.term(argument);
            applied = match self.semantics.machine {
                MachineKind::Uniform => self.at(function.span.to(argument.span), |this| {
                    this.code.application(applied, translated, argument_head, result_head)
                }),
                MachineKind::SystemT | MachineKind::KrivineCek => {
                    self.code.term(Term::Apply { function: applied, argument: translated })
                }
            };
        }
        applied
    }

    pub(super) fn coterm(&mut self, coterm: &tree::Coterm) -> CotermId {
        self.at(coterm.span, |this| this.coterm_form(coterm))
    }

    fn coterm_form(&mut self, coterm: &tree::Coterm) -> CotermId {
        let form = match &coterm.form {
            CotermForm::Covariable(binder) => return self.code.covariable(self.item.variables[&binder.0]),
            CotermForm::Free(name) => Coterm::Free(name.clone()),
            CotermForm::Empty => Coterm::Empty,
            CotermForm::MuTilde { variable, sign, body } => {
                Coterm::MuTilde { variable: self.bind(Side::Term, variable), sign: *sign, body: self.command(body) }
            }
            CotermForm::Call { arguments, rest } => {
                let mut stack = self.coterm(rest);
                for argument in arguments.iter().rev() {
                    let call = Coterm::Call { argument: self.term(argument), rest: stack };
                    stack = self.at(argument.span.to(rest.span), |this| this.code.coterm(call));
                }
                return stack;
            }
            CotermForm::Destruct { destructor, power, arguments, rest } => {
                let arguments = self.terms(arguments);
                let rest = self.coterm(rest);
                return self.code.destruct(*destructor, *power, &arguments, rest);
            }
            CotermForm::Copair { left, right } => Coterm::Copair { left: self.coterm(left), right: self.coterm(right) },
            CotermForm::Rec { arms, rest } => {
                Coterm::Rec { arms: self.rec_arms(arms, self.head_of(rest.id)), rest: self.coterm(rest) }
            }
            CotermForm::Annotated { coterm, annotation } => {
                let inner = self.coterm(coterm);
                self.annotate(inner.0, annotation, false);
                return inner;
            }
            CotermForm::Omitted => unreachable!("only a derivation leaves a coterm out"),
        };
        self.code.coterm(form)
    }
}
