//! Objects as typed values.

use super::{Cell, CotermKind, CotermRef, FIELDS, Heap, Object, TermKind, TermRef, Update};
use crate::code::NodeId;
use crate::table::MemberId;

/// A node of code that has a body, with the values of that node's captures.
#[derive(Clone, Copy)]
pub(crate) struct Closure<'heap> {
    pub node: NodeId,
    pub captures: &'heap [Object],
}

#[derive(Clone, Copy)]
pub(crate) enum TermView<'heap> {
    Number(u32),
    Unit,
    Free(NodeId),
    /// Its body is never another name.
    Definition {
        node: NodeId,
        body: TermRef,
    },
    /// `count` layers of zero, succ, left or right.
    Run {
        constructor: MemberId,
        count: u32,
        operand: TermRef,
    },
    Construct {
        constructor: MemberId,
        fields: &'heap [Object],
    },
    Lambda(Closure<'heap>),
    Mu(Closure<'heap>),
    Pair(Closure<'heap>),
    Corec {
        arms: Closure<'heap>,
        seed: TermRef,
    },
    Repeat {
        count: u32,
        operand: TermRef,
    },
    Cell(Cell),
    Apply(Closure<'heap>),
    RecAs {
        arms: Closure<'heap>,
        subject: TermRef,
    },
    SuccOf {
        count: u32,
        operand: TermRef,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum CotermView<'heap> {
    Empty,
    Covariable(NodeId),
    /// Read-back's fresh covariable.
    Level,
    /// `count` layers of head, tail, fst or snd.
    Run {
        destructor: MemberId,
        count: u32,
        rest: CotermRef,
    },
    Destruct {
        destructor: MemberId,
        arguments: &'heap [Object],
        rest: CotermRef,
    },
    Call {
        argument: TermRef,
        rest: CotermRef,
    },
    MuTilde(Closure<'heap>),
    Copair(Closure<'heap>),
    Rec {
        arms: Closure<'heap>,
        rest: CotermRef,
    },
    Repeat {
        count: u32,
        operand: CotermRef,
    },
    Update(Update),
    /// The CEK machine's `function ∘ rest`, and its `succ ∘ … ∘ rest`.
    Compose {
        function: TermRef,
        rest: CotermRef,
    },
    SuccFrame {
        count: u32,
        rest: CotermRef,
    },
}

/// `count` layers of zero, succ, left or right.
pub(in crate::machine) struct Layers {
    pub constructor: MemberId,
    pub count: u32,
    pub operand: TermRef,
}

impl Heap {
    /// What `term` would show as a `TermView::Run`, without looking at anything else.
    #[inline(always)]
    pub(in crate::machine) fn layers(&self, term: TermRef) -> Option<Layers> {
        let constructor = match self.header(term.0).term_kind() {
            _ if term.0.as_number().is_some() => return None,
            TermKind::Zero => MemberId::ZERO,
            TermKind::Succ => MemberId::SUCC,
            TermKind::Left => MemberId::LEFT,
            TermKind::Right => MemberId::RIGHT,
            _ => return None,
        };
        let [count, operand] = self.fields(term.0);
        Some(Layers { constructor, count: count.count(), operand: TermRef(operand) })
    }

    pub fn term(&self, term: TermRef) -> TermView<'_> {
        if let Some(value) = term.0.as_number() {
            return TermView::Number(value);
        }
        if let Some(Layers { constructor, count, operand }) = self.layers(term) {
            return TermView::Run { constructor, count, operand };
        }
        let header = self.header(term.0);
        let node = header.node();
        let closure = |captures| Closure { node, captures };
        match (header.term_kind(), self.references(term.0)) {
            (TermKind::Unit, _) => TermView::Unit,
            (TermKind::Free, _) => TermView::Free(node),
            (TermKind::Definition, &[body]) => TermView::Definition { node, body: TermRef(body) },
            (TermKind::Constructor, [member, fields @ ..]) => {
                TermView::Construct { constructor: MemberId(member.count()), fields }
            }
            (TermKind::Lambda, captures) => TermView::Lambda(closure(captures)),
            (TermKind::Mu, captures) => TermView::Mu(closure(captures)),
            (TermKind::Pair, captures) => TermView::Pair(closure(captures)),
            (TermKind::Apply, captures) => TermView::Apply(closure(captures)),
            (TermKind::Corec | TermKind::CodataCorec, [seed, captures @ ..]) => {
                TermView::Corec { arms: closure(captures), seed: TermRef(*seed) }
            }
            (TermKind::RecAs, [subject, captures @ ..]) => {
                TermView::RecAs { arms: closure(captures), subject: TermRef(*subject) }
            }
            (TermKind::Repeat, &[count, operand]) => {
                TermView::Repeat { count: count.count(), operand: TermRef(operand) }
            }
            (TermKind::SuccOf, &[count, operand]) => {
                TermView::SuccOf { count: count.count(), operand: TermRef(operand) }
            }
            (TermKind::Cell, _) => TermView::Cell(Cell(term.0)),
            (kind, _) => unreachable!("a {kind:?} has the fields that its width says"),
        }
    }

    pub fn coterm(&self, coterm: CotermRef) -> CotermView<'_> {
        let header = self.header(coterm.0);
        let node = header.node();
        let closure = |captures| Closure { node, captures };
        let run = |destructor, count: &Object, rest: &Object| CotermView::Run {
            destructor,
            count: count.count(),
            rest: CotermRef(*rest),
        };
        match (header.coterm_kind(), self.references(coterm.0)) {
            (CotermKind::Empty, _) => CotermView::Empty,
            (CotermKind::Covariable, _) => CotermView::Covariable(node),
            (CotermKind::Level, _) => CotermView::Level,
            (CotermKind::Head, [count, rest]) => run(MemberId::HEAD, count, rest),
            (CotermKind::Tail, [count, rest]) => run(MemberId::TAIL, count, rest),
            (CotermKind::Fst, [count, rest]) => run(MemberId::FST, count, rest),
            (CotermKind::Snd, [count, rest]) => run(MemberId::SND, count, rest),
            (CotermKind::Destructor, [member, rest, arguments @ ..]) => {
                CotermView::Destruct { destructor: MemberId(member.count()), arguments, rest: CotermRef(*rest) }
            }
            (CotermKind::Call, &[argument, rest]) => {
                CotermView::Call { argument: TermRef(argument), rest: CotermRef(rest) }
            }
            (CotermKind::MuTilde, captures) => CotermView::MuTilde(closure(captures)),
            (CotermKind::Copair, captures) => CotermView::Copair(closure(captures)),
            (CotermKind::Rec | CotermKind::DataRec, [rest, captures @ ..]) => {
                CotermView::Rec { arms: closure(captures), rest: CotermRef(*rest) }
            }
            (CotermKind::Repeat, &[count, operand]) => {
                CotermView::Repeat { count: count.count(), operand: CotermRef(operand) }
            }
            (CotermKind::Update, _) => CotermView::Update(self.update_frame(coterm)),
            (CotermKind::Compose, &[function, rest]) => {
                CotermView::Compose { function: TermRef(function), rest: CotermRef(rest) }
            }
            (CotermKind::SuccFrame, &[count, rest]) => {
                CotermView::SuccFrame { count: count.count(), rest: CotermRef(rest) }
            }
            (kind, _) => unreachable!("a {kind:?} has the fields that its width says"),
        }
    }
}

/// The same fields, for a rule that has matched on the kind already and knows from the code how many there are.
impl Heap {
    #[inline(always)]
    pub(in crate::machine) fn captures(&self, closure: Object, count: usize) -> &[Object] {
        let start = closure.address() + FIELDS;
        &self.words[start..start + count as u32 as usize]
    }

    /// What follows `with`, and what the arms capture.
    #[inline(always)]
    pub(in crate::machine) fn operand_and_captures(&self, with: Object, count: usize) -> (Object, &[Object]) {
        let [operand, captures @ ..] = self.captures(with, count + 1) else { unreachable!() };
        (*operand, captures)
    }

    #[inline(always)]
    pub(in crate::machine) fn argument_and_rest(&self, call: Object) -> (TermRef, CotermRef) {
        let [argument, rest] = self.fields(call);
        (TermRef(argument), CotermRef(rest))
    }

    #[inline(always)]
    pub(in crate::machine) fn body(&self, definition: Object) -> TermRef {
        let [body] = self.fields(definition);
        TermRef(body)
    }

    /// Of a declared constructor or destructor.
    #[inline(always)]
    pub(in crate::machine) fn member(&self, object: Object) -> MemberId {
        let [member] = self.fields(object);
        MemberId(member.count())
    }

    #[inline(always)]
    pub(in crate::machine) fn constructor_fields(&self, construction: Object, count: usize) -> &[Object] {
        &self.captures(construction, count + 1)[1..]
    }

    #[inline(always)]
    pub(in crate::machine) fn destructor_arguments(&self, destruction: Object, count: usize) -> &[Object] {
        &self.captures(destruction, count + 2)[2..]
    }

    #[inline(always)]
    pub(in crate::machine) fn destructor_rest(&self, destruction: Object) -> CotermRef {
        let [_member, rest] = self.fields(destruction);
        CotermRef(rest)
    }
}
