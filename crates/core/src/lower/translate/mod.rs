//! From the typed tree to code, with each piece of sugar handed to `lower/sugar.rs`.
//!
//! This is the one pass that recurses, since the source's nesting is bounded.

mod arms;
mod forms;

use crate::check::{Head, Typing};
use crate::code::{Annotation, Code, Command, Coterm, Instance, InstanceId, NodeId, TermId, TypeHead, Variable};
use crate::diagnostic::{Diagnostic, Outcome, Span, grouped};
use crate::limits;
use crate::notation::{Side, Sign};
use crate::program::{Entry, Health, Program};
use crate::resolve::tree::{self, Binder, DefinitionId, EntryBody};
use crate::setup::{Semantics, Strategy};
use crate::table::Type;
use std::collections::HashMap;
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
        instances: HashMap::new(),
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

struct Translator<'a> {
    program: &'a Program,
    semantics: Semantics,
    purpose: Purpose,
    code: Code,
    /// For each definition, its instances by the signs of its type variables.
    instances: HashMap<DefinitionId, HashMap<Vec<Sign>, InstanceId>>,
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
    variables: HashMap<u32, Variable>,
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
        self.item = Item { typing, signs, offset, variables: HashMap::new() };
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
}
