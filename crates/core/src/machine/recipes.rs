//! Code as the machine reads it while it runs.
//!
//! Every variable and every node has a register, its [`Slot`]. A variable's holds its value. A closed node's holds an
//! object that was built once, before the run. Any other node's holds that node itself, unbuilt. So a rule gets at any
//! part of a node in the same way, by reading one register.

use super::heap::{CotermKind, Header, Kind, TermKind};
use crate::code::{self, Code, Coterm, Form, NodeId, Origin, Term, Variable};
use crate::table::{MemberId, RowId};

#[derive(Clone, Copy)]
pub(super) struct Slot(pub u32);

/// `⟨term ‖ coterm⟩`.
#[derive(Clone, Copy)]
pub(super) struct Command {
    pub term: Slot,
    pub coterm: Slot,
}

/// `μα.c`.
#[derive(Clone, Copy)]
pub(super) struct Mu {
    pub alpha: Slot,
    pub c: Command,
}

/// `μ̃x.c`.
#[derive(Clone, Copy)]
pub(super) struct MuTilde {
    pub x: Slot,
    pub c: Command,
}

/// `λx.v`.
#[derive(Clone, Copy)]
pub(super) struct Lambda {
    pub x: Slot,
    pub v: Slot,
}

/// `(v, w)`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub v: Slot,
    pub w: Slot,
}

/// `[e, f]`.
#[derive(Clone, Copy)]
pub(super) struct Copair {
    pub e: Slot,
    pub f: Slot,
}

/// `{zero x → v | succ y → z.w}`.
#[derive(Clone, Copy)]
pub(super) struct NumberArms {
    pub x: Slot,
    pub v: Slot,
    pub y: Slot,
    pub succ: Recursion,
}

/// `{head α → e | tail β → γ.f}`.
#[derive(Clone, Copy)]
pub(super) struct StreamArms {
    pub alpha: Slot,
    pub e: Slot,
    pub beta: Slot,
    pub tail: Corecursion,
}

/// `K xs… → ys…. w`.
pub(super) struct DataArm {
    pub xs: Box<[Slot]>,
    pub w: Slot,
    /// `None` if there are no `ys`.
    pub recursion: Option<Recursion>,
}

/// `d xs… β → γ.f`.
pub(super) struct CodataArm {
    pub xs: Box<[Slot]>,
    pub beta: Slot,
    pub f: Slot,
    /// `None` if there is no `γ`.
    pub corecursion: Option<Corecursion>,
}

/// One arm for each member of a declared type.
pub(super) struct DeclaredArms<Arm> {
    first_member: MemberId,
    arms: Box<[Arm]>,
}

impl<Arm> DeclaredArms<Arm> {
    /// `None` for a member of another type, which only an unchecked program can bring here.
    #[inline(always)]
    pub fn of(&self, member: MemberId) -> Option<&Arm> {
        self.arms.get(member.0.wrapping_sub(self.first_member.0) as usize)
    }
}

/// See [`code::Recursion`].
#[derive(Clone, Copy)]
pub(super) struct Recursion {
    pub call: Slot,
    pub resume: Slot,
    pub rest: Slot,
}

/// See [`code::Corecursion`].
#[derive(Clone, Copy)]
pub(super) struct Corecursion {
    pub next_seed: Slot,
    pub resume: Slot,
    pub seed: Slot,
}

/// System T's `{zero → v | succ y → z.w}`.
#[derive(Clone, Copy)]
pub(super) struct SystemTArms {
    pub v: Slot,
    pub y: Slot,
    pub z: Slot,
    pub w: Slot,
    /// `rec y as {…}`, `λz.w`, and the one applied to the other.
    pub call: Slot,
    pub function: Slot,
    pub application: Slot,
}

pub(super) enum Arms {
    Numbers(NumberArms),
    Streams(StreamArms),
    Data(DeclaredArms<DataArm>),
    Codata(DeclaredArms<CodataArm>),
    SystemT(SystemTArms),
    /// The code is for showing, and will not run.
    Absent,
}

#[derive(Default)]
pub(super) enum Parts {
    #[default]
    Leaf,
    Mu(Mu),
    MuTilde(MuTilde),
    Lambda(Lambda),
    Pair(Pair),
    Copair(Copair),
    Apply {
        function: Slot,
        argument: Slot,
    },
    /// A power of a built-in constructor or destructor.
    Run {
        count: u32,
        operand: Slot,
    },
    Repeat {
        count: u32,
        operand: Slot,
        hole: Slot,
        layer: Slot,
    },
    Call {
        argument: Slot,
        rest: Slot,
    },
    Construct {
        constructor: MemberId,
        fields: Box<[Slot]>,
    },
    Destruct {
        destructor: MemberId,
        arguments: Box<[Slot]>,
        rest: Slot,
    },
    /// A recursor or a corecursor. The operand is what follows `with`, or System T's subject.
    With {
        operand: Slot,
        arms: Arms,
    },
}

#[derive(Default)]
pub(super) struct Recipe {
    pub captures: Box<[Slot]>,
    pub parts: Parts,
    /// Whether its object holds its captures and nothing else.
    pub is_closure: bool,
}

impl Recipe {
    /// How many of its object's fields are not the same in number for every object of that kind.
    pub fn width(&self) -> u32 {
        match &self.parts {
            Parts::Construct { fields: operands, .. } | Parts::Destruct { arguments: operands, .. } => {
                operands.len() as u32
            }
            _ => self.captures.len() as u32,
        }
    }
}

pub(super) fn slot_count(code: &Code) -> usize {
    // One more, for a value that nothing names.
    code.variables.len() + code.nodes.len() + 1
}

pub(super) fn slot(code: &Code, id: impl Into<NodeId>) -> Slot {
    let id = id.into();
    match code.node(id).form {
        Form::Term(Term::Variable(variable)) | Form::Coterm(Coterm::Covariable(variable)) => name(variable),
        Form::Term(_) | Form::Coterm(_) => Slot(code.variables.len() as u32 + id.0),
    }
}

fn name(variable: Variable) -> Slot {
    Slot(variable.0)
}

fn names(variables: &[Variable]) -> Box<[Slot]> {
    variables.iter().copied().map(name).collect()
}

/// The header of the objects that a node makes. A variable makes none.
pub(super) fn header(code: &Code, id: NodeId) -> Option<Header> {
    let kind = match &code.node(id).form {
        Form::Term(term) => Kind::Term(match *term {
            Term::Variable(_) => return None,
            Term::Free(_) => TermKind::Free,
            Term::Definition(_) => TermKind::Definition,
            Term::Numeral(0) => TermKind::Zero,
            Term::Numeral(_) => TermKind::Succ,
            Term::Unit => TermKind::Unit,
            Term::Construct { constructor, .. } => match constructor {
                MemberId::ZERO => TermKind::Zero,
                MemberId::SUCC => TermKind::Succ,
                MemberId::LEFT => TermKind::Left,
                MemberId::RIGHT => TermKind::Right,
                _ => TermKind::Constructor,
            },
            Term::Lambda { .. } => TermKind::Lambda,
            Term::Mu { .. } => TermKind::Mu,
            Term::Pair { .. } => TermKind::Pair,
            Term::Corec { arms, .. } if code[arms].row == RowId::STREAM => TermKind::Corec,
            Term::Corec { .. } => TermKind::CodataCorec,
            Term::Repeat(_) => TermKind::Repeat,
            Term::Apply { .. } => TermKind::Apply,
            Term::RecAs { .. } => TermKind::RecAs,
            Term::SuccOf { .. } => TermKind::SuccOf,
        }),
        Form::Coterm(coterm) => Kind::Coterm(match *coterm {
            Coterm::Covariable(_) => return None,
            Coterm::Free(_) => CotermKind::Covariable,
            Coterm::Empty => CotermKind::Empty,
            Coterm::Destruct { destructor, .. } => destructor_kind(destructor),
            Coterm::Call { .. } => CotermKind::Call,
            Coterm::MuTilde { .. } => CotermKind::MuTilde,
            Coterm::Copair { .. } => CotermKind::Copair,
            Coterm::Rec { arms, .. } if code[arms].row == RowId::NUMBERED => CotermKind::Rec,
            Coterm::Rec { .. } => CotermKind::DataRec,
            Coterm::Repeat(_) => CotermKind::Repeat,
        }),
    };
    let header = Header::new(kind, id);
    Some(if code.computes(id) { header.computing() } else { header })
}

pub(super) fn destructor_kind(destructor: MemberId) -> CotermKind {
    match destructor {
        MemberId::HEAD => CotermKind::Head,
        MemberId::TAIL => CotermKind::Tail,
        MemberId::FST => CotermKind::Fst,
        MemberId::SND => CotermKind::Snd,
        _ => CotermKind::Destructor,
    }
}

pub(super) fn recipe(code: &Code, id: NodeId) -> Recipe {
    let at = |part: NodeId| slot(code, part);
    let all = |parts: &[code::TermId]| parts.iter().map(|part| at(part.0)).collect();
    let command = |body: &code::Command| Command { term: at(body.term.0), coterm: at(body.coterm.0) };
    let repeat =
        |count, operand, hole, layer| Parts::Repeat { count, operand: at(operand), hole: name(hole), layer: at(layer) };
    let parts = match &code.node(id).form {
        Form::Term(term) => match term {
            Term::Variable(_) | Term::Free(_) | Term::Definition(_) | Term::Numeral(_) | Term::Unit => Parts::Leaf,
            Term::Construct { constructor, fields, .. } if constructor.is_declared() => {
                Parts::Construct { constructor: *constructor, fields: all(fields) }
            }
            Term::Construct { power, fields, .. } => Parts::Run { count: *power, operand: at(fields[0].0) },
            Term::Lambda { parameter, body } => Parts::Lambda(Lambda { x: name(*parameter), v: at(body.0) }),
            Term::Mu { covariable, body, .. } => Parts::Mu(Mu { alpha: name(*covariable), c: command(body) }),
            Term::Pair { first, second } => Parts::Pair(Pair { v: at(first.0), w: at(second.0) }),
            Term::Corec { arms, seed } => Parts::With { operand: at(seed.0), arms: corec_arms(code, &code[*arms]) },
            Term::Repeat(layers) => repeat(layers.count, layers.operand.0, layers.hole, layers.layer.0),
            Term::Apply { function, argument } => Parts::Apply { function: at(function.0), argument: at(argument.0) },
            Term::RecAs { subject, arms } => Parts::With { operand: at(subject.0), arms: rec_arms(code, &code[*arms]) },
            Term::SuccOf { power, operand } => Parts::Run { count: *power, operand: at(operand.0) },
        },
        Form::Coterm(coterm) => match coterm {
            Coterm::Covariable(_) | Coterm::Free(_) | Coterm::Empty => Parts::Leaf,
            Coterm::Destruct { destructor, arguments, rest, .. } if destructor.is_declared() => {
                Parts::Destruct { destructor: *destructor, arguments: all(arguments), rest: at(rest.0) }
            }
            Coterm::Destruct { power, rest, .. } => Parts::Run { count: *power, operand: at(rest.0) },
            Coterm::Call { argument, rest } => Parts::Call { argument: at(argument.0), rest: at(rest.0) },
            Coterm::MuTilde { variable, body, .. } => Parts::MuTilde(MuTilde { x: name(*variable), c: command(body) }),
            Coterm::Copair { left, right } => Parts::Copair(Copair { e: at(left.0), f: at(right.0) }),
            Coterm::Rec { arms, rest } => Parts::With { operand: at(rest.0), arms: rec_arms(code, &code[*arms]) },
            Coterm::Repeat(layers) => repeat(layers.count, layers.operand.0, layers.hole, layers.layer.0),
        },
    };
    let is_closure = matches!(
        parts,
        Parts::Mu(_) | Parts::MuTilde(_) | Parts::Lambda(_) | Parts::Pair(_) | Parts::Copair(_) | Parts::Apply { .. }
    );
    Recipe { captures: names(&code.node(id).captures), parts, is_closure }
}

fn rec_arms(code: &Code, arms: &code::Arms<code::RecArm>) -> Arms {
    let recursion = |arm: &code::RecArm| match arm.recursion? {
        code::Recursion::Uniform { call, resume, rest } => {
            Some(Recursion { call: slot(code, call), resume: slot(code, resume), rest: name(rest) })
        }
        code::Recursion::SystemT { .. } => None,
    };
    let ([zero, succ], RowId::NUMBERED) = (&arms.arms[..], arms.row) else {
        let arm =
            |arm: &code::RecArm| DataArm { xs: names(&arm.fields), w: slot(code, arm.body), recursion: recursion(arm) };
        return Arms::Data(declared(code, arms, arm));
    };
    let unnamed = Slot(slot_count(code) as u32 - 1);
    let v = slot(code, zero.body);
    let y = name(succ.fields[0]);
    match (succ.recursion, recursion(succ)) {
        (_, Some(succ)) => {
            Arms::Numbers(NumberArms { x: zero.fields.first().map_or(unnamed, |&x| name(x)), v, y, succ })
        }
        (Some(code::Recursion::SystemT { call, function, application }), _) => Arms::SystemT(SystemTArms {
            v,
            y,
            z: name(succ.results[0]),
            w: slot(code, succ.body),
            call: slot(code, call),
            function: slot(code, function),
            application: slot(code, application),
        }),
        _ => Arms::Absent,
    }
}

fn corec_arms(code: &Code, arms: &code::Arms<code::CorecArm>) -> Arms {
    let corecursion = |arm: &code::CorecArm| {
        let code::Corecursion { next_seed, resume, seed } = arm.corecursion?;
        Some(Corecursion { next_seed: slot(code, next_seed), resume: slot(code, resume), seed: name(seed) })
    };
    let ([head, tail], RowId::STREAM) = (&arms.arms[..], arms.row) else {
        return Arms::Codata(declared(code, arms, |arm| CodataArm {
            xs: names(&arm.arguments),
            beta: name(arm.covariable),
            f: slot(code, arm.body),
            corecursion: corecursion(arm),
        }));
    };
    let (alpha, beta) = (name(head.covariable), name(tail.covariable));
    corecursion(tail)
        .map_or(Arms::Absent, |tail| Arms::Streams(StreamArms { alpha, e: slot(code, head.body), beta, tail }))
}

fn declared<From, To>(code: &Code, arms: &code::Arms<From>, arm: impl Fn(&From) -> To) -> DeclaredArms<To> {
    let first_member = code.table[arms.row].members.first().copied().unwrap_or(MemberId::ZERO);
    DeclaredArms { first_member, arms: arms.arms.iter().map(arm).collect() }
}

/// Whether any term holds on to a continuation. Without that there is no jump, and no continuation is entered twice.
pub(super) fn has_jumps(code: &Code) -> bool {
    let is_covariable = |variable: &Variable| code[*variable].side == crate::notation::Side::Coterm;
    code.nodes.iter().any(|node| match node.form {
        Form::Term(Term::Variable(_))
        | Form::Coterm(Coterm::Covariable(_) | Coterm::MuTilde { .. } | Coterm::Copair { .. }) => false,
        Form::Term(_) | Form::Coterm(_) => node.captures.iter().any(is_covariable),
    })
}

pub(super) fn awaits_seed(code: &Code, id: NodeId) -> bool {
    code.node(id).note.origin == Origin::AwaitsSeed
}
