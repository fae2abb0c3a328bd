//! From the typed tree to code, with each piece of sugar handed to `sugar.rs`.
//!
//! This is the one pass that recurses, since the source's nesting is bounded.

use crate::check::{Head, Typing};
use crate::code::{
    self, Annotation, Arms, Code, Command, CorecArm, Coterm, CotermId, Instance, InstanceId, Method, NodeId, RecArm,
    RecArmsId, Term, TermId, TypeHead, Variable,
};
use crate::diagnostic::{Diagnostic, Outcome, Span, grouped};
use crate::limits;
use crate::notation::{Side, Sign};
use crate::program::{Entry, Health, Program};
use crate::resolve::tree::{self, Binder, CotermForm, DefinitionId, EntryBody, Pattern, TermForm};
use crate::setup::{MachineKind, Semantics, Strategy};
use crate::table::Type;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Entry(&'a Entry),
    Definition(DefinitionId),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Run,
    /// As for a run, but a library's code has spans too, from `library_offset` on.
    Translate,
    /// Unfocused.
    Print,
    /// A student's prediction of a state.
    Compare,
    /// Unfocused, with the annotations kept, and without the bodies of definitions that stay folded.
    Derive,
}

/// What is added to the spans of a library's definition, so that they lie past the end of any source.
pub(crate) fn library_offset(definition: DefinitionId, library: &str) -> u32 {
    (2 * limits::SOURCE_BYTES + definition * library.len()) as u32
}

pub(super) struct Translation {
    pub code: Code,
    /// The nodes of the subject itself, as against those of the definitions that it uses.
    pub entry_nodes: Range<u32>,
}

pub(super) fn translate(
    program: &Program,
    subject: Subject,
    semantics: Semantics,
    purpose: Purpose,
) -> Outcome<Translation> {
    let mut translator = Translator {
        program,
        semantics,
        purpose,
        code: Code::new(program.table.clone()),
        instances: BTreeMap::new(),
        waiting: Vec::new(),
        item: Item::default(),
    };
    translator.code.entry = translator.subject(subject);
    let entry_nodes = 0..translator.code.nodes.len() as u32;
    while let Some((instance, signs)) = translator.waiting.pop() {
        let definition = translator.code[instance].definition;
        translator.check_size(definition)?;
        translator.code.instances[instance.0 as usize].body = translator.definition(definition, signs, false);
    }
    Ok(Translation { code: translator.code, entry_nodes })
}

pub(super) struct Translator<'a> {
    program: &'a Program,
    semantics: Semantics,
    purpose: Purpose,
    pub code: Code,
    /// For each definition, its instances by the signs of its type variables.
    instances: BTreeMap<DefinitionId, BTreeMap<Vec<Sign>, InstanceId>>,
    /// Those whose bodies are still to be translated.
    waiting: Vec<(InstanceId, Vec<Sign>)>,
    item: Item<'a>,
}

/// The definition or entry in hand.
#[derive(Default)]
struct Item<'a> {
    /// Present only if the strategy reads types.
    typing: Option<&'a Typing>,
    /// Of its type variables.
    signs: Vec<Sign>,
    /// What is added to its spans; `None` drops them.
    offset: Option<u32>,
    variables: BTreeMap<u32, Variable>,
}

impl<'a> Translator<'a> {
    fn subject(&mut self, subject: Subject<'a>) -> Command {
        let (term, answer) = match subject {
            Subject::Definition(id) => (self.definition(id, Vec::new(), true), "α".into()),
            Subject::Entry(entry) => {
                self.begin(entry.typing.as_ref(), Vec::new(), Some(0));
                match entry.body.as_ref().expect("a broken entry is never lowered") {
                    EntryBody::Command(command) => return self.command(command),
                    EntryBody::Term(term) => (self.term(term), entry.answer.clone()),
                }
            }
        };
        Command { term, coterm: self.code.coterm(Coterm::Free(answer)) }
    }

    fn begin(&mut self, typing: Option<&'a Typing>, signs: Vec<Sign>, offset: Option<u32>) {
        let typing = typing.filter(|_| self.semantics.strategy == Strategy::Polarised);
        self.item = Item { typing, signs, offset, variables: BTreeMap::new() };
    }

    fn definition(&mut self, id: DefinitionId, signs: Vec<Sign>, is_subject: bool) -> TermId {
        let definition = &self.program.definitions[id];
        let offset = match (definition.library, self.purpose) {
            (Some(library), Purpose::Translate) => Some(library_offset(id, library)),
            (Some(_), _) => None,
            // The places of a prediction are in another text than those of the definitions.
            (None, Purpose::Compare) if !is_subject => None,
            (None, _) => Some(0),
        };
        self.begin(definition.typing.as_ref(), signs, offset);
        self.term(definition.body.as_ref().expect("a broken definition is never lowered"))
    }

    fn instance(&mut self, id: DefinitionId, signs: Vec<Sign>) -> InstanceId {
        let known = self.instances.entry(id).or_default();
        if let Some(&instance) = known.get(&signs) {
            return instance;
        }
        let instance = InstanceId(self.code.instances.len() as u32);
        known.insert(signs.clone(), instance);
        let definition = &self.program.definitions[id];
        let is_folded = self.program.is_visible(id);
        self.code.instances.push(Instance {
            definition: id,
            name: definition.name.clone(),
            body: TermId(Code::NOWHERE),
            is_folded,
            is_recursive: definition.is_recursive,
        });
        let stays_folded = is_folded && definition.health == Health::Sound && !self.semantics.dual;
        if !(self.purpose == Purpose::Derive && stays_folded) {
            self.waiting.push((instance, signs));
        }
        instance
    }

    fn check_size(&self, id: DefinitionId) -> Outcome<()> {
        if self.instances[&id].len() > limits::SIGN_CHOICES {
            let definition = &self.program.definitions[id];
            let limit = grouped(limits::SIGN_CHOICES as u64);
            let message =
                format!("`{}` is used with more than the limit of {limit} different choices of signs", definition.name);
            let hint = "polarised, each choice of data or codata for its type variables has its own code; use fewer";
            let span = definition.library.is_none().then_some(definition.name_span);
            return Err(Diagnostic { span, ..Diagnostic::general(message, hint) });
        }
        super::captures::check_size(&self.code, 0)
    }

    fn head(&self, ask: impl FnOnce(&Typing) -> Head) -> TypeHead {
        self.item.typing.map_or(TypeHead::Open, |typing| self.in_instance(ask(typing)))
    }

    fn in_instance(&self, head: Head) -> TypeHead {
        match head {
            Head::Row(row) => TypeHead::Row(row),
            Head::Parameter(index) => {
                self.item.signs.get(index).map_or(TypeHead::Open, |&sign| TypeHead::Parameter(sign))
            }
            Head::Open => TypeHead::Open,
        }
    }

    fn heads(&self, ask: impl FnOnce(&Typing) -> Vec<Head>) -> Vec<TypeHead> {
        self.item.typing.map(ask).unwrap_or_default().into_iter().map(|head| self.in_instance(head)).collect()
    }

    fn head_of(&self, node: tree::NodeId) -> TypeHead {
        self.head(|typing| typing.head_of_node(node))
    }

    fn place(&self, span: Span) -> Option<Span> {
        self.item.offset.map(|offset| Span { start: span.start + offset, end: span.end + offset })
    }

    /// Stamps the nodes that `build` makes with `span`.
    fn at<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let place = self.place(span);
        let outer = std::mem::replace(&mut self.code.stamp.span, place);
        let built = build(self);
        self.code.stamp.span = outer;
        built
    }

    fn bind(&mut self, side: Side, binder: &Binder) -> Variable {
        let head = self.head(|typing| typing.head_of_binder(binder.id));
        let variable = self.code.fresh(side, binder.name.clone(), head);
        self.item.variables.insert(binder.id.0, variable);
        variable
    }

    fn bind_all(&mut self, binders: &[Binder]) -> Vec<Variable> {
        binders.iter().map(|binder| self.bind(Side::Term, binder)).collect()
    }

    fn annotate(&mut self, node: NodeId, ty: &Rc<Type>, on_parameter: bool) {
        if self.purpose == Purpose::Derive {
            self.code.annotations.entry(node).or_default().push(Annotation { ty: ty.clone(), on_parameter });
        }
    }

    fn command(&mut self, command: &tree::Command) -> Command {
        Command { term: self.term(&command.term), coterm: self.coterm(&command.coterm) }
    }

    fn terms(&mut self, terms: &[tree::Term]) -> Vec<TermId> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &tree::Term) -> TermId {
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
                let outline = self.arms(arms, TypeHead::Row(crate::table::RowId::TOP), Vec::new());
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

    fn coterm(&mut self, coterm: &tree::Coterm) -> CotermId {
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

    fn arms<Written, Arm>(&self, written: &tree::Arms<Written>, head: TypeHead, arms: Vec<Arm>) -> Arms<Arm> {
        let tree::Arms { row, scheme, sign, span, .. } = *written;
        Arms { row, scheme, sign, head, span: self.place(span), is_encoded: false, arms, captures: Box::default() }
    }

    fn method(&mut self, parameters: &[Binder], body: &tree::Term) -> Method {
        Method { parameters: self.bind_all(parameters), body: self.term(body) }
    }

    fn rec_arms(&mut self, written: &tree::Arms<tree::RecArm>, result: TypeHead) -> RecArmsId {
        let arms = written.arms.iter().map(|arm| self.rec_arm(arm, result)).collect();
        let arms = self.arms(written, result, arms);
        self.code.add_rec_arms(arms)
    }

    fn rec_arm(&mut self, arm: &tree::RecArm, result: TypeHead) -> RecArm {
        let fields = self.bind_all(&arm.fields);
        let patterns: Vec<_> = arm.results.iter().map(|pattern| self.pattern(Side::Term, pattern)).collect();
        let mut body = self.term(&arm.body);
        let mut results = Vec::new();
        let mut pattern = None;
        for bound in patterns.into_iter().rev() {
            match bound {
                Bound::Name(variable) => results.push(variable),
                Bound::Pair { first, second } => {
                    pattern = (arm.results.len() == 1).then_some(code::PairPattern { first, second, body: body.0 });
                    let (whole, expansion) = self.code.pair_pattern(first, second, body, result);
                    results.push(whole);
                    body = expansion;
                }
            }
        }
        results.reverse();
        RecArm { fields, results, body, pattern, recursion: None }
    }

    fn corec_arms(&mut self, written: &tree::Arms<tree::CorecArm>, seed: TypeHead) -> code::CorecArmsId {
        let arms = written.arms.iter().map(|arm| self.corec_arm(arm, seed)).collect();
        let arms = self.arms(written, seed, arms);
        self.code.add_corec_arms(arms)
    }

    fn corec_arm(&mut self, arm: &tree::CorecArm, seed: TypeHead) -> CorecArm {
        let arguments = self.bind_all(&arm.arguments);
        let covariable = self.bind(Side::Coterm, &arm.covariable);
        let bound = arm.next_seed.as_ref().map(|pattern| self.pattern(Side::Coterm, pattern));
        let body = self.coterm(&arm.body);
        let plain = CorecArm { arguments, covariable, next_seed: None, body, pattern: None, corecursion: None };
        match bound {
            None => plain,
            Some(Bound::Name(next_seed)) => CorecArm { next_seed: Some(next_seed), ..plain },
            Some(Bound::Pair { first, second }) => {
                let (whole, expansion) = self.code.copair_pattern(first, second, body, seed);
                let pattern = Some(code::PairPattern { first, second, body: body.0 });
                CorecArm { next_seed: Some(whole), body: expansion, pattern, ..plain }
            }
        }
    }

    fn pattern(&mut self, side: Side, pattern: &Pattern) -> Bound {
        match pattern {
            Pattern::Name(binder) => Bound::Name(self.bind(side, binder)),
            Pattern::Pair { first, second, .. } => {
                Bound::Pair { first: self.bind(side, first), second: self.bind(side, second) }
            }
        }
    }
}

/// A pattern whose names have their variables.
enum Bound {
    Name(Variable),
    Pair { first: Variable, second: Variable },
}
