//! What grows: the frames of the continuation and the layers of the seed, counted on the substituted state.

use super::expr::{Expr, Form::*, Op::*};
use super::machine::Machine;
use cutaway_core::{Depths, Side};

impl Machine {
    pub fn depths(&self) -> Depths {
        let (_, command) = self.parts();
        let (term, coterm) = (&command.parts[0], &command.parts[1]);
        let seed = match term.shape() {
            (Corec(_) | Comatch(..), [.., seed]) => Some(seed),
            _ => self.last_seed.as_ref().filter(|_| awaits_seed(coterm)),
        };
        Depths { continuation: depth(coterm), seed: seed.map_or(0, depth) }
    }
}

fn depth(expr: &Expr) -> u32 {
    match expr.shape() {
        (Var(_) | Unit | Empty, _) => 0,
        _ if expr.is_numeral() => 1,
        (Op(Tail), [rest]) if rest.form == Op(Tail) => depth(rest),
        _ => 1 + below(expr).into_iter().map(depth).max().unwrap_or(0),
    }
}

impl Expr {
    pub fn is_numeral(&self) -> bool {
        match self.shape() {
            (Op(Succ), [smaller]) => smaller.is_numeral(),
            (Op(Zero), [payload]) => payload.form == Unit,
            _ => false,
        }
    }
}

fn awaits_seed(coterm: &Expr) -> bool {
    coterm.awaits_seed || below(coterm).into_iter().any(awaits_seed)
}

/// What a frame is on top of, or a layer is round.
fn below(expr: &Expr) -> Vec<&Expr> {
    match &expr.form {
        Member(member) if member.owner.side == Side::Term => expr.parts.iter().collect(),
        Op(_) | Push | Rec(_) | Corec(_) | Member(_) | Match(..) | Comatch(..) => {
            expr.parts.last().into_iter().collect()
        }
        _ => stood_for(expr).into_iter().filter(|found| side(found) == side(expr)).collect(),
    }
}

/// What the variables and covariables that were free in `expr` stand for.
fn stood_for(expr: &Expr) -> Vec<&Expr> {
    expr.parts.iter().flat_map(|part| if part.was_substituted { vec![part] } else { stood_for(part) }).collect()
}

fn side(expr: &Expr) -> Side {
    match &expr.form {
        Var(name) => name.0,
        Op(op) => op.side(),
        Member(member) => member.owner.side,
        MuTilde | Push | Empty | Copair | Rec(_) | Match(..) => Side::Coterm,
        _ => Side::Term,
    }
}
