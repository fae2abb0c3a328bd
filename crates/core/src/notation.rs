//! The vocabulary that every stage shares: the two sides of a cut, the ops and the recursors' words.

use serde::Serialize;
use std::rc::Rc;

pub(crate) type Name = Rc<str>;

/// Terms produce and stand left of `‖`; coterms consume and stand right of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    Term,
    Coterm,
}

impl Side {
    pub(crate) fn dual(self) -> Side {
        self.pick(Side::Coterm, Side::Term)
    }

    pub(crate) fn pick<T>(self, term: T, coterm: T) -> T {
        if self == Side::Term { term } else { coterm }
    }
}

/// `+` is data and `−` codata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sign {
    Positive,
    Negative,
}

impl Sign {
    /// As it is written after a keyword: `μ⁺`.
    pub fn raised(self) -> &'static str {
        match self {
            Sign::Positive => "⁺",
            Sign::Negative => "⁻",
        }
    }
}

/// Four constructors, then the four observations that are their duals, in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Op {
    Zero,
    Succ,
    Left,
    Right,
    Head,
    Tail,
    Fst,
    Snd,
}

impl Op {
    pub const ALL: [Op; 8] = [Op::Zero, Op::Succ, Op::Left, Op::Right, Op::Head, Op::Tail, Op::Fst, Op::Snd];

    pub fn word(self) -> &'static str {
        match self {
            Op::Zero => "zero",
            Op::Succ => "succ",
            Op::Left => "left",
            Op::Right => "right",
            Op::Head => "head",
            Op::Tail => "tail",
            Op::Fst => "fst",
            Op::Snd => "snd",
        }
    }

    pub fn named(word: &str) -> Option<Op> {
        Op::ALL.into_iter().find(|op| op.word() == word)
    }

    pub fn side(self) -> Side {
        match self {
            Op::Zero | Op::Succ | Op::Left | Op::Right => Side::Term,
            Op::Head | Op::Tail | Op::Fst | Op::Snd => Side::Coterm,
        }
    }

    pub fn dual(self) -> Op {
        match self {
            Op::Zero => Op::Head,
            Op::Succ => Op::Tail,
            Op::Left => Op::Fst,
            Op::Right => Op::Snd,
            Op::Head => Op::Zero,
            Op::Tail => Op::Succ,
            Op::Fst => Op::Left,
            Op::Snd => Op::Right,
        }
    }
}

/// Which binders a recursor's step arm has. On the term side the words are `corec`, `coiter` and `cocase`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    Rec,
    Iter,
    Case,
}

impl Scheme {
    /// `side` is that of the whole `… with …`: a recursor is a coterm, a corecursor a term.
    pub fn word(self, side: Side) -> &'static str {
        match self {
            Scheme::Rec => side.pick("corec", "rec"),
            Scheme::Iter => side.pick("coiter", "iter"),
            Scheme::Case => side.pick("cocase", "case"),
        }
    }
}

pub(crate) const KEYWORDS: [&str; 20] = [
    "zero", "succ", "left", "right", "head", "tail", "fst", "snd", "rec", "iter", "case", "corec", "coiter", "cocase",
    "with", "as", "let", "in", "param", "mu",
];

/// Reserved only under `use "basics"`.
pub(crate) const IF_KEYWORDS: [&str; 3] = ["if", "then", "else"];

pub(crate) const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(crate) fn superscript(count: u64) -> String {
    count.to_string().bytes().map(|digit| SUPERSCRIPT_DIGITS[(digit - b'0') as usize]).collect()
}

/// The plain form of a character that can stand in a raised exponent.
pub(crate) fn lowered(raised: char) -> Option<char> {
    let digit = SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == raised).map(|value| (b'0' + value as u8) as char);
    digit.or_else(|| "ⁿᵏᵐⁱʲ".chars().zip("nkmij".chars()).find(|pair| pair.0 == raised).map(|pair| pair.1))
}
