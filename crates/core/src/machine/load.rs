//! Makes each node's header and recipe from its code.

use super::heap::{CotermKind, Header, Kind, TermKind};
use super::recipes::{
    Arms, CodataArm, Command, Copair, Corecursion, DataArm, DeclaredArms, Lambda, Mu, MuTilde, NumberArms, Pair, Parts,
    Recipe, Recursion, Slot, StreamArms, SystemTArms,
};
use crate::code::{self, Code, Coterm, Form, NodeId, Term, Variable};
use crate::notation::Side;
use crate::table::{MemberId, RowId};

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
        code::Recursion::Uniform { field, call, resume, rest } => {
            Some(Recursion { field: name(field), call: slot(code, call), resume: slot(code, resume), rest: name(rest) })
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
        Some(Corecursion {
            next_seed: slot(code, next_seed),
            resume: slot(code, resume),
            seed: name(seed),
            rest: name(arm.covariable),
        })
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
    let is_covariable = |variable: &Variable| code[*variable].side == Side::Coterm;
    code.nodes.iter().any(|node| match node.form {
        Form::Term(Term::Variable(_))
        | Form::Coterm(Coterm::Covariable(_) | Coterm::MuTilde { .. } | Coterm::Copair { .. }) => false,
        Form::Term(_) | Form::Coterm(_) => node.captures.iter().any(is_covariable),
    })
}
