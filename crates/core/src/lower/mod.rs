//! From a checked program to code: expand the sugar, encode, focus, and settle what each closure captures.

mod builder;
mod closures;
pub(crate) mod code;
mod sugar;
mod system_t;
mod uniform;

use crate::diagnostic::{Diagnostic, Outcome, Span};
use crate::machine::heap::{Heap, Tag};
use crate::notation::{Name, Side};
use crate::program::{Entry, Program};
use crate::resolve::tree::{Binder, Coterm, DefinitionId, EntryBody, Term};
use crate::setup::{Encodings, MachineKind, Semantics};
use builder::Builder;
use code::{Annotation, Code, NONE, NodeId, VarId};

/// Past the end of any source.
pub(crate) const PRELUDE_START: u32 = 2 * crate::limits::SOURCE_BYTES as u32;

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    Entry(&'a Entry),
    Definition(DefinitionId),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Run,
    /// As for a run, but the prelude's code has spans too, from `PRELUDE_START` on.
    Translate,
    /// Unfocused.
    Print,
    /// The entry as typed, but its definitions as they run, since that is what a folded name in a state stands for.
    Compare,
    /// Unfocused, with the annotations kept.
    Derive,
}

/// Code, and the heap that holds its constants.
pub(crate) fn lower(
    program: &Program,
    subject: Subject,
    semantics: Semantics,
    purpose: Purpose,
) -> Outcome<(Code, Heap)> {
    semantics.validate()?;
    // Focusing is self-dual, so the dual by name is the program focused by value and then flipped.
    let strict = semantics.strategy.strict_side();
    let strict = if semantics.dual { strict.dual() } else { strict };
    let mut lowering = Lowering {
        program,
        semantics,
        purpose,
        out: Builder::new(matches!(purpose, Purpose::Run | Purpose::Translate | Purpose::Compare).then_some(strict)),
        bodies: vec![None; program.definitions.len()],
        variables: Vec::new(),
        in_prelude: false,
    };
    let entry = lowering.subject(subject).map_err(|refusal| refusal.explain(semantics))?;
    let mut code = Code { entry, ..lowering.out.code };
    if semantics.dual {
        flip(&mut code);
    }
    let heap = closures::convert(&mut code)?;
    Ok((code, heap))
}

struct Lowering<'a> {
    program: &'a Program,
    semantics: Semantics,
    purpose: Purpose,
    out: Builder,
    /// By definition, for those that the subject uses.
    bodies: Vec<Option<Lowered>>,
    /// By the current item's binder.
    variables: Vec<VarId>,
    in_prelude: bool,
}

type Lowered = Result<NodeId, Refusal>;

/// A construct that System T lacks, or that has no dual.
#[derive(Clone)]
struct Refusal {
    what: &'static str,
    span: Span,
    /// The prelude definition that holds it; `span` is then where the program uses that.
    inside: Option<Name>,
}

fn refuse(what: &'static str, span: Span) -> Lowered {
    Err(Refusal { what, span, inside: None })
}

impl Refusal {
    fn explain(self, semantics: Semantics) -> Diagnostic {
        let subject = self.inside.map_or("this is".to_owned(), |name| format!("`{name}` uses"));
        let (problem, hint) = if semantics.dual {
            ("functions have no dual here", "cut a number against `rec {…} with α` directly, with no λ and no call")
        } else if semantics.machine == MachineKind::Uniform {
            ("the machine cannot run it", "use numbers, pairs, sums and streams")
        } else {
            (
                "System T has none",
                "System T has λ, application, `let`, numbers and `rec n as {…}`; use the uniform machine",
            )
        };
        Diagnostic::error(self.span, format!("{subject} {}, and {problem}", self.what), hint)
    }
}

impl Lowering<'_> {
    fn is_uniform(&self) -> bool {
        self.semantics.machine == MachineKind::Uniform
    }

    fn body(&self, id: DefinitionId) -> Lowered {
        self.bodies[id].clone().expect("definitions are lowered before their uses")
    }

    fn subject(&mut self, subject: Subject) -> Lowered {
        let (uses, answer) = match subject {
            Subject::Entry(entry) => (entry.uses.clone(), entry.answer.clone()),
            Subject::Definition(id) => (vec![(id, Span::default())], "α".into()),
        };
        for id in self.program.reachable(&uses) {
            let definition = &self.program.definitions[id];
            self.in_prelude = definition.library.is_some();
            let body = match &definition.body {
                Some(body) if !definition.is_recursive => self.term(body),
                _ => return refuse("a recursive definition", definition.name_span),
            };
            self.bodies[id] = Some(body);
        }
        self.in_prelude = false;
        if self.purpose == Purpose::Compare {
            (self.out.strict, self.semantics.encodings) = (None, Encodings::default());
        }
        let term = match subject {
            Subject::Definition(id) => self.body(id)?,
            Subject::Entry(entry) => match entry.body.as_ref().expect("a broken entry is never lowered") {
                EntryBody::Term(term) => self.term(term)?,
                EntryBody::Command(command) if !self.is_uniform() => return refuse("a command", command.span),
                EntryBody::Command(command) => {
                    let sides = [self.term(&command.term)?, self.coterm(&command.coterm)?];
                    return Ok(self.out.bind(Side::Term, NONE, sides[0], sides[1]));
                }
            },
        };
        self.out.span = None;
        let answer = self.out.named(Side::Coterm, &answer, None);
        Ok(self.out.bind(Side::Term, NONE, term, answer))
    }

    fn term(&mut self, term: &Term) -> Lowered {
        self.placed(
            term.span,
            Side::Term,
            |this| if this.is_uniform() { this.uniform(term) } else { this.system_t(term) },
        )
    }

    fn coterm(&mut self, coterm: &Coterm) -> Lowered {
        self.placed(coterm.span, Side::Coterm, |this| this.uniform_coterm(coterm))
    }

    fn placed(&mut self, span: Span, side: Side, lower: impl FnOnce(&mut Self) -> Lowered) -> Lowered {
        // Past the limit the code is refused anyway, so it need not grow.
        if self.out.code.nodes.len() > crate::limits::CODE_SIZE / 4 {
            return Ok(self.out.unit(side));
        }
        let span = self.place(span);
        let outer = std::mem::replace(&mut self.out.span, span);
        let lowered = lower(self);
        self.out.span = outer;
        lowered
    }

    fn place(&self, span: Span) -> Option<Span> {
        match self.in_prelude {
            // Only the definitions of a prediction are focused, and their places are in another text.
            _ if self.purpose == Purpose::Compare && self.out.strict.is_some() => None,
            false => Some(span),
            true => (self.purpose == Purpose::Translate)
                .then_some(Span { start: span.start + PRELUDE_START, end: span.end + PRELUDE_START }),
        }
    }

    fn bind(&mut self, binder: &Binder) -> VarId {
        let id = binder.id.0 as usize;
        self.variables.resize(self.variables.len().max(id + 1), NONE);
        self.variables[id] = self.out.variable(binder.name.clone());
        self.variables[id]
    }

    /// A definition stays folded only where its name would read back as itself.
    fn definition(&mut self, id: DefinitionId, span: Span) -> Lowered {
        let definition = &self.program.definitions[id];
        match self.body(id) {
            Ok(body) if self.semantics.dual || !self.program.is_visible(id) => Ok(body),
            Ok(body) => Ok(self.out.named(Side::Term, &definition.name, Some(body))),
            Err(refusal) if definition.library.is_some() => {
                Err(Refusal { span, inside: Some(definition.name.clone()), ..refusal })
            }
            Err(refusal) => Err(refusal),
        }
    }

    fn annotated(&mut self, node: NodeId, ty: Option<&std::rc::Rc<crate::table::Type>>, on_parameter: bool) -> NodeId {
        let Some(ty) = ty.filter(|_| self.purpose == Purpose::Derive) else { return node };
        self.out.code.annotations.push(Annotation { ty: ty.clone(), on_parameter });
        let (side, index) = (self.out.code.node(node).side, self.out.code.annotations.len() as u32 - 1);
        self.out.node(Tag::Annotated, side, index, &[node], &[])
    }
}

/// Turns code into its dual, node by node.
fn flip(code: &mut Code) {
    for node in code.nodes.iter_mut().skip(1) {
        (node.tag, node.side) = (node.tag.dual(), node.side.dual());
        if matches!(node.tag, Tag::Mu | Tag::MuTilde) {
            node.kids.swap(0, 1);
        }
    }
    for id in 0..code.nodes.len() {
        if code.nodes[id].tag == Tag::Arms {
            let (again, resumes) = (code.nodes[id].kids[2], code.nodes[id].side == Side::Term);
            code.nodes[again as usize].data = u32::from(resumes);
        }
    }
}
